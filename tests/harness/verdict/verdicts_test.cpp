#include "harness/verdict/verdicts.h"

#include "harness/verdict/finding.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr Features kDeclared = {Match, Rep, Many, Search, Anchor, Boundary};

Finding found(std::string_view pattern, const std::string& subject, Traits traits = {}, Op op = Op::Match,
              FindingKind kind = FindingKind::WrongAnswer) {
  return findingOf({{{{op, parse(pattern)}, subject}, std::move(traits), kind}},
                   {"target", Profile{{kDeclared}}, nullptr}, {});
}

Finding known(Finding finding) {
  finding.known = finding.traits.fromBaseline = true;
  return finding;
}

struct Observed {
  std::vector<Finding> faults = {};
  Features bothWays = {};
  Features oneWay = {};
  Features unsettled = {};
};

TargetReport concluded(const Observed& raw) {
  TargetReport report;
  report.raw = {raw.faults, kDeclared, raw.bothWays, raw.oneWay, raw.unsettled};
  conclude(report);
  return report;
}

TEST(Verdicts, FollowFromTheObservationsAndTheFaults) {
  const Features allButRep = kDeclared - Features{Rep};
  const Finding plus = found("a+", "");
  const Traits mirrorCures = {.curedBy = {"mirror"}};
  const Traits mirrorDoesNot = {.notCuredBy = {"mirror"}};
  struct Row {
    std::string_view what;
    Observed raw;
    std::vector<std::string> notPassing;
    Status status;
  };
  for (const Row& row : std::vector<Row>{
           {"all is right", {.bothWays = kDeclared}, {}, Status::Pass},
           {"a fault", {.faults = {plus}, .bothWays = kDeclared}, {"Many fail"}, Status::Fail},
           {"a known fault", {.faults = {known(plus)}, .bothWays = kDeclared}, {"Many fail"}, Status::Pass},
           {"an unanswered check",
            {.bothWays = kDeclared, .unsettled = {Rep}},
            {"Rep blocked"},
            Status::Error},
           {"the same beside a known fault",
            {.faults = {known(plus)}, .bothWays = kDeclared, .unsettled = {Rep}},
            {"Rep blocked", "Many fail"},
            Status::Error},
           {"a probe that a known fault hides",
            {.faults = {known(plus)}, .bothWays = allButRep},
            {"Rep blocked", "Many fail"},
            Status::Pass},
           {"right one way, with no fault", {.bothWays = allButRep, .oneWay = {Rep}}, {}, Status::Pass},
           {"right one way, with a fault",
            {.faults = {plus}, .bothWays = allButRep, .oneWay = {Rep}},
            {"Rep blocked", "Many fail"},
            Status::Fail},
           {"a fault that needs a failing feature",
            {.faults = {found("a{2}b+", ""), plus}, .bothWays = kDeclared},
            {"Many fail"},
            Status::Fail},
           {"a fault that is cured as one in the core is",
            {.faults = {found("a+a", "aa", mirrorCures), found("a*a", "a", mirrorCures)},
            .bothWays = kDeclared},
            {"Match fail"},
            Status::Fail},
           {"a fault that only looks like one in the core",
            {.faults = {found("a*b+a", "ba", mirrorDoesNot), found("a*a", "a", mirrorCures)},
            .bothWays = kDeclared},
            {"Match fail", "Many fail"},
            Status::Fail},
           {"a fault that has the cure of one in the core, and a cure that that one resists",
            {.faults = {found("aab", "aaab", {.curedBy = {"mirror", "branch"}}, Op::Search),
                        found("a*a", "a", {.curedBy = {"mirror"}, .notCuredBy = {"branch"}})},
            .bothWays = kDeclared},
            {"Match fail", "Search fail"},
            Status::Fail},
           {"two faults that share only the search",
            {.faults = {found("^a", "ba", {}, Op::Search), found("\\ba", "ba", {}, Op::Search)},
            .bothWays = kDeclared},
            {"Anchor fail", "Boundary fail"},
            Status::Fail}}) {
    Observed reversed = row.raw;
    std::ranges::reverse(reversed.faults);
    for (const Observed& raw : {row.raw, reversed}) {
      EXPECT_EQ(notPassing(concluded(raw)), row.notPassing) << row.what;
      EXPECT_EQ(concluded(raw).status(), row.status) << row.what;
    }
  }
}

TEST(Verdicts, ACheckThatWasRightIsNewEvenBesideAKnownFaultThatItContains) {
  const Finding changed = found("ba{0,1}", "baa", {.needs = {Rep}, .wasRight = true});
  const TargetReport report =
      concluded({.faults = {known(found("a{0}", "a")), changed}, .bothWays = kDeclared});
  EXPECT_EQ(report.status(), Status::Fail);
  EXPECT_EQ(findingsOf(report).back(), R"(Rep wrong-answer match ba{0,1} "baa")");

  const TargetReport shrunk = concluded({.faults = {found("a{0}", "a"), changed}, .bothWays = kDeclared});
  ASSERT_EQ(shrunk.findings.size(), 1U);
  EXPECT_EQ(shrunk.findings[0].detail, R"(ba{0,1} on "baa" was right in the baseline's run)");
}

size_t findingsFrom(std::vector<Finding> faults) {
  return concluded({.faults = std::move(faults)}).findings.size();
}

TEST(Grouping, JoinsOnlyCasesWithOneSymptomAndTheOperatorsOfTheFirst) {
  const Traits cured = {.curedBy = {"mirror"}};
  EXPECT_EQ(findingsFrom({found("a*|b", "ab", cured), found("(a|b*)a", "aba", cured)}), 1U);
  EXPECT_EQ(findingsFrom({found("a*|b", "ab", cured), found("(a*b)*", "a", cured)}), 2U);
  for (const FindingKind kind : {FindingKind::Rejected, FindingKind::Crash})
    EXPECT_EQ(findingsFrom({found("a+", "", cured, Op::Match, kind), found("a+b", "b", cured)}), 2U);
}

}  // namespace
}  // namespace rxcheck
