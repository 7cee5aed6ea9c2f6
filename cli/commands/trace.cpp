// What steps does this program take?
#include "lab/trace/trace.h"

#include <fmt/core.h>

#include "cli/deadline.h"
#include "cli/explaining.h"
#include "cli/terminal.h"

namespace refract::cli {
namespace {

constexpr std::uint64_t fuel_for_counting = 10'000'000;

void print_counts(const Invocation& invocation, const Source& program, const Variant& variant) {
  if (invocation.format != "text" && !invocation.wants_json()) {
    throw UsageError("--stats prints text or json");
  }
  const Trace traced = trace(program, variant, invocation.run_options(fuel_for_counting),
                             {.most_steps = 0, .counts_all = true});
  if (invocation.wants_json()) {
    print_json(to_json(traced.outcome, variant).add("stats", to_json(traced.counts)));
  } else {
    print_line(to_text(traced.counts) + "outcome         " + summary_of(traced.outcome));
  }
}

void print_steps(const Invocation& invocation, const Source& program, const Variant& variant) {
  TraceOptions options;
  options.most_steps = invocation.number("steps", options.most_steps, 1);
  const Trace traced = trace(program, variant, invocation.run_options(fuel_for_comparing), options);
  if (invocation.wants_json()) return print_json(to_json(traced));
  print(to_text(traced, invocation.has("numbers")));
}

Exit trace_program(const Invocation& invocation) {
  const Source program = invocation.program();
  const Variant variant = invocation.variant(&program);
  keep_deadline(invocation);
  if (invocation.has("stats")) {
    print_counts(invocation, program, variant);
  } else {
    print_steps(invocation, program, variant);
  }
  return Exit::answered;
}

const Registration registration{{
    .name = "trace",
    .operands = "FILE",
    .summary = "Show each step of eval and apply, and each decision of a policy",
    .example = "refract trace --strategy lazy experiments/laziness/effects.scm",
    .flags = {{"steps", "N", "show at most N steps (10000)"},
              {"numbers", "", "number the steps"},
              {"stats", "", "only count the calls, the thunks and the depth"}},
    .action = trace_program,
}};

}  // namespace
}  // namespace refract::cli
