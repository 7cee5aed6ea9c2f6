// Call by reference: an operand that is a variable shares its location with the parameter.
#include "semantics/choices.h"
#include "semantics/strategy/locating.h"

namespace refract {

Choice choices::reference() {
  return {"reference",
          "a variable shares its location with the parameter",
          [](Semantics& semantics) { semantics.strategy = &by_reference(); },
          {},
          "CallByRef"};
}

}  // namespace refract
