// The objects of the environment model (SICP 3.2): frames, procedures and delayed expressions.
#pragma once

#include <span>

#include "kernel/node.h"
#include "runtime/value.h"

namespace refract {

class Linkage;
class Strategy;
struct Lambda;

struct Slot {
  Symbol name;
  Value initial = Value::unassigned();  // for a name that the body defines
  bool always_has_value = false;        // never a marker or an alias, so reading needs no check
  bool defined = false;                 // the body defines it
  const Strategy* strategy = nullptr;   // if the parameter declares its own
};

/// The names of a frame: parameters, then the rest parameter, then what the body defines.
struct Shape {
  std::span<Slot> slots;
  Symbol owner{};       // the procedure's name, if it has one
  bool hidden = false;  // the library's, not the program's

  /// The index of the name's slot, or -1.
  int find(Symbol name) const {
    int index = static_cast<int>(slots.size()) - 1;
    while (index >= 0 && slots[index].name != name) --index;
    return index;
  }
};

/// An environment is a frame, or `global_environment`.
inline constexpr Value global_environment = Value::empty_list();

struct Frame : Object {
  static constexpr Type kind = Type::frame;
  Value parent;
  const Shape* shape;
  Value* slots() { return items_after<Value>(this); }
};

/// A global variable. Cells do not move.
struct Cell {
  Value quick = Value::none();  // the value, if reading needs no thought; else `none`
  Value value = Value::absent();
  Symbol name;
  bool shadowed = false;  // some frame on the way here may bind the name
  bool defined = false;   // by a definition at the top level
};

/// Where a variable's value is kept: a slot of a frame, a cell, or nowhere.
struct Location {
  Value frame = global_environment;
  Value* field = nullptr;
  explicit operator bool() const { return field != nullptr; }
  Cell* cell() const;  // null for a slot
};

/// Stands in a variable whose location is another's.
struct Alias : Object {
  static constexpr Type kind = Type::alias;
  Value frame;
  Value where;  // the slot's index, or the cell's address
  Location location() const;
  void point_at(Location location);
};

/// An expression with its environment, forced wherever a value is needed.
struct Thunk : Object {
  static constexpr Type kind = Type::thunk;
  const Node* node;  // null once the value is known
  Value content;     // the environment, then the value
  bool is_forced() const { return node == nullptr; }
  bool remembers() const { return spare == 0; }
  void forget_each_time() { spare = 1; }
};

/// A thunk that programs can hold, and force for themselves.
struct Promise : Thunk {
  static constexpr Type kind = Type::promise;
};

/// How a procedure wants its operands: a strategy for each of the first few, one for all others.
struct Convention {
  const Strategy* others;
  std::span<const Strategy* const> first{};
  const Strategy& of(std::size_t index) const {
    return index < first.size() ? *first[index] : *others;
  }
};

/// What analysis makes of a lambda.
struct Code {
  const Node* body = nullptr;
  const Convention* convention = nullptr;
  const Linkage* linkage = nullptr;  // null: a call's frame extends the procedure's environment
  std::int32_t plain_count = -1;     // so many arguments fill the first slots and need no more care
  bool forgives = false;             // a wrong count of arguments
  Shape shape;
  Shape* captured = nullptr;  // of the procedure's environment, if the scope builds it afresh
  const Lambda* lambda = nullptr;
  Position position;
};

struct Closure : Object {
  static constexpr Type kind = Type::closure;
  const Code* code;
  Value environment;
};

/// A piece of the machine's stack, moved to the heap.
struct Segment : Object {
  static constexpr Type kind = Type::segment;
  Value below;
  std::span<Value> items() { return {items_after<Value>(this), words - 1}; }
};

/// Calling one with other than one argument delivers `MultipleValues`.
struct Continuation : Object {
  static constexpr Type kind = Type::continuation;
  Value segment;
  Value extent;  // as `Machine::extent` was; `none` if a jump to it is to pay no heed to extents
};

}  // namespace refract
