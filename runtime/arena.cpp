#include "runtime/arena.h"

#include <algorithm>
#include <bit>

namespace refract {

struct Arena::Block {
  Block* previous;
  std::size_t bytes;
  std::byte* start() { return std::bit_cast<std::byte*>(this + 1); }
};

struct Arena::Cleanup {
  Cleanup* previous;
  void* object;
  void (*destroy)(void*);
};

Arena::~Arena() {
  clear();
  ::operator delete(blocks_);
}

void Arena::clear() {
  for (; cleanups_ != nullptr; cleanups_ = cleanups_->previous) {
    cleanups_->destroy(cleanups_->object);
  }
  if (blocks_ == nullptr) return;
  while (blocks_->previous != nullptr) ::operator delete(std::exchange(blocks_, blocks_->previous));
  top_ = blocks_->start();
  end_ = top_ + blocks_->bytes;
  held_ = blocks_->bytes;
}

void Arena::grow(std::size_t bytes) {
  bytes = std::max(bytes, std::size_t{64} << 10);
  blocks_ = new (::operator new(sizeof(Block) + bytes)) Block{blocks_, bytes};
  top_ = blocks_->start();
  end_ = top_ + bytes;
  held_ += bytes;
}

void Arena::on_clear(void* object, void (*destroy)(void*)) {
  cleanups_ = make<Cleanup>(Cleanup{cleanups_, object, destroy});
}

}  // namespace refract
