#include "support/text/stretch.h"
#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class LongSubjects : public testing::Test, protected Scratch {
 protected:
  Result run(const std::string& fault, const std::string& flags = "") const {
    const std::string server =
        shellCommand({RXCHECK_PYTHON, sourcePath("bench/long_subjects/serve.py"), fault});
    return shell(fmt::format("rxcheck run --exec {} --seed 1 --cases 100 {}", shellQuoted(server), flags));
  }
  // Each finding as `pattern subject: actual`.
  std::vector<std::string> found() const {
    std::vector<std::string> lines;
    for (const Finding& finding : target().findings)
      lines.push_back(
          fmt::format("{} {}: {}", finding.pattern, subjectText(finding.subject), finding.actual));
    return lines;
  }
};

TEST_F(LongSubjects, ACrashIsShrunkToAboutItsCountAndCanBeShownAgain) {
  const Result result = run("stack-overflow", "--report rxcheck-report.yaml --report r.html --report r.md");
  EXPECT_THAT(found(), ElementsAre(R"((aa)* "a" 16,000 times: was killed by SIGSEGV)"));
  EXPECT_THAT(notPassing(target()), ElementsAre("LongSubject fail"));
  for (const std::string& text : {result.out, read("r.html"), read("r.md")})
    EXPECT_THAT(text, AllOf(HasSubstr("16,000 times"), Not(HasSubstr(std::string(400, 'a')))));
  EXPECT_EQ(schemaErrors(), "");
  const Finding finding = target().findings.at(0);
  EXPECT_EQ(shell(finding.replay).status, 1) << finding.replay;
  EXPECT_LT(finding.reproducer.size(), 400U);
  EXPECT_GT(shell(finding.reproducer).status, 128);
}

TEST_F(LongSubjects, AWrongAnswerIsShrunkToItsVeryCount) {
  run("full-buffer-loses-last");
  EXPECT_THAT(found(), Contains(R"(b "a" 4,095 times, then "b": no match)"));
  run("offsets-in-16-bits");
  EXPECT_THAT(found(), ElementsAre(R"(a* "a" 65,536 times: (0,0))"));
}

TEST_F(LongSubjects, GivingUpIsNoFaultButASignalIs) {
  for (const char* way : {"", "says-limit", "runs-out-of-depth"}) {
    EXPECT_EQ(run(way).status, 0) << way;
    EXPECT_EQ(target().features.at(Feature::LongSubject), FeatureResult::Pass);
    EXPECT_EQ(target().unanswered > 5, *way != 0) << way;
  }
  EXPECT_EQ(run("aborts-on-overflow").status, 1);
  EXPECT_EQ(run("aborts-on-overflow", "--features Match,Search").status, 0);
  EXPECT_THAT(run("", "--max-subject 20").out,
              HasSubstr("LongSubject is not tested: its max-subject is short"));
}

TEST_F(LongSubjects, AGateKnowsAFaultAndSeesALowerLimit) {
  ASSERT_EQ(run("half-a-million", "--baseline known.yaml --update-baseline").status, 0);
  EXPECT_THAT(run("half-a-million", "--baseline known.yaml").out, HasSubstr("No new findings, 1 known."));
  EXPECT_THAT(run("", "--baseline known.yaml").out, HasSubstr("No new findings, 1 fixed."));
  EXPECT_THAT(run("buffer-cuts-subject", "--baseline known.yaml").out,
              HasSubstr("was right in the baseline's run"));
  EXPECT_EQ(run("says-limit", "--baseline known.yaml").status, 1);
}

TEST_F(LongSubjects, TheStackOverflowOfStdRegexIsFoundAndReproduced) {
  NEEDS_VERSIONS("std-ecma", "12", "15");
  const Result result =
      shell("rxcheck run std-ecma --features Match,LongSubject --seed 1 --cases 20 --upstream bugs");
  EXPECT_THAT(found(), ElementsAre(testing::MatchesRegex(R"(a\* "a" [0-9,]+ times: was killed by SIGSEGV)")));
  EXPECT_THAT(result.out, HasSubstr("was run, and showed its fault"));
}

TEST_F(LongSubjects, AStretchThatMakesNoSenseIsRefused) {
  for (const char* stretch : {"0,1", "3,1,500", "0,1,2000000", "0,0,500"}) {
    const Result result = shell(fmt::format("rxcheck explain 'a*' a python --stretch {}", stretch));
    EXPECT_EQ(result.status, 2) << stretch;
    EXPECT_THAT(result.err, HasSubstr("--stretch"));
  }
}

}  // namespace
}  // namespace rxcheck
