// Faults in the shortcuts that mature engines take.

#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Shortcuts : public testing::Test, protected Scratch {
 protected:
  static std::string server(const std::string& argument) {
    return shellCommand(poolServer("shortcuts", argument));
  }
};

TEST_F(Shortcuts, CasesThatLookUnlikeButAreCuredAlikeAreOneFinding) {
  shell("rxcheck run --seed 1 --cases 1000 --exec " +
        shellQuoted(server("merged-negated-sets-join-their-lists")));
  const std::vector<Finding> findings = target().findings;
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_THAT(findings[0].similar, Not(IsEmpty()));
  EXPECT_THAT(findings[0].traits.curedBy, Contains("leaf-stars"));
  EXPECT_THAT(findings[0].traits.notCuredBy, Contains("letter-after"));
  EXPECT_EQ(schemaErrors(), "");
}

TEST_F(Shortcuts, TheSameMatcherWithNoFaultPasses) {
  const Result run = shell("rxcheck run --seed 1 --cases 800 --exec " + shellQuoted(server("")));
  EXPECT_EQ(run.status, 0) << run.out;
  EXPECT_THAT(notPassing(target()), IsEmpty());
}

}  // namespace
}  // namespace rxcheck
