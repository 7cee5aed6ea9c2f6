// Fast paths: nodes that stand in for general ones in the commonest cases, and hand all others
// back to them. Nothing here changes an outcome, and `Semantics::optimises` turns it all off.
#pragma once

#include "kernel/call.h"
#include "kernel/nodes.h"

namespace refract {

inline const Node* faster(Analysis&, const IfNode* general) { return general; }
inline const Node* faster(Analysis&, const Call* general) { return general; }

}  // namespace refract
