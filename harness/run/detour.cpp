#include "harness/run/detour.h"

#include <algorithm>

#include "harness/judge/properties.h"

namespace rxcheck {

std::optional<Batch> Detours::round(const Batch& batch) {
  if (batch.op != coreOp(profile_)) return std::nullopt;
  for (Way& way : ways_) {
    std::optional<Batch> other = padded(batch, way, profile_);
    if (other && !way.works) way.works = works(way);
    if (other && way.works == true) return other;
  }
  return std::nullopt;
}

bool Detours::works(const Way& way) {
  const std::string a = profile_.letters().substr(0, 1);
  const std::string b = profile_.letters().substr(0, 2).substr(profile_.letters().size() > 1 ? 1 : 0);
  const Op op = coreOp(profile_);
  return std::ranges::all_of(std::vector<Batch>{{{op, word(a)}, {a, b}},
                                                {{op, word(a + b)}, {a + b, b + a}},
                                                {{op, word(b + a + b)}, {b + a + b, b + b}}},
                             [&](const Batch& plain) {
                               const std::optional<Batch> other = padded(plain, way, profile_);
                               return other &&
                                      judge(session_, profile_, *other, Patience::kBrief).failures.empty();
                             });
}

}  // namespace rxcheck
