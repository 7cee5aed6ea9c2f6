// The hash function behind the prelude's hash tables.
#include "dialects/shared/builtins/expect.h"

namespace refract::builtins {
namespace {

/// Addresses change at each collection, so only contents count, and only the first few.
std::size_t hash_of(Value value, int& budget) {
  constexpr std::size_t multiplier = 1000003;
  if (--budget < 0) return 0;
  if (value.is_symbol()) return std::hash<std::string_view>{}(value.as_symbol().name());
  if (!value.is_pointer()) return value.bits() >> 2;
  if (value.is<String>()) return std::hash<std::u32string_view>{}(value.as<String>().view());
  std::size_t hash = 1;
  if (value.is_pair()) {
    hash = hash_of(value.as_pair().car, budget) * multiplier;
    return hash + hash_of(value.as_pair().cdr, budget);
  }
  if (value.is<Vector>()) {
    for (const Value item : value.as<Vector>().items()) {
      if (budget > 0) hash = hash * multiplier + hash_of(item, budget);
    }
  }
  return hash;
}

/// Given a key, a number of buckets, and whether keys are compared by their contents.
Value bucket_of(Machine&, Arguments given) {
  int budget = given[0].is_pointer() && given[2].is_false() ? 0 : 32;
  return count_of(hash_of(given[0], budget) % static_cast<std::size_t>(given[1].as_fixnum()));
}

constexpr Primitive table[] = {{"%bucket", 3, bucket_of, Operation::other, Reach::contents}};

}  // namespace

Table hash_tables() { return table; }

}  // namespace refract::builtins
