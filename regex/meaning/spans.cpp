#include "regex/meaning/spans.h"

#include <fmt/format.h>

#include "regex/text/strings.h"

namespace rxcheck {
namespace {

std::vector<std::string> ruleNames() { return {"longest", "first", "ecma"}; }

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

}  // namespace rxcheck
