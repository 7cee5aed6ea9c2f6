// Collecting the old space where it lies: mark what lives, then slide it down. Unlike copying, this
// needs hardly more memory than the space itself.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/value.h"

namespace refract {

inline Value* words_of(Value pointer) {
  return std::bit_cast<Value*>(pointer.bits() & ~Value::Bits{7});
}
inline Object header_of(Value word) { return std::bit_cast<Object>(word); }

class Compaction {
 public:
  /// `scratch` has room for as many words as the space.
  Compaction(std::span<Value> space, Value* scratch);

  /// Marks all that the value can reach.
  void keep(Value root);
  bool is_kept(Value pointer) const { return is_marked(offset_of(pointer)); }

  /// Once all is marked, moves it and returns the new end of the space.
  Value* slide();
  /// What the value has then become.
  Value moved(Value value) const;

 private:
  static constexpr std::size_t block_size = 64;
  struct Block {
    std::uint64_t marks;      // a bit for each word
    std::size_t kept_before;  // in all earlier blocks
  };

  std::size_t offset_of(Value pointer) const;
  bool is_inside(Value value) const;
  bool is_marked(std::size_t offset) const;
  void mark(Value value);

  std::span<Value> space_;
  std::span<Block> blocks_;
  Value* pending_;  // a stack of marked objects whose fields are not
  std::size_t pending_count_ = 0;
  std::size_t first_gap_ = 0;  // nothing before it moves
};

}  // namespace refract
