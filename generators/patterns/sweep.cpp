#include "generators/patterns/sweep.h"

#include <algorithm>

namespace rxcheck {
namespace {

using enum Feature;

constexpr size_t kLongest = 12;

class SweepBuilder {
 public:
  SweepBuilder(const Profile& profile, Rng& rng)
      : allowed_(profile.allowed()),
        letters_(profile.letters().substr(0, rng.pick({2, 2, 2, 3}))),
        rng_(rng) {
    // Each pattern has few kinds of leaf, so that the same kinds occur together.
    for (const Regex& assertion : assertions()) {
      const Features needs = assertion.features();
      if ((allowed_ - kRealText).hasAll(needs) && rng.percent(needs.has(Anchor) ? 35 : 20))
        others_.push_back(assertion);
    }
    if (allowed_.has(Any) && rng.percent(35)) others_.push_back(dot());
    if (allowed_.has(Empty) && rng.percent(12)) others_.emplace_back();
    if (allowed_.has(Shorthand) && rng.percent(10))
      others_.push_back(oneOf({false, {rng.pick(shorthands())}}));
    if (allowed_.hasAny({Set, NegSet}) && rng.percent(25))
      others_.push_back(set(profile.letters().substr(0, 5)));
  }

  Regex tree(int leaves) {
    Regex made;
    if (leaves == 1) {
      made = others_.empty() || rng_.percent(58) ? literal(rng_.pick(letters_)) : rng_.pick(others_);
    } else {
      const int left = rng_.between(1, leaves - 1);
      std::vector<Regex> operands = {tree(left), tree(leaves - left)};
      made = combine(allowed_.has(Alt) && rng_.percent(32) ? Kind::Alt : Kind::Seq, std::move(operands));
    }
    if (allowed_.has(Groups) && rng_.percent(8)) made = group(made);
    for (size_t chance = 30; rng_.percent(chance); chance = 15) made = repeatedSomehow(made, allowed_, rng_);
    return made;
  }

 private:
  Regex set(const std::string& letters) {
    Bracket bracket{.negated = allowed_.has(NegSet) && rng_.percent(50)};
    for (int items = rng_.between(1, 2); items > 0; --items) {
      const auto [low, high] = std::minmax({rng_.pick(letters), rng_.pick(letters)});
      bracket.items.push_back(allowed_.has(Range) && rng_.percent(40) ? BracketItem::range(low, high)
                                                                      : BracketItem::single(low));
    }
    return oneOf(std::move(bracket));
  }

  Features allowed_;
  std::string letters_;
  std::vector<Regex> others_;
  Rng& rng_;
};

}  // namespace

Regex repeatedSomehow(const Regex& body, Features allowed, Rng& rng) {
  const Feature feature = rng.pick({Star, Star, Many, Many, Opt, Opt, Rep});
  if (!allowed.has(feature)) return body;
  const int min = rng.between(0, 2);
  const Regex made = feature == Star   ? star(body)
                     : feature == Many ? plus(body)
                     : feature == Opt  ? opt(body)
                     : rng.percent(50) ? exactly(body, rng.pick({0, 1, 2, 2, 2, 3}))
                                       : between(body, min, rng.pick({min + 1, min + 2, kUnbounded}));
  return allowed.has(Lazy) && rng.percent(15) ? lazily(made) : made;
}

std::optional<Regex> sweepPattern(const Profile& profile, Rng& rng) {
  for (int attempt = 0; attempt < 8; ++attempt) {
    const Regex pattern = SweepBuilder(profile, rng).tree(rng.pick({2, 3, 3, 3, 4, 4, 4, 5, 5, 6}));
    if (pattern.length() > kLongest || pattern.length() < 4) continue;
    if (std::optional<Regex> fitted = profile.fit(pattern)) return fitted;
  }
  return std::nullopt;
}

Regex sweepPart(const Profile& profile, Rng& rng, int leaves) {
  return SweepBuilder(profile, rng).tree(leaves);
}

}  // namespace rxcheck
