// What `define-record-type` is rewritten into.
#include "dialects/shared/builtins/tables.h"
#include "kernel/machine.h"
#include "runtime/objects.h"
#include "runtime/printer.h"

namespace refract::builtins {
namespace {

bool is_instance(Value value, Value type) {
  return value.is<Record>() && value.as<Record>().descriptor == type;
}

/// The arguments are a record, its type, a field's name and the name of the procedure that asks.
Value& field(Machine& machine, Arguments given) {
  constexpr std::size_t longest = 80;
  if (!given[1].is<Record>() || given[1].as<Record>().fields().size() != 2 ||
      !given[1].as<Record>().descriptor.is_false()) {
    throw Error{ErrorKind::wrong_type, written(given[3]) + " has lost its record type"};
  }
  const auto type = given[1].as<Record>().fields();
  if (is_instance(given[0], given[1])) {
    Value names = type[1];
    for (Value& each : given[0].as<Record>().fields()) {
      if (names.as_pair().car == given[2]) return each;
      names = names.as_pair().cdr;
    }
  }
  throw Error{ErrorKind::wrong_type, written(given[3]) + " expects a " + written(type[0]) +
                                         ", got " + written(given[0], machine.notation(), longest)};
}

Value make_type(Machine& machine, Arguments given) {
  return make_record(machine.heap(), Value::boolean(false), given);
}

Value make(Machine& machine, Arguments given) {
  if (!given[0].is<Record>() || !given[0].as<Record>().descriptor.is_false()) {
    throw Error{ErrorKind::wrong_type, "this constructor has lost its record type"};
  }
  return make_record(machine.heap(), given[0], given.subspan(1));
}

Value has_type(Machine&, Arguments given) {
  return Value::boolean(is_instance(given[0], given[1]));
}

Value get(Machine& machine, Arguments given) { return field(machine, given); }

Value set(Machine& machine, Arguments given) {
  machine.heap().store(field(machine, given), given[4]);
  return Value::unspecified();
}

constexpr Primitive table[] = {
    {"%record-type", 2, make_type}, {"%record", {1, any_number}, make},
    {"%record?", 2, has_type},      {"%field", 4, get},
    {"%set-field!", 5, set},
};

}  // namespace

Table records() { return table; }

}  // namespace refract::builtins
