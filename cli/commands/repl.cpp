// The same as `run`, form by form, and in several variants at once if asked.
#include <editline/readline.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <memory>

#include "cli/command.h"
#include "cli/ending.h"
#include "cli/terminal.h"
#include "kernel/machine.h"
#include "runtime/reader.h"

namespace refract::cli {
namespace {

constexpr std::string_view help_text =
    ",load FILE         run a file here\n"
    ",variant WORD...   start afresh under these variants\n"
    ",help              this list\n"
    ",quit              leave, as Ctrl-D does\n";

/// Lines from the keyboard, with editing and history, or else from a pipe, with no prompts.
class Input {
 public:
  Input() {
    const char* home = std::getenv("HOME");
    if (!is_keyboard_ || home == nullptr) return;
    history_ = std::string(home) + "/.refract_history";
    read_history(history_.c_str());
  }

  std::optional<std::string> line(const char* prompt) const {
    std::string text;
    if (!is_keyboard_) return std::getline(std::cin, text) ? std::optional(text) : std::nullopt;
    print_error("");  // what waits to be written comes before the prompt
    const std::unique_ptr<char, void (*)(void*)> typed(readline(prompt), std::free);
    if (typed == nullptr) return std::nullopt;
    add_history(typed.get());
    if (!history_.empty()) write_history(history_.c_str());
    return typed.get();
  }

  bool is_keyboard() const { return is_keyboard_; }

 private:
  bool is_keyboard_ = isatty(STDIN_FILENO) != 0;
  std::string history_;
};

class Session {
 public:
  explicit Session(const Invocation& invocation) : invocation_(&invocation) {
    const std::vector<Variant> variants = invocation.variants();
    begin(variants.empty() ? std::vector{invocation.variant()} : variants);
  }

  const Notation& notation() const { return interpreters_[0].variant().dialect().notation; }
  std::optional<int> exit_status() const { return has_quit_ ? 0 : interpreters_[0].exit_status(); }

  void take(const std::string& text) {
    try {
      text.starts_with(',') ? obey(words_of(text)) : evaluate(decode_source("<input>", text));
    } catch (const UsageError& error) {
      print_error(std::string(error.what()) + "\n");
    } catch (const Error& error) {
      print_error(error.message + "\n");
    }
  }

 private:
  static std::vector<std::string> words_of(const std::string& text) {
    std::vector<std::string> words;
    for (std::size_t start = 0; start != std::string::npos;) {
      const std::size_t end = text.find_first_of(" \n", start);
      words.push_back(text.substr(start, end - start));
      start = text.find_first_not_of(" \n", end);
    }
    return words;
  }

  void begin(const std::vector<Variant>& variants) {
    RunOptions options = invocation_->run_options();
    options.captures_output = options.sealed = variants.size() > 1;
    options.echoes = true;
    interpreters_.clear();
    for (const Variant& variant : variants) interpreters_.emplace_back(variant, options);
  }

  void obey(const std::vector<std::string>& words) {
    if (words[0] == ",load" && words.size() == 2) {
      evaluate(read_program(words[1]));
    } else if (words[0] == ",variant" && words.size() > 1) {
      std::vector<Variant> variants;
      for (const auto& word : std::span(words).subspan(1)) {
        variants.push_back(invocation_->variant_named(word));
      }
      begin(variants);
    } else if (words[0] == ",quit") {
      has_quit_ = true;
    } else {
      print(help_text);
    }
  }

  void evaluate(const Source& source) {
    std::vector<Outcome> outcomes;
    for (Interpreter& each : interpreters_) outcomes.push_back(each.run(source));
    const bool alike =
        std::ranges::all_of(outcomes, [&](auto& o) { return agree(o, outcomes[0]); });
    if (alike || outcomes.size() == 1) return show(outcomes[0], interpreters_[0]);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      print_line(styled(Style::bold, interpreters_[i].variant().word() + ":"));
      show(outcomes[i], interpreters_[i]);
    }
  }

  static void show(const Outcome& outcome, const Interpreter& interpreter) {
    print(outcome.output);
    report_ending(outcome, interpreter.is_mid_line());
  }

  const Invocation* invocation_;
  std::vector<Interpreter> interpreters_;
  bool has_quit_ = false;
};

Exit converse(const Invocation& invocation) {
  Session session(invocation);
  const Input input;
  if (input.is_keyboard()) std::signal(SIGINT, [](int) { Machine::interrupted = true; });
  std::string text;
  while (!session.exit_status()) {
    const std::optional<std::string> line = input.line(text.empty() ? "> " : "  ");
    if (Machine::interrupted.exchange(false)) {
      text.clear();
      if (!line) continue;
    }
    if (line) text += *line + "\n";
    if (line && !text.starts_with(',') && is_incomplete(text, session.notation())) continue;
    session.take(std::exchange(text, {}));
    Machine::interrupted = false;
    if (!line) break;
  }
  return static_cast<Exit>(session.exit_status().value_or(0));
}

const Registration registration{{
    .name = "repl",
    .summary = "Run forms as they are typed, under one variant or several",
    .example = "refract repl --variant lexical --variant dynamic",
    .formats = {"text"},
    .action = converse,
}};

}  // namespace
}  // namespace refract::cli
