#include "harness/differences/prediction.h"

#include "harness/differences/causes.h"
#include "harness/differences/lockstep.h"
#include "harness/judge/oracle.h"
#include "regex/syntax/walk.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

Profile engineWith(const Flavor& flavor) {
  Profile engine = engineOf(flavor);
  engine.features = (engine.features - flavor.lacks()) | Features{Feature::Syntax};
  return engine;
}

class Pair {
 public:
  Pair(const std::string& text, const std::string& left, const std::string& right)
      : text_(text),
        flavors_{flavorOf(left), flavorOf(right)},
        left_({text, ""}, engineWith(flavors_[0]), flavors_[0], {}),
        right_({text, ""}, engineWith(flavors_[1]), flavors_[1], {}) {}

  // "proved", "not proved", or the witness in quotes.
  std::string verdict(Op op = Op::Groups, Features text = {Feature::Newline}) const {
    const Prediction::Proof proof = Prediction(left_, right_, op, text).proof();
    return proof.witness                         ? inQuotes(*proof.witness)
           : proof.areTheSame && proof.isBinding ? "proved"
                                                 : "not proved";
  }
  std::string cause(Op op, const std::string& subject) const {
    return Causes(flavors_[0], flavors_[1]).of(text_, {&left_, &right_}, op, subject).rule;
  }

 private:
  std::string text_;
  std::array<Flavor, 2> flavors_;
  LineReading left_;
  LineReading right_;
};

TEST(Prediction, ProvesWhatIsTheSameAndGivesTheShortestWitnessOfWhatIsNot) {
  EXPECT_EQ(Pair("(a|b)\\d+", "pcre2", "go").verdict(), "proved");
  EXPECT_EQ(Pair("(?<=a)b++", "pcre2", "java").verdict(), "proved");
  EXPECT_EQ(Pair("ab$", "pcre2", "go").verdict(), R"("ab\n")");
  // The repeat has taken any line feed by then.
  EXPECT_EQ(Pair("a[\\n ]*$", "pcre2", "go").verdict(), "proved");
  // Only a group shows it.
  EXPECT_EQ(Pair("(\\s*)[^a]*", "pcre2", "go").verdict(), R"("\x0b")");
  EXPECT_EQ(Pair("(\\s*)[^a]*", "pcre2", "go").verdict(Op::Span), "proved");
  EXPECT_EQ(Pair("(?:(a)|b)+", "pcre2", "ecma").verdict(), R"("ab")");
  EXPECT_EQ(Pair("a|ab", "posix", "pcre2").verdict(Op::Span), R"("ab")");
  EXPECT_EQ(Pair("ab|a", "posix", "pcre2").verdict(Op::Span), "proved");
  EXPECT_EQ(Pair("(?=a$)", "pcre2", "ecma").verdict(), R"("a\n")");
}

TEST(Prediction, ProvesNothingThatAFlavorLeavesOpen) {
  const Features wide = {Feature::Newline, Feature::Unicode};
  // Their versions of Unicode may differ, and one of these takes an emoji for two characters.
  EXPECT_EQ(Pair("\\d", "python", "rust").verdict(Op::Groups, wide), "not proved");
  EXPECT_EQ(Pair("[^a]", "ecma", "ecma-u").verdict(Op::Groups, wide), "not proved");
  EXPECT_EQ(Pair("[a-z]", "ecma", "ecma-u").verdict(Op::Groups, wide), "proved");
  EXPECT_EQ(Pair("(a|b*)*c", "pcre2", "go").verdict(), "not proved");
  EXPECT_EQ(Pair("(?:(a)|b)+", "perl", "pcre2").verdict(), "not proved");
  EXPECT_EQ(Pair("a(*SKIP)b", "pcre2", "perl").verdict(), "not proved");
}

TEST(Causes, AreTheRulesThatChangeTheAnswer) {
  EXPECT_EQ(Pair("a$", "python", "ecma").cause(Op::Search, "a\n"), "dollar");
  EXPECT_EQ(Pair("a\\b", "python", "ecma").cause(Op::Search, "a\U00010428"), "words");
  EXPECT_EQ(Pair("^.$", "python", "ecma").cause(Op::Search, "😀"), "astral");
  EXPECT_EQ(Pair("(?:(a)|b)+", "pcre2", "ecma").cause(Op::Groups, "ab"), "other-branch-group");
  EXPECT_EQ(Pair("(?:a(b)?)+", "pcre2", "ecma").cause(Op::Groups, "aba"), "skipped-group");
  EXPECT_EQ(Pair("a|ab", "posix", "pcre2").cause(Op::Span, "ab"), "spans");
  EXPECT_EQ(Pair("(?<=a)b(?=c)", "pcre2", "go").cause(Op::Search, ""), "lookbehind");
  EXPECT_EQ(Pair("ab", "pcre2", "go").cause(Op::Search, "ab"), "");
}

TEST(Lockstep, AgreesWithTheReferenceOnEveryShortSubject) {
  std::vector<Regex> patterns = somePatterns(1500, Dialect::Pcre);
  std::erase_if(patterns, [](const Regex& pattern) {
    const auto isEmptyLoop = [](const Regex& node) {
      return node.kind() == Kind::Repeat && node.body().shortest() == 0;
    };
    return !hasSpans(pattern) || pattern.length() > 14 || std::ranges::any_of(subtrees(pattern), isEmptyLoop);
  });
  const std::vector<std::string> subjects = allStrings("ab\n", 4);
  size_t alike = 0;
  size_t unlike = 0;
  for (const Regex& pattern : patterns) {
    for (const char* name : {"ecma", "posix"}) {
      const std::array<Flavor, 2> flavors = {flavorOf("pcre2"), flavorOf(name)};
      const Op op = flavors[1].spans == SpanRule::Longest ? Op::Span : Op::Groups;
      const auto contender = [&](const Flavor& rules) {
        return Contender{resolved(pattern, {}, rules), rules.spans == SpanRule::Longest,
                         rules.backtracking.clearsGroups};
      };
      const std::array finders = {expectedSpans({op, pattern}, flavors[0].spans, flavors[0]),
                                  expectedSpans({op, pattern}, flavors[1].spans, flavors[1])};
      const auto differOn = [&](const std::string& subject) {
        const Spans left = finders[0](decoded(subject), {});
        const Spans right = finders[1](decoded(subject), {});
        return op == Op::Span && !left.empty() && !right.empty() ? left[0] != right[0] : left != right;
      };
      const std::optional<std::string> witness =
          shortestDisagreement(contender(flavors[0]), contender(flavors[1]), op, U"ab\n");
      const auto first = std::ranges::find_if(subjects, differOn);
      ++(witness ? unlike : alike);
      EXPECT_TRUE(witness ? differOn(*witness) : first == subjects.end()) << pattern << " in " << name;
      EXPECT_TRUE(first == subjects.end() || first->size() == witness.value_or("").size())
          << pattern << " in " << name;
    }
  }
  EXPECT_GT(alike, 200U);
  EXPECT_GT(unlike, 50U);
}

}  // namespace
}  // namespace rxcheck
