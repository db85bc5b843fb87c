#include "harness/syntax/syntax_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generators/shrink/smaller_texts.h"
#include "harness/judge/oracle.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Sort = TextCase::Sort;

constexpr size_t kTextsInABlock = 250;
// There are some thousands of those texts, so a short run goes without.
constexpr size_t kLeastForContexts = 1000;
constexpr size_t kMostRecordedBlocks = 100;
constexpr size_t kLongestText = 48;
constexpr size_t kMostShrinksOfASort = 60;
// Each of these costs a wait or a restart.
constexpr size_t kMostCostlyShrinks = 4;
constexpr size_t kMostStepsForAProcess = 300;
constexpr size_t kLotsAhead = 4;
constexpr size_t kMostTextsInALot = 256;
// The others change no text, so a baseline's record of a block holds with or without them.
constexpr Features kKeyed = kDeclarable - kCalls - kRawText - Features{Feature::LongSubject};

std::string idOf(const std::string& text, Flags flags) {
  return shortId(hashOf(text, hashOf("syntax/" + flags.text())));
}

Flags someFlags(const Profile& profile, Rng& rng) {
  const RequestFlag flag = rng.pick(kInlineFlags);
  return rng.percent(20) && profile.features.has(flag.feature) ? Flags(flag.letter) : Flags();
}

}  // namespace

SyntaxCheck::SyntaxCheck(Tester& tester, Triage& triage, Options options)
    : OwnPhase(tester, options),
      triage_(triage),
      judge_(tester.profile()),
      source_(judge_.grammar(), tester.profile().features) {}

void SyntaxCheck::replay() {
  if (!options_.baseline) return;
  for (const Finding& known : options_.baseline->findings) {
    if (known.id != idOf(known.pattern, known.flags)) continue;
    const std::optional<TextCase> asked = judge_.read(known.pattern, known.flags);
    if (!asked) continue;
    const Verdict verdict = judge_.judge(tester_.session(), *asked, {known.subject}, Patience::kFull);
    report_.checks += verdict.tally.checks();
    if (!verdict.failures.empty()) {
      add({*asked, verdict.failures[0]});
    } else if (verdict.tally.checks() > 0 || verdict.unsupported || asked->sort == Sort::Free) {
      report_.outcomes.savedCases.insert(known.id);
    }
  }
}

std::vector<TextCase> SyntaxCheck::blockOf(const std::vector<std::string>& texts) const {
  std::vector<TextCase> block;
  for (const std::string& text : texts) {
    if (const std::optional<TextCase> asked = judge_.read(text)) block.push_back(*asked);
  }
  return block;
}

void SyntaxCheck::checkListed() { hasAskedListed_ = checkBlocks({{blockOf(source_.listed()), true}}); }

void SyntaxCheck::goAheadOf(size_t patterns) {
  if (tester_.shouldStop()) return;
  std::vector<Block> due;
  if (patterns >= kLeastForContexts && !tester_.profile().processPerRequest &&
      !std::exchange(hasAskedContexts_, true))
    due.push_back({blockOf(source_.inContexts()), true});
  const size_t texts = tester_.profile().processPerRequest ? patterns / 2 : 2 * patterns;
  for (; (blocks_ + 1) * kTextsInABlock <= texts; ++blocks_) {
    Rng rng(rc::Random(rc::Random::Key{options_.seed, hashOf("syntax"), blocks_, 2}));
    due.push_back({{}, blocks_ < kMostRecordedBlocks});
    for (size_t made = 0; made < kTextsInABlock; ++made) {
      const std::string text = source_.random(rng);
      const Flags flags = someFlags(tester_.profile(), rng);
      if (text.size() > kLongestText) continue;
      if (std::optional<TextCase> asked = judge_.read(text, flags))
        due.back().texts.push_back(std::move(*asked));
    }
  }
  checkBlocks(due);
}

bool SyntaxCheck::checkBlocks(const std::vector<Block>& blocks) {
  std::vector<TextCase> texts;
  for (const Block& block : blocks) texts.insert(texts.end(), block.texts.begin(), block.texts.end());
  const auto tryLot = [&](size_t job, size_t first, size_t count) {
    return tryTexts(judge_, std::span(texts).subspan(first, count), tester_.steering(), tester_.session(job));
  };
  InOrder<TextTrial> trials(texts.size(), options_.jobs, tryLot, kLotsAhead, kMostTextsInALot);
  return std::ranges::all_of(blocks, [&](const Block& block) { return checkBlock(block, trials); });
}

// The report records which texts of the block were not right, so that the gate can tell a new failure from an
// old one that shrinks to the same text.
bool SyntaxCheck::checkBlock(const Block& due, InOrder<TextTrial>& trials) {
  const std::vector<TextCase>& block = due.texts;
  uint64_t hash = hashOf(join(namesOf(tester_.profile().features & kKeyed), ","));
  for (const TextCase& asked : block)
    hash = hashOf(fmt::format("{}\t{}", asked.text, static_cast<int>(asked.sort)), hash);
  const std::string key = shortId(hash);
  const bool isRecorded = options_.baseline && options_.baseline->outcomes.ownPatterns.contains(key);
  CheckSet notRight;
  for (size_t place = 0; place < block.size(); ++place) {
    if (tester_.shouldStop()) return false;
    TextTrial trial = trials.next();
    // It may have been tried ahead of its turn, before something was learned.
    const Verdict verdict =
        trial.steering == tester_.steering() ? std::move(trial.verdict) : ask(block[place], Patience::kBrief);
    report_.checks += verdict.tally.checks();
    const bool wasRight = isRecorded && !options_.baseline->outcomes.ownPatterns.at(key).contains(place);
    if (verdict.unsupported) {
      notRight.insert(place);
      report_.addUnsupported(verdict.unsupported->detail, {1, block[place].text});
      if (wasRight && !changed_) changed_ = {block[place], *verdict.unsupported};
      continue;
    }
    if (verdict.failures.empty()) {
      for (const size_t side : {0, 1})
        rightOnValid_.judged.at(side) += block[place].sort == Sort::Valid ? verdict.tally.judged.at(side) : 0;
      continue;
    }
    notRight.insert(place);
    const Fault fault{block[place], verdict.failures[0]};
    if (wasRight && !changed_ && !ask(block[place], Patience::kFull).failures.empty()) changed_ = fault;
    explain(fault);
  }
  if (due.isKept) report_.outcomes.ownPatterns[key] = notRight;
  return true;
}

Verdict SyntaxCheck::ask(const TextCase& asked, Patience patience) {
  return askText(judge_, asked, *tester_.steering(), tester_.session(), patience);
}

Observation SyntaxCheck::inOwnSpelling(const Fault& fault) {
  if (fault.asked.sort != Sort::Valid) return {};
  const Query own = asTheTargetReadsIt(fault.failure, tester_.profile());
  return tester_.ask({own, {fault.failure.subject}}, Wait::Brief);
}

// A fault that rxcheck's own spelling shows too does not lie in how the text is read, and is for triage.
// Only the first shard sees it.
void SyntaxCheck::explain(const Fault& fault) {
  Observation control = inOwnSpelling(fault);
  if (!control.isAllRight()) return triage_.explain(control, /*isSeenByEveryShard=*/false);
  if (isLikelyDuplicate(fault)) return;
  const Fault smallest = shrunk(fault, control.verdict.tally.checks() > 0);
  control = inOwnSpelling(smallest);
  if (!control.isAllRight()) return triage_.explain(control, /*isSeenByEveryShard=*/false);
  const Verdict again =
      judge_.judge(tester_.session(), smallest.asked, {smallest.failure.subject}, Patience::kFull);
  const bool isConfirmedByASecond =
      !again.failures.empty() &&
      (smallest.asked.sort != Sort::Valid || isConfirmed(again.failures[0], judge_.profile().rules()));
  if (isConfirmedByASecond) add({smallest.asked, again.failures[0]});
}

// Syntax has failed by then, so this can only delay a further finding.
bool SyntaxCheck::isLikelyDuplicate(const Fault& fault) {
  const auto isAlike = [&fault](const Fault& known) {
    return known.failure.kind == fault.failure.kind && known.asked.refusal == fault.asked.refusal;
  };
  const auto isPart = [&](const Fault& known) {
    return isAlike(known) && fault.asked.text.find(known.asked.text) != std::string::npos;
  };
  if (std::ranges::none_of(faults_, isAlike)) return false;
  return std::ranges::any_of(faults_, isPart) ||
         ++shrinks_[{fault.failure.kind, fault.asked.refusal}] >
             (fault.failure.costly() ? kMostCostlyShrinks : kMostShrinksOfASort);
}

SyntaxCheck::Fault SyntaxCheck::shrunk(Fault fault, bool isOfSpelling) {
  size_t stepsLeft = tester_.profile().processPerRequest ? kMostStepsForAProcess : SIZE_MAX;
  if (!fault.asked.flags.empty())
    fault = sameFaultIn(fault.asked.text, {}, fault, isOfSpelling).value_or(fault);
  std::set<std::string> tried;
  for (bool hasShrunk = true; hasShrunk;) {
    hasShrunk = false;
    for (const std::string& text : smallerTexts(fault.asked.text)) {
      if (!tried.insert(text).second) continue;
      if (tester_.isOutOfTime() || stepsLeft-- == 0) return fault;
      if (const std::optional<Fault> smaller = sameFaultIn(text, fault.asked.flags, fault, isOfSpelling)) {
        fault = *smaller;
        hasShrunk = true;
        break;
      }
    }
  }
  return fault;
}

std::optional<SyntaxCheck::Fault> SyntaxCheck::sameFaultIn(const std::string& text, Flags flags,
                                                           const Fault& fault, bool isOfSpelling) {
  const std::optional<TextCase> asked = judge_.read(text, flags);
  const bool isAlike = asked && asked->sort == fault.asked.sort && asked->refusal == fault.asked.refusal;
  if (!asked || (!isAlike && fault.failure.kind != FindingKind::Crash)) return std::nullopt;
  for (const Failure& failure : ask(*asked, Patience::kBrief).failures) {
    const Fault smaller{*asked, failure};
    if (failure.kind == fault.failure.kind && (!isOfSpelling || inOwnSpelling(smaller).isAllRight()))
      return smaller;
  }
  return std::nullopt;
}

void SyntaxCheck::add(const Fault& fault) {
  const Finding finding = findingFor(fault);
  if (std::ranges::count(report_.raw.faults, finding.id, &Finding::id) > 0) return;
  faults_.push_back(fault);
  report(finding);
}

Finding SyntaxCheck::findingFor(const Fault& fault) const {
  const TextCase& asked = fault.asked;
  const Profile& profile = tester_.profile();
  const std::string own = fault.failure.text(profile.dialect);
  Failure failure = fault.failure;
  failure.detail = asked.sort == Sort::Malformed ? fmt::format("{} refuses it as {}: {}", profile.flavor.name,
                                                               nameOf(asked.refusal), asked.reason)
                   : asked.sort == Sort::Free    ? "it is left free: " + asked.reason
                   : own != asked.text           ? fmt::format("{} reads it as {}", profile.flavor.name,
                                                               patternText(clipped(own, 2 * kLongestInALine)))
                                                 : failure.detail;
  Finding finding = findingOnText(asked.text, failure, tester_.target(), options_.arguments);
  finding.id = idOf(asked.text, asked.flags);
  finding.blame = Feature::Syntax;
  return finding;
}

TargetReport SyntaxCheck::results() const {
  TargetReport part = report_;
  if (changed_ && !hasNewFault() && !triage_.hasNewFault()) {
    Finding& finding = part.raw.faults.emplace_back(findingFor(*changed_));
    finding.detail = "this very text was right in the baseline's run, so it is shown as it is";
  }
  if (hasAskedListed_ && rightOnValid_.judged[0] > 0 && rightOnValid_.judged[1] > 0)
    part.raw.bothWays = {Feature::Syntax};
  return part;
}

}  // namespace rxcheck
