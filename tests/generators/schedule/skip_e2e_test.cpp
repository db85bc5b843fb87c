// RXCHECK_SKIP is read once for each process, so these tests start rxcheck.

#include <set>

#include "generators/schedule/schedule.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

Scratch::Result generatedWithout(std::string_view skipped, const std::string& flags) {
  return Scratch().shell(fmt::format("RXCHECK_SKIP={} rxcheck gen --seed 1 {}", skipped, flags));
}

size_t checksWithout(std::string_view skipped, const std::string& flags) {
  const Scratch scratch;
  EXPECT_EQ(scratch.shell(fmt::format("RXCHECK_SKIP={} rxcheck run --seed 1 {}", skipped, flags)).status, 0);
  return scratch.target().checks;
}

TEST(Skip, EachGroupChangesTheGeneratedCases) {
  const std::string flags = "--features Match,Search,Unicode,Lookahead --cases 200";
  const std::string all = generatedWithout("", flags).out;
  EXPECT_TRUE(generatedWithout("no-such-group", flags).out == all);
  for (const std::string_view group :
       {kTreeSubjectsGroup, kAutomatonSubjectsGroup, kLongSubjectsGroup, kSubjectMutationsGroup,
        kAdversarialSubjectsGroup, kTextFeaturesGroup, kBacktrackingFeaturesGroup, kShortBacktrackingGroup,
        kShortcutsGroup, kRelatedPreviewsGroup, kLineReadingGroup}) {
    const Scratch::Result without = generatedWithout(group, flags);
    EXPECT_EQ(without.status, 0) << group;
    EXPECT_TRUE(without.out != all) << group;
  }
}

// A corpus holds neither of these, so they are counted in a run.
TEST(Skip, MalformedTextAndTheCommandLineCanBeLeftOut) {
  const std::string parser = "derivative --features Match,Parsing --cases 100";
  EXPECT_LT(checksWithout(kMalformedTextGroup, parser), checksWithout("", parser));
  const std::string grep = "--cmd 'grep -E {options} -- {pattern} {file}' --features Search,Count --cases 30";
  EXPECT_LT(checksWithout(kCommandLineGroup, grep), checksWithout("", grep));
}

TEST(Skip, TheSmallestPatternsAreLeftOutFromTheStart) {
  const Scratch scratch;
  const std::string run = " rxcheck run derivative --features Match --seed 1 --cases 100";
  EXPECT_THAT(scratch.shell(run).out, HasSubstr("No findings"));
  EXPECT_GT(scratch.target().coverage.inFull.patternSize, 0U);
  EXPECT_THAT(scratch.shell("RXCHECK_SKIP=smallest" + run).out, HasSubstr("No findings"));
  EXPECT_EQ(scratch.target().coverage.inFull.patternSize, 0U);
}

TEST(Skip, ARunNeedsOneSourceOfPatternsAndOneOfSubjects) {
  for (const char* skipped : {"related,smallest,random,ladder,sweep", "tree-subjects,automaton-subjects"}) {
    const Scratch::Result result = generatedWithout(skipped, "--features Match");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("RXCHECK_SKIP leaves no strategy"));
  }
}

TEST(Skip, ANameMeansOneStrategy) {
  std::set<std::string_view> names;
  for (const Strategy& strategy : allStrategies())
    EXPECT_TRUE(names.insert(strategy.name).second) << strategy.name;
}

}  // namespace
}  // namespace rxcheck
