#include "generators/case_source.h"

#include <fmt/core.h>

#include <algorithm>

#include "generators/documents.h"
#include "generators/families.h"
#include "generators/malformed.h"
#include "generators/patterns.h"
#include "generators/subjects.h"
#include "generators/sweep.h"
#include "generators/telling.h"
#include "regex/equivalence.h"
#include "regex/text.h"
#include "regex/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kSmallestFirst = 120;
constexpr size_t kPatternsPerSize = 6;
constexpr size_t kSubjectsBesideMatch = 12;

constexpr size_t kFewSubjects = 4;
constexpr size_t kSweepFrom = 2000;
constexpr size_t kLongestToFind = 70;
constexpr size_t kManyLinesFirst = 60;
constexpr size_t kManyLinesEvery = 2000;

enum class Stream : uint8_t { Pattern, Subjects, CommandLine };

rc::Random randomFor(uint64_t seed, size_t index, Stream stream) {
  return rc::Random(rc::Random::Key{seed, index, static_cast<uint64_t>(stream), 0});
}

Op findOp(const Profile& profile) { return profile.features.has(Feature::Groups) ? Op::Groups : Op::Span; }

// A set or a word boundary can be wrong about any one character.
void addEveryCharacter(Batch& batch, const Profile& profile) {
  const Form form = batch.pattern.form();
  const bool testsChar =
      form == Form::Dot || (form == Form::Bracket && batch.pattern.bracket().items.size() == 1 &&
                            !batch.pattern.features().hasAny({Feature::Set, Feature::Escape}));
  if (batch.op == Op::Match ? !testsChar : form != Form::Boundary && form != Form::NonBoundary) return;
  for (const char c : profile.alphabet) {
    const std::string subject(1, c);
    if (profile.objection(batch.pattern, subject).empty() && std::ranges::count(batch.subjects, subject) == 0)
      batch.subjects.push_back(subject);
  }
}

Batch batchFor(const Query& query, const Profile& profile, Dice& dice, size_t count) {
  const auto isLoop = [](const Regex& node) { return node.max() == kUnbounded || node.kind() == Kind::Not; };
  const bool loops = std::ranges::any_of(subtrees(query.pattern), isLoop);
  const bool goesLong = dice.percent(loops ? 12 : searches(query.op) ? 8 : 1);
  const SubjectPlan plan{count, goesLong ? dice.nearLimit(profile.maxSubject) : 0};
  Batch batch{query, subjectsFor(query, profile, dice, plan)};
  addEveryCharacter(batch, profile);
  if (!profile.processPerSubject) return batch;
  // The empty subject refutes few misreadings, yet more programs get it wrong than any other.
  const bool triesEmpty = std::ranges::count(batch.subjects, "") > 0 && query.pattern.nodes() <= 3;
  if (triesEmpty) std::erase(batch.subjects, "");
  batch.subjects = mostTelling(batch, profile, query.pattern.nodes() == 1 ? kFewSubjects + 2 : kFewSubjects);
  if (triesEmpty) batch.subjects.emplace_back();
  return batch;
}

// Some programs go wrong only after some hundred lines. Here each line is different, and most match.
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
    if (profile.objection(batch.pattern, subject).empty()) batch.subjects.push_back(subject);
  }
  return batch;
}

void addPlainestMembers(Regex language, const Profile& profile, Batch& batch) {
  for (int count = 0; count < 2; ++count) {
    const std::optional<std::string> member = shortestMember(both({language, plus(dot())}), profile.alphabet);
    if (!member) return;
    if (profile.objection(batch.pattern, *member).empty()) batch.subjects.push_back(*member);
    language = both({language, complement(word(*member))});
  }
}

}  // namespace

Features outOfReach(const Profile& profile) {
  const Features untimed = profile.features.has(Feature::Linear) && familiesFor(profile).empty()
                               ? Features{Feature::Linear}
                               : Features{};
  return smallestPatterns(profile).outOfReach | commandLineOutOfReach(profile) | untimed;
}

CaseSource::CaseSource(const Profile& profile, uint64_t seed, bool sweepsEarly)
    : profile_(profile),
      seed_(seed),
      sweepFrom_(sweepsEarly ? 2 * kSmallestFirst : kSweepFrom),
      smallest_(smallestPatterns(profile)),
      damages_(profile.features.has(Feature::Parsing) ? damagesFor(profile) : std::vector<Damage>()),
      random_([gen = randomPatterns(profile)](const rc::Random& random, int size) {
        return gen(random, size).value();
      }) {}

std::optional<Regex> CaseSource::swept(size_t index) const {
  // Its share grows from one turn in six to nearly all, as the other kinds of case have had theirs.
  const bool isItsTurn = index < sweepFrom_ ? index > 2 * kSmallestFirst && index % 6 == 1
                                            : index % (index < 4 * sweepFrom_ ? 9 : 60) != 0;
  if (!isItsTurn) return std::nullopt;
  Dice dice(randomFor(seed_, index, Stream::Pattern));
  return sweepPattern(profile_, dice);
}

std::vector<Batch> CaseSource::sweepBatches(const Regex& regex, size_t index) const {
  Dice dice(randomFor(seed_, index, Stream::Subjects));
  std::vector<Op> ops;
  for (const Op op :
       {Op::Match, Op::Search, Op::Search, findOp(profile_), findOp(profile_), Op::Simplify, Op::Parse}) {
    if (profile_.allowed().has(featureOf(op))) ops.push_back(op);
  }
  Batch batch{{dice.pick(ops), regex}};
  batch.subjects = sweepSubjects(batch, profile_, dice);
  if (profile_.processPerSubject) batch.subjects = mostTelling(batch, profile_, kFewSubjects);
  return {batch};
}

Regex CaseSource::pattern(size_t index) const {
  const std::optional<Regex> regex = swept(index);
  return regex ? *regex : unswept(index);
}

std::string CaseSource::fingerprint() const {
  uint64_t hash = hashOf(fmt::format("{} {} {} {} {} {} {} {} {}", RXCHECK_VERSION, seed_,
                                     join(namesOf(profile_.allowed()), ","), nameOf(profile_.dialect),
                                     nameOf(profile_.spans), profile_.strict, profile_.alphabet,
                                     profile_.maxPattern, profile_.maxSubject));
  // A sample of the cases stands for the code that makes them.
  for (size_t index = 0; index < kSweepFrom; index += 131) {
    for (const Batch& batch : batches(index)) hash = hashOf(batch.text() + join(batch.subjects, "\t"), hash);
  }
  return fmt::format("{:016x}", hash);
}

Regex CaseSource::unswept(size_t index) const {
  const size_t later = index - std::min(index, kSmallestFirst);
  const size_t place = index - later + later / 3;
  if (later % 3 == 0 && place < smallest_.patterns.size()) return smallest_.patterns[place];
  const auto size = static_cast<int>(std::min<size_t>(1 + later / kPatternsPerSize, rc::kNominalSize));
  return random_(randomFor(seed_, index, Stream::Pattern), size);
}

std::vector<Batch> CaseSource::probes(size_t index) const {
  std::vector<Batch> probes;
  if (index >= smallest_.simplestCount) return probes;
  std::vector<Query> queries;
  for (const Op op : {Op::Match, Op::Search, Op::Span, Op::Groups, Op::Parse, Op::Simplify}) {
    queries.push_back({op, pattern(index)});
    if (index == 0) queries.push_back({op, pattern(index), {}, true});
  }
  for (const Query& query : queries) {
    if (!profile_.objection(query).empty()) continue;
    Batch probe{query};
    addPlainestMembers(probe.language(), profile_, probe);
    addPlainestMembers(complement(probe.language()), profile_, probe);
    if (!probe.subjects.empty()) probes.push_back(probe);
  }
  if (index == 0) std::ranges::copy(commandLineProbes(profile_), std::back_inserter(probes));
  return probes;
}

std::vector<Batch> CaseSource::batches(size_t index) const {
  const std::optional<Regex> fromSweep = swept(index);
  const Regex regex = fromSweep ? *fromSweep : unswept(index);
  std::vector<Batch> batches = fromSweep ? sweepBatches(regex, index) : usualBatches(regex, index);
  if (profile_.features.hasAny(kCommandLine)) {
    Dice dice(randomFor(seed_, index, Stream::CommandLine));
    std::ranges::move(commandLineBatches(profile_, index, regex, dice), std::back_inserter(batches));
  }
  std::erase_if(batches, [](const Batch& batch) { return batch.subjects.empty(); });
  return batches;
}

std::vector<Batch> CaseSource::usualBatches(const Regex& regex, size_t index) const {
  const auto declares = [this](Op op) { return profile_.features.has(featureOf(op)); };
  Dice dice(randomFor(seed_, index, Stream::Subjects));
  const size_t count = SubjectPlan().count;

  std::vector<Batch> batches;
  const bool matchesWhole = declares(Op::Match) || declares(Op::Parse) || declares(Op::Simplify);
  const Batch whole = matchesWhole ? batchFor({Op::Match, regex}, profile_, dice, count) : Batch{};
  if (declares(Op::Match)) batches.push_back(whole);
  if (declares(Op::Search)) {
    batches.push_back(
        batchFor({Op::Search, regex}, profile_, dice, declares(Op::Match) ? kSubjectsBesideMatch : count));
  }
  if (const Query find{findOp(profile_), regex}; profile_.objection(find).empty()) {
    Batch& batch = batches.emplace_back(declares(Op::Search) ? Batch{find, batches.back().subjects}
                                                             : batchFor(find, profile_, dice, count));
    // A search's subjects are mostly noise round a member, and groups need the members themselves.
    if (find.op == Op::Groups) {
      for (const std::string& subject : sweepSubjects(find, profile_, dice)) {
        if (std::ranges::count(batch.subjects, subject) == 0) batch.subjects.push_back(subject);
      }
    }
    std::erase_if(batch.subjects, [](const std::string& subject) { return subject.size() > kLongestToFind; });
  }
  if (!batches.empty() && profile_.features.has(Feature::IgnoreCase) && dice.percent(25)) {
    const Query folded{dice.pick(batches).op, regex, {}, true};
    if (profile_.objection(folded).empty())
      batches.push_back(batchFor(folded, profile_, dice, kSubjectsBesideMatch));
  }
  for (const Op op : {Op::Parse, Op::Simplify}) {
    if (!declares(op)) continue;
    Batch& batch = batches.emplace_back(whole);
    batch.op = op;
    // Parse is asked up to three times, and its print is checked by deciding equivalence.
    if (op == Op::Parse && declares(Op::Match))
      batch.subjects.resize(std::min(batch.subjects.size(), kSubjectsBesideMatch));
  }

  const bool bare = index < damages_.size();
  if (bare || (!damages_.empty() && dice.percent(20))) {
    const Query malformed{Op::Parse, bare ? Regex() : regex, bare ? damages_[index] : dice.pick(damages_)};
    if (isMalformed(malformed, profile_)) batches.push_back({malformed, {""}});
  }
  if (index % kManyLinesEvery == kManyLinesFirst && !profile_.processPerSubject && !batches.empty())
    batches.push_back(manyLines(batches[0].op, profile_));
  return batches;
}

}  // namespace rxcheck
