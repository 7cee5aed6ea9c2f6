#include "lab/laws/instance.h"

#include <algorithm>

#include "lab/laws/binding.h"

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

Datum random_frame(Generator& generator, const Grammar& grammar, std::size_t depth) {
  const auto list = [](std::vector<Datum> items) { return Datum::list(std::move(items)); };
  const Datum inside = Datum::symbol(hole);
  const Datum name = Datum::symbol(std::string(frame_name) + std::to_string(depth));
  const Datum term = Datum::symbol("? term" + std::to_string(depth));
  const auto lambda = [&](const Datum& body) {
    return list({Datum::symbol("lambda"), list({name}), body});
  };
  // What a law's sides do shows when they are used, so the innermost frame is apt to use them.
  switch (generator.below(depth == 0 ? 5 : 12)) {
    case 0:
    case 1: return list({inside, term});
    case 2: return list({lambda(term), inside});
    case 3:
      if (grammar.name() != "pure") return list({Datum::symbol("begin"), inside, term});
      return list({term, inside});
    case 5: return lambda(inside);
    default: return list({lambda(inside), term});
  }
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
      const std::string operand = generator_.any_type();
      fill(pattern[0], "1" + operand + type, typing);
      fill(pattern[1], operand, typing);
    } else {
      for (const Datum& part : pattern.items()) fill(part, "n", typing);
    }
  }

 private:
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
    const Token name{variable_, static_cast<std::uint8_t>(generator_.below(Generator::name_count))};
    return instance_.terms.try_emplace(key_of(variable), Term{name}).first->second.front().first;
  }

  const Law& law_;
  const Production* variable_;
  Generator& generator_;
  Instance& instance_;
};

Datum instantiated(const Datum& pattern, const Instance& instance) {
  if (is_pattern_variable(pattern)) return program_from(instance.terms.at(key_of(pattern))).front();
  if (!pattern.is_list()) return pattern;
  Datum form = mapped(pattern, [&](const Datum& part) { return instantiated(part, instance); });
  return is_form(pattern, "substitute") ? substitute(form[1], form[2].as_symbol(), form[3]) : form;
}

}  // namespace

Instance random_instance(const Law& law, const Grammar& grammar, const rc::Random& random) {
  Generator generator(grammar, random);
  Instance instance;
  for (std::size_t depth = 0, frames = generator.below(5); depth < frames; ++depth) {
    instance.context.push_back(random_frame(generator, grammar, depth));
  }
  Filler filler(law, grammar, generator, instance);
  filler.fill(in_context(law.left, instance.context), "n", {});
  filler.fill(in_context(law.right, instance.context), "n", {});
  return instance;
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
