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
const Node* faster(Analysis& analysis, const Call* general);

}  // namespace refract
