#include "kernel/fast/inlined.h"

#include <array>

#include "kernel/fast/operations.h"
#include "kernel/places.h"

namespace refract {
namespace {

// The shapes of operand that get code of their own.

struct Local {
  explicit Local(const Node* node) : index(node->shortcut.index) {}
  Value operator()(Machine& machine) const {
    return machine.environment.as<Frame>().slots()[index];
  }
  std::uint32_t index;
};

struct Literal {
  explicit Literal(const Node* node) : value(static_cast<const Value*>(node->shortcut.data)) {}
  Value operator()(Machine&) const { return *value; }
  const Value* value;
};

struct Any {
  explicit Any(const Node* part) : node(part) {}
  Value operator()(Machine& machine) const { return glance(*node, machine); }
  const Node* node;
};

bool is_local(const Node* node) { return node->shortcut.kind == Shortcut::Kind::local; }

struct Site {
  const Call* general;
  Value primitive;
  const Value* guard;  // holds the primitive, unless something may have changed
  std::array<const Node*, 2> operands;
  bool from_right;
};

class Inlined : public Node {
 public:
  explicit Inlined(const Site& site) : site_(site) {
    peekable = site.operands[0]->peekable && site.operands[1]->peekable;
  }

 protected:
  ~Inlined() = default;

  bool still_holds(Machine& machine) const {
    if (*site_.guard == site_.primitive) [[likely]] {
      return true;
    }
    return site_.general->procedure->peek(machine) == site_.primitive;
  }

  /// Gives the answer, or if there is none asks the real primitive.
  template <class... Values>
  const Node* conclude(Machine& machine, Value answer, Values... arguments) const {
    return answer.is_none() ? ask_primitive(machine, arguments...) : machine.give(answer);
  }

  template <class... Values>
  [[gnu::noinline]] const Node* ask_primitive(Machine& machine, Values... arguments) const {
    machine.push(site_.primitive);
    (machine.push(arguments), ...);
    blame(machine, *site_.general);
    return machine.apply(sizeof...(arguments));
  }

  Site site_;
};

template <Value (*operation)(Value), class Operand>
class Unary final : public Inlined {
 public:
  explicit Unary(const Site& site) : Inlined(site), operand_(site.operands[0]) {}

  Value peek(Machine& machine) const override {
    return still_holds(machine) ? operation(operand_(machine)) : Value::none();
  }

  [[gnu::flatten]] const Node* run(Machine& machine) const override {
    if (!still_holds(machine)) return site_.general;
    machine.value = peekable ? operand_(machine) : Value::none();
    if (!machine.value.is_none()) return finish(machine);
    machine.push_return(&with_operand_);
    return site_.operands[0]->run(machine);
  }

 private:
  [[gnu::flatten]] const Node* finish(Machine& machine) const {
    return conclude(machine, operation(machine.value), machine.value);
  }

  Operand operand_;
  Resume<Unary, &Unary::finish> with_operand_{this};
};

using BinaryOperation = Value (*)(Heap&, Value, Value);

/// Takes its operands one at a time, as it must if either makes a call.
template <BinaryOperation operation>
class Stepwise : public Inlined {
 public:
  explicit Stepwise(const Site& site)
      : Inlined(site),
        first_(site.operands.at(site.from_right ? 1 : 0)),
        second_(site.operands.at(site.from_right ? 0 : 1)) {}

  [[gnu::flatten]] const Node* run(Machine& machine) const final {
    if (!still_holds(machine)) return site_.general;
    machine.value = first_->peekable ? glance(*first_, machine) : Value::none();
    if (!machine.value.is_none()) return take_second(machine);
    machine.push_return(&with_first_);
    return first_->run(machine);
  }

 protected:
  ~Stepwise() = default;

 private:
  [[gnu::flatten]] const Node* take_second(Machine& machine) const {
    const Value second = second_->peekable ? glance(*second_, machine) : Value::none();
    if (!second.is_none()) return combine(machine, machine.value, second);
    machine.push(machine.value);
    machine.push_return(&with_second_);
    return second_->run(machine);
  }
  [[gnu::flatten]] const Node* finish(Machine& machine) const {
    return combine(machine, machine.pop(), machine.value);
  }
  const Node* combine(Machine& machine, Value a, Value b) const {
    if (site_.from_right) std::swap(a, b);
    return conclude(machine, operation(machine.heap(), a, b), a, b);
  }

  const Node* first_;
  const Node* second_;
  Resume<Stepwise, &Stepwise::take_second> with_first_{this};
  Resume<Stepwise, &Stepwise::finish> with_second_{this};
};

template <BinaryOperation operation, class Left, class Right>
class Binary final : public Stepwise<operation> {
 public:
  explicit Binary(const Site& site)
      : Stepwise<operation>(site), left_(site.operands[0]), right_(site.operands[1]) {}

  Value peek(Machine& machine) const override {
    if (!this->still_holds(machine)) return Value::none();
    const Value left = left_(machine);
    return operation(machine.heap(), left, right_(machine));
  }

 private:
  Left left_;
  Right right_;
};

template <Value (*operation)(Value)>
const Node* unary(Analysis& analysis, const Site& site) {
  if (is_local(site.operands[0])) return analysis.make<Unary<operation, Local>>(site);
  return analysis.make<Unary<operation, Any>>(site);
}

template <BinaryOperation operation>
const Node* binary(Analysis& analysis, const Site& site) {
  const auto [left, right] = site.operands;
  if (is_local(left) && right->is_constant) {
    return analysis.make<Binary<operation, Local, Literal>>(site);
  }
  if (is_local(left) && is_local(right))
    return analysis.make<Binary<operation, Local, Local>>(site);
  return analysis.make<Binary<operation, Any, Any>>(site);
}

using Maker = const Node* (*)(Analysis&, const Site&);

Maker unary_maker(Operation operation) {
  namespace op = operations;
  switch (operation) {
    case Operation::abs: return unary<op::abs>;
    case Operation::increment: return unary<op::increment>;
    case Operation::decrement: return unary<op::decrement>;
    case Operation::is_zero: return unary<op::is_zero>;
    case Operation::is_odd: return unary<op::is_odd>;
    case Operation::is_even: return unary<op::is_even>;
    case Operation::is_false: return unary<op::is_false>;
    case Operation::is_null: return unary<op::is_null>;
    case Operation::is_pair: return unary<op::is_pair>;
    case Operation::is_symbol: return unary<op::is_symbol>;
    case Operation::is_number: return unary<op::is_number>;
    case Operation::is_vector: return unary<op::is_vector>;
    case Operation::car: return unary<op::car>;
    case Operation::cdr: return unary<op::cdr>;
    case Operation::caar: return unary<op::caar>;
    case Operation::cadr: return unary<op::cadr>;
    case Operation::cdar: return unary<op::cdar>;
    case Operation::cddr: return unary<op::cddr>;
    case Operation::caddr: return unary<op::caddr>;
    case Operation::cdddr: return unary<op::cdddr>;
    case Operation::cadddr: return unary<op::cadddr>;
    case Operation::vector_length: return unary<op::vector_length>;
    case Operation::force: return unary<op::force>;
    default: return nullptr;
  }
}

Maker binary_maker(Operation operation) {
  namespace op = operations;
  switch (operation) {
    case Operation::add: return binary<op::add>;
    case Operation::subtract: return binary<op::subtract>;
    case Operation::multiply: return binary<op::multiply>;
    case Operation::divide: return binary<op::divide>;
    case Operation::quotient: return binary<op::quotient>;
    case Operation::remainder: return binary<op::remainder>;
    case Operation::modulo: return binary<op::modulo>;
    case Operation::equal: return binary<op::compare<std::equal_to<>>>;
    case Operation::less: return binary<op::compare<std::less<>>>;
    case Operation::greater: return binary<op::compare<std::greater<>>>;
    case Operation::less_or_equal: return binary<op::compare<std::less_equal<>>>;
    case Operation::greater_or_equal: return binary<op::compare<std::greater_equal<>>>;
    case Operation::is_eq:
    case Operation::is_eqv: return binary<op::is_eq>;
    case Operation::cons: return binary<op::cons>;
    case Operation::vector_ref: return binary<op::vector_ref>;
    default: return nullptr;
  }
}

}  // namespace

const Node* inlined(Analysis& analysis, const Call& general) {
  const std::size_t count = general.operands.size();
  const Node* named = general.procedure->inside() ? general.procedure->inside() : general.procedure;
  if (count < 1 || count > 2 || named->place() == nullptr || is_local(named)) return nullptr;
  if (!general.procedure->peekable) return nullptr;

  // Where the name is not simply a global's, the global still hints at what it will hold.
  static constexpr Value never = Value::none();
  const bool is_word = named->shortcut.kind == Shortcut::Kind::word;
  const Value* guard = is_word ? static_cast<const Value*>(named->shortcut.data) : &never;
  const Value expected = guard->is_none() ? analysis.cell(named->place()->name).value : *guard;
  if (!expected.is<Primitive>()) return nullptr;
  const auto& primitive = expected.as<Primitive>();
  const Maker make = (count == 1 ? unary_maker : binary_maker)(primitive.operation);
  if (make == nullptr || !primitive.may_be_inlined || !primitive.count.admits(count))
    return nullptr;

  const Node* left = by_value().pass(analysis, general.operands.front());
  const Node* right = count == 1 ? left : by_value().pass(analysis, general.operands.back());
  const bool from_right = !analysis.in_library() && analysis.semantics().order->operand(0, 2) == 1;
  return make(analysis, {&general, expected, guard, {left, right}, from_right});
}

}  // namespace refract
