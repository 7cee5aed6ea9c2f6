#include "runtime/error.h"

#include <pthread.h>

#include <array>
#include <bit>

namespace refract {
namespace {

std::uintptr_t lowest_safe_address() {
  constexpr std::size_t margin = std::size_t{512} << 10;
  pthread_attr_t attributes;
  void* lowest = nullptr;
  std::size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return std::bit_cast<std::uintptr_t>(lowest) + (size > 2 * margin ? margin : size / 2);
}

}  // namespace

std::string_view name_of(ErrorKind kind) {
  static constexpr std::array names{
      "syntax", "unbound-variable", "unassigned-variable", "wrong-type", "not-a-procedure",
      "arity",  "out-of-range",     "division-by-zero",    "user",       "io"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(Limit limit) {
  static constexpr std::array names{"fuel", "memory", "interrupt"};
  return names.at(static_cast<std::size_t>(limit));
}

void check_nesting(const Position& where) {
  // Asking for the stack's bounds is slow, so it waits until some depth has been reached.
  constexpr std::uintptr_t surely_safe = std::uintptr_t{32} << 10;
  const auto here = std::bit_cast<std::uintptr_t>(__builtin_frame_address(0));
  thread_local std::uintptr_t first_seen = 0;
  if (first_seen == 0) first_seen = here;
  if (here + surely_safe > first_seen) return;
  thread_local const std::uintptr_t floor = lowest_safe_address();
  if (here < floor) throw Error{ErrorKind::syntax, "this form is nested too deeply", where};
}

}  // namespace refract
