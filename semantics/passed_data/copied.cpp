// A call copies the structures that it passes.
#include "kernel/eval.h"
#include "semantics/choices.h"
#include "semantics/structures.h"

namespace refract {
namespace {

class CopyArguments final : public Node {
 public:
  explicit CopyArguments(const Node* body) : body_(body) {}

  const Node* run(Machine& machine) const override {
    auto& frame = machine.environment.as<Frame>();
    for (Value& slot : std::span(frame.slots(), frame.shape->slots.size())) {
      machine.heap().store(slot, deep_copy(machine, slot));
    }
    return body_;
  }

 private:
  const Node* body_;
};

const class CallsCopy final : public Aspect {
  const Node* body(Analysis& analysis, const Code&, const Node* node) const override {
    return analysis.make<CopyArguments>(node);
  }
} policy;

}  // namespace

Choice choices::copy_passed() {
  return misconception("CallsCopyStructs",
                       {"copied", "the parameter holds a copy",
                        [](Semantics& semantics) { semantics.aspects.push_back(&policy); }});
}

}  // namespace refract
