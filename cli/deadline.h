// --time, for commands that run a program which they are given.
#pragma once

#include "cli/invocation.h"

namespace refract::cli {

/// If --time is given, then once it has passed every machine stops with `Limit::interrupt`.
void keep_deadline(const Invocation& invocation);

}  // namespace refract::cli
