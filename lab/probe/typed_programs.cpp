#include "lab/probe/typed_programs.h"

#include <algorithm>
#include <cctype>
#include <map>

#include "lab/search/grammar.h"
#include "runtime/reader.h"

namespace refract {
namespace {

Datum name(char letter) { return Datum::symbol(std::string_view(&letter, 1)); }

Datum form(std::string_view head, std::vector<Datum> parts) {
  parts.insert(parts.begin(), Datum::symbol(head));
  return Datum::list(std::move(parts));
}

Datum names(std::string_view letters) {
  std::vector<Datum> all(letters.size());
  std::ranges::transform(letters, all.begin(), name);
  return Datum::list(std::move(all));
}

std::string_view head_of(const Datum& datum) {
  return datum.is_list() && datum.size() > 0 && datum[0].is_symbol() ? datum[0].as_symbol().name()
                                                                     : "";
}

bool is_variable(const Datum& datum) {
  return datum.is_symbol() && datum.as_symbol().name().size() == 1 &&
         std::isalpha(datum.as_symbol().name()[0]) != 0;
}

char type_of_name(char letter) {
  if (letter == 'y' || letter == 'z') return 'x';
  return letter == 'g' ? 'f' : letter;
}

bool is_procedure(char type) { return std::string_view("pfhkm").find(type) != std::string::npos; }
char result_of(char procedure) { return procedure == 'm' ? 'f' : 'x'; }

char type_of(const Datum& term) {
  if (term.is_symbol()) return type_of_name(term.as_symbol().name()[0]);
  if (!term.is_list()) return 'x';
  const std::string_view head = head_of(term);
  const Datum& last = term.items().back();
  if (head == "if" || head == "let" || head == "begin" || head == "and" || head == "or") {
    return type_of(last);
  }
  if (head == "set!" || head == "display" || head == "define") return 's';
  if (head == "=" || head == "<" || head == "not" || head.ends_with('?')) return 'b';
  if (head == "quote" || head == "cons" || head == "cdr" || head == "list") return 'l';
  if (head == "lambda") {
    if (term[1].size() != 1) return term[1].size() == 0 ? 'p' : 'h';
    if (type_of(term[1][0]) == 'f') return 'k';
    return type_of(last) == 'f' ? 'm' : 'f';
  }
  return result_of(type_of(term[0]));
}

/// Where the expressions of a form begin, not counting those that `let` binds.
std::size_t first_expression(const Datum& term) {
  const std::string_view head = head_of(term);
  if (head == "quote" || head == "lambda" || head == "let" || head == "define" || head == "set!") {
    return 2;
  }
  return head.empty() || is_variable(term[0]) ? 0 : 1;
}

std::vector<Datum> subexpressions(const Datum& term) {
  if (!term.is_list()) return {};
  const auto rest = term.items().subspan(first_expression(term));
  std::vector<Datum> parts(rest.begin(), rest.end());
  if (head_of(term) == "let") {
    for (const Datum& binding : term[1].items()) parts.push_back(binding[1]);
  }
  return parts;
}

Datum replacing(const Datum& list, std::size_t index, Datum item) {
  std::vector<Datum> items(list.items().begin(), list.items().end());
  items[index] = std::move(item);
  return Datum::list(std::move(items));
}

Datum omitting(const Datum& list, std::size_t index) {
  std::vector<Datum> items(list.items().begin(), list.items().end());
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
  return Datum::list(std::move(items));
}

void add_descendants(const Datum& term, char type, std::vector<Datum>& found) {
  for (const Datum& part : subexpressions(term)) {
    if (type_of(part) == type && head_of(part) != "define") found.push_back(part);
    add_descendants(part, type, found);
  }
}

std::vector<Datum> smaller_terms(const Datum& term) {
  if (is_variable(term) && type_of(term) == 'x') return {Datum::integer(0), Datum::integer(1)};
  if (!term.is_list()) return {};
  const std::string_view head = head_of(term);
  std::vector<Datum> smaller;
  if (type_of(term) == 'x') {
    smaller = {Datum::integer(0), Datum::integer(1), name('x'), name('y'), name('z')};
  }
  if (head != "define") add_descendants(term, type_of(term), smaller);

  const bool is_sequence = head == "begin" || head == "lambda" || head == "let" || head == "define";
  for (std::size_t i = first_expression(term); i < term.size(); ++i) {
    if (is_sequence && i + 1 < term.size()) smaller.push_back(omitting(term, i));
    for (Datum& part : smaller_terms(term[i]))
      smaller.push_back(replacing(term, i, std::move(part)));
  }
  for (std::size_t i = 0; head == "let" && i < term[1].size(); ++i) {
    const Datum& binding = term[1][i];
    if (term[1].size() > 1) smaller.push_back(replacing(term, 1, omitting(term[1], i)));
    for (Datum& value : smaller_terms(binding[1])) {
      smaller.push_back(
          replacing(term, 1, replacing(term[1], i, replacing(binding, 1, std::move(value)))));
    }
  }
  return smaller;
}

/// Shrinking lessens this. A variable outweighs a constant, which frees its binding to go.
std::pair<std::size_t, std::size_t> weight_of(const Question& question) {
  std::vector<Datum> numbers;
  add_descendants(form("begin", question), 'x', numbers);
  return {node_count(question), std::ranges::count_if(numbers, is_variable)};
}

bool fixes_operators(const Datum& term) {
  if (!term.is_list()) return true;
  if (head_of(term) == "set!" && is_procedure(type_of(term[1]))) return false;
  if (term[0].is_list() && head_of(term[0]) != "lambda") return false;
  return std::ranges::all_of(subexpressions(term), fixes_operators);
}

}  // namespace

bool has_fixed_operators(const Question& question) {
  return std::ranges::all_of(question, fixes_operators);
}

Question TypedPrograms::next() { return body('x', "", 2 + static_cast<int>(below(2)), below(4)); }

char TypedPrograms::visible(Type type, const Scope& scope) {
  Scope fitting;
  for (const char letter : scope) {
    if (type_of_name(letter) == type) fitting += letter;
  }
  return fitting.empty() ? '\0' : one_of(fitting);
}

std::string TypedPrograms::parameters(Type procedure) {
  if (procedure == 'p') return "";
  if (procedure == 'h') return below(2) == 0 ? "xy" : "yx";
  return {one_of(procedure == 'k' ? "fg" : "xxyz")};
}

Datum TypedPrograms::expression(Type type, const Scope& scope, int depth) {
  if (type == 's') return statement(scope, depth);
  if (depth <= 0 || below(is_procedure(type) ? 2 : 6) == 0) return leaf(type, scope);
  const auto part = [&](Type wanted) { return expression(wanted, scope, depth - 1); };
  switch (below(9)) {
    case 0: return form("if", {test(scope, depth - 1), part(type), part(type)});
    case 1:
    case 2: return let(type, scope, depth);
    case 3: return form("begin", {part('s'), part(type)});
    default: break;
  }
  if (type == 'x') return number(scope, depth);
  if (type == 'f' && below(2) == 0) return call('m', scope, depth);
  if (type != 'l') return lambda(type, scope, depth);
  if (below(3) == 0) return form("cdr", {form("list", {part('x'), part('x')})});
  return form("cons", {part('x'), part('l')});
}

/// Compilers evaluate arguments in different orders, so no call may draw lots in two of them.
Datum TypedPrograms::either_form(std::string_view head, std::string_view other,
                                 std::vector<Datum> parts) {
  return form(below(2) == 0 ? head : other, std::move(parts));
}

Datum TypedPrograms::leaf(Type type, const Scope& scope) {
  if (const char letter = visible(type, scope); letter != 0 && below(5) != 0) return name(letter);
  if (type == 'x') return Datum::integer(static_cast<std::int64_t>(below(5)));
  if (type == 'l') return read_datum(below(2) == 0 ? "(quote ())" : "(quote (1 2))");
  return lambda(type, scope, 1);
}

Datum TypedPrograms::number(const Scope& scope, int depth) {
  const auto part = [&](Type wanted) { return expression(wanted, scope, depth - 1); };
  switch (below(12)) {
    case 0:
    case 1: return form("+", {part('x'), part('x')});
    case 2: return form("-", {part('x'), part('x')});
    case 3:  // by a constant, which keeps numbers small
      return form("*", {part('x'), Datum::integer(2)});
    case 4: return form("car", {form("cons", {part('x'), part('l')})});
    case 5:
      return below(2) == 0
                 ? form("or", {form("and", {test(scope, depth - 1), part('x')}), part('x')})
                 : either_form("or", "and", {part('x'), part('x')});
    default: break;
  }
  const Type known = scope.empty() ? 'x' : type_of_name(one_of(scope));
  return call(is_procedure(known) && known != 'm' ? known : one_of("pfffhk"), scope, depth);
}

Datum TypedPrograms::test(const Scope& scope, int depth) {
  const auto part = [&](Type wanted) { return expression(wanted, scope, depth - 1); };
  switch (below(depth > 0 ? 8 : 5)) {
    case 0: return part('x');
    case 1: return part('l');
    case 2: return either_form("null?", "pair?", {part('l')});
    case 3: return form("=", {part('x'), part('x')});
    case 4: return form("<", {part('x'), part('x')});
    case 5: return form("not", {test(scope, depth - 1)});
    default:  // The last part is a boolean, so that the whole is never taken for a number.
      return either_form("and", "or", {test(scope, depth - 1), form("<", {part('x'), part('x')})});
  }
}

Datum TypedPrograms::statement(const Scope& scope, int depth) {
  const Type type = one_of("xxxxxf");
  if (const char letter = visible(type, scope); letter != 0 && below(3) != 0) {
    return form("set!", {name(letter), expression(type, scope, depth - 1)});
  }
  return form("display", {expression('x', scope, depth - 1)});
}

Datum TypedPrograms::call(Type procedure, const Scope& scope, int depth) {
  std::vector<Datum> parts{expression(procedure, scope, depth - 1)};
  for (const char letter : parameters(procedure)) {
    parts.push_back(expression(type_of_name(letter), scope, depth - 1));
  }
  return Datum::list(std::move(parts));
}

Datum TypedPrograms::lambda(Type type, const Scope& scope, int depth) {
  const std::string bound = parameters(type);
  auto parts = body(result_of(type), scope + bound, depth - 1, depth > 1 && below(4) == 0 ? 1 : 0);
  parts.insert(parts.begin(), names(bound));
  return form("lambda", std::move(parts));
}

Datum TypedPrograms::let(Type type, const Scope& scope, int depth) {
  std::string bound{one_of("xxyzfpl")};
  if (const char other = one_of("xy"); below(2) == 0 && other != bound[0]) bound += other;
  std::vector<Datum> bindings;
  for (const char letter : bound) {
    bindings.push_back(
        Datum::list({name(letter), expression(type_of_name(letter), scope, depth - 1)}));
  }
  auto parts = body(type, scope + bound, depth - 1, below(6) == 0 ? 1 : 0);
  parts.insert(parts.begin(), Datum::list(std::move(bindings)));
  return form("let", std::move(parts));
}

Datum TypedPrograms::definition(char letter, const Scope& scope, int depth) {
  const Type type = type_of_name(letter);
  if (!is_procedure(type) || below(4) == 0) {
    return form("define", {name(letter), expression(type, scope, depth - 1)});
  }
  const Datum procedure = lambda(type, scope, depth);
  return replacing(replacing(procedure, 0, Datum::symbol("define")), 1,
                   Datum::dotted({name(letter)}, procedure[1]));
}

std::vector<Datum> TypedPrograms::body(Type type, Scope scope, int depth, std::size_t definitions) {
  std::vector<Datum> forms;
  std::string defined;
  for (std::size_t i = 0; i < definitions; ++i) {
    const char letter = one_of(i == 0 ? "xxyf" : "xyzffgphkml");
    if (defined.find(letter) != std::string::npos) continue;
    std::erase(scope,
               letter);  // Schemes disagree on a name that is read while it is being defined.
    forms.push_back(definition(letter, scope, depth));
    scope += letter;
    defined += letter;
  }
  if (below(4) == 0) forms.push_back(statement(scope, depth));
  forms.push_back(expression(type, scope, depth));
  // What came before shows only if a variable is read afterwards.
  if (const char letter = visible('x', defined); letter != 0 && type == 'x' && below(2) == 0) {
    forms.back() = form("+", {forms.back(), name(letter)});
  }
  return forms;
}

std::vector<Question> smaller_questions(const Question& question) {
  std::vector<Question> candidates;
  const Datum whole = form("begin", question);
  for (const Datum& term : smaller_terms(whole)) {
    const auto forms = head_of(term) == "begin" ? term.items().subspan(1) : std::span(&term, 1);
    candidates.emplace_back(forms.begin(), forms.end());
  }
  // What matters may lie in a procedure's body, and need only the definitions before it.
  for (auto each = question.begin(); each != question.end(); ++each) {
    std::vector<Datum> numbers;
    add_descendants(*each, 'x', numbers);
    for (const Datum& number : numbers) {
      candidates.emplace_back(question.begin(), each).push_back(number);
    }
  }

  std::map<std::pair<std::size_t, std::size_t>, std::vector<Question>> by_weight;
  for (Question& each : candidates) {
    std::vector<Question>& same = by_weight[weight_of(each)];
    if (std::ranges::find(same, each) == same.end()) same.push_back(std::move(each));
  }
  by_weight.erase(by_weight.lower_bound(weight_of(question)), by_weight.end());
  std::vector<Question> smaller;
  for (auto& [weight, same] : by_weight) std::ranges::move(same, std::back_inserter(smaller));
  return smaller;
}

Question with_suffix(const Question& question, std::string_view suffix) {
  Question renamed = question;
  for (Datum& part : renamed) {
    if (is_variable(part)) {
      part = Datum::symbol(std::string(part.as_symbol().name()).append(suffix));
    } else if (part.is_list()) {
      part = Datum::list(with_suffix({part.items().begin(), part.items().end()}, suffix));
    }
  }
  return renamed;
}

}  // namespace refract
