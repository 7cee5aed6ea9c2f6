// A dialect is a way to read, a set of special forms, a library and default policies.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "runtime/notation.h"

namespace refract {

/// The special forms and the scoping rules that an expander works from: see shared/forms.h.
struct Forms;
class Shelf;
struct Spelling;

struct Dialect {
  std::string name;
  std::string summary;
  std::vector<std::string> endings{};  // ".scm"
  std::string defaults;                // a variant word: "snapshot,loose,unbound=nil"
  Notation notation;
  Value nil = Value::empty_list();      // for `truth=false-or-nil` and `unbound=nil`
  bool echoes = false;                  // every top-level value is printed
  bool studies_misconceptions = false;  // so to vary an axis is to try those too
  std::shared_ptr<const Forms> forms;
  std::shared_ptr<const Shelf> shelf;        // the built-ins: see shared/shelf.h
  std::shared_ptr<const Spelling> spelling;  // null for Scheme's own: see shared/spelling.h
};

}  // namespace refract
