// Every closed program of a size, in a fixed order and in constant memory. Public API.
//
// Dynamic scope can tell a renamed variable, so programs are taken up to a permutation of names,
// not up to alpha-equivalence: a binder reuses any name met so far, or takes the next new one.
#pragma once

#include <cstdint>
#include <functional>

#include "lab/search/grammar.h"

namespace refract {

constexpr std::size_t largest_enumerable = 20;

/// Calls `visit` on each program until it returns false. Says whether all were visited.
bool enumerate(const Grammar& grammar, std::size_t size,
               const std::function<bool(TermView)>& visit);

/// How many there are, or `most` if that is fewer.
std::uint64_t count_programs(const Grammar& grammar, std::size_t size,
                             std::uint64_t most = UINT64_MAX);

}  // namespace refract
