// Forcing. It goes through the machine's stack, so a chain of thunks may be as long as memory.
#include "kernel/places.h"

namespace refract {
namespace {

constexpr class Remember final : public Node {
  const Node* run(Machine& machine) const override {
    auto& thunk = machine.pop().as<Thunk>();
    if (!thunk.is_forced()) {  // else it forced itself on the way, and the first answer stands
      for (const Aspect* aspect : machine.semantics().aspects) aspect->remembering(machine, thunk);
      thunk.node = nullptr;
      machine.heap().store(thunk.content, machine.value);
    }
    return machine.give(thunk.content);
  }
} remember;

class Force final : public After {
 public:
  explicit Force(const Node* part) : After(part) { peekable = part->peekable; }

  Value peek(Machine& machine) const override {
    const Value value = glance(*first_, machine);
    if (!value.is<Thunk>()) return value;
    return value.as<Thunk>().is_forced() ? value.as<Thunk>().content : Value::none();
  }
  const Node* inside() const override { return first_; }

 private:
  const Node* then(Machine& machine) const override { return machine.give_forced(machine.value); }
};

}  // namespace

const Node* Machine::force(Thunk& thunk) {
  if (thunk.is_forced()) return give(thunk.content);
  if (thunk.remembers()) {
    push(Value::of(&thunk));
    push_return(&remember);
  }
  environment = thunk.content;
  return proceed(thunk.node);
}

const Node* forcing_node(Analysis& analysis, const Node* part) {
  return analysis.make<Force>(part);
}

}  // namespace refract
