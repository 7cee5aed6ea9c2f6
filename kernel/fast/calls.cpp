// Calls whose arguments can be peeked at go straight into the new frame, bypassing the stack.
#include <array>

#include "kernel/fast/fast.h"
#include "kernel/fast/inlined.h"
#include "kernel/places.h"

namespace refract {
namespace {

template <std::size_t count>
class DirectCall final : public Node {
 public:
  DirectCall(const Call& general, const Convention& convention, Nodes arguments)
      : general_(&general),
        procedure_(general.procedure),
        convention_(&convention),
        takes_values_(&convention == &by_value().convention) {
    for (std::size_t i = 0; i < count; ++i) arguments_[i] = arguments[i];
    if (procedure_->shortcut.kind == Shortcut::Kind::closure) {
      in_place_ = static_cast<const Code*>(procedure_->shortcut.data);
    }
  }

  const Node* run(Machine& machine) const override {
    if (in_place_ != nullptr) return call(machine, *in_place_, machine.environment);
    const Value callee = glance(*procedure_, machine);
    if (callee.is<Closure>()) [[likely]] {
      return call(machine, *callee.as<Closure>().code, callee.as<Closure>().environment);
    }
    return callee.is<Primitive>() && takes_values_ ? call(machine, callee.as<Primitive>())
                                                   : general_;
  }

 private:
  using Values = std::array<Value, count>;

  [[gnu::always_inline]] bool peek_all(Machine& machine, Values& values) const {
#pragma GCC unroll 5
    for (std::size_t i = 0; i != count; ++i) {
      values[i] = glance(*arguments_[i], machine);
      if (values[i].is_none()) return false;
    }
    return true;
  }

  [[gnu::always_inline]] const Node* call(Machine& machine, const Code& code, Value parent) const {
    Values values;
    if (code.convention != convention_ || code.plain_count != count || !peek_all(machine, values)) {
      return general_;
    }
    const std::span<const Slot> slots = code.shape.slots;
    Frame& frame = make_frame(machine, code.shape, parent);
    for (std::size_t i = 0; i != count; ++i) frame.slots()[i] = values[i];
    for (std::size_t i = count; i < slots.size(); ++i) frame.slots()[i] = slots[i].initial;
    if (code.shape.hidden) blame(machine, *general_);
    return machine.enter(code, frame);
  }

  [[gnu::noinline]] const Node* call(Machine& machine, const Primitive& primitive) const {
    Values values;
    if (primitive.function == nullptr || primitive.convention != nullptr ||
        !primitive.count.admits(count) || !peek_all(machine, values)) {
      return general_;
    }
    blame(machine, *general_);
    machine.value = Value::of(&primitive);
    return machine.proceed(machine.give(primitive.function(machine, values)));
  }

  const Call* general_;
  const Node* procedure_;
  const Convention* convention_;
  const Code* in_place_ = nullptr;  // of a `let`, which needs no closure
  std::array<const Node*, count> arguments_{};
  bool takes_values_;
};

constexpr std::size_t most_direct = 5;

template <std::size_t count = 0>
const Node* direct(Analysis& analysis, const Call& general, Nodes arguments) {
  if constexpr (count < most_direct) {
    if (arguments.size() > count) return direct<count + 1>(analysis, general, arguments);
  }
  return analysis.make<DirectCall<count>>(general, analysis.strategy().convention, arguments);
}

}  // namespace

const Node* faster(Analysis& analysis, const Call* general) {
  if (!analysis.semantics().optimises) return general;
  if (const Node* node = inlined(analysis, *general)) return node;

  const std::size_t count = general->operands.size();
  if (count > most_direct || !general->procedure->peekable) return general;
  std::array<const Node*, most_direct> arguments{};
  for (std::size_t i = 0; i < count; ++i) {
    arguments.at(i) = analysis.strategy().pass(analysis, general->operands[i]);
    if (!arguments.at(i)->peekable) return general;
  }
  return direct(analysis, *general, {arguments.data(), count});
}

}  // namespace refract
