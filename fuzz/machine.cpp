// Any program comes to an outcome under any semantics, which the input's hash chooses.
#include <functional>

#include "fuzz/target.h"
#include "lab/interpreter.h"
#include "runtime/reader.h"

namespace refract::fuzz {

void exercise(std::string_view bytes) {
  std::size_t hash = std::hash<std::string_view>()(bytes);
  const auto draw = [&](std::size_t count) { return (hash /= 7) % count; };
  Variant variant;
  for (const Axis& axis : axes())
    variant = variant.with(axis, axis.choices[draw(axis.choices.size())]);
  Interpreter(variant, {.fuel = fuel,
                        .memory = memory,
                        .optimises = draw(4) != 0,
                        .collects_always = draw(4) == 0,
                        .keeps_going = [](const Failure&) {}})
      .run(decode_source("input", bytes));
}

}  // namespace refract::fuzz
