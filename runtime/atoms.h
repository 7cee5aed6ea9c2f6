// How to write a value that has no parts, so that it reads back.
#pragma once

#include <string>
#include <string_view>

#include "runtime/notation.h"
#include "runtime/value.h"

namespace refract {

/// If not `readable`, as `display` has it: with no quotes, bars or escapes.
std::string atom_text(Value atom, const Notation& notation, bool readable = true);
/// Between two of `delimiter`, with escapes.
std::string delimited(std::string_view text, char delimiter);

}  // namespace refract
