// Free variables and substitution, on expressions whose binders are `lambda` and `let`.
#pragma once

#include "runtime/datum.h"

namespace refract {

bool is_form(const Datum& datum, std::string_view head);

bool occurs_free(Symbol name, const Datum& expression);
/// Whether a free occurrence is the target of a `set!`.
bool is_assigned(Symbol name, const Datum& expression);

/// Renames whatever binder would capture a free variable of the replacement.
Datum substitute(const Datum& expression, Symbol name, const Datum& replacement);

}  // namespace refract
