# A script: writes to OUTPUT the C++ that holds the files ASSETS, which are named from ROOT.
set(entries "")
list(LENGTH ASSETS count)
foreach(asset IN LISTS ASSETS)
  file(READ ${ROOT}/${asset} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "      {\"${asset}\", \"${bytes}\"sv},\n")
endforeach()

file(WRITE ${OUTPUT} "#include <array>

#include \"dialects/embedded.h\"

std::span<const refract::EmbeddedFile> refract::embedded_files() {
  using namespace std::string_view_literals;
  static constexpr std::array<EmbeddedFile, ${count}> files{{
${entries}  }};
  return files;
}
")
