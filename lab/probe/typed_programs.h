// Random questions for other interpreters. Unlike the programs of a search, these are typed: an
// error would end a whole file of them, and a procedure or an unspecified value prints differently
// everywhere. A name tells its type, so they stay well typed under any rule of scope.
//
//   x y z  numbers      p  () -> number          h  (number number) -> number
//   l      a list       f g  (number) -> number  k  (f) -> number      m  (number) -> f
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "lab/probe/question.h"

namespace refract {

class TypedPrograms {
 public:
  explicit TypedPrograms(std::uint64_t seed) : random_(seed) {}
  Question next();

 private:
  /// A type is written as the first of its names; `b` is a boolean and `s` a statement.
  using Type = char;
  /// The names that are bound, a letter each.
  using Scope = std::string;

  std::size_t below(std::size_t bound) { return random_() % bound; }
  char one_of(std::string_view letters) { return letters[below(letters.size())]; }
  char visible(Type type, const Scope& scope);
  std::string parameters(Type procedure);

  Datum expression(Type type, const Scope& scope, int depth);
  Datum either_form(std::string_view head, std::string_view other, std::vector<Datum> parts);
  Datum leaf(Type type, const Scope& scope);
  Datum number(const Scope& scope, int depth);
  Datum test(const Scope& scope, int depth);
  Datum statement(const Scope& scope, int depth);
  Datum call(Type procedure, const Scope& scope, int depth);
  Datum lambda(Type type, const Scope& scope, int depth);
  Datum let(Type type, const Scope& scope, int depth);
  Datum definition(char name, const Scope& scope, int depth);
  std::vector<Datum> body(Type type, Scope scope, int depth, std::size_t definitions);

  std::mt19937_64 random_;
};

/// The well-typed questions one step smaller than this one, the smallest first.
std::vector<Question> smaller_questions(const Question& question);

/// Whether each operator is a lambda or a name that is never assigned, so that it cannot matter
/// whether operators are evaluated before their operands or after.
bool has_fixed_operators(const Question& question);

/// With `suffix` after each of its variables, so that it shares no global with another question.
Question with_suffix(const Question& question, std::string_view suffix);

}  // namespace refract
