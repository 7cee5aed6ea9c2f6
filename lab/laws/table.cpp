#include "lab/laws/table.h"

#include <algorithm>
#include <future>

#include "lab/laws/instance.h"

namespace refract {
namespace {

/// So that side conditions which nothing meets do not hold the table up for ever.
constexpr std::uint64_t draws_per_instance = 30;

bool is_decided(const Outcome& outcome) {
  return !outcome.limit() && !(outcome.failure() && outcome.failure()->kind == ErrorKind::syntax);
}

std::optional<Counterexample> run_both(const Sides& sides, Runner& runner) {
  Counterexample runs{sides.left, sides.right, runner.run_spelled({&sides.left, 1}),
                      runner.run_spelled({&sides.right, 1})};
  if (!is_decided(runs.left_outcome) || !is_decided(runs.right_outcome)) return std::nullopt;
  return runs;
}

bool refutes(const std::optional<Counterexample>& runs) {
  return runs && differ(runs->left_outcome, runs->right_outcome);
}

Counterexample shrunk(const Law& law, const Grammar& grammar, Instance instance,
                      Counterexample found, Runner& runner) {
  for (bool has_shrunk = true; std::exchange(has_shrunk, false);) {
    for (Instance& simpler : simpler_instances(law, grammar, instance)) {
      const auto sides = sides_of(law, simpler);
      const auto runs = sides ? run_both(*sides, runner) : std::nullopt;
      if (!runs || !refutes(runs)) continue;
      found = *runs;
      instance = std::move(simpler);
      has_shrunk = true;
      break;
    }
  }
  return found;
}

std::vector<LawCell> test_law(const Law& law, const std::vector<Variant>& variants,
                              const Grammar& grammar, const SearchOptions& options) {
  std::vector<Runner> runners;
  runners.reserve(variants.size());
  for (const Variant& variant : variants) runners.emplace_back(variant, options.fuel);
  std::vector<LawCell> row(variants.size());
  const auto is_refuted = [](const LawCell& cell) { return cell.counterexample.has_value(); };

  rc::Random random(options.seed);
  for (std::uint64_t draws = 0, instances = 0;
       instances < options.random_programs && draws / draws_per_instance < options.random_programs;
       ++draws) {
    if (options.should_stop() || std::ranges::all_of(row, is_refuted)) break;
    const Instance instance = random_instance(law, grammar, random.split());
    const auto sides = sides_of(law, instance);
    if (!sides) continue;
    ++instances;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const auto runs = is_refuted(row[i]) ? std::nullopt : run_both(*sides, runners[i]);
      if (!runs) continue;
      ++row[i].tried;
      if (refutes(runs)) row[i].counterexample = shrunk(law, grammar, instance, *runs, runners[i]);
    }
  }
  return row;
}

}  // namespace

LawTable test_laws(std::vector<Law> laws, std::vector<Variant> variants,
                   const SearchOptions& options) {
  // Substitution knows only the binders `lambda` and `let`.
  const Grammar grammar = grammar_for(options.grammar, variants).without({"define"});
  std::vector<std::vector<LawCell>> cells(laws.size());
  std::atomic<std::size_t> next = 0;
  const auto work = [&](bool reports) {
    for (std::size_t i = next++; i < laws.size(); i = next++) {
      if (reports) options.progress(laws[i].name);
      cells[i] = test_law(laws[i], variants, grammar, options);
    }
  };
  std::vector<std::future<void>> others(options.jobs - 1);
  for (auto& job : others) job = std::async(std::launch::async, work, false);
  work(true);
  for (auto& job : others) job.get();
  return {std::move(laws), std::move(variants), std::move(cells), options.should_stop()};
}

}  // namespace refract
