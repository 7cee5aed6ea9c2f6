#include "dialects/scheme/scheme.h"

#include "dialects/embedded.h"
#include "dialects/scheme/forms.h"
#include "dialects/scheme/libraries.h"
#include "dialects/shared/builtins/tables.h"

namespace refract {

const std::shared_ptr<const Forms>& scheme_forms() {
  static const std::shared_ptr<const Forms> shared = [] {
    auto forms = std::make_shared<Forms>();
    scheme::add_special_forms(*forms);
    scheme::add_binding_forms(*forms);
    scheme::add_conditional_forms(*forms);
    scheme::add_quasiquote(*forms);
    scheme::add_macro_forms(*forms);
    scheme::add_library_forms(*forms);
    scheme::add_feature_forms(*forms);
    scheme::add_module_forms(*forms);
    return forms;
  }();
  return shared;
}

const std::shared_ptr<const Shelf>& scheme_shelf() {
  static const std::shared_ptr<const Shelf> shared = [] {
    auto shelf = std::make_shared<Shelf>();
    for (const builtins::Table table : builtins::all_tables()) shelf->add(table);
    shelf->add(scheme::control_primitives());
    shelf->add(scheme::load_primitives());
    shelf->add(scheme::promise_primitives());
    for (const char* topic : {"lists", "tables", "sequences", "streams", "control", "syntax",
                              "numbers", "system", "book", "mit"}) {
      shelf->add_prelude(embedded_file(std::string("dialects/scheme/prelude/") + topic + ".scm"));
    }
    shelf->add_constant("%default", Value::default_object());
    return shelf;
  }();
  return shared;
}

Dialect scheme_dialect() {
  return {.name = "scheme",
          .summary = "the Scheme of SICP and R7RS-small, with MIT Scheme's common names",
          .defaults = {},
          .notation = {},
          .forms = scheme_forms(),
          .shelf = scheme_shelf(),
          .spelling = {}};
}

Dialect sicp_dialect() {
  Dialect dialect = scheme_dialect();
  dialect.name = "sicp";
  dialect.summary = "Scheme as #lang sicp has it: every top-level value is printed";
  dialect.defaults = "amb";
  dialect.echoes = true;
  auto shelf = std::make_shared<Shelf>(*dialect.shelf);
  shelf->add_alias("runtime", "%runtime-in-microseconds");
  shelf->own["runtime"] = dialect.shelf->own.at("runtime");
  dialect.shelf = shelf;
  return dialect;
}

}  // namespace refract
