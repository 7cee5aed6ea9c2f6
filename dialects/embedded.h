// The text files under dialects/ and lab/ (preludes, laws, page assets), which the build puts into
// the library so that nothing has to be found at run time.
#pragma once

#include <span>
#include <string_view>

namespace refract {

struct EmbeddedFile {
  std::string_view path;  // from the project's root: "dialects/scheme/prelude/lists.scm"
  std::string_view text;
};

/// In the order of their paths.
std::span<const EmbeddedFile> embedded_files();

/// Throws std::out_of_range if there is no such file.
std::string_view embedded_file(std::string_view path);

}  // namespace refract
