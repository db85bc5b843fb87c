// What a target does on purpose: refusals, other values of rules, and the reasons in a baseline.

#include "support/text/quoting.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Intended : public testing::Test, protected Scratch {
 protected:
  static std::string server(const std::string& habits, const std::string& features = "Search,Set,Rep,Many") {
    return fmt::format("{} {} {}", shellCommand({RXCHECK_PYTHON, sourcePath("tests/support/misreading.py")}),
                       features, habits);
  }
  Result run(const std::string& habits, const std::string& keys = "", const std::string& options = "") const {
    write("m.yaml", fmt::format("exec: {}\n{}\n", inQuotes(server(habits)), keys));
    return shell("rxcheck run m.yaml --seed 1 --cases 200 " + options);
  }
};

TEST_F(Intended, AnUnsupportedPatternIsCountedAndListedAndIsNoFinding) {
  const Result result = run("zero-unsupported", "", "--list-skipped");
  EXPECT_EQ(result.status, 0) << result.out;
  EXPECT_EQ(target().features.at(Feature::Rep), FeatureResult::Pass);
  ASSERT_EQ(target().unsupported.size(), 1U);
  EXPECT_EQ(target().unsupported.at("No count of zero").pattern, "a{0}");
  EXPECT_EQ(target().unanswered, 0U);
  EXPECT_THAT(result.out, testing::ContainsRegex("unsupported  a\\{0\\}   [0-9,]+ checks: No count of zero"));
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(Intended, AnUnsupportedPatternIsNoEvidenceForAPass) {
  EXPECT_EQ(run("counts-unsupported").status, 2);
  EXPECT_THAT(notPassing(target()), ElementsAre("Rep blocked"));
}

TEST_F(Intended, AManifestListsTheErrorsThatAreMeant) {
  EXPECT_EQ(run("zero-refused", "unsupported: [something else]").status, 1);
  EXPECT_EQ(run("zero-refused", "unsupported: [something else, count of ZERO]").status, 0);
  EXPECT_TRUE(target().unsupported.contains("count of ZERO"));
  EXPECT_THAT(run("zero-refused", "unsupported: ['']").err, HasSubstr("would excuse every error"));
}

TEST_F(Intended, AFindingThatAnotherValueOfARuleExplainsGivesTheLineThatDeclaresIt) {
  EXPECT_THAT(run("zero-refused").out,
              HasSubstr("if meant  add to its manifest:  rules: {zero-count: refused}"));
  EXPECT_EQ(schemaErrors(), "");
  EXPECT_EQ(run("zero-refused", "rules: {zero-count: refused}").status, 0);
  // No engine has only this one wrong.
  shell("rxcheck run --seed 1 --cases 1 --exec " +
        shellQuoted(server("takes-reversed-count", "Search,Syntax")));
  EXPECT_EQ(target().findings.at(0).rule, "");
}

TEST_F(Intended, AGateFailsOnWhatWorkedAndIsNowUnsupported) {
  ASSERT_EQ(run("", "", "--baseline known.yaml --update-baseline").status, 0);
  EXPECT_EQ(run("zero-unsupported", "", "--baseline known.yaml").status, 1);
  ASSERT_EQ(run("zero-unsupported", "", "--baseline known.yaml --update-baseline").status, 0);
  EXPECT_EQ(run("zero-unsupported", "", "--baseline known.yaml").status, 0);
}

TEST_F(Intended, AKnownFaultThatIsDeclaredUnsupportedLeavesTheBaseline) {
  ASSERT_EQ(run("zero-refused", "", "--baseline known.yaml --update-baseline").status, 0);
  ASSERT_EQ(run("zero-unsupported", "", "--baseline known.yaml --update-baseline").status, 0);
  EXPECT_THAT(target("known.yaml").findings, IsEmpty());
}

TEST_F(Intended, TheWhyOfAKnownFindingIsShownAndSurvivesAnUpdate) {
  ASSERT_EQ(run("zero-refused", "", "--baseline known.yaml --update-baseline").status, 0);
  shell(R"(sed -i 's/^\( *\)kind: rejected/&\n\1why: Nobody needs it/' known.yaml)");
  const Result gate = run("zero-refused", "", "--baseline known.yaml --report r.html");
  EXPECT_EQ(gate.status, 0);
  EXPECT_THAT(gate.out, HasSubstr("why: Nobody needs it"));
  EXPECT_THAT(read("r.html"), HasSubstr("Nobody needs it"));
  const Result update =
      shell("rxcheck run m.yaml --seed 2 --cases 100 --baseline known.yaml --update-baseline");
  EXPECT_THAT(update.out, HasSubstr("was written"));
  EXPECT_EQ(target("known.yaml").findings.at(0).why, "Nobody needs it");
}

TEST_F(Intended, GradingDoesNotHonourIt) {
  write(
      "a.yaml",
      fmt::format("format: 1\ntitle: A\nsandbox: off\ncases: 50\ntarget:\n  exec: {}\n  unsupported: [zero]\n"
                  "rubric: {{Search: 5, Rep: 5}}\n",
                  inQuotes(server("zero-unsupported"))));
  write("class/ann/notes.txt", "hello");
  shell("rxcheck grade a.yaml class --out out");
  EXPECT_THAT(read("out/grades.csv"), testing::ContainsRegex("ann,[^\n]*5(\\.0+)?,0(\\.0+)?"));
}

}  // namespace
}  // namespace rxcheck
