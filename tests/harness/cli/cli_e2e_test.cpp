#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class Cli : public testing::Test, protected Scratch {
 protected:
  YAML::Node report() const { return YAML::LoadFile(path("rxcheck-report.yaml")); }
  static std::string exec(const std::vector<std::string>& command) {
    std::string words;
    for (const std::string& word : command) words += shellQuoted(word) + " ";
    return "--exec " + shellQuoted(words);
  }
};

TEST_F(Cli, RunCrossChecksTheMatchersOnAllEightFlags) {
  const Result result = shell("rxcheck run --seed 1");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.err, "");
  EXPECT_THAT(result.out, testing::AllOf(HasSubstr("Match pass"), Not(HasSubstr("\x1b"))));
  EXPECT_EQ(schemaErrors(), "");
  std::vector<std::string> names;
  for (const YAML::Node& target : report()["targets"]) {
    names.push_back(target["name"].Scalar());
    EXPECT_EQ(target["patterns"].as<int>(), 2000);
  }
  EXPECT_THAT(names,
              ElementsAre("derivative", "continuation", "pike", "partial-derivative", "division", "pike-vm"));
  for (const std::string& flag : namesOf(kRegexTestLibFlags))
    EXPECT_EQ(report()["targets"][0]["features"][flag].Scalar(), "pass");
}

TEST_F(Cli, TheExampleReportIsWhatTheExampleMatcherGets) {
  write("my_regex.py", readWhole(sourcePath("examples/my_regex.py")));
  EXPECT_EQ(shell("rxcheck run --exec 'python3 my_regex.py' --seed 42").status, 1);
  EXPECT_EQ(schemaErrors(), "");
  EXPECT_EQ(schemaErrors(sourcePath("reports/example.yaml")), "");
  const YAML::Node example = YAML::LoadFile(sourcePath("reports/example.yaml"))["targets"][0];
  EXPECT_EQ(YAML::Dump(report()["targets"][0]["findings"]), YAML::Dump(example["findings"]));

  const Result replay = shell(example["findings"][0]["replay"].Scalar());
  EXPECT_EQ(replay.status, 1);
  EXPECT_THAT(replay.out, HasSubstr("my-regex             match   WRONG"));
}

TEST_F(Cli, ReplayWorksForTextThatLooksLikeAnOption) {
  EXPECT_EQ(shell("rxcheck run faulty-derivative --alphabet=- --seed 1 --cases 100").status, 1);
  const std::string replay = report()["targets"][0]["findings"][0]["replay"].Scalar();
  EXPECT_EQ(replay, "rxcheck explain --alphabet='-' -- '-*-' '-' faulty-derivative");
  EXPECT_EQ(shell(replay).status, 1);
}

TEST_F(Cli, PythonsEngineGetsNoFindingButItsKnownFault) {
  // Before that, it has faults with a group in a lazy loop. It still has some beyond regular.
  NEEDS_VERSIONS("python", "3.11", "");
  const Result run = shell("rxcheck run python --seed 1 --cases 1500 --features " +
                           join(namesOf(kRegexFeatures - kBeyondRegular), ","));
  EXPECT_NE(run.status, 2) << run.err;
  // In a set or a choice, 3.11 does not fold a capital letter of four bytes.
  for (const Finding& finding : target().findings) {
    EXPECT_THAT(finding.pattern, HasSubstr("𐐀"));
    EXPECT_TRUE(finding.traits.needs.has(Feature::UnicodeCase)) << finding.pattern;
  }
}

TEST_F(Cli, NarrowProfilesStillRun) {
  for (const std::string flags : {"--max-pattern 2 --max-subject 1", "--alphabet '.*'", "--features Span",
                                  "--without Alt,Star,Parens"}) {
    EXPECT_EQ(shell("rxcheck run --seed 1 --cases 200 " + flags).status, 0) << flags;
  }
}

TEST_F(Cli, FeaturesNarrowOrSupplyTheList) {
  EXPECT_EQ(shell("rxcheck run pike --features match,set --seed 1 --cases 50").status, 0);
  EXPECT_EQ(report()["targets"][0]["features"]["Any"].Scalar(), "undeclared");
  EXPECT_EQ(report()["targets"][0]["features"]["Set"].Scalar(), "undeclared");
  const std::string silent =
      "rxcheck run --exec \"sh -c 'while read -r line; do echo ok; done'\" --seed 1 --cases 1";
  EXPECT_THAT(shell(silent).err, HasSubstr("there is nothing to ask"));
  EXPECT_EQ(shell(silent + " --features Match").status, 1);
}

TEST_F(Cli, AFeatureThatWasAskedForAndIsNotTestedIsNamedWithTheReason) {
  write("m.yaml", "cmd: grep -E -e {pattern}\nfeatures: [Search, Any]");
  for (const auto& [arguments, line] : std::vector<std::pair<std::string, std::string>>{
           {"pike --features search,Lazy", "Lazy is not tested: the target does not declare it"},
           {"pike --features Search,Count", "Count is not tested: it is for a grep-like program"},
           {"m.yaml --features Search,Many", "Many is not tested: its manifest does not list it"},
           {"derivative --features Match,Escape --alphabet abAB",
            "Escape is not tested: the target's operations, alphabet"},
           {"--exec \"sh -c 'while read -r line; do echo ok; done'\" --features Match,Void",
            "Void is not tested: only the tree dialect"}}) {
    const std::string out = shell(
                                "rxcheck run --seed 1 --cases 1 --report rxcheck-report.yaml --report r.md "
                                "--report r.xml --report r.html " +
                                arguments)
                                .out;
    EXPECT_THAT(out, HasSubstr(line));
    EXPECT_THAT(read("r.md"), HasSubstr(line));
    for (const char* name : {"r.xml", "r.html"}) EXPECT_THAT(read(name), HasSubstr("not tested: ")) << name;
    EXPECT_EQ(target().untested.size(), 1U) << arguments;
  }
  EXPECT_EQ(schemaErrors(), "");
  EXPECT_THAT(shell("rxcheck run pike --features Parsing").err, HasSubstr("Parsing is not tested"));
  EXPECT_THAT(shell("rxcheck gen --seed 1 --features Match,Escape --alphabet ab").err,
              HasSubstr("no case has Escape"));
}

TEST_F(Cli, ExplainGivesUpOnWhatIsTooLargeForAMatcher) {
  const Result result = shell(
      fmt::format("rxcheck explain '{}' {}", print(copies(parse("(a|b)*"), 1500)), std::string(10'000, 'a')));
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(result.out, HasSubstr("expected  match"));
  EXPECT_THAT(result.out, testing::ContainsRegex("pike-vm +limit"));
}

TEST_F(Cli, GenWritesACorpusThatRunReads) {
  ASSERT_EQ(shell("rxcheck gen --seed 4 --cases 150 --out a.yaml").status, 0);
  EXPECT_EQ(shell("rxcheck gen --seed 4 --cases 150").out, read("a.yaml"));
  EXPECT_EQ(shell("rxcheck run continuation --corpus a.yaml --cases 0").status, 0);
  EXPECT_GT(report()["targets"][0]["corpus"]["passed"].as<int>(), 2000);
}

TEST_F(Cli, EveryCorpusCaseIsPassedFailedOrSkipped) {
  EXPECT_EQ(
      shell("rxcheck run faulty-pike --cases 0 --corpus " + shellQuoted(sourcePath("corpora/textbook.yaml")))
          .status,
      1);
  EXPECT_EQ(YAML::Dump(report()["targets"][0]["corpus"]), "{passed: 17, failed: 3, skipped: 15}");
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(Cli, ExplainShowsEveryAnswerAndTheDerivatives) {
  const Result result = shell("rxcheck explain '(a|b)c*' ac");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("  partial-derivative   match\n"));
  EXPECT_THAT(result.out, HasSubstr("  pike                 not asked: needs Alt, Parens\n"));
  EXPECT_THAT(result.out, HasSubstr("  start   (a|b)c*\n  \"a\"     c*\n"));
  EXPECT_THAT(shell("rxcheck explain '[a]' '[a]'").out, HasSubstr("subject   \"[a]\""));
  EXPECT_THAT(shell("rxcheck explain '(a' '' --op parse python").out,
              HasSubstr("  python               error\n"));
}

TEST_F(Cli, EquivGivesTheSeparatingString) {
  EXPECT_EQ(shell("rxcheck equiv '(a|b)*' '(a*b*)*'").status, 0);
  const Result result = shell("rxcheck equiv 'a{2,}' 'a+'");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("is \"a\"\n  match     a+\n  no match  a{2,}\n"));
}

TEST_F(Cli, ListVersionAndHelp) {
  EXPECT_THAT(shell("rxcheck list").out, HasSubstr("faulty-derivative"));
  const std::string version = trimmed(shell("rxcheck --version").out);
  EXPECT_THAT(version,
              testing::MatchesRegex(R"(rxcheck [0-9.]+ \(commit ([0-9a-f]{7,}(-dirty)?|unknown)\))"));
  shell("rxcheck run pike --seed 1 --cases 1");
  EXPECT_EQ(report()["writer"].Scalar(), version);
  shell("rxcheck report convert rxcheck-report.yaml --report a.html --report a.md --report a.xml");
  for (const char* name : {"a.html", "a.md", "a.xml"}) EXPECT_THAT(read(name), HasSubstr(version));
  // The reader is gone before the first line. With no PATH, the other languages are not started again.
  EXPECT_EQ(shell("(sleep 0.2; PATH=/none " RXCHECK_PROGRAM " list; echo $? >&2) | true").err, "0\n");
  for (const std::string command :
       {"", "run", "explain", "equiv", "gen", "bind", "grade", "gradescope", "init", "smoke"}) {
    EXPECT_THAT(shell("rxcheck " + command + " --help").out, HasSubstr("Examples:\n  rxcheck " + command));
  }
}

TEST_F(Cli, BadInputGetsOneMessageAndStatusTwoBeforeTheRun) {
  write("wrong.yaml", "format: 1\ncases:\n- {pattern: a, match: [b]}");
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"rnu", "did you mean run?"},
           {"run --sead 1", "did you mean --seed?"},
           {"run derivitive", "did you mean derivative?"},
           {"run --features Macth", "did you mean Match?"},
           {"run --features Bakref", "did you mean Backref?\n"},
           {"run --features WordBoundary", "did you mean Boundary?\n"},
           {"run --features Neg", "did you mean NegSet?\n"},
           {"run --features Repetition", "did you mean Rep?\n"},
           {"run --exec cat --flavor pyhton", "did you mean python?"},
           {"run --without Stra", "did you mean Star?"},
           {"run --features Set", "there is nothing to ask"},
           {"run --cases -1", "--cases"},
           {"run --cases 0", "would judge nothing"},
           {"run --jobs 0", "--jobs takes a whole number from 1"},
           {"run --time soon", "--time takes a time"},
           {"run --memory 12", "--memory takes a size"},
           {"run --alphabet é", "no character to use as a literal"},
           {"run --alphabet ''", "no character to use"},
           {"run --exec ./none", "cannot start \"./none\""},
           {"run --exec true", "no usable hello"},
           {"run --corpus wrong.yaml",
            "wrong.yaml:3: \"b\" is listed under match for a, but the right answer is no match"},
           {"run --report no/such/r.yaml", "cannot write no/such/r.yaml: No such file or directory"},
           {"run --report r.txt", "must end in one of .html"},
           {"run --cmd 'grep a'", "must have {pattern}"},
           {"run --cmd 'grep {pattern}' --features Match,Search", "not both"},
           {"run --cmd 'grep {pattern}' --features Parsing", "need exec"},
           {"run --cmd 'grep {pattern}' --verdict exti", "did you mean exit?"},
           {"run --cmd './none {pattern}'", "cannot start \"./none\""},
           {"run --exec cat --verdict exit", "verdict goes with cmd"},
           {"run pike --verdict exit", "--verdict needs --cmd"},
           {"run --cmd 'grep {pattern} < {file}'", "not run by a shell"},
           {"run --exec 'grep {pattern}'", "use cmd"},
           {"run --alphabet a-z", "has no ranges"},
           {"run --features Star", "Star is not a feature"},
           {"run none.yaml", "cannot read none.yaml"},
           {"run wrong.yaml", "wrong.yaml:2: unknown key \"cases\""},
           {"init pyton", "did you mean python?"},
           {"smoke", "smoke takes one target"},
           {"explain '(a' a", "unclosed ( at column 1"},
           {"explain a", "SUBJECT is required"},
           {"equiv a 'b{'", "column 3"}}) {
    const Result result = shell("rxcheck " + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, testing::AllOf(testing::StartsWith("rxcheck: "), HasSubstr(message)));
    EXPECT_EQ(result.out, "") << arguments;
  }
  EXPECT_FALSE(std::filesystem::exists(path("rxcheck-report.yaml")));
}

TEST_F(Cli, AReportThatCannotBeFinishedLeavesTheOldOne) {
  write("rxcheck-report.yaml", "old");
  const Result result =
      shell("(ulimit -f 1; rxcheck run --seed 1 --cases 30 2>&1; echo status $?) | tail -n 2");
  EXPECT_THAT(result.out, HasSubstr("cannot write rxcheck-report.yaml: File too large\nstatus 2\n"));
  // The first two hold the output of each command.
  EXPECT_EQ(shell("LC_ALL=C ls -A").out, ".err\n.out\nrxcheck-report.yaml\n");
  EXPECT_EQ(read("rxcheck-report.yaml"), "old");
}

TEST_F(Cli, AnInterruptedRunStillWritesItsReport) {
  // The target writes a line each time it starts, and the second start is the run's.
  shell(fmt::format(
      "rxcheck run {} --seed 1 --time 1h --jobs 1 & until [ $(cat pids | wc -l) -ge 2 ]; do sleep 0.05; done;"
      "kill -INT $!; wait $!; echo $? >status",
      exec(misbehaving("daemon", path("pids")))));
  EXPECT_EQ(read("status"), "2\n");
  EXPECT_TRUE(report()["interrupted"].as<bool>());
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(Cli, NoProcessOutlivesAKilledRun) {
  shell(fmt::format(
      "rxcheck run {} --seed 1 --time 1h --jobs 1 & until [ $(cat pids | wc -l) -ge 2 ]; do sleep 0.05; "
      "done; kill -KILL $!",
      exec(misbehaving("daemon", path("pids")))));
  for (const std::string& pid : split(trimmed(read("pids")), '\n')) EXPECT_TRUE(ends(std::stoi(pid)));
}

TEST_F(Cli, ATerminalGetsProgressAndColourUnlessNoColorIsSet) {
  const auto inTerminal = [this](const std::string& environment) {
    return shell(fmt::format("TERM=xterm {} {} -c 'import pty; pty.spawn([\"rxcheck\", \"run\", \"pike\", "
                             "\"--seed=1\", \"--cases=50\"])'",
                             environment, RXCHECK_PYTHON))
        .out;
  };
  EXPECT_THAT(inTerminal("NO_COLOR="), testing::AllOf(HasSubstr("\x1b[32mpass"), HasSubstr("] pike")));
  EXPECT_THAT(inTerminal("NO_COLOR=1"), testing::AllOf(HasSubstr("Match pass"), Not(HasSubstr("\x1b[0m"))));
}

TEST_F(Cli, TimeAloneSetsNoCountAndFailFastStopsEarly) {
  EXPECT_EQ(shell("rxcheck run faulty-pike --seed 1 --time 1h --fail-fast").status, 1);
  EXPECT_EQ(report()["targets"][0]["findings"].size(), 1U);
  EXPECT_EQ(shell("rxcheck run pike --seed 1 --time 1s").status, 0);
}

}  // namespace
}  // namespace rxcheck
