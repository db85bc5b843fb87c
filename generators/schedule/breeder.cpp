#include "generators/schedule/breeder.h"

#include <algorithm>

#include "generators/patterns/beyond_regular.h"
#include "generators/patterns/real_text.h"
#include "generators/patterns/sweep.h"
#include "generators/random/strategies.h"
#include "generators/schedule/batches.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Longer ones are slow, and mostly reach only higher counts of the same code.
constexpr size_t kLongestParent = 80;
constexpr size_t kMostKept = 20'000;
constexpr size_t kSubjectsKept = 4;

}  // namespace

void Breeder::keep(const Batch& batch) {
  if (batch.pattern.unrolledLength() > kLongestParent || batch.op > Op::Offset || isSkipped("breeding"))
    return;
  Batch& kept = kept_.size() < kMostKept ? kept_.emplace_back() : kept_[rng_.below(kept_.size())];
  kept = batch;
  rng_.shuffle(kept.subjects);
  kept.subjects.resize(std::min(kept.subjects.size(), kSubjectsKept));
}

// The later a batch was kept, the rarer is the code that it reached.
const Batch& Breeder::parent() {
  return kept_[std::max({rng_.below(kept_.size()), rng_.below(kept_.size()), rng_.below(kept_.size())})];
}

std::vector<Batch> Breeder::offspring() {
  if (kept_.empty()) return {};
  const Batch& first = parent();
  Query child = first;
  do {
    const size_t place = rng_.below(child.pattern.nodes());
    const size_t way = rng_.below(8);
    Regex changed = child.pattern;
    if (way == 0 && profile_.features.hasAny(kBeyondRegular)) {
      changed = withBacktracking(changed, profile_, rng_);
    } else if (way == 1 && profile_.features.hasAny(kRealText - kManyMatches)) {
      const FlaggedPattern real = withRealText(changed, profile_, rng_);
      changed = real.pattern;
      child.flags = child.flags | real.flags;
    } else if (way < 5) {
      const Regex graft = way == 4 ? sweepPart(profile_, rng_, 1) : rng_.pick(subtrees(parent().pattern));
      const Regex node = subtrees(changed)[place];
      changed =
          replaceAt(changed, place,
                    rng_.pick({graft, graft, seq({node, graft}), seq({graft, node}), alt({node, graft})}));
    } else {
      changed = variationOf(changed, profile_, rng_);
    }
    // A flag that is set by itself means nothing as the operand of something else.
    const auto misplacesAFlag = [](const Regex& node) {
      return node.kind() != Kind::Seq && std::ranges::count(node.children(), Kind::Setting, &Regex::kind) > 0;
    };
    if (std::ranges::none_of(subtrees(changed), misplacesAFlag))
      child.pattern = profile_.fit(changed).value_or(child.pattern);
  } while (rng_.percent(40));

  std::vector<Batch> batches = shortcutBatches(child, profile_, rng_);
  std::erase_if(batches, [this](const Batch& batch) { return !profile_.objection(batch).empty(); });
  for (Batch& batch : batches) {
    for (const std::string& subject : first.subjects) {
      if (std::ranges::count(batch.subjects, subject) == 0 && profile_.objection(batch, subject).empty())
        batch.subjects.push_back(subject);
    }
  }
  return batches;
}

}  // namespace rxcheck
