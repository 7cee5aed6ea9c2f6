// A user's text inside SVG, HTML or one of DOT's HTML-like labels.
#pragma once

#include <string>
#include <string_view>

namespace refract {

/// Characters that XML does not allow, or that leave no mark, become U+FFFD.
std::string as_markup(std::string_view text);

}  // namespace refract
