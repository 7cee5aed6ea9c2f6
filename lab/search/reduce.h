// Shrinks a user's own program to the part on which two variants differ. Public API.
#pragma once

#include "lab/search/search.h"

namespace refract {

/// The program, and so the witness, is in the dialect's own spelling. The kind of difference is
/// kept: each side still ends in the same kind of value, or of error. There is no witness if the
/// variants do not differ on the program.
Finding reduce(Program program, const Variant& one, const Variant& other,
               const SearchOptions& options = {});

}  // namespace refract
