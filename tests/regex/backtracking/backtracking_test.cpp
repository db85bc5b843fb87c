// The features beyond regular: their meaning in each flavor, and the agreement of all who can answer.

#include "generators/schedule/case_source.h"
#include "generators/shrink/candidates.h"
#include "harness/judge/oracle.h"
#include "impls/matchers/matchers.h"
#include "regex/automata/equivalence.h"
#include "regex/screen/screen.h"
#include "regex/syntax/references.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

Regex perls(std::string_view text) { return parse(text, Dialect::Pcre); }

// What both oracles find, or what each does if they differ.
std::string foundBy(std::string_view flavor, std::string_view pattern, std::string_view subject) {
  const Flavor& rules = flavorOf(flavor);
  std::set<std::string> answers;
  for (const Matcher& matcher : {referenceMatcher(), continuationMatcher()})
    answers.insert(
        spansText(matcher.finderFor({Op::Groups, perls(pattern)}, rules.spans, rules)(decoded(subject), {})));
  return join({answers.begin(), answers.end()}, " or ");
}

TEST(Backtracking, EachFeatureMeansWhatPcre2SaysItDoes) {
  for (const auto& [pattern, subject, spans] :
       std::vector<std::array<std::string, 3>>{{"a(?=(b))", "acab", "(2,3)(3,4)"},
                                               {"(?!(a)b)a", "abac", "(2,3)(?,?)"},
                                               {"(?<=^a|bb)c", "aacbbc", "(5,6)"},
                                               {"(?<!a)b", "abb", "(2,3)"},
                                               {R"((a+)b\1)", "aaba", "(1,4)(1,2)"},
                                               {R"((?i)(é)\1)", "éÉ", "(0,2)(0,1)"},
                                               {R"((a|b\1)+)", "aba", "(0,3)(1,3)"},
                                               {"(?>a|ab)c", "abc", "no match"},
                                               {R"((?>(a))?\1)", "a", "no match"},
                                               {"(?:ab?c)*+a", "aca", "(0,3)"},
                                               {"(?:a|ab){2}+", "aba", "(0,3)"},
                                               {"(a)?(?(1)b|c)", "ac", "(1,2)(?,?)"},
                                               {"(a(?1)?b)", "aaabb", "(1,5)(1,5)"},
                                               {"^(a*)(?1)(b)(?2)$", "abb", "(0,3)(0,1)(1,2)"},
                                               {"a(?R)*a", "aaaaa", "(0,4)"}})
    EXPECT_EQ(foundBy("pcre2", pattern, subject), spans) << pattern;
}

TEST(Backtracking, TheFlavorsRowDecidesWhereEnginesDiffer) {
  EXPECT_EQ(foundBy("ecma", R"((a)?b\1)", "b"), "(0,1)(?,?)");
  EXPECT_EQ(foundBy("perl", R"((a)?b\1)", "b"), "no match");
  EXPECT_EQ(foundBy("ecma", R"(^((a)|b)+\2$)", "aba"), "no match");
  EXPECT_EQ(foundBy("posix", R"(^((a)|b)+\2$)", "aba"), "no match");
  EXPECT_EQ(foundBy("java", R"(^((a)|b)+\2$)", "aba"), "(0,3)(1,2)(0,1)");
  EXPECT_EQ(foundBy("ecma", "(?<=(.){2})c", "abc"), "(2,3)(0,1)");
  EXPECT_EQ(foundBy("python", "(?<=(.){2})c", "abc"), "(2,3)(1,2)");
  EXPECT_EQ(foundBy("ecma", "(?:(?=(a)))?a", "a"), "(0,1)(?,?)");
  EXPECT_EQ(foundBy("pcre2", "(|a){0,2}b(?!a)", "ab"), "(0,2)(0,1)");
  EXPECT_EQ(foundBy("perl", "(|a){0,2}b(?!a)", "ab"), "(0,2)(1,1)");
  EXPECT_EQ(foundBy("posix", R"((a|ab)\1?)", "abab"), "(0,4)(0,2)");
}

TEST(Backtracking, RunningOutIsNoAnswer) {
  EXPECT_EQ(expectedAnswers({Op::Match, perls("(?R)a")}, {"a"}, {})[0], std::nullopt);
  EXPECT_THROW(
      continuationMatcher().predicateFor({Op::Match, perls(R"((a*)*\1b)")}, {})(std::string(40, 'a')),
      OverBudget);
}

TEST(Backtracking, BothOraclesAndTheAutomatonAgreeOnGeneratedCasesOfBothAnswers) {
  using enum Feature;
  for (const char* flavor : {"pcre2", "perl", "ecma", "posix"}) {
    Profile profile{{.features = kBeyondRegular | Features{Search, Groups, Match, Any, Many, Opt, Rep, Lazy,
                                                           Empty, InnerAnchor, Boundary, IgnoreCase},
                     .isBuiltIn = true}};
    profile.setFlavor(flavorOf(flavor));
    const CaseSource source(profile, 1);
    std::map<Feature, std::array<size_t, 2>> answers;
    for (size_t index = 9001; index < 9900; ++index) {
      for (const Batch& batch : source.batches(index)) {
        for (const std::string& subject :
             batch.features().hasAny(kBeyondRegular) ? batch.subjects : std::vector<std::string>()) {
          // Each throws if another matcher does not agree.
          const std::optional<bool> matches = confirmedAnswer({batch, subject}, profile.rules());
          if (matches && finds(batch.op) && subject.size() <= 4 && batch.pattern.nodes() <= 12)
            confirmSpans({batch, subject}, profile);
          for (const Feature feature : (batch.features() & kBeyondRegular).list())
            answers[feature][matches == true ? 1 : 0] += 1;
        }
      }
    }
    for (const Feature feature : kBeyondRegular.list())
      EXPECT_GT(std::ranges::min(answers[feature]),
                std::max<size_t>(50, std::ranges::max(answers[feature]) / 5))
          << nameOf(feature);
  }
}

TEST(Backtracking, LookaroundIsDecidedByTheAutomaton) {
  const auto difference = [](const char* left, const char* right) {
    return shortestDifference(perls(left), perls(right)).value_or("none");
  };
  EXPECT_EQ(difference("((?!ab)[ab])*", "b*a*"), "none");
  EXPECT_EQ(difference("(?=.*a)(?=.*b).{2}", "ab|ba"), "none");
  EXPECT_EQ(difference("([ab](?<!aa))*", "a?(ba?)*"), "none");
  EXPECT_EQ(difference(".(?<=(?=ab).).*", "ab.*"), "none");
  EXPECT_EQ(difference("a{1,2}+a", "aaa"), "none");
  EXPECT_EQ(difference("(a(?=a|b))*b?", "a*b?"), "a");
}

TEST(Backtracking, AReferenceFollowsItsGroupThroughShrinking) {
  const Profile profile{{.features = kRegexFeatures, .dialect = Dialect::Pcre}};
  std::set<std::string> smaller;
  for (const Candidate& candidate : shrinkCandidates({{Op::Match, perls(R"((a|c)(b*)\2)")}, "ab"}, profile)) {
    const std::optional<SmallerCase> made = candidate.make();
    if (!made) continue;
    EXPECT_EQ(perls(*smaller.insert(made->text(Dialect::Pcre)).first), made->pattern);
  }
  EXPECT_THAT(smaller, testing::IsSupersetOf({R"((b*)\1)", R"(a(b*)\1)", "(a|c)(b*)b*"}));
  EXPECT_FALSE(renumbered(reference(Kind::Backref, 1)));
}

TEST(Backtracking, ASubjectIsOpenOnlyWhereItsSearchMeetsADifference) {
  const auto isAsked = [](const char* flavor, Dialect dialect, const char* pattern, const char* subject) {
    Profile profile{{.features = kRegexFeatures, .dialect = dialect}};
    if (*flavor != 0) profile.setFlavor(flavorOf(flavor));
    const Query query{Op::Match, perls(pattern)};
    return mayAsk(query, subject, profile);
  };
  using enum Dialect;
  EXPECT_TRUE(isAsked("", Ere, R"((a)?b\1)", "aba"));
  EXPECT_FALSE(isAsked("", Ere, R"((a)?b\1)", "b"));
  EXPECT_TRUE(isAsked("", Pcre, R"((a)?b\1)", "b"));
  EXPECT_TRUE(isAsked("", Pcre, R"((a*)\1*)", ""));
  EXPECT_FALSE(isAsked("java", Pcre, R"((a*)*\1)", "a"));
  EXPECT_TRUE(isAsked("pcre2", Pcre, R"((a*)*\1)", "a"));
  EXPECT_TRUE(isAsked("ecma", Ecma, R"((a*)*\1)", "a"));
  EXPECT_FALSE(isAsked("perl", Pcre, R"((a(b)?)+\2)", "abab"));
  EXPECT_TRUE(isAsked("python", Pcre, R"((a(b)?)+\2)", "abab"));
  EXPECT_FALSE(isAsked("python", Pcre, R"(\1?(a))", "a"));
  EXPECT_FALSE(isAsked("gnu", Ere, R"((a)|\1)", "a"));
  EXPECT_FALSE(isAsked("pcre2", Pcre, "(a?(?1)|b)", "b"));
  EXPECT_FALSE(isAsked("pcre2", Pcre, R"((a)\g{1}0)", "aa0"));
  EXPECT_FALSE(isAsked("posix", Bre, "a|b", "a"));
  EXPECT_TRUE(isAsked("gnu", Bre, "(^a|b$)", "a"));
  EXPECT_FALSE(isAsked("gnu", Bre, "a^b", "a"));
}

TEST(Backtracking, NoOpenCaseIsGenerated) {
  using enum Feature;
  for (const Dialect dialect : {Dialect::Ere, Dialect::Bre, Dialect::Pcre}) {
    const Features operations = kSpans | kManyMatches | Features{Match, Search, Parsing};
    const Profile profile{{.features = (kBeyondRegular | operations | Features{Opt, Empty, IgnoreCase}) -
                                       unspellableIn(dialect),
                           .dialect = dialect}};
    const CaseSource source(profile, 1);
    for (size_t index = 0; index < 300; ++index) {
      for (const Batch& batch : source.batches(index)) {
        for (const std::string& subject :
             batch.features().hasAny(kBeyondRegular) ? batch.subjects : std::vector<std::string>())
          ASSERT_EQ(objectionTo(batch, profile) + Screen(batch, profile).objectionToSubject(subject), "")
              << nameOf(batch.op) << ' ' << batch.text() << ' ' << subject;
      }
    }
  }
}

TEST(Backtracking, BasicSyntaxIsReadAndWritten) {
  for (const auto& [basic, extended] :
       std::vector<std::pair<std::string, std::string>>{{R"(\(a\|b\)\{2,3\}\1\+c\?)", R"((a|b){2,3}\1+c?)"},
                                                        {"(a|b){+?}", R"(\(a\|b\)\{\+\?\})"},
                                                        {R"(^\(^a$\)$)", "^(^a$)$"}}) {
    EXPECT_EQ(print(parse(basic, Dialect::Bre)), extended);
    EXPECT_EQ(print(parse(extended), Dialect::Bre), basic);
  }
  EXPECT_EQ(print(parse(R"(^*a^$b\(*\))", Dialect::Bre)), R"(^\*a\^\$b(\*))");
  EXPECT_THAT(errorOf([] { parse(R"(a\))", Dialect::Bre); }), HasSubstr("unmatched"));
}

}  // namespace
}  // namespace rxcheck
