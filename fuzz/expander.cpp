// Any text, in any dialect, is expanded or refused. Nothing but macros is run.
#include "dialects/shared/expander.h"

#include "dialects/registry.h"
#include "fuzz/target.h"
#include "lab/interpreter.h"
#include "runtime/reader.h"

namespace refract::fuzz {

void exercise(std::string_view bytes) {
  static const auto dialects = all_dialects();
  const Source source = decode_source("input", bytes);
  for (const auto& dialect : dialects) {
    Interpreter interpreter(Variant(dialect->name), {.memory = memory});
    interpreter.machine().set_fuel(fuel);
    for (const Datum& form : read_all(source, dialect->notation)) {
      try {
        Expander::of(interpreter.machine()).expand_top_level(form);
      } catch (const Error&) {
        continue;
      }
    }
  }
}

}  // namespace refract::fuzz
