#include <fmt/format.h>

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

constexpr const char* kOptions =
    " --features "
    "Search,Many,IgnoreCase,Files,ExitStatus,Invert,Count,LineNumbers,FixedStrings,Highlight,Help";

class CommandLine : public testing::Test, protected Scratch {
 protected:
  static std::string clone(const std::string& habit) {
    return fmt::format(R"(--cmd 'sh "{}" {} {{pattern}} {{file}}')", sourcePath("tests/support/clone.sh"),
                       habit);
  }

  std::vector<std::string> lost(const std::string& program, int cases = 60) const {
    const Result result = shell(
        fmt::format("rxcheck run {} {} --seed 1 --cases {} --max-subject 40", program, kOptions, cases));
    EXPECT_EQ(result.err, "");
    return notPassing(target());
  }
};

TEST_F(CommandLine, ACloneWithOneFaultLosesThatFeatureAlone) {
  for (const auto& [habit, feature] : {std::pair{"first-file-only", "Files"},
                                       {"stops-at-a-miss", "Files"},
                                       {"always-succeeds", "ExitStatus"},
                                       {"fails-with-2", "ExitStatus"},
                                       {"last-file-decides", "ExitStatus"},
                                       {"invert-drops-empty", "Invert"},
                                       {"folds-the-text-only", "IgnoreCase"},
                                       {"counts-matches", "Count"},
                                       {"numbers-its-output", "LineNumbers"},
                                       {"dot-stays-special", "FixedStrings"},
                                       {"colours-the-line", "Highlight"},
                                       {"no-help", "Help"}}) {
    EXPECT_THAT(lost(clone(habit)), ElementsAre(feature + std::string(" fail"))) << habit;
    EXPECT_EQ(shell(target().findings.at(0).replay).status, 1) << habit;
  }
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(CommandLine, OtherLayoutsAndSpellingsPass) {
  NEEDS_PROGRAM("rg");
  EXPECT_THAT(lost(clone("own-layout")), IsEmpty());
  EXPECT_THAT(lost("--cmd 'grep -E -e {pattern} {file}' --strict true"), IsEmpty());
  EXPECT_THAT(lost("--cmd 'rg --no-config --heading {options} -- {pattern} {file}' --invert-option=-v "
                   "--count-option=-c --help-option=-h"),
              IsEmpty());
}

TEST_F(CommandLine, AFaultInMatchingIsNotChargedToAnOption) {
  const std::vector<std::string> features = lost(clone("loses-the-last-line"), 30);
  EXPECT_THAT(features, Contains("Search fail"));
  for (const char* feature :
       {"Files", "ExitStatus", "Invert", "Count", "LineNumbers", "FixedStrings", "Highlight"})
    EXPECT_THAT(features, Contains(feature + std::string(" blocked")));
}

TEST_F(CommandLine, AFindingShowsItsCommandAndIsKnownToABaseline) {
  const std::string command =
      fmt::format("rxcheck run {} --features Count --cases 40 ", clone("counts-matches"));
  EXPECT_THAT(shell(command + "--seed 1 --report known.yaml").out,
              HasSubstr("counts-matches --count a rxcheck-subjects.txt"));
  EXPECT_THAT(findingsOf(target("known.yaml")), ElementsAre(R"(Count wrong-answer count a "aa")"));
  EXPECT_EQ(shell(command + "--seed 2 --baseline known.yaml").status, 0);
}

TEST_F(CommandLine, RxgrepPassesAllThatItDeclares) {
  EXPECT_EQ(shell("rxcheck run rxgrep --seed 1 --cases 300").status, 0);
  EXPECT_THAT(notPassing(target()), IsEmpty());
  for (const Feature feature : (kCommandLine | Features{Feature::Linear, Feature::And}).list())
    EXPECT_EQ(target().features.at(feature), FeatureResult::Pass) << nameOf(feature);
}

TEST_F(CommandLine, TheModelSolutionGetsFullMarks) {
  const std::string folder = shellQuoted(sourcePath("examples/grep-assignment"));
  const Result result =
      shell(fmt::format("rxcheck grade {0}/assignment.yaml {0}/submissions --out out --only model", folder));
  EXPECT_THAT(read("out/grades.csv"), HasSubstr("model,100,100,graded")) << result.err;
}

class Linear : public testing::Test, protected Scratch {
 protected:
  Result run(const std::string& engine, const std::string& flags = "") const {
    return shell(fmt::format("rxcheck run --exec {} --features Match,Many,Linear --seed 1 --cases 30 {}",
                             shellQuoted(shellCommand(poolServer("pool", engine))), flags));
  }
};

TEST_F(Linear, AnExponentialMatcherFailsItAndNothingElse) {
  for (const char* engine : {"backtrack", "plain-derivative"}) {
    EXPECT_THAT(run(engine, "--report rxcheck-report.yaml --report page.html").out,
                HasSubstr("the family is b(a|aa)*bb on b"));
    EXPECT_THAT(notPassing(target()), ElementsAre("Linear fail")) << engine;
    const Finding finding = target().findings.at(0);
    EXPECT_EQ(finding.kind, FindingKind::Growth);
    EXPECT_GT(finding.curve.size(), 3U);
    EXPECT_THAT(read("page.html"), HasSubstr("<polyline"));
  }
  EXPECT_EQ(schemaErrors(), "");
  EXPECT_EQ(run("backtrack", "--baseline rxcheck-report.yaml").status, 0);
  EXPECT_THAT(run("nfa", "--baseline rxcheck-report.yaml").out, HasSubstr("fixed  Linear"));
}

TEST_F(Linear, AutomataInASlowLanguagePass) {
  for (const char* engine : {"nfa", "derivative"}) {
    EXPECT_EQ(run(engine).status, 0);
    EXPECT_EQ(target().features.at(Feature::Linear), FeatureResult::Pass) << engine;
  }
}

TEST_F(Linear, GivingUpIsNoWayToPass) {
  NEEDS_ENGINE("pcre2");
  shell("rxcheck run pcre2 --features Linear --seed 1 --cases 10");
  EXPECT_THAT(notPassing(target()), ElementsAre("Linear fail"));
  shell("rxcheck run --cmd 'sh -c true {pattern}' --features Linear --seed 1 --cases 5");
  EXPECT_THAT(notPassing(target()), Contains("Linear blocked"));
}

}  // namespace
}  // namespace rxcheck
