// A definition copies the structure that it names.
#include "kernel/eval.h"
#include "semantics/choices.h"
#include "semantics/structures.h"

namespace refract {
namespace {

class Copied final : public After {
 public:
  using After::After;

 private:
  const Node* then(Machine& machine) const override {
    return machine.give(deep_copy(machine, machine.value));
  }
};

const class DefinitionsCopy final : public Aspect {
  const Node* definition(Analysis& analysis, const Expression&, const Node* value) const override {
    return analysis.make<Copied>(value);
  }
} policy;

}  // namespace

Choice choices::copy_defined() {
  return misconception("DefsCopyStructs",
                       {"copied", "the name holds a copy",
                        [](Semantics& semantics) { semantics.aspects.push_back(&policy); }});
}

}  // namespace refract
