// Unicode, line ends, flags and find-all, from the command line.

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class RealText : public testing::Test, protected Scratch {
 protected:
  static std::string serving(const std::string& fault) {
    return "--exec " + shellQuoted(shellCommand(poolServer("real_text", fault)));
  }
};

TEST_F(RealText, TheSameMatcherWithNoFaultPassesEveryFeature) {
  const Result run = shell("rxcheck run --seed 1 --cases 800 " + serving(""));
  EXPECT_EQ(run.status, 0) << run.out;
  EXPECT_THAT(notPassing(target()), IsEmpty());
  for (const Feature feature : (kRealText - kRawText).list())
    EXPECT_GT(target().coverage.tried.at({feature, feature}).matches, 20U) << nameOf(feature);
}

TEST_F(RealText, AFindingWithInvisibleTextIsKeptWholeReplayedSavedAndGated) {
  for (const auto& [fault, shown] : {std::pair("line-ends-before-carriage-return", R"(a\r\n)"),
                                     {"last-of-three-bytes-is-a-pair", R"(\u{ffff})"}}) {
    shell("rm -f saved.yaml");
    const std::string run = "rxcheck run --seed 1 --cases 250 " + serving(fault);
    const Result first = shell(
        run + " --report r.yaml --report r.xml --report r.md --report r.html --save-failures saved.yaml");
    for (const std::string& text : {first.out, read("r.xml"), read("r.md")})
      EXPECT_THAT(text, HasSubstr(shown));
    EXPECT_THAT(read("r.html"), testing::ContainsRegex(R"re(title="U\+(000D|FFFF)")re"));
    EXPECT_EQ(schemaErrors("r.yaml"), "");
    const Finding finding = target("r.yaml").findings.at(0);
    EXPECT_EQ(revealed(finding.subject), shown);
    EXPECT_EQ(shell(finding.replay).status, 1) << finding.replay;
    EXPECT_EQ(shell("rxcheck run --cases 0 --corpus saved.yaml " + serving(fault)).status, 1);
    EXPECT_EQ(shell("rxcheck run --cases 0 --corpus saved.yaml " + serving("")).status, 0);
    EXPECT_EQ(shell(run + " --baseline r.yaml").status, 0);
  }
}

TEST_F(RealText, AProgramOfProtocol1IsToldWhatItNeeds) {
  write("old.sh", R"(while IFS= read -r line; do
    case $line in hello*) printf 'ok\tfeatures=Match,Unicode,Newline\n' ;; *) echo error ;; esac; done)");
  const Result run = shell("rxcheck run --cases 100 --seed 1 --jobs 1 --exec 'sh old.sh'");
  EXPECT_THAT(run.out, HasSubstr("Unicode is not tested: it needs protocol=2"));
  EXPECT_EQ(target().features.at(Feature::Newline), FeatureResult::Undeclared);
}

TEST_F(RealText, AGrepLikeProgramIsTestedOnUnicode) {
  const std::string features = " --features Search,Any,Unicode,Newline --seed 1 --cases 100";
  const Result sound = shell("rxcheck run --cmd 'grep -E -e {pattern} {file}'" + features);
  EXPECT_EQ(sound.status, 0) << sound.out;
  EXPECT_THAT(sound.out, HasSubstr("Newline is not tested: a subject is one line"));
  shell("rxcheck run --cmd 'env LC_ALL=C grep -aE -e {pattern} {file}'" + features);
  EXPECT_THAT(notPassing(target()), ElementsAre("Unicode fail"));
  EXPECT_EQ(shell(target().findings.at(0).replay).status, 1);
}

TEST_F(RealText, TheDefaultRunAndAnOldBaselineKeepToTheirFeatures) {
  EXPECT_THAT(shell("rxcheck run --cases 10 --seed 1").out,
              testing::AllOf(HasSubstr("Match pass"), Not(HasSubstr("Unicode"))));
  EXPECT_THAT(shell("rxcheck run derivative --cases 300 --seed 1 --report old.yaml").out,
              HasSubstr("Unicode pass"));
  shell("sed -i '/^      Property:/d' old.yaml");
  EXPECT_THAT(shell("rxcheck run derivative --baseline old.yaml").out,
              HasSubstr("the baseline is older than Property"));
}

TEST_F(RealText, ExplainReadsAPatternAsItsTargetDoes) {
  for (const char* question : {R"('[\w.]+@[\w.]+' a@b)", "'a&b' 'a&b'", "'hi!' 'hi!'",
                               R"('(?i)caf\xe9' CAFÉ)", "'a%0A' 'a%0A' --encoded"})
    EXPECT_THAT(shell(fmt::format("rxcheck explain {} python", question)).out,
                testing::ContainsRegex("op +match\nexpected +match\n[^o]*.*python +match"))
        << question;
  EXPECT_THAT(shell("rxcheck explain 'a++a' aa --flavor pcre2").out, HasSubstr("expected  no match"));
  EXPECT_THAT(shell("rxcheck explain '(?:a)(b)' ab python --op find").out,
              testing::ContainsRegex(R"(python +\(0,2\)\(1,2\) )"));
  EXPECT_THAT(
      shell("rxcheck explain '(|a)*' aaa --op find").out,
      testing::ContainsRegex(R"(pike-vm +\(0,0\)[^ ]* +by Perl's rule for spans; spans are left open)"));
  EXPECT_THAT(shell(R"sh(rxcheck explain a "$(printf '\303')")sh").err,
              HasSubstr("the subject is not UTF-8"));
}

TEST_F(RealText, ExplainWithNoOpShowsEachThatTheTargetHas) {
  const Result shown = shell("rxcheck explain a aa " + serving("find-all-skips-after-match"));
  EXPECT_EQ(shown.status, 1);
  EXPECT_THAT(shown.out, testing::ContainsRegex("op +match.*op +search.*op +find\n.*op +find-all.*WRONG"));
}

TEST_F(RealText, EquivAndBindTakeADialectOrAFlavor) {
  EXPECT_THAT(shell("rxcheck equiv 'Tom&Jerry' 'foo&bar'").err, HasSubstr("& is intersection"));
  EXPECT_EQ(shell("rxcheck equiv 'Tom&Jerry' 'foo&bar' --dialect pcre").status, 1);
  EXPECT_EQ(shell(R"(rxcheck equiv '(?:[\d])' '[\d]')").status, 0);
  EXPECT_EQ(shell(R"(rxcheck equiv '\d' '[0-9]')").status, 0);
  EXPECT_EQ(shell(R"(rxcheck equiv '\d' '[0-9]' --flavor python)").status, 1);
  EXPECT_EQ(shell(R"(rxcheck bind '<x:/[\w]/, y:/€/>' 'é€' --flavor perl)").out, "x=\"é\"  y=\"€\"\n");
}

TEST_F(RealText, ACorpusIsReadAsItsAnswersAndItsFlavorSay) {
  write("cases.yaml", R"(format: 1
cases:
  - {pattern: '[\w.]+', match: [a.b]}
  - {pattern: '[\w]', match: ['\'], no-match: [a]}
  - {pattern: 'a&b', dialect: pcre, match: ['a&b']}
  - {pattern: '(?x) a $', flavor: perl, op: search, multiline: true, match: ["a\nb"]}
)");
  EXPECT_THAT(shell("rxcheck run reference --cases 0 --corpus cases.yaml").out,
              HasSubstr("5 passed, 0 failed, 0 skipped"));
  write("latin1.yaml", "format: 1\ncases:\n  - {pattern: a, no-match: ['\xe9']}\n");
  EXPECT_THAT(shell("rxcheck run reference --cases 0 --corpus latin1.yaml").err,
              HasSubstr("latin1.yaml:3: the subject is not UTF-8"));
}

TEST_F(RealText, RustsTestFilesAreJudgedByTheirOwnAnswers) {
  write("t.toml", R"toml([[test]]
regex = '(é)|b*'
haystack = "ébb"
matches = [[[0, 2], [0, 2]], [[2, 4], []]]
[[test]]
regex = '\bb'
haystack = 'ab\x20b'
unescape = true
bounds = {start = 1, end = 4}
matches = [{id = 0, span = [3, 4]}]
[[test]]
regex = 'a'
haystack = "aba"
matches = [[0, 1]]
[[test]]
regex = ['a', 'b']
haystack = "a"
matches = [[0, 1]]
[[test]]
regex = '(?-u:.)'
haystack = "é"
utf8 = false
matches = [[0, 1], [1, 2]]
)toml");
  EXPECT_THAT(shell("rxcheck run reference --flavor rust --cases 0 --corpus t.toml").out,
              HasSubstr("3 passed, 1 failed, 1 skipped"));
  EXPECT_THAT(target().findings.at(0).detail, HasSubstr("t.toml:11"));
  EXPECT_EQ(target().findings.at(0).actual, "(0,1) (2,3)");
  write("bad.toml", "[[test]]\nregex = 'a'\nmatches = []\n");
  EXPECT_THAT(shell("rxcheck run reference --corpus bad.toml").err,
              HasSubstr("bad.toml:1: haystack is missing"));
}

TEST_F(RealText, TheOraclePassesRustsSuite) {
  NEEDS_SUITES;
  const Result run = shell(fmt::format(
      "rxcheck run reference --flavor rust --cases 0 $(printf -- '--corpus %s ' {}/rust-regex/*.toml)",
      shellQuoted(suitesFolder())));
  EXPECT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_GT(target().corpus.passed, 9 * target().corpus.skipped());
}

TEST_F(RealText, PythonsFaultInFoldingOfPairsIsFoundAndReproduced) {
  NEEDS_VERSIONS("python", "3.11.0", "3.11.2");
  shell(
      "rxcheck run python --features Search,Set,IgnoreCase,Unicode,UnicodeCase --seed 1 --cases 4000 "
      "--fail-fast");
  const Finding finding = target().findings.at(0);
  EXPECT_THAT(finding.pattern, HasSubstr("𐐀"));
  EXPECT_EQ(shell(finding.reproducer).out, finding.actual + '\n');
}

}  // namespace
}  // namespace rxcheck
