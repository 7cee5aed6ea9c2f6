// McCarthy's Lisp of 1960, with LISP 1.5's `function`.
#pragma once

#include "dialects/dialect.h"

namespace refract {

Dialect mccarthy_dialect();

}  // namespace refract
