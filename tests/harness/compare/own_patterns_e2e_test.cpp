#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class OwnPatterns : public testing::Test, protected Scratch {
 protected:
  // Of the last target.
  std::vector<std::string> differences() const {
    std::vector<std::string> lines;
    const Report report = reportFromYaml(read("rxcheck-report.yaml"));
    for (const Finding& finding : report.targets.back().findings)
      lines.push_back(fmt::format("{} {} {}", finding.detail, inQuotes(finding.subject), finding.actual));
    return lines;
  }
};

TEST_F(OwnPatterns, AreJudgedAndShrunkAndWhatIsSkippedIsNamed) {
  write("p.txt", "\ufeffhello(, world)+\r\n\r\n(?<=a)b\r\nfoo\\Kbar\r\nx \r\n");
  const std::string run = fmt::format("rxcheck run --patterns p.txt --seed 1 --exec 'python3 {}",
                                      sourcePath("tests/support/planted.py"));
  const Result right = shell(run + "'");
  EXPECT_EQ(right.status, 0) << right.err;
  EXPECT_THAT(right.out, HasSubstr("2 of your patterns could not be judged"));
  EXPECT_THAT(target().note, HasSubstr("p.txt:5 ends in a space"));
  EXPECT_THAT(target().corpus.skippedFor,
              ElementsAre(testing::Key("p.txt:3: needs Lookbehind"), testing::Key(HasSubstr("p.txt:4: "))));
  EXPECT_GT(target().corpus.passed, 100U);
  EXPECT_EQ(target().patterns, 0U);

  EXPECT_EQ(shell(run + " plus'").status, 1);
  EXPECT_THAT(findingsOf(target()), ElementsAre(R"(Many wrong-answer match a+ "")"));
}

TEST_F(OwnPatterns, TwoFlavorsAreComparedOnTheSmallestSubject) {
  write("p.txt", "^\\d{4}$\n(?:(a)|b)+\ntom&jerry!\n");
  const std::string run = "rxcheck run --flavor pcre2,ecma --patterns p.txt --seed 1";
  EXPECT_EQ(shell(run + " --report rxcheck-report.yaml --report r.html --report r.xml --report r.md").status,
            1);
  EXPECT_THAT(differences(),
              ElementsAre(R"(p.txt:1 "0000\n" reference (pcre2): (0,4); reference (ecma): no match)",
                          R"x(p.txt:2 "ab" reference (pcre2): (0,2)(0,1); reference (ecma): (0,2))x"));
  EXPECT_EQ(schemaErrors(), "");
  EXPECT_THAT(notPassing(reportFromYaml(read("rxcheck-report.yaml")).targets.back()),
              Not(Contains(HasSubstr("fail"))));
  for (const char* name : {"r.html", "r.xml", "r.md"})
    EXPECT_THAT(read(name), HasSubstr("The targets differ"));

  shell(run + " --baseline known.yaml --update-baseline");
  EXPECT_EQ(shell(run + " --baseline known.yaml").status, 0);
  write("p.txt", read("p.txt") + "a$\n");
  EXPECT_EQ(shell(run + " --baseline known.yaml").status, 1);
}

TEST_F(OwnPatterns, EnginesGetTheTextAsTypedAndOffsetsAreComparedInCodePoints) {
  NEEDS_ENGINE("node");
  write("p.txt", "(?P<n>a)\n𐐀(a)\n");
  EXPECT_EQ(shell("rxcheck run python node --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(), ElementsAre(testing::StartsWith(R"(p.txt:1 "" python: no match; node: error)")));
}

TEST_F(OwnPatterns, ABadFileIsRefusedWithTheCause) {
  for (const auto& [text, cause] : {std::pair<std::string, std::string>{"a\nb\xff\n", "p.txt:2"},
                                    {std::string("\xff\xfe(\0)\0", 6), "UTF-16"},
                                    {"\n \n", "no pattern"}}) {
    write("p.txt", text);
    const Result result = shell("rxcheck run --patterns p.txt");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace rxcheck
