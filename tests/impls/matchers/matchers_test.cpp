#include "impls/matchers/matchers.h"

#include "corpora/readers/corpus.h"
#include "impls/matchers/matchers.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

struct Example {
  std::string pattern;
  std::vector<std::string> matching;
  std::vector<std::string> notMatching;
};

void expectAnswers(const Matcher& matcher, const Query& query, const Example& example) {
  const Predicate matches = matcher.compile(query);
  for (const std::string& subject : example.matching) {
    EXPECT_TRUE(matches(subject)) << matcher.name << ": " << query.text() << " on " << subject;
  }
  for (const std::string& subject : example.notMatching) {
    EXPECT_FALSE(matches(subject)) << matcher.name << ": " << query.text() << " on " << subject;
  }
}

void expectOfAllThatDeclareIt(const Query& query, const Example& example) {
  for (const Matcher& matcher : soundMatchers()) {
    if (matcher.profile.allowed().hasAll(query.features())) expectAnswers(matcher, query, example);
  }
}

bool says(const Matcher& matcher, Op op, const std::string& pattern, const std::string& subject) {
  return matcher.compile({op, parse(pattern)})(subject);
}

TEST(Matchers, AnswerTheTextbookCorpus) {
  const Corpus corpus = readCorpus(sourcePath("corpora/textbook.yaml"));
  ASSERT_GT(corpus.size(), 20U);
  for (const CorpusEntry& entry : corpus)
    expectOfAllThatDeclareIt(entry.query, {"", entry.matching, entry.notMatching});
}

TEST(Matchers, GiveEachFeatureItsMeaning) {
  for (const Example& example :
       std::vector<Example>{{"a{2,3}", {"aa", "aaa"}, {"a", "aaaa"}},
                            {"a{0}", {""}, {"a"}},
                            {"(a|){3}", {"", "aaa"}, {"aaaa"}},
                            {"(a?){2,}b", {"b", "aaab"}, {"a"}},
                            {"(^|a){2}b", {"b", "ab", "aab"}, {"aaab"}},
                            {"a+", {"a", "aa"}, {""}},
                            {".", {" ", "~"}, {"", "aa"}},
                            {"[^a-c]", {"d", "`"}, {"a", "c", ""}},
                            {"[[:punct:]]", {"_", "~", "!"}, {" ", "a", "0"}},
                            {"[]\\-]", {"]", "\\", "-"}, {"a"}},
                            {"a*&(aa)*", {"", "aa"}, {"a", "bb"}},
                            {"(a*&.)b*", {"a", "ab"}, {"aab"}},
                            {"(a!)b", {"b", "aab", "bb"}, {"ab", "a"}},
                            {"∅*", {""}, {"a"}},
                            {"a$b|a^", {}, {"ab", "a"}},
                            {"a\\b.", {"a-", "a "}, {"ab", "a_", "a0"}},
                            {"\\B", {""}, {"a"}},
                            {"a{70}", {std::string(70, 'a')}, {std::string(69, 'a')}},
                            {"a*b", {std::string(400, 'a') + "b"}, {std::string(400, 'a')}}}) {
    expectOfAllThatDeclareIt({Op::Match, parse(example.pattern)}, example);
  }
  for (const Example& example : std::vector<Example>{{"aab", {"aaab"}, {"abab"}},
                                                     {"^b|a$", {"bc", "ca"}, {"cb", "ac"}},
                                                     {"\\ba", {"b a"}, {"ba"}},
                                                     {"\\B", {"", "-", "ab"}, {"a"}},
                                                     {"(.a)&(b.)", {"cbac"}, {"cab"}}}) {
    expectOfAllThatDeclareIt({Op::Search, parse(example.pattern)}, example);
  }
}

TEST(Reference, IsQuickOnWhatMakesBacktrackersSlow) {
  const std::string as(300, 'a');
  EXPECT_FALSE(referenceSays(Op::Search, parse("((((a*)*)*)*)*b"), as));
  EXPECT_TRUE(referenceSays(Op::Match, parse("(((a?){255}){255}){255}"), as));
  EXPECT_TRUE(referenceSays(Op::Match, parse("(a|aa)*"), std::string(10'000, 'a')));
}

TEST(Continuation, SimplifyingDropsUnitsAndZeros) {
  const auto simplified = [](const Regex& regex) { return print(continuationMatcher().simplify(regex)); };
  const Regex a = literal('a');
  EXPECT_EQ(simplified(seq({nothing(), a})), "∅");
  EXPECT_EQ(simplified(seq({Regex(), a})), "a");
  EXPECT_EQ(simplified(alt({nothing(), a})), "a");
  EXPECT_EQ(simplified(star(nothing())), "()");
  EXPECT_EQ(simplified(star(Regex())), "()");
  EXPECT_EQ(simplified(star(star(a))), "a*");
}

TEST(Continuation, StopsAtItsBudgetAndNeverOverflowsTheStack) {
  const auto matches = [](const char* pattern, const std::string& subject) {
    return continuationMatcher().compile({Op::Match, parse(pattern)})(subject);
  };
  EXPECT_THROW(matches("(a|a)*b", std::string(60, 'a')), OverBudget);
  EXPECT_THROW(matches("(a|b)*", std::string(1'000'000, 'a')), OverBudget);
  EXPECT_FALSE(matches("(a*|)*", "aab"));
}

TEST(FaultyPike, PassesTheThirteenPublishedTests) {
  size_t tests = 0;
  for (const CorpusEntry& entry : readCorpus(sourcePath("corpora/textbook.yaml"))) {
    if (entry.query.op != Op::Search || tests == 13) continue;
    expectAnswers(faultyPikeMatcher(), entry.query, {"", entry.matching, entry.notMatching});
    tests += entry.matching.size() + entry.notMatching.size();
  }
  EXPECT_EQ(tests, 13U);
}

TEST(FaultyPike, IsWrongTwiceOver) {
  EXPECT_FALSE(says(faultyPikeMatcher(), Op::Search, "a*", ""));
  EXPECT_FALSE(says(faultyPikeMatcher(), Op::Search, "ab*", "a"));
  EXPECT_FALSE(says(faultyPikeMatcher(), Op::Search, "^a*a$", "a"));
  EXPECT_TRUE(says(faultyPikeMatcher(), Op::Search, "^a*a$", "aa"));
}

TEST(FaultyDerivative, LosesWhatFollowsANullablePart) {
  EXPECT_FALSE(says(faultyDerivativeMatcher(), Op::Match, "a*b", "b"));
  EXPECT_TRUE(says(faultyDerivativeMatcher(), Op::Match, "ba*", "baa"));
}

}  // namespace
}  // namespace rxcheck
