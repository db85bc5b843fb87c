#include "impls/target/rule_settings.h"

#include "harness/config/program.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// From "flavor=perl spans=longest".
RuleSettings settingsFrom(std::string_view text) {
  RuleSettings settings;
  for (const std::string& word : split(text, ' '))
    settings.set(split(word, '=').front(), split(word, '=').back());
  return settings;
}

TEST(Resolve, FollowsThePrecedence) {
  using enum SpanRule;
  struct Row {
    std::string own;
    std::string given;
    std::string flavor;
    std::string dialect;
    SpanRule spans;
  };
  for (const Row& row : std::vector<Row>{{"", "", "", "ere", Longest},
                                         {"dialect=pcre", "", "", "pcre", First},
                                         {"", "dialect=ecma", "", "ecma", Ecma},
                                         // A flavor supplies what its source leaves out.
                                         {"flavor=Perl", "", "perl", "pcre", First},
                                         {"", "flavor=perl", "perl", "pcre", First},
                                         {"dialect=ere flavor=perl", "", "perl", "ere", First},
                                         {"", "flavor=gnu dialect=bre", "gnu", "bre", Longest},
                                         {"spans=longest flavor=re2", "", "re2", "pcre", Longest},
                                         {"", "flavor=re2 spans=longest", "re2", "pcre", Longest},
                                         // The target's own dialect wins.
                                         {"dialect=tree", "dialect=pcre", "", "tree", Longest},
                                         {"dialect=ere", "flavor=perl", "perl", "ere", First},
                                         {"flavor=ecma", "dialect=pcre", "ecma", "ecma", Ecma},
                                         // The flavor and span rule that were given win.
                                         {"flavor=ecma", "flavor=perl", "perl", "ecma", First},
                                         {"spans=longest", "flavor=perl", "perl", "pcre", First},
                                         {"flavor=perl", "spans=longest", "perl", "pcre", Longest},
                                         {"spans=ecma", "spans=first", "", "ere", First},
                                         {"spans=longest", "dialect=pcre", "", "pcre", Longest}}) {
    SCOPED_TRACE("own: " + row.own + ", given: " + row.given);
    Profile profile;
    resolve(profile, settingsFrom(row.own), settingsFrom(row.given));
    EXPECT_EQ(profile.flavor.name, row.flavor);
    EXPECT_EQ(nameOf(profile.dialect), row.dialect);
    EXPECT_EQ(profile.spans, row.spans);
  }
}

TEST(Resolve, KeepsTheTargetsOffsetsAndWayAfterAnEmptyMatch) {
  Profile profile;
  resolve(profile, settingsFrom("offsets=utf16 after-empty=drop"), settingsFrom("flavor=perl"));
  EXPECT_EQ(profile.offsets, Units::Utf16);
  EXPECT_EQ(profile.afterEmpty, AfterEmpty::Drop);
  resolve(profile, {});
  EXPECT_EQ(profile.offsets, Units::Bytes);
  EXPECT_EQ(profile.afterEmpty, std::nullopt);
}

TEST(Resolve, LooksUpAFlavorByTheVersionFromTheSameSource) {
  const RuleSettings old{.flavor = "python", .version = "3.0"};
  ASSERT_NE(flavorOf("python", "3.0").since, flavorOf("python").since);
  Profile profile;
  resolve(profile, old, {.version = "99"});
  EXPECT_EQ(profile.flavor.since, flavorOf("python", "3.0").since);
  resolve(profile, old, {.flavor = "python"});
  EXPECT_EQ(profile.flavor.since, flavorOf("python").since);
}

TEST(Resolve, TakesTheDialectFromTheLaterOfAManifestAndTheFlags) {
  EXPECT_EQ(dialectOf(configOf({{"dialect", "bre"}, {"flavor", "perl"}}).rules), Dialect::Pcre);
  EXPECT_EQ(dialectOf(configOf({{"flavor", "perl"}, {"dialect", "bre"}}).rules), Dialect::Bre);
}

TEST(Resolve, TakesAGrepLikeProgramsSpanRuleFromItsFlavorAndNotItsDialect) {
  const auto ruleWith = [](const Setting& setting) {
    return programTarget(configOf({{"cmd", "grep {pattern}"}, setting}), scratchWorkDirs()).profile.spans;
  };
  EXPECT_EQ(ruleWith({"dialect", "pcre"}), SpanRule::Longest);
  EXPECT_EQ(ruleWith({"flavor", "perl"}), SpanRule::First);
}

}  // namespace
}  // namespace rxcheck
