// The axes on which semantics vary, and the choices on each. Public API.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "kernel/policies.h"

namespace refract {

struct Choice {
  std::string name;
  std::string summary;
  /// Puts the choice's policy into the bundle.
  void (*install)(Semantics&);
  std::vector<std::string> aliases{};
};

struct Axis {
  std::string name;
  std::string summary;
  std::deque<Choice> choices;  // the default first

  /// By name or alias; null if there is none.
  const Choice* find(std::string_view choice) const;
};

const std::deque<Axis>& axes();
const Axis* find_axis(std::string_view name);

/// For `Semantics::strategy_named`.
const Strategy* strategy_named(Symbol name);

// For plug-ins, before any variant is made. A name that is taken throws `std::invalid_argument`.
void add_axis(Axis axis);
void add_choice(std::string_view axis, Choice choice);

}  // namespace refract
