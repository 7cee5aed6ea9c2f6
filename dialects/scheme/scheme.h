// Scheme: R7RS-small, with the names that SICP and its readers assume.
#pragma once

#include "dialects/dialect.h"
#include "dialects/shared/forms.h"
#include "dialects/shared/shelf.h"

namespace refract {

/// Other dialects borrow from these, and write their preludes in Scheme.
const std::shared_ptr<const Forms>& scheme_forms();
const std::shared_ptr<const Shelf>& scheme_shelf();

Dialect scheme_dialect();
/// As `#lang sicp` has it.
Dialect sicp_dialect();

}  // namespace refract
