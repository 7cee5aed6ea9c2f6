// The chain of callers that dynamic scope searches, kept short however deep the calls go.
#pragma once

#include "kernel/places.h"

namespace refract {

/// Makes `callers` the parent of a new frame, leaving out what nothing could find through it.
void extend_callers(Machine& machine, Frame& frame, Value callers);

/// The nearest binding of the name in a chain of frames, or nowhere.
Location find_in_callers(Value callers, Symbol name);

}  // namespace refract
