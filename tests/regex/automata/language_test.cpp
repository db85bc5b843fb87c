#include "regex/automata/equivalence.h"
#include "regex/automata/terms.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

std::string difference(const std::string& left, const std::string& right) {
  return shortestDifference(parse(left), parse(right)).value_or("none");
}

TEST(WordEdge, IsABoundaryWithTheWordOnOneSide) {
  EXPECT_EQ(difference(R"(.*(\<|\>)a?-?)", R"(.*\ba?-?)"), "none");
  EXPECT_EQ(difference(R"(.\<.)", R"(\W\w)"), "none");
  EXPECT_EQ(difference(R"(.\>.)", R"(\w\W)"), "none");
  EXPECT_EQ(parse(R"(\<)", Dialect::Pcre), literal('<'));
  EXPECT_EQ(print(parse(R"(\<a\>)"), Dialect::Tree), "seq wordstart seq char 97 wordend");
}

TEST(Simplify, RewritesTheTextbookCases) {
  for (const auto& [text, simplified] :
       std::vector<std::pair<std::string, std::string>>{{"(a*)*", "a*"},
                                                        {"a|a", "a"},
                                                        {"a()b", "ab"},
                                                        {"a∅|b", "b"},
                                                        {"(a+)?", "a*"},
                                                        {"(a!)!", "a"},
                                                        {"a{1}", "a"},
                                                        {"a{0}", "()"},
                                                        {"a&a!", "∅"},
                                                        {"a*|", "a*"},
                                                        {"(a{2})*", "(a{2})*"}}) {
    EXPECT_EQ(print(simplify(parse(text))), simplified);
  }
}

TEST(Simplify, KeepsTheLanguageByTheReferencesAccount) {
  const std::vector<std::string> subjects = allStrings("ab-", 3);
  for (const Regex& pattern : somePatterns(1200)) {
    const Regex simplified = simplify(pattern);
    for (const std::string& subject : subjects) {
      ASSERT_EQ(referenceSays(Op::Match, simplified, subject), referenceSays(Op::Match, pattern, subject))
          << pattern << " on " << subject;
    }
  }
}

TEST(Automaton, TheDerivativeIsTheOneInThePaper) {
  Automaton automaton(parse("(a|b)c*"));
  EXPECT_EQ(automaton.remainder(automaton.next(Automaton::kStart, 'a'), 10), parse("c*"));
}

TEST(Automaton, HasFinitelyManyStates) {
  Automaton automaton(parse("(a*|aa)*a*"));
  Automaton::State state = Automaton::kStart;
  for (int i = 0; i < 1000; ++i) state = automaton.next(state, 'a');
  EXPECT_LT(state, 5U);
}

TEST(Equivalence, GivesTheShortestSeparatingString) {
  EXPECT_EQ(difference("(a|b)*", "(a*b*)*"), "none");
  EXPECT_EQ(difference("(a!|b!)!", "a&b"), "none");
  EXPECT_EQ(difference("^a\\b$", "a"), "none");
  EXPECT_EQ(difference("[[:digit:]]", "[0-9]"), "none");
  EXPECT_EQ(difference("a*", "a+"), "");
  EXPECT_EQ(difference("a{2,}", "a+"), "a");
  EXPECT_EQ(difference("a{0,40}", "a*"), std::string(41, 'a'));
  EXPECT_EQ(difference("a\\b.", "a[^[:alnum:]]"), "a_");
  EXPECT_EQ(shortestDifference(parse("."), parse("a|b"), "ab"), std::nullopt);
}

TEST(Equivalence, AgreesWithTryingEveryString) {
  const std::vector<std::string> subjects = allStrings("ab-", 4);
  const std::vector<Regex> patterns = somePatterns(700);
  for (size_t i = 1; i < patterns.size(); ++i) {
    const Regex& left = patterns[i - 1];
    const Regex& right = patterns[i];
    const auto separates = [&](const std::string& subject) {
      return referenceSays(Op::Match, left, subject) != referenceSays(Op::Match, right, subject);
    };
    const auto first = std::ranges::find_if(subjects, separates);
    const std::optional<std::string> witness = shortestDifference(left, right, "ab-");
    if (first != subjects.end()) {
      ASSERT_EQ(witness, *first) << left << " and " << right;
    } else {
      ASSERT_TRUE(!witness || separates(*witness)) << left << " and " << right;
    }
  }
}

TEST(Equivalence, GivesUpOnAnAutomatonThatExplodes) {
  EXPECT_THROW(shortestDifference(parse("[ab]*a[ab]{30}"), parse("(a|b)*a(a|b){30}"), "ab", 100'000),
               OverBudget);
}

}  // namespace
}  // namespace rxcheck
