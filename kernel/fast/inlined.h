// Built-ins computed in line, behind a guard that notices when their name has been given a new
// value.
#pragma once

#include "kernel/call.h"

namespace refract {

inline const Node* unforced(const Node* node) {
  return node->inside() != nullptr ? node->inside() : node;
}

/// What the call's operator means at present, if it is a name that may be a global's.
Value likely_procedure(Analysis& analysis, const Call& call);

/// Null unless that is a primitive with an `Operation` of so many operands.
const Node* inlined(Analysis& analysis, const Call& general);

/// If it is a sum or product of several arguments, a node that can be peeked at; else `otherwise`.
const Node* folded(Analysis& analysis, const Call& general, Nodes arguments, const Node* otherwise);

}  // namespace refract
