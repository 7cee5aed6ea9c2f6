// Conditionals and sequences that go on to their next part without returning to the machine's loop.
#include "kernel/fast/fast.h"
#include "kernel/places.h"

namespace refract {
namespace {

class DirectIf final : public Node {
 public:
  explicit DirectIf(const IfNode& general)
      : general_(&general),
        test_(general.test()),
        consequent_(general.consequent),
        alternative_(general.alternative) {
    peekable = consequent_->peekable && alternative_->peekable;
  }

  const Node* run(Machine& machine) const override {
    const Value verdict = test_->peek(machine);
    if (verdict.is_false()) return alternative_->run(machine);
    return verdict.is_none() ? general_ : consequent_->run(machine);
  }

  Value peek(Machine& machine) const override {
    const Value verdict = test_->peek(machine);
    if (verdict.is_none()) return verdict;
    return glance(verdict.is_false() ? *alternative_ : *consequent_, machine);
  }

 private:
  const IfNode* general_;
  const Node* test_;
  const Node* consequent_;
  const Node* alternative_;
};

/// An assignment of a value that can be peeked at, and what follows it.
class AssignThen final : public Node {
 public:
  AssignThen(const SequenceNode& general, const AssignNode& assignment)
      : general_(&general), value_(assignment.value()), target_(assignment.target) {}

  const Node* run(Machine& machine) const override {
    const Value value = glance(*value_, machine);
    const Location location = target_->locate(machine);
    if (value.is_none() || !location) return general_;
    store(machine.heap(), location, value);
    return general_->rest;
  }

 private:
  const SequenceNode* general_;
  const Node* value_;
  const Place* target_;
};

}  // namespace

const Node* faster(Analysis& analysis, const IfNode* general) {
  if (!analysis.semantics().optimises || !general->test()->peekable) return general;
  return analysis.make<DirectIf>(*general);
}

const Node* faster(Analysis& analysis, const SequenceNode* general) {
  if (!analysis.semantics().optimises) return general;
  const auto* assignment = dynamic_cast<const AssignNode*>(general->first());
  if (assignment == nullptr || !assignment->value()->peekable) return general;
  return analysis.make<AssignThen>(*general, *assignment);
}

}  // namespace refract
