#include "harness/triage/control.h"

#include "harness/triage/reduction.h"
#include "tests/support/broken_matchers.h"

namespace rxcheck {
namespace {

std::string controlText(std::string_view pattern, const std::string& subject, Feature dropped,
                        Op op = Op::Match) {
  const std::optional<Control> control =
      controlFor({{op, parse(pattern)}, {subject}}, {dropped}, Profile{{kRegexFeatures}});
  return control ? fmt::format("{} {} {}", nameOf(control->op), control->text(), join(control->subjects, ","))
                 : "none";
}

TEST(Controls, TakeOutOneFeatureAndKeepTheAnswer) {
  EXPECT_EQ(controlText("a+b?", "aab", Feature::Many), "match aa*b? aab");
  EXPECT_EQ(controlText("[a-f]*g", "bcg", Feature::Range), "match (b|c)*g bcg");
  EXPECT_EQ(controlText("a{0}b", "b", Feature::Rep), "match b b");
  EXPECT_EQ(controlText("\\.a", ".a", Feature::Escape), "match ba ba");
  EXPECT_EQ(controlText("ab", "cab", Feature::Search, Op::Search), "match ab ab");
  EXPECT_EQ(controlText("^a", "ba", Feature::Anchor, Op::Search), "none");
  EXPECT_EQ(controlText("^", "b", Feature::Anchor), "match a ab,ba");
}

bool isValidFor(const Change& misread) {
  const Target target = targetOf(misreading(misread));
  Tester tester(target);
  Experimenter experimenter(tester);
  const auto control = controlFor({{Op::Match, parse("a+a")}, {"aa"}}, {Feature::Many}, target.profile);
  return control && isValid(*control, experimenter);
}

TEST(Controls, CountOnlyIfTheTargetTreatsBothSpellingsAlike) {
  EXPECT_TRUE(isValidFor([](const Regex& r) { return r; }));
  EXPECT_FALSE(isValidFor(starAsLiteral));
  EXPECT_TRUE(isValidFor([](const Regex& r) { return r.kind() == Kind::Repeat ? nothing() : r; }));
}

TEST(Controls, ShowWhichFeaturesAWrongAnswerNeeds) {
  const Target target = targetOf(misreading(zeroAsStar));
  Tester tester(target);
  Experimenter experimenter(tester);
  const Failure failure = tester.ask({{Op::Match, parse("[bc]+a{0}")}, {"ba"}}).verdict.failures.at(0);
  EXPECT_EQ(reduce(failure, {}, {}, experimenter).failure.text(), "bb*a{0}");
  const auto isExplainedBy = [&](Feature feature) {
    Fault known;
    known.needs = {feature};
    return reduce(failure, {}, {known}, experimenter).isExplained;
  };
  EXPECT_TRUE(isExplainedBy(Feature::Rep));
  EXPECT_FALSE(isExplainedBy(Feature::Many));
  EXPECT_FALSE(isExplainedBy(Feature::Match));
}

}  // namespace
}  // namespace rxcheck
