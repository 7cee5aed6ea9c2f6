#include "lab/laws/instance.h"

#include <algorithm>
#include <array>

#include "lab/laws/binding.h"
#include "runtime/reader.h"

namespace refract {
namespace {

std::string key_of(const Datum& variable) { return std::string(variable.as_symbol().name()); }

Datum mapped(const Datum& list, const auto& change) {
  std::vector<Datum> items(list.size());
  std::ranges::transform(list.items(), items.begin(), change);
  return Datum::list(std::move(items));
}

// A frame's variables have a space in their names, which keeps them apart from a law's.
constexpr std::string_view hole = "? hole";
constexpr std::string_view frame_name = "? name";

Datum in_context(Datum pattern, const std::vector<Datum>& context) {
  const auto plugged = [&](const auto& self, const Datum& frame) -> Datum {
    if (frame.is_symbol() && frame.as_symbol().name() == hole) return pattern;
    if (!frame.is_list()) return frame;
    return mapped(frame, [&](const Datum& part) { return self(self, part); });
  };
  for (const Datum& frame : context) pattern = plugged(plugged, frame);
  return pattern;
}

struct Surrounding {
  std::string_view pattern;
  std::string_view needs;  // a production, if the smallest grammar cannot say the pattern
  std::size_t innermost;   // its weight next to the hole
  std::size_t further;     // and further out
};

/// What a law's sides do shows when they are used, so the innermost frame is apt to use them. The
/// outer ones bind names for the sides to share, and read them afterwards.
constexpr std::array<Surrounding, 10> surroundings{{
    {"(?hole ?term)", "", 4, 1},
    {"(?term ?hole)", "", 1, 1},
    {"(?hole)", "(_)", 1, 0},
    {"(lambda (?name) ?hole)", "", 0, 1},
    {"((lambda (?name) ?term) ?hole)", "", 2, 1},
    {"((lambda (?name) ?hole) ?term)", "", 2, 6},
    {"((lambda (?name) ((lambda (?name2) ?hole) (lambda (?name3) ?name))) ?term)", "", 1, 3},
    {"(begin ?hole ?term)", "(begin _ _)", 2, 1},
    {"((lambda (?name) (begin ?hole ?name)) ?term)", "(begin _ _)", 2, 3},
    {"((lambda (?name) (begin (?name ?term) (?name ?term2))) ?hole)", "(begin _ _)", 4, 0},
}};

/// With variables of its own, for a frame at that depth.
Datum frame_from(const Datum& pattern, std::size_t depth) {
  if (pattern.is_list())
    return mapped(pattern, [&](const Datum& part) { return frame_from(part, depth); });
  if (!is_pattern_variable(pattern)) return pattern;
  const std::string name = key_of(pattern).insert(1, " ");
  return Datum::symbol(name == hole ? name : name + " " + std::to_string(depth));
}

Datum random_frame(Generator& generator, const Grammar& grammar, std::size_t depth) {
  std::vector<std::string_view> lots;
  for (const auto& [pattern, needs, innermost, further] : surroundings) {
    if (!needs.empty() && !grammar.find(needs)) continue;
    lots.insert(lots.end(), depth == 0 ? innermost : further, pattern);
  }
  return frame_from(read_datum(lots[generator.below(lots.size())]), depth);
}

bool is_called(const Datum& name, const Datum& pattern) {
  if (!pattern.is_list() || pattern.size() == 0) return false;
  if (pattern.size() == 2 && pattern[0] == name) return true;
  const auto parts = pattern.items().subspan(is_form(pattern, "lambda") ? 2 : 0);
  return std::ranges::any_of(parts, [&](const Datum& part) { return is_called(name, part); });
}

bool stands_for_name(const Datum& variable, const Law& law) {
  return variable.as_symbol().name().starts_with(frame_name) ||
         std::ranges::count(law.names, variable.as_symbol()) > 0;
}

/// Gives each pattern variable a term that suits the place where it is first met.
class Filler {
 public:
  Filler(const Law& law, const Grammar& grammar, Generator& generator, Instance& instance)
      : law_(law),
        variable_(grammar.productions()[2]),
        generator_(generator),
        instance_(instance) {}

  void fill(const Datum& pattern, const std::string& type, Generator::Typing typing) {
    if (is_pattern_variable(pattern)) return fill_variable(pattern, type, typing);
    if (!pattern.is_list() || pattern.size() == 0) return;

    if (is_form(pattern, "lambda")) {
      const std::size_t length = type[0] == '1' ? length_of_type(TypeCode(type).substr(1)) : 0;
      if (length == 0) is_well_typed_ = false;
      for (const Datum& name : pattern[1].items()) {
        typing[name_of(name)] = length > 0 ? type.substr(1, length) : "n";
      }
      fill_body(pattern.drop(2), length > 0 ? type.substr(1 + length) : "n", typing);
    } else if (is_form(pattern, "let")) {
      const Generator::Typing outer = typing;
      for (const Datum& binding : pattern[1].items()) {
        const std::string bound = is_form(binding[1], "lambda") ? "1nn" : generator_.any_type();
        fill(binding[1], bound, outer);
        typing[name_of(binding[0])] = bound;
      }
      fill_body(pattern.drop(2), type, typing);
    } else if (is_form(pattern, "begin")) {
      fill_body(pattern.drop(1), type, typing);
    } else if (pattern.size() == 2 && (pattern[0].is_list() || is_pattern_variable(pattern[0]))) {
      const std::string operand = operand_type(pattern);
      if (is_name(pattern[0]) && type.size() > 1) is_well_typed_ = false;
      fill(pattern[0], "1" + operand + type, typing);
      fill(pattern[1], operand, typing);
    } else {
      if (type.size() > 1) is_well_typed_ = false;
      for (const Datum& part : pattern.items()) fill(part, "n", typing);
    }
  }

  /// Whether no procedure stands where a number is wanted, nor the reverse.
  bool is_well_typed() const { return is_well_typed_; }

 private:
  bool is_name(const Datum& part) const {
    return is_pattern_variable(part) && stands_for_name(part, law_);
  }

  std::string operand_type(const Datum& call) {
    const Datum& callee = call[0];
    if (is_name(callee)) return "n";
    const bool calls_it =
        is_form(callee, "lambda") && callee[1].size() == 1 && is_called(callee[1][0], callee);
    return calls_it || is_form(call[1], "lambda") ? "1nn" : generator_.any_type();
  }

  void fill_body(const Datum& forms, const std::string& type, const Generator::Typing& typing) {
    for (std::size_t i = 0; i < forms.size(); ++i) {
      fill(forms[i], i + 1 == forms.size() ? type : "u", typing);
    }
  }

  void fill_variable(const Datum& variable, TypeCode type, const Generator::Typing& typing) {
    if (stands_for_name(variable, law_)) {
      name_of(variable);
    } else if (!instance_.terms.contains(key_of(variable))) {
      const int size = 1 + static_cast<int>(generator_.below(6));
      instance_.terms[key_of(variable)] = generator_.expression(type, typing, size);
    }
  }

  std::uint8_t name_of(const Datum& variable) {
    const Token name{variable_, generator_.any_name()};
    return instance_.terms.try_emplace(key_of(variable), Term{name}).first->second.front().first;
  }

  const Law& law_;
  const Production* variable_;
  Generator& generator_;
  Instance& instance_;
  bool is_well_typed_ = true;
};

Datum instantiated(const Datum& pattern, const Instance& instance) {
  if (is_pattern_variable(pattern)) return program_from(instance.terms.at(key_of(pattern))).front();
  if (!pattern.is_list()) return pattern;
  Datum form = mapped(pattern, [&](const Datum& part) { return instantiated(part, instance); });
  return is_form(pattern, "substitute") ? substitute(form[1], form[2].as_symbol(), form[3]) : form;
}

/// The pattern with one of its calls or sequences replaced by a part of it.
std::vector<Datum> simpler_patterns(const Datum& pattern) {
  std::vector<Datum> simpler;
  if (!pattern.is_list()) return simpler;
  const bool is_lambda = is_form(pattern, "lambda");
  for (std::size_t i = is_lambda ? 2 : 0; i < pattern.size(); ++i) {
    if (!pattern[i].is(Symbol("begin"))) simpler.push_back(pattern[i]);
    if (is_form(pattern[i], "lambda")) simpler.push_back(pattern[i][2]);
    for (const Datum& part : simpler_patterns(pattern[i])) {
      simpler.push_back(
          mapped(pattern, [&](const Datum& old) { return &old == &pattern[i] ? part : old; }));
    }
  }
  return simpler;
}

}  // namespace

Instance random_instance(const Law& law, const Grammar& grammar, const rc::Random& random) {
  Generator generator(grammar, random);
  for (;;) {
    Instance instance;
    for (std::size_t depth = 0, frames = generator.below(5); depth < frames; ++depth) {
      instance.context.push_back(random_frame(generator, grammar, depth));
    }
    Filler filler(law, grammar, generator, instance);
    filler.fill(in_context(law.left, instance.context), "n", {});
    const bool fits = filler.is_well_typed();
    filler.fill(in_context(law.right, instance.context), "n", {});
    // A few misfits are kept, since some axes show only in what goes wrong.
    if (fits || generator.below(8) == 0) return instance;
  }
}

std::optional<Sides> sides_of(const Law& law, const Instance& instance) {
  for (const Condition& condition : law.conditions) {
    const Datum operands = instantiated(Datum::list(condition.operands), instance);
    if (!condition.holds(operands.items())) return std::nullopt;
  }
  Sides sides{instantiated(in_context(law.left, instance.context), instance),
              instantiated(in_context(law.right, instance.context), instance)};
  for (std::uint8_t name = 0; name < Generator::name_count; ++name) {
    const Symbol variable = variable_named(name).as_symbol();
    if (occurs_free(variable, sides.left) || occurs_free(variable, sides.right))
      return std::nullopt;
  }
  return sides;
}

std::vector<Instance> simpler_instances(const Law& law, const Grammar& grammar,
                                        const Instance& instance) {
  std::vector<Instance> simpler;
  for (std::size_t i = 0; i < instance.context.size(); ++i) {
    auto& context = simpler.emplace_back(instance).context;
    context.erase(context.begin() + static_cast<std::ptrdiff_t>(i));
    for (const Datum& frame : simpler_patterns(instance.context[i])) {
      if (mentions(frame, Symbol(hole))) simpler.emplace_back(instance).context[i] = frame;
    }
  }
  for (const auto& [variable, term] : instance.terms) {
    if (stands_for_name(Datum::symbol(variable), law)) continue;
    for (Term& smaller : simpler_terms(grammar, term, ~top_level)) {
      simpler.emplace_back(instance).terms[variable] = std::move(smaller);
    }
  }
  return simpler;
}

}  // namespace refract
