#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Laws : public testing::Test, protected Scratch {
 protected:
  static std::string server(const std::string& fault) {
    return shellCommand({"python3", sourcePath("tests/support/lawless.py"), fault});
  }
  int run(const std::string& fault, const std::string& options) const {
    return shell(fmt::format("rxcheck run --seed 1 --exec {} {}", shellQuoted(server(fault)), options))
        .status;
  }
};

TEST_F(Laws, AFaultOnAnOpenCaseIsFoundOnlyByItsTwinAndEachFormatShowsBoth) {
  EXPECT_EQ(run("", "--cases 1000"), 0);
  EXPECT_EQ(run("alone", "--cases 1000 --no-laws"), 0);
  ASSERT_EQ(run("alone", "--cases 1000 --report r.yaml --report r.html --report r.md --report r.xml"), 1);
  ASSERT_THAT(findingsOf(target("r.yaml")), ElementsAre(R"(Span inconsistent find (a*)* "a")"));
  const Finding finding = target("r.yaml").findings[0];
  EXPECT_EQ(finding.twin, "(a*)*|7");
  EXPECT_EQ(finding.actual, "(0,0) for the pattern, and (0,1) for its twin");
  EXPECT_EQ(schemaErrors("r.yaml"), "");
  for (const char* name : {"r.html", "r.md", "r.xml"}) EXPECT_THAT(read(name), HasSubstr("|7")) << name;
  EXPECT_THAT(shell(finding.replay).out, AllOf(HasSubstr("0,0"), HasSubstr("0,1")));
}

TEST_F(Laws, ABrokenOneIsKnownToABaselineUntilItIsFixed) {
  write("p.txt", "(a*)*\n");
  const std::string gate = "--patterns p.txt --baseline known.yaml";
  ASSERT_EQ(run("alone", gate + " --update-baseline"), 0);
  EXPECT_EQ(run("alone", gate), 0);
  EXPECT_TRUE(target().findings.at(0).known);
  EXPECT_EQ(run("", gate), 0);
  EXPECT_THAT(target().findings, IsEmpty());
  EXPECT_EQ(target().fixed.size(), 1U);
}

TEST_F(Laws, AreTriedOnAnOwnPatternThatCannotBeJudged) {
  write("p.txt", "x{1,256}\n");
  EXPECT_EQ(run("", "--patterns p.txt"), 0);
  ASSERT_EQ(run("long-count", "--patterns p.txt"), 1);
  EXPECT_EQ(target().findings.at(0).detail, "the twin splits each long count in two");
}

TEST_F(Laws, AManifestSaysHowToSwitchOptimisationsOff) {
  write("p.txt", "(a*)*\n");
  const std::string manifest = "exec: " + inQuotes(server("optimised")) + '\n';
  write("plain.yaml", manifest);
  EXPECT_EQ(shell("rxcheck run plain.yaml --seed 1 --patterns p.txt").status, 0);
  write("both.yaml", manifest + "unoptimised: (*PLAIN)\n");
  ASSERT_EQ(shell("rxcheck run both.yaml --seed 1 --patterns p.txt").status, 1);
  EXPECT_EQ(target().findings.at(0).twin, "(*PLAIN)(a*)*");
}

}  // namespace
}  // namespace rxcheck
