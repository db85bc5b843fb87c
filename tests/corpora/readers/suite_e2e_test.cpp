// Public suites, in the formats of AT&T and Kuklewicz.

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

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
  EXPECT_EQ(report.corpus.passed, 8U);
  EXPECT_EQ(report.corpus.failed, 2U);
  EXPECT_EQ(report.corpus.skipped(), 4U);
  EXPECT_THAT(findingsOf(report),
              ElementsAre(R"(Groups wrong-answer find (a) "a")", R"(Groups wrong-answer find (b)|a "A")"));
  EXPECT_EQ(report.findings[0].detail, "by the answer in a.dat:7");
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(Suites, ARightMatcherPassesEachFormOfLine) {
  NEEDS_ENGINE("glibc");
  write("a.dat",
        "E\t(a)\ta\tOK\nE\t(a)\tba\tNULL\n: note: two colons\n:alone\n  # indented\n:x: E\ta\ta\t(0,1)\n"
        "E\t(a)\\\r\n(b)\t\\\nab\t(0,2)(0,1)(1,2)\n# carried "
        "\\\nover\nE\ta**\ta\t(0,1)\nE\t(a)**(b)\tab\t(0,2)(0,1)(1,2)\n"
        "E\ta{1}{2}(b)\taab\t(0,3)(2,3)\nE\tNULL\ta\t(0,0)\nE\t(a)|b\tb\t(0,1)(X,X)\nE\t(\ta\tREG_EPAREN\n"
        "E\ta\ta\tMATCH\nE\tNIL\ta\tBADPAT\nE\ta{RE_DUP_MAX}\ta\tNOMATCH\n");
  EXPECT_EQ(shell("rxcheck run division glibc glibc-nosub --cases 0 --corpus a.dat").status, 0);
  EXPECT_THAT(findingsOf(target()), IsEmpty());
  EXPECT_EQ(target().corpus.passed, 10U);
  EXPECT_EQ(target().corpus.skipped(), 3U);

  write("a.dat", "E\t(a)\\\n\tb\tOK\nE\ta**(b)\tab\t(0,2)(0,1)\n");
  shell("rxcheck run division --cases 0 --corpus a.dat");
  ASSERT_EQ(target().findings.size(), 2U);
  EXPECT_EQ(target().findings[0].expected, "match");
  EXPECT_EQ(target().findings[0].detail, "by the answer in a.dat:1");
  EXPECT_EQ(target().findings[1].actual, "(0,2)(1,2)");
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

TEST_F(Suites, DivisionAndReferenceGiveThePosixAnswerOnThePublicOnes) {
  NEEDS_SUITES;
  std::string files;
  for (const char* folder : {"/att", "/kuklewicz"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(suitesFolder() + folder)) {
      // That one contradicts POSIX on purpose.
      const bool isSuite = entry.path().extension() == ".dat" || entry.path().extension() == ".txt";
      if (isSuite && entry.path().filename() != "leftassoc.dat")
        files += " --corpus " + shellQuoted(entry.path().string());
    }
  }
  for (const std::string matcher : {"division", "reference"}) {
    EXPECT_EQ(shell(fmt::format("rxcheck run {} --cases 0{}", matcher, files)).status, 0);
    CorpusCounts counts = target().corpus;
    if (matcher == "division") counts.skippedFor.erase("needs Backref");
    counts.skippedFor.erase("it classifies an engine, and does not grade it");
    EXPECT_LT(20 * counts.skipped(), counts.passed + counts.skipped());
  }
}

}  // namespace
}  // namespace rxcheck
