#include <set>

#include "harness/compare/witnesses.h"
#include "harness/config/manifest.h"
#include "harness/config/program.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// Under some flavor, as many rules matter only beside others.
bool witnessesSeparate(const Rule& rule, const std::string& left, const std::string& right) {
  for (const FlavorInfo& info : flavorCatalog()) {
    const std::optional<Flavor> flavor = inDialectOf(rule, *info.versions.back());
    const auto answers = [&](const std::string& value) {
      return answersToWitnesses(withRules(*flavor, fmt::format("{}={}", rule.name, value)), rule);
    };
    if (flavor && answers(left) != answers(right)) return true;
  }
  return false;
}

TEST(Rules, TheWitnessesOfEachShowItsValue) {
  std::set<std::string_view> names;
  for (const Rule& rule : allRules()) {
    EXPECT_TRUE(names.insert(rule.name).second) << rule.name;
    const std::vector<std::string> values = rule.valueNames();
    for (size_t left = 0; left < values.size(); ++left) {
      for (size_t right = 0; right < left; ++right)
        EXPECT_TRUE(witnessesSeparate(rule, values[left], values[right]))
            << rule.name << ": " << values[left] << " and " << values[right];
    }
  }
}

TEST(Flavors, AreChosenByNameAliasAndVersion) {
  EXPECT_EQ(flavorOf("JavaScript").name, "ecma");
  EXPECT_EQ(flavorOf("golang").name, "go");
  EXPECT_EQ(flavorOf("python").since, "3.14");
  EXPECT_EQ(flavorOf("python", "3.12.1").since, "3.11");
  EXPECT_EQ(flavorOf("java-unicode@21", "17").since, "19");
  EXPECT_EQ(flavorOf("go", "go1.19.8").since, "");
  EXPECT_THAT(errorOf([] { flavorOf("pyton"); }), HasSubstr("did you mean python"));
  EXPECT_THAT(errorOf([] { flavorOf("dialects/pcre"); }), HasSubstr("unknown flavor"));
}

TEST(Flavors, AUsersFileChangesRulesByVersion) {
  const Scratch scratch;
  const std::string path = scratch.write(
      "mine.yaml",
      "name: mine\nlike: python\nrules:\n  hex-escape: any-length\nsince:\n  '9': {escape-e: escape}\n");
  EXPECT_EQ(rulesChangedIn(flavorFrom(path, "8"), "8"), "hex-escape=any-length");
  EXPECT_EQ(rulesChangedIn(flavorFrom(path), ""), "escape-e=escape,hex-escape=any-length");
  EXPECT_EQ(rulingOn(flavorFrom(path), Op::Match, {}, R"(\x2ca)", {"\u02ca"}).spans,
            std::vector<Spans>(1, Spans(1)));
}

TEST(Flavors, AMistakeInAFileIsNamedWithItsLine) {
  const Scratch scratch;
  for (const auto& [text, problem] : std::vector<std::pair<std::string, std::string>>{
           {"rules: {}\n", "like"},
           {"like: pyton\n", "a.yaml:1: unknown flavor"},
           {"like: perl\nrules:\n  bare-brac: refused\n",
            "a.yaml:3: unknown rule \"bare-brac\"; did you mean bare-brace"},
           {"like: perl\nrules:\n  lazy: yes\n",
            "a.yaml:3: the rule lazy has no value \"yes\"; choose from none, taken"},
           {"like: perl\nrules:\n  lazy: none\n  lazy: taken\n",
            "a.yaml:4: the rule \"lazy\" is given twice"},
           {"like: perl\nrules: [lazy]\n", "a.yaml:2: rules must be a mapping"},
           {"like: perl\nsince:\n  new: {lazy: none}\n", "a.yaml:3: expected a version"}}) {
    EXPECT_THAT(errorOf([&, &text = text] { flavorFrom(scratch.write("a.yaml", text)); }),
                HasSubstr(problem));
  }
}

TEST(Flavors, AManifestChangesRulesOfAFlavorBesideIt) {
  const Scratch scratch;
  scratch.write("mine.yaml", "like: ecma\nrules: {lazy: none, escape-v: none}\n");
  const RuleSettings given =
      configOf(readManifest(scratch.write(
                   "m.yaml", "exec: a\nflavor: mine.yaml\nrules:\n  escape-v: tab\n  escape-Z: end\n")))
          .rules;
  EXPECT_EQ(rulesChangedIn(given.chosenFlavor(), ""), "lazy=none,escape-Z=end");
  EXPECT_THAT(errorOf([] { RuleSettings{.rules = "lazy=none"}.chosenFlavor(); }),
              HasSubstr("rules need a flavor"));
}

TEST(Flavors, AModeThatFeaturesShowIsChosenAloud) {
  Target target{
      "t", Profile{{.features = {Feature::Search, Feature::Unicode}, .dialect = Dialect::Ecma}}, {}};
  target.profile.setFlavor(withRules(flavorOf("ecma"), "lazy=none"));
  narrow(target, {});
  EXPECT_EQ(target.profile.flavor.name, "ecma-u");
  EXPECT_EQ(rulesChangedIn(target.profile.flavor, ""), "lazy=none");
  EXPECT_THAT(target.note, HasSubstr("ecma-u, a mode of ecma"));
}

}  // namespace
}  // namespace rxcheck
