#include "runtime/datum.h"

#include <algorithm>
#include <optional>
#include <string>

#include "runtime/error.h"

namespace refract {

struct Datum::Parts {
  explicit Parts(std::string_view characters) : text(characters) {}
  explicit Parts(std::vector<Datum> all, bool last_is_tail = false)
      : items(std::move(all)), dotted(last_is_tail) {}
  Parts(const Parts&) = delete;
  Parts& operator=(const Parts&) = delete;

  /// Past some depth, items are left for the outermost destructor, to spare the C++ stack.
  ~Parts() {
    constexpr int deepest = 100;
    thread_local int depth = 0;
    thread_local std::vector<std::vector<Datum>>* postponed = nullptr;
    if (depth == deepest) {
      postponed->push_back(std::move(items));
      return;
    }
    std::vector<std::vector<Datum>> waiting;
    if (depth++ == 0) postponed = &waiting;
    items.clear();
    while (!waiting.empty()) {
      items = std::move(waiting.back());
      waiting.pop_back();
      items.clear();
    }
    if (--depth == 0) postponed = nullptr;
  }

  std::string text;
  std::vector<Datum> items;
  bool dotted = false;
};

Datum Datum::atom(Value value, Position position) {
  Datum datum;
  datum.position_ = position;
  if (value.is_empty_list()) return datum;
  datum.kind_ = Kind::atom;
  datum.atom_ = value;
  return datum;
}

Datum Datum::symbol(Symbol name, Position position) { return atom(Value::symbol(name), position); }

Datum Datum::symbol(std::string_view name, Position position) {
  return symbol(Symbol(name), position);
}

Datum Datum::integer(std::int64_t number, Position position) {
  return Value::fits_fixnum(number) ? atom(Value::fixnum(number), position)
                                    : Datum::number(std::to_string(number), position);
}

Datum Datum::number(std::string_view text, Position position) {
  Datum datum = string(text, position);
  datum.kind_ = Kind::number;
  return datum;
}

Datum Datum::string(std::string_view text, Position position) {
  Datum datum;
  datum.kind_ = Kind::string;
  datum.position_ = position;
  datum.parts_ = std::make_shared<const Parts>(text);
  return datum;
}

Datum Datum::list(std::vector<Datum> items, Position position) {
  Datum datum;
  datum.position_ = position;
  if (!items.empty()) datum.parts_ = std::make_shared<const Parts>(std::move(items));
  return datum;
}

Datum Datum::bracketed(std::vector<Datum> items, Position position) {
  Datum datum = list(std::move(items), position);
  datum.bracketed_ = true;
  return datum;
}

Datum Datum::dotted(std::vector<Datum> items, Datum tail, Position position) {
  if (items.empty()) return tail;
  if (tail.is_list()) {
    items.insert(items.end(), tail.items().begin(), tail.items().end());
    if (tail.tail() == nullptr) return list(std::move(items), position);
  }
  items.push_back(tail.is_list() ? *tail.tail() : tail);
  Datum datum;
  datum.position_ = position;
  datum.parts_ = std::make_shared<const Parts>(std::move(items), true);
  return datum;
}

Datum Datum::vector(std::vector<Datum> items, Position position) {
  Datum datum = list(std::move(items), position);
  datum.kind_ = Kind::vector;
  return datum;
}

Datum Datum::bytevector(std::vector<Datum> items, Position position) {
  Datum datum = list(std::move(items), position);
  datum.kind_ = Kind::bytevector;
  return datum;
}

Datum Datum::label(std::int64_t number, Datum item, Position position) {
  Datum datum = list({std::move(item)}, position);
  datum.kind_ = Kind::label;
  datum.atom_ = Value::fixnum(number);
  return datum;
}

Datum Datum::reference(std::int64_t number, Position position) {
  Datum datum = atom(Value::fixnum(number), position);
  datum.kind_ = Kind::reference;
  return datum;
}

Datum Datum::embedded(const Value* root, Position position) {
  Datum datum = atom(std::bit_cast<Value>(root), position);
  datum.kind_ = Kind::embedded;
  return datum;
}

Datum Datum::at(Position position) const {
  Datum moved = *this;
  moved.position_ = position;
  return moved;
}

std::string_view Datum::text() const { return parts_ ? parts_->text : std::string_view(); }

std::span<const Datum> Datum::items() const {
  if (!parts_) return {};
  return std::span(parts_->items)
      .subspan(dropped_, parts_->items.size() - dropped_ - (parts_->dotted ? 1 : 0));
}

const Datum* Datum::tail() const {
  return parts_ && parts_->dotted ? &parts_->items.back() : nullptr;
}

Datum Datum::drop(std::size_t count) const {
  if (count >= size()) return tail() != nullptr ? *tail() : list({}, position_);
  Datum rest = *this;
  rest.dropped_ += static_cast<std::uint32_t>(count);
  return rest;
}

bool operator==(const Datum& left, const Datum& right) {
  if (left.kind_ != right.kind_ || left.atom_ != right.atom_) return false;
  if (left.parts_ == right.parts_ && left.dropped_ == right.dropped_) return true;
  check_nesting(left.position_);
  if (left.text() != right.text() || !std::ranges::equal(left.items(), right.items())) return false;
  if (left.tail() == nullptr || right.tail() == nullptr) return left.tail() == right.tail();
  return *left.tail() == *right.tail();
}

}  // namespace refract
