// An application: evaluate the operator, pass the operands as that procedure wants them, apply.
#pragma once

#include "kernel/eval.h"

namespace refract {

class Call final : public Node {
 public:
  Call(const Node* operator_node, Nodes operand_nodes, bool in_library)
      : procedure(operator_node), operands(operand_nodes), in_library_(in_library) {}

  const Node* run(Machine& machine) const override;
  /// Carries on from the operator's value, in `Machine::value`.
  const Node* pass_operands(Machine& machine) const;

  const Node* procedure;
  Nodes operands;

 private:
  struct Plan;
  class Turn;

  const Convention& convention_of(Machine& machine, Value callee) const;
  const Plan& plan_for(Machine& machine, const Convention& convention) const;
  const Node* take_turns(Machine& machine, const Turn* turn) const;

  bool in_library_;
  mutable const Plan* plans_ = nullptr;  // one for each convention met here
  Resume<Call, &Call::pass_operands> with_procedure_{this};
};

/// Marks an application as the one in progress, unless it is the library's.
inline void blame(Machine& machine, const Node& call) {
  if (call.position.is_known()) machine.site = &call;
}

}  // namespace refract
