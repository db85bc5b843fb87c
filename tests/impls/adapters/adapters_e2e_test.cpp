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
  if (language != "haskell") more += ", Range, NegSet, Escape, Anchor, IgnoreCase, Multiline, UnicodeCase";
  if (language != "haskell" && language != "c") more += ", DotAll, NonCapturing, CodeEscape, FindAll";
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
