// What a search pays for one program: analysis, the run and the reset.
#include <benchmark/benchmark.h>

#include "lab/search/enumerate.h"
#include "lab/search/runner.h"

namespace refract {
namespace {

void small_program(benchmark::State& state, const char* variant) {
  std::vector<Term> terms;
  enumerate(Grammar("pure"), 8, [&](TermView term) {
    terms.emplace_back(term.begin(), term.end());
    return true;
  });
  Runner runner{Variant(variant)};
  for (std::size_t next = 0; state.KeepRunning(); next = (next + 1) % terms.size()) {
    benchmark::DoNotOptimize(runner.run(terms[next]));
  }
}

BENCHMARK_CAPTURE(small_program, lexical, "lexical");
BENCHMARK_CAPTURE(small_program, dynamic, "dynamic");
BENCHMARK_CAPTURE(small_program, lazy, "lazy");

}  // namespace
}  // namespace refract

BENCHMARK_MAIN();
