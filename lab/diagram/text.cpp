// A diagram's frames as text, for the prompt.
#include <fmt/core.h>

#include "lab/diagram/diagram.h"

namespace refract {

std::string to_text(const Diagram& diagram) {
  std::string text;
  for (const Diagram::Table& frame : diagram.frames) {
    text += frame.name;
    if (!frame.caption.empty()) text += fmt::format(" ({})", frame.caption);
    if (frame.parent) text += ", which extends " + diagram.frames[*frame.parent].name;
    text += frame.bindings.empty() ? ": empty\n" : ":\n";
    for (const auto& [name, content] : frame.bindings) {
      text += fmt::format("  {} = {}", name, content.text);
      const auto home =
          content.object ? diagram.objects[*content.object].environment : std::nullopt;
      if (home.value_or(0) != 0) text += ", in " + diagram.frames[*home].name;
      text += '\n';
    }
  }
  return text;
}

}  // namespace refract
