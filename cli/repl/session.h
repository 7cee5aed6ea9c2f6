// What a conversation at the prompt has defined so far, under one variant or several.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "cli/invocation.h"

namespace refract::cli {

class Session {
 public:
  /// Under the variants that those words name.
  Session(const Invocation& invocation, const std::vector<std::string>& words);

  /// Form by form, up to one that gives no value under any variant.
  void evaluate(Source source);
  /// Ends the line, if the program has left one open.
  void end_line();
  void show_environment();
  /// In a copy of the session, which is made by running its forms again.
  void trace(const Source& source);

  /// The program's, the built-ins' and the keywords.
  std::vector<std::string> names();
  const Notation& notation() const { return seats_[0].interpreter.variant().dialect().notation; }
  std::optional<int> exit_status() const { return seats_[0].interpreter.exit_status(); }

 private:
  struct Seat {
    std::string name;
    Interpreter interpreter;
    std::vector<Datum> history{};  // the forms that came to an end
  };

  void show(const std::vector<Outcome>& outcomes);
  void show_alike(const Outcome& outcome);
  void introduce(const Seat& seat);

  const Invocation* invocation_;
  std::deque<Source> sources_;  // positions point into them
  std::vector<Seat> seats_;
  bool is_mid_line_ = false;
};

}  // namespace refract::cli
