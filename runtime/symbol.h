// Symbols are interned once for the whole process and never change, so machines may share them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace refract {

class Symbol {
 public:
  /// No symbol: the name of an anonymous procedure, say.
  constexpr Symbol() = default;
  /// Takes a lock: on a hot path, keep the symbol in a static.
  explicit Symbol(std::string_view name);

  /// A symbol that prints as this one but that no program can spell. Equal serials give equal ones.
  Symbol hidden(std::uint32_t serial) const;
  bool is_hidden() const { return entry_->origin != nullptr; }
  /// The symbol that a hidden one was made from.
  Symbol origin() const { return Symbol(entry_->origin); }
  std::uint32_t serial() const { return entry_->serial; }

  std::string_view name() const { return entry_->name; }
  /// Small and dense, to index tables by. It varies from run to run: never order output by it.
  std::uint32_t id() const { return entry_->id; }

  /// The memory held by all symbols that the calling thread has made.
  static std::size_t bytes_interned();

  explicit operator bool() const { return entry_ != nullptr; }
  friend bool operator==(Symbol, Symbol) = default;

 private:
  struct Entry {
    std::string_view name;
    const Entry* origin;
    std::uint32_t serial;
    std::uint32_t id;
  };
  class Table;
  explicit Symbol(const Entry* entry) : entry_(entry) {}
  const Entry* entry_ = nullptr;
};

struct SymbolHash {
  std::size_t operator()(Symbol symbol) const { return symbol.id(); }
};

}  // namespace refract
