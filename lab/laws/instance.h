// An instance of a law: a context, and what each pattern variable stands for. The context is
// itself a pattern, so one mechanism fills and shrinks both.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lab/laws/law.h"
#include "lab/search/generate.h"

namespace refract {

struct Instance {
  std::vector<Datum> context;         // frames around a `hole`, the innermost first
  std::map<std::string, Term> terms;  // a name is a term of one variable
};

struct Sides {
  Datum left;
  Datum right;
};

Instance random_instance(const Law& law, const Grammar& grammar, const rc::Random& random);

/// The two whole programs, unless a side condition fails or either has a free variable.
std::optional<Sides> sides_of(const Law& law, const Instance& instance);

std::vector<Instance> simpler_instances(const Law& law, const Grammar& grammar,
                                        const Instance& instance);

}  // namespace refract
