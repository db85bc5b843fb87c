#include "harness/run/own_patterns.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/schedule/batches.h"
#include "generators/subjects/adversarial.h"
#include "harness/differences/reading.h"
#include "impls/protocol/protocol.h"
#include "regex/parser/parse.h"
#include "regex/syntax/print.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kFirstSubjects = 12;
constexpr size_t kFewProcesses = 4;
constexpr size_t kRecordedRounds = 12;

struct OwnPattern : UserPattern {
  std::string key = {};              // as in Outcomes::ownPatterns
  const CheckSet* before = nullptr;  // what was not right in the baseline's run, if that had these checks
  size_t checks = 0;
  CheckSet notRight = {};
};

class OwnPatterns {
 public:
  OwnPatterns(Run& run, SavedAsker& asker)
      : run_(run),
        tester_(run.tester),
        profile_(run.tester.profile()),
        asker_(asker),
        report_(asker.report()) {}

  // With a time and no generated cases to spend it on, the rounds go on until it is up.
  void runAll() {
    std::vector<OwnPattern> patterns = read();
    const RunOptions& options = run_.options;
    // A comparison is wanted quickly. But a baseline's checks are always asked again.
    const bool isBrief = options.comparesOwnPatterns && !options.time && options.cases == 0 &&
                         (!options.baseline || options.baseline->outcomes.ownPatterns.empty());
    tryEachOnce(patterns);
    if (isBrief) return;
    for (OwnPattern& own : patterns) findInBaseline(own);
    const size_t rounds = options.time && options.cases == 0 ? SIZE_MAX : kRecordedRounds;
    for (size_t round = 0; round < rounds && !patterns.empty() && !tester_.shouldStop(); ++round) {
      for (size_t i = 0; i < patterns.size() && !tester_.shouldStop(); ++i) runRound(patterns[i], round);
    }
    for (const OwnPattern& own : patterns) {
      if (own.before != nullptr && !report_.outcomes.ownPatterns.contains(own.key) && !run_.wasCutShort())
        report_.inconclusive =
            "the run ended before the baseline's checks of your patterns had been asked again";
    }
  }

 private:
  // It does not depend on the pattern's place, so the other lines of the file may change between runs.
  Rng rngFor(const OwnPattern& own, size_t round) const {
    return Rng(rc::Random(rc::Random::Key{run_.options.seed, hashOf(print(own.pattern)), round, 1}));
  }

  void runRound(OwnPattern& own, size_t round) {
    Rng rng = rngFor(own, round);
    for (const Batch& batch : batchesAround(own.pattern, round, profile_, rng)) {
      const std::vector<std::string> right = asker_.run(batch, own);
      if (round < kRecordedRounds) record(own, batch, right);
    }
    if (round + 1 == kRecordedRounds) report_.outcomes.ownPatterns[own.key] = own.notRight;
    if (run_.laws && round % 4 == 0)
      run_.laws->check(batchesAround(own.pattern, round, run_.laws->profile(), rng));
  }

  void record(OwnPattern& own, const Batch& batch, const std::vector<std::string>& right) {
    std::vector<Case> changed;
    for (const std::string& subject : batch.subjects) {
      const size_t place = own.checks++;
      if (std::ranges::count(right, subject) > 0) continue;
      own.notRight.insert(place);
      if (own.before != nullptr && !own.before->contains(place)) changed.push_back({batch, subject});
    }
    run_.regressions.retry(changed);
  }

  // The requests of its first round stand for all that decides its cases.
  void findInBaseline(OwnPattern& own) const {
    Rng rng = rngFor(own, 0);
    uint64_t hash = run_.options.seed;
    for (const Batch& batch : batchesAround(own.pattern, 0, profile_, rng))
      hash = hashOf(requestLine(batch, profile_), hash);
    own.key = shortId(hash);
    const std::optional<TargetReport>& baseline = run_.options.baseline;
    if (baseline && baseline->outcomes.ownPatterns.contains(own.key))
      own.before = &baseline->outcomes.ownPatterns.at(own.key);
  }

  // A few subjects for each, before any time goes on one of them.
  void tryEachOnce(const std::vector<OwnPattern>& patterns) {
    std::vector<std::pair<Observation, const OwnPattern*>> failing;
    size_t tried = 0;
    for (const OwnPattern& own : patterns) {
      Batch batch{{coreOp(profile_), own.pattern}};
      if (!mayAsk(batch, profile_)) continue;
      if (tester_.shouldStop()) {
        asker_.noteUnreached(own.place);
        asker_.skip(own.place + ": the run ended first");
        continue;
      }
      Rng rng = rngFor(own, SIZE_MAX);
      batch.subjects = fewAdversarialSubjects(batch, profile_, rng, kFirstSubjects);
      if (profile_.processPerSubject) batch.subjects.resize(std::min(batch.subjects.size(), kFewProcesses));
      tester_.steering()->steer(batch);
      if (batch.subjects.empty()) continue;
      ++tried;
      const Observation seen = asker_.ask(batch, own);
      // Shrinking can wait. Learning to steer round a crash or a hang cannot.
      if (seen.verdict.failures.empty() || seen.verdict.failures[0].costly()) {
        asker_.count(seen, own);
      } else {
        failing.emplace_back(seen, &own);
      }
    }
    for (const auto& [seen, own] : failing) asker_.count(seen, *own);
    if (tried > 0) report_.addNote(fmt::format("{} of your patterns could be judged", tried));
  }

  // Those that can be judged or held to a law, shortest first. The report is told which cannot be judged.
  std::vector<OwnPattern> read() {
    const std::vector<ListedPattern>& lines = run_.options.ownPatterns;
    std::vector<OwnPattern> usable;
    std::vector<std::string> skipped;
    for (const ListedPattern& listed : lines) {
      const std::string objection = readInto(usable, listed);
      if (!objection.empty())
        asker_.skip(skipped.emplace_back(fmt::format("{}: {}", listed.place, objection)));
    }
    if (!skipped.empty())
      report_.addNote(
          fmt::format("{} of your patterns could not be judged, as the report lists; the first is {}",
                      skipped.size(), skipped[0]));
    if (!refusals_.empty())
      report_.addNote(fmt::format("as you typed them, the target refuses {} of your patterns: {}",
                                  refusals_.size(), listOfPlaces(refusals_)));
    // An editor may have left it there.
    const auto spaced =
        std::ranges::find_if(lines, [](const ListedPattern& listed) { return listed.text.ends_with(' '); });
    if (spaced != lines.end())
      report_.addNote(fmt::format("{} ends in a space, which is part of its pattern", spaced->place));
    std::ranges::stable_sort(usable, {}, [](const OwnPattern& own) { return own.pattern.unrolledLength(); });
    return usable;
  }

  // Returns why the line cannot be judged, or nothing.
  std::string readInto(std::vector<OwnPattern>& usable, const ListedPattern& listed) try {
    const bool isRefused = noteIfRefused(listed);
    const Regex read = readListed(listed, profile_, run_.options.ownDialect).pattern;
    const Query query{coreOp(profile_), withPlainSigns(profile_.asRead(read), profile_)};
    std::string objection = objectionTo(query, profile_);
    OwnPattern own{{query.pattern, listed.place, {}, true}};
    if (objection.empty() && readsText(profile_) && listed.text != query.text(profile_.dialect)) {
      if (!isRefused) own.typed = typedFor(profile_, listed.text, profile_.dialect, read);
      if (own.typed && own.typed->reading != read)
        own.typed->doubt = "the target may take & and ! for operators";
      if (!own.typed) asker_.noteRespelled(listed.place, query);
    }
    if (mayAsk(query, run_.laws ? run_.laws->profile() : profile_)) usable.push_back(own);
    return objection;
  } catch (const ParseError& error) {
    if (error.isCertain() && !profile_.flavor.name.empty())
      return fmt::format("{} refuses it: {}", profile_.flavor.name, error.summary());
    return fmt::format("rxcheck cannot read it: {}", error.summary());
  }

  // Returns whether the target refuses the line as it was typed.
  bool noteIfRefused(const ListedPattern& listed) {
    if (tester_.target().channel != Channel::Protocol || !readsText(profile_) || tester_.shouldStop() ||
        !canBeSent(listed.text, profile_))
      return false;
    const Answer answer =
        tester_.session().ask({coreOp(profile_), Regex(), listed.text, {""}}, Patience::kFull);
    if (answer.outcome != Answer::Outcome::Refused) return false;
    refusals_.push_back(refusals_.empty() && !answer.message.empty()
                            ? fmt::format("{} ({})", listed.place, answer.message)
                            : listed.place);
    return true;
  }

  Run& run_;
  Tester& tester_;
  const Profile& profile_;
  SavedAsker& asker_;
  TargetReport& report_;
  std::vector<std::string> refusals_;
};

}  // namespace

void runOwnPatterns(Run& run, SavedAsker& asker) { OwnPatterns(run, asker).runAll(); }

}  // namespace rxcheck
