// The three degrees of sameness, and booleans.
#include <algorithm>
#include <set>

#include "dialects/shared/builtins/expect.h"
#include "runtime/numbers.h"

namespace refract::builtins {

bool is_eqv(Value a, Value b) {
  return a == b ||
         (a.is_object() && b.is_object() && is_number(a) && is_number(b) && tower::same(a, b));
}

bool is_equal(Machine& machine, Value a, Value b) {
  if (!a.is_pointer() || !b.is_pointer()) return a == b;
  // Past so many steps there may be a cycle, so what has been met is taken to be equal.
  constexpr std::size_t trusting_steps = 100000;
  std::set<std::pair<Value::Bits, Value::Bits>> met;
  std::vector<std::pair<Value, Value>> pending{{a, b}};
  for (std::size_t steps = 1; !pending.empty(); ++steps) {
    const auto [x, y] = pending.back();
    pending.pop_back();
    if (steps % 64 == 0) machine.spend(8);
    if (is_eqv(x, y) || (steps > trusting_steps && !met.emplace(x.bits(), y.bits()).second))
      continue;
    if (x.is_pair() && y.is_pair()) {
      pending.emplace_back(x.as_pair().cdr, y.as_pair().cdr);
      pending.emplace_back(x.as_pair().car, y.as_pair().car);
    } else if (x.is<Vector>() && y.is<Vector>()) {
      const auto xs = x.as<Vector>().items();
      const auto ys = y.as<Vector>().items();
      if (xs.size() != ys.size()) return false;
      machine.heap().require(2 * (pending.size() + xs.size()) * sizeof(Value));
      for (std::size_t i = xs.size(); i-- > 0;) pending.emplace_back(xs[i], ys[i]);
    } else if (x.is<String>() && y.is<String>()) {
      if (x.as<String>().view() != y.as<String>().view()) return false;
    } else if (!x.is<Bytevector>() || !y.is<Bytevector>() ||
               !std::ranges::equal(x.as<Bytevector>().bytes(), y.as<Bytevector>().bytes())) {
      return false;
    }
  }
  return true;
}

namespace {

Value eq(Machine&, Arguments given) { return Value::boolean(given[0] == given[1]); }
Value eqv(Machine&, Arguments given) { return Value::boolean(is_eqv(given[0], given[1])); }
Value equal(Machine& machine, Arguments given) {
  return Value::boolean(is_equal(machine, given[0], given[1]));
}
Value is_false(Machine&, Arguments given) { return Value::boolean(given[0].is_false()); }
Value is_boolean(Machine&, Arguments given) { return Value::boolean(given[0].is_boolean()); }

template <bool (Value::*is_kind)() const>
Value all_same(Machine& machine, Arguments given) {
  for (const Value each : given) {
    if (!(each.*is_kind)()) reject(machine, "values of its own kind", each);
  }
  return Value::boolean(std::ranges::count(given, given[0]) == std::ssize(given));
}

constexpr Primitive table[] = {
    {"eq?", 2, eq, Operation::is_eq},
    {"eqv?", 2, eqv, Operation::is_eqv},
    {"equal?", 2, equal, Operation::other, Reach::contents},
    {"not", 1, is_false, Operation::is_false},
    {"false?", 1, is_false, Operation::is_false},
    {"boolean?", 1, is_boolean},
    {"boolean=?", {2, any_number}, all_same<&Value::is_boolean>},
    {"symbol=?", {2, any_number}, all_same<&Value::is_symbol>},
};

}  // namespace

Table equivalence() { return table; }

}  // namespace refract::builtins
