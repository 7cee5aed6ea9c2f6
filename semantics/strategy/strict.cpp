// Call by value: operands are evaluated before the call, as they are for a built-in.
#include "semantics/choices.h"

namespace refract {

Choice choices::strict() {
  return {"strict",
          "operands are evaluated before the call",
          [](Semantics& semantics) { semantics.strategy = &by_value(); },
          {"value"}};
}

}  // namespace refract
