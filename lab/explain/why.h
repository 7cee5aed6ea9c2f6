// Under which semantics would a program have done what someone expected? Public API.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "lab/explain/explain.h"

namespace refract {

/// Whether the text describes the outcome. It may give the value, the output, or the output and
/// then the value; white space only parts words. An error stands where the value would: as "error",
/// as its kind, or as "error:" and its kind or some of its message.
bool is_expected(const Outcome& outcome, std::string_view expected);

struct Hypothesis {
  struct Change {
    const Axis* axis;
    const Choice* choice;
  };
  std::vector<Change> changes;  // none, if the program does as expected already
  Comparison::Run run;
  /// For each change: of the variant that lacks it alone, against that which has them all.
  std::vector<Explanation> explanations{};
};

struct WhyOptions {
  std::size_t most_changes = 3;
  std::size_t most_hypotheses = 10;
  unsigned jobs = 1;
  /// Asked before each run, from any thread.
  std::function<bool()> should_stop = [] { return false; };
};

struct Reasons {
  Outcome actual;
  std::vector<Hypothesis> hypotheses{};  // all with as few changes as will do
  std::size_t left_out = 0;              // of those, past `most_hypotheses`
  std::size_t variants_tried = 0;
  std::size_t undecided = 0;  // of those, which reached a limit
  bool stopped = false;
};

Reasons why(const Script& script, const Variant& variant, std::string_view expected,
            const RunOptions& run_options, const WhyOptions& options = {});

}  // namespace refract
