// Internal definitions as SICP 4.1.6 scans them out.
#include "semantics/choices.h"

namespace refract {

Choice choices::simultaneous() {
  return {"simultaneous", "a body's names exist from its start",
          [](Semantics& semantics) { semantics.defines = {Value::unassigned()}; }};
}

}  // namespace refract
