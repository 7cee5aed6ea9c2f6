// What does this program do?
#include "cli/command.h"
#include "cli/deadline.h"
#include "cli/ending.h"
#include "cli/terminal.h"

namespace refract::cli {
namespace {

RunOptions options_for(const Invocation& invocation) {
  RunOptions options = invocation.run_options();
  options.captures_output = invocation.wants_json();
  options.sealed = false;
  options.echoes = invocation.has("echo");
  options.command_line = invocation.trailing;
  options.command_line.insert(options.command_line.begin(),
                              invocation.operands.empty() ? "-e" : invocation.operands.front());
  return options;
}

Exit run(const Invocation& invocation) {
  std::vector<Source> programs = invocation.programs();
  const Variant variant = invocation.variant(&programs.front());
  RunOptions options = options_for(invocation);
  bool has_failed = false;
  if (invocation.has("keep-going")) {
    options.keeps_going = [&](const Failure& failure) {
      has_failed = true;
      report(failure);
    };
  }
  keep_deadline(invocation);

  Interpreter interpreter(variant, options);
  const Outcome outcome = interpreter.run(std::move(programs));
  if (invocation.wants_json()) {
    print_json(to_json(outcome, variant));
  } else {
    report_ending(outcome, interpreter.is_mid_line());
  }

  if (const std::optional<int> status = interpreter.exit_status())
    return static_cast<Exit>(*status);
  if (outcome.limit() != nullptr) return Exit::limit;
  return has_failed || outcome.failure() != nullptr ? Exit::failed : Exit::answered;
}

const Registration registration{{
    .name = "run",
    .operands = "FILE... [-- WORD...]",
    .summary = "Run a program, and print its output and its last value",
    .example = "refract run --scope dynamic -e '(define (f) x) (let ((x 1)) (f))'",
    .flags = {{"echo", "", "print the value of every form"},
              {"keep-going", "", "after an error, go on with the next form"}},
    .action = run,
}};

}  // namespace
}  // namespace refract::cli
