#include "runtime/compaction.h"

#include <algorithm>
#include <memory>

namespace refract {
namespace {

std::size_t size_of(Value pointer) {
  return pointer.is_pair() ? 2 : std::size_t{pointer.as<Object>().words} + 1;
}

/// `std::popcount` is a call to the library, unless the build may assume a recent processor.
std::size_t count_ones(std::uint64_t bits) {
  bits -= (bits >> 1) & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
  return (((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56;
}

}  // namespace

Compaction::Compaction(std::span<Value> space, Value* scratch)
    : space_(space),
      blocks_(std::bit_cast<Block*>(scratch), space.size() / block_size + 1),
      pending_(scratch + blocks_.size_bytes() / sizeof(Value)) {
  std::uninitialized_value_construct(blocks_.begin(), blocks_.end());
}

std::size_t Compaction::offset_of(Value pointer) const {
  return (pointer.bits() - std::bit_cast<Value::Bits>(space_.data())) / sizeof(Value);
}

inline bool Compaction::is_inside(Value value) const {
  return value.is_pointer() && offset_of(value) < space_.size();
}

bool Compaction::is_marked(std::size_t offset) const {
  return (blocks_[offset / block_size].marks >> (offset % block_size) & 1) != 0;
}

[[gnu::always_inline]] inline void Compaction::mark(Value value) {
  if (!is_inside(value) || is_kept(value)) return;
  const std::size_t size = size_of(value);
  for (std::size_t offset = offset_of(value), left = size; left > 0;) {
    const std::size_t count = std::min(left, block_size - offset % block_size);
    blocks_[offset / block_size].marks |= ~std::uint64_t{0} >> (block_size - count)
                                                                   << (offset % block_size);
    offset += count;
    left -= count;
  }
  if (size > 1 && (value.is_pair() || value.as<Object>().holds_values())) {
    pending_[pending_count_++] = value;
  }
}

void Compaction::keep(Value root) {
  for (mark(root); pending_count_ > 0;) {
    const Value next = pending_[--pending_count_];
    // What is marked first is looked into last. That should be the link to the rest of a chain,
    // lest its items pile up: a pair's cdr, and the first field of a frame or a piece of the stack.
    if (next.is_pair()) {
      mark(next.as_pair().cdr);
      mark(next.as_pair().car);
    } else {
      for (const Value field : std::span(words_of(next) + 1, size_of(next) - 1)) mark(field);
    }
  }
}

Value Compaction::moved(Value value) const {
  if (!is_inside(value) || offset_of(value) < first_gap_) return value;
  const std::size_t offset = offset_of(value);
  const Block& block = blocks_[offset / block_size];
  const std::uint64_t earlier = block.marks & ((std::uint64_t{1} << (offset % block_size)) - 1);
  return Value::from_bits(value.bits() -
                          (offset - block.kept_before - count_ones(earlier)) * sizeof(Value));
}

[[gnu::flatten]] Value* Compaction::slide() {
  std::size_t kept = 0;
  for (Block& block : blocks_) {
    block.kept_before = kept;
    kept += count_ones(block.marks);
  }
  for (const Block& block : blocks_) {
    first_gap_ += std::countr_one(block.marks);
    if (~block.marks != 0) break;
  }
  Value* free = space_.data();
  const Value* words = free;
  std::size_t raw = 0;  // words still to come that are not values
  for (const Block& block : blocks_) {
    for (std::uint64_t marks = block.marks; marks != 0; marks &= marks - 1) {
      const Value word = words[std::countr_zero(marks)];
      if (raw > 0) {
        *free++ = word;
        --raw;
      } else {
        *free++ = moved(word);
        if (word.has(Value::header_tag) && !header_of(word).holds_values())
          raw = header_of(word).words;
      }
    }
    words += block_size;
  }
  return free;
}

}  // namespace refract
