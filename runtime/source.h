// Where a piece of program came from.
#pragma once

#include <cstdint>
#include <string>

namespace refract {

/// A program's text, decoded to UTF-8. Positions point at it, so it must outlive them.
struct Source {
  std::string name;
  std::string text;
};

struct Position {
  const Source* source = nullptr;
  std::uint32_t line = 0;    // from 1; 0 if unknown
  std::uint32_t column = 0;  // from 1, in characters

  bool is_known() const { return line != 0; }
  friend bool operator==(const Position&, const Position&) = default;
};

}  // namespace refract
