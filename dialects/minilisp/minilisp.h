// The purely functional Lisp of SICP Distilled.
#pragma once

#include "dialects/dialect.h"

namespace refract {

Dialect minilisp_dialect();

}  // namespace refract
