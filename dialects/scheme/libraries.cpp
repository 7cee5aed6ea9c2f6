// A library is a run of top-level forms whose defined names are private. Importing gives some of
// them a second name. The standard libraries are always there, whole.
#include "dialects/scheme/libraries.h"

#include <algorithm>

#include "dialects/shared/privacy.h"
#include "dialects/shared/shelf.h"
#include "runtime/printer.h"
#include "runtime/reader.h"

namespace refract::scheme {
namespace {

struct Import {
  Datum name;
  Datum original;
};
using Imports = std::vector<Import>;

bool is_headed(const Datum& form, std::string_view word) {
  return form.is_proper_list() && form.size() > 0 && form[0].is_symbol() &&
         form[0].as_symbol().name() == word;
}

bool is_standard_library(const Datum& name) {
  return is_headed(name, "scheme") || is_headed(name, "sicp");
}

/// A library's exports are kept as a macro, which lasts just as long as its definitions do.
Datum exports_form(const Datum& library) {
  return list_of({Datum::symbol("library " + written(library))});
}

Imports standard_exports(const Dialect& dialect) {
  Imports all;
  const auto add = [&](std::string_view name) {
    all.push_back({Datum::symbol(name), standard(name)});
  };
  for (const auto& entry : dialect.shelf->visible) add(entry.first);
  for (const auto& entry : dialect.forms->visible) add(entry.first.name());
  return all;
}

Imports exports_of(Expander& expander, const Datum& library) {
  if (is_standard_library(library)) return standard_exports(expander.dialect());
  const auto exports = expander.rewrite(exports_form(library));
  if (!exports) {
    syntax_error(library, "there is no library " + written(library) +
                              "; define it, or load its file, first");
  }
  Imports all;
  for (const Datum& pair : exports->items()) all.push_back({pair[0], pair[1]});
  return all;
}

Imports import_set(Expander& expander, const Datum& set) {
  check_nesting(set.position());
  if (expect_list(set, "a library's name").size() < 2 || !set[1].is_list()) {
    return exports_of(expander, set);
  }
  Imports all = import_set(expander, set[1]);
  const auto take = [&](const Datum& name) {
    const Datum plain = Datum::symbol(plain_name(expect_name(name, "an exported name")));
    const auto found = std::ranges::find(all, plain, &Import::name);
    if (found == all.end())
      syntax_error(name, written(set[1]) + " does not export " + written(name));
    Import taken = *found;
    all.erase(found);
    return taken;
  };

  Imports chosen;
  if (is_headed(set, "prefix")) {
    expect_parts(set, 2, 2, "LIBRARY PREFIX");
    const std::string prefix(expect_name(set[2], "a prefix").name());
    for (Import& each : all)
      each.name = Datum::symbol(prefix + std::string(each.name.as_symbol().name()));
  } else if (is_headed(set, "only") || is_headed(set, "except")) {
    for (const Datum& name : set.items().subspan(2)) chosen.push_back(take(name));
    return is_headed(set, "only") ? chosen : all;
  } else if (is_headed(set, "rename")) {
    for (const Datum& pair : set.items().subspan(2)) {
      if (!pair.is_proper_list() || pair.size() != 2)
        syntax_error(pair, "expected (NAME NEW-NAME)");
      chosen.push_back({Datum::symbol(expect_name(pair[1], "a new name")), take(pair[0]).original});
    }
  } else {
    syntax_error(set, "expected only, except, prefix or rename");
  }
  all.insert(all.end(), chosen.begin(), chosen.end());
  return all;
}

/// All that `(import ...)` asks for, but for the standard names that are there already.
Imports imports_of(Expander& expander, const Datum& form) {
  expect_parts(form, 1, SIZE_MAX, "LIBRARY...");
  Imports all;
  for (const Datum& set : form.items().subspan(1)) {
    if (is_standard_library(set)) continue;
    for (const Import& each : import_set(expander, set)) {
      if (each.original != standard(each.name.as_symbol().name())) all.push_back(each);
    }
  }
  return all;
}

/// A keyword is passed on at once; a variable needs a definition, which is added to `steps`.
void adopt(Expander& expander, const Datum& name, const Datum& original,
           std::vector<Datum>& steps) {
  if (name == original) return;
  if (expander.keyword_of(list_of({original})) == nullptr) {
    return steps.push_back(list_of({standard("define"), name, original}));
  }
  expander.define_macro(name.as_symbol(), [original](Expander&, const Datum& use) {
    return Datum::dotted({original}, use.drop(1), use.position());
  });
}

Datum import_form(Expander& expander, const Datum& form) {
  std::vector<Datum> steps;
  for (const Import& each : imports_of(expander, form))
    adopt(expander, each.name, each.original, steps);
  return list_of({standard("begin")}, steps);
}

void add_defined_names(Expander& expander, Datum form, PrivateNames& names) {
  check_nesting(form.position());
  while (auto next = expander.rewrite(form)) form = std::move(*next);
  const Keyword* keyword = expander.keyword_of(form);
  if (keyword == nullptr) return;
  if (keyword->splices) {
    for (const Datum& part : form.items().subspan(1)) add_defined_names(expander, part, names);
  } else if (keyword->defines != nullptr && form.size() > 1) {
    const Symbol variable = keyword->defines(form);
    names.add(variable ? variable
                       : expect_name(form[1].size() > 0 ? form[1][0] : form[1], "a keyword"));
  }
}

constexpr std::string_view features[] = {
    "r7rs", "refract", "ratios", "exact-closed", "exact-complex", "ieee-float", "full-unicode"};

Datum feature_list(Expander&, const Datum&) {
  std::vector<Datum> names;
  for (const std::string_view name : features) names.push_back(Datum::symbol(name));
  return list_of({standard("quote"), Datum::list(std::move(names))});
}

bool holds(Expander& expander, const Datum& requirement) {
  check_nesting(requirement.position());
  if (requirement.is_symbol())
    return std::ranges::count(features, requirement.as_symbol().name()) > 0;
  const auto part_holds = [&](const Datum& part) { return holds(expander, part); };
  if (is_headed(requirement, "and"))
    return std::ranges::all_of(requirement.items().subspan(1), part_holds);
  if (is_headed(requirement, "or"))
    return std::ranges::any_of(requirement.items().subspan(1), part_holds);
  if (is_headed(requirement, "not") && requirement.size() == 2) return !part_holds(requirement[1]);
  if (is_headed(requirement, "library") && requirement.size() == 2) {
    return is_standard_library(requirement[1]) ||
           expander.keyword_of(exports_form(requirement[1])) != nullptr;
  }
  syntax_error(requirement, "expected a feature, or and, or, not or library");
}

Datum cond_expand(Expander& expander, const Datum& form) {
  expect_parts(form, 1, SIZE_MAX, "(FEATURE FORM...)...");
  for (const Datum& clause : form.items().subspan(1)) {
    if (!clause.is_proper_list() || clause.size() == 0)
      syntax_error(clause, "expected (FEATURE FORM...)");
    if (expander.is_word(clause[0], "else") || holds(expander, clause[0]))
      return list_of({standard("begin")}, clause.items().subspan(1));
  }
  return list_of({standard("begin")});
}

Datum include(Expander& expander, const Datum& form) {
  constexpr std::size_t bytes_per_letter = 16;  // about what its data take
  expect_parts(form, 1, SIZE_MAX, "FILE...");
  Machine& machine = expander.machine();
  std::vector<Datum> files;
  for (const Datum& name : form.items().subspan(1)) {
    if (name.kind() != Datum::Kind::string)
      syntax_error(name, "expected a file's name, as a string");
    const Source& source = *machine.arena().make<Source>(
        load_source(find_file(form.position(), std::string(name.text()))));
    machine.heap().charge(source.text.size() * bytes_per_letter);
    files.push_back(list_of({standard("begin")}, read_all(source, machine.notation())));
  }
  return list_of({standard("begin")}, files);
}

struct Declarations {
  Imports imports;
  Imports exports;
  std::vector<Datum> body;

  void add(Expander& expander, const Datum& form) {
    check_nesting(form.position());
    if (is_headed(form, "import")) {
      std::ranges::copy(imports_of(expander, form), std::back_inserter(imports));
    } else if (is_headed(form, "export")) {
      for (const Datum& item : form.items().subspan(1)) add_export(item);
    } else if (is_headed(form, "cond-expand")) {
      const Datum chosen = cond_expand(expander, form);
      for (const Datum& part : chosen.items().subspan(1)) add(expander, part);
    } else if (is_headed(form, "begin") || is_headed(form, "include")) {
      body.push_back(is_headed(form, "begin") ? form : include(expander, form));
    } else {
      syntax_error(form, "expected import, export, begin, include or cond-expand");
    }
  }

  void add_export(const Datum& item) {
    const bool renames = is_headed(item, "rename") && item.size() == 3;
    const Datum& original = renames ? item[1] : item;
    expect_name(original, "a name to export");
    const Symbol name = expect_name(renames ? item[2] : item, "a name to export");
    exports.push_back({Datum::symbol(plain_name(name)), original});
  }
};

Datum define_library(Expander& expander, const Datum& form) {
  expect_parts(form, 1, SIZE_MAX, "(NAME...) DECLARATION...");
  expect_list(form[1], "a library's name");
  Declarations library;
  for (const Datum& declaration : form.items().subspan(2)) library.add(expander, declaration);

  PrivateNames names(expander);
  std::vector<Datum> steps;
  for (const Import& each : library.imports) {
    names.add(each.name.as_symbol());
    adopt(expander, names.apply(each.name), each.original, steps);
  }
  const Datum body = list_of({standard("begin")}, library.body);
  add_defined_names(expander, names.apply(body), names);
  steps.push_back(names.apply(body));

  std::vector<Datum> exports;
  for (const Import& each : library.exports)
    exports.push_back(list_of({each.name, names.apply(each.original)}));
  expander.define_macro(exports_form(form[1])[0].as_symbol(),
                        [all = Datum::list(exports)](Expander&, const Datum&) { return all; });
  return list_of({standard("begin")}, steps);
}

}  // namespace

void add_library_forms(Forms& forms) {
  forms.derived("define-library", define_library);
  forms.derived("import", import_form);
  forms.derived("include", include);
  forms.derived("cond-expand", cond_expand);
  forms.own[Symbol("%features")].derived = feature_list;
}

}  // namespace refract::scheme
