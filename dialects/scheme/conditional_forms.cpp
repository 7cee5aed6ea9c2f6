// `cond`, `case`, `and`, `when` and `unless`, all rewritten into `if`.
#include "dialects/scheme/forms.h"

namespace refract::scheme {
namespace {

Datum one_form(std::span<const Datum> forms) {
  return forms.size() == 1 ? forms[0] : list_of({standard("begin")}, forms);
}

/// Binds a temporary to a value that is computed once, whatever the strategy.
Datum with_value(const Datum& name, const Datum& value, const Datum& body) {
  const Datum parameter = list_of({name, Datum::symbol("strict")});
  return list_of({list_of({standard("lambda"), list_of({parameter}), body}), value});
}

bool is_arrow(const Expander& expander, const Datum& clause) {
  return clause.size() == 3 && expander.is_word(clause[1], "=>");
}

Datum cond_to_if(Expander& expander, const Datum& form) {
  expect_parts(form, 0, SIZE_MAX, "(TEST FORM...)...");
  std::optional<Datum> rest;
  const auto choice = [&](std::initializer_list<Datum> parts) {
    return list_of(parts, rest ? std::span(&*rest, 1) : std::span<const Datum>());
  };
  for (std::size_t i = form.size(); --i > 0;) {
    const Datum& clause = form[i];
    if (!clause.is_proper_list() || clause.size() == 0) {
      syntax_error(clause, "expected a clause: (TEST FORM...)");
    }
    const auto body = clause.items().subspan(1);
    if (expander.is_word(clause[0], "else")) {
      if (rest) syntax_error(clause, "expected the else clause to come last");
      rest = one_form(body);
    } else if (body.empty()) {
      rest = choice({standard("or"), clause[0]});
    } else if (is_arrow(expander, clause)) {
      const Datum value = expander.fresh("value");
      rest = with_value(value, clause[0],
                        choice({standard("if"), value, list_of({clause[2], value})}));
    } else {
      rest = choice({standard("if"), clause[0], one_form(body)});
    }
  }
  return rest.value_or(one_form({}));
}

Datum case_to_cond(Expander& expander, const Datum& form) {
  expect_parts(form, 1, SIZE_MAX, "KEY ((DATUM...) FORM...)...");
  const Datum key = expander.fresh("key");
  std::vector<Datum> clauses;
  for (const Datum& clause : form.items().subspan(2)) {
    if (!clause.is_proper_list() || clause.size() < 2) {
      syntax_error(clause, "expected a clause: ((DATUM...) FORM...)");
    }
    Datum test = standard("else");
    if (!expander.is_word(clause[0], "else")) {
      std::vector<Datum> tests;
      for (const Datum& datum : expect_list(clause[0], "a list of data")) {
        tests.push_back(list_of({standard("eqv?"), key, list_of({standard("quote"), datum})}));
      }
      test = list_of({standard("or")}, tests);
    }
    clauses.push_back(is_arrow(expander, clause) ? list_of({test, list_of({clause[2], key})})
                                                 : list_of({test}, clause.items().subspan(1)));
  }
  return with_value(key, form[1], list_of({standard("cond")}, clauses));
}

Datum and_to_if(Expander&, const Datum& form) {
  expect_parts(form, 0, SIZE_MAX, "TEST...");
  if (form.size() == 1) return Datum::atom(Value::boolean(true));
  Datum rest = form.items().back();
  for (std::size_t i = form.size() - 1; --i > 0;) {
    rest = list_of({standard("if"), form[i], rest, Datum::atom(Value::boolean(false))});
  }
  return rest;
}

Datum when_to_if(Expander&, const Datum& form) {
  expect_parts(form, 1, SIZE_MAX, "TEST FORM...");
  return list_of({standard("if"), form[1], one_form(form.items().subspan(2))});
}

Datum unless_to_if(Expander&, const Datum& form) {
  expect_parts(form, 1, SIZE_MAX, "TEST FORM...");
  return list_of({standard("if"), form[1], one_form({}), one_form(form.items().subspan(2))});
}

}  // namespace

void add_conditional_forms(Forms& forms) {
  forms.derived("cond", cond_to_if);
  forms.derived("case", case_to_cond);
  forms.derived("and", and_to_if);
  forms.derived("when", when_to_if);
  forms.derived("unless", unless_to_if);
}

}  // namespace refract::scheme
