// Random closed programs, mostly free of type errors and with few names, so that they collide.
// For use in a rapidcheck property, see lab/search/arbitrary.h. Public API.
#pragma once

#include <rapidcheck/Random.h>

#include <array>
#include <string>
#include <vector>

#include "lab/search/grammar.h"

namespace refract {

class Generator {
 public:
  static constexpr std::uint8_t name_count = 3;
  /// The type of each name, or nothing if it is not in scope.
  using Typing = std::array<std::string, name_count>;

  Generator(const Grammar& grammar, const rc::Random& random)
      : grammar_(grammar), random_(random), is_busy_(below(2) == 0) {}

  /// Of about so many nodes, and meant to give a value.
  Term program(int size);
  Term expression(TypeCode type, const Typing& typing, int size);

  std::string any_type();
  std::uint8_t any_name() { return static_cast<std::uint8_t>(below(name_count)); }
  std::size_t below(std::size_t bound) { return random_.next() % bound; }

 private:
  void grow(Term& term, TypeCode wanted, const Typing& typing, int size, bool on_top);
  void grow_freely(Term& term, TypeCode wanted, const Typing& typing, int size, bool on_top);
  bool add(Term& term, std::string_view text, std::uint8_t name = 0) const;
  void script(Term& term, int size);
  void effect(Term& term, std::uint8_t name, const Typing& typing);
  void change(Term& term, std::uint8_t name, const Typing& typing);

  const Grammar& grammar_;
  rc::Random random_;
  bool is_busy_;  // half of all programs are crowded with effects, and half have few
};

/// Of the type with which the text begins.
std::size_t length_of_type(TypeCode text);

/// The terms one step simpler that are closed in `scope`, the smallest first.
std::vector<Term> simpler_terms(const Grammar& grammar, const Term& term, Names scope = top_level);

}  // namespace refract
