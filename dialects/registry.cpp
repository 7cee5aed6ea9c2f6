#include "dialects/registry.h"

#include <mutex>
#include <stdexcept>

#include "dialects/scheme/scheme.h"

namespace refract {
namespace {

struct Registered {
  std::string name;
  Dialect (*make)();
  std::shared_ptr<const Dialect> made{};
};

std::recursive_mutex mutex;

std::vector<Registered>& registered() {
  static std::vector<Registered> all{
      {"scheme", scheme_dialect},
      {"sicp", sicp_dialect},
  };
  return all;
}

std::shared_ptr<const Dialect> built(Registered& entry) {
  if (entry.made == nullptr) entry.made = std::make_shared<const Dialect>(entry.make());
  return entry.made;
}

}  // namespace

std::vector<std::shared_ptr<const Dialect>> all_dialects() {
  const std::lock_guard lock(mutex);
  std::vector<std::shared_ptr<const Dialect>> all;
  for (Registered& entry : registered()) all.push_back(built(entry));
  return all;
}

std::shared_ptr<const Dialect> find_dialect(std::string_view name) {
  const std::lock_guard lock(mutex);
  for (Registered& entry : registered()) {
    if (entry.name == name) return built(entry);
  }
  return nullptr;
}

std::shared_ptr<const Dialect> dialect_for_path(std::string_view path) {
  if (path.find('.') == std::string_view::npos) return nullptr;
  const std::lock_guard lock(mutex);
  for (Registered& entry : registered()) {
    for (const std::string& ending : built(entry)->endings) {
      if (path.ends_with(ending)) return entry.made;
    }
  }
  return nullptr;
}

void add_dialect(Dialect dialect) {
  const std::lock_guard lock(mutex);
  if (find_dialect(dialect.name) != nullptr) {
    throw std::invalid_argument("there is already a dialect called " + dialect.name);
  }
  const auto made = std::make_shared<const Dialect>(std::move(dialect));
  registered().push_back({made->name, nullptr, made});
}

}  // namespace refract
