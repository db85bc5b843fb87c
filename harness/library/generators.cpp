#include "rxcheck/generators.h"

#include <rapidcheck/gen/Transform.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Transform.h>

#include <algorithm>
#include <ostream>

#include "generators/patterns/beyond_regular.h"
#include "generators/patterns/patterns.h"
#include "generators/patterns/real_text.h"
#include "generators/shrink/candidates.h"
#include "generators/shrink/smaller_subjects.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "harness/judge/oracle.h"
#include "harness/library/in_process.h"
#include "harness/tester/steering.h"
#include "regex/screen/screen.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kHandfulOfSubjects = 6;

Profile profileFor(const std::string& features, const std::string& dialect) {
  const Features named = parseFeatures(features);
  // A Pattern's tree can hold ∅ in any dialect. A property on plain ASCII need not look at Pattern::flags.
  const Features unfit = (unspellableIn(parseDialect(dialect)) - Features{Feature::Void}) |
                         (named.hasAny(kRealText) ? Features{} : Features{Feature::IgnoreCase});
  const Features syntax = named & (kPatternFeatures - unfit);
  return Profile{{.features = syntax | Features{Feature::Match}, .dialect = parseDialect(dialect)}};
}

// The cases of the batch that are light, and whose answers are known.
std::vector<Case> usableCases(Batch batch, const Profile& profile) {
  std::vector<Case> cases;
  for (const std::string& subject : batch.subjects) {
    Batch one{{Op::Search, batch.pattern, {}, batch.flags}, {subject}};
    Steering(true).steer(one);
    if (!one.subjects.empty() && mayAsk(batch, subject, profile) &&
        Screen(one, profile).allowsSubject(subject) &&
        expectedAnswers(one, one.subjects, profile.rules())[0] &&
        expectedAnswers(batch, one.subjects, profile.rules())[0])
      cases.push_back({batch, subject});
  }
  return cases;
}

// A smaller pattern seldom fails on the old subject, so it is also tried on some of its own.
rc::Seq<Case> smallerCases(const Case& larger, const std::shared_ptr<const Profile>& profile) {
  const auto casesOf = [profile](const Candidate& candidate) {
    const std::optional<SmallerCase> smaller = candidate.make();
    if (!smaller) return rc::Seq<Case>();
    Rng rng{rc::Random(0)};
    Batch batch{*smaller, subjectsFor(*smaller, *profile, rng, {kHandfulOfSubjects})};
    batch.subjects.push_back(smaller->subject);
    return rc::seq::fromContainer(usableCases(std::move(batch), *profile));
  };
  return rc::seq::concat(
      rc::seq::mapcat(rc::seq::fromContainer(shrinkCandidates(larger, *profile)), casesOf),
      rc::seq::fromContainer(usableCases({larger, smallerSubjects(larger.subject, *profile)}, *profile)));
}

Case randomCase(const Profile& profile, const rc::Gen<Regex>& regexes, rc::Random random, int size) {
  for (;; size /= 2) {
    Query query{Op::Match, regexes(random.split(), size).value()};
    Rng rng(random.split());
    if (profile.features.hasAny(kBeyondRegular))
      query.pattern = addBacktrackingFeatures(query.pattern, profile, rng);
    if (profile.features.hasAny(kRealText)) {
      const FlaggedPattern made = addTextFeatures(query.pattern, profile, rng);
      query = {Op::Match, made.pattern, {}, made.flags};
    }
    Batch batch{query, subjectsFor(query, profile, rng)};
    addVariations(batch, profile, rng, kHandfulOfSubjects);
    const std::vector<Case> cases = usableCases(std::move(batch), profile);
    if (!cases.empty()) return rng.pick(cases);
  }
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Example& example) {
  return out << example.pattern << " on " << inQuotes(example.subject) << ": "
             << verdictText(example.matches);
}

rc::Gen<Pattern> patterns(const std::string& features, const std::string& dialect) {
  const Profile profile = profileFor(features, dialect);
  // Its flags must shrink with it, as a case's do.
  if (profile.features.hasAny(kBeyondTextbook))
    return rc::gen::map(examples(features, dialect), [](const Example& example) { return example.pattern; });
  return [regexes = randomPatterns(profile), dialect = profile.dialect](const rc::Random& random, int size) {
    return rc::shrinkable::map(regexes(random, std::min(size, rc::kNominalSize)),
                               [dialect](const Regex& regex) { return patternOf(regex, dialect); });
  };
}

rc::Gen<Example> examples(const std::string& features, const std::string& dialect) {
  const auto profile = std::make_shared<const Profile>(profileFor(features, dialect));
  const auto answered = [profile](const Case& c) {
    const auto says = [&](Op op) {
      return expectedAnswers({op, c.pattern, {}, c.flags}, {c.subject}, profile->rules())[0] == true;
    };
    Example example{patternOf(c.pattern, profile->dialect), c.subject, says(Op::Match), says(Op::Search)};
    example.pattern.flags = c.flags.text();
    return example;
  };
  return [profile, answered, regexes = randomPatterns(*profile)](const rc::Random& random, int size) {
    return rc::shrinkable::map(
        rc::shrinkable::shrinkRecur(randomCase(*profile, regexes, random, std::min(size, rc::kNominalSize)),
                                    [profile](const Case& larger) { return smallerCases(larger, profile); }),
        answered);
  };
}

}  // namespace rxcheck
