// A diagram for Graphviz to lay out.
#include <fmt/core.h>

#include "lab/diagram/diagram.h"
#include "lab/diagram/markup.h"

namespace refract {
namespace {

using Kind = Diagram::Figure::Kind;

/// Graphviz gives meaning to backslashes even in an HTML-like label.
std::string label(std::string_view text) {
  std::string doubled;
  for (const char byte : as_markup(text)) doubled.append(byte == '\\' ? 2 : 1, byte);
  return doubled;
}

class DotWriter {
 public:
  std::string write(const Diagram& diagram) && {
    for (std::size_t i = 0; i < diagram.frames.size(); ++i) {
      frame(fmt::format("frame{}", i), diagram.frames[i], i == diagram.current);
    }
    for (std::size_t i = 0; i < diagram.objects.size(); ++i) {
      object(fmt::format("object{}", i), diagram.objects[i]);
    }
    return fmt::format(
        "digraph environment {{\n  rankdir=LR\n  node [shape=plain fontname=monospace]\n{}{}{}}}\n",
        diagram.is_partial ? "  label=\"There is more than is drawn.\"\n" : "", nodes_, edges_);
  }

 private:
  std::string cell(const std::string& node, std::size_t port, const Diagram::Content& content,
                   bool is_last = true) {
    if (!content.object) return fmt::format("<td>{}</td>", label(content.text));
    edges_ +=
        fmt::format("  {}:p{}:{} -> object{}\n", node, port, is_last ? 'e' : 's', *content.object);
    return fmt::format("<td port=\"p{}\">&#8226;</td>", port);
  }

  void table(const std::string& node, std::string_view attributes, const std::string& rows) {
    nodes_ +=
        fmt::format("  {} [label=<<table cellspacing=\"0\" cellpadding=\"4\" {}>{}</table>>]\n",
                    node, attributes, rows);
  }

  void frame(const std::string& node, const Diagram::Table& frame, bool is_current) {
    std::string rows =
        fmt::format("<tr><td colspan=\"2\" bgcolor=\"{}\"><b>{}</b> {}</td></tr>",
                    is_current ? "gold" : "gray90", frame.name, label(frame.caption));
    for (std::size_t i = 0; i < frame.bindings.size(); ++i) {
      rows += fmt::format("<tr><td align=\"right\">{}:</td>{}</tr>", label(frame.bindings[i].name),
                          cell(node, i, frame.bindings[i].content));
    }
    table(node, "cellborder=\"0\"", rows);
    if (frame.parent)
      edges_ += fmt::format("  frame{} -> {} [dir=back penwidth=2]\n", *frame.parent, node);
  }

  void object(const std::string& node, const Diagram::Figure& figure) {
    std::string rows;
    for (const std::string& line : figure.lines) {
      rows += fmt::format("<tr><td align=\"left\">{}</td></tr>", label(line));
    }
    std::string cells;
    for (std::size_t i = 0; i < figure.fields.size(); ++i) {
      cells += cell(node, i, figure.fields[i], i + 1 == figure.fields.size());
    }
    if (!cells.empty()) rows += "<tr>" + cells + "</tr>";
    table(node,
          figure.kind == Kind::procedure ? R"(cellborder="0" style="rounded")"
          : figure.kind == Kind::thunk   ? R"(cellborder="0" style="dashed")"
                                         : R"(cellborder="1" border="0")",
          rows);
    if (figure.environment) {
      edges_ += fmt::format("  {} -> frame{} [style=dashed constraint=false]\n", node,
                            *figure.environment);
    }
  }

  std::string nodes_;
  std::string edges_;
};

}  // namespace

std::string to_dot(const Diagram& diagram) { return DotWriter().write(diagram); }

}  // namespace refract
