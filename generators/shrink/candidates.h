// Smaller cases to try in place of one that fails.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "regex/query/case.h"
#include "regex/screen/profile.h"
#include "support/text/chars.h"

namespace rxcheck {

// The plainest of each sort that a fault may need: a letter, a line end, a sign, and each length in UTF-8.
constexpr CodePointView kPlainestOfEachSort = U"ab\n-éÉ中€\U00010428\U00010400";
inline constexpr std::array kOutsideUtf8 = {kHighBytes[0], kHighBytes[1], CodePoint{0xd800}};
constexpr CodePointView kPlainestOutsideUtf8(kOutsideUtf8.data(), kOutsideUtf8.size());

// The order that shrinking descends: a more basic operation, then fewer features, a shorter pattern, plainer
// letters, the template, and last the subject. Features come before length so that aa* is smaller than a+,
// and a finding is blamed on what it really needs.
bool smaller(const Case& left, const Case& right);

// With other characters in its pattern and its subject alike.
Case renamedCase(const Case& failing, const std::function<CodePoint(CodePoint)>& rename);
Batch renamedBatch(Batch batch, const std::function<CodePoint(CodePoint)>& rename);

struct SmallerCase : Case {
  // The parts that were cut out of a sequence, and how far along it they were, from 0 to 1.
  std::optional<Regex> cut = {};
  double cutAt = 0;
};

// Builds its case only when called, as most are never reached. Gives nothing if the case is not smaller, or
// does not fit the profile.
struct Candidate {
  std::string_view pass;  // the name of the one that made it
  std::function<std::optional<SmallerCase>()> make;
};

// The passes that shrink a query, in the order in which they are tried.
std::vector<std::string_view> shrinkPassNames();

// Cases with a smaller query, boldest first. The profile must outlive them.
std::vector<Candidate> shrinkCandidates(const Case& failing, const Profile& profile);

}  // namespace rxcheck
