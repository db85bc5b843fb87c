#include <yaml-cpp/yaml.h>

#include "reports/writers/terminal.h"
#include "reports/writers/yaml_report.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

TargetReport failingTarget() {
  TargetReport target;
  target.name = "my-regex";
  target.patterns = 2000;
  target.checks = 118'402;
  target.seconds = 1.9;
  target.features = {{Feature::Match, FeatureResult::Pass},
                     {Feature::Set, FeatureResult::Pass},
                     {Feature::Rep, FeatureResult::Fail},
                     {Feature::And, FeatureResult::Undeclared},
                     {Feature::Opt, FeatureResult::Undeclared}};
  Finding& finding = target.findings.emplace_back();
  finding.id = "1234567890";
  finding.blame = Feature::Rep;
  finding.op = "match";
  finding.pattern = "a{0}";
  finding.subject = "a";
  finding.expected = "no match";
  finding.actual = "match";
  finding.replay = "rxcheck explain 'a{0}' 'a' --exec 'python3 my_regex.py'";
  return target;
}

TEST(YamlReport, ReadsBackWhole) {
  TargetReport target = failingTarget();
  target.cases = 3000;
  target.dialect = Dialect::Pcre;
  target.corpus = {1, 2, {{"needs And", 3}}};
  target.findings[0].similar = {{"b{0}", ""}};
  target.findings[0].occurs = Occurs::AfterOthers;
  target.findings[0].requests = {"match\ta\t"};
  target.findings[0].errorOutput = "two\nlines";
  target.findings[0].traits = {.curedBy = {"order"}, .notCuredBy = {"mirror", "twice"}};
  const std::string text = yamlReport({7, true, {target}, false});
  EXPECT_THAT(text, HasSubstr("not-cured-by: [mirror, twice]"));
  EXPECT_EQ(yamlReport(reportFromYaml(text)), text);
  EXPECT_THAT(errorOf([] { reportFromYaml("format: 1\ncomplete: true"); }),
              HasSubstr("line 1: seed is missing"));
}

TEST(Summary, ReadsAsDesigned) {
  EXPECT_EQ(summary(failingTarget(), 42, Painter(false)),
            R"(my-regex   seed 42   2,000 patterns   118,402 checks   1.9 s
  Match pass   Set pass   Rep FAIL   And undeclared

Rep: wrong answer
  pattern   a{0}
  subject   "a"
  expected  no match
  actual    match
  replay    rxcheck explain 'a{0}' 'a' --exec 'python3 my_regex.py'
)");
  EXPECT_THAT(summary(failingTarget(), 42, Painter(true)), HasSubstr("Rep \x1b[31mFAIL\x1b[0m"));
}

TEST(Reports, ATargetsTextStaysText) {
  TargetReport target = failingTarget();
  target.name = "true";
  target.findings[0].subject = "1e3";
  target.findings[0].actual = "\x1b[2J\xff";
  target.findings[0].errorOutput = "one\n::error::two ##[three]";

  const std::string shown = summary(target, 1, Painter(false));
  for (const char* kept : {R"(\x1b[2J\xff)", "error::two", "three]"}) EXPECT_THAT(shown, HasSubstr(kept));
  for (const char* unsafe : {"\x1b", "\xff", " ::error", "##["}) EXPECT_THAT(shown, Not(HasSubstr(unsafe)));

  const Scratch scratch;
  const YAML::Node written =
      YAML::LoadFile(scratch.write("rxcheck-report.yaml", yamlReport({1, false, {target}})));
  EXPECT_EQ(scratch.schemaErrors(), "");
  EXPECT_EQ(written["targets"][0]["findings"][0]["actual"].Scalar(), "\\x1b[2J\\xff");
}

TEST(Reports, AnInterruptedRunNeverPasses) {
  EXPECT_EQ((Report{1, false, {TargetReport()}}).status(), Status::Pass);
  EXPECT_EQ((Report{1, true, {TargetReport()}}).status(), Status::Error);
  EXPECT_EQ((Report{1, true, {TargetReport(), failingTarget()}}).status(), Status::Fail);
}

TEST(Schema, NamesEveryFeatureAndRefusesABadReport) {
  const YAML::Node schema = YAML::LoadFile(sourcePath("reports/report.schema.json"));
  EXPECT_EQ(schema["$defs"]["feature"]["enum"].as<std::vector<std::string>>(), namesOf(kDeclarable));

  TargetReport target = failingTarget();
  target.findings[0].id = "not an id";
  const Scratch scratch;
  scratch.write("rxcheck-report.yaml", yamlReport({1, false, {target}}));
  EXPECT_THAT(scratch.schemaErrors(), HasSubstr("not an id"));
}

}  // namespace
}  // namespace rxcheck
