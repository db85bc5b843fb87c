#include <rapidcheck/Random.h>

#include <set>

#include "generators/patterns/nestings.h"
#include "generators/subjects/cheap_subjects.h"
#include "regex/syntax/walk.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

std::string constructOf(const Regex& node) {
  switch (node.kind()) {
    case Kind::Repeat: return node.isLazy() ? "lazy" : node.node().possessive ? "possessive" : "repeat";
    case Kind::Alt: return "or";
    case Kind::Atomic: return "atomic";
    case Kind::Look: return "look";
    default: return "";
  }
}

TEST(Nestings, PutEachConstructDirectlyInsideEachOther) {
  const Profile profile{{.features = kRegexFeatures - kOwnOperators, .dialect = Dialect::Pcre},
                        {.flavor = flavorOf("pcre2")}};
  Rng rng{rc::Random(1)};
  std::set<std::string> pairs;
  for (int made = 0; made < 3000; ++made) {
    for (const Regex& node : subtrees(nestedPattern(profile, rng).value_or(FlaggedPattern()).pattern)) {
      for (Regex child : node.children()) {
        while (child.kind() == Kind::Group) child = child.body();
        pairs.insert(constructOf(child) + " in " + constructOf(node));
      }
    }
  }
  for (const char* outer : {"repeat", "lazy", "possessive", "atomic", "look"}) {
    for (const std::string inner : {"repeat", "lazy", "possessive", "atomic", "look", "or"})
      EXPECT_THAT(pairs, Contains(inner + " in " + outer));
  }
}

TEST(Nestings, GetSubjectsThatOnlyAWrongMatcherTakes) {
  const Profile profile{{.features = kRegexFeatures, .dialect = Dialect::Pcre}, {.flavor = flavorOf("go")}};
  Rng rng{rc::Random(1)};
  const auto subjectsOf = [&](const char* text, const char* flags) {
    return thoroughSubjects({Op::Match, parse(text), {}, Flags(flags)}, profile, rng);
  };
  EXPECT_THAT(subjectsOf("c^d", ""), testing::IsSupersetOf({"cd", "c^d"}));
  EXPECT_THAT(subjectsOf("(a&aa)a*", ""), Contains("aa"));
  EXPECT_THAT(subjectsOf("[à-å]x", "i"), testing::IsSupersetOf({"Àx", "Áx", "Äx", "Åx"}));
}

}  // namespace
}  // namespace rxcheck
