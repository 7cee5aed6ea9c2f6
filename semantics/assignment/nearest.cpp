// `set!` changes the binding that the name means, wherever that is.
#include "semantics/choices.h"

namespace refract {
namespace {
constexpr class Nearest final : public Assignment {
  bool defines(const Variable&) const override { return false; }
} policy;
}  // namespace

Choice choices::nearest() {
  return {"nearest", "the nearest that binds the name",
          [](Semantics& semantics) { semantics.assignment = &policy; }};
}

}  // namespace refract
