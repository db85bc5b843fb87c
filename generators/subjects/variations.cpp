#include "generators/subjects/variations.h"

#include <algorithm>

#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using enum Feature;

// The mutations that suit one query, and the characters that they insert.
struct Mutations {
  using Mutation = void (*)(CodePoints& text, const Mutations& mutations, Rng& rng);

  CodePoints lineEnds;
  CodePoints wide;
  std::vector<Mutation> weighted;  // each is listed as many times as its weight
};

// Inserts the piece, overwrites a character with it, or puts it between two copies of the text.
void putPiece(CodePoints& text, CodePointView piece, Rng& rng) {
  const size_t at =
      rng.pick<size_t>({0, text.size(), rng.below(text.size() + 1), rng.below(text.size() + 1)});
  const size_t way = rng.below(8);
  way == 0 ? text.append(CodePoints(piece) + text) : text.replace(at, way < 4 ? 1 : 0, piece);
}

void addLineEnd(CodePoints& text, const Mutations& mutations, Rng& rng) {
  const CodePoints any(1, rng.pick(mutations.lineEnds));
  putPiece(text, rng.pick<CodePointView>({U"\n", U"\n", U"\n", U"\n", U"\n\n", U"\r\n", any, any}), rng);
}

void addWideCharacter(CodePoints& text, const Mutations& mutations, Rng& rng) {
  putPiece(text, CodePoints(1, rng.pick(mutations.wide)), rng);
}

// Changes the case of one character, or of all.
void changeCase(CodePoints& text, const Mutations& /*mutations*/, Rng& rng) {
  const size_t only = rng.percent(70) && !text.empty() ? rng.below(text.size()) : SIZE_MAX;
  for (size_t at = 0; at < text.size(); ++at) {
    if (only != SIZE_MAX && at != only) continue;
    CodePoints others = casesOf(text[at]);
    std::erase(others, text[at]);
    if (!others.empty()) text[at] = rng.pick(others);
  }
}

Mutations mutationsFor(const Query& query, const Profile& profile) {
  Mutations mutations;
  for (const CodePoint c : profile.realTextCharacters())
    (featuresOf(c).has(Newline) ? mutations.lineEnds : mutations.wide) += c;
  std::vector<Mutations::Mutation>& weighted = mutations.weighted;
  if (!mutations.lineEnds.empty())
    weighted.assign(query.features().hasAny({Multiline, DotAll, TextAnchor}) ? 4 : 1, addLineEnd);
  if (!mutations.wide.empty()) weighted.insert(weighted.end(), 2, addWideCharacter);
  if (query.mayIgnoreCase()) weighted.insert(weighted.end(), 3, changeCase);
  return mutations;
}

std::string mutateSubject(const std::string& subject, const Mutations& mutations, Rng& rng) {
  CodePoints text = decoded(subject);
  do rng.pick(mutations.weighted)(text, mutations, rng);
  while (rng.percent(25));
  return encoded(text);
}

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
  const Mutations mutations = mutationsFor(batch, profile);
  if (mutations.weighted.empty()) return;
  Screen screen(batch, profile);
  const size_t plain = batch.subjects.size();
  for (size_t tries = 0; tries < 2 * count && batch.subjects.size() < plain + count; ++tries) {
    std::string subject = mutateSubject(batch.subjects[rng.below(plain)], mutations, rng);
    if (std::ranges::count(batch.subjects, subject) == 0 && screen.allowsSubject(subject))
      batch.subjects.push_back(std::move(subject));
  }
}

}  // namespace rxcheck
