// Nothing is computed until it is needed: the value of a definition is delayed as an operand is.
#include "semantics/choices.h"
#include "semantics/strategy/delaying.h"

namespace refract {
namespace {

constexpr Delaying by_need(Delaying::Forcing::once);

const class DelayedDefinitions final : public Aspect {
  const Node* definition(Analysis& analysis, const Expression& value,
                         const Node* node) const override {
    return value.as<Lambda>() != nullptr ? node : by_need.pass(analysis, node);
  }
} definitions;

void install(Semantics& semantics) {
  semantics.strategy = &by_need;
  semantics.aspects.push_back(&definitions);
}

}  // namespace

Choice choices::lazier() {
  return misconception("Lazy", {"lazier", "as lazy, and definitions are delayed too", install});
}

}  // namespace refract
