// Program text as text: on one line, or indented as code is.
#include <algorithm>

#include "runtime/atoms.h"
#include "runtime/error.h"
#include "runtime/printer.h"
#include "runtime/reader/scanner.h"

namespace refract {
namespace {

using Kind = Datum::Kind;

/// The `'` of `(quote x)` and the like, or nothing.
std::string_view abbreviation_of(const Datum& datum, const Notation& notation) {
  if (!datum.is_proper_list() || datum.size() != 2 || !datum[0].is_symbol()) return {};
  for (const auto& [mark, name] : abbreviations) {
    const bool is_space = notation.commas_are_space && mark[0] == ',';
    const bool would_fuse = datum[1].is_symbol() && datum[1].as_symbol().name().starts_with('@');
    if (datum[0].as_symbol().name() == name && !is_space && !would_fuse) return mark;
  }
  return {};
}

/// Forms whose first operand stays beside the keyword, and whose body is indented by two.
bool has_body(std::string_view keyword) {
  constexpr std::string_view beginnings[] = {"def", "let"};
  constexpr std::string_view keywords[] = {"lambda", "named-lambda", "fn",    "when",     "unless",
                                           "do",     "case",         "label", "fluid-let"};
  return std::ranges::any_of(beginnings, [&](auto word) { return keyword.starts_with(word); }) ||
         std::ranges::count(keywords, keyword) != 0;
}

class Layout {
 public:
  Layout(const Notation& notation, std::size_t width) : notation_(notation), width_(width) {}
  std::string text;

  /// Gives up once the text is longer than `limit`.
  void flat(const Datum& datum, std::size_t limit = std::string::npos) {
    check_nesting(datum.position());
    if (const auto mark = abbreviation_of(datum, notation_); !mark.empty()) {
      text += mark;
      return flat(datum[1], limit);
    }
    text += opener(datum);
    for (const Datum& item : datum.items()) {
      if (text.size() > limit) return;
      if (&item != datum.items().data()) text += ' ';
      flat(item, limit);
    }
    close(datum);
  }

  void indented(const Datum& datum) {
    const std::size_t start = text.size();
    const std::size_t margin = column();
    flat(datum, line_start_ + width_);
    if (column() <= width_ || datum.size() == 0) return;
    text.resize(start);
    if (margin > width_) return flat(datum);
    if (const auto mark = abbreviation_of(datum, notation_); !mark.empty()) {
      text += mark;
      return indented(datum[1]);
    }

    text += opener(datum);
    std::size_t indent = column();
    std::size_t on_first_line = 1;
    if (datum.is_list() && datum[0].is_symbol()) {
      const std::string_view head = datum[0].as_symbol().name();
      const bool is_named = datum.size() > 3 && datum[1].is_symbol() && has_body(head);
      on_first_line = is_named ? 3 : 2;
      indent = has_body(head) ? margin + 2 : indent + head.size() + 1;
    }
    for (std::size_t i = 0; i < datum.size(); ++i) {
      if (i >= on_first_line) new_line(indent);
      if (i > 0 && i < on_first_line) text += ' ';
      indented(datum[i]);
    }
    close(datum);
  }

 private:
  std::size_t column() const { return text.size() - line_start_; }

  void new_line(std::size_t indent) {
    text += '\n';
    line_start_ = text.size();
    text.append(indent, ' ');
  }

  /// All that comes before the items.
  std::string opener(const Datum& datum) const {
    switch (datum.kind()) {
      case Kind::atom:
        return datum.as_atom() == Value::eof() ? "#!eof" : atom_text(datum.as_atom(), notation_);
      case Kind::number: return std::string(datum.text());
      case Kind::string: return delimited(datum.text(), '"');
      case Kind::list: return datum.is_bracketed() ? "[" : "(";
      case Kind::vector: return "#(";
      case Kind::bytevector: return "#u8(";
      case Kind::label: return '#' + written(datum.as_atom()) + '=';
      case Kind::reference: return '#' + written(datum.as_atom()) + '#';
      case Kind::embedded: break;
    }
    constexpr std::size_t longest_embedded = 1000;
    return written(*std::bit_cast<const Value*>(datum.as_atom()), notation_, longest_embedded);
  }

  void close(const Datum& datum) {
    if (datum.tail() != nullptr) {
      text += " . ";
      flat(*datum.tail());
    }
    if (datum.is_list() || datum.kind() == Kind::vector || datum.kind() == Kind::bytevector) {
      text += datum.is_bracketed() ? ']' : ')';
    }
  }

  const Notation& notation_;
  std::size_t width_;
  std::size_t line_start_ = 0;
};

}  // namespace

std::string written(const Datum& datum, const Notation& notation) {
  Layout layout(notation, 0);
  layout.flat(datum);
  return std::move(layout.text);
}

std::string pretty(const Datum& datum, const Notation& notation, std::size_t width) {
  Layout layout(notation, width);
  layout.indented(datum);
  return std::move(layout.text);
}

}  // namespace refract
