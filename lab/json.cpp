#include "lab/json.h"

#include <nlohmann/json.hpp>

#include "kernel/syntax.h"
#include "lab/outcome.h"
#include "lab/variant.h"

namespace refract {
namespace {

Json to_json(const Excerpt& place) {
  return Json::object({{"file", place.file}, {"line", place.line}, {"column", place.column}});
}

Json to_json(const Failure& failure) {
  Json error = Json::object({{"kind", name_of(failure.kind)}, {"message", failure.message}});
  error.merge(to_json(failure.place));
  if (!failure.suggestion.empty()) error.add("suggestion", failure.suggestion);
  Json calls = Json::array();
  for (const Failure::Call& call : failure.calls) {
    calls.push(Json::object({{"procedure", call.procedure}}).merge(to_json(call.place)));
  }
  return error.add("calls", calls);
}

}  // namespace

Json::Json(double number) : text_(nlohmann::json(number).dump()) {}

Json::Json(std::string_view text) : text_() {
  const auto on_bad_utf8 = nlohmann::json::error_handler_t::replace;
  for (const char byte : nlohmann::json(text).dump(-1, ' ', false, on_bad_utf8)) {
    if (byte == '<') {
      text_ += "\\u003c";
    } else {
      text_ += byte;
    }
  }
}

Json Json::object(std::initializer_list<Field> fields) {
  Json made;
  made.text_ = "{}";
  for (const auto& [name, value] : fields) made.add(name, value);
  return made;
}

Json Json::array() {
  Json made;
  made.text_ = "[]";
  return made;
}

Json& Json::add(std::string_view name, const Json& value) {
  return append(Json(name).text_ + ": " + value.text_);
}

Json& Json::merge(const Json& other) {
  const std::string fields = other.text_.substr(1, other.text_.size() - 2);
  return fields.empty() ? *this : append(fields);
}

Json& Json::push(const Json& item) { return append(item.text_); }

Json& Json::append(std::string_view element) {
  const char closer = text_.back();
  text_.pop_back();
  if (text_.size() > 1) text_ += ", ";
  text_ += element;
  text_ += closer;
  return *this;
}

Json to_json(const Outcome& outcome) {
  const auto ended = [&](const char* status, const Json& how) {
    return Json::object({{"status", status}, {"output", outcome.output}, {status, how}});
  };
  return boost::variant2::visit(
      Cases{[&](const Answer& answer) { return ended("value", answer.text); },
            [&](const Failure& failure) { return ended("error", to_json(failure)); },
            [&](Limit limit) { return ended("limit", name_of(limit)); }},
      outcome.ending);
}

Json to_json(const Outcome& outcome, const Variant& variant) {
  return Json::object({{"variant", variant.word()}}).merge(to_json(outcome));
}

}  // namespace refract
