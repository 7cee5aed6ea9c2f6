// Built-ins computed in line, behind a guard that notices when their name has been given a new
// value.
#pragma once

#include "kernel/call.h"

namespace refract {

/// Null unless the call's operator is, at present, a primitive with an `Operation`.
const Node* inlined(Analysis& analysis, const Call& general);

}  // namespace refract
