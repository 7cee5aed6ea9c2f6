// Calls that know at analysis how their operands will be passed. Where all can be peeked at, they
// go straight into the new frame; otherwise they wait on the stack, in order.
#include <array>

#include "kernel/fast/fast.h"
#include "kernel/fast/inlined.h"
#include "kernel/fast/operands.h"

namespace refract {
namespace {

using inlining::Any;

/// What a call expects of its procedure.
struct Expectation {
  const Call* general;
  const Convention* convention;
  bool passes_values;

  bool is_met_by(Value callee) const {
    if (callee.is<Closure>()) return callee.as<Closure>().code->convention == convention;
    if (!callee.is<Primitive>()) return passes_values && callee.is<Continuation>();
    return passes_values && callee.as<Primitive>().convention == nullptr;
  }
  bool is_met_by(const Code& code, std::size_t count) const {
    return code.convention == convention && code.plain_count == static_cast<std::int32_t>(count);
  }
};

/// Most steps run the next themselves. Should the compiler not turn those calls into jumps, they
/// would fill the C++ stack, so now and then one returns to the machine's loop.
[[gnu::always_inline]] inline const Node* jump(Machine& machine, const Node* next) {
  return machine.may_jump() ? next->run(machine) : machine.proceed(next);
}

/// The slots of the parameters are filled.
[[gnu::always_inline]] inline const Node* enter(Machine& machine, const Call& call,
                                                const Code& code, Frame& frame) {
  const std::span<const Slot> slots = code.shape.slots;
  for (std::size_t i = code.plain_count; i < slots.size(); ++i) frame.slots()[i] = slots[i].initial;
  if (code.shape.hidden) blame(machine, call);
  if (code.linkage != nullptr) code.linkage->link(machine, frame);
  machine.environment = Value::of(&frame);
  return jump(machine, code.body);
}

/// Whether `enter` has nothing to do but jump.
bool is_simple(const Code& code, const Call& call) {
  return std::ssize(code.shape.slots) == code.plain_count && code.linkage == nullptr &&
         !(code.shape.hidden && call.position.is_known());
}

class StagedCall final : public Node {
 public:
  StagedCall(Analysis& analysis, const Expectation& expected, Nodes arguments)
      : expected_(expected), count_(arguments.size()) {
    for (std::size_t i = count_; i-- > 0;)
      first_ = analysis.make<Turn>(*this, arguments[i], first_);
  }

  const Node* run(Machine& machine) const override {
    const Node& procedure = *expected_.general->procedure;
    machine.value = procedure.peekable ? glance(procedure, machine) : Value::none();
    if (!machine.value.is_none()) return pass_operands(machine);
    machine.push_return(&with_procedure_);
    return procedure.run(machine);
  }

 private:
  struct Turn final : Node {
    Turn(const StagedCall& whole, const Node* passed, const Turn* following)
        : call(&whole), argument(passed), next(following) {}
    const Node* run(Machine& machine) const override { return call->take_turns(machine, next); }
    const StagedCall* call;
    const Node* argument;
    const Turn* next;
  };

  const Node* pass_operands(Machine& machine) const {
    if (!expected_.is_met_by(machine.value)) return expected_.general->pass_operands(machine);
    return take_turns(machine, first_);
  }

  /// Pushes the value in hand, and then the arguments that are still to come.
  const Node* take_turns(Machine& machine, const Turn* turn) const {
    machine.push(machine.value);
    for (; turn != nullptr; turn = turn->next) {
      const Node& argument = *turn->argument;
      const Value value = argument.peekable ? glance(argument, machine) : Value::none();
      if (value.is_none()) {
        machine.push_return(turn);
        return argument.run(machine);
      }
      machine.push(value);
    }
    return apply(machine);
  }

  const Node* apply(Machine& machine) const {
    const Value callee = machine.below_top(count_);
    if (!callee.is<Closure>() || !expected_.is_met_by(*callee.as<Closure>().code, count_)) {
      blame(machine, *expected_.general);
      return machine.apply(count_);
    }
    const Code& code = *callee.as<Closure>().code;
    Frame& frame = make_frame(machine, code.shape, callee.as<Closure>().environment);
    for (std::size_t i = count_; i-- > 0;) frame.slots()[i] = machine.pop();
    machine.pop();
    return enter(machine, *expected_.general, code, frame);
  }

  Expectation expected_;
  std::size_t count_;
  const Turn* first_ = nullptr;
  Resume<StagedCall, &StagedCall::pass_operands> with_procedure_{this};
};

/// The procedure that a call site met last, if all that its calls need is a frame of arguments. To
/// find the body here, and only check the code, spares the processor a long chain of loads.
struct Acquaintance {
  const Code* code = nullptr;
  const Node* body = nullptr;
};

// The shapes of operator.

struct Global {
  explicit Global(const Node* node) : word(static_cast<const Value*>(node->shortcut.data)) {}
  Value operator()(Machine&) const { return *word; }
  const Value* word;
};

/// That of a `let`, which needs no closure.
struct Written {
  explicit Written(const Node* node) : code(static_cast<const Code*>(node->shortcut.data)) {}
  const Code* code;
};

template <std::size_t count, class Operator>
class DirectCall final : public Node {
 public:
  DirectCall(const Expectation& expected, const Node* procedure, Nodes arguments,
             const Node* otherwise)
      : operator_(procedure), expected_(expected), otherwise_(otherwise) {
    for (std::size_t i = 0; i != count; ++i) arguments_[i] = arguments[i];
  }

  const Node* run(Machine& machine) const override {
    if constexpr (std::is_same_v<Operator, Written>) {
      if (known_.code == nullptr) return call(machine, *operator_.code, machine.environment);
      return call_known(machine, machine.environment);
    } else {
      const Value callee = operator_(machine);
      if (callee.is<Closure>() && callee.as<Closure>().code == known_.code) [[likely]] {
        return call_known(machine, callee.as<Closure>().environment);
      }
      return call(machine, callee);
    }
  }

 private:
  [[gnu::always_inline]] bool peek_all(Machine& machine, Value* values) const {
#pragma GCC unroll 8
    for (std::size_t i = 0; i != count; ++i) {
      values[i] = glance(*arguments_[i], machine);
      if (values[i].is_none()) [[unlikely]] {
        return false;
      }
    }
    return true;
  }

  [[gnu::always_inline]] const Node* call_known(Machine& machine, Value parent) const {
    auto& frame = machine.heap().make<Frame>(count);
    frame.parent = parent;
    frame.shape = &known_.code->shape;
    if (!peek_all(machine, frame.slots())) return otherwise_;
    machine.environment = Value::of(&frame);
    return jump(machine, known_.body);
  }

  [[gnu::noinline]] const Node* call(Machine& machine, Value callee) const {
    // A global that might be shadowed has to be looked for.
    if (callee.is_none()) callee = glance(*expected_.general->procedure, machine);
    if (!callee.is<Closure>()) return call_primitive(machine, callee);
    return call(machine, *callee.as<Closure>().code, callee.as<Closure>().environment);
  }

  [[gnu::noinline]] const Node* call(Machine& machine, const Code& code, Value parent) const {
    if (!expected_.is_met_by(code, count)) return otherwise_;
    if (is_simple(code, *expected_.general)) known_ = {&code, code.body};
    Frame& frame = make_frame(machine, code.shape, parent);
    if (!peek_all(machine, frame.slots())) return otherwise_;
    return enter(machine, *expected_.general, code, frame);
  }

  [[gnu::noinline]] const Node* call_primitive(Machine& machine, Value callee) const {
    if (!callee.is<Primitive>() || !expected_.is_met_by(callee)) return otherwise_;
    const auto& primitive = callee.as<Primitive>();
    std::array<Value, count> values;
    if (primitive.function == nullptr || !primitive.count.admits(count) ||
        !peek_all(machine, values.data())) {
      return otherwise_;
    }
    blame(machine, *expected_.general);
    machine.value = callee;
    return machine.proceed(machine.give(primitive.function(machine, values)));
  }

  Operator operator_;
  mutable Acquaintance known_;
  std::array<const Node*, count> arguments_{};
  Expectation expected_;
  const Node* otherwise_;
};

constexpr std::size_t most_direct = 6;

template <std::size_t count = 0>
const Node* direct(Analysis& analysis, const Expectation& expected, Nodes arguments,
                   const Node* otherwise) {
  if (arguments.size() > count) {
    if constexpr (count == most_direct)
      return otherwise;
    else
      return direct<count + 1>(analysis, expected, arguments, otherwise);
  }
  const Node* procedure = expected.general->procedure;
  const Node* unless_a_thunk = unforced(procedure);  // which would fail the expectation
  switch (unless_a_thunk->shortcut.kind) {
    case Shortcut::Kind::closure:
      return analysis.make<DirectCall<count, Written>>(expected, unless_a_thunk, arguments,
                                                       otherwise);
    case Shortcut::Kind::word:
      return analysis.make<DirectCall<count, Global>>(expected, unless_a_thunk, arguments,
                                                      otherwise);
    default:
      return analysis.make<DirectCall<count, Any>>(expected, procedure, arguments, otherwise);
  }
}

/// A built-in takes values, whatever the strategy.
const Strategy& likely_strategy(Analysis& analysis, const Call& call) {
  const Value likely = likely_procedure(analysis, call);
  const bool is_built_in =
      likely.is<Primitive>() || (likely.is<Closure>() && likely.as<Closure>().code->shape.hidden);
  return is_built_in ? by_value() : analysis.strategy();
}

}  // namespace

bool goes_left_to_right(const Analysis& analysis) {
  if (analysis.in_library() && analysis.semantics().strategy == &by_value()) return true;
  return analysis.semantics().order->goes_left_to_right();
}

const Node* faster(Analysis& analysis, const Call* general) {
  const std::size_t count = general->operands.size();
  if (!analysis.semantics().optimises || count > most_operands) return general;
  if (const Node* node = inlined(analysis, *general)) return node;

  const Strategy& strategy = likely_strategy(analysis, *general);
  const Expectation expected{general, &strategy.convention, &strategy == &by_value()};
  std::array<const Node*, most_operands> passed{};
  bool all_peekable = general->procedure->peekable;
  for (std::size_t i = 0; i < count; ++i) {
    passed.at(i) = strategy.pass(analysis, general->operands[i]);
    all_peekable &= passed.at(i)->peekable;
  }
  const Nodes arguments(passed.data(), count);
  const Node* staged = general;
  if (count < 2 || goes_left_to_right(analysis)) {
    staged = analysis.make<StagedCall>(analysis, expected, arguments);
  }
  if (!all_peekable) return staged;
  return folded(analysis, *general, arguments, direct(analysis, expected, arguments, staged));
}

}  // namespace refract
