// A pattern that somebody typed reaches the target as it is.

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

using testing::ContainsRegex;

class AsTyped : public testing::Test, protected Scratch {
 protected:
  // Python's engine with that hello, after these changes to each pattern. It logs what it is sent.
  void writeEngine(const std::string& keys, const std::string& changes = "") const {
    write("engine.py", fmt::format(R"(import re, sys
from urllib.parse import unquote
for line in sys.stdin:
    op, text, *subjects = map(unquote, line.rstrip("\n").split("\t"))
    if op == "hello":
        print("ok\tprotocol=2\tname=mine\tfeatures=Search,Set,Many,Escape,CodeEscape,Newline\t{}", flush=True)
        continue
    print(text, file=open("{}", "a"))
    text = text{}
    print("ok\t" + "".join("01"[bool(re.search(text, s))] for s in subjects), flush=True)
)",
                                   keys, path("sent.txt"), changes));
  }

  static constexpr const char* kRun = "rxcheck run --exec 'python3 engine.py' --seed 1 ";
};

TEST_F(AsTyped, ACorpusFindsAFaultInReadingAndABaselineKnowsIt) {
  write("c.yaml", R"(format: 1
dialect: ecma
cases:
  - {pattern: '\cj', op: search, match: ["\n"]}
  - {pattern: '\v', op: search, match: ["\v"]}
  - {pattern: '[\b]', op: search, match: ["\b"]}
)");
  const std::string run = std::string(kRun) + "--cases 0 --corpus c.yaml";
  writeEngine("flavor=ecma", R"(.replace("\\cj", "cj").replace("\\v", "v").replace("[\\b]", "b"))");
  const Result wrong = shell(run + " --report known.yaml");
  EXPECT_EQ(wrong.status, 1) << wrong.err;
  EXPECT_THAT(wrong.out, HasSubstr("0 passed, 3 failed, 0 skipped"));
  EXPECT_EQ(schemaErrors("known.yaml"), "");
  std::vector<std::string> patterns;
  for (const Finding& finding : target("known.yaml").findings) {
    patterns.push_back(finding.pattern);
    EXPECT_EQ(shell(finding.replay).status, 1) << finding.replay;
    EXPECT_THAT(shell(finding.reproducer).out, testing::EndsWith("ok\t0\n"));
  }
  EXPECT_THAT(patterns, testing::UnorderedElementsAre(R"(\cj)", R"(\v)", R"([\b])"));
  EXPECT_THAT(shell(run + " --baseline known.yaml").out, HasSubstr("No new findings, 3 known"));
  EXPECT_THAT(shell(std::string(kRun) + "--cases 0 --baseline known.yaml").out,
              HasSubstr("No new findings, 3 known"));

  writeEngine("flavor=ecma", R"(.replace("\\cj", "\\n"))");
  EXPECT_THAT(shell(run + " --baseline known.yaml").out, AllOf(HasSubstr("3 passed"), HasSubstr("3 fixed")));
}

TEST_F(AsTyped, AListOfPatternsDoesToo) {
  write("p.txt", "a(?#note)b\nhi!\n");
  writeEngine("flavor=python", R"x(.replace("(?#note)", "note"))x");
  EXPECT_EQ(shell(std::string(kRun) + "--patterns p.txt").status, 1);
  ASSERT_EQ(target().findings.size(), 1U);
  EXPECT_EQ(target().findings[0].pattern, "a(?#note)b");
  EXPECT_EQ(target().findings[0].detail, "as typed in p.txt:1; spelled ab, it is answered rightly");
  EXPECT_THAT(read("sent.txt"), AllOf(HasSubstr("\nhi!\n"), Not(HasSubstr("\\!"))));
}

TEST_F(AsTyped, WhatIsRespelledIsShownAndARightEngineIsNotAccused) {
  write("c.yaml", R"(format: 1
cases:
  - {pattern: '[\]', match: ['\']}
  - {pattern: '(?<n>a)', flavor: pcre2, match: [a]}
  - {pattern: 'a\Kb', flavor: pcre2, match: [ab]}
)");
  const Result result = shell("rxcheck run python --cases 0 --corpus c.yaml");
  EXPECT_EQ(result.status, 0) << result.out;
  EXPECT_THAT(result.out, HasSubstr("2 passed, 0 failed, 1 skipped"));
  EXPECT_EQ(target().note,
            R"(2 patterns were respelled for the target: c.yaml:3 as [\\], c.yaml:4 as (?P<n>a))");
  EXPECT_THAT(shell(R"(rxcheck explain '[\]' '\' python --dialect ere --op match)").out,
              ContainsRegex(R"(python +match   sent as \[\\\\\])"));
}

TEST_F(AsTyped, AGrepLikeProgramGetsTheText) {
  const Result result = shell(
      "rxcheck explain 'a{02}' aa --cmd 'grep -E -e {pattern} {file}' --features Search,Rep --flavor gnu");
  EXPECT_THAT(result.out, ContainsRegex("unnamed +match\n"));
  write("log.sh", "echo \"$1\" >>" + shellQuoted(path("sent.txt")) + "; exit 1");
  shell("rxcheck explain 'a{02}' b --cmd 'sh log.sh {pattern} {file}' --features Search,Rep --flavor gnu");
  EXPECT_EQ(read("sent.txt"), "a{02}\n");
}

TEST_F(AsTyped, ExplainShowsTheEnginesOwnAnswer) {
  for (const char* name : {"pcre2", "re2"}) NEEDS_ENGINE(name);
  for (const auto& [question, row] : {std::pair{"'a+(?#c)?' '' pcre2", "pcre2 +no match\n"},
                                      {"'a{02}' aa re2", "re2 +no match\n"},
                                      {"'a**' a python", "python +error: multiple repeat"}}) {
    const Result result = shell(fmt::format("rxcheck explain {} --op search", question));
    EXPECT_EQ(result.status, 0) << question;
    EXPECT_THAT(result.out, ContainsRegex(row));
  }
  const Result unread = shell(R"(rxcheck explain 'a(*SKIP)b' cab pcre2 --op find)");
  EXPECT_EQ(unread.status, 2);
  EXPECT_THAT(unread.out, ContainsRegex(R"(pcre2 +\(1,3\))"));
}

TEST_F(AsTyped, ExplainSaysWhereAFlavorsAnswerIsOpen) {
  for (const char* question :
       {R"('(a*)*\1' b --flavor java)", "'[[:alpha:]]' é --flavor perl", "'(?i)i' ı --flavor python",
        "'a+?' '' --flavor posix", "'[[:upper:]]' a --ignore-case --flavor gnu", "'a*+' a --flavor posix"})
    EXPECT_THAT(shell(fmt::format("rxcheck explain {}", question)).out,
                ContainsRegex("\nopen  .*\nexpected  open"))
        << question;
  EXPECT_THAT(shell("rxcheck explain '(?i)é' É --flavor python").out,
              HasSubstr("op        match\nexpected  match\n"));
}

TEST_F(AsTyped, ALineThatIsNeverReachedIsNamedAndIsAnError) {
  // One request outlasts the run, whatever the machine.
  writeEngine("flavor=python", R"(; __import__("time").sleep(0.3 * (text == "a")))");
  write("p.txt", "bbb\na\ncc\n");
  const Result result = shell(std::string(kRun) + "--patterns p.txt --time 200ms");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(target().error, AllOf(HasSubstr("the time ran out"), HasSubstr("p.txt:3, p.txt:1")));
}

TEST_F(AsTyped, EachLineIsTriedBeforeAnyIsVaried) {
  writeEngine("flavor=python");
  write("p.txt", "bb+\na+\nccc+\n");
  EXPECT_EQ(shell(std::string(kRun) + "--patterns p.txt --no-laws").status, 0);
  // First each is sent to see whether it is refused.
  EXPECT_THAT(read("sent.txt"), testing::StartsWith("bb+\na+\nccc+\na+\nbb+\nccc+\n"));
}

TEST_F(AsTyped, APatternOfNothingInPcre2sOutputHasNoGroup) {
  write("testoutput", "/\\Q\\E/\n    a\n 0: \n\n/(?#c)/\n    a\n 0: \n\n/ /x\n    a\n 0: \n");
  EXPECT_THAT(shell("rxcheck run reference --flavor pcre2 --cases 0 --corpus testoutput").out,
              HasSubstr("3 passed, 0 failed"));
}

}  // namespace
}  // namespace rxcheck
