// Whatever was right in the baseline's run and is not now fails the gate.
#include "tests/harness/gate/gate.h"

namespace rxcheck {
namespace {

class ExactGate : public PlantedFaults {
 protected:
  void SetUp() override { ASSERT_EQ(run("", kShort + " --report known.yaml").status, 0); }

  // Of a run that knows nothing of the baseline.
  int diffStatus(const std::string& faults, const std::string& flags = "") {
    run(faults, fmt::format("{} --report later.yaml {}", kShort, flags));
    return shell("rxcheck report diff known.yaml later.yaml").status;
  }

  const std::string kShort = "--seed 1 --cases 60 --timeout 500ms";
};

TEST_F(ExactGate, ADroppedFeatureFailsItUntilTheBaselineIsUpdated) {
  const Result result = run("fewer", "--baseline known.yaml --report junit.xml --report out.yaml");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("it no longer declares Set, Many"));
  EXPECT_THAT(read("junit.xml"), HasSubstr("failures=\"1\""));
  EXPECT_EQ(target("out.yaml").status(), Status::Fail);
  EXPECT_EQ(schemaErrors("out.yaml"), "");
  EXPECT_EQ(diffStatus("fewer"), 1);
  EXPECT_EQ(run("fewer", "--baseline known.yaml --update-baseline").status, 0);
  EXPECT_EQ(run("fewer", "--baseline known.yaml").status, 0);
}

TEST_F(ExactGate, SoDoesANarrowerLimit) {
  for (const auto& [flags, text] : {std::pair{"--max-subject 6", "its max-subject fell from 300 to 6"},
                                    {"--without Star", "it now goes without Star"},
                                    {"--alphabet abcd", "its alphabet has lost"}}) {
    const Result result = run("", fmt::format("--baseline known.yaml {}", flags));
    EXPECT_EQ(result.status, 1) << flags;
    EXPECT_THAT(result.out, HasSubstr(text));
  }
}

TEST_F(ExactGate, ALargeCaseThatNowHangsOrMeetsALimitFailsIt) {
  for (const auto& [fault, kind] :
       {std::pair{"hangs", FindingKind::Timeout}, {"limits", FindingKind::Limit}}) {
    for (const std::string seed : {"1", "2"}) {
      EXPECT_EQ(run(fault, "--baseline known.yaml --timeout 500ms --fail-fast --seed " + seed).status, 1)
          << fault;
      ASSERT_EQ(target().findings.size(), 1U);
      EXPECT_EQ(target().findings[0].kind, kind);
      EXPECT_GT(target().findings[0].subject.size(), 20U);
    }
    EXPECT_EQ(diffStatus(fault), 1) << fault;
  }
}

TEST_F(ExactGate, AnsweringFewerSubjectsAtATimeIsNoRegressionAndHidesNone) {
  EXPECT_EQ(run("small-batches", "--baseline known.yaml").status, 0);
  EXPECT_EQ(run("small-batches no-star", "--cases 1 --seed 1").status, 1);
  EXPECT_THAT(findingsOf(target()), ElementsAre(R"(Match wrong-answer match a* "")"));
}

TEST_F(ExactGate, ATimeThatLeavesRecordedChecksUnaskedIsNoSuccess) {
  // No machine gets through this many patterns in the time.
  shell("sed -i '/^    record:/,/patterns:/s/patterns: 60/patterns: 50000/' known.yaml");
  const Result result = run("", "--baseline known.yaml --time 2s");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("of the baseline's 50,000 patterns had been asked again"));
}

TEST_F(ExactGate, AnUpdateAcceptsChecksThatAreNowUnanswered) {
  EXPECT_EQ(run("limits", "--baseline known.yaml").status, 1);
  EXPECT_THAT(run("limits", "--baseline known.yaml --update-baseline").out, HasSubstr("was written"));
  EXPECT_EQ(run("limits", "--baseline known.yaml").status, 0);
}

TEST_F(ExactGate, AnAddedFeatureLeavesTheOldChecksInForce) {
  ASSERT_EQ(run("fewer", kShort + " --report known.yaml").status, 0);
  EXPECT_EQ(run("", "--baseline known.yaml").status, 0);
  EXPECT_EQ(run("limits", "--baseline known.yaml").status, 1);
}

TEST_F(ExactGate, ASavedCaseThatWasRightFailsItEvenIfItShrinksToAKnownCase) {
  write("saved.yaml", "format: 1\ncases:\n- {pattern: 'ba{0}', no-match: ['ba', 'baa']}\n");
  const std::string saved = "--cases 0 --corpus saved.yaml ";
  EXPECT_EQ(run("zero", saved + "--report known.yaml").status, 1);
  EXPECT_EQ(run("zero", saved + "--baseline known.yaml").status, 0);
  EXPECT_EQ(run("zeros", saved + "--baseline known.yaml").status, 1);
  EXPECT_THAT(findingsOf(target()), Contains(R"(Rep wrong-answer match ba{0} "baa")"));
}

TEST_F(ExactGate, SoDoesACheckOfOneOfTheUsersPatternsAlsoAfterALineIsAdded) {
  write("mine.txt", "ba{0}\n");
  const std::string own = "--cases 0 --seed 1 --patterns mine.txt ";
  EXPECT_EQ(run("zero", own + "--report known.yaml").status, 1);
  EXPECT_EQ(schemaErrors("known.yaml"), "");
  write("mine.txt", "a|b\nba{0}\n");
  EXPECT_EQ(run("zero", own + "--baseline known.yaml").status, 0);
  EXPECT_EQ(run("zeros", own + "--baseline known.yaml").status, 1);
  EXPECT_THAT(target().findings.back().detail, HasSubstr("was right in the baseline's run"));
}

TEST_F(ExactGate, SoDoesACaseOfASuiteThatHasBecomeTooMuch) {
  write("long.dat", "E\ta\ta\t(0,1)\nE\ta\taaaaaaaaaa\t(0,1)\n");
  write("server.py", R"(import sys
for line in sys.stdin:
    too_much = len(line) > int(sys.argv[1])
    print("ok\tname=mine\tfeatures=Search" if "hello" in line else "limit" if too_much else "ok\t1", flush=True)
)");
  const std::string command = "rxcheck run --cases 0 --corpus long.dat --exec 'python3 -S server.py ";
  EXPECT_EQ(shell(command + "99' --report known.yaml").status, 0);
  EXPECT_EQ(shell(command + "15'").status, 0);
  EXPECT_EQ(shell(command + "15' --baseline known.yaml").status, 1);
  EXPECT_THAT(findingsOf(target()), ElementsAre(R"(Search limit search a "aaaaaaaaaa")"));
}

}  // namespace
}  // namespace rxcheck
