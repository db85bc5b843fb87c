// Each flavor's reading of a text, as its documents give it.

#include "generators/random/rng.h"
#include "harness/compare/ruling.h"
#include "harness/judge/span_judge.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// The spans of a search, the kind of a refusal, or "not judged".
std::string answer(const std::string& flavor, const std::string& text, const std::string& subject) {
  const Ruling ruling = rulingOn(flavorOf(flavor), Op::Groups, {}, text, {subject});
  if (ruling.outcome == Ruling::Outcome::NotJudged) return "not judged";
  return ruling.outcome == Ruling::Outcome::Refused ? split(ruling.reason, ':')[0]
                                                    : spansText(ruling.spans[0]);
}

struct Row {
  const char* flavors;
  const char* text;
  const char* subject;
  const char* expected;
};

void check(const std::vector<Row>& rows) {
  for (const auto& [flavors, text, subject, expected] : rows) {
    for (const std::string& flavor : split(flavors, ' '))
      EXPECT_EQ(answer(flavor, text, subject), expected) << flavor << ' ' << text;
  }
}

TEST(ExactParser, ReadsBracesAndRepeats) {
  check({{"python perl@5.32 pcre2@10.42 re2 ecma", "b{1, 2}", "b{1, 2}", "(0,7)"},
         {"perl pcre2 rust", "b{1, 2}", "bbb", "(0,2)"},
         {"java ecma-u gnu", "b{1, 2}", "b", "malformed-count"},
         {"re2 go", "a{02}", "a{02}", "(0,5)"},
         {"python ecma pcre2 perl re2", "a**", "a", "stacked-repeat"},
         {"ecma re2", "a?+", "a", "stacked-repeat"},
         {"gnu", "a+?", "baa", "(0,0)"},
         {"java", "^a{2}{3}$", "aa", "not judged"},
         {"ruby", "a{2}?", "b", "(0,0)"},
         {"re2", "(a{40}){30}", "a", "large-count"},
         {"re2", "a(?i)*", "aA", "(0,1)"},
         {"go re2", R"(a*\Q\E*)", "a", "not judged"},
         {"pcre2", R"(\N{,0})", "a", "not judged"},
         {"ruby", "a*(?#)?", "a", "not judged"},
         {"onig-perl", "(?<!a())", "a", "not judged"},
         {"sqlite", "[a-]", "a", "not judged"},
         {"dotnet", "(?+)", "a", "not judged"},
         {"dotnet", R"(\p{Greek})", "a", "unknown-property"},
         {"perl pcre2", R"(\p{Coptic})", "·", "not judged"},
         {"re2", R"(\p{Arabic})", "٣", "not judged"},
         {"grep", "a{", "a{", "(0,2)"}});
}

TEST(ExactParser, ReadsEscapes) {
  check({{"ecma", R"(\y\z\c)", R"(yz\c)", "(0,4)"},
         {"ecma ecma-u pcre2 perl", R"(\cj)", "\n", "(0,1)"},
         {"java", R"(\cj)", "*", "(0,1)"},
         {"java", R"(\0101)", "A", "(0,1)"},
         {"python pcre2 ecma", R"(\0101)", "\b1", "(0,2)"},
         {"ecma", R"(\400)", " 0", "(0,2)"},
         {"python", R"(\400)", " 0", "malformed-code"},
         {"ecma", R"((a)\2\8)", "a\0028", "(0,3)(0,1)"},
         {"python@3.13 ecma-u", R"(\z)", "z", "unknown-escape"},
         {"gnu", R"(\d)", "1d", "(1,2)"},
         {"python ecma", R"(\ud800|a)", "a", "(0,1)"},
         {"ecma", R"([\k])", "k", "(0,1)"},
         {"ecma", R"([\k](?<n>))", "k", "malformed-reference"},
         {"ecma", "(?<n>(?<n>a))", "a", "repeated-name"},
         {"ecma", "(?<n>a)|(?<n>b)", "a", "not judged"},
         {"perl java", R"((?!(a)b)a\1)", "aa", "not judged"},
         {"pcre2", R"((?!(a)b)a\1)", "aa", "no match"},
         {"pcre2", R"(\x{d800}|a)", "a", "malformed-code"},
         {"python", R"(\w\s)", "²\x1c", "(0,2)"},
         {"python", R"(\w)", "\u0301", "no match"},
         {"ecma", R"(\s)", "\ufeff", "(0,1)"},
         {"re2", R"(\s)", "\v", "no match"}});
}

TEST(ExactParser, ReadsSets) {
  check({{"java", "[[:alpha:]]", "b:", "(1,2)"},
         {"java rust ruby ecma-v", "[[a-c]&&[^b]]", "bc", "(1,2)"},
         {"rust ecma-v", "[[a-c]--a]", "ab", "(1,2)"},
         {"rust", "(?i)[a-c~~B-D]", "bcD", "(2,3)"},
         {"ecma-v", "[a-c&&b]", "b", "malformed-set"},
         {"pcre2 perl", "(?[ [a-c] - [a] & ![b] ])", "ab", "(1,2)"},
         {"pcre2 re2", "(?i)[[:^upper:]]", "a1", "(1,2)"},
         {"ecma perl", R"([a-\d])", "-", "(0,1)"},
         {"python pcre2 ecma-u", R"([\d-a])", "-", "malformed-range"},
         {"ecma", "[]a]", "]", "no match"},
         {"gnu", "[[.-.]-0]", ".", "(0,1)"},
         {"perl", "[[:^aa:]", "a", "not judged"},
         {"perl", "(?i)[[:ascii:]]", "\u212a", "not judged"},
         {"pcre2 grep", "[:alpha:]", "a", "misplaced-class"}});
}

TEST(ExactParser, ReadsGroupsFlagsAndReferences) {
  check({{"pcre2 perl ruby", R"(a\Kb)", "ab", "(1,2)"},
         {"pcre2 java", R"(\Ga)", "ba", "no match"},
         {"pcre2 perl", R"(\R\n)", "\r\n", "no match"},
         {"java", R"(\R\n)", "\r\n", "(0,2)"},
         {"pcre2 perl", R"((?|(a)|(b)(c))(d)\1\3)", "bcdbd", "(0,5)(0,1)(1,2)(2,3)"},
         {"perl", R"((?:(?<n>a)|(?<n>b))\k<n>)", "bb", "(0,2)(?,?)(0,1)"},
         {"ruby", "(a)(?<n>b)", "ab", "(0,2)(1,2)"},
         {"ruby", "a(?i)b|c", "C", "no match"},
         {"python", "a(?x)", "a", "misplaced-flags"},
         {"ecma", "(?i)a", "a", "misplaced-flags"},
         {"python", R"((a\1))", "a", "misplaced-reference"},
         {"java", R"((a)|\2)", "b", "no match"},
         {"python", "(?<=a|bc)", "", "lookbehind-length"},
         {"pcre2", "a(*F)|(*atomic:b*)(*MARK:m)b", "ab", "no match"},
         {"re2", "(?=a)", "", "unknown-group"}});
}

TEST(ExactParser, LeavesOpenWhatEnginesOfOneFlavorReadInTheirOwnWays) {
  check({{"pcre2", "(?<=a{300}|)", "a", "not judged"},
         {"pcre2", R"(\N{ U+61})", "a", "not judged"},
         {"perl pcre2", R"((?|(a)|(b))\g-1)", "aa", "not judged"},
         {"ruby", "(?<=(?i)a|)", "a", "not judged"},
         {"pcre2", "(?<=(?i)a|)", "a", "(0,0)"},
         {"ruby", R"((?<=a|(a))\1)", "aa", "not judged"},
         {"pcre2", R"((?<=a|(a))\1)", "aa", "no match"},
         {"re2 rust", "(?i)[α-中]", "\u03b0", "not judged"},
         {"re2 rust", "(?i)[α-中]", "\u0391", "(0,1)"},
         {"boost", R"(\1(a))", "a", "not judged"},
         {"boost", "(?x:#\fa\n)", "a", "not judged"},
         {"rust", "a{1\v}", "a", "not judged"},
         {"onig", "(a)?(?(1))", "b", "not judged"},
         {"pcre2", "(a)?(?(1))", "b", "(0,0)(?,?)"},
         {"icu", "[&-a]", "A", "not judged"},
         {"icu", "[:alp-ha:]", "a", "not judged"},
         {"icu", R"(a\b)", "a\u200f", "not judged"},
         {"rust", R"(a\b)", "a\u200f", "(0,1)"},
         {"ruby", R"((?i)\P{Nd}b)", "ssb", "not judged"},
         {"ruby", R"((?i)\P{Nd}b)", "aab", "(1,3)"},
         {"perl pcre2", R"((a)\g-1)", "aa", "(0,2)(0,1)"}});
}

TEST(ExactParser, FollowsEachFlavorOutOfALoopWhoseBodyTakesNothing) {
  check({{"pcre2", "(|a){0,2}b", "ab", "(0,2)(0,1)"},
         {"python perl", "(|a){0,2}b", "ab", "(0,2)(1,1)"},
         {"python", "(|a){1,2}b", "ab", "(0,2)(0,1)"},
         {"perl", "(|a){1,2}b", "ab", "(0,2)(1,1)"},
         {"pcre2 python perl", "(a*|b)*", "ab", "(0,1)(1,1)"},
         {"re2 java", "(a*|b)*", "ab", "not judged"}});
}

TEST(ExactParser, WhatItDoesNotReadIsNeverCalledMalformed) {
  for (const auto& [flavor, text] : {std::pair{"pcre2", "a(*SKIP)b"},
                                     {"perl", "(?{ 1 })"},
                                     {"pcre2", "(?(R)a)"},
                                     {"java", R"(\X)"},
                                     {"java", R"(\p{javaLowerCase})"},
                                     {"posix", "*a"},
                                     {"python", "a\xff"}}) {
    EXPECT_THAT(errorOf([&flavor = flavor, &text = text] { parseBy(grammarOf(flavorOf(flavor)), text); }),
                testing::StartsWith("pattern not judged: "))
        << text;
  }
}

TEST(ExactParser, ARefusalHasAKindAndAColumn) {
  try {
    parseBy(grammarOf(flavorOf("python")), R"(é(a)\2)");
    ADD_FAILURE() << "it was read";
  } catch (const ParseError& error) {
    EXPECT_EQ(error.kind, Refusal::MissingGroup);
    EXPECT_EQ(error.column, 5U);
    EXPECT_EQ(error.problem, "there is no group 2");
  }
}

TEST(ExactParser, EndsUnderAnyMixOfRules) {
  Rng rng{rc::Random(1)};
  size_t read = 0;
  for (int mix = 0; mix < 60; ++mix) {
    Flavor flavor = flavorOf("pcre2");
    for (const Rule& rule : allRules()) {
      if (rng.percent(50))
        flavor = withRules(flavor, fmt::format("{}={}", rule.name, rng.pick(rule.valueNames())));
    }
    for (const std::string text :
         {"a(?i)*", "^(?i)*", "a{2}(?i){2}", "{2}{2}", "^*", "(?i){2}", R"(\b(?i)+a)"})
      read += tryToRead(text, grammarOf(flavor)) ? 1 : 0;
  }
  EXPECT_GT(read, 60U);
}

}  // namespace
}  // namespace rxcheck
