#include "harness/triage/rewrites.h"

#include "generators/schedule/case_source.h"
#include "harness/judge/oracle.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

const Profile kPcre2{{.features = kRegexFeatures - Features{Feature::And, Feature::Not, Feature::WordEdge},
                      .dialect = Dialect::Pcre},
                     {.spans = SpanRule::First, .flavor = flavorOf("pcre2")}};

std::vector<std::string> twinTexts(std::string_view pattern) {
  std::vector<std::string> texts;
  for (const Twin& twin : twinsOf({{Op::Search, parse(pattern, Dialect::Pcre)}, {"a7"}}, {}, kPcre2))
    texts.push_back(twin.text);
  return texts;
}

TEST(Twins, EachLawRewritesThePattern) {
  EXPECT_THAT(twinTexts("[ab]{2,3}"),
              ElementsAre("[ab]{2,3}|6", "([ab]){2,3}", "([a]|[b]){2,3}", "[ab][ab][ab]?"));
  EXPECT_THAT(twinTexts("((?i)a){1}a"), ElementsAre("((?i)a){1}a|6", "((?i)(a)){1}(a)"));
}

TEST(Twins, ACountAbove255IsSplitInTwo) {
  Profile profile = kPcre2;
  profile.asksOpenCases = true;
  const auto lastTwin = [&profile](std::string_view pattern) {
    const std::vector<Twin> twins =
        twinsOf({{Op::Search, parse(pattern, Dialect::Pcre)}, {"a"}}, {}, profile);
    return twins.empty() ? "" : twins.back().text;
  };
  EXPECT_EQ(lastTwin("a{301}"), "a{150}a{151}");
  EXPECT_EQ(lastTwin("a{1,256}?"), "a{0,128}?a{1,128}?");
  EXPECT_EQ(lastTwin("a{300,}"), "a{150}a{150,}");
  EXPECT_EQ(lastTwin("(ab){300}"), "((a)(b)){300}");
}

// The text is read again, since a rewrite may change how far a flag or a number reaches.
TEST(Twins, MeanWhatThePatternDoes) {
  const CaseSource source(kPcre2, 1);
  size_t compared = 0;
  for (size_t number = 0; number < 4000; ++number) {
    for (const Batch& batch : source.batchesForLaws(kPcre2, number)) {
      if (!isMatching(batch.op)) continue;
      const auto answers = [&batch](const Regex& pattern) {
        return expectedAnswers({Op::Search, pattern, {}, batch.flags}, batch.subjects, kPcre2.rules());
      };
      const std::vector<std::optional<bool>> own = answers(batch.pattern);
      for (const Twin& twin : twinsOf(batch, {}, kPcre2)) {
        const std::vector<std::optional<bool>> other = answers(parse(twin.text, Dialect::Pcre));
        for (size_t i = 0; i < own.size(); ++i) {
          if (!own[i] || !other[i]) continue;
          ASSERT_EQ(own[i], other[i]) << batch.text() << " and " << twin.text << " on " << batch.subjects[i];
          ++compared;
        }
      }
    }
  }
  EXPECT_GT(compared, 50'000U);
}

}  // namespace
}  // namespace rxcheck
