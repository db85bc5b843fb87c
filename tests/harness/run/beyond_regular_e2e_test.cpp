// Lookaround, references and the rest, from the command line.

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class BeyondRegular : public testing::Test, protected Scratch {
 protected:
  static std::string serving(const std::string& fault) {
    return "--exec " + shellQuoted(shellCommand(poolServer("beyond_regular", fault)));
  }
};

TEST_F(BeyondRegular, TheSameMatcherWithNoFaultPassesEveryFeature) {
  const Result run = shell("rxcheck run --seed 1 --cases 800 " + serving(""));
  EXPECT_EQ(run.status, 0) << run.out;
  EXPECT_THAT(notPassing(target()), IsEmpty());
  for (const Feature feature : kBeyondRegular.list()) {
    EXPECT_GT(target().coverage.tried.at({feature, feature}).matches, 100U) << nameOf(feature);
    EXPECT_GT(target().coverage.tried.at({feature, feature}).nonMatches, 100U) << nameOf(feature);
  }
  EXPECT_THAT(shell("rxcheck run --cases 10 --seed 1").out,
              testing::AllOf(HasSubstr("Match pass"), Not(HasSubstr("Backref"))));
}

TEST_F(BeyondRegular, AFindingIsReplayedSavedShownAndGated) {
  for (const char* fault : {"copy-matches-group-again", "possessive-option-gives-back"}) {
    shell("rm -f saved.yaml");
    const std::string run = "rxcheck run --seed 1 --cases 250 " + serving(fault);
    ASSERT_EQ(shell(run + " --report r.yaml --report r.html --save-failures saved.yaml").status, 1);
    EXPECT_THAT(read("r.html"), HasSubstr("Backtracking:"));
    EXPECT_EQ(schemaErrors("r.yaml"), "");
    EXPECT_EQ(shell(target("r.yaml").findings.at(0).replay).status, 1);
    EXPECT_EQ(shell("rxcheck run --cases 0 --corpus saved.yaml " + serving(fault)).status, 1);
    EXPECT_EQ(shell("rxcheck run --cases 0 --corpus saved.yaml " + serving("")).status, 0);
    EXPECT_EQ(shell(run + " --baseline r.yaml").status, 0);
  }
}

TEST_F(BeyondRegular, ExplainShowsWhereTheSearchGoesBack) {
  EXPECT_THAT(shell(R"(rxcheck explain '(a+)a\1' aaa)").out,
              testing::ContainsRegex("at 3 +.1 +fails: group 1 holds \"aa\"\n +back to 0 +a. +takes \"a\""));
  EXPECT_THAT(shell("rxcheck explain 'a(?=b)' ab python --op find").out,
              testing::ContainsRegex(R"(python +\(0,1\))"));
  EXPECT_THAT(shell(R"(rxcheck explain '(a)?b\1' b --flavor ecma)").out, HasSubstr("expected  match"));
  EXPECT_THAT(shell(R"(rxcheck explain '(a)?b\1' b)").out, HasSubstr("open      a back-reference reads"));
}

TEST_F(BeyondRegular, EquivProvesSeparatesOrSaysThatItProvedNothing) {
  EXPECT_EQ(shell("rxcheck equiv '((?!ab)[ab])*' 'b*a*'").status, 0);
  EXPECT_THAT(shell(R"(rxcheck equiv '(.)\1' '..')").out, HasSubstr(R"(separates them is "ab")"));
  EXPECT_EQ(shell(R"(rxcheck equiv '(abcdefghijkl|x)\1' '(abcdefghijkl|x)x')").status, 1);
  const Result undecided = shell(R"(rxcheck equiv '(a|b)\1' 'aa|bb')");
  EXPECT_EQ(undecided.status, 2);
  EXPECT_THAT(undecided.err, HasSubstr("proves nothing"));
}

TEST_F(BeyondRegular, TheOutputOfPcre2testIsJudgedByItsOwnAnswers) {
  write("results", R"(# A comment
/(a)|(b)\2 # a group
  /ix
    xBb
 0: Bb
 1: <unset>
 2: B
\= Expect no match
    b\x43
No match

/\x{100}+(?=\n)/g,utf,aftertext
    \[\x{100}]{2}\n\x{100}\n
 0: \x{100}\x{100}
 0+ \x{0a}\x{100}\x{0a}
 0: \x{100}
 0+ \x{0a}
    a\=notbol
No match

/a(*SKIP)b/
    ab
 0: ab

/(?>a*)a/
    aa
 0: aa
)");
  EXPECT_THAT(shell("rxcheck run reference --flavor pcre2 --cases 0 --corpus results").out,
              HasSubstr("3 passed, 1 failed, 2 skipped"));
  EXPECT_THAT(target().findings.at(0).detail, HasSubstr("results:26"));
  EXPECT_EQ(target().corpus.skippedFor.at("it has the modifier notbol"), 1U);
  write("testoutput9", "/a/\n    a\n\n/b\n");
  EXPECT_THAT(shell("rxcheck run reference --corpus testoutput9").err,
              HasSubstr("testoutput9:4: the pattern has no closing /"));
  write("testinput", "/a/\n    a\n");
  EXPECT_THAT(shell("rxcheck run reference --corpus testinput").err, HasSubstr("not its input"));
}

TEST_F(BeyondRegular, WhatVersionsOfPcre2OrOfUnicodeDifferOnIsSkipped) {
  write("testoutput",
        "/a{,2}/\n a{,2}\n 0: a{,2}\n\n/[[:^lower:]]/i\n a\nNo match\n\n/\\h/utf\n \\x{180e}\n 0: "
        "\\x{180e}\n\n/a/\n a\n 0: a\n");
  EXPECT_THAT(shell("rxcheck run reference --flavor pcre2 --cases 0 --corpus testoutput").out,
              HasSubstr("1 passed, 0 failed, 3 skipped"));
}

TEST_F(BeyondRegular, WhatGenWritesIsReadAgain) {
  EXPECT_THAT(shell("rxcheck gen --flavor java --features Search,Backref,Possessive,Recursion --seed 1 "
                    "--cases 100 --out g.yaml")
                  .err,
              HasSubstr("no case has Recursion"));
  EXPECT_EQ(shell("rxcheck run continuation --flavor java --cases 0 --corpus g.yaml").status, 0);
  EXPECT_GT(target().corpus.passed, 1000U);
}

TEST_F(BeyondRegular, BothOraclesPassPcre2sSuite) {
  NEEDS_SUITES;
  for (const std::string matcher : {"reference", "continuation"}) {
    const Result run =
        shell(fmt::format("rxcheck run {} --flavor pcre2 --cases 0 --corpus {}/pcre2/testoutput1", matcher,
                          shellQuoted(suitesFolder())));
    EXPECT_EQ(run.status, 0) << run.out << run.err;
    EXPECT_GT(target().corpus.passed, 2 * target().corpus.skipped());
  }
}

TEST_F(BeyondRegular, BasicCasesOfAttGoToEitherDialect) {
  write("a.dat", "B\t\\(a*\\)b\\1+\taaba+\t(1,5)(1,2)\nE\t(a|b)+\tab\t(0,2)(1,2)\n");
  for (const std::string target : {"reference", "glibc", "glibc --dialect bre", "gnu-sed"}) {
    EXPECT_THAT(shell("rxcheck run --cases 0 --corpus a.dat " + target).out, HasSubstr("2 passed, 0 failed"))
        << target;
  }
}

TEST_F(BeyondRegular, TheStagedAssignmentTellsTheStagesApart) {
  const std::string folder = sourcePath("examples/staged-grep");
  const auto check = [&](const char* submission, int stage) {
    return shell(fmt::format("cp {0}/submissions/{1}/mygrep . && {0}/check {2} --seed 1 --cases 10", folder,
                             submission, stage))
        .status;
  };
  for (const int stage : {1, 8}) {
    EXPECT_EQ(check("model", stage), 0) << stage;
    EXPECT_EQ(target().corpus.skipped(), 0U) << stage;
  }
  EXPECT_EQ(check("one-group", 6), 0);
  EXPECT_EQ(check("one-group", 7), 1);
  write("short.yaml", readWhole(folder + "/assignment.yaml") + "cases: 1\n");
  shell(fmt::format("cp -r {0}/cases .; rxcheck grade short.yaml {0}/submissions --out out", folder));
  EXPECT_THAT(read("out/grades.csv"),
              testing::AllOf(HasSubstr("model,100,"),
                             testing::ContainsRegex("one-group,8[^,]*,100,graded,10,15,10,20,15,12,")));
}

TEST_F(BeyondRegular, AFaultOfPcre2IsFoundColdAndReproduced) {
  NEEDS_VERSIONS("pcre2", "10.42", "10.42");
  shell("rxcheck run pcre2 --features Search,Opt,Empty,Atomic --seed 1 --cases 10000 --fail-fast");
  const Finding finding = target().findings.at(0);
  EXPECT_EQ(finding.blame, Feature::Atomic);
  EXPECT_EQ(shell(finding.reproducer).out, "no match\n");
}

}  // namespace
}  // namespace rxcheck
