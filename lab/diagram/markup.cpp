#include "lab/diagram/markup.h"

#include "runtime/text.h"

namespace refract {

std::string as_markup(std::string_view text) {
  std::string markup;
  for (const char32_t character : from_utf8(text)) {
    if (std::u32string_view(U"<>&\"'").find(character) != std::u32string_view::npos) {
      markup += "&#" + std::to_string(character) + ';';
    } else {
      append_utf8(markup, character == ' ' || is_graphic(character) ? character : U'\uFFFD');
    }
  }
  return markup;
}

}  // namespace refract
