// `define` and `set!` are one: each assigns a name that the present frame has, and else creates it.
#include "kernel/syntax.h"
#include "semantics/choices.h"

namespace refract {
namespace {

constexpr class Local final : public Assignment {
  // A macro's own variables are not the student's to be wrong about.
  bool defines(const Variable& variable) const override { return !variable.name.is_hidden(); }
} policy;

void install(Semantics& semantics) {
  semantics.assignment = &policy;
  semantics.defines = {Value::absent()};
}

}  // namespace

Choice choices::local() {
  return misconception("DefOrSet", {"local", "the present one, as define does", install});
}

}  // namespace refract
