#include "harness/compare/languages.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "generators/subjects/separating.h"
#include "regex/automata/equivalence.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/screen.h"
#include "regex/screen/unknown_chars.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Sides = std::array<Regex, 2>;

constexpr CodePoint kFirstStandIn = 0xf0000;  // for private use
constexpr size_t kMostUnknownItems = 8;

Error cannotDecide(std::string_view why) { return Error{fmt::format("cannot decide: {}", why)}; }

Error unknownRuleFor(CodePoint c, std::string_view flavor) {
  return cannotDecide(
      fmt::format("it depends on {}'s rule for U+{:04X}, which rxcheck does not know", flavor, uint32_t{c}));
}

Regex leafOf(CharSet chars) {
  return Regex(
      {.kind = Kind::Chars, .form = Form::Dot, .meant = std::make_shared<const CharSet>(std::move(chars))});
}

// An item of a set, less any negation, under the flags that hold at it.
struct Item {
  Item(const BracketItem& written, Flags flags, const UnknownChars& rules)
      : key(fmt::format("{} {} {} {}", uint32_t{written.low}, uint32_t{written.high},
                        lowercase(written.className), flags.text())),
        isNegated(written.isNegated()),
        chars(resolved(oneOf({.items = {written}}), flags, rules.flavor).chars()),
        unknown(rules.ofItem(written, flags)) {}

  std::string key;
  bool isNegated;
  CharSet chars;
  CharSet unknown;
};

// Compares two patterns under every rule that the flavor may have for the characters in doubt. Each such
// character gets a stand-in for each way in which the items could take or refuse it. So \s+ is still \s\s*.
class UnknownRules {
 public:
  UnknownRules(const Sides& sides, const UnknownChars& rules, const std::optional<std::string>& alphabet)
      : sides_(sides), rules_(rules) {
    std::vector<Regex> sets = {leafOf(rules.beyondReach())};
    for (const Regex& side : sides) {
      forEachLeaf(side, {}, [&](const Regex& leaf, Flags flags) {
        if (leaf.kind() != Kind::Chars && leaf.kind() != Kind::Assert) return;
        sets.push_back(resolved(leaf, flags, rules.flavor));
        sets.push_back(leafOf(rules.ofLeaf(leaf, flags)));
        seesWords_ = seesWords_ || leaf.features().hasAny(kWordAssertions);
        if (leaf.kind() == Kind::Assert)
          lineEnds_ += charactersOf(conventionsOf(flags, rules.flavor).lineEnds);
        if (itemsOf(leaf).empty()) unknownBeyondItems_.add(rules.ofLeaf(leaf, flags));
        for (const BracketItem& written : itemsOf(leaf)) {
          const Item item(written, flags, rules);
          if (item.unknown == CharSet()) continue;
          unknownByItem_[item.key] = item.unknown;
          sets.insert(sets.end(), {leafOf(item.unknown), leafOf(item.chars)});
        }
      });
    }
    const Automaton automaton(seq(sets));
    for (const CodePoints& sort :
         automaton.classesOf(alphabet ? decoded(*alphabet) : automaton.wholeAlphabet())) {
      if (!rules.beyondReach().has(sort[0])) samples_ += sort[0];
    }
  }

  // A character of each sort that no leaf is in doubt about.
  std::string knownAlphabet() const {
    CodePoints known = samples_;
    std::erase_if(known,
                  [this](CodePoint c) { return unknownBeyondItems_.has(c) || !keysInDoubtOn(c).empty(); });
    return encoded(known);
  }

  // Throws unless no rule for the other characters can separate the two.
  void requireNoDifference() {
    for (const CodePoint c : samples_) addStandIns(c);
    if (standIns_.empty()) return;
    CodePoints alphabet = decoded(knownAlphabet());
    for (const auto& [code, standIn] : standIns_) alphabet += code;
    const auto change = [this](const Regex& leaf, Flags flags) { return withStandIns(leaf, flags); };
    const std::optional<std::string> witness = shortestDifference(
        withLeaves(sides_[0], {}, change), withLeaves(sides_[1], {}, change), encoded(alphabet));
    for (const CodePoint c : decoded(witness.value_or(""))) {
      if (standIns_.contains(c)) throw unknownRuleFor(standIns_.at(c).character, rules_.flavor.name);
    }
  }

 private:
  struct StandIn {
    CodePoint character;
    std::map<std::string, bool> isTakenBy;
  };

  std::vector<std::string> keysInDoubtOn(CodePoint c) const {
    std::vector<std::string> keys;
    for (const auto& [key, unknown] : unknownByItem_) {
      if (unknown.has(c)) keys.push_back(key);
    }
    return keys;
  }

  bool canBeTaken(CodePoint c) const {
    bool isTaken = !keysInDoubtOn(c).empty();
    for (const Regex& side : sides_) {
      forEachLeaf(side, {}, [&](const Regex& leaf, Flags flags) {
        isTaken =
            isTaken || (leaf.kind() == Kind::Chars && (resolved(leaf, flags, rules_.flavor).chars().has(c) ||
                                                       rules_.ofLeaf(leaf, flags).has(c)));
      });
      isTaken = isTaken || side.features().hasAny(kLookaround | Features{Feature::Not});
    }
    return isTaken;
  }

  void addStandIns(CodePoint c) {
    const std::vector<std::string> keys = keysInDoubtOn(c);
    if ((keys.empty() && !unknownBeyondItems_.has(c)) || !canBeTaken(c)) return;
    // A stand-in is no word character and no line end, so it will not do where an assertion can tell.
    if (unknownBeyondItems_.has(c) || keys.size() > kMostUnknownItems ||
        (seesWords_ && isUnicodeWordChar(c)) || contains(lineEnds_, c))
      throw unknownRuleFor(c, rules_.flavor.name);
    for (size_t bits = 0; bits < size_t{1} << keys.size(); ++bits) {
      while (contains(samples_, nextCode_)) ++nextCode_;
      StandIn& standIn = standIns_[nextCode_++] = {c, {}};
      for (size_t i = 0; i < keys.size(); ++i) standIn.isTakenBy[keys[i]] = (bits >> i & 1) != 0;
    }
  }

  std::optional<Regex> withStandIns(const Regex& leaf, Flags flags) const {
    const Regex meant = resolved(leaf, flags, rules_.flavor);
    if (leaf.kind() != Kind::Chars) return meant;
    std::vector<Item> items;
    for (const BracketItem& written : itemsOf(leaf)) items.emplace_back(written, flags, rules_);
    CharSet chars;
    for (const CodePoint c : charsIn(meant.chars(), samples_)) chars.add(c, c);
    for (const auto& [code, standIn] : standIns_) {
      const auto isInDoubt = [&one = standIn](const Item& item) { return item.unknown.has(one.character); };
      const auto takes = [&, &one = standIn](const Item& item) {
        return isInDoubt(item) ? one.isTakenBy.at(item.key) != item.isNegated : item.chars.has(one.character);
      };
      if (std::ranges::any_of(items, isInDoubt) ? std::ranges::any_of(items, takes) != leaf.bracket().negated
                                                : meant.chars().has(standIn.character))
        chars.add(code, code);
    }
    return leafOf(chars);
  }

  const Sides& sides_;
  const UnknownChars& rules_;
  bool seesWords_ = false;
  CodePoints lineEnds_;         // to its assertions
  CharSet unknownBeyondItems_;  // to a dot or an assertion
  std::map<std::string, CharSet> unknownByItem_;
  CodePoints samples_;
  std::map<CodePoint, StandIn> standIns_;
  CodePoint nextCode_ = kFirstStandIn;
};

void requireKnownSyntax(const TypedPattern& typed, const Profile& engine) {
  if (!typed.doubt.empty()) throw cannotDecide(typed.doubt);
  for (const OpenCase* open : {openCaseIn(typed.pattern, Open::Spelling, engine),
                               openCaseAt(typed.pattern, Open::WholePattern, engine)}) {
    if (open != nullptr) throw cannotDecide(fmt::format("{}; {}", open->what, open->reason));
  }
}

// For patterns that have no automaton, or too large a one.
Witness witnessByTrial(const Sides& sides, const Flavor& rules, const std::optional<std::string>& alphabet) {
  const Separation found = separate(sides[0], sides[1], rules, alphabet);
  if (found.subject) return {*found.subject, false};
  const Features beyond = (sides[0].features() | sides[1].features()) & (kBeyondRegular - kLookaround);
  throw cannotDecide(
      fmt::format("{}\n  Of {} strings that were tried, none separates them. That proves nothing.",
                  beyond.empty() ? fmt::format("the automaton takes more than {} steps to build",
                                               withCommas(Automaton::kDefaultSteps))
                                 : fmt::format("there is no automaton for {}", join(namesOf(beyond), " or ")),
                  withCommas(found.tried)));
}

std::optional<Witness> witnessByRules(const Sides& sides, const Flavor& rules,
                                      const std::optional<std::string>& alphabet) {
  try {
    const std::optional<std::string> subject =
        shortestDifference(resolved(sides[0], {}, rules), resolved(sides[1], {}, rules), alphabet);
    return subject ? std::optional(Witness{*subject, true}) : std::nullopt;
  } catch (const OverBudget&) {
    return witnessByTrial(sides, rules, alphabet);
  }
}

// Throws if the engine's answer to it is open.
void requireKnownAnswer(const Query& query, const std::string& subject, const Profile& engine,
                        const UnknownChars& unknown) {
  for (const CodePoint c : charsIn(unknown.ofQuery(query), decoded(subject)))
    throw unknownRuleFor(c, unknown.flavor.name);
  if (const OpenCase* open = Screen(query, engine).openStepOn(subject))
    throw cannotDecide(fmt::format("on {}, {}; {}", inQuotes(subject), open->what, open->reason));
}

}  // namespace

std::optional<Witness> witnessBetween(const TypedPattern& left, const TypedPattern& right,
                                      const std::optional<std::string>& alphabet) {
  const Sides sides = {left.pattern, right.pattern};
  const UnknownChars unknown{left.flavor};
  // With no flavor, the rules are rxcheck's own.
  if (left.flavor.name.empty())
    return sides[0] == sides[1] ? std::nullopt : witnessByRules(sides, left.flavor, alphabet);

  const Profile engine = engineOf(left.flavor);
  for (const TypedPattern* typed : {&left, &right}) requireKnownSyntax(*typed, engine);
  if (sides[0] == sides[1]) return std::nullopt;
  std::optional<Witness> witness = witnessByRules(sides, left.flavor, alphabet);
  const auto isInDoubtOn = [&](const Regex& side) {
    return !charsIn(unknown.ofQuery({Op::Match, side}), decoded(witness->subject)).empty();
  };
  if (!witness || std::ranges::any_of(sides, isInDoubtOn)) {
    UnknownRules rules(sides, unknown, alphabet);
    if (witness) witness = witnessByRules(sides, left.flavor, rules.knownAlphabet());
    if (!witness) {
      try {
        rules.requireNoDifference();
      } catch (const OverBudget& error) {
        throw cannotDecide(error.what());
      }
      return std::nullopt;
    }
    witness->isShortest = false;
  }
  for (const Regex& side : sides) requireKnownAnswer({Op::Match, side}, witness->subject, engine, unknown);
  return witness;
}

}  // namespace rxcheck
