#include "runtime/heap.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "runtime/error.h"
#include "runtime/objects.h"

namespace refract {
namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20;

TEST(Value, EveryFloatComesBackBitForBit) {
  Heap heap(megabyte);
  for (int exponent = -1074; exponent <= 1023; ++exponent) {
    for (const double mantissa : {1.0, -1.0, 1.2345, 0.0, -0.0}) {
      const double x = std::ldexp(mantissa, exponent);
      EXPECT_EQ(std::bit_cast<std::uint64_t>(as_float(make_float(heap, x))),
                std::bit_cast<std::uint64_t>(x));
    }
  }
  EXPECT_TRUE(make_float(heap, 0.5).is_small_float());
  EXPECT_FALSE(make_float(heap, std::numeric_limits<double>::infinity()).is_small_float());
}

TEST(Heap, KeepsSharingAndCycles) {
  Heap heap(megabyte);
  const Value ring = heap.cons(make_string(heap, std::string_view("kept")), Value::empty_list());
  heap.store(ring.as_pair().cdr, ring);
  std::array registers{ring, ring};
  heap.collect(registers);
  EXPECT_NE(registers[0], ring);
  EXPECT_EQ(registers[0], registers[1]);
  EXPECT_EQ(registers[0].as_pair().cdr, registers[0]);
  EXPECT_EQ(registers[0].as_pair().car.as<String>().view(), U"kept");
}

TEST(Heap, FindsAYoungValueThroughAnOldOne) {
  Heap heap(megabyte);
  std::array registers{heap.cons(Value::nil(), Value::nil())};
  heap.collect(registers);
  heap.store(registers[0].as_pair().car, heap.cons(Value::fixnum(7), Value::nil()));
  heap.collect(registers);
  EXPECT_FALSE(heap.is_young(registers[0].as_pair().car));
  EXPECT_EQ(registers[0].as_pair().car.as_pair().car, Value::fixnum(7));
}

TEST(Heap, ReclaimsGarbageButStopsAtItsLimit) {
  Heap heap(megabyte);
  std::array registers{Value::empty_list()};
  const auto fill = [&](bool keep) {
    for (int i = 0; i < 200000; ++i) {
      registers[0] = heap.cons(Value::nil(), keep ? registers[0] : Value::nil());
      if (heap.wants_collection()) heap.collect(registers);
    }
  };
  EXPECT_NO_THROW(fill(false));
  EXPECT_THROW(fill(true), LimitReached);
  heap.reset();
  registers[0] = Value::empty_list();
  EXPECT_NO_THROW(fill(false));
}

TEST(Heap, CompactsTheOldSpaceAroundWhatLives) {
  Heap heap(megabyte);
  Value root = Value::empty_list();
  heap.add_root(root);
  heap.add_root(root);
  std::array registers{Value::empty_list()};
  // Objects of every size, of which every other one dies old. The bytes look like pointers.
  for (std::size_t size = 0; size < 150; ++size) {
    registers[0] = heap.cons(make_vector(heap, size, root), registers[0]);
    std::vector<Value> words(size, root);
    const Value bytes = make_bytevector(
        heap, {std::bit_cast<const std::uint8_t*>(words.data()), size * sizeof(Value)});
    heap.store(root, heap.cons(heap.cons(bytes, make_vector(heap, size, root)), root));
    heap.collect(registers);
  }
  const auto bytes_of = [&] {
    std::vector<std::uint8_t> all;
    for (Value rest = root; rest.is_pair(); rest = rest.as_pair().cdr) {
      const auto [bytes, vector] = rest.as_pair().car.as_pair();
      for (const Value item : vector.as<Vector>().items()) EXPECT_EQ(item, rest.as_pair().cdr);
      std::ranges::copy(bytes.as<Bytevector>().bytes(), std::back_inserter(all));
    }
    return all;
  };
  const auto before = bytes_of();
  const Value was = root;
  registers[0] = Value::empty_list();
  heap.collect_always();
  for (const auto majors = heap.major_collections(); heap.major_collections() == majors;) {
    heap.collect(registers);
  }
  EXPECT_LT(root.bits(), was.bits());
  EXPECT_EQ(bytes_of(), before);
  EXPECT_EQ(before.size(), sizeof(Value) * 149 * 150 / 2);
}

TEST(Heap, DestroysAResourceWhenItsValueDies) {
  struct Flag final : Resource {
    explicit Flag(bool& flag) : destroyed(&flag) {}
    ~Flag() override { *destroyed = true; }
    std::string_view kind_name() const override { return "flag"; }
    bool* destroyed;
  };
  bool kept = false;
  bool dropped = false;
  Heap heap(megabyte);
  std::array registers{heap.adopt(std::make_unique<Flag>(kept))};
  heap.adopt(std::make_unique<Flag>(dropped));
  heap.collect(registers);
  EXPECT_TRUE(dropped);
  EXPECT_FALSE(kept);
}

}  // namespace
}  // namespace refract
