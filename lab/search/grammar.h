// The grammars in which programs are sought. Public API.
//
// A grammar is a table of productions, and a term is the productions it uses, in prefix order.
// Enumerating, generating and shrinking know only the table, so a new form is a new row.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "dialects/dialect.h"
#include "runtime/datum.h"

namespace refract {

/// A set of variable names, a bit each.
using Names = std::uint32_t;
constexpr std::uint8_t most_names = 24;
/// Among the names in scope, this says that the place is the top level.
constexpr Names top_level = Names{1} << 31;

constexpr Names only(std::uint8_t name) { return Names{1} << name; }
Datum variable_named(std::uint8_t name);

/// Types only steer random generation. They are written in prefix: `n` number, `u` effect, `p`
/// pair, `v` vector, `0R` `1AR` `2R` procedures of so many parameters; `a` `b` `t` stand for any
/// type.
using TypeCode = std::string_view;

struct Production {
  /// The forms that go straight into core syntax, with no need of a dialect.
  enum class Core : std::uint8_t {
    none,
    constant,
    variable,
    lambda,
    application,
    assign,
    sequence
  };
  struct Hole {
    TypeCode type;
    bool sees_bound = false;
  };

  std::string_view text;  // `_` is a hole, and `A` (of type `a`) and `B` (a number) are names
  TypeCode result;
  std::vector<Hole> holes{};
  std::uint8_t size = 1;
  std::uint8_t binds = 0;  // how many names
  bool refers = false;     // `A` must be in scope
  bool is_on_top = false;  // at top level only: one form, then the rest of the program
  unsigned weight = 2;     // in random terms
  Core core = Core::none;
  Datum shape{};  // the text, as read
};

struct Token {
  const Production* production = nullptr;
  std::uint8_t first = 0;  // the names `A` and `B`
  std::uint8_t second = 0;

  /// What is in scope in one of its holes, if `outer` is in scope around it.
  Names scope_of(std::size_t hole, Names outer) const;
  friend bool operator==(const Token&, const Token&) = default;
};

using Term = std::vector<Token>;
using TermView = std::span<const Token>;
using Program = std::vector<Datum>;

class Grammar {
 public:
  /// "pure", "state" or "full": as much of it as all the dialects can say. Else `UsageError`.
  explicit Grammar(std::string_view name, std::span<const Dialect* const> dialects = {});

  std::string_view name() const { return name_; }
  /// The first three are 0, 1 and a variable.
  std::span<const Production* const> productions() const { return productions_; }
  /// By its text; null if the grammar lacks it.
  const Production* find(std::string_view text) const;
  /// With `amb` too, which under other kinds of control is just an unbound name.
  Grammar with_backtracking() const;
  /// Without the productions that use any of these words.
  Grammar without(std::initializer_list<std::string_view> words) const;

 private:
  std::string_view name_;
  std::vector<const Production*> productions_;
};

/// The subterm with which the tokens begin.
TermView subterm(TermView tokens);
bool is_closed(TermView term, Names scope = top_level);
std::size_t size_of(TermView term);
/// Permutes the names, which no semantics can tell, so that they first appear as x, y, z.
Term with_names_in_order(Term term);

/// In Scheme's spelling. A term made for any place but the top level is one form.
Program program_from(TermView term);

/// A constant or a variable is one node; any other form is one more than its subexpressions.
std::size_t node_count(std::span<const Datum> program);

bool mentions(const Datum& datum, Symbol name);

}  // namespace refract
