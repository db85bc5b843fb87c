#include "harness/run/detour.h"

#include <algorithm>

#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Enough that the subject is longer than the pattern.
constexpr size_t kPadding = 8;

}  // namespace

std::optional<Batch> Detours::round(const Batch& batch) {
  if (batch.op != coreOp(profile_) || batch.op > Op::Search) return std::nullopt;
  for (Way& way : ways_) {
    std::optional<Batch> other = padded(batch, way);
    if (other && !way.works) way.works = works(way);
    if (other && way.works == true) return other;
  }
  return std::nullopt;
}

std::optional<Batch> Detours::padded(const Batch& batch, const Way& way) const {
  std::string unused = profile_.letters();
  std::erase_if(unused, [used = lettersOf(batch.pattern) + "abcd"](char c) { return contains(used, c); });
  if (unused.empty()) return std::nullopt;
  std::vector<Regex> parts = {batch.pattern};
  if (batch.op == Op::Match && way.before) parts.insert(parts.begin(), star(literal(unused[0])));
  if (batch.op == Op::Match && way.after) parts.push_back(star(literal(unused[0])));
  const std::optional<Regex> pattern = profile_.fit(seq(parts));
  if (!pattern) return std::nullopt;
  Batch other = batch;
  other.pattern = *pattern;
  for (std::string& subject : other.subjects) {
    subject.insert(0, way.before ? kPadding : 0, unused[0]).append(way.after ? kPadding : 0, unused[0]);
    if (!profile_.objection(other, subject).empty()) return std::nullopt;
  }
  const Flavor rules = profile_.rules();
  if (expectedAnswers(other, other.subjects, rules) != expectedAnswers(batch, batch.subjects, rules))
    return std::nullopt;
  return other;
}

bool Detours::works(const Way& way) {
  const std::string a = profile_.letters().substr(0, 1);
  const std::string b = profile_.letters().substr(0, 2).substr(profile_.letters().size() > 1 ? 1 : 0);
  const Op op = coreOp(profile_);
  return std::ranges::all_of(std::vector<Batch>{{{op, word(a)}, {a, b}},
                                                {{op, word(a + b)}, {a + b, b + a}},
                                                {{op, word(b + a + b)}, {b + a + b, b + b}}},
                             [&](const Batch& plain) {
                               const std::optional<Batch> other = padded(plain, way);
                               return other &&
                                      judge(session_, profile_, *other, Patience::kBrief).failures.empty();
                             });
}

}  // namespace rxcheck
