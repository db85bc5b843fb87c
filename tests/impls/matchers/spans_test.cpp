// Parse trees, bindings, and each rule for spans.

#include "harness/judge/oracle.h"
#include "impls/bindings/bindings.h"
#include "impls/matchers/division.h"
#include "impls/matchers/matchers.h"
#include "regex/screen/screen.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

TEST(Spans, EachRuleHasTwoMatchersThatGiveItsAnswers) {
  struct Example {
    std::string pattern;
    std::string subject;
    std::array<std::string, 3> spans;  // longest, first, ecma; empty where the rule leaves them open
  };
  for (const auto& [pattern, subject, spans] :
       std::vector<Example>{{"a", "b", {"no match", "no match", "no match"}},
                            {"a|ab", "xab", {"(1,3)", "(1,2)", "(1,2)"}},
                            {"(a|ab)(b?)", "ab", {"(0,2)(0,2)(2,2)", "(0,2)(0,1)(1,2)", "(0,2)(0,1)(1,2)"}},
                            {"((a)|b)+", "ab", {"(0,2)(1,2)(?,?)", "(0,2)(1,2)(0,1)", "(0,2)(1,2)(?,?)"}},
                            {"a?(ab)?", "ab", {"(0,2)(0,2)", "(0,1)(?,?)", "(0,1)(?,?)"}},
                            {"(a?|b)?", "b", {"(0,1)(0,1)", "(0,0)(0,0)", "(0,1)(0,1)"}},
                            {"(a*)*", "x", {"(0,0)(0,0)", "", "(0,0)(?,?)"}},
                            {"(^|a){2}b", "ab", {"(0,2)(0,1)", "", "(0,2)(0,1)"}},
                            {"()", "a", {"(0,0)(0,0)", "(0,0)(0,0)", "(0,0)(0,0)"}},
                            {"(a{1,3}?)(a*)", "aaa", {"", "(0,3)(0,1)(1,3)", "(0,3)(0,1)(1,3)"}}}) {
    std::array<int, 3> asked{};
    for (const Matcher& matcher : soundMatchers()) {
      for (const SpanRule rule : {SpanRule::Longest, SpanRule::First, SpanRule::Ecma}) {
        const auto index = static_cast<size_t>(rule);
        if (!matcher.finder || (matcher.name != "reference" && matcher.profile.spans != rule)) continue;
        ++asked[index];
        if (spans[index].empty()) continue;
        EXPECT_EQ(spansText(matcher.finder(parse(pattern), rule)(decoded(subject), {})), spans[index])
            << matcher.name << ": " << pattern;
      }
    }
    EXPECT_THAT(asked, ElementsAre(2, 2, 2));
  }
}

TEST(Spans, WhatARuleLeavesOpenIsNotJudged) {
  const auto defined = [](SpanRule rule, const std::string& pattern, bool strict = false) {
    return Profile{{}, {.spans = rule, .strict = strict}}.definedSpans(parse(pattern));
  };
  EXPECT_THAT(defined(SpanRule::Longest, "(a|aa)*(b)"), ElementsAre(true, false, true));
  EXPECT_THAT(defined(SpanRule::Longest, "(a|aa)*(b)", true), ElementsAre(true, true, true));
  EXPECT_THAT(defined(SpanRule::Longest, "((a)|b)+"), ElementsAre(true, true, true));
  EXPECT_THAT(defined(SpanRule::First, "(a?|b)*"), ElementsAre(false, false));
  EXPECT_THAT(defined(SpanRule::First, "(a(b)?)+"), ElementsAre(true, true, true));
  EXPECT_THAT(defined(SpanRule::Ecma, "(a?|b)*"), ElementsAre(true, true));
}

TEST(IgnoreCase, FoldsASetBeforeItIsNegated) {
  const auto answers = [](const std::string& pattern) {
    return expectedAnswers({Op::Match, parse(pattern), {}, Flags('i')}, {"a", "A", "b"}, {});
  };
  EXPECT_THAT(answers("A"), ElementsAre(true, true, false));
  EXPECT_THAT(answers("[^a]"), ElementsAre(false, false, true));
  EXPECT_THAT(
      objectionTo(Query{Op::Match, parse("[Z-a]"), {}, Flags('i')}, Profile{{.features = kRegexFeatures}}),
      HasSubstr("a range of mixed sorts"));
}

TEST(Division, GivesThePosixParseTree) {
  EXPECT_EQ(division::parse(parse("(a*b*)*"), U"abaabaaabbbb").value().value.text(),
            "[(a, b), (aa, b), (aaa, bbbb)]");
  EXPECT_EQ(division::parse(parse("(a|ab)(b|)"), U"ab").value().value.text(), "(#2 (a, b), #2 ())");
  EXPECT_FALSE(division::parse(parse("a*"), U"ab"));
}

bool hasShape(const division::Value& value, const Regex& r) {
  using Shape = division::Value::Shape;
  const std::vector<Regex>& parts = r.children();
  switch (r.kind()) {
    case Kind::Group: return hasShape(value, r.body());
    case Kind::Chars: return value.shape == Shape::Char && r.chars().has(value.character);
    case Kind::Alt:
      return value.shape == Shape::Choice && hasShape(value.parts.at(0), parts.at(value.branch));
    case Kind::Seq:
      return value.shape == Shape::Pair && hasShape(value.parts.at(0), parts[0]) &&
             hasShape(value.parts.at(1), seq({parts.begin() + 1, parts.end()}));
    case Kind::Repeat:
      return value.shape == Shape::List && std::ssize(value.parts) >= r.min() &&
             std::ssize(value.parts) <= r.max() &&
             std::ranges::all_of(value.parts,
                                 [&r](const division::Value& round) { return hasShape(round, r.body()); });
    default: return value.shape == Shape::Unit;
  }
}

TEST(Division, AValueHasItsRegexsShapeAndFlattensToTheSubject) {
  size_t parsed = 0;
  for (const Regex& pattern : somePatterns(1200)) {
    if (!hasSpans(pattern) || pattern.unrolledLength() > 20) continue;
    for (const std::string& subject : allStrings("ab", 3)) {
      const std::optional<division::Parse> result = division::parse(pattern, decoded(subject));
      ASSERT_EQ(result.has_value(), referenceSays(Op::Match, pattern, subject))
          << pattern << " on " << subject;
      if (!result) continue;
      ++parsed;
      ASSERT_EQ(result->value.flattened(), subject);
      ASSERT_TRUE(hasShape(result->value, pattern)) << pattern << " on " << subject;
    }
  }
  EXPECT_GT(parsed, 500U);
}

std::vector<std::string> bound(const std::string& pattern, const std::string& subject) {
  std::vector<std::string> lines;
  for (const bindings::Binding& binding : bindings::all(bindings::parse(pattern), subject)) {
    std::vector<std::string> texts;
    for (const auto& [name, text] : binding) texts.push_back(text);
    lines.push_back(join(texts, ","));
  }
  return lines;
}

TEST(Bindings, ComeInOrderAndTheNestingDecidesIt) {
  EXPECT_THAT(bound("<x:/A*/, y:/(AB)*|B/>", "AB"), ElementsAre("A,B", ",AB"));
  EXPECT_THAT(bound("<x:/A*/, y:/A*/>", "AA"), ElementsAre("AA,", "A,A", ",AA"));
  EXPECT_THAT(bound("<<x:/A|AB/, y:/BAA|A/>, z:/AC|C/>", "ABAAC"), ElementsAre("A,BAA,C", "AB,A,AC"));
  EXPECT_THAT(bound("<x:/A|AB/, y:/BAA|A/, z:/AC|C/>", "ABAAC"), ElementsAre("AB,A,AC", "A,BAA,C"));
  EXPECT_THAT(bound("[x:/A/ | y:/A|B/]", "A"), ElementsAre("A", "A"));
  EXPECT_THAT(bound("x:/A/", "B"), IsEmpty());
  EXPECT_THAT(errorOf([] { bindings::parse("<x:/A/ y>"); }), HasSubstr("expected , or > at column 8"));
}

TEST(Bindings, TakeAnySubjectUnlessThereAreTooManyWays) {
  const std::string longest(10'000, 'A');
  EXPECT_THAT(bound("<x:/A*/, y:/B*/>", longest), ElementsAre(longest + ','));
  EXPECT_EQ(bound("<x:/A*/, y:/A*/>", longest.substr(0, 1001)).size(), 1002U);
  EXPECT_THAT(errorOf([&] { bound("<x:/A*/, y:/A*/>", longest); }), HasSubstr("too many ways"));
}

TEST(FindFrom, SearchesOnceForEachMatchAndStopsWhereMatchesOverlapWithoutEnd) {
  size_t searches = 0;
  const auto fromEachPlace = [&searches](const char* pattern, const CodePoints& subject) {
    const Finder find = pikeVmMatcher().finder(parse(pattern), SpanRule::First);
    searches = 0;
    return spansFor(
        Op::Offset, [&](CodePointView text, Start start) { return ++searches, find(text, start); }, subject);
  };
  EXPECT_EQ(spansText(fromEachPlace("b", U"aaba")), "(2,3)(2,3)(2,3)(?,?)(?,?)");
  EXPECT_EQ(searches, 2U);
  EXPECT_EQ(fromEachPlace("a*", CodePoints(500, 'a')).size(), 501U);
  EXPECT_THROW(fromEachPlace("a*", CodePoints(4000, 'a')), OverBudget);
  EXPECT_LT(searches, 40U);
}

TEST(Bindings, DefineFunctionsByCases) {
  using namespace bindings;
  const Pattern halves =
      pair(variable("y", rxcheck::parse("(A|B)*")), variable("z", rxcheck::parse("(A|B)*")));
  EXPECT_EQ(all(halves, "AB").front().at("y"), "AB");
  EXPECT_EQ(all(halves, "AB").back().at("z"), "AB");

  const std::function<std::string(const std::string&)> last =
      [&last](const std::string& word) -> std::string {
    const Binding found = all(bindings::parse("[none:/()/ | one:/A/ | <first:/A/, rest:/A*/>]"), word).at(0);
    return found.contains("none") ? "none" : found.contains("one") ? found.at("one") : last(found.at("rest"));
  };
  EXPECT_EQ(last(""), "none");
  EXPECT_EQ(last("AAA"), "A");
}

}  // namespace
}  // namespace rxcheck
