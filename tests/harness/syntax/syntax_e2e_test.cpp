#include "support/text/quoting.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Misreading : public testing::Test, protected Scratch {
 protected:
  Result run(const std::string& features, const std::string& faults, const std::string& options) const {
    const std::string server =
        fmt::format("{} {} {}", shellCommand({RXCHECK_PYTHON, sourcePath("tests/support/misreading.py")}),
                    features, faults);
    return shell(fmt::format("rxcheck run --seed 1 --exec {} {}", shellQuoted(server), options));
  }
};

class SyntaxFeature : public Misreading {
 protected:
  int status(const std::string& faults, const std::string& options = "--cases 200") const {
    return run("Search,Set,Rep,Syntax", faults, options).status;
  }
};

TEST_F(SyntaxFeature, PassesAParserThatIsRightAndNeedsAFlavor) {
  EXPECT_EQ(status("", "--cases 1000"), 0);
  EXPECT_EQ(target().features.at(Feature::Syntax), FeatureResult::Pass);
  const Result nameless =
      shell("rxcheck run --cases 50 --features Search,Syntax --cmd 'grep -E -e {pattern} {file}'");
  EXPECT_THAT(nameless.out + nameless.err, HasSubstr("it needs a flavor"));
}

TEST_F(SyntaxFeature, EachSortOfFaultIsOneFindingOnTheSmallestText) {
  for (const auto& [fault, finding] : {std::pair{"open-minimum", R"(Syntax wrong-answer search a{,0} "")"},
                                       {"takes-reversed-count", R"(Syntax accepted search a{1,0} "a")"},
                                       {"refuses-octal", R"(Syntax rejected search \0 "")"},
                                       {"dies-on-unclosed-name", R"(Syntax crash search (?P< "a")"}}) {
    EXPECT_EQ(status(fault), 1) << fault;
    EXPECT_THAT(findingsOf(target()), ElementsAre(finding));
    EXPECT_THAT(notPassing(target()), ElementsAre("Syntax fail"));
    EXPECT_EQ(schemaErrors(), "");
  }
}

TEST_F(SyntaxFeature, AFindingNamesTheRefusalAndItsReplayShowsIt) {
  ASSERT_EQ(status("takes-reversed-count"), 1);
  const Finding finding = target().findings.at(0);
  EXPECT_THAT(finding.detail, HasSubstr("python refuses it as reversed-count"));
  const Result replay = shell(finding.replay);
  EXPECT_EQ(replay.status, 1);
  EXPECT_THAT(replay.out, HasSubstr("it takes the pattern   WRONG"));
}

TEST_F(SyntaxFeature, AGateKnowsAnOldFaultAndNotANewOneThatShrinksAlike) {
  const std::string gate = "--cases 250 --baseline known.yaml";
  ASSERT_EQ(status("takes-one-reversed-count", gate + " --update-baseline"), 0);
  EXPECT_EQ(status("takes-one-reversed-count", gate), 0);
  EXPECT_TRUE(target().findings.at(0).known);
  EXPECT_EQ(status("takes-reversed-count", gate), 1);
  EXPECT_EQ(status("takes-one-reversed-count open-minimum", gate), 1);
  EXPECT_EQ(status("", gate), 0);
  EXPECT_EQ(target().fixed.size(), 1U);
}

TEST_F(SyntaxFeature, JobsAndShardsGiveTheSameFindings) {
  status("open-minimum refuses-octal", "--cases 500 --jobs 1 --report one.yaml");
  status("open-minimum refuses-octal", "--cases 500 --jobs 3 --report many.yaml");
  for (const int shard : {1, 2})
    status("open-minimum refuses-octal", fmt::format("--cases 500 --shard {0}/2 --report {0}.yaml", shard));
  shell("rxcheck report merge 1.yaml 2.yaml --report merged.yaml");
  ASSERT_EQ(target("one.yaml").findings.size(), 2U);
  for (const char* other : {"many.yaml", "merged.yaml"})
    EXPECT_EQ(findingsOf(target(other)), findingsOf(target("one.yaml"))) << other;
}

TEST_F(SyntaxFeature, ARuleThatIsDeclaredIsNoFault) {
  EXPECT_EQ(status("takes-reversed-count", "--cases 200 --rules reversed-count=open"), 0);
}

TEST_F(SyntaxFeature, FindsEachPlantedFaultOfAParser) {
  const std::string server = shellCommand(poolServer("parser"));
  std::vector<std::string> rows = split(trimmed(shell(server + " --list").out), '\n');
  ASSERT_GE(rows.size(), 40U);
  for (const std::string& row : rows) {
    const std::vector<std::string> fields = split(row, '\t');
    ASSERT_EQ(
        shell("rxcheck run --seed 1 --fail-fast --exec " + shellQuoted(server + ' ' + fields[0])).status, 1)
        << fields[0];
    EXPECT_LE(target().findings.at(0).pattern.size(), fields[4].size() + 4) << fields[0];
  }
}

class Tables : public Misreading {
 protected:
  int status(const std::string& faults, const std::string& options = "") const {
    // Python itself has a fault in the case of letters beyond U+FFFF.
    return run("Search,Set,Many,Anchor,Shorthand,IgnoreCase,Unicode,UnicodeWord,UnicodeCase", faults,
               "--cases 1000 --rules astral=open " + options)
        .status;
  }
};

TEST_F(Tables, ARangeOfWrongCodePointsIsOneFinding) {
  ASSERT_EQ(status("ethiopic-is-no-word arrow-is-a-digit armenian-fold"), 1);
  std::vector<std::string> found;
  for (const Finding& finding : target().findings) found.push_back(finding.pattern + ": " + finding.detail);
  EXPECT_THAT(found, testing::UnorderedElementsAre(
                         R"(\w: its table is wrong on 16 code points from U+1210 to U+121F)",
                         R"(\w: its table is wrong on U+21A5)", R"(\d: its table is wrong on U+21A5)",
                         "\u0541: its table is wrong on U+0571"));
  EXPECT_THAT(notPassing(target()), testing::UnorderedElementsAre("UnicodeWord fail", "UnicodeCase fail"));
}

TEST_F(Tables, AGateKnowsAWrongRangeUntilItIsFixed) {
  ASSERT_EQ(status("ethiopic-is-no-word", "--baseline known.yaml --update-baseline"), 0);
  EXPECT_EQ(status("ethiopic-is-no-word", "--baseline known.yaml"), 0);
  EXPECT_EQ(status("ethiopic-is-no-word armenian-fold", "--baseline known.yaml"), 1);
  EXPECT_EQ(status("", "--baseline known.yaml"), 0);
  EXPECT_THAT(target().findings, IsEmpty());
  EXPECT_EQ(target().fixed.size(), 1U);
}

}  // namespace
}  // namespace rxcheck
