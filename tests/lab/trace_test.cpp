// Watching a run must not change it, and whatever differs must be explained. On random programs.
#include "lab/trace/trace.h"

#include <gtest/gtest.h>

#include "lab/explain/why.h"
#include "lab/search/generate.h"
#include "lab/search/runner.h"

namespace refract {
namespace {

const RunOptions small{.fuel = 2000, .memory = 16 << 20};

/// The default, and each variant that is one change from it.
std::vector<Variant> every_choice() {
  std::vector<Variant> variants{Variant()};
  for (const Axis& axis : axes()) {
    for (std::size_t i = 1; i < axis.choices.size(); ++i) {
      variants.push_back(Variant().with(axis, axis.choices[i]));
    }
  }
  return variants;
}

Source random_program(rc::Random& random) {
  const Grammar grammar("full");
  const Program program = program_from(Generator(grammar, random.split()).program(30));
  return {"program", program_text(program, Variant().dialect())};
}

TraceOptions drawing_every_step() {
  return {.most_steps = 100'000, .draws = [](std::size_t) { return true; }};
}

TEST(Tracing, ChangesNoOutcome) {
  std::vector<Variant> variants = every_choice();
  for (const char* word : {"dynamic,name", "snapshot,lazy,delayed", "amb,lazy,right"}) {
    variants.emplace_back(word);
  }
  rc::Random random(1);
  int programs = 0;
  int values = 0;
  for (const Variant& variant : variants) {
    for (int i = 0; i < 40; ++i, ++programs) {
      const Source program = random_program(random);
      RunOptions options = small;
      options.collects_always = i % 8 == 0;
      const Trace traced = trace(program, variant, options, drawing_every_step());
      ASSERT_FALSE(traced.is_cut);
      ASSERT_FALSE(differ(traced.outcome, run(program.text, variant, small)))
          << variant.word() << ": " << program.text;
      values += traced.outcome.answer() != nullptr ? 1 : 0;
    }
  }
  EXPECT_GE(2 * values, programs);
}

// Each operand would print if it were forced, though every step shows and draws its thunk.
TEST(Tracing, ForcesNothing) {
  rc::Random random(2);
  for (const char* word : {"lazy,delayed", "name,delayed", "lazier,delayed,dynamic"}) {
    for (int i = 0; i < 40; ++i) {
      const Source inner = random_program(random);
      const Source program{"program",
                           "(define (keep unused pair promise . rest) (pair? pair) " + inner.text +
                               ")"
                               "(keep (display 'forced) (cons (display 'forced) (display 'forced))"
                               "      (delay (display 'forced)) (display 'forced))"};
      const Trace traced = trace(program, Variant(word), small, drawing_every_step());
      EXPECT_GE(traced.counts.thunks_made, 6U) << program.text;
      ASSERT_EQ(traced.outcome.output.find("forced"), std::string::npos) << program.text;
    }
  }
}

TEST(Tracing, LeavesTailCallsFlat) {
  const Source loop{"loop", "(define (loop n) (if (= n 0) 'done (loop (- n 1)))) (loop 100000)"};
  const Trace traced =
      trace(loop, Variant(), {.memory = 4 << 20}, {.most_steps = 0, .counts_all = true});
  ASSERT_NE(traced.outcome.answer(), nullptr);
  EXPECT_EQ(traced.counts.calls, 100'001U);
  EXPECT_EQ(traced.counts.greatest_depth, 1U);
}

TEST(Explaining, FindsAPlaceForEveryDifferenceAndBlamesTheAxisThatChanged) {
  const std::vector<Variant> variants = every_choice();
  rc::Random random(3);
  int differences = 0;
  for (int i = 0; i < 150; ++i) {
    const Source program = random_program(random);
    const Outcome usual = run(program.text, variants[0], small);
    for (const Variant& variant : variants) {
      if (!differ(usual, run(program.text, variant, small))) continue;
      ++differences;
      const Explanation explanation = explain(program, variants[0], variant, small);
      ASSERT_TRUE(explanation.evaluation) << variant.word() << ": " << program.text;
      const Axis& blamed = *find_axis(explanation.axis);
      EXPECT_NE(&variant.choice(blamed), &variants[0].choice(blamed));
      EXPECT_FALSE(explanation.place.line_text.empty());
    }
  }
  EXPECT_GE(differences, 100);
}

TEST(Expectation, MayGiveTheValueTheOutputOrAnError) {
  const Outcome value = run("(display 1) (newline) (display 2) '(a  \"b\")");
  for (const char* text : {"(a \"b\")", "'(a   \"b\")", "1 2", "1\n2\n(a \"b\")"}) {
    EXPECT_TRUE(is_expected(value, text)) << text;
  }
  for (const char* text : {"", "1", "2", "12", "(a b)", "error", "1 2 error"}) {
    EXPECT_FALSE(is_expected(value, text)) << text;
  }
  const Outcome failure = run("(display 1) (car 0)");
  for (const char* text : {"error", "1 error", "wrong-type", "error: expects a pair"}) {
    EXPECT_TRUE(is_expected(failure, text)) << text;
  }
  for (const char* text : {"1", "2 error", "arity", "error: unbound"}) {
    EXPECT_FALSE(is_expected(failure, text)) << text;
  }
}

}  // namespace
}  // namespace refract
