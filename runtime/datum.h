// A datum is program text as a tree: what the reader makes, dialects rewrite and searches generate.
// It is immutable, knows its position and belongs to no heap, so machines and threads can share it.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/source.h"
#include "runtime/value.h"

namespace refract {

class Heap;

class Datum {
 public:
  enum class Kind : std::uint8_t {
    atom,        // a value that needs no heap: symbol, small number, character, boolean, nil
    number,      // any other number, as `text`
    string,      // as `text`, in UTF-8
    list,        // `items`, perhaps none, and perhaps a dotted `tail`
    vector,      // `items`
    bytevector,  // `items`
    label,       // #n=item, with n as `atom`
    reference,   // #n#
    embedded,    // a live value of one machine, as `eval` and macros may splice in
  };

  /// The empty list.
  Datum() = default;
  static Datum atom(Value value, Position position = {});
  static Datum symbol(Symbol name, Position position = {});
  static Datum symbol(std::string_view name, Position position = {});
  static Datum integer(std::int64_t number, Position position = {});
  static Datum number(std::string_view text, Position position = {});
  static Datum string(std::string_view text, Position position = {});
  static Datum list(std::vector<Datum> items, Position position = {});
  /// A list that is written in `[ ]`.
  static Datum bracketed(std::vector<Datum> items, Position position = {});
  /// `(items... . tail)`. A tail that is a list is spliced in; with no items, this is the tail.
  static Datum dotted(std::vector<Datum> items, Datum tail, Position position = {});
  static Datum vector(std::vector<Datum> items, Position position = {});
  static Datum bytevector(std::vector<Datum> items, Position position = {});
  static Datum label(std::int64_t number, Datum item, Position position = {});
  static Datum reference(std::int64_t number, Position position = {});
  /// `root` must be a root of the heap in which the datum will be used.
  static Datum embedded(const Value* root, Position position = {});

  Kind kind() const { return kind_; }
  const Position& position() const { return position_; }
  Datum at(Position position) const;

  bool is_symbol() const { return kind_ == Kind::atom && atom_.is_symbol(); }
  bool is(Symbol name) const { return is_symbol() && as_symbol() == name; }
  bool is_list() const { return kind_ == Kind::list; }
  bool is_proper_list() const { return is_list() && tail() == nullptr; }
  bool is_bracketed() const { return bracketed_; }

  Value as_atom() const { return atom_; }
  Symbol as_symbol() const { return atom_.as_symbol(); }
  std::string_view text() const;
  std::span<const Datum> items() const;
  const Datum* tail() const;
  std::size_t size() const { return items().size(); }
  const Datum& operator[](std::size_t index) const { return items()[index]; }
  /// The list without its first `count` items, in constant time.
  Datum drop(std::size_t count) const;

  /// Equal in structure; positions and the shape of brackets do not count.
  friend bool operator==(const Datum& left, const Datum& right);

 private:
  struct Parts;
  Kind kind_ = Kind::list;
  bool bracketed_ = false;
  std::uint32_t dropped_ = 0;
  Value atom_;
  Position position_;
  std::shared_ptr<const Parts> parts_;
};

/// The value that quoting the datum gives. Hidden symbols become the ones they were made from.
Value to_value(Heap& heap, const Datum& datum);

class Arena;
/// The value as program text, every part at `position`. What text cannot hold is embedded, with
/// its root in `arena`.
Datum to_datum(Heap& heap, Arena& arena, Value value, Position position = {});

}  // namespace refract
