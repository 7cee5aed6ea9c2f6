// A range of addresses reserved from the system. It costs memory only where it has been written.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "runtime/value.h"

namespace refract {

class Region {
 public:
  explicit Region(std::size_t words);
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;
  ~Region();

  /// The most bytes that one region should ask for, given the process's limit on address space.
  static std::size_t largest();

  Value* begin() const { return begin_; }
  bool contains(const void* address) const {
    return std::bit_cast<std::uintptr_t>(address) - std::bit_cast<std::uintptr_t>(begin_) < bytes_;
  }
  /// Gives the memory between two offsets, in words, back to the system.
  void release(std::size_t from, std::size_t to);

 private:
  Value* begin_;
  std::size_t bytes_;
};

}  // namespace refract
