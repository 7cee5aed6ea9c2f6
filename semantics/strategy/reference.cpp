// Call by reference: an operand that is a variable shares its location with the parameter.
#include "semantics/choices.h"
#include "semantics/strategy/locating.h"

namespace refract {
namespace {
constexpr class Reference final : public Locating { } policy; }  // namespace

Choice choices::reference() {
  return {"reference", "a variable shares its location with the parameter",
          [](Semantics& semantics) { semantics.strategy = &policy; }};
}

}  // namespace refract
