// Real engines, as Debian 12 has them, and public suites.

#include <fmt/core.h>

#include "impls/engine_table.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Engines : public testing::Test, protected Scratch {};

TEST_F(Engines, EachAnswersTrivialCasesAndHasAReproducerThatAgrees) {
  for (const Engine& engine : engines()) {
    const Result smoke = shell("rxcheck smoke " + engine.name);
    EXPECT_EQ(smoke.status, 0) << engine.name << smoke.out << smoke.err;
  }
  for (const std::string name : {"tre", "pcre2-jit", "python", "perl", "node", "gnu-grep", "mawk"}) {
    const Engine& engine = *std::ranges::find(engines(), name, &Engine::name);
    const std::string printed = shell(engineTarget(engine, {}).reproducer({"find\t'b+\t-'bb"})).out;
    EXPECT_THAT(printed, testing::ContainsRegex("1, ?4|1:'bb")) << name;
  }
}

TEST_F(Engines, AFaultOfOneLocaleIsReproducedFromAnother) {
  write("case.yaml", R"(format: 1
cases:
  - {pattern: '(\ba)+', no-match: [aa]}
)");
  for (const std::string flags :
       {"gnu-grep", "--cmd 'grep -Ex -e {pattern}' --features Match,Many,Boundary"}) {
    ASSERT_EQ(shell("rxcheck run --cases 0 --corpus case.yaml " + flags).status, 1) << flags;
    EXPECT_THAT(shell("export LC_ALL=C; " + target().findings.at(0).reproducer).out, HasSubstr("aa"))
        << flags;
  }
}

TEST_F(Engines, SoundOnesGetNoFinding) {
  const Result result = shell("rxcheck run re2 re2-posix pcre2 node --seed 1 --cases 400");
  EXPECT_EQ(result.status, 0) << result.out;
}

TEST_F(Engines, AFaultIsFoundColdAndComparedAcrossEngines) {
  EXPECT_EQ(shell("rxcheck run boost re2 --features Search,NonBoundary --seed 1 --cases 30 --report r.yaml "
                  "--report r.html")
                .status,
            1);
  const Finding finding = target("r.yaml").findings.at(0);
  EXPECT_EQ(finding.pattern, "\\B");
  EXPECT_THAT(finding.answers, ElementsAre(std::pair("boost", "no match"), std::pair("re2", "match")));
  EXPECT_EQ(shell(finding.reproducer).out, "no match\n");
  EXPECT_EQ(schemaErrors("r.yaml"), "");
  EXPECT_THAT(read("r.html"), HasSubstr("Targets by features"));
}

TEST_F(Engines, TheSavedFaultsFailWhereTheyWereFoundAndNowhereInTheRepository) {
  const std::string corpus = " --cases 0 --corpus " + shellQuoted(sourcePath("corpora/engine-faults.yaml"));
  EXPECT_EQ(shell("rxcheck run division pike-vm continuation" + corpus).status, 0);
  for (const std::string name : {"glibc", "tre", "std-extended", "boost"}) {
    EXPECT_EQ(shell(fmt::format("rxcheck run {}{}", name, corpus)).status, 1) << name;
  }
}

TEST_F(Engines, ManyShapesOfOneFaultAreOneFinding) {
  write("a.yaml", R"(format: 1
cases:
  - {pattern: '(^a)+', op: search, match: aa}
  - {pattern: '(^a){1,}', op: search, match: aa}
  - {pattern: '(a|$b)+', op: find, match: ab}
  - {pattern: '((a)|b)+', op: find, match: ab}
)");
  shell("rxcheck run glibc --cases 0 --corpus a.yaml");
  EXPECT_THAT(findingsOf(target()), ElementsAre(HasSubstr("(^a)+"), testing::StartsWith("Groups")));
}

TEST_F(Engines, AGrepsFaultAmongLinesNeedsNoEarlierRequest) {
  shell("rxcheck run ripgrep --seed 1 --cases 300 --features Search,InnerAnchor,Boundary");
  const std::vector<Finding> findings = target().findings;
  const auto amongLines = std::ranges::find(findings, Occurs::AfterOthers, &Finding::occurs);
  ASSERT_NE(amongLines, findings.end());
  EXPECT_THAT(amongLines->replay, testing::ContainsRegex("^printf .* [|] LC_ALL=C[.]UTF-8 rg "));
}

TEST_F(Engines, AMissingOneNamesItsPackage) {
  const Result result = shell("cp " RXCHECK_PROGRAM " . && ./rxcheck run tre");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("the package libtre-dev"));
}

class Suites : public testing::Test, protected Scratch {};

TEST_F(Suites, EachCaseIsPassedFailedOrSkippedByItsFilesAnswer) {
  write("a.dat",
        "NOTE\tmade up\r\n# "
        "comment\nE\t(a)|(b)\t\txb\t(1,2)(?,?)(1,2)\n:label:E\tSAME\tNULL\tNOMATCH\nEi\ta&\tA&\t(0,2)\n"
        "E1\t(a)\ta\t(0,1)\nE\t(a)\ta\t(0,1)\tgroups left off are "
        "unset\nB\ta\ta\t(0,1)\nE$\ta\t\\n\tNOMATCH\nE\ta{2,1}\tNULL\tBADBR\n"
        "{E\ta\ta\t(0,0)\nE\ta\ta\t(5,5)\n}\n?E\ta\ta\t(0,1)\tKIND=x\n;\tKIND=y\n");
  write("b.txt", "1 (a|ab)(b?) ab (0,2)(0,2)(2,2)\n-1 SAME ab (0,2)(0,1)(1,2)\n-2 (b)|a A (0,1)(-1,-1)\n");
  EXPECT_EQ(shell("rxcheck run division --cases 0 --corpus a.dat --corpus b.txt").status, 1);
  const TargetReport report = target();
  EXPECT_EQ(report.corpus.passed, 7U);
  EXPECT_EQ(report.corpus.failed, 2U);
  EXPECT_EQ(report.corpus.skipped(), 5U);
  EXPECT_THAT(findingsOf(report),
              ElementsAre(R"(Groups wrong-answer find (a) "a")", R"(Groups wrong-answer find (b)|a "A")"));
  EXPECT_EQ(report.findings[0].detail, "by the answer in a.dat:7");
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(Suites, AMalformedLineIsNamed) {
  for (const auto& [name, line] : {std::pair{"a.dat", "E\ta\ta"},
                                   {"a.dat", "E\ta\ta\t(0,"},
                                   {"a.dat", "}"},
                                   {"b.txt", "1 SAME a NOMATCH"},
                                   {"b.txt", "x a a NOMATCH"}}) {
    write(name, std::string("# first\n") + line);
    const Result result = shell(std::string("rxcheck run division --corpus ") + name);
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr(std::string(name) + ":2: "));
  }
}

TEST_F(Suites, DivisionGivesThePosixAnswerOnThePublicOnes) {
  const char* folder = std::getenv("RXCHECK_SUITES");
  if (folder == nullptr) GTEST_SKIP() << "set RXCHECK_SUITES to a folder of .dat and .txt suites";
  std::string files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    // That one contradicts POSIX on purpose.
    const bool isSuite = entry.path().extension() == ".dat" || entry.path().extension() == ".txt";
    if (isSuite && entry.path().filename() != "leftassoc.dat")
      files += " --corpus " + shellQuoted(entry.path().string());
  }
  EXPECT_EQ(shell("rxcheck run division --cases 0" + files).status, 0);
  CorpusCounts counts = target().corpus;
  counts.skippedFor.erase("it is not in extended syntax");
  counts.skippedFor.erase("it classifies an engine, and does not grade it");
  EXPECT_LT(20 * counts.skipped(), counts.passed + counts.skipped());
}

}  // namespace
}  // namespace rxcheck
