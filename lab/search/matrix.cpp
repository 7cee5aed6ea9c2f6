#include "lab/search/matrix.h"

#include <algorithm>

namespace refract {
namespace {

using Couple = std::pair<std::size_t, std::size_t>;

std::vector<Couple> pairs_below(std::size_t count) {
  std::vector<Couple> pairs;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 1; j < count; ++j) pairs.emplace_back(i, j);
  }
  return pairs;
}

const Axis* only_change(const Variant& from, const Variant& to) {
  for (const Axis& axis : axes()) {
    if (from != to && from.with(axis, to.choice(axis)) == to) return &axis;
  }
  return nullptr;
}

MatrixEntry entry_for(std::vector<Variant> variants, Goal goal, SearchOptions options) {
  const std::string title = variants.front().word() + " against " + variants.back().word() + ": ";
  options.progress = [&title, report = options.progress](const std::string& text) {
    report(title + text);
  };
  Finding finding = search(variants, goal, options);
  return {std::move(variants), std::move(finding)};
}

}  // namespace

std::vector<MatrixEntry> witness_matrix(const std::vector<Variant>& variants, Goal goal,
                                        const SearchOptions& options, Pairs pairs) {
  std::vector<MatrixEntry> entries;
  for (const auto& [i, j] : pairs_below(variants.size())) {
    if (pairs == Pairs::first && i > 0) break;
    if (pairs == Pairs::one_axis && only_change(variants[i], variants[j]) == nullptr) continue;
    entries.push_back(entry_for({variants[i], variants[j]}, goal, options));
  }
  return entries;
}

std::vector<MatrixEntry> interactions(const std::vector<Variant>& variants,
                                      const SearchOptions& options) {
  std::vector<MatrixEntry> entries;
  for (const auto& [i, j] : pairs_below(variants.size())) {
    const Axis* one = only_change(variants[0], variants[i]);
    const Axis* other = only_change(variants[0], variants[j]);
    if (one == nullptr || other == nullptr || one == other) continue;
    const Variant both = variants[i].with(*other, variants[j].choice(*other));
    entries.push_back(
        entry_for({variants[0], variants[i], variants[j], both}, Goal::interaction, options));
  }
  return entries;
}

Quiz make_quiz(const std::vector<Variant>& variants, const SearchOptions& options) {
  std::vector<Witness> candidates;
  for (MatrixEntry& entry : witness_matrix(variants, Goal::any_difference, options)) {
    if (entry.finding.witness) candidates.push_back(std::move(*entry.finding.witness));
  }
  std::ranges::stable_sort(candidates, {}, &Witness::size);
  for (Witness& candidate : candidates) candidate.outcomes.clear();
  for (const Variant& variant : variants) {
    Runner runner(variant, options.fuel);
    for (Witness& each : candidates) each.outcomes.push_back(runner.run_spelled(each.program));
  }

  Quiz quiz;
  std::vector<Couple> alike = pairs_below(variants.size());
  const auto parted_by = [](const Witness& question) {
    return [&question](const Couple& pair) {
      return differ(question.outcomes[pair.first], question.outcomes[pair.second]);
    };
  };
  const auto worth = [&](const Witness& each) {
    return std::ranges::count_if(alike, parted_by(each));
  };
  while (!candidates.empty()) {
    const Witness& best = *std::ranges::max_element(candidates, {}, worth);
    if (std::erase_if(alike, parted_by(best)) == 0) break;
    quiz.questions.push_back(best);
  }
  for (const auto& [i, j] : alike) quiz.not_told_apart.emplace_back(variants[i], variants[j]);
  return quiz;
}

}  // namespace refract
