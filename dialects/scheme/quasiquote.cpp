// Quasiquotation, rewritten into calls of `cons` and `append`.
#include "dialects/scheme/forms.h"

namespace refract::scheme {
namespace {

bool is_marked(const Expander& expander, const Datum& datum, std::string_view mark) {
  return datum.is_proper_list() && datum.size() == 2 && expander.is_word(datum[0], mark);
}

Datum quoted(const Datum& datum) { return list_of({standard("quote"), datum}); }

Datum construct(const Expander& expander, const Datum& model, int depth) {
  check_nesting(model.position());
  if (model.kind() == Datum::Kind::vector) {
    const Datum items = list_of({}, model.items());
    return list_of({standard("list->vector"), construct(expander, items, depth)});
  }
  if (!model.is_list() || model.size() == 0) return quoted(model);

  const bool unquotes = is_marked(expander, model, "unquote");
  if (unquotes && depth == 1) return model[1];
  if (unquotes || is_marked(expander, model, "unquote-splicing") ||
      is_marked(expander, model, "quasiquote")) {
    const int inner = expander.is_word(model[0], "quasiquote") ? depth + 1 : depth - 1;
    if (inner == 0) syntax_error(model, "expected ,@ to be inside a list");
    return list_of({standard("cons"), quoted(model[0]), construct(expander, model.drop(1), inner)});
  }

  if (depth == 1 && is_marked(expander, model[0], "unquote-splicing")) {
    return list_of({standard("append"), model[0][1], construct(expander, model.drop(1), depth)});
  }
  return list_of({standard("cons"), construct(expander, model[0], depth),
                  construct(expander, model.drop(1), depth)});
}

}  // namespace

void add_quasiquote(Forms& forms) {
  forms.derived("quasiquote", [](Expander& expander, const Datum& form) {
    expect_parts(form, 1, 1, "DATUM");
    return construct(expander, form[1], 1);
  });
}

}  // namespace refract::scheme
