#include <set>

#include "generators/listed/enumeration.h"
#include "generators/schedule/case_source.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

using enum Feature;

TEST(Exhaustive, HasEveryPatternOfASizeUpToRenaming) {
  const CaseSource source(Profile{{.features = {Match}}}, Extent{3, 2});
  std::set<std::string> texts;
  for (size_t index = 0; index < source.size(); ++index) texts.insert(print(source.pattern(index)));
  EXPECT_THAT(texts,
              testing::UnorderedElementsAre("a", "a*", "aa", "ab", "(a*)*", "(aa)*", "(ab)*", "a|a", "a|b",
                                            "aa*", "ab*", "a*a", "a*b", "aaa", "aab", "aba", "abb"));
  EXPECT_THAT(everySubject(parse("a*"), Profile{{.features = {Match}}}, 2),
              ElementsAre("", "a", "b", "aa", "ab", "ba", "bb"));
}

TEST(Exhaustive, GivesTheRestOfTheChecklistAfterItsLastPattern) {
  const CaseSource source(Profile{{.features = {Match, Set, Rep}}}, Extent{1, 1});
  ASSERT_LT(source.size(), source.checklist().size());
  for (size_t index = source.size(); index < source.checklist().size(); ++index) {
    const ChecklistStep& step = source.checklist()[index];
    const std::vector<Batch> batches = source.batches(index);
    EXPECT_EQ(source.pattern(index), step[0].batch.pattern);
    EXPECT_FALSE(source.isEnumerated(index));
    ASSERT_EQ(batches.size(), step.size());
    for (size_t i = 0; i < step.size(); ++i) EXPECT_EQ(batches[i].subjects, step[i].batch.subjects);
  }
}

TEST(Coverage, WhatARunClaimsInFullWasAllAsked) {
  const Profile profile{{.features = {Match, Search, Set, NegSet, Many, Boundary}}};
  const CaseSource source(profile, 5);
  std::set<std::string> asked;
  const auto casesOf = [](const CaseSource& from, size_t count, const auto& take) {
    for (size_t index = 0; index < count; ++index) {
      for (const Batch& batch : from.batches(index)) {
        for (const std::string& subject : batch.subjects)
          take(join({nameOf(batch.op), batch.text(), subject}, " "));
      }
    }
  };
  casesOf(source, 900, [&asked](const std::string& text) { asked.insert(text); });
  const Extent claimed = source.coveredBefore(900);
  EXPECT_GE(claimed.patternSize, 3U);
  EXPECT_LT(source.coveredBefore(20).patternSize, 3U);
  const CaseSource whole(profile, claimed);
  casesOf(whole, whole.size(),
          [&asked](const std::string& text) { EXPECT_TRUE(asked.contains(text)) << text; });
}

TEST(Coverage, IsInTheReportWithEachFeatureAndPair) {
  const Scratch scratch;
  EXPECT_THAT(scratch.shell("rxcheck run derivative --features Match,Set,Many --exhaustive 4,3").out,
              HasSubstr("in full: every pattern up to size 4, on every subject of up to 3 characters"));
  EXPECT_EQ(scratch.schemaErrors(), "");
  const TargetReport report = scratch.target();
  const Coverage::Tried all = report.coverage.tried.at({Match, Match});
  const Coverage::Tried both = report.coverage.tried.at({Set, Many});
  EXPECT_EQ(all.matches + all.nonMatches, report.checks);
  EXPECT_GT(both.matches, 0U);
  EXPECT_LT(both.batches, report.coverage.tried.at({Set, Set}).batches);
  EXPECT_THAT(scratch.shell("rxcheck run derivative --exhaustive 4").err, HasSubstr("SIZE,LENGTH"));
}

}  // namespace
}  // namespace rxcheck
