#include "harness/triage/control.h"

#include <algorithm>
#include <set>

#include "generators/random/strategies.h"
#include "generators/shrink/candidates.h"
#include "harness/judge/oracle.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kMostSubstrings = 40;

// What keeps most of the node's meaning on this text with only |, * and literals. Empty stands for removal.
Regex nearestPlainNode(const Regex& node, const Profile& profile, const std::string& text) {
  const std::string letters = profile.letters();
  const Regex absent = literal(letters[std::min(letters.find_first_not_of(text), letters.size() - 1)]);
  if (node.kind() == Kind::Empty) return star(absent);
  if (node.kind() == Kind::Chars) {
    std::vector<Regex> members;
    for (const CodePoint c : charsIn(node.chars(), decoded(text))) members.push_back(literal(c));
    return members.empty() ? absent : alt(std::move(members));
  }
  if (node.kind() == Kind::Repeat) {
    if (node.body().length() * node.min() > profile.maxPattern) return star(node.body());
    std::vector<Regex> parts(node.min(), node.body());
    if (node.max() > node.min()) parts.push_back(star(node.body()));
    return seq(std::move(parts));
  }
  return node.children().empty() || node.kind() == Kind::Look ? Regex() : node.children().front();
}

Regex replacementFor(const Regex& node, Features dropped, const Profile& profile, const std::string& text) {
  const Regex greedy =
      node.isLazy() || node.node().possessive ? possessively(lazily(node, false), false) : node;
  for (const Regex& plainer : {greedy, nearestPlainNode(node, profile, text)}) {
    if (plainer != node && !profile.asDeclared(plainer.features()).hasAny(dropped)) return plainer;
  }
  return {};
}

// Its operands are letters, and its count is low.
Regex simplestUseOf(const Regex& node, const Profile& profile) {
  const std::string letters = profile.letters();
  std::vector<Regex> operands;
  for (size_t i = 0; i < node.children().size(); ++i)
    operands.push_back(literal(letters[i % letters.size()]));
  Regex plain = operands.empty() ? node : node.with(operands);
  if (!plain.isCount() || plain.min() <= 2) return plain;
  return between(plain.body(), 2, plain.max() == plain.min() ? 2 : kUnbounded);
}

size_t countOfStarsAndBars(const Regex& pattern) {
  return std::ranges::count_if(subtrees(pattern), [](const Regex& node) {
    return node.form() == Form::Star || node.kind() == Kind::Alt;
  });
}

void dropSyntax(Control& control, Features dropped, const Profile& profile,
                const std::optional<Regex>& standIn) {
  CodePoints characters;
  for (const CodePoint c : decoded(join(control.subjects, "")))
    characters += contains(characters, c) ? U"" : CodePoints(1, c);
  const std::string text = encoded(characters);
  control.pattern = rewrite(control.pattern, [&](const Regex& node) {
    if (node.kind() == Kind::Seq) {
      std::vector<Regex> parts = node.children();
      return std::erase(parts, Regex()) > 0 ? seq(std::move(parts)) : node;
    }
    if (node.form() == Form::Literal && node.node().coding == Coding::None) return node;
    const Regex simplest = simplestUseOf(node, profile);
    Features own = profile.asDeclared(simplest.features());
    if (own.has(Feature::Anchor)) own |= {Feature::InnerAnchor};
    if (!own.hasAny(dropped)) return node;
    if (standIn && node.kind() == Kind::Chars) return control.swaps.emplace_back(node, *standIn).second;
    const Regex sample = replacementFor(simplest, dropped | own, profile, text);
    if (countOfStarsAndBars(sample) > countOfStarsAndBars(simplest))
      control.swaps.emplace_back(simplest, sample);
    return replacementFor(node, dropped | (own & Features{Feature::Anchor}), profile, text);
  });
  for (const RequestFlag& flag : kRequestFlags) {
    if (dropped.has(flag.feature)) control.flags = control.flags - Flags(flag.letter);
  }
}

// Turns each character that needs a feature which is not `kept` into a letter that the case lacks.
void dropCharacters(Control& control, Features kept, bool foldsCase, const Profile& profile) {
  std::string spare = profile.letters();
  const std::string used = lowercase(lettersOf(control.pattern) + join(control.subjects, ""));
  std::erase_if(spare, [&used](char c) { return contains(used, c) || c < 'a' || c > 'z'; });
  const CodePoints inPattern = charactersOf(control.pattern);
  const Flags flags = control.flags;
  CodePoints seen;
  static_cast<Batch&>(control) = renamedBatch(control, [&](CodePoint c) -> CodePoint {
    if (foldsCase && c >= 'A' && c <= 'Z') return c | 0x20;
    const Features spelling = isSpecial(c) ? Features{Feature::Escape} : featuresOf(c);
    const Features needed = featuresInSubject(c, flags) | (contains(inPattern, c) ? spelling : Features{});
    if (kept.hasAll(needed) || spare.empty()) return c;
    if (!contains(seen, c)) seen += c;
    return spare[seen.find(c) % spare.size()];
  });
}

// The empty pattern is a feature of its own, so a letter takes its place, at either end of each subject.
void addLetter(Control& control, char letter) {
  control.pattern = literal(letter);
  for (size_t origin = 0, count = control.subjects.size(); origin < count; ++origin) {
    control.subjects.push_back(control.subjects[origin] + letter);
    control.origins.push_back(origin);
    control.subjects[origin].insert(0, 1, letter);
  }
}

// A search that is wrong on a subject may be a match that is wrong on a part of it.
void addSubstrings(Control& control) {
  for (size_t origin = 0, count = control.subjects.size(); origin < count; ++origin) {
    const CodePoints subject = decoded(control.subjects[origin]);
    for (size_t length = 0; length < subject.size(); ++length) {
      for (size_t start = 0; start + length <= subject.size() && control.subjects.size() < kMostSubstrings;
           start += length == 0 ? subject.size() + 1 : 1) {
        control.subjects.push_back(encoded(subject.substr(start, length)));
        control.origins.push_back(origin);
      }
    }
  }
}

// An operation with spans takes one step towards the most basic, as a wrong group is no wrong yes or no.
bool dropOperation(Control& control, const Profile& profile) {
  std::vector<Op> bases;
  for (std::optional<Op> op = rowOf(control.op).basis; op; op = rowOf(*op).basis) {
    if (profile.features.has(featureOf(*op))) bases.push_back(*op);
  }
  if (bases.empty()) return false;
  const Op basis = needsSpans(control.op) ? bases.front() : bases.back();
  if (searches(control.op) && !searches(basis)) addSubstrings(control);
  static_cast<Query&>(control) = control.under(basis);
  return true;
}

}  // namespace

std::optional<Control> controlFor(const Batch& batch, Features dropped, const Profile& profile,
                                  const std::optional<Regex>& standIn) {
  if (!batch.hasValidPattern()) return std::nullopt;
  Control all{batch};
  for (size_t i = 0; i < batch.subjects.size(); ++i) all.origins.push_back(i);
  const Features kept = profile.asDeclared(Case{batch, batch.subjects[0]}.features() |
                                           (standIn ? standIn->features() : Features())) -
                        dropped;
  if (dropped.hasAny(kPatternFeatures)) {
    dropSyntax(all, dropped, profile, standIn);
    const Features narrow = dropped.hasAny(kWideText) ? kept - Features{Feature::Unicode} : kept;
    dropCharacters(all, narrow, dropped.has(Feature::IgnoreCase), profile);
    if (all.pattern == Regex()) addLetter(all, profile.letters()[0]);
  }
  if (dropped.hasAny(kOperations) && !dropOperation(all, profile)) return std::nullopt;
  const std::optional<Regex> fitted = profile.fit(all.pattern);
  if (!fitted) return std::nullopt;
  all.pattern = *fitted;
  if (!mayAsk(all, profile)) return std::nullopt;

  const std::vector<std::optional<bool>> before = expectedAnswers(batch, batch.subjects, profile.rules());
  const std::vector<std::optional<bool>> after = expectedAnswers(all, all.subjects, profile.rules());
  Control control{{all, {}}, {}, all.swaps};
  Screen screen(all, profile);
  for (size_t i = 0; i < all.subjects.size(); ++i) {
    const Features uses = profile.asDeclared(Case{all, all.subjects[i]}.features());
    if (after[i] != before[all.origins[i]] || uses.hasAny(dropped) || !kept.hasAll(uses & kPatternFeatures) ||
        !screen.allowsSubject(all.subjects[i]))
      continue;
    control.subjects.push_back(all.subjects[i]);
    control.origins.push_back(all.origins[i]);
  }
  return std::ranges::count(control.origins, 0) > 0 ? std::optional(control) : std::nullopt;
}

bool isValid(const Control& control, Experimenter& experimenter) {
  const Profile& profile = experimenter.profile();
  const std::string a = profile.letters().substr(0, 1);
  const std::string b = profile.letters().substr(0, 2).substr(profile.letters().size() > 1 ? 1 : 0);
  return isSkipped("validation") ||
         std::ranges::all_of(control.swaps, [&](const std::pair<Regex, Regex>& swap) {
           // A reference cannot be asked by itself, and a letter stands in for it.
           const Query original{coreOp(profile), profile.fit(swap.first).value_or(word(a))};
           const Query replacement{coreOp(profile), profile.fit(swap.second).value_or(swap.second)};
           std::vector<std::string> subjects = {"", a, b, a + a, a + b};
           if (swap.first.kind() == Kind::Chars)
             subjects = {"", a, encoded(charactersOf(swap.second).substr(0, 1))};
           std::erase_if(subjects, [&](const std::string& subject) {
             return !mayAsk(original, subject, profile) || !mayAsk(replacement, subject, profile) ||
                    expectedAnswers(original, {subject}, profile.rules()) !=
                        expectedAnswers(replacement, {subject}, profile.rules());
           });
           const auto wrongOn = [&](const Query& query) {
             const std::vector<std::string> wrong = experimenter.ask({query, subjects}).wrong;
             return std::set(wrong.begin(), wrong.end());
           };
           return wrongOn(original) == wrongOn(replacement);
         });
}

}  // namespace rxcheck
