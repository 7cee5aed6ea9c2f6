#include "lab/probe/conform.h"

#include <algorithm>
#include <chrono>

#include "lab/probe/typed_programs.h"

namespace refract {
namespace {

struct Case {
  Question question;
  Response expected;
};

class Examiner {
 public:
  Examiner(const Subject& subject, const Variant& variant, const ConformOptions& options)
      : subject_(subject),
        dialect_(variant.dialect()),
        options_(options),
        oracle_(variant, options.fuel),
        programs_(options.seed) {}

  Conformance examine() {
    Conformance result;
    // Most faults show early, so the first files are short.
    for (std::uint64_t size = 32; result.tried < options_.programs && has_time();) {
      size = std::min<std::uint64_t>({size * 2, options_.batch, options_.programs - result.tried});
      compared_ = 0;
      const auto departure = first_departure(fresh_cases(size));
      result.tried += compared_;
      if (departure) return {result.tried, shrunk(*departure)};
      if (options_.progress) options_.progress(result.tried);
    }
    return result;
  }

 private:
  using Clock = std::chrono::steady_clock;

  bool has_time() const {
    return std::chrono::duration<double>(Clock::now() - start_).count() < options_.seconds;
  }

  /// A program that should fail ends its file, so there is one at most, and it comes last.
  std::vector<Case> fresh_cases(std::size_t count) {
    std::vector<Case> cases;
    std::optional<Case> failing;
    for (std::size_t drawn = 0; cases.size() + (failing ? 1 : 0) < count; ++drawn) {
      if (drawn > 1000 && cases.empty()) {
        throw UsageError("no generated program finishes under this variant and with this fuel");
      }
      Case next{programs_.next(), {}};
      next.expected = oracle_.respond(next.question);
      if (next.expected.kind == Response::Kind::printed) {
        cases.push_back(std::move(next));
      } else if (next.expected.kind == Response::Kind::failed) {
        failing = std::move(next);
      }
    }
    if (failing) cases.push_back(std::move(*failing));
    return cases;
  }

  std::optional<Departure> departure_alone(const Case& one) {
    ++compared_;
    Response actual = ask(subject_, {&one.question, 1}, dialect_).front();
    if (actual == one.expected) return std::nullopt;
    return Departure{one.question, one.expected, std::move(actual)};
  }

  std::optional<Departure> first_departure(std::span<const Case> cases) {
    if (cases.empty()) return std::nullopt;
    if (cases.size() == 1) return departure_alone(cases[0]);

    std::vector<Question> questions;
    for (const Case& each : cases) {
      questions.push_back(with_suffix(each.question, std::to_string(questions.size())));
    }
    const std::vector<Response> responses = ask(subject_, questions, dialect_);
    std::size_t agreed = 0;
    while (agreed < cases.size() && responses[agreed] == cases[agreed].expected) ++agreed;
    compared_ += agreed;
    if (agreed == cases.size()) return std::nullopt;
    if (auto departure = departure_alone(cases[agreed])) return departure;

    // The file as a whole took too long, or a later crash lost output that was still buffered.
    const auto rest = cases.subspan(agreed + 1);
    if (auto departure = first_departure(rest.first(rest.size() / 2))) return departure;
    return first_departure(rest.subspan(rest.size() / 2));
  }

  /// A step costs one file of candidates, not a process for each, unless they are meant to fail.
  std::optional<Departure> smaller_departure(const Departure& departure) {
    const bool fails = departure.expected.kind == Response::Kind::failed;
    const std::size_t batch = fails ? 1 : std::min<std::size_t>(options_.batch, 40);
    std::vector<Case> cases;
    for (Question& question : smaller_questions(departure.question)) {
      Response expected = oracle_.respond(question);
      if (expected.kind != departure.expected.kind) continue;
      cases.push_back({std::move(question), std::move(expected)});
      if (cases.size() < batch) continue;
      if (auto smaller = first_departure(cases)) return smaller;
      if (!has_time()) return std::nullopt;
      cases.clear();
    }
    return first_departure(cases);
  }

  Departure shrunk(Departure departure) {
    while (has_time()) {
      auto smaller = smaller_departure(departure);
      if (!smaller) break;
      departure = std::move(*smaller);
    }
    return departure;
  }

  const Subject& subject_;
  const Dialect& dialect_;
  const ConformOptions& options_;
  Oracle oracle_;
  TypedPrograms programs_;
  Clock::time_point start_ = Clock::now();
  std::uint64_t compared_ = 0;
};

}  // namespace

Conformance conform(const Subject& subject, const Variant& variant, const ConformOptions& options) {
  check_responsive(subject, variant.dialect());
  return Examiner(subject, variant, options).examine();
}

}  // namespace refract
