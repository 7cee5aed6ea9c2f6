// Call by name: an operand is delayed, and computed each time it is needed.
#include "semantics/choices.h"
#include "semantics/strategy/delaying.h"

namespace refract {
namespace {
constexpr Delaying policy(Delaying::Forcing::each_time);
}  // namespace

Choice choices::name() {
  return {"name", "operands are delayed, and computed at each use",
          [](Semantics& semantics) { semantics.strategy = &policy; }};
}

}  // namespace refract
