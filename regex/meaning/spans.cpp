#include "regex/meaning/spans.h"

#include <fmt/format.h>

#include "regex/text/strings.h"

namespace rxcheck {
namespace {

std::vector<std::string> ruleNames() { return {"longest", "first", "ecma"}; }

Numbered number(const Regex& regex, size_t parentheses, size_t& groups) {
  Numbered made{parentheses > 0 ? Kind::Group : regex.kind(), regex, {}, groups, 0};
  if (parentheses > 0) {
    made.children.push_back(number(regex, parentheses - 1, ++groups));
  } else if (regex.kind() == Kind::Group) {
    return number(regex.body(), 1, groups);
  } else {
    made.children.reserve(regex.children().size());
    for (const Regex& child : regex.children())
      made.children.push_back(number(child, needsParens(regex.kind(), child.kind()) ? 1 : 0, groups));
  }
  made.endGroup = groups;
  return made;
}

}  // namespace

SpanRule parseSpanRule(std::string_view name) {
  return static_cast<SpanRule>(lookUp("rule for spans", name, ruleNames()));
}

std::string nameOf(SpanRule rule) { return ruleNames()[static_cast<size_t>(rule)]; }

std::string spansText(const Spans& spans) {
  std::string text;
  for (const Span& span : spans)
    text += span.isSet() ? fmt::format("({},{})", span.start, span.end) : "(?,?)";
  return spans.empty() ? "no match" : text;
}

Numbered numbered(const Regex& pattern) {
  size_t groups = 0;
  // Empty on its own is written ().
  return number(pattern, pattern.kind() == Kind::Empty ? 2 : 1, groups);
}

}  // namespace rxcheck
