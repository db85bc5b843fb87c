#include "harness/triage/rewrites.h"

#include <algorithm>
#include <array>

#include "generators/shrink/candidates.h"
#include "harness/judge/oracle.h"
#include "regex/screen/screen.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kLeastPadding = 8;
constexpr size_t kLongestUnrolled = 100;

void changeLeaves(Batch& batch, const std::function<Regex(const Regex&)>& change) {
  batch.pattern = rewrite(batch.pattern, [&change](const Regex& node) {
    return node.kind() == Kind::Chars ? change(node) : node;
  });
}

// Puts the same text round the pattern and round each subject.
void frame(Batch& batch, const std::string& before, const std::string& after) {
  std::vector<Regex> parts = {batch.pattern};
  if (!before.empty()) parts.insert(parts.begin(), word(before));
  if (!after.empty()) parts.push_back(word(after));
  batch.pattern = seq(parts);
  for (std::string& subject : batch.subjects) subject.insert(0, before) += after;
}

// Moves the match away from the edges of the subject: e*(a|b)e* on "eeaee" for a|b on "a".
template <bool kBefore, bool kAfter>
void pad(Batch& batch, char spare) {
  std::vector<Regex> parts = {batch.pattern};
  if (kBefore) parts.insert(parts.begin(), star(literal(spare)));
  if (kAfter) parts.push_back(star(literal(spare)));
  if (!searches(batch.op)) batch.pattern = seq(parts);
  // Enough that the subject is longer than the pattern.
  const size_t padding = std::max(kLeastPadding, batch.pattern.length());
  for (std::string& subject : batch.subjects)
    subject.insert(0, kBefore ? padding : 0, spare).append(kAfter ? padding : 0, spare);
}

Regex reversed(const Regex& node) { return node.with({node.children().rbegin(), node.children().rend()}); }

void mirror(Batch& batch, char /*spare*/) {
  batch.pattern = rewrite(batch.pattern, [](const Regex& node) {
    if (node.form() == Form::Begin) return assertion(Form::End);
    if (node.form() == Form::End) return assertion(Form::Begin);
    return node.kind() == Kind::Seq ? reversed(node) : node;
  });
  for (std::string& subject : batch.subjects) {
    const CodePoints forwards = decoded(subject);
    subject = encoded(CodePoints(forwards.rbegin(), forwards.rend()));
  }
}

void reorder(Batch& batch, char /*spare*/) {
  batch.pattern = rewrite(batch.pattern, [](const Regex& node) {
    return node.kind() == Kind::Alt || node.kind() == Kind::And ? reversed(node) : node;
  });
}

// So that they are no longer neighbours, nor in order.
void scatterLetters(Batch& batch, char /*spare*/) {
  batch =
      renamedBatch(batch, [](CodePoint old) { return old >= 'a' && old <= 'd' ? U"wtqn"[old - 'a'] : old; });
}

void writeTwice(Batch& batch, char spare) {
  batch.pattern = seq({batch.pattern, literal(spare), batch.pattern});
  for (std::string& subject : batch.subjects) subject += spare + subject;
}

// Engines leave a loop after an empty round, which copies in a row would not do. And a flag that is set in
// the body would hold past the copies.
void unrollCounts(Batch& batch, char /*spare*/) {
  batch.pattern = rewrite(batch.pattern, [](const Regex& node) {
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
void halveLongCounts(Batch& batch, char /*spare*/) {
  batch.pattern = rewrite(batch.pattern, [](const Regex& node) {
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

// Oniguruma folds a property only inside brackets.
void spellSetsAsBranches(Batch& batch, char /*spare*/) {
  batch.pattern = rewrite(batch.pattern, [&batch](const Regex& node) {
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

using Remedy = Rewrite::Remedy;

// Reports store these names. Detours are tried in this order.
constexpr auto kRewrites = std::to_array<Rewrite>({
    {"dead-branch",
     [](Batch& b, char z) {
       b.pattern = alt({b.pattern, literal(z)});
     },
     Remedy::No, "the twin adds a branch that cannot match"},
    {"leaf-groups", [](Batch& b, char) { changeLeaves(b, group); }, Remedy::Yes,
     "the twin has each character in a group"},
    {"set-branches", spellSetsAsBranches, Remedy::No, "the twin spells each set as branches"},
    {"unrolled", unrollCounts, Remedy::No, "the twin has its counts written out"},
    {"halved", halveLongCounts, Remedy::No, "the twin splits each long count in two"},
    {"branch",
     [](Batch& b, char z) {
       b.pattern = alt({b.pattern, seq({literal(z), star(literal(z))})});
     },
     Remedy::Yes},
    {"star-before",
     [](Batch& b, char z) {
       b.pattern = seq({star(literal(z)), b.pattern});
     },
     Remedy::Yes},
    {"order", reorder, Remedy::Yes},
    {"letters", scatterLetters, Remedy::Yes},
    {"ignore-case", [](Batch& b, char) { b.flags = b.flags | Flags('i'); }, Remedy::Yes},
    {"leaf-branches",
     [](Batch& b, char z) {
       changeLeaves(b, [z](const Regex& leaf) { return alt({leaf, copies(literal(z), 2)}); });
     },
     Remedy::Yes},
    {"leaf-stars",
     [](Batch& b, char z) {
       changeLeaves(b, [z](const Regex& leaf) { return seq({leaf, star(literal(z))}); });
     },
     Remedy::Yes},
    {"twice", writeTwice, Remedy::ForYesOrNo},
    {"mirror", mirror, Remedy::ForYesOrNo},
    {"padding-both", pad<true, true>, Remedy::AndDetour},
    {"padding", pad<true, false>, Remedy::AndDetour},
    {"padding-after", pad<false, true>, Remedy::AndDetour},
    {"letter-before", [](Batch& b, char z) { frame(b, {z}, ""); }, Remedy::ForYesOrNo},
    {"letter-after", [](Batch& b, char z) { frame(b, "", {z}); }, Remedy::ForYesOrNo},
});

// Perl, ICU and Oniguruma match ß with ss, and say that they do not across a group or a repeat.
bool mayFoldToSeveral(const Batch& batch) {
  if (!batch.mayIgnoreCase()) return false;
  return std::ranges::any_of(charactersOf(batch.pattern) + decoded(join(batch.subjects, "")),
                             hasSpecialFolding);
}

}  // namespace

std::span<const Rewrite> rewrites() { return kRewrites; }

std::optional<Batch> remedied(const Batch& batch, const Rewrite& rewrite, const Profile& profile) {
  // Shrinking turns other letters into a to d.
  const std::string letters = profile.letters();
  const size_t spare = letters.find_first_not_of(lettersOf(batch.pattern) + "abcd");
  const bool applies = rewrite.remedy == Remedy::Yes || (rewrite.remedy != Remedy::No && isYesOrNo(batch.op));
  if (!applies || spare == std::string::npos || !batch.hasValidPattern()) return std::nullopt;
  Batch changed = batch;
  rewrite.apply(changed, letters[spare]);
  const std::optional<Regex> fitted = profile.fit(changed.pattern);
  if (!fitted) return std::nullopt;
  changed.pattern = *fitted;
  if ((changed == batch && changed.subjects == batch.subjects) ||
      screened(changed, profile)->subjects != changed.subjects ||
      expectedAnswers(changed, changed.subjects, profile.rules()) !=
          expectedAnswers(batch, batch.subjects, profile.rules()))
    return std::nullopt;
  return changed;
}

std::vector<Twin> twinsOf(const Batch& batch, const Target& target, const Profile& profile) {
  std::vector<Twin> twins;
  if (!target.unoptimised.empty())
    twins.push_back({"the twin switches optimisations off", batch.pattern,
                     target.unoptimised + batch.text(profile.dialect)});
  // A digit has no other case, so it stays spare under any flag.
  constexpr std::string_view kDigits = "7654";
  const size_t spare = kDigits.find_first_not_of(join(batch.subjects, ""));
  if (mayFoldToSeveral(batch) || spare == std::string::npos) return twins;
  for (const Rewrite& rewrite : kRewrites) {
    if (rewrite.law.empty()) continue;
    Batch changed = batch;
    rewrite.apply(changed, kDigits[spare]);
    const std::optional<Regex> twin = profile.fit(changed.pattern);
    if (twin && *twin != batch.pattern && mayAsk(Query{batch.op, *twin, {}, batch.flags}, profile))
      twins.push_back({rewrite.law, *twin, print(*twin, profile.dialect)});
  }
  return twins;
}

}  // namespace rxcheck
