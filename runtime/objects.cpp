#include "runtime/objects.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/text.h"

namespace refract {
namespace {

/// The words that hold `count` items. A header cannot count past 32 bits.
template <class Item>
std::size_t words_for(std::size_t count) {
  if (count >= (UINT32_MAX - 2) * (sizeof(Value) / sizeof(Item))) throw LimitReached{Limit::memory};
  return (count * sizeof(Item) + sizeof(Value) - 1) / sizeof(Value);
}

}  // namespace

Value make_string(Heap& heap, std::u32string_view text) {
  auto& string = heap.make<String>(words_for<char32_t>(text.size()));
  string.length = text.size();
  std::ranges::copy(text, string.data());
  return Value::of(&string);
}

Value make_string(Heap& heap, std::string_view utf8) {
  heap.require(utf8.size() * sizeof(char32_t));
  return make_string(heap, from_utf8(utf8));
}

Value make_vector(Heap& heap, std::size_t length, Value fill) {
  auto& vector = heap.make<Vector>(words_for<Value>(length));
  std::ranges::fill(vector.items(), fill);
  return Value::of(&vector);
}

Value make_vector(Heap& heap, Arguments items) {
  auto& vector = heap.make<Vector>(words_for<Value>(items.size()));
  std::ranges::copy(items, vector.items().begin());
  return Value::of(&vector);
}

Value make_bytevector(Heap& heap, std::span<const std::uint8_t> bytes) {
  auto& bytevector = heap.make<Bytevector>(words_for<std::uint8_t>(bytes.size()));
  bytevector.length = bytes.size();
  std::ranges::copy(bytes, bytevector.bytes().begin());
  return Value::of(&bytevector);
}

Value make_record(Heap& heap, Value descriptor, Arguments fields) {
  auto& record = heap.make<Record>(fields.size());
  record.descriptor = descriptor;
  std::ranges::copy(fields, record.fields().begin());
  return Value::of(&record);
}

}  // namespace refract
