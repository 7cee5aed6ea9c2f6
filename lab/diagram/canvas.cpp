#include "lab/diagram/canvas.h"

#include <fmt/core.h>

#include <algorithm>

#include "dialects/embedded.h"
#include "lab/diagram/markup.h"
#include "runtime/text.h"

namespace refract {

int Canvas::width_of(std::string_view text) {
  constexpr char32_t first_wide = 0x1100;  // near enough: Hangul, Han, emoji
  int columns = 0;
  for (const char32_t character : from_utf8(text)) columns += character < first_wide ? 1 : 2;
  return (columns * 29 + 3) / 4;
}

void Canvas::box(const Box& box, std::string_view style, int rounding) {
  shapes_ += fmt::format(R"(<rect class="{}" x="{}" y="{}" width="{}" height="{}" rx="{}"/>)",
                         style, box.left, box.top, box.width, box.height, rounding) +
             '\n';
  reach({box.right(), box.bottom()});
}

void Canvas::circle(Point centre, int radius) {
  shapes_ += fmt::format("<circle class=\"box\" cx=\"{}\" cy=\"{}\" r=\"{}\"/>\n", centre.x,
                         centre.y, radius);
}

void Canvas::text(Point start, std::string_view text, std::string_view style) {
  constexpr int half_height = 4;
  shapes_ += fmt::format("<text class=\"{}\" x=\"{}\" y=\"{}\">{}</text>\n", style, start.x,
                         start.y + half_height, as_markup(text));
  reach({start.x + width_of(text), start.y + 2 * half_height});
}

void Canvas::line(Point from, Point to) {
  shapes_ += fmt::format("<path class=\"pointer line\" d=\"M{} {}L{} {}\"/>\n", from.x, from.y,
                         to.x, to.y);
}

void Canvas::arrow(const std::vector<Point>& points, std::string_view style) {
  std::string path;
  for (const Point& point : points) {
    path += fmt::format("{}{} {}", path.empty() ? 'M' : 'L', point.x, point.y);
    reach(point);
  }
  const Point end = points.back();
  const Point before = points[points.size() - 2];
  const int dx = std::clamp(end.x - before.x, -1, 1);
  const int dy = std::clamp(end.y - before.y, -1, 1);
  shapes_ += fmt::format(
      "<g class=\"{}\"><circle class=\"tip\" cx=\"{}\" cy=\"{}\" r=\"2.5\"/><path class=\"line\" "
      "d=\"{}\"/><path class=\"tip\" d=\"M{} {}l{} {}l{} {}z\"/></g>\n",
      style, points[0].x, points[0].y, path, end.x, end.y, -7 * dx - 3 * dy, -7 * dy - 3 * dx,
      6 * dy, 6 * dx);
}

std::string Canvas::document(std::string_view title) const {
  constexpr int margin = 8;
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" role=\"img\" width=\"{0}\" "
      "height=\"{1}\" viewBox=\"0 0 {0} {1}\">\n<title>{2}</title>\n<style>\n{3}</style>\n"
      "<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n{4}</svg>\n",
      extent_.x + margin, extent_.y + margin, as_markup(title),
      embedded_file("lab/diagram/diagram.css"), shapes_);
}

void Canvas::reach(Point point) {
  extent_ = {std::max(extent_.x, point.x), std::max(extent_.y, point.y)};
}

}  // namespace refract
