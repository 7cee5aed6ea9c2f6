#include "semantics/catalogue.h"

#include <algorithm>
#include <stdexcept>

#include "semantics/choices.h"

namespace refract {
namespace {

std::deque<Axis>& catalogue() {
  using namespace choices;
  static std::deque<Axis> all{
      {"scope", "which binding a name means", {lexical(), dynamic(), snapshot()}},
      {"strategy",
       "how operands reach a procedure",
       {strict(), lazy(), name(), reference(), copy_restore()}},
      {"order", "the end from which operands are evaluated", {left(), right()}},
      {"defines", "when a body's own definitions appear", {simultaneous(), sequential()}},
      {"cons", "when the fields of a pair are computed", {eager(), delayed()}},
      {"truth", "which values a test counts as false", {false_only(), false_or_nil(), boolean()}},
      {"arity", "what a wrong number of arguments does", {exact(), loose()}},
      {"unbound", "what reading an unbound variable does", {error(), nil()}},
  };
  return all;
}

Axis* axis_named(std::string_view name) {
  const auto found = std::ranges::find(catalogue(), name, &Axis::name);
  return found == catalogue().end() ? nullptr : &*found;
}

}  // namespace

const Choice* Axis::find(std::string_view choice) const {
  const auto found = std::ranges::find_if(choices, [&](const Choice& each) {
    return each.name == choice || std::ranges::count(each.aliases, choice) > 0;
  });
  return found == choices.end() ? nullptr : &*found;
}

const std::deque<Axis>& axes() { return catalogue(); }

const Axis* find_axis(std::string_view name) { return axis_named(name); }

void add_axis(Axis axis) {
  if (axis.choices.empty()) throw std::invalid_argument("the axis " + axis.name + " has no choice");
  if (find_axis(axis.name) != nullptr) {
    throw std::invalid_argument("there is already an axis called " + axis.name);
  }
  catalogue().push_back(std::move(axis));
}

void add_choice(std::string_view axis, Choice choice) {
  Axis* found = axis_named(axis);
  if (found == nullptr) throw std::invalid_argument("there is no axis called " + std::string(axis));
  if (found->find(choice.name) != nullptr) {
    throw std::invalid_argument(found->name + " already has a choice called " + choice.name);
  }
  found->choices.push_back(std::move(choice));
}

const Strategy* strategy_named(Symbol name) {
  const Choice* choice = find_axis("strategy")->find(name.name());
  if (choice == nullptr) return nullptr;
  Semantics scratch;
  choice->install(scratch);
  return scratch.strategy;
}

}  // namespace refract
