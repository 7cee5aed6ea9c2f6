#include "lab/compare/compare.h"

#include <algorithm>
#include <map>
#include <set>

#include "dialects/shared/spelling.h"
#include "runtime/printer.h"
#include "runtime/reader.h"

namespace refract {
namespace {

bool same_dialect(const Variant& left, const Variant& right) {
  return &left.dialect() == &right.dialect();
}

Source respelled(const Source& program, const Dialect& dialect) {
  if (dialect.spelling == nullptr) return program;
  Source result{program.name + " (in " + dialect.name + ")", ""};
  for (const Datum& form : read_all(program)) {
    const std::optional<Datum> own = spelled(dialect, form);
    if (!own) {
      throw UsageError(program.name + ":" + std::to_string(form.position().line) +
                       ": to be compared across dialects, a program must be in the part of Scheme "
                       "that they share, and " +
                       dialect.name + " cannot say this form");
    }
    result.text += pretty(*own, dialect.notation) + "\n";
  }
  return result;
}

/// Runs the program at most once under each variant.
class Runs {
 public:
  Runs(const Source& program, bool respells, const RunOptions& options)
      : program_(&program), respells_(respells), options_(&options) {}

  const Outcome& under(const Variant& variant) {
    const auto [entry, is_new] = outcomes_.try_emplace({&variant.dialect(), variant.word()});
    if (is_new) {
      entry->second = Interpreter(variant, *options_)
                          .run(respells_ ? respelled(*program_, variant.dialect()) : *program_);
    }
    return entry->second;
  }

 private:
  const Source* program_;
  bool respells_;
  const RunOptions* options_;
  std::map<std::pair<const Dialect*, std::string>, Outcome> outcomes_;
};

/// Walks from one variant to the other, a change at a time, and notes each change that tells.
void blame(Runs& runs, Variant from, const Variant& to, std::set<std::string>& blamed) {
  const auto step = [&](const std::string& axis, const Variant& next) {
    if (differ(runs.under(from), runs.under(next))) blamed.insert(axis);
    from = next;
  };
  for (const Axis& axis : axes()) {
    if (&from.choice(axis) != &to.choice(axis)) step(axis.name, from.with(axis, to.choice(axis)));
  }
  if (!same_dialect(from, to)) step("dialect", to);
}

}  // namespace

std::vector<Variant> variations(const Variant& base, std::span<const Axis* const> varied) {
  std::vector<Variant> all{base};
  for (const Axis* axis : varied) {
    std::vector<Variant> more;
    for (const Variant& variant : all) {
      for (const Choice& choice : axis->choices) more.push_back(variant.with(*axis, choice));
    }
    all = std::move(more);
  }
  return all;
}

Comparison compare(const Source& program, std::span<const Variant> variants,
                   const RunOptions& options) {
  const bool respells = !std::ranges::all_of(
      variants, [&](const Variant& variant) { return same_dialect(variant, variants.front()); });
  Runs runs(program, respells, options);
  Comparison comparison;
  for (const Variant& variant : variants) comparison.runs.push_back({variant, runs.under(variant)});

  std::set<std::string> blamed;
  for (std::size_t i = 0; i < variants.size(); ++i) {
    for (std::size_t j = i + 1; j < variants.size(); ++j) {
      if (differ(comparison.runs[i].outcome, comparison.runs[j].outcome)) {
        blame(runs, variants[i], variants[j], blamed);
      }
    }
  }
  if (blamed.contains("dialect")) comparison.axes_that_matter.emplace_back("dialect");
  for (const Axis& axis : axes()) {
    if (blamed.contains(axis.name)) comparison.axes_that_matter.push_back(axis.name);
  }
  return comparison;
}

}  // namespace refract
