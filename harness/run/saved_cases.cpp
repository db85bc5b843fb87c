#include "harness/run/saved_cases.h"

#include <fmt/format.h>

#include "generators/listed/malformed.h"
#include "generators/subjects/cheap_subjects.h"
#include "harness/compare/differences.h"
#include "harness/judge/oracle.h"
#include "harness/tester/steering.h"
#include "regex/parser/parse.h"
#include "regex/screen/screen.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kLongestList = 600;
constexpr size_t kFirstSubjects = 12;
constexpr size_t kFewProcesses = 4;

// One text is one finding, whatever its subjects.
std::string idOfTyped(const std::string& text, Flags flags) {
  return fmt::format("{:010x}", hashOf(text, hashOf("typed/" + flags.text())) & 0xffffffffff);
}

bool isSentAsTyped(const Batch& batch, const SavedCases::Pattern& source) {
  return source.typed && batch.pattern == source.pattern;
}

std::vector<std::string> subjectsIn(const CorpusEntry& entry) {
  std::vector<std::string> subjects = entry.matching;
  subjects.insert(subjects.end(), entry.notMatching.begin(), entry.notMatching.end());
  return subjects;
}

}  // namespace

// The target's flavor may read the text otherwise than the corpus does. That will do if the answers are the
// same.
std::optional<TypedText> SavedCases::typedIn(const CorpusEntry& entry) const {
  std::optional<TypedText> typed = typedFor(profile_, entry.text, entry.dialect, entry.query.pattern);
  if (!typed || !typed->reading) return std::nullopt;
  if (typed->reading == entry.query.pattern) return typed;
  Query read = entry.query;
  read.pattern = *typed->reading;
  const std::vector<std::string> subjects = subjectsIn(entry);
  const bool hasSameAnswers = expectedAnswers(read, subjects, profile_.rules()) ==
                              expectedAnswers(entry.query, subjects, profile_.rules());
  return hasSameAnswers ? typed : std::nullopt;
}

void SavedCases::run(const CorpusEntry& entry) {
  Batch batch{asTheTargetReadsIt(asFarAsDeclared(entry.query, profile_), profile_)};
  const bool isOwnSpelling = !batch.malformation.empty() || entry.text == batch.text(profile_.dialect);
  Pattern source{{}, entry.place, isOwnSpelling ? std::nullopt : typedIn(entry)};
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
  if (hooks_.shouldStop()) {
    unreached_.push_back(entry.place);
    return skip("the run ended first", batch.subjects.size());
  }
  if (!isOwnSpelling && !source.typed && readsText(profile_))
    respellings_.add(entry.place, batch.text(profile_.dialect));
  run(batch, source);
}

void SavedCases::run(Batch batch, const Pattern& source) {
  const size_t before = batch.subjects.size();
  hooks_.steer(batch);
  skip("it is like a case that was slow or crashed", before - batch.subjects.size());
  if (!batch.subjects.empty()) count(ask(batch, source), source);
}

Exchange SavedCases::ask(const Batch& batch, const Pattern& source) const {
  return hooks_.ask(batch, isSentAsTyped(batch, source) && source.typed ? source.typed->text : "");
}

// A batch that fails is run again one subject at a time, to count each.
void SavedCases::count(const Exchange& exchange, const Pattern& source) {
  const Batch& batch = exchange.batch;
  const Verdict& verdict = exchange.verdict;
  const bool isTyped = isSentAsTyped(batch, source);
  if (!verdict.failures.empty() && batch.subjects.size() > 1) {
    const size_t failedBefore = report_.corpus.failed;
    std::vector<std::string> subjects = batch.subjects;
    if (isTyped) std::ranges::sort(subjects, plainer);
    // A failure that was seen must not be lost for lack of time, unless each try costs a time-out.
    const bool isCostly = std::ranges::any_of(verdict.failures, &Failure::costly);
    for (const std::string& subject : subjects) {
      const bool isOver = hooks_.shouldStop() && (isCostly || report_.corpus.failed > failedBefore);
      isOver ? skip("the run ended first", 1) : run(Batch{batch, {subject}}, source);
    }
    if (report_.corpus.failed == failedBefore) hooks_.record(isTyped ? hooks_.ask(batch, "") : exchange);
    return;
  }
  if (isTyped && !verdict.failures.empty()) return countOneWrongAsTyped(exchange, source);
  report_.checks += verdict.tally.checks();
  if (!hooks_.record(exchange) || (verdict.failures.empty() && verdict.tally.checks() == 0))
    return skip("it is too slow", batch.subjects.size());
  (verdict.failures.empty() ? report_.corpus.passed : report_.corpus.failed) += batch.subjects.size();
  if (isTyped && source.typed) passedAsTyped_.insert(idOfTyped(source.typed->text, batch.flags));
}

// A fault that rxcheck's own spelling shows too is shrunk like any other. If not, it lies in how the text is
// read, and stands as it is.
void SavedCases::countOneWrongAsTyped(const Exchange& exchange, const Pattern& source) {
  const Exchange respelled = hooks_.ask(exchange.batch, "");
  if (!respelled.verdict.failures.empty() || !source.typed) return count(respelled, {});
  Failure failure = exchange.verdict.failures.front();
  if (failure.exhausted && !isSmall(failure.pattern, failure.subject)) return skip("it is too slow", 1);
  const TypedText& typed = *source.typed;
  const std::string own = patternText(clipped(failure.text(profile_.dialect), kLongestInALine));
  if (!typed.doubt.empty() || (failure.kind == FindingKind::Rejected && source.mayBeRefused)) {
    const std::string reason =
        fmt::format("{}: it is right only when respelled as {}, and {}", source.place, own,
                    typed.doubt.empty() ? "the target may refuse it as typed" : typed.doubt);
    if (!report_.corpus.skippedFor.contains(reason))
      respellings_.add(source.place, failure.text(profile_.dialect));
    return skip(reason, 1);
  }

  confirmedAnswer(failure, profile_.rules());
  ++report_.checks;
  ++report_.corpus.failed;
  const std::string id = idOfTyped(typed.text, failure.flags);
  if (std::ranges::count(report_.raw.faults, id, &Finding::id) > 0) return;
  const Features needs = profile_.asDeclared(failure.features());
  failure.fromSuite = true;
  failure.detail = fmt::format("as typed in {}; spelled {}, it is answered rightly", source.place, own);
  // A malformation round an empty pattern is text that is sent as it is.
  static_cast<Query&>(failure) = {failure.op, {}, {typed.text, "", {}}, failure.flags};
  Finding& finding = report_.raw.faults.emplace_back(findingOf({failure}, target_, arguments_));
  finding.id = id;
  finding.blame = mostSuspect(needs.hasAny(kSyntax) ? needs & kSyntax : needs);
}

std::vector<SavedCases::Pattern> SavedCases::read(const std::vector<ListedPattern>& patterns,
                                                  std::optional<Dialect> dialect, const Profile& widest,
                                                  Session& session) {
  std::vector<Pattern> usable;
  std::vector<std::string> skipped;
  for (const ListedPattern& listed : patterns) {
    const size_t refusedBefore = refusals_.size();
    noteIfRefused(listed, session);
    std::string objection;
    try {
      const Regex read = readListed(listed, profile_, dialect);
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
  const auto spaced =
      std::ranges::find_if(patterns, [](const ListedPattern& listed) { return listed.text.ends_with(' '); });
  if (spaced != patterns.end())
    report_.addNote(fmt::format("{} ends in a space, which is part of its pattern", spaced->place));
  std::ranges::stable_sort(usable, {}, [](const Pattern& own) { return own.pattern.unrolledLength(); });
  return usable;
}

void SavedCases::tryEachOnce(const std::vector<Pattern>& patterns, uint64_t seed) {
  std::vector<std::pair<Exchange, const Pattern*>> failing;
  size_t tried = 0;
  for (const Pattern& own : patterns) {
    Batch batch{{coreOp(profile_), own.pattern}};
    if (!mayAsk(batch, profile_)) continue;
    if (hooks_.shouldStop()) {
      unreached_.push_back(own.place);
      skip(own.place + ": the run ended first", 1);
      continue;
    }
    Rng rng(rc::Random(rc::Random::Key{seed, own.number, 0, 2}));
    batch.subjects = fewTrapsFor(batch, profile_, rng, kFirstSubjects);
    if (profile_.processPerSubject) batch.subjects.resize(std::min(batch.subjects.size(), kFewProcesses));
    hooks_.steer(batch);
    if (batch.subjects.empty()) continue;
    ++tried;
    const Exchange exchange = ask(batch, own);
    // Shrinking can wait. Learning to steer round a crash or a hang cannot.
    const std::vector<Failure>& failures = exchange.verdict.failures;
    failures.empty() || failures[0].costly() ? count(exchange, own)
                                             : void(failing.emplace_back(exchange, &own));
  }
  for (const auto& [exchange, own] : failing) count(exchange, *own);
  if (tried > 0) report_.addNote(fmt::format("{} of your patterns could be judged", tried));
}

void SavedCases::replay(const Finding& known) {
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
  run(batch, {batch.pattern, "the baseline", TypedText{known.pattern, typed->reading}});
  report_.corpus = counts;
}

void SavedCases::finish(bool isWhole) {
  respellings_.addNoteTo(report_);
  if (!refusals_.empty())
    report_.addNote(fmt::format("as you typed them, the target refuses {} of your patterns: {}",
                                refusals_.size(), clipped(join(refusals_, ", "), kLongestList)));
  if (isWhole && !unreached_.empty())
    report_.error = fmt::format("the time ran out before {} of your patterns had been tried: {}",
                                withCommas(unreached_.size()), clipped(join(unreached_, ", "), kLongestList));
}

void SavedCases::noteIfRefused(const ListedPattern& listed, Session& session) {
  if (target_.channel != Channel::Protocol || !readsText(profile_) || hooks_.shouldStop() ||
      !canBeSent(listed.text, profile_))
    return;
  const Answer answer = session.ask({coreOp(profile_), Regex(), listed.text, {""}}, Patience::kFull);
  if (answer.outcome != Answer::Outcome::Refused) return;
  refusals_.push_back(refusals_.empty() && !answer.message.empty()
                          ? fmt::format("{} ({})", listed.place, answer.message)
                          : listed.place);
}

void SavedCases::skip(const std::string& reason, size_t count) {
  if (count > 0) report_.corpus.skippedFor[reason] += count;
}

}  // namespace rxcheck
