// The few shapes of which a diagram is made, as SVG. Lengths are in pixels.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace refract {

class Canvas {
 public:
  struct Point {
    int x;
    int y;
  };
  struct Box {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;
    int right() const { return left + width; }
    int bottom() const { return top + height; }
    Point centre() const { return {left + width / 2, top + height / 2}; }
  };

  static int width_of(std::string_view text);

  // A style is a class in diagram.css.
  void box(const Box& box, std::string_view style, int rounding = 0);
  void circle(Point centre, int radius);
  /// `start` is half way up the first letter.
  void text(Point start, std::string_view text, std::string_view style = {});
  void line(Point from, Point to);
  /// Through points of which each is level with the last, or straight above or below it.
  void arrow(const std::vector<Point>& points, std::string_view style);

  int height() const { return extent_.y; }
  std::string document(std::string_view title) const;

 private:
  void reach(Point point);

  std::string shapes_;
  Point extent_{0, 0};
};

}  // namespace refract
