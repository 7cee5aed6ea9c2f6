// Fast paths: nodes that stand in for general ones in the commonest cases, and hand all others
// back to them. Nothing here changes an outcome, and `Semantics::optimises` turns it all off.
//
// They build on whatever nodes the policies returned, so they serve a plug-in's policies too.
#pragma once

#include "kernel/call.h"
#include "kernel/nodes.h"

namespace refract {

const Node* faster(Analysis& analysis, const IfNode* general);
const Node* faster(Analysis& analysis, const SequenceNode* general);
const Node* faster(Analysis& analysis, const OrNode* general);
const Node* faster(Analysis& analysis, const ForceNode* general);
const Node* faster(Analysis& analysis, const Call* general);

/// Calls with more operands than this are left to the general node.
inline constexpr std::size_t most_operands = 8;

/// Whether that is how operands are evaluated.
bool goes_left_to_right(const Analysis& analysis);

}  // namespace refract
