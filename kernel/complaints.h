// The errors that the kernel itself raises.
#pragma once

#include "kernel/machine.h"

namespace refract {

Error not_a_procedure(const Machine& machine, Value culprit);
Error wrong_count(std::string_view procedure, ArgumentCount wanted, std::size_t given);
Error unbound_variable(Symbol name, const Position& position);
Error unassigned_variable(Symbol name, const Position& position);

}  // namespace refract
