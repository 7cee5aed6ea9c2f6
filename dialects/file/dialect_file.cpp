#include "dialects/file/dialect_file.h"

#include <deque>
#include <map>
#include <mutex>
#include <stdexcept>

#include "dialects/file/draft.h"
#include "dialects/registry.h"
#include "runtime/error.h"
#include "runtime/reader.h"

namespace refract {
namespace {

constexpr std::int64_t format_version = 1;

/// The clauses of a file, by their first word.
class Clauses {
 public:
  Clauses(const Source& source, const Notation& notation) {
    const std::vector<Datum> forms = read_all(source, notation);
    check_version(forms.empty() ? Datum().at({&source, 1, 1}) : forms.front());
    for (const Datum& form : std::span(forms).subspan(1)) {
      const bool is_headed = form.is_proper_list() && form.size() > 0 && form[0].is_symbol();
      const auto kind = is_headed ? kinds_.find(form[0].as_symbol().name()) : kinds_.end();
      if (kind == kinds_.end()) {
        syntax_error(form,
                     "expected a clause: summary, extends, defaults, remove, rename, derive or "
                     "prelude");
      }
      kind->second.push_back(form);
    }
  }

  const std::vector<Datum>& all(std::string_view kind) const { return kinds_.at(kind); }

  /// What follows the word, in all the clauses of that kind.
  std::vector<Datum> parts(std::string_view kind) const {
    std::vector<Datum> parts;
    for (const Datum& clause : all(kind)) {
      parts.insert(parts.end(), clause.items().begin() + 1, clause.items().end());
    }
    return parts;
  }

  /// The one part of the one clause of that kind, or null.
  const Datum* only(std::string_view kind, std::string_view usage) const {
    const std::vector<Datum>& clauses = all(kind);
    if (clauses.empty()) return nullptr;
    if (clauses.size() > 1)
      syntax_error(clauses[1], "expected one " + std::string(kind) + " clause");
    expect_parts(clauses[0], 1, 1, usage);
    return &clauses[0][1];
  }

 private:
  static void check_version(const Datum& first) {
    if (!first.is_proper_list() || first.size() != 2 || !first[0].is(Symbol("version"))) {
      syntax_error(first, "expected the file to begin with (version 1)");
    }
    if (first[1] != Datum::integer(format_version)) {
      syntax_error(first[1], "this refract reads only version 1 of the format");
    }
  }

  std::map<std::string_view, std::vector<Datum>> kinds_{
      {"summary", {}}, {"extends", {}}, {"defaults", {}}, {"remove", {}},
      {"rename", {}},  {"derive", {}},  {"prelude", {}}};
};

std::shared_ptr<const Dialect> base_of(const Clauses& clauses) {
  const Datum* name = clauses.only("extends", "DIALECT");
  if (name == nullptr) return find_dialect("scheme");
  if (auto base = find_dialect(expect_name(*name, "the name of a dialect").name())) return base;
  std::string known;
  for (const auto& dialect : all_dialects()) known += (known.empty() ? "" : ", ") + dialect->name;
  syntax_error(*name, "expected one of the dialects " + known);
}

std::string text_of(const Datum& datum) {
  if (datum.kind() != Datum::Kind::string) syntax_error(datum, "expected a string");
  return std::string(datum.text());
}

Dialect dialect_in(const Source& source, MergeDefaults merge) {
  // The file is in its base's notation, which only reading it can tell.
  const auto base = base_of(Clauses(source, {}));
  const Clauses clauses(source, base->notation);

  Draft draft(*base);
  for (const Datum& name : clauses.parts("remove")) draft.remove(name);
  draft.rename(clauses.parts("rename"));
  draft.derive(clauses.all("derive"));
  draft.add_prelude(clauses.parts("prelude"));

  Dialect dialect = draft.dialect();
  dialect.name = source.name;
  dialect.endings.clear();
  if (const Datum* summary = clauses.only("summary", "TEXT")) dialect.summary = text_of(*summary);
  if (const Datum* word = clauses.only("defaults", "\"CHOICE,CHOICE...\"")) {
    try {
      dialect.defaults = merge(base->defaults, text_of(*word));
    } catch (const std::runtime_error& error) {
      syntax_error(*word, error.what());
    }
  }
  return dialect;
}

}  // namespace

std::shared_ptr<const Dialect> load_dialect_file(const std::string& path, MergeDefaults merge) {
  static std::mutex mutex;
  static std::deque<Source> sources;  // positions point into these
  static std::map<std::string, std::shared_ptr<const Dialect>> loaded;

  const std::lock_guard lock(mutex);
  auto& dialect = loaded[path];
  if (dialect == nullptr) {
    dialect = std::make_shared<Dialect>(dialect_in(sources.emplace_back(load_source(path)), merge));
  }
  return dialect;
}

}  // namespace refract
