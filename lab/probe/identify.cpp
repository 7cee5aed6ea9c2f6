#include "lab/probe/identify.h"

#include <algorithm>
#include <map>

#include "dialects/embedded.h"
#include "lab/probe/conform.h"
#include "lab/probe/typed_programs.h"
#include "runtime/reader.h"

namespace refract {
namespace {

using Variants = std::vector<Variant>;
using Evidence = Identification::Evidence;

constexpr std::size_t most_combinations = 250;
constexpr std::size_t sample_size = 24;
constexpr std::size_t invented_questions = 100;

std::vector<Evidence> stock_questions(const Dialect& dialect, bool rich) {
  static const Source source{"questions.scm",
                             std::string(embedded_file("lab/probe/questions.scm"))};
  std::vector<Evidence> stock;
  for (const Datum& entry : read_all(source)) {
    const Question question(entry.items().begin() + 2, entry.items().end());
    if ((rich || entry[0].is(Symbol("plain"))) && program_of(question, dialect)) {
      stock.push_back({std::string(entry[1].text()), question, {}});
    }
  }
  return stock;
}

/// Every combination of the leading axes. All the axes together have too many to try, so the rest
/// are reached a step at a time, by `neighbours`.
Variants combinations(const Variant& start) {
  Variants all{start};
  for (const Axis& axis : axes()) {
    const auto choices = usual_choices(axis, start.dialect());
    if (all.size() * choices.size() > most_combinations) break;
    Variants more;
    for (const Variant& variant : all) {
      for (const Choice* choice : choices) more.push_back(variant.with(axis, *choice));
    }
    all = std::move(more);
  }
  return all;
}

Variants sample(const Variants& variants, std::size_t count) {
  if (variants.size() <= count) return variants;
  Variants some;
  std::ranges::sample(variants, std::back_inserter(some), static_cast<std::ptrdiff_t>(count),
                      std::mt19937_64());
  return some;
}

/// The variants themselves, and those one choice away from any of `count` of them.
Variants neighbours(const Variants& variants, std::size_t count) {
  Variants all = variants;
  for (const Variant& variant : sample(variants, count)) {
    for (const Axis& axis : axes()) {
      for (const Choice* choice : usual_choices(axis, variant.dialect())) {
        Variant near = variant.with(axis, *choice);
        if (std::ranges::find(all, near) == all.end()) all.push_back(std::move(near));
      }
    }
  }
  return all;
}

/// A run that did not finish, on either side, rules nothing out.
Variants fitting(Variants variants, std::span<const Evidence> evidence) {
  std::erase_if(variants, [&](const Variant& variant) {
    Oracle oracle(variant);
    return std::any_of(evidence.rbegin(), evidence.rend(), [&](const Evidence& fact) {
      if (fact.response.kind == Response::Kind::unfinished) return false;
      const Response predicted = oracle.respond(fact.question);
      return predicted.kind != Response::Kind::unfinished && predicted != fact.response;
    });
  });
  return variants;
}

Evidence take(std::vector<Evidence>& stock, std::size_t index) {
  Evidence taken = std::move(stock[index]);
  stock.erase(stock.begin() + static_cast<std::ptrdiff_t>(index));
  return taken;
}

/// Takes from `stock` the question that tells most pairs of the variants apart, if any tells one.
std::optional<Evidence> take_best(std::vector<Evidence>& stock, const Variants& variants) {
  std::vector<std::map<std::string, std::size_t>> tallies(stock.size());
  std::vector<std::size_t> answered(stock.size());
  std::vector<std::size_t> pairs_parted(stock.size());
  for (const Variant& variant : variants) {
    Oracle oracle(variant);
    for (std::size_t i = 0; i < stock.size(); ++i) {
      const Response response = oracle.respond(stock[i].question);
      if (response.kind == Response::Kind::unfinished) continue;
      pairs_parted[i] += answered[i]++ - tallies[i][response.text]++;
    }
  }
  const auto most = std::ranges::max_element(pairs_parted);
  if (most == pairs_parted.end() || *most == 0) return std::nullopt;
  return take(stock, static_cast<std::size_t>(most - pairs_parted.begin()));
}

/// For choices that the stock was not written for.
std::vector<Evidence> invent_questions(const Dialect& dialect, std::uint64_t seed) {
  TypedPrograms programs(seed);
  std::vector<Evidence> invented;
  for (std::size_t i = 0; i < invented_questions; ++i) {
    Question question = programs.next();
    if (program_of(question, dialect)) {
      invented.push_back({"What does this generated program print?", std::move(question), {}});
    }
  }
  return invented;
}

/// Puts in one file the stock that the variant can answer, and takes out the first that the subject
/// answers otherwise.
std::optional<Evidence> take_surprise(std::vector<Evidence>& stock, const Subject& subject,
                                      const Variant& variant) {
  Oracle oracle(variant);
  std::vector<std::size_t> places;
  std::vector<Question> questions;
  for (std::size_t i = 0; i < stock.size(); ++i) {
    if (oracle.respond(stock[i].question).kind != Response::Kind::printed) continue;
    places.push_back(i);
    questions.push_back(with_suffix(stock[i].question, std::to_string(i)));
  }
  const std::vector<Response> responses = ask(subject, questions, variant.dialect());
  for (std::size_t i = 0; i < questions.size(); ++i) {
    if (responses[i] != oracle.respond(questions[i])) return take(stock, places[i]);
  }
  return std::nullopt;
}

/// Splitting questions find the best fit, which may yet be a bad one. Scheme leaves the order of
/// evaluation open, and few Schemes keep to one everywhere, so no check depends on it.
Conformance check(const Subject& subject, const Variant& variant, const IdentifyOptions& options) {
  std::vector<Oracle> orders;
  const Axis& order = *find_axis("order");
  for (const Choice& choice : order.choices) orders.emplace_back(variant.with(order, choice));
  const auto is_portable = [&](const Question& question) {
    if (!has_fixed_operators(question)) return false;
    const Response first = orders.front().respond(question);
    return std::ranges::all_of(std::span(orders).subspan(1),
                               [&](Oracle& other) { return other.respond(question) == first; });
  };
  return conform(subject, variant,
                 {.programs = options.checks,
                  .seed = options.seed,
                  .admits = is_portable,
                  .progress = options.progress});
}

}  // namespace

std::vector<const Choice*> Identification::choices(const Axis& axis) const {
  std::vector<const Choice*> open;
  for (const Choice& choice : axis.choices) {
    const auto makes_it = [&](const Variant& variant) { return &variant.choice(axis) == &choice; };
    if (std::ranges::any_of(fitting, makes_it)) open.push_back(&choice);
  }
  return open;
}

Identification identify(const Subject& subject, const Variant& start,
                        const IdentifyOptions& options) {
  const Dialect& dialect = start.dialect();
  check_responsive(subject, dialect);
  std::vector<Evidence> stock = stock_questions(dialect, options.rich);
  std::vector<Evidence> invented = invent_questions(dialect, options.seed);
  Identification found{.evidence = {}, .fitting = combinations(start)};
  Variants& suspects = found.fitting;

  while (!suspects.empty()) {
    options.progress("question " + std::to_string(found.evidence.size() + 1));
    auto next = take_best(stock, sample(suspects, sample_size));
    if (!next) {
      suspects = fitting(neighbours(suspects, 2), found.evidence);
      next = take_best(stock, suspects);
    }
    if (!next && suspects.size() > 1) next = take_best(invented, sample(suspects, sample_size));
    if (!next) next = take_surprise(stock, subject, suspects.front());

    const bool is_check = !next;
    if (next) {
      next->response = ask(subject, {&next->question, 1}, dialect).front();
    } else if (auto [tried, departure, _] = check(subject, suspects.front(), options); departure) {
      next = {"Does it run this generated program as the best fit so far does?",
              std::move(departure->question), std::move(departure->actual)};
    } else {
      found.checked = tried;
      break;
    }

    found.evidence.push_back(std::move(*next));
    Variants left = fitting(suspects, {&found.evidence.back(), 1});
    if (left.empty()) left = fitting(neighbours(suspects, sample_size), found.evidence);
    // A hang contradicts no variant in particular, but it has failed the check.
    if (is_check && found.evidence.back().response.kind == Response::Kind::unfinished) left.clear();
    if (left.empty()) found.nearest = suspects.front();
    suspects = std::move(left);
  }
  return found;
}

}  // namespace refract
