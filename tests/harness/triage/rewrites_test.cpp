#include "harness/triage/rewrites.h"

#include "tests/support/support.h"

namespace rxcheck {
namespace {

TEST(Remedies, AreThoseThatChangeTheCaseAndThatTheTargetDeclared) {
  std::vector<std::string> lines;
  for (const Rewrite& rewrite : rewrites()) {
    if (const auto changed =
            remedied({{Op::Match, parse("ab*")}, {"ab"}}, rewrite, Profile{{{Feature::Match}}}))
      lines.push_back(join({std::string(rewrite.name), changed->text(), changed->subjects.at(0)}, " "));
  }
  EXPECT_THAT(
      lines,
      ElementsAre("leaf-groups (a)(b)* ab", "branch ab*|ee* ab", "star-before e*ab* ab", "letters wt* wt",
                  "leaf-branches (a|ee)(b|ee)* ab", "leaf-stars ae*(be*)* ab", "twice ab*eab* abeab",
                  "mirror b*a ba", "padding-both e*ab*e* eeeeeeeeabeeeeeeee", "padding e*ab* eeeeeeeeab",
                  "padding-after ab*e* abeeeeeeee", "letter-before eab* eab", "letter-after ab*e abe"));
}

TEST(Remedies, KeepTheAnswer) {
  size_t made = 0;
  for (const Regex& pattern : somePatterns(200, Dialect::Ere)) {
    for (const Op op : {Op::Match, Op::Search}) {
      for (const Rewrite& rewrite : rewrites()) {
        const auto changed = remedied({{op, pattern}, {"ab"}}, rewrite, Profile{{kRegexFeatures}});
        if (!changed) continue;
        ++made;
        EXPECT_EQ(referenceSays(op, changed->pattern, changed->subjects.at(0)),
                  referenceSays(op, pattern, "ab"))
            << rewrite.name << ' ' << pattern;
      }
    }
  }
  EXPECT_GT(made, 2000U);
}

}  // namespace
}  // namespace rxcheck
