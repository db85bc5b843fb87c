// What can be read off a parse by division: its text, and POSIX's spans.

#include <fmt/format.h>

#include <algorithm>

#include "impls/matchers/assertions.h"
#include "impls/matchers/division.h"
#include "impls/matchers/matchers.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using division::Value;

class SpanReader {
 public:
  SpanReader(CodePointView subject, size_t start, size_t groups)
      : subject_(subject), at_(static_cast<int>(start)), spans_(groups) {}

  Spans read(const Meaning& pattern, const Value& value) && {
    walk(pattern, &value);
    return spans_;
  }

 private:
  // With no value, it walks the parse of the empty string.
  void walk(const Meaning& r, const Value* value) {
    const auto part = [](const Value* of, size_t i) { return of != nullptr ? &of->parts[i] : nullptr; };
    const int start = at_;
    switch (r.kind()) {
      case Kind::Chars: ++at_; break;
      case Kind::Group:
        walk(r.body(), value);
        spans_[r.firstGroup()] = {start, at_};
        break;
      case Kind::Alt:
        walk(value != nullptr ? r.children()[value->branch]
                              : *std::ranges::find_if(
                                    r.children(), [this](const Meaning& branch) { return nullable(branch); }),
             part(value, 0));
        break;
      case Kind::Seq:
        for (size_t i = 0; i + 1 < r.children().size(); ++i, value = part(value, 1))
          walk(r.children()[i], part(value, 0));
        walk(r.children().back(), value);
        break;
      case Kind::Repeat:
        for (size_t round = 0; value != nullptr && round < value->parts.size(); ++round) {
          for (size_t group = r.firstGroup(); group < r.endGroup(); ++group) spans_[group] = {};
          walk(r.body(), part(value, round));
        }
        // To POSIX an empty match is longer than none, so a repeat with no round takes an empty one if it
        // can.
        if ((value == nullptr || value->parts.empty()) && r.max() > 0 && nullable(r.body()))
          walk(r.body(), nullptr);
        break;
      case Kind::Empty:
      case Kind::Assert:
      // This matcher does not declare the rest, or has dealt with them already.
      case Kind::Void:
      case Kind::Setting:
      case Kind::And:
      case Kind::Not:
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call: break;
    }
  }

  bool nullable(const Meaning& r) const {
    const auto part = [this](const Meaning& child) { return nullable(child); };
    if (r.children().empty())
      return r.kind() == Kind::Empty || (r.kind() == Kind::Assert && holdsAt(r, subject_, at_));
    if (r.kind() == Kind::Alt) return std::ranges::any_of(r.children(), part);
    return (r.kind() == Kind::Repeat && r.min() == 0) || std::ranges::all_of(r.children(), part);
  }

  CodePointView subject_;
  int at_;
  Spans spans_;
};

Predicate compile(const Query& query) {
  return [query](CodePointView subject) {
    return division::parse(query.pattern, subject, query.op != Op::Search).has_value();
  };
}

Finder finder(const Regex& pattern, SpanRule /*rule*/) {
  return [pattern, tree = Meaning::withCaptures(pattern)](CodePointView subject, Start start) {
    std::optional<division::Parse> parsed = division::parse(pattern, subject, false, start.at);
    // If the longest match there is empty, it has no other.
    if (parsed && start.refusesEmpty && parsed->start == start.at && parsed->value.flattened().empty())
      parsed = division::parse(pattern, subject, false, start.at + 1);
    return parsed ? SpanReader(subject, parsed->start, tree.endGroup()).read(tree, parsed->value) : Spans();
  };
}

}  // namespace

std::string Value::flattened() const {
  std::string flat = shape == Shape::Char ? encoded(character) : "";
  for (const Value& part : parts) flat += part.flattened();
  return flat;
}

std::string Value::text() const {
  std::vector<std::string> texts;
  texts.reserve(parts.size());
  for (const Value& part : parts) texts.push_back(part.text());
  const auto isChar = [](const Value& part) { return part.shape == Shape::Char; };
  switch (shape) {
    case Shape::Unit: return "()";
    case Shape::Char: return flattened();
    case Shape::Choice: return fmt::format("#{} {}", branch + 1, texts[0]);
    case Shape::Pair: return fmt::format("({})", join(texts, ", "));
    default:
      return !parts.empty() && std::ranges::all_of(parts, isChar) ? flattened()
                                                                  : fmt::format("[{}]", join(texts, ", "));
  }
}

Matcher divisionMatcher() {
  using enum Feature;
  return {"division",
          "McBride's division: parse trees, and POSIX's spans",
          Profile{{.features = kRegexFeatures - kBeyondRegular -
                               Features{And, Not, Void, Lazy, Parsing, Simplify, Prefix}},
                  {.strict = true}},
          compile,
          {},
          finder};
}

}  // namespace rxcheck
