// The usual pair: `cons` is a built-in like any other, so there is nothing to install.
#include "semantics/choices.h"

namespace refract {

Choice choices::eager() {
  return {"eager", "both fields are computed first", [](Semantics&) {}};
}

}  // namespace refract
