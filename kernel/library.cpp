#include "kernel/library.h"

#include "kernel/eval.h"

namespace refract {
namespace {

Cell& new_cell(Machine& machine, Globals& table, Symbol name) {
  Cell& cell = *machine.arena().make<Cell>();
  cell.name = name;
  machine.heap().add_root(cell.quick);
  machine.heap().add_root(cell.value);
  table.add(cell);
  return cell;
}

Value value_of(Machine& machine, const Library::Entry& entry) {
  if (entry.definition != nullptr) {
    const Value value = Analysis(machine, true).analyse(*entry.definition)->peek(machine);
    return value.is_none() ? Value::absent() : value;
  }
  if (!entry.value.is<Primitive>()) return entry.value;
  const Primitive* primitive = &entry.value.as<Primitive>();
  for (const Aspect* aspect : machine.semantics().aspects) {
    primitive = aspect->primitive(machine, primitive);
  }
  return Value::of(primitive);
}

}  // namespace

Cell& library_cell(Machine& machine, Symbol name) {
  if (Cell* known = machine.library_globals().find(name)) return *known;
  Cell& cell = new_cell(machine, machine.library_globals(), name);
  if (machine.library() != nullptr) {
    const Value value = value_of(machine, machine.library()->find(machine, name));
    store(machine.heap(), {global_environment, &cell.value}, value);
  }
  return cell;
}

Cell& global_cell(Machine& machine, Symbol name) {
  if (Cell* known = machine.globals().find(name)) return *known;
  const Value inherited = library_cell(machine, name).value;
  Cell& cell = new_cell(machine, machine.globals(), name);
  store(machine.heap(), {global_environment, &cell.value}, inherited);
  return cell;
}

}  // namespace refract
