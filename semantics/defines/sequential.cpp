// Internal definitions one by one: until its form runs, a name means what it meant outside.
#include "semantics/choices.h"

namespace refract {

Choice choices::sequential() {
  return {"sequential", "each name appears when its definition runs",
          [](Semantics& semantics) { semantics.defines = {Value::absent()}; }};
}

}  // namespace refract
