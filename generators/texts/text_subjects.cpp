#include <algorithm>

#include "generators/subjects/cheap_subjects.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "generators/texts/texts.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kOwnSubjects = 10;
// A text has a few operators, so only a large count takes more.
constexpr size_t kStepsForAText = 2'000;
constexpr size_t kLongestToVary = 12;

// What a misread escape or range would stand for: the characters of the text, and those next to the right
// ones.
CodePoints suspectsIn(const std::string& text, const Regex& pattern) {
  CodePoints suspects = decoded(text) + U"\n\v\b";
  for (const CodePoint c : charactersOf(pattern).substr(0, kLongestToVary))
    suspects += {c, c - 1, c + 1, c ^ 0x20U, c ^ 0x40U};
  // One leaf is cheap to try on all of ASCII.
  for (CodePoint c = 1; pattern.kind() == Kind::Chars && c < 0x80; ++c) suspects += c;
  std::erase_if(suspects, [](CodePoint c) { return c == 0 || c > kLastCodePoint || isSurrogate(c); });
  std::ranges::sort(suspects);
  suspects.erase(std::unique(suspects.begin(), suspects.end()), suspects.end());
  return suspects;
}

}  // namespace

std::vector<std::string> subjectsForText(const std::string& text, const Query& query,
                                         const Profile& profile) {
  Rng rng((rc::Random(hashOf(text))));
  Batch batch{query, subjectsFor(query, profile, rng, {.count = kOwnSubjects, .steps = kStepsForAText})};
  const std::vector<std::string> own = batch.subjects;
  addVariations(batch, profile, rng, kOwnSubjects / 2);
  const CodePoints suspects = suspectsIn(text, query.pattern);
  std::vector<std::string> subjects = std::move(batch.subjects);
  subjects.reserve(subjects.size() + 3 + 2 * suspects.size());
  subjects.insert(subjects.end(), {"", text, replaced(text, '\\', "")});
  for (const CodePoint c : suspects) {
    subjects.push_back(encoded(c));
    CodePoints changed = own.empty() ? U"" : decoded(rng.pick(own));
    if (changed.empty() || changed.size() > kLongestToVary || query.pattern.kind() == Kind::Chars) continue;
    const size_t at = rng.below(changed.size());
    subjects.push_back(encoded(changed.replace(at, rng.percent(70) ? 1 : 0, 1, c)));
  }
  dropRepeats(subjects);
  return subjects;
}

}  // namespace rxcheck
