#include "harness/differences/prediction.h"

#include <algorithm>
#include <set>

#include "generators/subjects/dividers.h"
#include "harness/differences/lockstep.h"
#include "harness/differences/routes.h"
#include "regex/automata/equivalence.h"
#include "regex/flavors/rules.h"
#include "regex/screen/screen.h"
#include "regex/screen/unknown_chars.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kStepsForLanguages = 200'000;
// A set with more intervals comes from a table of Unicode's.
constexpr size_t kIntervalsOfATable = 30;
// The rules that choose among the ways in which a pattern matches.
constexpr auto kRulesOfWays =
    std::to_array<Choice>({"spans", "empty-round", "skipped-group", "other-branch-group",
                           "basic-stale-reference", "unset-reference", "lookbehind-direction",
                           "negative-look-group", "group-after-call", "possessive-rounds"});

CharSet alphabetOf(Features text) {
  CharSet chars;
  chars.add(text.has(Feature::Newline) ? 1 : ' ', text.has(Feature::Newline) ? 0x7f : '~');
  if (!text.has(Feature::Unicode)) return chars;
  chars.add(0x80, 0xd7ff);
  chars.add(0xe000, kLastCodePoint);
  return text.has(Feature::Newline) ? chars
                                    : chars & Bracket::listing(encoded(kWideControls)).chars().inverse();
}

bool hasPart(const Meaning& tree, bool (*test)(const Meaning&)) {
  return test(tree) ||
         std::ranges::any_of(tree.children(), [test](const Meaning& child) { return hasPart(child, test); });
}

bool isEmptyLoop(const Meaning& part) {
  return part.kind() == Kind::Repeat && part.max() != part.min() && part.body().written().shortest() == 0;
}

bool isLoopWithGroup(const Meaning& part) {
  return part.kind() == Kind::Repeat && part.max() != 1 && part.firstGroup() < part.endGroup();
}

bool dependsOnWays(const Meaning& part) {
  return isEmptyLoop(part) || isLoopWithGroup(part) || isReference(part.kind()) ||
         (part.kind() == Kind::Look && part.firstGroup() < part.endGroup()) ||
         (part.isPossessive() && part.min() > 1);
}

bool holdAlike(const Meaning& left, const Meaning& right, CodePointView sorts) {
  const auto movesTheMatch = [](const Meaning& one) {
    return one.assertion() == Form::Keep || one.assertion() == Form::SearchStart;
  };
  if (movesTheMatch(left) || movesTheMatch(right)) return left.assertion() == right.assertion();
  std::set<Side> sides = {Side::Edge};
  for (const CodePoint c : sorts) sides.insert(sideOf(c));
  for (const Side before : sides) {
    for (const Side plain : sides) {
      for (const Side after : {plain, asLast(plain)}) {
        if (left.written().row().holds({before, after, left.conventions()}) !=
            right.written().row().holds({before, after, right.conventions()}))
          return false;
      }
    }
  }
  return true;
}

// The sets by which an assertion tells characters apart.
std::vector<CharSet> setsSeenBy(const Regex& assertion) {
  if (assertion.features().hasAny(kWordAssertions))
    return {Bracket{false, {shorthands()[1]}}.chars(), unicodeShorthand('w')};
  std::vector<CharSet> sets;
  for (const char* ends : {"\n", "\r", "\u0085", "\u2028\u2029"})
    sets.push_back(Bracket::listing(ends).chars());
  return sets;
}

}  // namespace

Prediction::Prediction(const LineReading& left, const LineReading& right, Op op, Features text)
    : readings_{&left, &right}, op_(op), alphabet_(alphabetOf(text)) {
  chooseCharacters();
}

void Prediction::chooseCharacters() {
  std::vector<CharSet> sets = {alphabet_};
  const auto add = [&sets](const CharSet& set) {
    if (!set.empty() && std::ranges::count(sets, set) == 0) sets.push_back(set);
  };
  bool usesTable = false;
  for (const LineReading* reading : readings_) {
    const UnknownChars unknown{reading->flavor};
    add(unknown.beyondReach());
    forEachLeaf(reading->pattern, {}, [&](const Regex& leaf, Flags flags) {
      if (!isPlainLiteral(leaf) || flags.has('i')) add(unknown.ofLeaf(leaf, flags));
    });
    forEachLeaf(reading->meant, {}, [&](const Regex& leaf, Flags /*flags*/) {
      if (leaf.kind() == Kind::Assert) std::ranges::for_each(setsSeenBy(leaf), add);
      if (leaf.kind() == Kind::Chars) add(leaf.chars());
      usesTable |= leaf.kind() == Kind::Chars
                       ? leaf.chars().intervals().size() > kIntervalsOfATable
                       : leaf.features().hasAny(kWordAssertions) && leaf.node().conventions.hasUnicodeWords;
    });
  }
  std::vector<const CharSet*> pointers;
  pointers.reserve(sets.size());
  for (const CharSet& set : sets) pointers.push_back(&set);
  const CharClasses classes(pointers);
  std::vector isTaken(classes.count(), false);
  for (const CodePoint c :
       decoded(kPrintable).append(kControls).append(kWide).append(kWideControls) + classes.samples()) {
    if (!alphabet_.has(c) || isTaken[classes.of(c)]) continue;
    isTaken[classes.of(c)] = true;
    sorts_ += c;
    if (!isPrintable(c)) disputed_ += c;
  }
  if (usesTable) recent_ = charsIn(alphabet_, kRecent);
}

std::vector<std::string> Prediction::subjects() const {
  std::vector<std::string> all;
  for (const LineReading* reading : readings_) {
    // Each reading's own sets have the characters that only it takes.
    const CharSet unknown = UnknownChars{reading->flavor}.ofQuery({op_, reading->pattern});
    const CodePoints doubted = charsIn(unknown, disputed_);
    const CodePoints recent = reading->flavor.letters.words == LetterRules::Words::Ascii &&
                                      !reading->pattern.features().has(Feature::Property)
                                  ? U""
                                  : recent_;
    for (const CodePoints& route :
         routesThrough(Meaning::withCaptures(reading->meant), {sorts_, disputed_, doubted + recent}))
      all.push_back(encoded(route));
  }
  return all;
}

Prediction::Proof Prediction::proof() const try {
  const auto& [left, right] = readings_;
  if (left->error || right->error) return {};
  const bool isBinding = isSettled(*left) && isSettled(*right);
  if (hasSameParts(Meaning::withCaptures(left->meant), Meaning::withCaptures(right->meant)) && choosesAlike())
    return {true, isBinding};
  if (suitsLockstep(*left) && suitsLockstep(*right)) {
    const auto contender = [](const LineReading& one) {
      return Contender{one.meant, one.flavor.spans == SpanRule::Longest,
                       one.flavor.backtracking.clearsGroups};
    };
    // The groups of the longest match are chosen by another order, which the lockstep does not follow.
    const bool skipsGroups = op_ == Op::Groups &&
                             (contender(*left).takesLongest || contender(*right).takesLongest) &&
                             (left->pattern.features() | right->pattern.features()).has(Feature::Parens);
    const std::optional<std::string> witness =
        shortestDisagreement(contender(*left), contender(*right), skipsGroups ? Op::Span : op_, sorts_);
    return {!witness && !skipsGroups, isBinding, witness};
  }
  const auto language = [this](const LineReading& one) {
    return searches(op_) ? anywhere(one.meant) : one.meant;
  };
  const std::optional<std::string> witness =
      shortestDifference(language(*left), language(*right), encoded(sorts_), kStepsForLanguages);
  return {!witness && !hasSpans(op_), isBinding, witness};
} catch (const OverBudget&) {
  return {};
}

bool Prediction::hasSameParts(const Meaning& left, const Meaning& right) const {
  const auto shapeOf = [](const Meaning& part) {
    return std::tuple(part.kind(), part.children().size(), part.min(), part.max(), part.isLazy(),
                      part.isPossessive(), part.firstGroup(), isReference(part.kind()) ? part.referent() : 0,
                      part.kind() == Kind::Look ? part.assertion() : Form::None,
                      part.kind() == Kind::Backref ? part.conventions().folding : Folding::None);
  };
  if (shapeOf(left) != shapeOf(right)) return false;
  if (left.kind() == Kind::Chars) return charsIn(left.chars(), sorts_) == charsIn(right.chars(), sorts_);
  if (left.kind() == Kind::Assert) return holdAlike(left, right, sorts_);
  return std::ranges::equal(
      left.children(), right.children(),
      [this](const Meaning& one, const Meaning& other) { return hasSameParts(one, other); });
}

// Whether one pattern gives the same match under both flavors.
bool Prediction::choosesAlike() const {
  const Flavor& left = readings_[0]->flavor;
  const Flavor& right = readings_[1]->flavor;
  const Regex& pattern = readings_[0]->meant;
  if (!hasSpans(op_) && !pattern.features().hasAny(kBeyondRegular - kLookaround)) return true;
  if (!hasPart(Meaning::withCaptures(pattern), dependsOnWays))
    return (left.spans == SpanRule::Longest) == (right.spans == SpanRule::Longest);
  return std::ranges::all_of(kRulesOfWays, [&](Choice rule) {
    return left.rules.valueOf(rule.rule) == right.rules.valueOf(rule.rule);
  });
}

// Whether the flavor leaves nothing about the pattern open, so that an engine must do as rxcheck's matchers
// do.
bool Prediction::isSettled(const LineReading& reading) const {
  const Profile engine = engineOf(reading.flavor);
  const Query query{op_, reading.pattern};
  Screen screen(query, engine);
  const Features used = reading.pattern.features();
  if (!reading.isSure || !screen.objectionToQuery().empty() || used.hasAny(kReferences)) return false;
  const Meaning tree = Meaning::withCaptures(reading.meant);
  const std::vector<bool> defined = engine.definedSpans(reading.pattern);
  const Flavor& flavor = reading.flavor;
  const bool mayForgetGroups =
      !flavor.backtracking.clearsGroups && !(flavor.keepsSkippedGroup && flavor.keepsGroupOfOtherBranch);
  if ((hasSpans(op_) && !defined[0]) ||
      (op_ == Op::Groups &&
       (std::ranges::count(defined, false) > 0 || (mayForgetGroups && hasPart(tree, isLoopWithGroup)))) ||
      (used.hasAny({Feature::Atomic, Feature::Possessive}) && hasPart(tree, isEmptyLoop)))
    return false;
  // A character that no part can take or see leaves the answer as it is.
  CharSet seen;
  forEachLeaf(reading.meant, {}, [&](const Regex& leaf, Flags /*flags*/) {
    if (leaf.kind() == Kind::Chars) seen.add(leaf.chars());
  });
  const CharSet unreached = used.hasAny(kWordAssertions | kLookaround)
                                ? CharSet()
                                : UnknownChars{flavor}.beyondReach() & seen.inverse();
  return screen.allowsSubject("") && std::ranges::all_of(sorts_ + recent_, [&](CodePoint c) {
           return unreached.has(c) || screen.allowsSubject(encoded(CodePoints{'a', c, 'a', c}));
         });
}

bool Prediction::suitsLockstep(const LineReading& reading) const {
  const auto movesTheMatch = [](const Meaning& part) {
    return part.kind() == Kind::Assert && part.assertion() == Form::Keep;
  };
  const Meaning tree = Meaning::withCaptures(reading.meant);
  return !reading.pattern.features().hasAny(kBeyondRegular) && !hasPart(tree, movesTheMatch) &&
         !(hasSpans(op_) && hasPart(tree, isEmptyLoop));
}

}  // namespace rxcheck
