#include "runtime/region.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

#include "runtime/error.h"

namespace refract {

Region::Region(std::size_t words) : bytes_(std::max<std::size_t>(words, 1) * sizeof(Value)) {
  void* start = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED) throw LimitReached{Limit::memory};
  begin_ = static_cast<Value*>(start);
  // Large pages spare a growing heap most of its page faults; a small one would only waste them.
  constexpr std::size_t small = std::size_t{2} << 20;
  if (bytes_ > 2 * small) madvise(begin_ + small / sizeof(Value), bytes_ - small, MADV_HUGEPAGE);
}

Region::~Region() { munmap(begin_, bytes_); }

std::size_t Region::largest() {
  // An object's header counts its words in 32 bits.
  constexpr std::size_t countable = (std::size_t{1} << 35) - sizeof(Value);
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0) return countable;
  return std::min<std::size_t>(countable, limit.rlim_cur / 5);
}

void Region::release(std::size_t from, std::size_t to) {
  static const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) / sizeof(Value);
  from = (from + page - 1) / page * page;
  if (from < to) madvise(begin_ + from, (to - from) * sizeof(Value), MADV_DONTNEED);
}

}  // namespace refract
