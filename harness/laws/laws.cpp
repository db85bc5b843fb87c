#include "harness/laws/laws.h"

#include <algorithm>
#include <array>

#include "regex/screen/screen.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kLongestUnrolled = 100;

// Engines leave a loop after an empty round, which copies in a row would not do. And a flag that is set in
// the body would hold past the copies.
Regex unrolled(const Batch& batch) {
  return rewrite(batch.pattern, [](const Regex& node) {
    if (!node.isCount() || node.max() == 0 || node.node().possessive || node.body().shortest() == 0 ||
        node.hasReferent() || node.features().hasAny({Feature::Named, Feature::InlineFlags}) ||
        node.unrolledLength() > kLongestUnrolled)
      return node;
    const Regex& body = node.body();
    std::vector<Regex> parts(node.min(), body);
    std::optional<Regex> rest;
    if (node.max() == kUnbounded) rest = lazily(star(body), node.isLazy());
    for (int round = node.min(); node.max() != kUnbounded && round < node.max(); ++round)
      rest = lazily(opt(rest ? seq({body, *rest}) : body), node.isLazy());
    if (rest) parts.push_back(*rest);
    return seq(std::move(parts));
  });
}

// Only of one character: with a choice in the body, the halves would try the ways in another order.
Regex longCountsHalved(const Batch& batch) {
  return rewrite(batch.pattern, [](const Regex& node) {
    if (!node.isCount() || node.node().possessive || node.body().kind() != Kind::Chars) return node;
    const int longest = node.max() == kUnbounded ? node.min() : node.max();
    if (longest <= CaseLimits::kMaxCount) return node;
    const auto part = [&node](int min, int max) {
      return min == max ? exactly(node.body(), min) : lazily(between(node.body(), min, max), node.isLazy());
    };
    const int restAtMost = node.max() == kUnbounded ? kUnbounded : longest - longest / 2;
    return seq({part(node.min() / 2, longest / 2), part(node.min() - node.min() / 2, restAtMost)});
  });
}

Regex wrapped(const Batch& batch) {
  return rewrite(batch.pattern,
                 [](const Regex& node) { return node.kind() == Kind::Chars ? group(node) : node; });
}

// Oniguruma folds a property only inside brackets.
Regex setsAsBranches(const Batch& batch) {
  return rewrite(batch.pattern, [&batch](const Regex& node) {
    const Bracket& set = node.bracket();
    if (set.negated || set.items.size() < 2 ||
        (batch.mayIgnoreCase() && std::ranges::any_of(set.items, &BracketItem::isShorthand)))
      return node;
    std::vector<Regex> branches;
    branches.reserve(set.items.size());
    for (const BracketItem& item : set.items) branches.push_back(oneOf({false, {item}}));
    return alt(std::move(branches));
  });
}

// A digit has no other case.
Regex withDeadBranch(const Batch& batch) {
  const size_t unused = std::string_view("7654").find_first_not_of(join(batch.subjects, ""));
  return unused == std::string::npos ? batch.pattern : alt({batch.pattern, literal("7654"[unused])});
}

struct Law {
  std::string_view words;
  Regex (*twin)(const Batch&);
};

constexpr auto kLaws = std::to_array<Law>({
    {"the twin adds a branch that cannot match", withDeadBranch},
    {"the twin has each character in a group", wrapped},
    {"the twin spells each set as branches", setsAsBranches},
    {"the twin has its counts written out", unrolled},
    {"the twin splits each long count in two", longCountsHalved},
});

// Perl, ICU and Oniguruma match ß with ss, and say that they do not across a group or a repeat.
bool mayFoldToSeveral(const Batch& batch) {
  if (!batch.mayIgnoreCase()) return false;
  return std::ranges::any_of(charactersOf(batch.pattern) + decoded(join(batch.subjects, "")),
                             hasSpecialFolding);
}

}  // namespace

std::vector<Twin> twinsOf(const Batch& batch, const Target& target, const Profile& profile) {
  std::vector<Twin> twins;
  if (!target.unoptimised.empty())
    twins.push_back({"the twin switches optimisations off", batch.pattern,
                     target.unoptimised + batch.text(profile.dialect)});
  if (mayFoldToSeveral(batch)) return twins;
  for (const Law& law : kLaws) {
    const std::optional<Regex> twin = profile.fit(law.twin(batch));
    if (twin && *twin != batch.pattern && mayAsk(Query{batch.op, *twin, {}, batch.flags}, profile))
      twins.push_back({law.words, *twin, print(*twin, profile.dialect)});
  }
  return twins;
}

}  // namespace rxcheck
