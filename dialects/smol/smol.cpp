#include "dialects/smol/smol.h"

#include <unordered_set>

#include "dialects/shared/borrowing.h"
#include "dialects/shared/spelling.h"

namespace refract {
namespace {

[[noreturn]] void defined_twice(Symbol name, const Datum& where) {
  syntax_error(where, std::string(name.name()) + " is defined twice in this block");
}

/// The name that the form defines, if it does.
Symbol defined_by(Expander& expander, const Datum& form) {
  const Keyword* keyword = expander.keyword_of(form);
  return keyword != nullptr && keyword->defines != nullptr ? keyword->defines(form) : Symbol();
}

/// A procedure's parameters and its definitions make one block.
void check_block(Expander& expander, const Datum& parameters, std::span<const Datum> body) {
  std::unordered_set<Symbol, SymbolHash> names;
  for (const Datum& parameter : expect_list(parameters, "a list of parameters")) {
    names.insert(expect_name(parameter, "a parameter's name"));
  }
  for (const Datum& form : body) {
    const Symbol name = defined_by(expander, form);
    if (name && !names.insert(name).second) defined_twice(name, form);
  }
}

const Expression* top_level(Expander& expander, const Datum& form) {
  Machine& machine = expander.machine();
  const Symbol name = defined_by(expander, form);
  if (name && global_cell(machine, name).value != library_cell(machine, name).value) {
    defined_twice(name, form);
  }
  return expander.expand(form);
}

const Expression* lambda(Expander& expander, const Datum& form) {
  expect_parts(form, 2, SIZE_MAX, "(PARAMETER...) BODY...");
  check_block(expander, form[1], form.items().subspan(2));
  return expander.lambda(form[1], form.items().subspan(2), form);
}

Symbol variable_name(const Datum& form) {
  expect_parts(form, 2, 2, "NAME VALUE");
  return expect_name(form[1], "a name to define");
}

const Expression* defvar(Expander& expander, const Datum& form) {
  variable_name(form);
  return scheme_keyword("define").special(expander, form);
}

Symbol function_name(const Datum& form) {
  expect_parts(form, 2, SIZE_MAX, "(NAME PARAMETER...) BODY...");
  const auto heading = expect_list(form[1], "(NAME PARAMETER...)");
  return expect_name(heading.empty() ? form[1] : heading[0], "a name to define");
}

const Expression* deffun(Expander& expander, const Datum& form) {
  function_name(form);
  check_block(expander, form[1].drop(1), form.items().subspan(2));
  return scheme_keyword("define").special(expander, form);
}

Forms forms() {
  Forms forms =
      borrow_forms({"quote", "if", "cond", "and", "or", "begin", "set!", "let", "let*", "letrec"});
  forms.special("lambda", lambda);
  forms.add("defvar", {.special = defvar, .defines = variable_name});
  forms.add("deffun", {.special = deffun, .defines = function_name});
  forms.top_level = top_level;
  return forms;
}

Shelf shelf() {
  Shelf shelf = borrow_shelf({"+", "-", "*", "/", "=", "<", ">", "<=", ">=", "zero?", "not", "eq?",
                              "equal?", "true", "false", "error"},
                             "dialects/smol/prelude.scm");
  offer(shelf, "mvec", "vector");
  offer(shelf, "vec-ref", "vector-ref");
  offer(shelf, "vec-set!", "vector-set!");
  offer(shelf, "vec-len", "vector-length");
  offer_own(shelf, {"mpair", "left", "right", "set-left!", "set-right!"});
  return shelf;
}

Spelling spelling() {
  Spelling spelling{.define_procedure = Symbol("deffun")};
  spelling.say({{"define", "defvar"},
                {"vector", "mvec"},
                {"vector-ref", "vec-ref"},
                {"vector-set!", "vec-set!"},
                {"vector-length", "vec-len"},
                {"cons", "mpair"},
                {"car", "left"},
                {"cdr", "right"},
                {"set-car!", "set-left!"},
                {"set-cdr!", "set-right!"}});
  return spelling;
}

}  // namespace

Dialect smol_dialect() {
  return {.name = "smol",
          .summary = "the teaching language of Lu and Krishnamurthi",
          .endings = {".smol"},
          .defaults = "",
          .notation = {},
          .echoes = true,
          .forms = std::make_shared<Forms>(forms()),
          .shelf = std::make_shared<Shelf>(shelf()),
          .spelling = std::make_shared<Spelling>(spelling())};
}

}  // namespace refract
