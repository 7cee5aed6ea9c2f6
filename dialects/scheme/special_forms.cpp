// The forms that are, near enough, the core's own.
#include <algorithm>

#include "dialects/scheme/forms.h"

namespace refract::scheme {
namespace {

const Expression* unspecified(Expander& expander) { return expander.sequence({}, {}); }

const Expression* quotation(Expander& expander, const Datum& form) {
  expect_parts(form, 1, 1, "DATUM");
  return expander.make(expander.constant(form[1])->form, form);
}

const Expression* conditional(Expander& expander, const Datum& form) {
  expect_parts(form, 2, 3, "TEST CONSEQUENT [ALTERNATIVE]");
  return expander.make(If{expander.expand(form[1]), expander.expand(form[2]),
                          form.size() == 4 ? expander.expand(form[3]) : unspecified(expander)},
                       form);
}

const Expression* disjunction(Expander& expander, const Datum& form) {
  expect_parts(form, 0, SIZE_MAX, "TEST...");
  if (form.size() == 1) return expander.constant(Datum::atom(Value::boolean(false)));
  std::vector<const Expression*> tests;
  for (const Datum& test : form.items().subspan(1)) tests.push_back(expander.expand(test));
  const Expression* rest = tests.back();
  for (std::size_t i = tests.size() - 1; i-- > 0;) rest = expander.make(Or{tests[i], rest}, form);
  return rest;
}

/// MIT's `(a #!rest b)` is `(a . b)`.
Datum with_dotted_rest(const Datum& parameters) {
  static const Symbol rest_marker("#!rest");
  if (!parameters.is_list()) return parameters;
  const auto names = parameters.items();
  const auto marker = std::ranges::find_if(names, [](auto& each) { return each.is(rest_marker); });
  if (marker == names.end()) return parameters;
  if (names.end() - marker != 2 || parameters.tail() != nullptr || !names.back().is_symbol()) {
    syntax_error(*marker, "expected one name after #!rest");
  }
  return Datum::dotted({names.begin(), marker}, names.back());
}

/// MIT's `(a #!optional b)` is a rest parameter, taken apart at the head of the body.
const Expression* procedure(Expander& expander, const Datum& written, const Datum& form,
                            Symbol name, bool sees_itself) {
  const Datum parameters = with_dotted_rest(written);
  const auto body = form.items().subspan(2);
  const auto names = parameters.is_list() ? parameters.items() : std::span<const Datum>();
  static const Symbol optional_marker("#!optional");
  const auto marker =
      std::ranges::find_if(names, [](auto& each) { return each.is(optional_marker); });
  if (marker == names.end()) return expander.lambda(parameters, body, form, name, sees_itself);

  const Datum given = expander.fresh("optional");
  std::vector<Datum> steps;
  std::int64_t index = 0;
  for (auto optional = marker + 1; optional != names.end(); ++optional) {
    steps.push_back(list_of({standard("define"), *optional,
                             list_of({standard("%optional"), given, Datum::integer(index++)})}));
  }
  const Datum others = list_of({standard("%after"), given, Datum::integer(index)});
  if (const Datum* rest = parameters.tail()) {
    steps.push_back(list_of({standard("define"), *rest, others}));
  } else {
    steps.push_back(list_of({standard("%expect-no-more"), others}));
  }
  steps.insert(steps.end(), body.begin(), body.end());
  return expander.lambda(Datum::dotted({names.begin(), marker}, given), steps, form, name,
                         sees_itself);
}

const Expression* lambda(Expander& expander, const Datum& form) {
  expect_parts(form, 2, SIZE_MAX, "(PARAMETER...) BODY...");
  return procedure(expander, form[1], form, {}, false);
}

bool is_heading(const Datum& datum) { return datum.is_list() && datum.size() > 0; }

const Expression* named_lambda(Expander& expander, const Datum& form) {
  expect_parts(form, 2, SIZE_MAX, "(NAME PARAMETER...) BODY...");
  if (!is_heading(form[1])) syntax_error(form[1], "expected (NAME PARAMETER...)");
  return procedure(expander, form[1].drop(1), form, expect_name(form[1][0], "a name"), false);
}

Symbol defined_name(const Datum& form) {
  expect_parts(form, 1, SIZE_MAX, "NAME VALUE");
  const Datum* target = &form[1];
  while (is_heading(*target)) target = &(*target)[0];
  return expect_name(*target, "a name to define");
}

const Expression* definition(Expander& expander, const Datum& form) {
  const Symbol name = expander.declare(defined_name(form));
  if (!is_heading(form[1])) {
    expect_parts(form, 1, 2, "NAME VALUE");
    const Expression* value = form.size() == 3 ? expander.expand(form[2]) : unspecified(expander);
    if (const auto* anonymous = value->as<Lambda>(); anonymous != nullptr && !anonymous->name) {
      Lambda named = *anonymous;
      named.name = name;
      value = expander.make(named, form[2]);
    }
    return expander.make(Define{name, value}, form);
  }
  expect_parts(form, 2, SIZE_MAX, "(NAME PARAMETER...) BODY...");
  if (is_heading(form[1][0])) {  // curried: (define ((f a) b) ...)
    const Datum inner = list_of({standard("lambda"), form[1].drop(1)}, form.items().subspan(2));
    return expander.expand(list_of({standard("define"), form[1][0], inner}).at(form.position()));
  }
  return expander.make(Define{name, procedure(expander, form[1].drop(1), form, name, true)}, form);
}

const Expression* dynamic_definition(Expander& expander, const Datum& form) {
  expect_parts(form, 2, 2, "NAME VALUE");
  if (expander.rib() != nullptr) syntax_error(form, "define-dynamic belongs at the top level");
  expander.declare_dynamic(expect_name(form[1], "a name to define"));
  return definition(expander, form);
}

const Expression* assignment(Expander& expander, const Datum& form) {
  expect_parts(form, 2, 2, "NAME VALUE");
  return expander.make(Assign{expander.assignable(form[1]), expander.expand(form[2])}, form);
}

const Expression* sequence(Expander& expander, const Datum& form) {
  expect_parts(form, 0, SIZE_MAX, "FORM...");
  return expander.sequence(form.items().subspan(1), form);
}

const Expression* delay(Expander& expander, const Datum& form) {
  expect_parts(form, 1, 1, "EXPRESSION");
  return expander.make(Delay{expander.expand(form[1])}, form);
}

Datum cons_stream_to_cons(Expander&, const Datum& form) {
  expect_parts(form, 2, 2, "HEAD TAIL");
  return list_of({standard("cons"), form[1], list_of({standard("delay"), form[2]})});
}

}  // namespace

void add_special_forms(Forms& forms) {
  forms.special("quote", quotation);
  forms.special("if", conditional);
  forms.special("or", disjunction);
  forms.special("lambda", lambda);
  forms.special("named-lambda", named_lambda);
  forms.add("define", {.special = definition, .defines = defined_name});
  forms.special("define-dynamic", dynamic_definition);
  forms.special("set!", assignment);
  forms.add("begin", {.special = sequence, .splices = true});
  forms.special("delay", delay);
  forms.derived("cons-stream", cons_stream_to_cons);
}

}  // namespace refract::scheme
