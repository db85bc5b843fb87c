#include "rxcheck/oracle.h"

#include <algorithm>

#include "harness/compare/ruling.h"
#include "impls/protocol/protocol.h"

namespace rxcheck {

Expected expectedBy(const std::string& flavor, const std::string& request, const std::string& pattern,
                    const std::string& subject, const std::string& replacement) {
  using enum Expected::Outcome;
  const RequestFields asked = fieldsOfRequest(request, false);
  const Ruling ruling = rulingOn(flavorFrom(flavor), asked.op, asked.flags,
                                 asked.flags.has('b') ? heldText(pattern, asked.flags) : pattern,
                                 {heldText(subject, asked.flags)}, heldText(replacement, asked.flags));
  if (ruling.outcome != Ruling::Outcome::Answered)
    return {ruling.outcome == Ruling::Outcome::Refused ? Refused : NotJudged, {}, ruling.reason};
  const Spans& spans = ruling.spans[0];
  const bool matches = asked.op == Op::Offset ? std::ranges::any_of(spans, &Span::isSet) : !spans.empty();
  Expected expected{matches ? Match : NoMatch};
  for (const Span span : hasSpans(asked.op) ? spans : Spans())
    expected.spans.emplace_back(span.start, span.end);
  for (const std::string& text : givesTexts(asked.op) ? ruling.texts[0] : Texts())
    expected.texts.push_back(toWire(text));
  return expected;
}

}  // namespace rxcheck
