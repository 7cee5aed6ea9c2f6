#include "lab/search/generate.h"

#include <algorithm>
#include <map>
#include <optional>

namespace refract {
namespace {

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
  grow(term, grammar_.name() == "full" && below(6) == 0 ? "v" : "n", {}, size, true);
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

void Generator::grow(Term& term, TypeCode wanted, const Typing& typing, int size, bool on_top) {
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
    if ((size <= 1 && !is_closing(*production)) || (production->defines && !on_top)) continue;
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
    token.first = static_cast<std::uint8_t>(below(name_count));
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
    grow(term, type, around, share, production.defines && is_last);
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
