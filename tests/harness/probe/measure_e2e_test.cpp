#include "harness/config/manifest.h"
#include "support/text/quoting.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Measuring : public testing::Test, protected Scratch {
 protected:
  // The server behind it is never asked for its hello.
  TargetConfig probed(const std::string& server) const {
    const std::string bare = "sh -c " + shellQuoted("read -r hello; echo ok; exec " + server);
    const Result result = shell("rxcheck probe --out m.yaml --exec " + shellQuoted(bare));
    EXPECT_EQ(result.status, 0) << result.err;
    return configOf(readManifest(path("m.yaml")));
  }
  static std::string misreading(const std::string& faults) {
    return shellCommand({RXCHECK_PYTHON, sourcePath("tests/support/misreading.py")}) + " '' " + faults;
  }
};

TEST_F(Measuring, FindsTheProtocolTheOperationsAndTheFlavorOfABareServer) {
  const TargetConfig config = probed("rxcheck serve --flavor go@1.22");
  EXPECT_TRUE(config.rules.speaksVersion2);
  EXPECT_EQ(config.rules.offsets, Units::Characters);
  EXPECT_EQ(config.rules.flavor, "go@1.22");
  EXPECT_EQ(config.rules.rules, "");
  const Features features = config.features.value_or(Features{});
  EXPECT_TRUE(features.hasAll(
      parseFeatures("Match,Search,Groups,FindAll,Offset,Lazy,Named,Multiline,UnicodeCase,Property,Syntax")));
  EXPECT_FALSE(
      features.hasAny(parseFeatures("Parsing,And,Backref,Lookahead,Possessive,UnicodeWord,WordEdge")));
}

TEST_F(Measuring, WritesEachRuleThatDiffersWithItsWitness) {
  const TargetConfig config =
      probed("rxcheck serve --flavor ecma-u --rules hex-escape=any-length,zero-count=refused");
  EXPECT_EQ(config.rules.flavor, "ecma-u");
  EXPECT_EQ(config.rules.rules, "zero-count=refused,hex-escape=any-length");
  EXPECT_THAT(read("m.yaml"),
              testing::ContainsRegex("zero-count: refused +# a\\{0\\}b on \"b\" gives error"));
  // The generated patterns keep to those rules too.
  const Result run =
      shell("rxcheck run m.yaml --seed 1 --cases 500 --features Search,Rep,CodeEscape,Set,Range");
  EXPECT_EQ(run.status, 0) << run.out;
}

TEST_F(Measuring, DeclaresSyntaxThatIsAnsweredWronglySoThatItsFaultIsFound) {
  const TargetConfig config = probed(misreading("lookahead-is-inverted takes-reversed-count"));
  EXPECT_THAT(config.rules.flavor, testing::StartsWith("python"));
  EXPECT_EQ(config.rules.rules, "");
  // It answers every request as a search.
  EXPECT_EQ(config.features.value_or(Features{}) & kOperations, Features{Feature::Search});
  EXPECT_THAT(read("m.yaml"), HasSubstr("#   lookahead: "));
  shell("rxcheck run m.yaml --seed 1 --cases 50 --features Search,Rep,Lookahead,Syntax");
  EXPECT_THAT(notPassing(target()), testing::UnorderedElementsAre("Lookahead fail", "Syntax fail"));
}

TEST_F(Measuring, MeasuresAGrepLikeProgramOnlyWhenAsked) {
  ASSERT_EQ(shell("rxcheck probe 'grep -E' --out plain.yaml").status, 0);
  EXPECT_EQ(configOf(readManifest(path("plain.yaml"))).features, Features{Feature::Search});
  ASSERT_EQ(shell("rxcheck probe 'grep -E' --measure --out m.yaml").status, 0);
  const TargetConfig config = configOf(readManifest(path("m.yaml")));
  EXPECT_EQ(config.rules.flavor, "grep");
  EXPECT_TRUE(
      config.features.value_or(Features{}).hasAll(parseFeatures("Rep,Class,WordEdge,Backref,IgnoreCase")));
  EXPECT_FALSE(config.features.value_or(Features{}).hasAny(parseFeatures("Lazy,Lookahead,NonCapturing")));
  EXPECT_TRUE(config.narrowing.without.has(Feature::DigitShorthand));
}

TEST_F(Measuring, SaysWhatIsAmiss) {
  EXPECT_THAT(shell("rxcheck probe").err, HasSubstr("either --exec"));
  write("mute.sh", "read -r line; echo ok; while read -r line; do echo error; done\n");
  const Result mute = shell("rxcheck probe --exec 'sh mute.sh' --out m.yaml");
  EXPECT_EQ(mute.status, 2);
  EXPECT_THAT(mute.err, HasSubstr("answers none of the requests"));
  EXPECT_EQ(read("m.yaml"), "");
}

}  // namespace
}  // namespace rxcheck
