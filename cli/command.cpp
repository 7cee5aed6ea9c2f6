#include "cli/command.h"

#include <algorithm>

namespace refract::cli {
namespace {

std::vector<Command>& registered() {
  static std::vector<Command> all;
  return all;
}

}  // namespace

Registration::Registration(Command command) {
  std::vector<Command>& all = registered();
  const auto place = std::ranges::upper_bound(all, command.name, {}, &Command::name);
  all.insert(place, std::move(command));
}

const std::vector<Command>& commands() { return registered(); }

const Command* find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found == commands().end() ? nullptr : &*found;
}

}  // namespace refract::cli
