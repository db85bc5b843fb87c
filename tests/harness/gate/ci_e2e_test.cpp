// What a CI service is told, the recipes for it, and what earlier releases stored.

#include <yaml-cpp/yaml.h>

#include "reports/writers/formats.h"
#include "tests/harness/gate/gate.h"

namespace rxcheck {
namespace {

class Ci : public PlantedFaults {
 protected:
  void useManifest(const std::string& faults) const {
    write("rxcheck.yaml", fmt::format("format: 1\nexec: \"{}\"\n", program(faults)));
  }
};

TEST_F(Ci, AJunitReaderSeesNewKnownAndFixedWhateverTheTargetPrints) {
  record("plus long");
  run("plus zero-crashes", "--baseline known.yaml --report junit.xml");
  write("read.py", R"(import junitparser
for suite in junitparser.JUnitXml.fromfile("junit.xml"):
    print(suite.name, suite.tests, suite.failures, suite.errors, suite.skipped, len({case.name for case in suite}))
    for case in suite:
        print(case.name, *(f"{type(result).__name__} {result.text}" for result in case.result))
)");
  const Result result = shell("python3 read.py");
  EXPECT_THAT(result.out, testing::StartsWith("mine 5 1 0 1 5\n")) << result.err;
  EXPECT_THAT(result.out, testing::ContainsRegex("Rep [0-9a-f]{10} Failure"));
  EXPECT_THAT(result.out, HasSubstr("]]> <b>&\\x01"));
}

TEST_F(Ci, GitHubGetsOurCommandsAndNoneOfTheTargets) {
  write("summary.md", "Earlier.\n");
  const Result result = shell(fmt::format(
      "GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=summary.md rxcheck run --exec {} --cases 50 --seed 1",
      shellQuoted(program("zero-crashes"))));
  std::vector<std::string> commands = split(result.out + result.err, '\n');
  std::erase_if(commands, [](const std::string& line) { return !trimmed(line).starts_with("::"); });
  EXPECT_THAT(commands, ElementsAre(testing::AllOf(
                            testing::StartsWith("::error title=Rep%3A crash%2C in mine::pattern   a{0}%0A"),
                            HasSubstr("100%25"))));
  EXPECT_THAT(result.out, Not(HasSubstr("##[")));
  EXPECT_THAT(read("summary.md"), testing::StartsWith("Earlier.\n# rxcheck"));
  EXPECT_THAT(read("summary.md"), HasSubstr("\n````text\n"));
}

TEST_F(Ci, GitHubsLimitsAreKept) {
  TargetReport target;
  target.name = "`a`\n# b";
  target.findings.assign(300, {.op = "match", .pattern = std::string(5000, '%')});
  const Report report{.seed = 1, .targets = {target}};
  const std::vector<std::string> lines = split(trimmed(githubAnnotations(report)), '\n');
  EXPECT_EQ(lines.size(), 10U);
  EXPECT_THAT(lines, testing::Each(testing::SizeIs(testing::Le(4096))));
  EXPECT_THAT(lines.back(), HasSubstr("291 more"));
  EXPECT_GT(markdownReport(report).size(), 1U << 20);
  EXPECT_THAT(markdownWithin(report, 1 << 20),
              testing::AllOf(testing::SizeIs(testing::Le(1 << 20)), testing::EndsWith("room.\n"),
                             HasSubstr("## `` `a`\\x0a# b ``")));
}

TEST_F(Ci, EachRecipeIsGreenOnKnownFaultsAndRedOnANewOne) {
  record("zero");
  const auto recipe = [](const std::string& name) {
    return YAML::LoadFile(sourcePath("examples/ci/" + name));
  };
  ASSERT_EQ(shell("mkdir tools && rxcheck dist tools").status, 0);
  // As a runner would: an action's inputs go in its variables, and what it adds to the PATH holds from then
  // on.
  const YAML::Node action = YAML::LoadFile(sourcePath("action.yml"));
  const auto useOfAction = [&action](const YAML::Node& given) {
    std::string script = "RUNNER_TEMP=$PWD GITHUB_PATH=path";
    const YAML::Node step = action["runs"]["steps"][0];
    for (const auto& variable : step["env"]) {
      const std::string input = split(split(variable.second.Scalar(), '.')[1], ' ')[0];
      const YAML::Node value = given && given[input] ? given[input] : action["inputs"][input]["default"];
      script += fmt::format(" {}={}", variable.first.Scalar(), shellQuoted(value.Scalar()));
    }
    return fmt::format("{} sh -ec {}; PATH=$(tail -n 1 path):$PATH\n", script,
                       shellQuoted(step["run"].Scalar()));
  };
  const auto stepsOf = [&](const YAML::Node& job) {
    std::string script;
    for (const YAML::Node& step : job["steps"]) {
      if (step["run"]) script += step["run"].Scalar() + '\n';
      if (step["uses"] && step["uses"].Scalar().ends_with("/rxcheck")) script += useOfAction(step["with"]);
    }
    return script;
  };
  const YAML::Node gitlab = recipe("gitlab-ci.yml")["rxcheck"];
  const YAML::Node matrix = recipe("github-matrix.yml")["jobs"];
  const auto shards = matrix["shard"]["strategy"]["matrix"]["shard"].as<std::vector<std::string>>();
  for (const std::string& script :
       {stepsOf(recipe("github-actions.yml")["jobs"]["gate"]),
        join(gitlab["before_script"].as<std::vector<std::string>>(), "\n") + '\n' +
            gitlab["script"][0].Scalar(),
        fmt::format("CASES=60; for SHARD in {}; do {} done\n{}", join(shards, " "), stepsOf(matrix["shard"]),
                    stepsOf(matrix["gate"]))}) {
    for (const auto& [faults, status] : {std::pair{"zero", 0}, {"zero plus", 1}}) {
      useManifest(faults);
      EXPECT_EQ(shell("TMPDIR=$PWD sh -ec " + shellQuoted("set -u; " + script)).status, status) << script;
    }
  }
}

TEST_F(Ci, ABaselineIsShortAndLosesLittleButTheFaultThatIsFixed) {
  const std::string update = "--seed 1 --cases 300 --baseline known.yaml --update-baseline";
  run("zero plus long", update);
  EXPECT_LE(std::ranges::count(read("known.yaml"), '\n'), 70);
  EXPECT_EQ(schemaErrors("known.yaml"), "");
  shell("cp known.yaml before.yaml");
  run("zero long", update);
  EXPECT_THAT(findingsOf(target("known.yaml")), testing::SizeIs(2));
  EXPECT_LE(std::stoi(shell("diff before.yaml known.yaml | grep -c '^>'").out), 4);
}

TEST_F(Ci, TheCommandsInTheManualWork) {
  useManifest("zero");
  write("assignment.yaml", "format: 1\nseed: 1\ncases: 5\ntarget: {exec: ./none}\nrubric: {Match: 1}\n");
  write("submissions/one/file", "");
  size_t commands = 0;
  bool inBlock = false;
  for (const std::string& line : split(readWhole(sourcePath("docs/ci.md")), '\n')) {
    if (line.starts_with("```")) inBlock = line == "```sh";
    if (!inBlock || !line.starts_with("rxcheck ")) continue;
    const Result result = shell(line);
    EXPECT_EQ(result.status, line.ends_with("# exits 1") ? 1 : 0) << line << result.err;
    ++commands;
  }
  EXPECT_GT(commands, 6U);
}

}  // namespace
}  // namespace rxcheck
