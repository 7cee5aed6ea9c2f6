#include "lab/search/reduce.h"

namespace refract {
namespace {

using Accept = std::function<bool(const Datum&)>;

bool end_alike(const Outcome& one, const Outcome& other) {
  if (one.failure() && other.failure()) return one.failure()->kind == other.failure()->kind;
  return one.answer() && other.answer() && one.answer()->kind == other.answer()->kind;
}

/// The list with one item replaced, or else left out.
Datum edited(const Datum& list, std::size_t index, const Datum* item) {
  std::vector<Datum> items(list.items().begin(), list.items().end());
  if (item) {
    items[index] = *item;
  } else {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
  }
  return list.is_bracketed() ? Datum::bracketed(std::move(items)) : Datum::list(std::move(items));
}

/// Offers ever finer simplifications of a list's items, until one is accepted.
bool simplify(const Datum& list, const Accept& accept) {
  check_nesting(list.position());
  for (std::size_t i = list.size(); i-- > 0;) {
    if (accept(edited(list, i, nullptr))) return true;
  }
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (!list[i].is_proper_list()) continue;
    const Accept in_place = [&](const Datum& item) { return accept(edited(list, i, &item)); };
    if (in_place(Datum::integer(0)) || in_place(Datum::integer(1))) return true;
    for (const Datum& part : list[i].items()) {
      if (in_place(part)) return true;
    }
    if (simplify(list[i], in_place)) return true;
  }
  return false;
}

}  // namespace

Finding reduce(Program program, const Variant& one, const Variant& other,
               const SearchOptions& options) {
  Runner first(one, options.fuel);
  Runner second(other, options.fuel);
  std::vector<Outcome> outcomes{first.run_as_written(program), second.run_as_written(program)};
  Finding finding{.programs_tried = 1};
  if (outcomes[0].limit() || outcomes[1].limit()) finding.undecided = {1};
  if (!differ(outcomes[0], outcomes[1])) return finding;

  const bool in_values = differ_in_values(outcomes[0], outcomes[1]);
  const Accept keeps_difference = [&](const Datum& forms) {
    if ((finding.stopped = options.should_stop())) return true;
    ++finding.programs_tried;
    Outcome left = first.run_as_written(forms.items());
    if (!end_alike(left, outcomes[0])) return false;
    Outcome right = second.run_as_written(forms.items());
    if (!end_alike(right, outcomes[1])) return false;
    if (!(in_values ? differ_in_values(left, right) : differ(left, right))) return false;
    program.assign(forms.items().begin(), forms.items().end());
    outcomes = {std::move(left), std::move(right)};
    return true;
  };
  while (!finding.stopped && simplify(Datum::list(program), keeps_difference)) {
    options.progress("size " + std::to_string(node_count(program)));
  }
  finding.witness = {
      .program = program, .size = node_count(program), .outcomes = outcomes, .is_users_own = true};
  return finding;
}

}  // namespace refract
