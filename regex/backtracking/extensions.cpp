#include "regex/backtracking/extensions.h"

#include <deque>
#include <utility>

#include "regex/automata/char_classes.h"
#include "regex/automata/completions.h"
#include "regex/syntax/walk.h"
#include "support/text/chars.h"

namespace rxcheck {
namespace {

constexpr size_t kMostExtensions = 300;
constexpr size_t kStepsForAnExtension = 3000;

// One character for each way that the pattern can treat one.
CodePoints extensionsFor(const Regex& pattern, bool isOfBytes, CodePointView subject) {
  const std::vector<Regex> nodes = subtrees(pattern);
  std::vector<const CharSet*> sets;
  sets.reserve(nodes.size());
  for (const Regex& node : nodes) sets.push_back(&node.chars());
  const CharClasses classes(sets);
  const bool hasAssertions = std::ranges::count(nodes, Kind::Assert, &Regex::kind) > 0;
  // A back-reference needs the very characters that its group took.
  CodePoints chosen(pattern.features().has(Feature::Backref) ? subject : U"");
  const CodePoints all =
      isOfBytes ? everyByte()
                : decoded(kPrintable).append(kLineCharacters).append(kWideCharacters) + classes.samples();
  for (const CodePoint c : all) {
    const auto isAlike = [&](CodePoint other) {
      return classes.of(c) == classes.of(other) && (!hasAssertions || sideOf(c) == sideOf(other));
    };
    if (std::ranges::none_of(chosen, isAlike)) chosen += c;
  }
  return chosen;
}

// If no way through the pattern comes to the end of the text, more text cannot change any of them.
bool readsToEnd(const Meaning& pattern, Backtracking rules, CodePointView text) {
  // A complement takes whatever its operand does not.
  bool hasRead = pattern.written().features().has(Feature::Not);
  const auto watch = [&](const Meaning& part, size_t at, std::optional<size_t> end) {
    // A repeat of one character is a single step.
    const bool runsToEnd = part.kind() == Kind::Repeat && part.body().kind() == Kind::Chars &&
                           std::cmp_less(text.size() - at, part.max()) &&
                           charsIn(part.body().chars(), text.substr(at)).size() == text.size() - at;
    // An anchor may look past a last line end, such as CR LF.
    const bool looksToEnd = part.kind() == Kind::Assert && at + 2 >= text.size() &&
                            text.find_first_not_of(U"\n\v\f\r\x85\u2028\u2029", at) == CodePointView::npos;
    hasRead =
        hasRead || runsToEnd || looksToEnd || at >= text.size() || (part.kind() == Kind::Backref && !end);
  };
  Backtracker(pattern, rules, text, {kStepsForAnExtension}, watch).matchFrom(0, [&](size_t) {
    return hasRead;
  });
  return hasRead;
}

}  // namespace

std::optional<CodePoints> firstExtension(const Regex& pattern, bool isOfBytes, Backtracking rules,
                                         CodePointView subject,
                                         const std::function<bool(std::string_view)>& matches) {
  const Meaning tree = Meaning::withoutCaptures(pattern);
  const CodePoints letters = extensionsFor(pattern, isOfBytes, subject);
  Budget budget(kMostExtensions);
  for (std::deque<CodePoints> queue = {CodePoints(subject)}; !queue.empty(); queue.pop_front()) {
    budget.spend();
    const CodePoints text = queue.front();
    if (matches(encoded(text))) return text.substr(subject.size());
    for (const CodePoint c : readsToEnd(tree, rules, text) ? letters : U"") queue.push_back(text + c);
  }
  return std::nullopt;
}

}  // namespace rxcheck
