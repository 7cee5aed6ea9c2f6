// SICP's evaluated language, in Clojure's clothes.
#pragma once

#include "dialects/dialect.h"

namespace refract {

Dialect clj_dialect();

}  // namespace refract
