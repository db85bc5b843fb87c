#include "harness/run/saved_cases.h"

#include <fmt/format.h>

#include "generators/listed/malformed.h"
#include "generators/schedule/batches.h"
#include "generators/subjects/adversarial.h"
#include "harness/compare/as_typed.h"
#include "harness/compare/differences.h"
#include "harness/judge/oracle.h"
#include "impls/process/interrupt.h"
#include "impls/protocol/protocol.h"
#include "regex/parser/parse.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kLongestList = 600;
constexpr size_t kFirstSubjects = 12;
constexpr size_t kFewProcesses = 4;
constexpr size_t kRoundsOnOwnPatterns = 12;

// A pattern that a user gave.
struct Pattern {
  Regex pattern;
  std::string place;
  std::optional<TypedText> typed = {};  // if the target gets it so, and that is not rxcheck's spelling
  bool mayBeRefused = false;            // as typed
  size_t number = 0;                    // among the lines that can be used
};

// One text is one finding, whatever its subjects.
std::string idOfTyped(const std::string& text, Flags flags) {
  return fmt::format("{:010x}", hashOf(text, hashOf("typed/" + flags.text())) & 0xffffffffff);
}

bool isSentAsTyped(const Batch& batch, const Pattern& source) {
  return source.typed && batch.pattern == source.pattern;
}

std::vector<std::string> subjectsIn(const CorpusEntry& entry) {
  std::vector<std::string> subjects = entry.matching;
  subjects.insert(subjects.end(), entry.notMatching.begin(), entry.notMatching.end());
  return subjects;
}

// The target's flavor may read the text otherwise than the corpus does. That will do if the answers are the
// same.
std::optional<TypedText> typedIn(const CorpusEntry& entry, const Profile& profile) {
  std::optional<TypedText> typed = typedFor(profile, entry.text, entry.dialect, entry.query.pattern);
  if (!typed || !typed->reading) return std::nullopt;
  if (typed->reading == entry.query.pattern) return typed;
  Query read = entry.query;
  read.pattern = *typed->reading;
  const std::vector<std::string> subjects = subjectsIn(entry);
  const bool hasSameAnswers = expectedAnswers(read, subjects, profile.rules()) ==
                              expectedAnswers(entry.query, subjects, profile.rules());
  return hasSameAnswers ? typed : std::nullopt;
}

class SavedRun {
 public:
  explicit SavedRun(Run& run) : run_(run), tester_(run.tester), profile_(run.tester.profile()) {}

  SavedResults runAll() && {
    tester_.guard([this] {
      for (const CorpusEntry& entry : run_.options.corpus) runEntry(entry);
      runOwnPatterns();
      for (size_t i = 0; run_.options.baseline && i < run_.options.baseline->findings.size(); ++i)
        replay(run_.options.baseline->findings[i]);
    });
    addNotes();
    return {std::move(report_), std::move(passedIds_)};
  }

 private:
  void runEntry(const CorpusEntry& entry) {
    Batch batch{asTheTargetReadsIt(asFarAsDeclared(entry.query, profile_), profile_)};
    const bool isOwnSpelling = !batch.malformation.empty() || entry.text == batch.text(profile_.dialect);
    Pattern source{{}, entry.place, isOwnSpelling ? std::nullopt : typedIn(entry, profile_)};
    if (source.typed)
      batch.pattern = withPlainSigns(profile_.asRead(source.typed->reading.value_or(Regex())), profile_);
    source.pattern = batch.pattern;
    // A wrong answer is then against the word of the corpus, which no flavor contradicts.
    if (source.typed && source.typed->lacksOnlyAFlavor && textDialect(entry.dialect) == profile_.dialect) {
      source.mayBeRefused = true;
      source.typed->doubt = "";
    }

    std::string objection = objectionTo(batch, profile_);
    if (objection.empty() && !batch.malformation.empty() && !isMalformed(batch, profile_))
      objection = "it is not malformed in this dialect";
    for (const std::string& subject : subjectsIn(entry)) {
      const std::string reason =
          objection.empty() ? Screen(batch, profile_).objectionToSubject(subject) : objection;
      reason.empty() ? batch.subjects.push_back(subject) : skip(reason, 1);
    }
    if (batch.subjects.empty()) return;
    if (tester_.shouldStop()) {
      unreached_.push_back(entry.place);
      return skip("the run ended first", batch.subjects.size());
    }
    if (!isOwnSpelling && !source.typed && readsText(profile_))
      respellings_.add(entry.place, batch.text(profile_.dialect));
    runAndRecord(batch, source);
  }

  // A corpus may be edited between runs, so the record of what was right goes by the case and not by its
  // place.
  void runAndRecord(const Batch& batch, const Pattern& source) {
    const auto keyOf = [&](const std::string& subject) {
      return fmt::format("{:08x}", hashOf(requestLine({batch, {subject}}, profile_)) & 0xffffffff);
    };
    const auto wasRight = [&](const std::string& subject) {
      return run_.options.baseline && run_.options.baseline->outcomes.savedCases.contains(keyOf(subject));
    };
    const std::vector<std::string> right = runBatch(batch, source);
    std::vector<Case> changed;
    for (const std::string& subject : batch.subjects) {
      if (std::ranges::count(right, subject) > 0) {
        report_.outcomes.savedCases.insert(keyOf(subject));
      } else if (wasRight(subject)) {
        changed.push_back({batch, subject});
      }
    }
    run_.regressions.retry(changed);
  }

  // With a time and no generated cases to spend it on, the rounds go on until it is up.
  void runOwnPatterns() {
    const RunOptions& options = run_.options;
    const std::vector<Pattern> patterns = readOwnPatterns();
    tryEachOnce(patterns);
    const size_t rounds = options.time && options.cases == 0 ? SIZE_MAX : kRoundsOnOwnPatterns;
    for (size_t round = 0; round < rounds && !patterns.empty() && !tester_.shouldStop(); ++round) {
      for (size_t i = 0; i < patterns.size() && !tester_.shouldStop(); ++i) {
        const Pattern& own = patterns[i];
        Rng rng(rc::Random(rc::Random::Key{options.seed, own.number, round, 1}));
        for (Batch& batch : batchesAround(own.pattern, round, profile_, rng)) runBatch(std::move(batch), own);
        if (run_.laws && round % 4 == 0)
          run_.laws->check(batchesAround(own.pattern, round, run_.laws->profile(), rng));
      }
    }
  }

  // A few subjects for each, before any time goes on one of them.
  void tryEachOnce(const std::vector<Pattern>& patterns) {
    std::vector<std::pair<Observation, const Pattern*>> failing;
    size_t tried = 0;
    for (const Pattern& own : patterns) {
      Batch batch{{coreOp(profile_), own.pattern}};
      if (!mayAsk(batch, profile_)) continue;
      if (tester_.shouldStop()) {
        unreached_.push_back(own.place);
        skip(own.place + ": the run ended first", 1);
        continue;
      }
      Rng rng(rc::Random(rc::Random::Key{run_.options.seed, own.number, 0, 2}));
      batch.subjects = fewAdversarialSubjects(batch, profile_, rng, kFirstSubjects);
      if (profile_.processPerSubject) batch.subjects.resize(std::min(batch.subjects.size(), kFewProcesses));
      tester_.steering()->steer(batch);
      if (batch.subjects.empty()) continue;
      ++tried;
      const Observation seen = ask(batch, own);
      // Shrinking can wait. Learning to steer round a crash or a hang cannot.
      const std::vector<Failure>& failures = seen.verdict.failures;
      failures.empty() || failures[0].costly() ? void(count(seen, own))
                                               : void(failing.emplace_back(seen, &own));
    }
    for (const auto& [seen, own] : failing) count(seen, *own);
    if (tried > 0) report_.addNote(fmt::format("{} of your patterns could be judged", tried));
  }

  // The batch is of that pattern, or of a variation of it. Returns the subjects that were right.
  std::vector<std::string> runBatch(Batch batch, const Pattern& source) {
    const size_t before = batch.subjects.size();
    tester_.steering()->steer(batch);
    skip("it is like a case that was slow or crashed", before - batch.subjects.size());
    return count(ask(batch, source), source);
  }

  Observation ask(const Batch& batch, const Pattern& source) {
    const std::string text = isSentAsTyped(batch, source) && source.typed ? source.typed->text : "";
    TypedSession typed(tester_.session(), text, profile_.dialect);
    return tester_.ask(text.empty() ? tester_.session() : typed, screened(batch, profile_), Wait::Usual);
  }

  // Returns the subjects that were right.
  std::vector<std::string> count(const Observation& seen, const Pattern& source) {
    const Batch& batch = seen.batch;
    if (report_.errorOutput.empty()) report_.errorOutput = seen.verdict.errorOutput;
    std::vector<std::string> right;
    std::vector<std::string> wrong;
    for (const std::string& subject : batch.subjects) {
      const bool isWrong = printsPattern(batch.op) ? !seen.verdict.wrong.empty()
                                                   : std::ranges::count(seen.verdict.wrong, subject) > 0;
      const bool isUnanswered =
          std::ranges::count(seen.unanswered, subject) > 0 || seen.verdict.tally.checks() == 0;
      isWrong        ? wrong.push_back(subject)
      : isUnanswered ? skip("it is too slow", 1)
                     : right.push_back(subject);
    }
    report_.checks += right.size();
    report_.corpus.passed += right.size();
    if (isSentAsTyped(batch, source) && source.typed) {
      if (wrong.empty() && !right.empty()) passedIds_.insert(idOfTyped(source.typed->text, batch.flags));
      std::ranges::sort(wrong, plainer);
      for (const std::string& subject : wrong) countWrongAsTyped({batch, {subject}}, source, *source.typed);
      // Only rxcheck's own spelling can be shrunk, or steered round.
      if (wrong.empty() && !seen.isAllRight()) run_.triage.explain(tester_.ask(batch));
    } else {
      report_.checks += wrong.size();
      report_.corpus.failed += wrong.size();
      run_.triage.explain(seen);
    }
    if (run_.options.onProgress) run_.options.onProgress({0, 0, tester_.checks(), run_.triage.hasNewFault()});
    return right;
  }

  // A fault that rxcheck's own spelling shows too is shrunk like any other. If not, it lies in how the text
  // is read, and stands as it is.
  void countWrongAsTyped(const Batch& one, const Pattern& source, const TypedText& typed) {
    if (const Observation respelled = tester_.ask(one); !respelled.isAllRight())
      return void(count(respelled, {}));
    const Observation again = ask(one, source);
    if (again.verdict.wrong.empty()) return skip("it went wrong only once", 1);
    Failure failure = again.verdict.failures.front();
    const std::string own = patternText(clipped(failure.text(profile_.dialect), kLongestInALine));
    if (!typed.doubt.empty() || (failure.kind == FindingKind::Rejected && source.mayBeRefused)) {
      const std::string reason =
          fmt::format("{}: it is right only when respelled as {}, and {}", source.place, own,
                      typed.doubt.empty() ? "the target may refuse it as typed" : typed.doubt);
      if (!report_.corpus.skippedFor.contains(reason))
        respellings_.add(source.place, failure.text(profile_.dialect));
      return skip(reason, 1);
    }

    if (!isConfirmed(failure, profile_.rules())) return skip("no second matcher could confirm its answer", 1);
    ++report_.checks;
    ++report_.corpus.failed;
    const std::string id = idOfTyped(typed.text, failure.flags);
    if (std::ranges::count(report_.raw.faults, id, &Finding::id) > 0) return;
    const Features needs = profile_.asDeclared(failure.features());
    failure.fromSuite = true;
    failure.detail = fmt::format("as typed in {}; spelled {}, it is answered rightly", source.place, own);
    // A malformation round an empty pattern is text that is sent as it is.
    static_cast<Query&>(failure) = {failure.op, {}, {typed.text, "", {}}, failure.flags};
    Finding& finding =
        report_.raw.faults.emplace_back(findingOf({failure}, tester_.target(), run_.options.arguments));
    finding.id = id;
    finding.blame = mostSuspect(needs.hasAny(kSyntax) ? needs & kSyntax : needs);
  }

  // Those that can be judged or held to a law, shortest first. The report is told which cannot be judged.
  std::vector<Pattern> readOwnPatterns() {
    const std::vector<ListedPattern>& patterns = run_.options.ownPatterns;
    const Profile& widest = run_.laws ? run_.laws->profile() : profile_;
    std::vector<Pattern> usable;
    std::vector<std::string> skipped;
    for (const ListedPattern& listed : patterns) {
      const size_t refusedBefore = refusals_.size();
      noteIfRefused(listed);
      std::string objection;
      try {
        const Regex read = readListed(listed, profile_, run_.options.ownDialect);
        const Query query{coreOp(profile_), withPlainSigns(profile_.asRead(read), profile_)};
        objection = objectionTo(query, profile_);
        Pattern own{query.pattern, listed.place, {}, true, usable.size()};
        if (objection.empty() && readsText(profile_) && listed.text != query.text(profile_.dialect)) {
          if (refusals_.size() == refusedBefore)
            own.typed = typedFor(profile_, listed.text, profile_.dialect, read);
          if (own.typed && own.typed->reading != read)
            own.typed->doubt = "the target may take & and ! for operators";
          if (!own.typed) respellings_.add(listed.place, query.text(profile_.dialect));
        }
        if (mayAsk(query, widest)) usable.push_back(own);
      } catch (const ParseError& error) {
        objection = fmt::format("rxcheck cannot read it: {} at column {}", error.problem, error.column);
      }
      if (!objection.empty()) skip(skipped.emplace_back(fmt::format("{}: {}", listed.place, objection)), 1);
    }
    if (!skipped.empty())
      report_.addNote(
          fmt::format("{} of your patterns could not be judged, as the report lists; the first is {}",
                      skipped.size(), skipped[0]));
    // An editor may have left it there.
    const auto spaced = std::ranges::find_if(
        patterns, [](const ListedPattern& listed) { return listed.text.ends_with(' '); });
    if (spaced != patterns.end())
      report_.addNote(fmt::format("{} ends in a space, which is part of its pattern", spaced->place));
    std::ranges::stable_sort(usable, {}, [](const Pattern& own) { return own.pattern.unrolledLength(); });
    return usable;
  }

  // Asks a baseline's finding on typed text again, unless a file of this run has asked it already.
  void replay(const Finding& known) {
    if (known.id != idOfTyped(known.pattern, known.flags) ||
        std::ranges::count(report_.raw.faults, known.id, &Finding::id) > 0)
      return;
    const std::optional<TypedText> typed = typedFor(profile_, known.pattern, profile_.dialect, Regex());
    if (!typed || !typed->reading) return;
    const Query query{parseOp(known.op), *typed->reading, {}, known.flags};
    const Batch batch{asTheTargetReadsIt(asFarAsDeclared(query, profile_), profile_), {known.subject}};
    if (!mayAsk(batch, profile_) || !Screen(batch, profile_).allowsSubject(known.subject)) return;
    // It is no case of a corpus.
    const CorpusCounts counts = report_.corpus;
    runBatch(batch, {batch.pattern, "the baseline", TypedText{known.pattern, typed->reading}});
    report_.corpus = counts;
  }

  // If the run was meant to be whole, what it never reached is an error.
  void addNotes() {
    const bool isWhole = !interrupted() && !(run_.options.failFast && run_.triage.hasNewFault());
    respellings_.addNoteTo(report_);
    if (!refusals_.empty())
      report_.addNote(fmt::format("as you typed them, the target refuses {} of your patterns: {}",
                                  refusals_.size(), clipped(join(refusals_, ", "), kLongestList)));
    if (isWhole && !unreached_.empty())
      report_.error =
          fmt::format("the time ran out before {} of your patterns had been tried: {}",
                      withCommas(unreached_.size()), clipped(join(unreached_, ", "), kLongestList));
  }

  void noteIfRefused(const ListedPattern& listed) {
    if (tester_.target().channel != Channel::Protocol || !readsText(profile_) || tester_.shouldStop() ||
        !canBeSent(listed.text, profile_))
      return;
    const Answer answer =
        tester_.session().ask({coreOp(profile_), Regex(), listed.text, {""}}, Patience::kFull);
    if (answer.outcome != Answer::Outcome::Refused) return;
    refusals_.push_back(refusals_.empty() && !answer.message.empty()
                            ? fmt::format("{} ({})", listed.place, answer.message)
                            : listed.place);
  }

  void skip(const std::string& reason, size_t count) {
    if (count > 0) report_.corpus.skippedFor[reason] += count;
  }

  Run& run_;
  Tester& tester_;
  const Profile& profile_;
  TargetReport report_;
  Respellings respellings_;
  std::vector<std::string> refusals_;
  std::vector<std::string> unreached_;
  std::set<std::string> passedIds_;
};

}  // namespace

SavedResults runSavedCases(Run& run) { return SavedRun(run).runAll(); }

}  // namespace rxcheck
