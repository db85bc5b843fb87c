#include "harness/run/saved_cases.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/listed/malformed.h"
#include "harness/judge/oracle.h"
#include "harness/run/own_patterns.h"
#include "impls/protocol/protocol.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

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

// A corpus may be edited between runs, so the record of what was right goes by the case and not by its place.
void runAndRecord(const Batch& batch, const UserPattern& source, Run& run, SavedAsker& asker) {
  const std::vector<std::string> right = asker.run(batch, source);
  std::vector<Case> changed;
  for (const std::string& subject : batch.subjects) {
    const std::string key =
        fmt::format("{:08x}", hashOf(requestLine({batch, {subject}}, run.tester.profile())) & 0xffffffff);
    if (std::ranges::count(right, subject) > 0) {
      asker.report().outcomes.savedCases.insert(key);
    } else if (run.wasRight(key)) {
      changed.push_back({batch, subject});
    }
  }
  run.regressions.retry(changed);
}

void runEntry(const CorpusEntry& entry, Run& run, SavedAsker& asker) {
  const Profile& profile = run.tester.profile();
  Batch batch{asTheTargetReadsIt(asFarAsDeclared(entry.query, profile), profile)};
  // A pattern of bytes is always sent in rxcheck's spelling.
  const bool isOwnSpelling =
      !batch.malformation.empty() || batch.flags.has('b') || entry.text == batch.text(profile.dialect);
  UserPattern source{{}, entry.place, isOwnSpelling ? std::nullopt : typedIn(entry, profile)};
  if (source.typed)
    batch.pattern = withPlainSigns(profile.asRead(source.typed->reading.value_or(Regex())), profile);
  source.pattern = batch.pattern;
  // A wrong answer is then against the word of the corpus, which no flavor contradicts.
  if (source.typed && source.typed->lacksOnlyAFlavor && textDialect(entry.dialect) == profile.dialect) {
    source.mayBeRefused = true;
    source.typed->doubt = "";
  }

  std::string objection = objectionTo(batch, profile);
  if (objection.empty() && !batch.malformation.empty() && !isMalformed(batch, profile))
    objection = "it is not malformed in this dialect";
  for (const std::string& stored : subjectsIn(entry)) {
    const std::string subject = profile.asDecoded(stored, batch.flags);
    const std::string reason =
        objection.empty() ? Screen(batch, profile).objectionToSubject(subject) : objection;
    reason.empty() ? batch.subjects.push_back(subject) : asker.skip(reason);
  }
  if (batch.subjects.empty()) return;
  if (run.tester.shouldStop()) {
    asker.noteUnreached(entry.place);
    return asker.skip("the run ended first", batch.subjects.size());
  }
  if (!isOwnSpelling && !source.typed && readsText(profile)) asker.noteRespelled(entry.place, batch);
  runAndRecord(batch, source, run, asker);
}

// Asks a baseline's finding on typed text again, unless a file of this run has asked it already.
void replayTyped(const Finding& known, const Profile& profile, SavedAsker& asker) {
  if (known.id != idOfTyped(known.pattern, known.flags) ||
      std::ranges::count(asker.report().raw.faults, known.id, &Finding::id) > 0)
    return;
  const std::optional<TypedText> typed = typedFor(profile, known.pattern, profile.dialect, Regex());
  if (!typed || !typed->reading) return;
  const Query query{parseOp(known.op), *typed->reading, {}, known.flags, known.replacement};
  const Batch batch{asTheTargetReadsIt(asFarAsDeclared(query, profile), profile), {known.subject}};
  if (!mayAsk(batch, known.subject, profile)) return;
  // It is no case of a corpus.
  const CorpusCounts counts = asker.report().corpus;
  asker.run(batch, {batch.pattern, "the baseline", TypedText{known.pattern, typed->reading}});
  asker.report().corpus = counts;
}

}  // namespace

TargetReport runSavedCases(Run& run) {
  SavedAsker asker(run);
  run.tester.guard([&] {
    for (const CorpusEntry& entry : run.options.corpus) runEntry(entry, run, asker);
    runOwnPatterns(run, asker);
    if (!run.options.baseline) return;
    for (const Finding& known : run.options.baseline->findings)
      replayTyped(known, run.tester.profile(), asker);
  });
  return std::move(asker).finish();
}

}  // namespace rxcheck
