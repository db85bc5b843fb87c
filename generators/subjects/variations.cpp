#include "generators/subjects/variations.h"

#include <algorithm>
#include <array>

#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "support/text/wire.h"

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

// An engine that is not in its mode for bytes takes these for one character.
void addEncodedCharacter(CodePoints& text, const Mutations& /*mutations*/, Rng& rng) {
  putPiece(text, decoded(fromWire(encoded(rng.pick(kWideCharacters)), Decoding::Bytes)), rng);
}

// One byte becomes the one that differs from it in the high bit, or in the bit that tells cases apart.
void flipBit(CodePoints& text, const Mutations& /*mutations*/, Rng& rng) {
  if (text.empty()) return;
  CodePoint& c = text[rng.below(text.size())];
  const unsigned char byte = (isStray(c) ? byteOfStray(c) : c) ^ rng.pick({0x80, 0x20});
  c = byte < 0x80 ? byte : strayFor(byte);
}

void addZero(CodePoints& text, const Mutations& /*mutations*/, Rng& rng) {
  putPiece(text, CodePoints(1, 0), rng);
}

// Bytes that cannot start a character, overlong forms, surrogates, and codes beyond Unicode.
void addStrayBytes(CodePoints& text, const Mutations& /*mutations*/, Rng& rng) {
  constexpr auto kIllFormed = std::to_array<std::string_view>(
      {"\xff", "\xff", "\x80", "\xbf", "\xe9", "\xff\xfe", "\xc0\x80", "\xc1\xa1", "\xe0\x80\x80",
       "\xf0\x80\x80\x80", "\xed\xa0\x80", "\xed\xa0\xbd\xed\xb8\x80", "\xf4\x90\x80\x80",
       "\xf8\x88\x80\x80\x80"});
  putPiece(text, decoded(fromWire(rng.pick(kIllFormed), Decoding::Utf8)), rng);
}

// One of the subject's characters, or a new one, loses its start or its end.
void cutCharacter(CodePoints& text, const Mutations& mutations, Rng& rng) {
  const auto isWide = [](CodePoint c) { return bytesIn(c) > 1; };
  if (std::ranges::none_of(text, isWide)) addWideCharacter(text, mutations, rng);
  const size_t at = std::ranges::find_if(text, isWide) - text.begin();
  if (at == text.size()) return;
  const std::string bytes = encoded(text[at]);
  const size_t cut = 1 + rng.below(bytes.size() - 1);
  text.replace(at, 1,
               decoded(fromWire(rng.percent(70) ? bytes.substr(0, cut) : bytes.substr(cut), Decoding::Utf8)));
}

// Half of one of the subject's own pairs, if it has any.
void addSurrogate(CodePoints& text, const Mutations& /*mutations*/, Rng& rng) {
  const auto pair = std::ranges::find_if(text, [](CodePoint c) { return bytesIn(c) == 4; });
  if (pair == text.end() || rng.percent(40))
    return putPiece(
        text, CodePoints(1, rng.pick<CodePoint>({0xd800, 0xd83d, 0xdbff, 0xdc00, 0xde00, 0xdfff})), rng);
  *pair = rng.percent(50) ? 0xd7c0 + (*pair >> 10) : 0xdc00 + (*pair & 0x3ff);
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
  Mutations mutations{.lineEnds = {}, .wide = profile.realTextCharacters(query.flags), .weighted = {}};
  std::erase_if(mutations.wide, [&](CodePoint c) {
    const bool endsLine = featuresInSubject(c, query.flags).has(Newline);
    if (endsLine) mutations.lineEnds += c;
    return endsLine;
  });
  std::vector<Mutations::Mutation>& weighted = mutations.weighted;
  weighted.reserve(12);
  if (!mutations.lineEnds.empty())
    weighted.assign(query.features().hasAny({Multiline, DotAll, TextAnchor}) ? 4 : 1, addLineEnd);
  if (!mutations.wide.empty()) weighted.insert(weighted.end(), 2, addWideCharacter);
  if (query.mayIgnoreCase()) weighted.insert(weighted.end(), 3, changeCase);
  if (query.flags.has('b')) weighted.insert(weighted.end(), {addEncodedCharacter, flipBit, addZero});
  return mutations;
}

void addMutated(Batch& batch, const Mutations& mutations, const Profile& profile, Rng& rng, size_t count) {
  if (mutations.weighted.empty() || batch.subjects.empty()) return;
  Screen screen(batch, profile);
  const size_t plain = batch.subjects.size();
  for (size_t tries = 0; tries < 2 * count && batch.subjects.size() < plain + count; ++tries) {
    CodePoints text = decoded(batch.subjects[rng.below(plain)]);
    do rng.pick(mutations.weighted)(text, mutations, rng);
    while (rng.percent(25));
    std::string subject = encoded(text);
    if (std::ranges::count(batch.subjects, subject) == 0 && screen.allowsSubject(subject))
      batch.subjects.push_back(std::move(subject));
  }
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
  const bool isOfBytes = query.flags.has('b');
  if (uses.has(Property) || uses.hasAll({Range, Unicode}) || isOfBytes)
    wanted += profile.realTextCharacters(query.flags);
  for (const CodePoint c : wanted) {
    if (isPrintable(c) || contains(CodePointView(alphabet).substr(profile.alphabet.size()), c)) continue;
    const bool isCharacter = isOfBytes ? c < 0x80 || isStray(c) : isUnicodeScalar(c);
    if (isCharacter && profile.features.hasAll(featuresInSubject(c, query.flags))) alphabet += c;
  }
  return alphabet;
}

void addVariations(Batch& batch, const Profile& profile, Rng& rng, size_t count) {
  if (profile.features.hasAny(kRealText))
    addMutated(batch, mutationsFor(batch, profile), profile, rng, count);
}

void addInvalidVariations(Batch& batch, const Profile& profile, Rng& rng, size_t count) {
  Mutations mutations = mutationsFor(batch, profile);
  if (mutations.wide.empty()) mutations.wide = U"é";
  mutations.weighted = {addZero, addWideCharacter};
  if (profile.decoding({}) == Decoding::WithSurrogates) {
    mutations.weighted.insert(mutations.weighted.end(), 4, addSurrogate);
  } else {
    mutations.weighted.insert(mutations.weighted.end(),
                              {addStrayBytes, addStrayBytes, cutCharacter, cutCharacter});
  }
  addMutated(batch, mutations, profile, rng, count);
}

void addPrefixes(Batch& batch) {
  constexpr size_t kLongest = 16;
  for (size_t i = 0, count = batch.subjects.size(); i < count; ++i) {
    for (CodePoints text = decoded(batch.subjects[i]); !text.empty() && text.size() <= kLongest;) {
      text.pop_back();
      if (std::ranges::count(batch.subjects, encoded(text)) > 0) break;
      batch.subjects.push_back(encoded(text));
    }
  }
}

}  // namespace rxcheck
