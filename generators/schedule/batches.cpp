#include "generators/schedule/batches.h"

#include <algorithm>
#include <array>

#include "generators/random/strategies.h"
#include "generators/shrink/simpler_nodes.h"
#include "generators/subjects/adversarial.h"
#include "generators/subjects/cheap_subjects.h"
#include "generators/subjects/distinguishing.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kSubjectsBesideMatch = 12;
constexpr size_t kFewSubjects = 4;
constexpr size_t kVariations = 10;
constexpr size_t kLargePattern = 40;
constexpr size_t kTinyTree = 3;

// The percentage of patterns that get each addition.
constexpr size_t kMutatePlainPercent = 40;
constexpr size_t kLongForLoopPercent = 12;
constexpr size_t kLongForSearchPercent = 8;
constexpr size_t kLongOtherwisePercent = 1;
constexpr size_t kIgnoringCasePercent = 25;
constexpr size_t kFindAllPercent = 50;
constexpr size_t kOffsetPercent = 25;

void addMutations(Batch& batch, const Profile& profile, Rng& rng) {
  if (!isSkipped(kSubjectMutationsGroup)) addVariations(batch, profile, rng, kVariations);
}

// Plain patterns must be tried on real text too. Only some are, so that one fault with such text does not
// break every request.
void maybeAddMutations(Batch& batch, const Profile& profile, Rng& rng) {
  if (profile.features.hasAny(kRealText) &&
      (batch.features().hasAny(kRealText) || rng.percent(kMutatePlainPercent)))
    addMutations(batch, profile, rng);
}

Batch batchFor(const Query& query, const Profile& profile, Rng& rng, size_t count, size_t longLength = 0) {
  const bool loops = query.pattern.longest() == kUnbounded;
  const size_t longPercent = loops                ? kLongForLoopPercent
                             : searches(query.op) ? kLongForSearchPercent
                                                  : kLongOtherwisePercent;
  const bool addsLong = rng.percent(longPercent) && !isSkipped(kLongSubjectsGroup);
  const SubjectPlan plan{count, longLength > 0 ? longLength
                                : addsLong     ? rng.nearLimit(profile.maxSubject)
                                               : 0};
  Batch batch{query, subjectsFor(query, profile, rng, plan)};
  maybeAddMutations(batch, profile, rng);
  if (longLength > 0 && searches(query.op))
    addNewSubjects(batch, longAdversarialSubjects(query, profile, rng, longLength));
  if (!profile.processPerSubject) return batch;
  // The empty subject refutes few misreadings, yet more programs get it wrong than any other.
  const bool triesEmpty = std::ranges::count(batch.subjects, "") > 0 && query.pattern.nodes() <= 3;
  if (triesEmpty) std::erase(batch.subjects, "");
  batch.subjects =
      mostDistinguishing(batch, profile, query.pattern.nodes() == 1 ? kFewSubjects + 2 : kFewSubjects);
  if (triesEmpty) batch.subjects.emplace_back();
  return batch;
}

// The automaton of a search is far larger than that of a whole match. If the whole match is also asked,
// adversarial subjects are enough for the search, provided that walking the tree finds members.
Batch searchBesideMatch(const Query& query, const Profile& profile, Rng& rng, size_t count,
                        size_t longLength) {
  if (query.pattern.nodes() <= kTinyTree || longLength > 0 || profile.processPerSubject ||
      query.pattern.features().hasAny(kBeyondRegular | Features{Feature::And, Feature::Not}))
    return batchFor(query, profile, rng, count, longLength);
  Batch batch{query, fewAdversarialSubjects(query, profile, rng, count)};
  maybeAddMutations(batch, profile, rng);
  return batch;
}

std::optional<Query> withAnyOp(const Regex& pattern, Flags flags, const Profile& profile, Rng& rng) {
  std::array ops = {Op::Match,   Op::Search, Op::Search,   findOp(profile), findOp(profile),
                    Op::FindAll, Op::Offset, Op::Simplify, Op::Parse};
  rng.shuffle(ops);
  for (const Op op : ops) {
    const bool mayBeOpen = findsMany(op) || !flags.empty() || !hasSpans(pattern) ||
                           pattern.features().hasAny(kBeyondRegular) ||
                           (op == Op::Parse && profile.isBuiltIn);
    const Query query{op, pattern, {}, flags};
    if (profile.allowed().has(featureOf(op)) && (!mayBeOpen || mayAsk(query, profile))) return query;
  }
  return std::nullopt;
}

Batch trimmedForSlowTarget(Batch batch, const Profile& profile) {
  if (profile.processPerSubject) batch.subjects = mostDistinguishing(batch, profile, kFewSubjects);
  return batch;
}

// The batch with its mutated subjects, and after a whole match the same pattern to simplify.
std::vector<Batch> alsoSimplified(Batch batch, const Profile& profile, Rng& rng) {
  if (batch.features().hasAny(kRealText - kManyMatches)) addMutations(batch, profile, rng);
  std::vector<Batch> batches;
  batches.push_back(trimmedForSlowTarget(std::move(batch), profile));
  if (const Query simplify = batches[0].under(Op::Simplify);
      batches[0].op == Op::Match && profile.features.has(Feature::Simplify) && mayAsk(simplify, profile)) {
    // Few subjects are needed, because the simplified pattern is checked for equivalence if it can be read.
    std::vector<std::string> few = batches[0].subjects;
    few.resize(std::min(few.size(), kSubjectsBesideMatch));
    batches.push_back({simplify, std::move(few)});
  }
  return batches;
}

// Returns the pattern with one node made simpler, optional or repeated, or that node alone. The result may
// not fit the profile.
Regex variationOf(const Regex& pattern, const Profile& profile, Rng& rng) {
  const std::vector<Regex> nodes = subtrees(pattern);
  const size_t index = rng.below(nodes.size());
  const Regex& node = nodes[index];
  if (rng.percent(20)) return node;
  std::vector<Regex> changes = simplerNodes(node, profile, "");
  if (node.kind() != Kind::Setting)
    changes.insert(changes.end(), {opt(node), star(node), alt({node, rng.pick(nodes)})});
  return changes.empty() ? pattern : replaceAt(pattern, index, rng.pick(changes));
}

}  // namespace

void addNewSubjects(Batch& batch, std::vector<std::string> subjects) {
  for (std::string& subject : subjects) {
    if (std::ranges::count(batch.subjects, subject) == 0) batch.subjects.push_back(std::move(subject));
  }
}

Batch shortBatch(const Query& query, const Profile& profile, Rng& rng) {
  Batch batch{query, sweepSubjects(query, profile, rng)};
  // Two matches in one subject, touching or not.
  for (size_t pairs = (findsMany(query.op) || givesTexts(query.op)) && !batch.subjects.empty() ? kFewSubjects
                                                                                               : 0;
       pairs > 0; --pairs) {
    std::string pair = rng.pick(batch.subjects);
    pair += rng.pick(batch.subjects);
    if (std::ranges::count(batch.subjects, pair) == 0 && Screen(query, profile).allowsSubject(pair))
      batch.subjects.push_back(pair);
  }
  maybeAddMutations(batch, profile, rng);
  return batch;
}

std::vector<Batch> usualBatches(const SizedPattern& sized, Flags flags, const Profile& profile, Rng& rng) {
  const Regex& regex = sized.pattern;
  const auto declares = [&profile](Op op) { return profile.features.has(featureOf(op)); };
  // Large patterns take most of a target's time, so each operation after the first gets few subjects.
  const bool isLarge = regex.unrolledLength() > kLargePattern;
  const size_t count = SubjectPlan().count / (isLarge ? 2 : 1);
  const size_t beside = isLarge ? kFewSubjects : kSubjectsBesideMatch;

  std::vector<Batch> batches;
  const bool matchesWhole = declares(Op::Match) || declares(Op::Parse) || declares(Op::Simplify);
  const Batch whole = matchesWhole
                          ? batchFor({Op::Match, regex, {}, flags}, profile, rng, count, sized.subjectLength)
                          : Batch{};
  // Engines differ on what (?R) means in a whole match.
  const bool mayBeWhole =
      !regex.features().has(Feature::Recursion) || mayAsk(Query{Op::Match, regex}, profile);
  batches.reserve(8);
  if (declares(Op::Match) && mayBeWhole) batches.push_back(whole);
  if (declares(Op::Search)) {
    const Query search{Op::Search, regex, {}, flags};
    batches.push_back(declares(Op::Match)
                          ? searchBesideMatch(search, profile, rng, beside, sized.subjectLength)
                          : batchFor(search, profile, rng, count, sized.subjectLength));
  }
  if (const Query find{findOp(profile), regex, {}, flags}; mayAsk(find, profile)) {
    Batch& batch =
        batches.emplace_back(declares(Op::Search) ? Batch{find, batches.back().subjects}
                                                  : batchFor(find, profile, rng, count, sized.subjectLength));
    // Finding the longest match takes more steps than finding any match, so fewer subjects are allowed.
    std::erase_if(batch.subjects, [&](const std::string& subject) {
      return regex.features().hasAny(kBeyondRegular) && !Screen(find, profile).allowsSubject(subject);
    });
    // A search's subjects are mostly a member with other letters around it. Groups also need bare members.
    if (find.op == Op::Groups && regex.features().has(Feature::Parens))
      addNewSubjects(batch, sweepSubjects(find, profile, rng));
  }
  if (!batches.empty() && profile.features.has(Feature::IgnoreCase) && !flags.has('i') &&
      rng.percent(kIgnoringCasePercent)) {
    const Query ignoringCase{rng.pick(batches).op, regex, {}, flags | Flags('i')};
    if (mayAsk(ignoringCase, profile))
      batches.push_back(searches(ignoringCase.op) ? searchBesideMatch(ignoringCase, profile, rng, beside, 0)
                                                  : batchFor(ignoringCase, profile, rng, beside));
  }
  for (const auto& [op, percent] : {std::pair(Op::FindAll, kFindAllPercent), {Op::Offset, kOffsetPercent}}) {
    const Query many{op, regex, {}, flags};
    if (declares(op) && !isLarge && (batches.empty() || rng.percent(percent)) && mayAsk(many, profile))
      batches.push_back(shortBatch(many, profile, rng));
  }
  for (const Op op : {Op::Parse, Op::Simplify}) {
    if (!declares(op) || !flags.empty() || !mayBeWhole ||
        (profile.isBuiltIn && !mayAsk(Query{op, regex}, profile)))
      continue;
    Batch& batch = batches.emplace_back(whole);
    batch.op = op;
    // Few subjects are needed: Parse is asked up to three times, and its output is checked for equivalence.
    if ((op == Op::Parse || isLarge) && declares(Op::Match))
      batch.subjects.resize(std::min(batch.subjects.size(), op == Op::Parse ? beside : beside + 2));
  }

  return batches;
}

Batch sweepBatch(const Regex& pattern, Flags flags, const Profile& profile, Rng& rng) {
  const std::optional<Query> query = withAnyOp(pattern, flags, profile, rng);
  return query ? trimmedForSlowTarget(shortBatch(*query, profile, rng), profile) : Batch();
}

std::vector<Batch> nestingBatches(const Regex& pattern, Flags flags, const Profile& profile, Rng& rng) {
  // A search for most patterns with & or ! succeeds on every subject, or on none.
  const Query whole{Op::Match, pattern, {}, flags};
  const bool isWhole = !hasSpans(pattern) && mayAsk(whole, profile);
  const std::optional<Query> query = isWhole ? whole : withAnyOp(pattern, flags, profile, rng);
  return query ? alsoSimplified({*query, thoroughSubjects(*query, profile, rng)}, profile, rng)
               : std::vector<Batch>();
}

std::vector<Batch> shortcutBatches(const Query& aimed, const Profile& profile, Rng& rng) {
  const std::optional<Query> query = aimed.op == Op::Match && mayAsk(aimed, profile)
                                         ? aimed
                                         : withAnyOp(aimed.pattern, aimed.flags, profile, rng);
  return query ? alsoSimplified({*query, adversarialSubjects(*query, profile, rng)}, profile, rng)
               : std::vector<Batch>();
}

std::vector<Batch> batchesAround(const Regex& pattern, size_t round, const Profile& profile, Rng& rng) {
  const Regex chosen =
      round % 4 == 0 ? pattern : profile.fit(variationOf(pattern, profile, rng)).value_or(pattern);
  std::vector<Batch> batches = usualBatches({chosen}, {}, profile, rng);
  std::erase_if(batches,
                [&profile](const Batch& batch) { return batch.subjects.empty() || !mayAsk(batch, profile); });
  return batches;
}

Batch wrappedLines(const Profile& profile) {
  const char letter = profile.letters()[0];
  Batch batch{{Op::Match, literal(letter)}};
  for (const char sign : profile.features.has(Feature::Match) ? profile.alphabet : "") {
    const size_t opens = std::string_view("([{<").find(sign);
    const std::string subject = {sign, letter, opens == std::string::npos ? sign : ")]}>"[opens]};
    if (!isLetter(sign) && Screen(batch, profile).allowsSubject(subject)) batch.subjects.push_back(subject);
  }
  return batch;
}

Batch manyLines(Op op, const Profile& profile) {
  constexpr size_t kLines = 1100;
  const std::string letters = profile.letters().substr(0, 3);
  const Regex first = literal(letters[0]);
  std::vector<Regex> rest;
  for (const char c : letters) rest.push_back(literal(c));
  const std::optional<Regex> pattern = profile.fit(searches(op) ? first : seq({first, star(alt(rest))}));
  Batch batch{{op, pattern.value_or(first)}};
  for (size_t line = 0; line < kLines && letters.size() > 1; ++line) {
    std::string subject(1, letters[line % 4 == 3 ? 1 : 0]);
    for (size_t digits = line; digits > 0; digits /= letters.size())
      subject += letters[digits % letters.size()];
    if (Screen(batch, profile).allowsSubject(subject)) batch.subjects.push_back(subject);
  }
  return batch;
}

}  // namespace rxcheck
