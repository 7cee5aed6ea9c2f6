// The language on the blackboard of SICP's lecture 7A.
#pragma once

#include "dialects/dialect.h"

namespace refract {

Dialect lecture_dialect();

}  // namespace refract
