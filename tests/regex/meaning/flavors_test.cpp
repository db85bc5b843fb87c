// The rules on which engines differ, as each matcher follows them.

#include "generators/schedule/case_source.h"
#include "harness/judge/properties.h"
#include "impls/matchers/matchers.h"
#include "regex/automata/equivalence.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

constexpr auto kColumns = std::to_array({"pcre2", "perl", "python", "java", "ecma", "re2", "onig", "posix"});

// A digit for each of those flavors. Every matcher that can answer must give the same.
std::string searchesIn(const std::string& pattern, const std::string& subject) {
  std::string digits;
  for (const char* flavor : kColumns) {
    std::set<bool> answers;
    const Case question{{Op::Search, parse(pattern, Dialect::Pcre)}, subject};
    for (const Matcher& matcher : soundMatchers()) {
      if (matcher.profile.allowed().hasAll(question.features()))
        answers.insert(matcher.compile({Op::Search, question.resolved(flavorOf(flavor))})(subject));
    }
    digits += answers.size() != 1 ? '?' : answers.contains(true) ? '1' : '0';
  }
  return digits;
}

TEST(Flavors, DifferOnLineEnds) {
  EXPECT_EQ(searchesIn(".", "\n"), "00000001");
  EXPECT_EQ(searchesIn(".", "\u2028"), "11100111");
  EXPECT_EQ(searchesIn(".", "\u0085"), "11101111");
  EXPECT_EQ(searchesIn("a$", "a\n"), "11110010");
  EXPECT_EQ(searchesIn("a$", "a\r\n"), "00010000");
  EXPECT_EQ(searchesIn("(?m)\n^", "a\n"), "00101101");
  EXPECT_EQ(searchesIn("(?m)^", ""), "11101111");
  EXPECT_EQ(searchesIn("(?m)a$", "a\r\n"), "00011000");
  EXPECT_EQ(searchesIn("(?m)\r$", "a\r\n"), "11101111");
  EXPECT_EQ(searchesIn("(?m)[^a]", "\n"), "11111110");
  EXPECT_EQ(searchesIn("^b", "a\nb"), "00000010");
}

TEST(Flavors, DifferOnWordsAndAgreeOnSimpleFolding) {
  EXPECT_EQ(searchesIn("\\w", "é"), "01100011");
  EXPECT_EQ(searchesIn("a\\b", "aé"), "10011100");
  // By default, Java folds only ASCII.
  EXPECT_EQ(searchesIn("(?i)σ", "ς"), "11101111");
  EXPECT_EQ(searchesIn("(?i)[^ⱥ]", "Ⱥ"), "00010000");
  EXPECT_EQ(searchesIn("(?i)k", "\u212a"), "11100111");
}

TEST(Flavors, AFlagLastsToTheEndOfItsGroup) {
  EXPECT_EQ(searchesIn("a(?i)b|c", "C")[0], '1');
  EXPECT_EQ(searchesIn("(a(?i)b)c", "aBC")[0], '0');
  EXPECT_EQ(searchesIn("((?i)a|b)*c", "BC")[0], '0');
  EXPECT_EQ(searchesIn("(?i)a(?-i:b)c", "AbC")[0], '1');
}

TEST(Flavors, GoOnAfterAnEmptyMatchInThreeWays) {
  for (const Matcher& matcher : soundMatchers()) {
    if (!matcher.finder) continue;
    const auto all = [&matcher](const char* pattern, CodePointView subject, AfterEmpty way) {
      const auto loop = matcher.name == "reference" ? answerByDefinition : spansFor;
      return spansText(
          loop(Op::FindAll, matcher.finder(parse(pattern), matcher.profile.spans), subject, way));
    };
    EXPECT_EQ(all("a*", U"baac", AfterEmpty::Step), "(0,0)(1,3)(3,3)(4,4)");
    EXPECT_EQ(all("a*", U"baac", AfterEmpty::Drop), "(0,0)(1,3)(4,4)");
    EXPECT_EQ(all("^a", U"aa", AfterEmpty::Retry), "(0,1)");
    if (matcher.profile.spans == SpanRule::Longest) continue;
    EXPECT_EQ(all("a*?", U"aa", AfterEmpty::Retry), "(0,0)(0,1)(1,1)(1,2)(2,2)");
    EXPECT_EQ(all("a*?", U"aa", AfterEmpty::Step), "(0,0)(1,1)(2,2)");
    EXPECT_EQ(all("(|a)*", U"a", AfterEmpty::Step), matcher.name == "pike-vm" ? "(0,0)(1,1)" : "(0,1)(1,1)");
  }
}

TEST(Flavors, WithNoneOnlyWhatAllAgreeOnIsAsked) {
  Profile profile{{.features = kRegexFeatures, .dialect = Dialect::Pcre}};
  const auto objection = [&profile](const std::string& pattern, const std::string& subject,
                                    Op op = Op::Search) {
    const Query query{op, profile.asRead(parse(pattern, Dialect::Pcre))};
    return objectionTo(query, profile) + Screen(query, profile).objectionToSubject(subject);
  };
  const std::vector<std::pair<std::string, std::string>> open = {
      {"a$", "a\n"},         {".", "\r"},     {"(?m)^", ""},
      {"(?<n>a)", "a"},      {"a\\z", "a"},   {"a(?i)b", "a"},
      {"\\p{Greek}", "a"},   {"(?i)ß", "ss"}, {"(?i)[[:alpha:]]$", "Ss"},
      {"(?i)[a\\S]a", "ſſa"}};
  for (const auto& [pattern, subject] : open) EXPECT_NE(objection(pattern, subject), "") << pattern;
  EXPECT_NE(objection("a*", "a", Op::FindAll), "");
  for (const auto& [pattern, subject] : {std::pair("a$", "a\nb"), {".", "\n"}, {"(?i)é", "É"}, {"\\w", "中"}})
    EXPECT_EQ(objection(pattern, subject), "") << pattern;
  // Without the flag m it may be Ruby, whose anchors always go by lines.
  profile.features = kRegexFeatures - Features{Feature::Multiline};
  EXPECT_NE(objection("a$", "a\nb"), "");
  profile.features = kRegexFeatures;
  profile.setFlavor(flavorOf("pcre2"));
  for (const auto& [pattern, subject] : open) EXPECT_EQ(objection(pattern, subject), "") << pattern;
  EXPECT_EQ(objection("\\B", "a😀a"), "");
  profile.setFlavor(flavorOf("re2"));
  EXPECT_NE(objection("\\B", "a😀a"), "");
  profile.features = profile.features - Features{Feature::UnicodeWord};
  EXPECT_EQ(objection("\\w", "é"), "needs UnicodeWord");
}

TEST(Flavors, HaveTheirOwnSpellings) {
  const auto spelledFor = [](const char* flavor) {
    Profile profile{{.features = kRegexFeatures, .dialect = flavorOf(flavor).dialect}};
    profile.setFlavor(flavorOf(flavor));
    return print(profile.asRead(parse(R"((?<a_b>\x{10400})(?<n>\p{Greek})\z)", Dialect::Pcre)),
                 profile.dialect);
  };
  EXPECT_EQ(spelledFor("python"), R"((?P<n>\U00010400)(?P<n1>\p{Greek})\Z)");
  EXPECT_EQ(spelledFor("java"), R"((?<n>\x{10400})(?<n1>\p{sc=Greek})\z)");
}

TEST(Flavors, EveryMatcherAgreesWithTheReferenceOnRealText) {
  for (const char* flavor : {"java", "posix", "onig"}) {
    for (const Matcher& matcher : soundMatchers()) {
      const Target target = targetOf(matcher, flavorOf(flavor));
      const CaseSource source(target.profile, 1);
      size_t checks = 0;
      for (size_t index = 0; index < 900; index += 6) {
        for (const Batch& batch : source.batches(index)) {
          if (batch.pattern.length() > 30) continue;
          const Verdict verdict =
              judge(*target.open(), target.profile, screened(batch, target.profile), Patience::kFull);
          checks += verdict.tally.checks();
          ASSERT_TRUE(verdict.failures.empty() || verdict.failures[0].exhausted)
              << matcher.name << ' ' << flavor << ' ' << batch.text();
        }
      }
      EXPECT_GT(checks, 2000U);
    }
  }
}

TEST(Flavors, EquivalenceIsOverAllOfUnicode) {
  const auto difference = [](const char* left, const char* right) {
    const auto read = [](const char* text) {
      return resolved(parse(text, Dialect::Pcre), {}, flavorOf("java-unicode"));
    };
    return shortestDifference(read(left), read(right), std::nullopt).value_or("none");
  };
  EXPECT_EQ(difference("(?i)k", "[kK]"), "\u212a");
  EXPECT_EQ(difference("[a-\\x{12345}]", "[a-\\x{12344}]"), "\U00012345");
  EXPECT_EQ(difference("\\p{L}", "[\\p{Lu}\\p{Ll}\\p{Lt}\\p{Lm}\\p{Lo}]"), "none");
  EXPECT_EQ(difference("a$[\\r\\n]*", "a[\\r\\n]?"), "a\r\n");
}

TEST(OpenCases, AFlavorSaysNothingOfSyntaxThatItLacks) {
  const auto isAskedOf = [](const char* flavor, const char* text) {
    const Profile profile{{.features = kRegexFeatures, .dialect = Dialect::Pcre},
                          {.flavor = flavorOf(flavor)}};
    return objectionTo({Op::Match, parse(text, Dialect::Pcre), {}, Flags('i')}, "a", profile).empty();
  };
  for (const char* text : {R"(\p{Lu})", "[[:upper:]]"}) {
    EXPECT_TRUE(isAskedOf("re2", text)) << text;
    EXPECT_FALSE(isAskedOf("python", text)) << text;
  }
}

// A row whose triggers miss a node would never be looked at there.
TEST(OpenCases, EachIsTriggeredByEveryNodeThatItAppliesTo) {
  const Profile profile{
      {.features = kRegexFeatures - unspellableIn(Dialect::Pcre), .dialect = Dialect::Pcre}};
  const CaseSource source(
      Profile{{.features = profile.features, .dialect = Dialect::Pcre}, {.flavor = flavorOf("pcre2")}}, 1);
  size_t applied = 0;
  for (size_t index = 0; index < 3000; ++index) {
    for (const Regex& node : subtrees(source.pattern(index))) {
      for (const OpenCase& open : openCases()) {
        const bool isOfANode = open.extent != Open::Subject && open.extent != Open::WholePattern &&
                               open.extent != Open::EveryMatch;
        if (!isOfANode || open.applies == nullptr || !open.applies(node, profile)) continue;
        ++applied;
        ASSERT_TRUE(open.isTriggeredBy(node.features())) << open.what << ": " << node;
      }
    }
  }
  EXPECT_GT(applied, 1000U);
}

}  // namespace
}  // namespace rxcheck
