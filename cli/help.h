// Help is made from what the commands say of themselves, so it cannot fall out of date.
#pragma once

#include <string>

#include "cli/command.h"

namespace refract::cli {

std::string overview();
std::string help_for(const Command& command);

}  // namespace refract::cli
