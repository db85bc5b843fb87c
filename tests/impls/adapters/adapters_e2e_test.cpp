// Each adapter, through a real compiler or interpreter.

#include <fmt/format.h>

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

struct Sample {
  std::string language;
  std::string tool;
  std::string file;
  std::string plusBecomesStar;  // a sed script, which also makes it print
};

class Adapters : public testing::TestWithParam<Sample>, protected Scratch {};

TEST_P(Adapters, PassARightMatcherAndFailAWrongOne) {
  const Sample& sample = GetParam();
  NEEDS_PROGRAM(sample.tool);
  ASSERT_EQ(shell("rxcheck init " + sample.language).status, 0);
  const std::string run = "rxcheck run rxcheck.yaml --seed 1 --cases 200";
  const Result right = shell(run);
  ASSERT_EQ(right.status, 0) << right.out << right.err;
  EXPECT_THAT(notPassing(target()), IsEmpty());

  shell(fmt::format("sed -i {} {}", shellQuoted(sample.plusBecomesStar), sample.file));
  EXPECT_THAT(shell("rxcheck init " + sample.language).out, HasSubstr("kept  " + sample.file));
  const Result wrong = shell(run);
  EXPECT_THAT(findingsOf(target()), ElementsAre(R"(Many wrong-answer match a+ "")")) << wrong.err;
}

TEST_P(Adapters, CarryRealTextToASoundMatcherWithNoFlavor) {
  const std::string language = GetParam().language;
  NEEDS_PROGRAM(GetParam().tool);
  shell("rxcheck init " + language);
  std::string more = "Newline, Unicode";
  const bool isSmall = language == "haskell" || language == "rust";
  if (!isSmall) more += ", Range, NegSet, Escape, Anchor, IgnoreCase, Multiline, UnicodeCase";
  if (!isSmall && language != "c") more += ", DotAll, NonCapturing, CodeEscape, FindAll";
  shell(fmt::format(
      R"(sed -i 's/Many]/Many, {}]/' rxcheck.yaml; sed -i 's/Test.Set OneOf/&, Test.AlsoDeclare "{}"/' Main.hs)",
      more, more));
  const Result run = shell("rxcheck run rxcheck.yaml --seed 1 --cases 400");
  EXPECT_EQ(run.status, 0) << run.out << run.err;
  for (const Feature feature : parseFeatures(more).list())
    EXPECT_EQ(target().features.at(feature), FeatureResult::Pass) << nameOf(feature);
}

INSTANTIATE_TEST_SUITE_P(
    Init, Adapters,
    testing::Values(
        Sample{"python", "python3", "matcher.py",
               R"(s/return compiled(pattern/print(1); &.replace("+", "*")/)"},
        Sample{"javascript", "node", "matcher.cjs",
               R"(s/${pattern}/${console.log(1), pattern.replaceAll("+", "*")}/)"},
        Sample{"java", "javac", "MyMatcher.java",
               R"(s/return matcher(pattern/System.out.println(1); &.replace("+", "*")/)"},
        Sample{"c", "cc", "matcher.c",
               R"(s/^static int match.*/& puts("1"); for (char* c; (c = strchr(pattern, 43));) *c = 42;/)"},
        Sample{
            "go", "go", "matcher.go",
            R"(s/^import.*/import ("fmt"; "regexp"; "strings")/; s/^func compile.*/& fmt.Println(1); pattern = strings.ReplaceAll(pattern, "+", "*")/)"},
        Sample{"rust", "rustc", "matcher.rs", R"(s/if c == '[*]' {/if is_repeat { println!("1");/)"},
        Sample{"haskell", "ghc", "Main.hs",
               R"(s/Seq r (Star r))]/Star r)]/; s/^main =$/main = putStrLn "1" >>/)"}),
    [](const auto& info) { return info.param.language; });

class Init : public testing::Test, protected Scratch {};

TEST_F(Init, TheCAdapterServesParsingAndSimplifyFromCpp) {
  NEEDS_PROGRAM("c++");
  shell("rxcheck init c++");
  write("m.cpp", R"(#include "rxcheck_adapter.h"
    int main() {
      const RxcheckMatcher matcher = {[](const char* p, const char* s) { return int(p[0] == s[0]); }, nullptr,
                                      [](const char* p) { return p[0] == '(' ? nullptr : strdup(p); },
                                      [](const char*) { return strdup("b"); }};
      return rxcheckServe(&matcher);
    })");
  EXPECT_EQ(
      shell(
          R"(c++ -Wall -Wextra -Werror m.cpp -o m && printf 'parse\ta\ta\t\nparse\t(\t\nsimplify\ta\ta\tb\n' | ./m)")
          .out,
      "ok\ta\t10\nerror\trefused\nok\tb\t01\n");
}

TEST_F(Init, TheCAdapterGivesGroupsAndReasons) {
  NEEDS_PROGRAM("cc");
  shell("rxcheck init c && cc -Wall -Wextra -Werror matcher.c -o m");
  EXPECT_THAT(
      split(shell(R"(printf 'find\t(a)(x)?(b)\tcab\tc\nfind-all\t(a)\taba\nfind\ta(\t\n' | ./m)").out, '\n'),
      ElementsAre("ok\t1,3;1,2;-1,-1;2,3\t-", "ok\t0,1 2,3", testing::StartsWith("error\tUnmatched ("), ""));
  // A matcher that was written for the first release's header.
  write("old.c", R"(#include "rxcheck_adapter.h"
    static int find(const char* p, const char* s, int start, int* span) {
      span[0] = start, span[1] = start + 1;
      return *p == '!' ? RXCHECK_UNSUPPORTED : 7 * (s[start] == *p);
    }
    int main(void) { const RxcheckMatcher none = {NULL, NULL, NULL, NULL}; rxcheckFinder = find; return rxcheckServe(&none); })");
  EXPECT_EQ(shell(R"(cc old.c -o old && printf 'hello\t1\nfind\ta\ta\nfind\t!\ta\n' | ./old)").out,
            "ok\tprotocol=2\tafter-empty=step\twithout=Replace,Split,Prefix,Groups\nok\t0,"
            "1\nunsupported\trefused\n");
}

TEST_F(Init, TheGoAndRustAdaptersGiveSpans) {
  NEEDS_PROGRAM("go");
  NEEDS_PROGRAM("rustc");
  shell(
      "rxcheck init go go; rxcheck init rust rust; sed -i 's/Many]/Many, Groups]/' go/*.yaml; sed -i "
      "'s/Many]/Many, Span, Offset]/' rust/*.yaml");
  for (const std::string language : {"go", "rust"}) {
    EXPECT_EQ(shell("rxcheck run --seed 1 --cases 150 " + language + "/rxcheck.yaml").status, 0) << language;
    EXPECT_EQ(target().features.at(language == "go" ? Feature::Groups : Feature::Offset),
              FeatureResult::Pass);
  }
}

TEST_F(Init, AStudentsOwnMainRunsRxcheckOnItself) {
  NEEDS_PROGRAM("ghc");
  shell("rxcheck init haskell");
  write("Main.hs", readWhole(sourcePath("tests/support/AllFeatures.hs")));
  ASSERT_EQ(shell("ghc -hide-all-packages -package base Main.hs -o main").status, 0);
  const std::string flags = "RXCHECK_FLAGS='--seed 1 --cases 150 --alphabet ab' ";
  const Result right = shell(flags + "./main");
  EXPECT_EQ(right.status, 0) << right.out;
  EXPECT_THAT(right.out, testing::EndsWith("Done\n"));
  for (const Feature flag : kRegexTestLibFlags.list())
    EXPECT_EQ(target().features.at(flag), FeatureResult::Pass);

  // Only its second call of withFeatures has And.
  shell("sed -i 's/And Both/And Alt/' Main.hs");
  EXPECT_EQ(shell(flags + "runghc Main.hs").status, 1);
  EXPECT_THAT(notPassing(target()), ElementsAre("And fail"));
}

TEST_F(Init, EveryCallOfWithFeaturesRunsAndTestsWhatItCan) {
  NEEDS_PROGRAM("ghc");
  shell("rxcheck init haskell");
  std::string program = readWhole(sourcePath("tests/support/AllFeatures.hs"));
  program.erase(program.find("  withFeatures basics [matching]"));
  write("Main.hs", program + R"(  withFeatures basics [matching, Many (Times 0 Nothing)]
  withFeatures basics [Set OneOf]
  withFeatures basics [parsing, Set OneOf, Simplify simpler]
  withFeatures basics [Parsing {print = filter (/= '|') . render, parse = parse parsing}]
  withFeatures basics [matching]
  putStr "Done"
)");
  ASSERT_EQ(shell("ghc Main.hs -o main").status, 0);
  const Result result = shell("RXCHECK_FLAGS='--seed 1 --cases 100 --alphabet ab' ./main");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, testing::EndsWith("Done"));
  EXPECT_THAT(result.err, HasSubstr("neither Match nor Parsing"));
  EXPECT_THAT(result.err, HasSubstr("not tested, for lack of Match: Simplify"));
  EXPECT_THAT(notPassing(target("rxcheck-report-1.yaml")), ElementsAre("Many fail"));
  EXPECT_EQ(target("rxcheck-report-2.yaml").features.at(Feature::Parsing), FeatureResult::Pass);
  EXPECT_THAT(notPassing(target("rxcheck-report-2.yaml")), IsEmpty());
  EXPECT_THAT(notPassing(target("rxcheck-report-3.yaml")), ElementsAre("Parsing fail"));
  EXPECT_EQ(target().features.at(Feature::Match), FeatureResult::Pass);

  const std::string flags = "RXCHECK_FLAGS='--seed 1 --cases 40 --report=r.yaml --baseline known.yaml";
  EXPECT_EQ(shell(flags + " --update-baseline' ./main").status, 0);
  EXPECT_EQ(shell(flags + "' ./main").status, 0);
  EXPECT_THAT(notPassing(target("r.yaml")), ElementsAre("Many fail"));
  EXPECT_THAT(notPassing(target("r-3.yaml")), ElementsAre("Parsing fail"));
}

}  // namespace
}  // namespace rxcheck
