#include "lab/search/generate.h"

#include <algorithm>
#include <map>
#include <optional>

namespace refract {
namespace {

constexpr std::string_view definition = "((define A _) _ ...)";

/// What the type variables of a production stand for.
struct Unknowns {
  std::string a;
  std::string b;
  std::string t;
  std::string* find(char letter) {
    if (letter == 'a') return &a;
    if (letter == 'b') return &b;
    return letter == 't' ? &t : nullptr;
  }
};

std::optional<Unknowns> matching(TypeCode pattern, TypeCode wanted) {
  Unknowns unknowns;
  if (wanted == "u" && pattern == "n") return unknowns;
  for (const char letter : pattern) {
    std::string* unknown = unknowns.find(letter);
    if (unknown == nullptr && !wanted.starts_with(letter)) return std::nullopt;
    const std::size_t length = unknown ? length_of_type(wanted) : 1;
    if (unknown) *unknown = wanted.substr(0, length);
    wanted.remove_prefix(length);
  }
  return unknowns;
}

/// Whether it brings a term nearer its end: an atom, or the way to make a type that has no atom.
bool is_closing(const Production& production) {
  const TypeCode result = production.result;
  return production.holes.empty() || (result != "t" && result != "n" && result != "u");
}

Term replacing(const Term& term, std::size_t start, std::size_t length, TermView part) {
  const TermView whole(term);
  Term result(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(start));
  std::ranges::copy(part, std::back_inserter(result));
  std::ranges::copy(whole.subspan(start + length), std::back_inserter(result));
  return result;
}

}  // namespace

std::size_t length_of_type(TypeCode text) {
  std::size_t length = 0;
  for (int wanted = 1; wanted > 0; --wanted) {
    const char letter = text[length++];
    if (letter >= '0' && letter <= '2') wanted += letter == '1' ? 2 : 1;
  }
  return length;
}

Term Generator::program(int size) {
  Term term;
  if (grammar_.find(definition) && below(3) == 0) {
    script(term, size);
  } else {
    grow(term, grammar_.find("(vector _)") && below(6) == 0 ? "v" : "n", {}, size, true);
  }
  return term;
}

Term Generator::expression(TypeCode type, const Typing& typing, int size) {
  Term term;
  grow(term, type, typing, size, false);
  return term;
}

std::string Generator::any_type() {
  static constexpr std::array<TypeCode, 12> types{"n",   "n", "n",  "n",  "1nn", "1nn",
                                                  "1nn", "n", "0n", "0n", "v",   "p"};
  return std::string(types[below(grammar_.name() == "full" ? types.size() : 7)]);
}

bool Generator::add(Term& term, std::string_view text, std::uint8_t name) const {
  const Production* production = grammar_.find(text);
  if (production) term.push_back({production, name});
  return production != nullptr;
}

/// Defines each name, does a few things, and shows them all: the way to see what is shared.
void Generator::script(Term& term, int size) {
  Typing typing;
  for (std::uint8_t name = 0; name < name_count; ++name) {
    const bool is_structure = grammar_.find("(vector _)") && below(3) == 0;
    const std::string type = is_structure ? "v" : any_type();
    add(term, definition, name);
    grow(term, type, typing, 1 + static_cast<int>(below(type.size() == 1 ? 2 : 6)), false);
    typing[name] = type;
  }
  const bool can_assign = grammar_.find("(set! A _)") != nullptr;
  for (int room = size; room > 0; room -= 12) {
    const std::uint8_t name = any_name();
    if (can_assign) {
      add(term, "(_ _ ...)");
      effect(term, name, typing);
    } else {
      add(term, definition, name);
      grow(term, typing[name], typing, 1, false);
    }
  }
  for (std::uint8_t name = 0; name < name_count; ++name) {
    if (name + 1 < name_count && !add(term, "(cons _ _)")) continue;
    const bool is_thunk = typing[name][0] == '0';
    if (is_thunk) add(term, "(_)");
    add(term, "A", name);
  }
}

/// Left to chance, few effects would leave a trace. These are made to.
void Generator::effect(Term& term, std::uint8_t name, const Typing& typing) {
  const std::size_t kind = below(9);
  if ((kind == 0 || typing[name].empty()) && add(term, "(display _)"))
    return grow_freely(term, "n", typing, 1, false);
  if (kind == 1 || typing[name].empty()) return grow_freely(term, "u", typing, 4, false);
  if (kind == 2 && add(term, "(let () (define A _) _)", any_name())) {
    change(term, name, typing);
    add(term, "0");
    return;
  }
  if (kind > 4) return change(term, name, typing);

  // A procedure changes its parameter, which may or may not reach the operand.
  const std::uint8_t parameter = any_name();
  Typing inner = typing;
  inner[parameter] = typing[name];
  add(term, "(_ _)");
  add(term, "(lambda (A) _)", parameter);
  change(term, parameter, inner);
  add(term, "A", name);
}

void Generator::change(Term& term, std::uint8_t name, const Typing& typing) {
  const std::string& type = typing[name];
  if (type == "v" && below(4) != 0 && add(term, "(vector-set! _ 0 _)")) {
    add(term, "A", name);
    return grow_freely(term, below(3) == 0 ? "v" : "n", typing, 1, false);
  }
  add(term, "(set! A _)", name);
  if (type != "n" || !add(term, "(+ _ _)")) return grow_freely(term, type, typing, 1, false);
  add(term, "A", name);
  add(term, "1");
}

void Generator::grow(Term& term, TypeCode wanted, const Typing& typing, int size, bool on_top) {
  if (is_busy_ && size > 1 && below(3) == 0 && grammar_.find("(set! A _)") &&
      add(term, "(begin _ _)")) {
    const std::uint8_t name = any_name();
    effect(term, name, typing);
    if (typing[name] == wanted && below(2) == 0 && add(term, "A", name)) return;
    return grow(term, wanted, typing, size - 4, false);
  }
  grow_freely(term, wanted, typing, size, on_top);
}

void Generator::grow_freely(Term& term, TypeCode wanted, const Typing& typing, int size,
                            bool on_top) {
  // One pass of weighted reservoir sampling. If nothing has the type, 0 will have to do.
  Token token{grammar_.productions().front()};
  Unknowns unknowns;
  std::size_t total = 0;
  const auto consider = [&](const Production* production, std::uint8_t name, Unknowns found) {
    const bool is_early = size > 3 && production->holes.empty();
    const std::size_t weight = std::size_t{production->weight} * (is_early ? 1 : 8);
    total += weight;
    if (below(total) >= weight) return;
    token = {production, name};
    unknowns = std::move(found);
  };
  for (const Production* production : grammar_.productions()) {
    if ((size <= 1 && !is_closing(*production)) || (production->is_on_top && !on_top)) continue;
    const auto found = matching(production->result, wanted);
    if (found && !production->refers) consider(production, 0, *found);
    for (std::uint8_t name = 0; found && production->refers && name < name_count; ++name) {
      const bool fits = found->a.empty() || found->a == typing[name] || wanted == "u";
      if (!typing[name].empty() && fits) consider(production, name, {typing[name], "", ""});
    }
  }

  const Production& production = *token.production;
  if (production.binds == 2) unknowns.a = "n";
  if (unknowns.a.empty()) unknowns.a = any_type();
  unknowns.b = below(3) == 0 && size > 1 ? "v" : "n";
  Typing inner = typing;
  if (production.binds > 0) {
    token.first = any_name();
    inner[token.first] = unknowns.a;
  }
  if (production.binds == 2) {
    token.second = static_cast<std::uint8_t>((token.first + 1) % name_count);
    inner[token.second] = "n";
  }
  term.push_back(token);

  int room = std::max(size - 1, 0);
  for (const Production::Hole& hole : production.holes) {
    std::string type;
    for (const char letter : hole.type) {
      const std::string* unknown = unknowns.find(letter);
      type += unknown ? *unknown : std::string(1, letter);
    }
    if (size > 1 && below(100) == 0) type = any_type();  // Some axes show only in what goes wrong.
    const bool is_last = &hole == &production.holes.back();
    const int share =
        is_last ? room : 1 + static_cast<int>(below(static_cast<std::size_t>(room) + 1)) * 3 / 4;
    room = std::max(room - share, 0);
    // Only a procedure can usefully refer to the name that it is defining.
    const bool sees_bound = hole.sees_bound && (is_last || below(8) == 0);
    Typing around = sees_bound ? inner : typing;
    if (hole.sees_bound && !sees_bound) around[token.first].clear();
    grow(term, type, around, share, production.is_on_top && is_last);
  }
}

std::vector<Term> simpler_terms(const Grammar& grammar, const Term& term, Names scope) {
  const auto productions = grammar.productions();
  Term atoms{{productions[0]}, {productions[1]}};
  for (std::uint8_t name = 0; name < Generator::name_count; ++name) {
    atoms.push_back({productions[2], name});
  }

  std::multimap<std::size_t, Term> by_size;
  for (std::size_t start = 0; start < term.size(); ++start) {
    const TermView old = subterm(TermView(term).subspan(start));
    const auto offer = [&](TermView part) {
      Term simpler = replacing(term, start, old.size(), part);
      const std::size_t size = size_of(simpler);
      if (is_closed(simpler, scope)) by_size.emplace(size, std::move(simpler));
    };
    // An atom gives way only to an earlier one, so shrinking ends.
    for (const Token& atom : atoms) {
      if (atom == old.front()) break;
      offer({&atom, 1});
    }
    for (std::size_t inner = 1; inner < old.size(); ++inner) offer(subterm(old.subspan(inner)));
  }
  std::vector<Term> simpler;
  for (auto& [size, each] : by_size) {
    if (simpler.empty() || simpler.back() != each) simpler.push_back(std::move(each));
  }
  return simpler;
}

}  // namespace refract
