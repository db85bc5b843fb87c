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
    std::ranges::sort(lines);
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
  EXPECT_THAT(right.out, testing::ContainsRegex("seed 1   [0-9,]+ checks[^\n]*\n  blocked: no pattern"));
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
    EXPECT_THAT(read(name), AllOf(HasSubstr("The targets differ"), Not(HasSubstr(" 0 patterns"))));

  shell(run + " --baseline known.yaml --update-baseline");
  const Result known = shell(run + " --baseline known.yaml");
  EXPECT_EQ(known.status, 0);
  EXPECT_THAT(known.out, AllOf(HasSubstr("No new findings, 2 known."), Not(HasSubstr("Groups known"))));
  EXPECT_THAT(shell("rxcheck run --flavor pcre2,ecma reference --baseline known.yaml").out,
              HasSubstr("give the --patterns"));
  write("p.txt", read("p.txt") + "a$\n");
  EXPECT_EQ(shell(run + " --baseline known.yaml").status, 1);
}

TEST_F(OwnPatterns, DifferencesAreGroupedByRuleAndTheOtherLinesAreAccountedFor) {
  NEEDS_ENGINE("pcre2");
  NEEDS_ENGINE("go");
  write("p.txt", R"x(^(?:GET /|OPTIONS \*) HTTP/[12]\.[01]$
a\sb$
(?<=a)b
[a-z]+@[a-z]+
(?:a|b*)*c
a(
x{1001}
)x");
  for (const int seed : {1, 2}) {
    const Result result = shell(fmt::format("rxcheck run pcre2 go --patterns p.txt --seed {}", seed));
    EXPECT_THAT(result.out,
                AllOf(HasSubstr("by the rule dollar, on 2 lines"),
                      HasSubstr("before-final-newline in pcre2, and end in go"),
                      HasSubstr("1 proved the same: p.txt:4\n"), HasSubstr("no difference seen: p.txt:5\n"),
                      HasSubstr("refused by every target: p.txt:6\n"), HasSubstr("beyond ASCII")));
    const Report report = reportFromYaml(read("rxcheck-report.yaml"));
    std::vector<std::string> causes;
    for (const Finding& finding : report.targets.back().findings)
      causes.push_back(finding.rule + ' ' + finding.detail);
    EXPECT_THAT(causes, ElementsAre("dollar p.txt:1, p.txt:2", "ascii-space p.txt:2",
                                    "count-above-1000 p.txt:7", "lookbehind p.txt:3"));
    EXPECT_EQ(report.targets.back().findings.at(0).lines.at(0).subject, "GET / HTTP/1.0\n");
  }
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(OwnPatterns, ADifferenceIsKnownLineByLine) {
  write("p.txt", "a$\nb$\n");
  const std::string run = "rxcheck run --flavor pcre2,ecma --patterns p.txt --baseline known.yaml";
  shell(run + " --update-baseline; sed -i 's/^ *rule: .*/&\\n        why: We strip lines/' known.yaml");
  write("p.txt", "x\nb$\nc$\n");
  const Result added = shell(run);
  EXPECT_EQ(added.status, 1);
  EXPECT_THAT(added.out, HasSubstr("p.txt:2, p.txt:3; new: p.txt:3"));
  EXPECT_EQ(shell("rxcheck report diff known.yaml rxcheck-report.yaml").status, 1);
  shell(run + " --update-baseline");
  EXPECT_THAT(read("known.yaml"), AllOf(HasSubstr("We strip lines"), HasSubstr("c$")));
  write("p.txt", "x\n");
  EXPECT_THAT(shell(run).out, HasSubstr("No new findings, 1 fixed."));
}

TEST_F(OwnPatterns, EnginesGetTheTextAsTypedAndOffsetsAreComparedInCodePoints) {
  NEEDS_ENGINE("node");
  write("p.txt", "(?P<n>a)\n𐐀(a)\n");
  EXPECT_EQ(shell("rxcheck run python node --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(), ElementsAre(testing::StartsWith(R"(p.txt:1 "" python: no match; node: error)")));
}

TEST_F(OwnPatterns, ADifferenceOnOneCharacterAtOnePlaceIsFoundOnEverySeed) {
  NEEDS_ENGINE("node");
  write("p.txt", R"x((?<!\d)\d{5}(?!\d)
"(?:[^"\\]|\\.)*"
<([a-z]+)[^>]*>(.*?)</\1>
^\s+|\s+$
a\sb
[0-9a-f]+-x
)x");
  for (const int seed : {1, 2, 3}) {
    EXPECT_THAT(shell(fmt::format("rxcheck run python node --patterns p.txt --seed {}", seed)).out,
                HasSubstr("differ on 5 of 6"));
  }
}

TEST_F(OwnPatterns, ADifferenceHasALineThatShowsEachAnswerWithoutRxcheck) {
  NEEDS_ENGINE("node");
  write("p.txt", "a$\n");
  ASSERT_EQ(shell("rxcheck run python node --patterns p.txt --seed 1").status, 1);
  const Report report = reportFromYaml(read("rxcheck-report.yaml"));
  EXPECT_THAT(split(trimmed(shell(report.targets.back().findings.at(0).reproducer).out), '\n'),
              ElementsAre("(0,1)", "no match"));
}

TEST_F(OwnPatterns, ADifferenceIsShrunkWithinTheTextThatEveryTargetTakes) {
  NEEDS_ENGINE("ripgrep");
  write("p.txt", "a\\sb\n");
  ASSERT_EQ(shell("rxcheck run gnu-grep ripgrep --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(),
              ElementsAre(AllOf(HasSubstr("p.txt:1 \"a"), HasSubstr("gnu-grep: no match; ripgrep: (0,3)"))));

  // Node would refuse this under the flag u.
  NEEDS_ENGINE("node");
  write("p.txt", "\\-a$\n");
  ASSERT_EQ(shell("rxcheck run python node --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(), ElementsAre(R"(p.txt:1 "-a\n" python: (0,2); node: no match)"));
}

TEST_F(OwnPatterns, ASpanThatAGrepCannotShowIsNoDifference) {
  NEEDS_ENGINE("busybox-grep");
  write("p.txt", "x*\n +$\na|ab\n");
  ASSERT_EQ(shell("rxcheck run busybox-grep python --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(), ElementsAre(R"(p.txt:3 "ab" busybox-grep: (0,2); python: (0,1))"));
}

TEST_F(OwnPatterns, WhatCannotBeJudgedOrReadIsStillCompared) {
  NEEDS_ENGINE("node");
  NEEDS_ENGINE("pcre2");
  write("p.txt", "^x{1,256}$\nfoo\\Kbar\n");
  EXPECT_EQ(shell("rxcheck run pcre2 node --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(), ElementsAre(R"(p.txt:1 "x\n" pcre2: (0,1); node: no match)",
                                         R"(p.txt:2 "foobar" pcre2: (3,6); node: no match)"));

  NEEDS_ENGINE("pcre2-jit");
  write("p.txt", "^x{1,256}$\nfoo(*SKIP)bar\n");
  const Result alike = shell("rxcheck run pcre2 pcre2-jit --patterns p.txt --seed 1");
  EXPECT_EQ(alike.status, 0) << alike.err;
  EXPECT_THAT(alike.out, HasSubstr("could only guess subjects for: p.txt:2\n"));
}

TEST_F(OwnPatterns, EachEngineStaysInItsOwnMode) {
  NEEDS_ENGINE("node");
  write("p.txt", "[0-9]{3}\\-[0-9]{4}\n");
  EXPECT_THAT(shell("rxcheck run node python --patterns p.txt --seed 1").out, HasSubstr("differ on 0 of 1"));
  write("p.txt", "[😀]\n(?:é|\\-)\n");
  EXPECT_EQ(shell("rxcheck run python node --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(), ElementsAre(R"(p.txt:1 "😀" python: (0,1); node: (0,0.5))"));
  EXPECT_EQ(shell("rxcheck run python node-u --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(),
              ElementsAre(testing::StartsWith(R"(p.txt:2 "" python: no match; node-u: error)")));

  NEEDS_ENGINE("java");
  write("p.txt", "\\d+\n(?i)é\n");
  EXPECT_EQ(shell("rxcheck run python java --patterns p.txt --seed 1").status, 1);
  EXPECT_THAT(differences(), testing::UnorderedElementsAre(R"(p.txt:1 "٣" python: (0,1); java: no match)",
                                                           R"(p.txt:2 "É" python: (0,1); java: no match)"));
}

TEST_F(OwnPatterns, AComparisonOfNothingIsAnError) {
  write("p.txt", "a(\n");
  const Result result = shell("rxcheck run --flavor pcre2,ecma --patterns p.txt --seed 1");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("nothing was compared"));
  write("p.txt", "a(\nb\n");
  EXPECT_EQ(shell("rxcheck run --flavor pcre2,ecma --patterns p.txt --seed 1").status, 0);
}

TEST_F(OwnPatterns, ASpellingThatTheTargetRefusesIsPointedOut) {
  write("p.txt", "a+\n(?<n>a)b\n(?<m>b)\n");
  EXPECT_EQ(shell("rxcheck run python --patterns p.txt --seed 1").status, 0);
  EXPECT_THAT(target().note,
              testing::ContainsRegex(R"(refuses 2 of your patterns: p.txt:2 \(.+\), p.txt:3;)"));
}

TEST_F(OwnPatterns, ABadFileIsRefusedWithTheCause) {
  for (const auto& [text, cause] : {std::pair<std::string, std::string>{"a\nb\xff\n", "p.txt:2"},
                                    {std::string("(\0)\0", 4), "UTF-16"},
                                    {"\n \n", "no pattern"}}) {
    write("p.txt", text);
    const Result result = shell("rxcheck run --patterns p.txt --seed 1");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace rxcheck
