#include "harness/compare/languages.h"

#include "tests/support/support.h"

namespace rxcheck {
namespace {

// "equivalent", the string that separates them, or why that cannot be decided.
std::string comparedIn(const char* flavor, const char* left, const char* right,
                       const std::optional<std::string>& alphabet = {}) {
  const TypedFor typedFor{.flavor = flavorOf(flavor)};
  try {
    const std::optional<Witness> witness =
        witnessBetween(readTyped(left, typedFor), readTyped(right, typedFor), alphabet);
    return witness ? witness->subject : "equivalent";
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(Languages, WhatDependsOnAnUnknownRuleIsNotDecided) {
  for (const auto& [flavor, left, right] :
       std::vector<std::array<const char*, 3>>{{"perl", "[[:alpha:]]", "[a-zA-Z]"},
                                               {"onig", "[[:alpha:]]", "[a-zA-Z]"},
                                               {"python", "(?i)i", "[iI]"},
                                               {"posix", "a+?", "a+"},
                                               {"posix", R"(\d)", "[0-9]"},
                                               // Nor is a difference that rests on one.
                                               {"perl", "(?i)ß", "(?i)ss"},
                                               {"perl", R"(((a)|b)+\2)", R"((b*a)+a)"}})
    EXPECT_THAT(comparedIn(flavor, left, right), testing::StartsWith("cannot decide: "))
        << flavor << ' ' << left;
}

TEST(Languages, WhatAFlavorSettlesIsDecidedByItsRules) {
  EXPECT_EQ(comparedIn("ecma", R"(\s)", R"([ \t-\r])"), "\u2003");
  EXPECT_EQ(comparedIn("ecma", R"(\s)", R"([\s\xa0])"), "equivalent");
  EXPECT_EQ(comparedIn("re2", R"(\s)", R"([ \t-\r])"), "\v");
  EXPECT_EQ(comparedIn("re2", "a{02}", "aa"), "aa");
  EXPECT_EQ(comparedIn("java", "[[:alpha:]]", "[a-zA-Z]"), "b");
  EXPECT_EQ(comparedIn("java", R"(\p{Punct})", R"(\p{P})"), "=");
  EXPECT_EQ(comparedIn("java", "(?i)k", "[kK]"), "equivalent");
  EXPECT_EQ(comparedIn("gnu", "a+?", "a+"), "");
  EXPECT_EQ(comparedIn("gnu", R"(\d)", "[0-9]"), "d");
  EXPECT_THAT(comparedIn("python", "a**", "a*"), HasSubstr("a repeat follows a repeat"));
}

TEST(Languages, WhatHoldsUnderAnyRuleIsDecided) {
  EXPECT_EQ(comparedIn("python", R"(^\s+$)", R"(\s\s*)"), "equivalent");
  EXPECT_EQ(comparedIn("python", R"([^\w])", R"(\W)"), "equivalent");
  EXPECT_EQ(comparedIn("python", R"(\bfoo\b)", "foo"), "equivalent");
  EXPECT_EQ(comparedIn("ecma", R"([\s\S])", "[^]"), "equivalent");
  EXPECT_EQ(comparedIn("pcre2", R"(\s)", R"([ \t-\r])"), "equivalent");
  EXPECT_EQ(comparedIn("perl", "[[:alpha:]]", "[a-zA-Z]", "abAB01"), "equivalent");
  EXPECT_EQ(comparedIn("python", "(?i)k", "[kK]"), "\u212a");
  EXPECT_EQ(comparedIn("re2", R"(\s|aa)", R"([\t\n\f\r ])"), "aa");
}

}  // namespace
}  // namespace rxcheck
