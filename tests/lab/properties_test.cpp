// What variants have in common, on random programs. Each claim with a condition is also tried
// without it and must then fail, which shows that the programs reach what the condition excludes.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include <random>

#include "lab/compare/compare.h"
#include "lab/search/arbitrary.h"
#include "lab/search/runner.h"
#include "runtime/reader.h"

namespace refract {
namespace {

struct Claim {
  Grammar grammar;
  std::vector<std::string> variants;  // all should agree with the first
  std::function<bool(const Term&, const Outcome& first)> applies = [](auto&&...) { return true; };
  std::function<Term(const Term&)> changed = std::identity();  // for all but the first
};

class Trial {
 public:
  explicit Trial(const Claim& claim) : claim_(claim) {
    for (const std::string& word : claim.variants) runners_.emplace_back(Variant(word));
  }

  Outcome first(const Term& term) { return runners_[0].run(term); }

  bool others_differ(const Term& term, const Outcome& first) {
    return std::ranges::any_of(std::span(runners_).subspan(1), [&](Runner& other) {
      return differ(first, other.run(claim_.changed(term)));
    });
  }

 private:
  const Claim& claim_;
  std::vector<Runner> runners_;
};

void expect_holds(const Claim& claim) {
  // Read by the first check. Whoever wants other programs sets it beforehand.
  setenv("RC_PARAMS", "seed=1 max_success=1000 max_discard_ratio=100", 0);
  Trial trial(claim);
  int programs = 0;
  int values = 0;
  EXPECT_TRUE(rc::check([&] {
    const Term term = *arbitrary_terms(claim.grammar);
    const Outcome first = trial.first(term);
    RC_PRE(claim.applies(term, first));
    ++programs;
    values += first.answer() != nullptr ? 1 : 0;
    RC_ASSERT_FALSE(trial.others_differ(term, first));
  }));
  std::cout << values << " of " << programs << " programs ended in a value\n";
  EXPECT_GE(2 * values, programs);
}

void expect_refuted(const Claim& claim) {
  Trial trial(claim);
  const rc::Gen<Term> terms = arbitrary_terms(claim.grammar);
  rc::Random random(1);
  for (int i = 0; i < 50000; ++i) {
    const Term term = terms(random.split(), i % rc::kNominalSize).value();
    const Outcome first = trial.first(term);
    if (claim.applies(term, first) && trial.others_differ(term, first)) return;
  }
  ADD_FAILURE() << "nothing told " << claim.variants[0] << " from " << claim.variants.back();
}

Grammar full() { return Grammar("full"); }
Grammar effect_free() { return full().without({"set!", "vector-set!", "display", "define"}); }

bool gives_a_value(const Term&, const Outcome& first) { return first.answer() != nullptr; }

/// Walks a term, telling `visit` of each token and of the tokens that bind around it, outermost
/// first.
void walk(std::span<Token>& rest, std::vector<const Token*> binders, const auto& visit) {
  Token& token = rest.front();
  rest = rest.subspan(1);
  visit(token, binders);
  for (const Production::Hole& hole : token.production->holes) {
    const bool encloses = hole.sees_bound || token.production->result == "0t";
    if (encloses) binders.push_back(&token);
    walk(rest, binders, visit);
    if (encloses) binders.pop_back();
  }
}

bool binds(const Token& binder, std::uint8_t name) {
  const int count = binder.production->binds;
  return (count > 0 && binder.first == name) || (count > 1 && binder.second == name);
}

bool has_no_free_variables(Term term, const Outcome&) {
  bool is_so = true;
  std::span<Token> rest(term);
  walk(rest, {}, [&](const Token& token, const std::vector<const Token*>& binders) {
    if (token.production->refers && !binds(*binders.back(), token.first)) is_so = false;
  });
  return is_so;
}

/// Gives each binder the names of its depth, so that nothing shadows.
Term renamed(Term term) {
  Term result;
  std::span<Token> rest(term);
  walk(rest, {}, [&](Token token, const std::vector<const Token*>& binders) {
    std::size_t depth = binders.size();
    bool is_second = false;
    if (token.production->refers) {
      while (!binds(*binders[--depth], token.first)) continue;
      is_second = binders[depth]->first != token.first;
    }
    token.first = static_cast<std::uint8_t>((2 * depth + (is_second ? 1 : 0)) % most_names);
    token.second = static_cast<std::uint8_t>((2 * depth + 1) % most_names);
    result.push_back(token);
  });
  return result;
}

TEST(Variants, StrategiesAgreeWithoutEffectsWhereStrictGivesAValue) {
  expect_holds({effect_free(), {"strict", "lazy", "name"}, gives_a_value});
  expect_refuted({effect_free(), {"strict", "lazy", "name"}});
  expect_refuted({full(), {"strict", "lazy", "name"}, gives_a_value});
}

TEST(Variants, LazyAndNameAgreeWithoutEffects) {
  expect_holds({effect_free(), {"lazy", "name"}});
  expect_refuted({full(), {"lazy", "name"}});
}

TEST(Variants, ScopesAgreeWhenNoProcedureHasAFreeVariable) {
  const Grammar grammar = full().without({"define"});
  expect_holds({grammar, {"lexical", "dynamic", "snapshot"}, has_no_free_variables});
  expect_refuted({grammar, {"lexical", "dynamic"}});
  expect_refuted({grammar, {"lexical", "snapshot"}});
}

TEST(Variants, SharingIsInvisibleWithoutAssignment) {
  expect_holds({full().without({"set!", "define"}), {"strict", "reference", "copy-restore"}});
  expect_refuted({full(), {"strict", "reference"}});
  expect_refuted({full(), {"strict", "copy-restore"}});
}

TEST(Variants, OrderIsInvisibleWithoutEffectsOrErrors) {
  expect_holds({effect_free(), {"left", "right"}, gives_a_value});
  expect_refuted({effect_free(), {"left", "right"}});
  expect_refuted({full(), {"left", "right"}, gives_a_value});
}

TEST(Variants, RenamingIsInvisibleUnderLexicalScope) {
  Claim claim{full().without({"define"}), {"lexical", "lexical"}};
  claim.changed = renamed;
  expect_holds(claim);
  claim.variants = {"dynamic", "dynamic"};
  expect_refuted(claim);
}

TEST(Variants, FastPathsChangeNoOutcomeUnderAnyCombination) {
  std::vector<const Axis*> every_axis;
  for (const Axis& axis : axes()) every_axis.push_back(&axis);
  std::vector<Variant> variants = variations(Variant(), every_axis);
  // With the misconceptions there are too many combinations, so those are drawn by lot.
  std::mt19937 chance(1);
  for (int i = 0; i < 1000; ++i) {
    Variant mistaken;
    for (const Axis& axis : axes()) {
      if (chance() % 2 == 0)
        mistaken = mistaken.with(axis, axis.choices[chance() % axis.choices.size()]);
    }
    variants.push_back(mistaken);
  }
  const Grammar grammar = full();
  const RunOptions fast{.fuel = 2000, .memory = 4 << 20, .explains_errors = false};
  RunOptions plain = fast;
  plain.optimises = false;
  rc::Random random(1);
  int programs = 0;
  int values = 0;
  for (const Variant& variant : variants) {
    Interpreter with(variant, fast);
    Interpreter without(variant, plain);
    for (int i = 0; i < 4; ++i, ++programs) {
      const Program program = program_from(Generator(grammar, random.split()).program(30));
      const Outcome outcome = with.run(program);
      ASSERT_FALSE(differ(outcome, without.run(program)))
          << variant.word() << ": " << program_text(program, variant.dialect());
      values += outcome.answer() != nullptr ? 1 : 0;
      with.reset();
      without.reset();
    }
  }
  std::cout << values << " of " << programs << " programs ended in a value\n";
  EXPECT_GE(2 * values, programs);
}

TEST(Programs, ReadBackAsTheyAreWrittenAndRunAlikeAsTextAndAsCore) {
  rc::Random random(1);
  Runner runner{Variant()};
  for (const Grammar& grammar : {Grammar("state"), full()}) {
    for (int i = 0; i < 300; ++i) {
      const Term term = Generator(grammar, random.split()).program(20);
      ASSERT_TRUE(is_closed(term));
      const Program program = program_from(term);
      EXPECT_EQ(node_count(program), size_of(term));
      const Source text{"program", program_text(program, Variant().dialect())};
      EXPECT_TRUE(read_all(text) == program) << text.text;
      EXPECT_FALSE(differ(runner.run(term), runner.run_as_written(program))) << text.text;
    }
  }
}

}  // namespace
}  // namespace refract
