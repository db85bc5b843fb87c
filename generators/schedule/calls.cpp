#include "generators/schedule/calls.h"

#include <algorithm>
#include <array>

#include "generators/patterns/places.h"
#include "generators/schedule/batches.h"
#include "generators/subjects/cheap_subjects.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "regex/flavors/rules.h"
#include "regex/query/replacement.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// The references of every flavor, with $ for the sign, N for a group's number and M for its name. A flavor
// gets those that its rules settle.
constexpr auto kReferenceForms =
    std::to_array<std::string_view>({"$N", "$N", "$N", "$N", "${N}", "$g<N>", "$0", "$&", "$`", "$'", "$$",
                                     "\\$", "\\\\", "$M", "${M}", "$<M>", "$+{M}", "$g<M>", "$k<M>"});
// A digit or a letter may be read as part of the reference before it, and the protocol has uses for % and ;.
constexpr auto kTemplateTexts =
    std::to_array<std::string_view>({"x", "x", "<", ">", "-", "0", "1", "_", "$", "\\", "%", ";", "é", "𐐀"});

constexpr size_t kLongestShortPattern = 12;
constexpr size_t kSubjectsOfALongPattern = 8;
constexpr size_t kTriesForAPart = 8;
constexpr size_t kManyGroupsPercent = 10;
constexpr size_t kLongSubjectPercent = 15;
// A larger pattern may take a backtracker too long there.
constexpr size_t kMostNodesForALongSubject = 5;

Regex withMoreGroups(const Regex& plain, const Profile& profile, Rng& rng) {
  Regex pattern = plain;
  const auto isPiece = [](const Regex& node) { return node.kind() != Kind::Setting; };
  // With ten or more, a number has two digits.
  for (int groups = rng.percent(kManyGroupsPercent) ? rng.between(9, 12) : rng.few(); groups > 0; --groups) {
    changeAny(pattern, rng, isPiece, [&](const Regex& node) {
      const bool isNamed = profile.features.has(Feature::Named) && rng.percent(25);
      const Regex made = isNamed ? namedGroup(node, rng.pick({"n", "name"})) : group(node);
      return profile.features.has(Feature::Opt) && rng.percent(15) ? opt(made) : made;
    });
  }
  return profile.fit(pattern).value_or(plain);
}

// One of its letters becomes a character that people split at, which some libraries treat apart.
Regex withSeparator(const Regex& plain, const Profile& profile, Rng& rng) {
  const CodePoint separator = rng.pick(CodePointView(U"  ,.|\n"));
  const CodePoints letters = charactersOf(plain);
  return profile.fit(renamed(plain, [&](CodePoint c) { return c == letters[0] ? separator : c; }))
      .value_or(plain);
}

std::string randomPart(const std::vector<std::string>& names, std::string_view sign, Rng& rng) {
  if (rng.percent(35))
    return rng.percent(85) ? std::string(rng.pick(kTemplateTexts))
                           : encoded(rng.pick({U'\0', kHighBytes[0]}));
  // Mostly the first or the last, and now and then one that the pattern lacks.
  const size_t last = names.size() - 1;
  const size_t group =
      last > 0 && rng.percent(88) ? rng.pick<size_t>({1, last, 1 + rng.below(last)}) : last + 1;
  const std::string name = group < names.size() && !names[group].empty() ? names[group] : "n";
  const std::string form = replaced(rng.pick(kReferenceForms), '$', sign);
  return contains(form, 'N') ? replaced(form, 'N', std::to_string(group)) : replaced(form, 'M', name);
}

void addTemplate(Query& query, const Profile& profile, Rng& rng) {
  const std::vector<std::string> names = groupNamesOf(query.pattern);
  const std::string_view sign = profile.callRules().follows("template-sign: backslash") ? "\\" : "$";
  for (int parts = rng.percent(5) ? 0 : 1 + rng.few(); parts > 0; --parts) {
    for (size_t tries = 0; tries < kTriesForAPart; ++tries) {
      Query longer = query;
      const std::string part = randomPart(names, sign, rng);
      longer.replacement += part + (rng.percent(15) ? "0" : "");
      const bool isBytes = isStray(decoded(part)[0]);
      const bool canBeSent =
          profile.features.hasAll(Query{Op::Replace, {}, {}, query.flags - Flags('i')}.featuresWith(part)) &&
          (isAscii(part) || isBytes == query.flags.has('b'));
      if (!canBeSent || !readTemplate(longer, profile.callRules())) continue;
      query = std::move(longer);
      break;
    }
  }
}

// The result may outgrow a buffer, or the matches a list.
void addLongSubject(Batch& batch, const Profile& profile, Rng& rng) {
  std::string subject;
  const size_t length = rng.nearLimit(profile.maxSubject);
  for (size_t parts = 0; parts < length && lengthOf(subject) < length; ++parts)
    subject += rng.pick(batch.subjects);
  batch.subjects.push_back(encoded(decoded(subject).substr(0, length)));
}

}  // namespace

Batch callBatch(Query query, const Profile& profile, Rng& rng) {
  if (givesTexts(query.op) && query.pattern.nodes() <= kMostNodesForALongSubject && rng.percent(25))
    query.pattern = withSeparator(query.pattern, profile, rng);
  // Engines have paths of their own for a pattern with no group.
  if (givesTexts(query.op) && rng.percent(70)) query.pattern = withMoreGroups(query.pattern, profile, rng);
  if (query.op == Op::Replace) addTemplate(query, profile, rng);
  if (!mayAsk(query, profile)) return {query};
  Batch batch = shortBatch(query, profile, rng);
  if (batch.subjects.empty()) return batch;
  if (query.op == Op::Prefix) {
    addPrefixes(batch);
    if (query.pattern.unrolledLength() > kLongestShortPattern)
      addNewSubjects(batch, subjectsFor(query.under(Op::Match), profile, rng, {kSubjectsOfALongPattern}));
  } else {
    const std::string member = rng.pick(batch.subjects);
    const std::string text(rng.pick(kTemplateTexts));
    // Text that is copied from the subject must not be read as a template.
    batch.subjects.insert(batch.subjects.end(),
                          {member + text + member, text + text, member + member + member});
    if (query.pattern.nodes() <= kMostNodesForALongSubject && rng.percent(kLongSubjectPercent))
      addLongSubject(batch, profile, rng);
  }
  keepAllowedOnce(batch.subjects, batch, profile);
  return batch;
}

}  // namespace rxcheck
