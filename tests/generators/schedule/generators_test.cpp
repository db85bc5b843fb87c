#include <rapidcheck/Random.h>

#include <map>
#include <set>

#include "generators/listed/malformed.h"
#include "generators/listed/relatives.h"
#include "generators/patterns/patterns.h"
#include "generators/schedule/case_source.h"
#include "generators/shrink/candidates.h"
#include "impls/matchers/pike_syntax.h"
#include "regex/automata/equivalence.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

using enum Feature;

std::vector<Batch> batchesOf(const Profile& profile, size_t count, bool chosenOnly = false) {
  const CaseSource source(profile, 3, {.hasNestings = !chosenOnly});
  std::vector<Batch> all;
  for (size_t index = 0; index < count; ++index) {
    // These and nestings get every subject of some sort, however few of them match.
    if (chosenOnly && (index < source.checklist().size() || source.isEnumerated(index))) continue;
    std::ranges::move(source.batches(index), std::back_inserter(all));
  }
  return all;
}

TEST(Patterns, TheSmallestComeFirstWithoutRenamings) {
  const CaseSource source(Profile{{.features = {Match}}}, 1);
  std::vector<std::string> first;
  for (size_t index = 0; index < 18; ++index)
    first.push_back(print(source.pattern(source.checklist().size() + index)));
  EXPECT_THAT(first, ElementsAre("a", "a*", "aa", "ab", "abcdefgh", "ijklmnop", "qrstuvwx", "yzABCDEF",
                                 "GHIJKLMN", "OPQRSTUV", "WXYZ0123", "456789_-", ",;:=@#%/", "<>~ \"'`",
                                 "aa*", "ab*", "aaa", "aab"));
}

TEST(Patterns, EveryFeatureIsTriedAtOnce) {
  Features seen;
  const CaseSource source(Profile{{.features = kRegexFeatures}, {.flavor = flavorOf("pcre2")}}, 1);
  for (size_t index = 0; index < kRegexFeatures.list().size(); ++index) {
    for (const Check& check : source.checklist()[index]) seen |= check.isProbe ? check.features : Features{};
  }
  EXPECT_THAT(namesOf(kRegexFeatures - seen), IsEmpty());
}

// Judged on the text, so that it does not rest on Regex::features being right.
TEST(Patterns, UseOnlyWhatWasDeclared) {
  for (const auto& [profile, forbidden] : std::vector<std::pair<Profile, std::string>>{
           {Profile{{.features = {Match}}}, "\\.[]+?{}^$&!"},
           {Profile{{.features = {Search, Set, Rep}, .without = {Star, Parens}}}, "\\.()*+?^$&!"},
           {Profile{{.features = pikeProfile().features - kRealText, .without = pikeProfile().without}},
            "\\[]()+?{}|&!"},
           {Profile{{.features = {Match, Many}}, {}, {.alphabet = "01", .maxPattern = 9, .maxSubject = 5}},
            "abc2 .["}}) {
    for (const Batch& batch : batchesOf(profile, 700)) {
      const std::string text = batch.text();
      ASSERT_EQ(text.find_first_of(forbidden), std::string::npos) << text;
      ASSERT_LE(text.size(), profile.maxPattern);
      for (const std::string& subject : batch.subjects) {
        ASSERT_LE(subject.size(), profile.maxSubject);
        ASSERT_EQ(subject.find_first_not_of(profile.alphabet), std::string::npos) << subject;
      }
    }
  }
}

TEST(Patterns, DependOnTheSeedAndTheIndexAlone) {
  const Profile profile{{.features = kRegexFeatures}};
  const CaseSource source(profile, 5);
  const CaseSource used(profile, 5);
  for (size_t index = 400; index < 500; ++index) used.batches(index);
  EXPECT_EQ(used.pattern(700), source.pattern(700));
  EXPECT_EQ(used.batches(700)[0].subjects, source.batches(700)[0].subjects);
  EXPECT_NE(CaseSource(profile, 6).pattern(700), source.pattern(700));
}

TEST(Patterns, SometimesGoLongWideDeepAndHigh) {
  std::map<std::string, size_t> most;
  const auto note = [&most](const char* measure, size_t value) {
    most[measure] = std::max(most[measure], value);
  };
  for (const Regex& pattern : somePatterns(2000)) {
    note("length", pattern.length());
    note("levels", pattern.levels());
    for (const Regex& node : subtrees(pattern)) {
      note("branches", node.kind() == Kind::Alt ? node.children().size() : 0);
      note("count", node.min());
      note("set", node.bracket().items.size());
    }
  }
  EXPECT_GT(most["length"], 256U);
  EXPECT_GT(most["levels"], 64U);
  EXPECT_GT(most["branches"], 64U);
  EXPECT_GT(most["count"], 128U);
  EXPECT_GT(most["set"], 64U);
}

TEST(Patterns, IntersectionsAreOftenNotEmpty) {
  const rc::Gen<Regex> patterns = randomPatterns(Profile{{.features = {Match, And, Set, Any}}});
  size_t all = 0;
  size_t inhabited = 0;
  for (uint64_t seed = 0; seed < 1000; ++seed) {
    for (const Regex& node : subtrees(patterns(rc::Random(seed), 40).value())) {
      if (node.kind() != Kind::And) continue;
      ++all;
      inhabited += shortestMember(node) ? 1 : 0;
    }
  }
  EXPECT_GT(all, 100U);
  EXPECT_GT(inhabited * 100 / all, 55U);
}

TEST(Patterns, ShrinkAsARapidCheckGenerator) {
  const rc::Gen<Regex> patterns = randomPatterns(Profile{{.features = {Match, Many, Set}}});
  const auto fails = [](const rc::Shrinkable<Regex>& pattern) {
    return pattern.value().features().has(Many);
  };
  uint64_t seed = 0;
  while (!fails(patterns(rc::Random(seed), 100))) ++seed;
  rc::Shrinkable<Regex> smallest = patterns(rc::Random(seed), 100);
  for (auto shrinks = smallest.shrinks(); const auto next = shrinks.next();) {
    if (fails(*next)) shrinks = (smallest = *next).shrinks();
  }
  EXPECT_EQ(print(smallest.value()), "a+");
}

TEST(Schedule, AShortRunGetsThroughTheRelatedPatterns) {
  const Profile profile{{.features = kRegexFeatures - kBeyondTextbook}};
  const CaseSource source(profile, 1);
  std::set<std::string> asked;
  for (size_t index = 0; index < 550; ++index) {
    for (const Batch& batch : source.batches(index)) asked.insert(batch.text());
  }
  const std::vector<Regex> related = relatedPatterns(profile);
  EXPECT_GT(related.size(), 600U);
  for (const Regex& pattern : related) EXPECT_TRUE(asked.contains(print(pattern))) << pattern;
}

TEST(Subjects, AboutHalfMatchAndSomeAreLong) {
  for (const Feature operation : {Match, Search}) {
    size_t all = 0;
    size_t matching = 0;
    size_t longMembers = 0;
    for (const Batch& batch : batchesOf(
             Profile{{.features = (kPatternFeatures - kBeyondTextbook) | Features{operation}}}, 1500, true)) {
      for (const std::string& subject : batch.subjects) {
        const bool matches = referenceSays(batch.op, batch.pattern, subject);
        ++all;
        matching += matches ? 1 : 0;
        longMembers += matches && subject.size() > 256 ? 1 : 0;
      }
    }
    EXPECT_NEAR(static_cast<double>(matching) / static_cast<double>(all), 0.5, 0.13) << nameOf(operation);
    EXPECT_GT(longMembers, 10U);
  }
}

TEST(Subjects, ASearchMeetsALongMatchAndOneAcrossEachBorder) {
  std::set<size_t> starts;
  size_t longestMatch = 0;
  for (const Batch& batch : batchesOf(Profile{{.features = {Search, Anchor, Alt, Star}}}, 600)) {
    for (const std::string& subject : batch.subjects) {
      if (batch.text() == "ab" && subject.size() > 256) starts.insert(subject.find("ab"));
      if (batch.text() == "ba*$" && subject.starts_with('b') && subject.find_last_not_of('a') == 0)
        longestMatch = std::max(longestMatch, subject.size());
    }
  }
  EXPECT_THAT(starts, testing::IsSupersetOf({7U, 15U, 31U, 63U, 127U, 255U}));
  EXPECT_GT(longestMatch, 256U);
}

TEST(Malformed, OnlyWhereTheFeatureIsDeclared) {
  for (const Malformation& malformation :
       malformationsFor(Profile{{.features = {Parsing, Rep}, .without = {Parens}}})) {
    EXPECT_THAT(malformation.before + malformation.after, HasSubstr("{"));
  }
  const Profile everything{{.features = kRegexFeatures}};
  for (const Malformation& malformation : malformationsFor(everything)) {
    EXPECT_TRUE(isMalformed({Op::Parse, {}, malformation}, everything))
        << malformation.before << malformation.after;
  }
  for (const std::string set : {"[^a]", "[a-b]", "[[:alpha:]]"}) {
    for (size_t size = 1; size < set.size(); ++size)
      EXPECT_THAT(malformationsFor(everything),
                  testing::Contains(testing::Field(&Malformation::after, set.substr(0, size))));
  }
  EXPECT_FALSE(isMalformed({Op::Parse, parse("[ab]"), {"[", "", {}}}, everything));
}

TEST(Malformed, AnUnclosedClassIsASetToSomeEngines) {
  const auto isMalformedIn = [](Dialect dialect, Features features) {
    return isMalformed({Op::Parse, {}, {"", "[[:]", {}}},
                       Profile{{.features = features, .dialect = dialect}});
  };
  EXPECT_TRUE(isMalformedIn(Dialect::Ere, {Parsing, Set, Class}));
  EXPECT_FALSE(isMalformedIn(Dialect::Ere, {Parsing, Set}));
  EXPECT_FALSE(isMalformedIn(Dialect::Pcre, {Parsing, Set, Class}));
}

TEST(Malformed, AReversedRangeIsOpenInPosix) {
  for (const Dialect dialect : {Dialect::Ere, Dialect::Bre, Dialect::Pcre, Dialect::Ecma}) {
    const Profile profile{{.features = {Feature::Parsing, Feature::Range}, .dialect = dialect}};
    const Malformation reversed{"", "[b-a]", {Feature::Range}};
    EXPECT_EQ(isMalformed({Op::Parse, {}, reversed}, profile), !isPosix(dialect));
    EXPECT_EQ(std::ranges::count(malformationsFor(profile), reversed), isPosix(dialect) ? 0 : 1);
  }
}

TEST(OpenCases, WhatAFlavorLeavesOpenIsNotGenerated) {
  const auto isAsked = [](const char* flavor, const char* text) {
    Profile profile{{.features = kRegexFeatures, .dialect = Dialect::Pcre}};
    profile.flavor = flavorOf(flavor);
    return objectionTo(parse(text, Dialect::Pcre), profile).empty();
  };
  for (const char* text : {R"(a\Z)", R"((\2|(a))*)"}) {
    EXPECT_TRUE(isAsked("pcre2", text)) << text;
    EXPECT_FALSE(isAsked("boost", text)) << text;
  }
  EXPECT_TRUE(isAsked("boost", R"((a)\1\z)"));
  EXPECT_TRUE(isAsked("onig", "(a)?(?(1)b)"));
  EXPECT_FALSE(isAsked("onig", "(a)?(?(1))"));
}

TEST(OpenCases, ASetLikeAPartOfOneIsNotSentToPosix) {
  const Profile profile{{.features = kRegexFeatures}};
  for (const char* chars : {".a.", "=a=", ":a:"})
    EXPECT_EQ(objectionTo(oneOf(Bracket::listing(chars)), profile), "a set looks like a class") << chars;
  for (const char* chars : {".", ".a", "=a."})
    EXPECT_EQ(objectionTo(oneOf(Bracket::listing(chars)), profile), "") << chars;
}

TEST(OpenCases, OurOwnSignsAreEscapedOnlyWhereTheyAreDeclared) {
  using enum Feature;
  for (const Dialect dialect : {Dialect::Ere, Dialect::Pcre, Dialect::Ecma}) {
    for (const bool hasThem : {false, true}) {
      const Features features = Features{Match, Escape, Set} | (hasThem ? Features{And, Not} : Features{});
      const CaseSource source(Profile{{.features = features, .dialect = dialect}}, 1);
      std::string sent;
      for (size_t index = 0; index < 300; ++index) {
        for (const Batch& batch : source.batches(index)) sent += batch.text(dialect) + '\n';
      }
      for (const char* escape : {"\\&", "\\!"})
        EXPECT_EQ(sent.find(escape) != std::string::npos, hasThem) << escape << nameOf(dialect);
    }
  }
}

TEST(Shrink, OffersWaysToDropAFeature) {
  const Profile profile{{.features = kRegexFeatures}};
  const auto candidates = [&profile](Op op, const std::string& pattern) {
    std::vector<std::string> texts;
    for (const auto& [pass, make] : shrinkCandidates({{op, parse(pattern)}, "a"}, profile)) {
      if (const auto candidate = make()) texts.push_back(nameOf(candidate->op) + " " + candidate->text());
    }
    return texts;
  };
  EXPECT_THAT(candidates(Op::Match, "a+"), Contains("match aa*"));
  EXPECT_THAT(candidates(Op::Match, "a+b+"), Contains("match aa*bb*"));
  EXPECT_THAT(candidates(Op::Match, "[a]"), Contains("match a"));
  EXPECT_THAT(candidates(Op::Match, "[a-b]"), Contains("match [ab]"));
  EXPECT_THAT(candidates(Op::Simplify, "a"), ElementsAre("match a", "search a", "parse a"));
}

}  // namespace
}  // namespace rxcheck
