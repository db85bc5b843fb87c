#include "generators/subjects/variations.h"

#include <algorithm>

#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using enum Feature;

class Varier {
 public:
  Varier(const Query& query, const Profile& profile, Rng& rng) : rng_(rng) {
    for (const CodePoint c : profile.realTextCharacters())
      (featuresOf(c).has(Newline) ? lineEnds_ : wide_) += c;
    if (!lineEnds_.empty())
      changes_.assign(query.features().hasAny({Multiline, DotAll, TextAnchor}) ? 4 : 1, &Varier::addLineEnd);
    if (!wide_.empty()) changes_.insert(changes_.end(), 2, &Varier::addWide);
    if (query.mayIgnoreCase()) changes_.insert(changes_.end(), 3, &Varier::changeCase);
  }

  bool isIdle() const { return changes_.empty(); }

  std::string varied(const std::string& subject) {
    CodePoints text = decoded(subject);
    do (this->*rng_.pick(changes_))(text);
    while (rng_.percent(25));
    return encoded(text);
  }

 private:
  void put(CodePoints& text, CodePointView piece) {
    const size_t at =
        rng_.pick<size_t>({0, text.size(), rng_.below(text.size() + 1), rng_.below(text.size() + 1)});
    // Before it, in its place, or between two copies of the whole.
    const size_t way = rng_.below(8);
    way == 0 ? text.append(CodePoints(piece) + text) : text.replace(at, way < 4 ? 1 : 0, piece);
  }

  void addLineEnd(CodePoints& text) {
    const CodePoints any(1, rng_.pick(lineEnds_));
    put(text, rng_.pick<CodePointView>({U"\n", U"\n", U"\n", U"\n", U"\n\n", U"\r\n", any, any}));
  }

  void addWide(CodePoints& text) { put(text, CodePoints(1, rng_.pick(wide_))); }

  void changeCase(CodePoints& text) {
    const size_t only = rng_.percent(70) && !text.empty() ? rng_.below(text.size()) : SIZE_MAX;
    for (size_t at = 0; at < text.size(); ++at) {
      if (only != SIZE_MAX && at != only) continue;
      CodePoints others = casesOf(text[at]);
      std::erase(others, text[at]);
      if (!others.empty()) text[at] = rng_.pick(others);
    }
  }

  Rng& rng_;
  CodePoints lineEnds_;
  CodePoints wide_;
  std::vector<void (Varier::*)(CodePoints&)> changes_;
};

}  // namespace

CodePoints alphabetFor(const Query& query, const Profile& profile) {
  CodePoints alphabet = decoded(profile.alphabet);
  const Features uses = query.features();
  if (!uses.hasAny(kRealText)) return alphabet;
  CodePoints wanted = uses.hasAny({Multiline, DotAll}) ? U"\n" : U"";
  for (const CodePoint c : charactersOf(query.pattern)) {
    wanted += query.mayIgnoreCase() ? casesOf(c) : CodePoints(1, c);
    if (c > '~') wanted += {c - 1, c + 1};
  }
  if (uses.has(Property) || uses.hasAll({Range, Unicode})) wanted += profile.realTextCharacters();
  for (const CodePoint c : wanted) {
    if (isPrintable(c) || contains(CodePointView(alphabet).substr(profile.alphabet.size()), c)) continue;
    if (c <= kLastCodePoint && !isSurrogate(c) && profile.features.hasAll(featuresOf(c))) alphabet += c;
  }
  return alphabet;
}

void addVariations(Batch& batch, const Profile& profile, Rng& rng, size_t count) {
  if (!profile.features.hasAny(kRealText) || batch.subjects.empty()) return;
  Varier varier(batch, profile, rng);
  Screen screen(batch, profile);
  const size_t plain = batch.subjects.size();
  for (size_t tries = 0; !varier.isIdle() && tries < 2 * count && batch.subjects.size() < plain + count;
       ++tries) {
    std::string subject = varier.varied(batch.subjects[rng.below(plain)]);
    if (std::ranges::count(batch.subjects, subject) == 0 && screen.allowsSubject(subject))
      batch.subjects.push_back(std::move(subject));
  }
}

}  // namespace rxcheck
