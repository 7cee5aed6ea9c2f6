#include "dialects/lecture/lecture.h"

#include "dialects/shared/borrowing.h"
#include "dialects/shared/spelling.h"

namespace refract {
namespace {

Forms forms() {
  Forms forms = borrow_forms({"quote", "lambda", "define"});
  forms.special("cond", primitive_cond);
  return forms;
}

Shelf shelf() {
  Shelf shelf = borrow_shelf({"+",     "-",       "*",       "/",       "=",     "<",      ">",
                              "<=",    ">=",      "eq?",     "equal?",  "not",   "false?", "true",
                              "false", "number?", "symbol?", "pair?",   "null?", "cons",   "list",
                              "car",   "cdr",     "display", "newline", "error"},
                             "dialects/lecture/prelude.scm");
  offer_own(shelf, {"primitive?", "apply-primop"});
  offer_accessors(shelf);
  return shelf;
}

}  // namespace

Dialect lecture_dialect() {
  return {.name = "lecture",
          .summary = "the language on the blackboard of SICP's lecture 7A",
          .defaults = "sequential",
          .notation = {},
          .forms = std::make_shared<Forms>(forms()),
          .shelf = std::make_shared<Shelf>(shelf()),
          .spelling = std::make_shared<Spelling>()};
}

}  // namespace refract
