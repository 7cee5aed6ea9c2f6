// Runs side by side: which step each is at, moment by moment.
#pragma once

#include <vector>

#include "lab/trace/trace.h"

namespace refract {

using Moment = std::vector<std::size_t>;

/// Of one trace or two. Two keep together where they take the same step; where one has more to do,
/// the other waits.
std::vector<Moment> timeline_of(const std::vector<Trace>& traces);

/// The first moment at which a run shows what comes of the evaluation with that key, if any does.
std::optional<std::size_t> moment_of(std::uint64_t key, const std::vector<Trace>& traces,
                                     const std::vector<Moment>& timeline);

}  // namespace refract
