#pragma once

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Builds one pattern of a shape that engines optimise. The whole pattern is made from a few letters and from
// one text that repeats itself, so its parts overlap. The result may not fit the profile.
class ShortcutBuilder {
 public:
  // With `usesBothCases`, the letters include both cases of one letter.
  ShortcutBuilder(const Profile& profile, bool usesBothCases, Rng& rng);

  // Words with gaps between them: ab.*bab, (ab)+c?abc
  Regex literals();
  // A loop next to an anchor or a word, which seems to limit where a match can start: \b.*ab, .{0,2}a, ab*$
  Regex edges();
  // Each branch is a changed copy of an earlier one, so they share a start or an end: ab{2}c|ab{2,3}c|ab
  Regex branches();
  // Enough branches to make an engine build a trie, or a table with a bit for each.
  Regex manyBranches();
  // Words that overlap in one text, some with a different ending: abcx|bcde|c[xy]
  Regex overlaps();
  // One match lies inside another, so the first match to end is not the first to start: .abab|ab
  Regex nested();
  // About as many characters as fill a register, with a bit or a byte for each: ab.{31}
  Regex widths();
  // Sets that an engine must merge, or prove to be disjoint: [\W\d]*[^a-c\s]
  Regex sets();
  // Counts of one body, nested, in a row or as branches: (a{2,3}){0,2}, a{2}aa{1,3}, a{1,2}|a{4,5}
  Regex counts();
  // & and ! over two or three small parts, each of which may occur again: (r&s)*, r!|rs, (rs)&(rt)
  Regex booleans();

  // Adds something before and after the pattern, each with that chance. An optimisation may overlook it.
  Regex inContext(Regex pattern, size_t percent);

 private:
  static constexpr size_t kTextLength = 20;

  std::string drawLetters(bool usesBothCases);
  bool hasBothCases() const;
  Regex letter();
  Regex repeated(const Regex& body);
  Regex loopOf(const Regex& body);
  Regex choiceOf(std::vector<Regex> all);
  Regex anyWord(size_t longest = kTextLength);
  Regex maybeIgnoringCase(const Regex& part);
  Regex set();
  Regex atom();
  Regex mixedSet();
  Regex edge(bool isFirst);
  Regex gap();
  Regex emptyOrRepeat();
  Regex piece();
  void changeOnePiece(std::vector<Regex>& pieces);
  Regex counted(const Regex& body);
  Regex expression(const std::vector<Regex>& parts, int operators);

  const Profile& profile_;
  Features allowed_;
  Rng& rng_;
  std::string letters_;
  bool hasPlainSets_;
  std::string text_;
};

}  // namespace rxcheck
