#include "regex/query/assembly.h"

#include <algorithm>
#include <numeric>

#include "regex/flavors/rules.h"

namespace rxcheck {
namespace {

bool isEmpty(const Spans& match) { return match[0].start == match[0].end; }

std::string textAt(CodePointView subject, int start, int end) {
  return start < 0 ? "" : encoded(subject.substr(start, std::max(end - start, 0)));
}

// With `advances`, each must end after the one before it does.
std::vector<Spans> matchesIn(CodePointView subject, const Finder& find, AfterEmpty way,
                             bool advances = false) {
  std::vector<Spans> matches;
  for (Start start{0, advances}; start.at <= subject.size();) {
    Spans match = find(subject, start);
    if (match.empty()) break;
    const size_t end = match[0].end;
    const bool retries = advances || (isEmpty(match) && way == AfterEmpty::Retry);
    start = {isEmpty(match) && !retries ? end + 1 : end, retries};
    const bool touches = !matches.empty() && matches.back()[0].end == match[0].end;
    if (way != AfterEmpty::Drop || !touches) matches.push_back(std::move(match));
  }
  return matches;
}

std::string filledIn(const TemplateParts& parts, const std::vector<Spans>& matches, CodePointView subject) {
  const int length = static_cast<int>(subject.size());
  std::string result;
  int done = 0;
  for (const Spans& match : matches) {
    result += textAt(subject, done, match[0].start);
    for (const TemplatePart& part : parts) {
      switch (part.sort) {
        case TemplatePart::Sort::Text: result += part.text; break;
        case TemplatePart::Sort::Group:
          result += textAt(subject, match.at(part.group).start, match.at(part.group).end);
          break;
        case TemplatePart::Sort::Before: result += textAt(subject, 0, match[0].start); break;
        case TemplatePart::Sort::SinceLastMatch: result += textAt(subject, done, match[0].start); break;
        case TemplatePart::Sort::After: result += textAt(subject, match[0].end, length);
      }
    }
    done = match[0].end;
  }
  return result + textAt(subject, done, length);
}

}  // namespace

Assembly::Assembly(const Query& query, const RuleValues& rules)
    : query_(query), rules_(rules), parts_(readTemplate(query, rules)) {}

std::vector<size_t> Assembly::groupsUsed() const {
  std::vector<size_t> groups;
  if (query_.op == Op::Split && !rules_.surely("split-groups: none")) {
    groups.resize(groupNamesOf(query_.pattern).size());
    std::iota(groups.begin(), groups.end(), 0);
  }
  for (const TemplatePart& part : parts_.value_or(TemplateParts())) groups.push_back(part.group);
  std::erase(groups, 0);
  return groups;
}

std::optional<Texts> Assembly::answer(const Finder& find, CodePointView subject, AfterEmpty way) const {
  if (query_.op == Op::Split) return piecesOf(find, subject, way);
  if (!parts_) return std::nullopt;
  const std::vector<Spans> matches = matchesIn(subject, find, way);
  if (rules_.isOpen("replace-after-empty") &&
      std::ranges::any_of(matchesIn(subject, find, AfterEmpty::Step), isEmpty))
    return std::nullopt;
  return Texts(1, filledIn(*parts_, matches, subject));
}

std::optional<Texts> Assembly::piecesOf(const Finder& find, CodePointView subject, AfterEmpty way) const {
  const int length = static_cast<int>(subject.size());
  const bool knowsEmpty = rules_.surely("split-after-empty") && !rules_.isOpen("split-at-edges");
  // A step meets every empty match that another way could.
  std::vector<Spans> matches = matchesIn(subject, find, knowsEmpty ? way : AfterEmpty::Step,
                                         rules_.surely("split-after-empty: advance"));
  const bool hasGroups = !matches.empty() && matches[0].size() > 1;
  if ((!knowsEmpty && std::ranges::any_of(matches, isEmpty)) || (hasGroups && !rules_.surely("split-groups")))
    return std::nullopt;
  Texts pieces;
  int done = 0;
  for (const Spans& match : matches) {
    const bool isAtStart = match[0].end == 0 && rules_.follows("split-at-edges");
    if (isAtStart || (match[0].start == length && rules_.follows("split-at-edges: neither"))) continue;
    pieces.push_back(textAt(subject, std::exchange(done, match[0].end), match[0].start));
    for (const Span group :
         std::span(match).subspan(rules_.follows("split-groups: none") ? match.size() : 1)) {
      if (group.isSet() || rules_.follows("split-groups: all"))
        pieces.push_back(textAt(subject, group.start, group.end));
    }
  }
  pieces.push_back(textAt(subject, done, length));
  return subject.empty() ? piecesOfNothing(!matches.empty(), std::move(pieces))
                         : withoutTrailing(std::move(pieces));
}

std::optional<Texts> Assembly::piecesOfNothing(bool matches, Texts byMatches) const {
  if (!rules_.surely("split-empty-subject")) return std::nullopt;
  if (rules_.follows("split-empty-subject: by-matches")) return byMatches;
  const bool hasNone = rules_.follows("split-empty-subject: no-piece") ||
                       (matches && rules_.follows("split-empty-subject: no-piece-if-matched"));
  return Texts(hasNone ? 0 : 1);
}

std::optional<Texts> Assembly::withoutTrailing(Texts pieces) const {
  if (!pieces.back().empty() || rules_.surely("split-trailing: kept")) return pieces;
  if (!rules_.surely("split-trailing")) return std::nullopt;
  do pieces.pop_back();
  while (rules_.follows("split-trailing: dropped") && !pieces.empty() && pieces.back().empty());
  return pieces;
}

std::optional<AfterEmpty> ownWayOf(Op op, const RuleValues& rules) {
  if (op == Op::Split && rules.follows("split-after-empty: drop")) return AfterEmpty::Drop;
  if (op == Op::Split && rules.follows("split-after-empty: advance")) return AfterEmpty::Retry;
  if (op != Op::Replace || !rules.surely("replace-after-empty")) return std::nullopt;
  return rules.follows("replace-after-empty: retry")  ? AfterEmpty::Retry
         : rules.follows("replace-after-empty: step") ? AfterEmpty::Step
                                                      : AfterEmpty::Drop;
}

}  // namespace rxcheck
