// Memory for things that die together, such as a program's syntax and nodes. Nothing in it moves.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace refract {

class Arena {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  template <class T, class... Parts>
  T* make(Parts&&... parts) {
    static_assert(alignof(T) <= alignment);
    T* made = new (allocate(sizeof(T))) T(std::forward<Parts>(parts)...);
    if constexpr (!std::is_trivially_destructible_v<T>) {
      on_clear(made, [](void* object) { std::destroy_at(static_cast<T*>(object)); });
    }
    return made;
  }

  template <class T>
  std::span<T> array(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    T* items = static_cast<T*>(allocate(sizeof(T[1]) * count));
    std::uninitialized_value_construct_n(items, count);
    return {items, count};
  }

  template <class T>
  std::span<T> copy(std::span<const T> items) {
    const std::span<T> result = array<T>(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) result[i] = items[i];
    return result;
  }

  /// Destroys everything, and keeps the first block for the next use.
  void clear();
  std::size_t bytes_held() const { return held_; }

 private:
  static constexpr std::size_t alignment = 8;
  struct Block;
  struct Cleanup;

  void* allocate(std::size_t bytes) {
    bytes = (bytes + alignment - 1) & ~(alignment - 1);
    if (bytes > static_cast<std::size_t>(end_ - top_)) [[unlikely]] {
      grow(bytes);
    }
    return std::exchange(top_, top_ + bytes);
  }
  void grow(std::size_t bytes);
  void on_clear(void* object, void (*destroy)(void*));

  std::byte* top_ = nullptr;
  std::byte* end_ = nullptr;
  Block* blocks_ = nullptr;
  Cleanup* cleanups_ = nullptr;
  std::size_t held_ = 0;
};

}  // namespace refract
