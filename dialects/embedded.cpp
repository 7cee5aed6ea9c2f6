#include "dialects/embedded.h"

#include <stdexcept>
#include <string>

namespace refract {

std::string_view embedded_file(std::string_view path) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == path) return file.text;
  }
  throw std::out_of_range("no embedded file " + std::string(path));
}

}  // namespace refract
