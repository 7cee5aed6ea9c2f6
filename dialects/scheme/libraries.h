// R7RS's libraries, and the forms that choose and gather a program's text.
#pragma once

#include <string>

#include "dialects/shared/forms.h"

namespace refract::scheme {

void add_library_forms(Forms& forms);

/// Beside the file that asks for it or in the working folder, with the ending or without.
std::string find_file(const Position& asker, const std::string& name);

}  // namespace refract::scheme
