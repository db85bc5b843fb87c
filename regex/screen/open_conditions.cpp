#include "regex/screen/open_conditions.h"

#include <algorithm>

#include "regex/automata/equivalence.h"
#include "regex/flavors/rules.h"
#include "regex/parser/parse.h"
#include "regex/screen/accepted_syntax.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck::open_conditions {
namespace {

// [[:alpha:]] holds ß and the ligatures, so Oniguruma matches it with two letters.
bool mayTakeTwoLetters(const LeafContext& at) {
  const auto isOpenEnded = [](const BracketItem& item) { return !item.className.empty(); };
  // \w is no set to it, but \p{L} is, and so is a typed [\w], which has the same tree as \w.
  const bool isPlainShorthand = at.leaf.bracket().isBareShorthand() &&
                                !at.leaf.features().has(Feature::Property) && !at.profile.getsTypedText;
  if (!someItem(at.leaf, isOpenEnded) || at.leaf.bracket().negated || isPlainShorthand ||
      (!at.profile.features.has(Feature::Unicode) && at.profile.flavor.name.empty()) ||
      std::ranges::none_of(at.flavors, [](const Flavor* flavor) {
        return flavor->rules.follows("folded-class-length: several");
      }))
    return false;
  const std::string text = lowercase(encoded(at.subject));
  return (at.subject.size() > 1 && hasWide(at.subject)) ||
         std::ranges::any_of(std::array{"ss", "st", "ff", "fi", "fl"},
                             [&text](const char* pair) { return text.find(pair) != std::string::npos; });
}

bool mayTakeLineFeed(const Regex& node) {
  return node.chars().has('\n') || std::ranges::any_of(node.children(), mayTakeLineFeed);
}

}  // namespace

bool foldsOddly(const BracketItem& item) {
  const auto within = [&item](CodePoint low, CodePoint high) { return item.low >= low && item.high <= high; };
  if (item.type == BracketItem::Type::Range && item.low >= 0x80)
    return item.high - item.low > 64 || !isOfOneCategory(item.low, item.high);
  if (item.type == BracketItem::Type::Range)
    return !within('a', 'z') && !within('A', 'Z') && !within('0', '9');
  return item.className == "upper" || item.className == "lower";
}

bool hasProperty(const Regex& node, UnicodeProperty::Sort sort) {
  return someItem(node, [sort](const BracketItem& item) {
    return item.property != nullptr && item.property->sort == sort;
  });
}

bool isWideRange(const BracketItem& item) {
  return item.type == BracketItem::Type::Range && item.high >= 0x80;
}

bool needsOneFlavor(const Regex& node, const Profile& profile) {
  const bool isSpelledVariously = !node.node().name.empty() || node.form() == Form::TextEnd ||
                                  node.form() == Form::FinalEnd ||
                                  hasProperty(node, UnicodeProperty::Sort::Script);
  return isSpelledVariously && profile.possibleFlavors().size() > 1;
}

bool isBeyondItsFlavor(const Regex& node, const Profile& profile) {
  const Flavor& flavor = profile.flavor;
  const Flags flags = node.node().on | node.node().off;
  constexpr Flags kUsual("ims");
  if (!(flags - kUsual).empty() || hasProperty(node, UnicodeProperty::Sort::Other)) return true;
  // RE2 has no category for code points that are not assigned, and Rust none for surrogates.
  const auto isOfNoCharacters = [](const BracketItem& item) {
    return item.property != nullptr &&
           std::ranges::count(std::array{"C", "Cn", "Cs"}, item.property->name) > 0;
  };
  if (someItem(node, isOfNoCharacters)) return true;
  if (node.node().resetsBranches || node.form() == Form::Keep || node.form() == Form::SearchStart ||
      someItem(node,
               [](const BracketItem& item) { return item.isNested() || item == BracketItem::wordClass(); }))
    return true;
  if (flavor.name.empty()) return false;
  if (node.form() == Form::FinalEnd) return !flavor.rules.surely("escape-Z");
  // To Oniguruma, (?(1)) asserts that the group is set.
  if (node.kind() == Kind::Conditional && flavor.rules.follows("other-groups: absent") &&
      std::ranges::count(node.children(), Kind::Empty, &Regex::kind) == 2)
    return true;
  if (flavor.lines.isAlwaysMultiline && (flags.has('m') || flags.has('s'))) return true;
  const bool isStacked = node.node().possessive || (node.isLazy() && node.form() == Form::Exactly);
  if (node.isCount() && isStacked && flavor.rules.follows("possessive: unless-count")) return true;
  // A name would change the numbers of the other groups.
  const bool hidesGroups = flavor.rules.follows("plain-beside-named: hidden");
  if (hidesGroups && !node.node().name.empty()) return true;
  // Oniguruma will not repeat an assertion, unless a capture is round it.
  return node.kind() == Kind::Repeat && !flavor.rules.surely("repeated-anchor-branch: repeats") &&
         (hidesGroups || node.body().form() == Form::NonCapturing) &&
         hasAssertionAsBranch(node.body(), hidesGroups);
}

bool setsFlagsMidway(const Regex& pattern, const Profile& profile) {
  if (!pattern.features().has(Feature::InlineFlags)) return false;
  const std::vector<Regex> nodes = subtrees(pattern);
  const auto isSetting = [](const Regex& node) { return node.kind() == Kind::Setting && node.length() > 0; };
  const auto first = std::ranges::find_if(nodes, isSetting);
  if (first == nodes.end()) return false;
  const bool leads = print(pattern).starts_with(first->token()) && first->node().off.empty() &&
                     std::ranges::count_if(nodes, isSetting) == 1;
  return profile.dialect == Dialect::Ecma ||
         (!leads && someFlavor(profile, [](const Flavor& f) { return !f.spellings.setsFlagsAnywhere; }));
}

bool seesLineEnds(const Regex& leaf, const Profile& profile) {
  if (leaf.kind() != Kind::Assert && leaf.form() != Form::Dot && !leaf.bracket().negated) return false;
  const Flavor& only = profile.flavor;
  return !kWordAssertions.hasAny(leaf.row().needs) && leaf.form() != Form::TextStart &&
         leaf.form() != Form::TextEnd &&
         (only.name.empty() || !only.lines.unclear.empty() || only.rules.follows("anchor-at-newline: holds"));
}

bool differOnALineEnd(const LeafContext& at) {
  if (!at.subject.empty() && std::ranges::none_of(at.subject, [](CodePoint c) {
        return !isPrintable(c) && featuresOf(c).has(Feature::Newline);
      }))
    return false;
  const auto holds = [&at](const Flavor& flavor, size_t offset) {
    if (at.leaf.kind() == Kind::Chars)
      return offset < at.subject.size() &&
             !contains(lineEndsLostBy(at.leaf, at.flags, flavor), at.subject[offset]);
    return operatorOf(Kind::Assert, formMeantBy(at.leaf, at.flags, flavor))
        .holds(Position::in(at.subject, offset, conventionsOf(at.flags, flavor)));
  };
  for (const Flavor* flavor : at.flavors) {
    if (at.leaf.form() != Form::Bracket &&
        at.subject.find_first_of(flavor->lines.unclear) != CodePointView::npos)
      return true;
    // glibc lets an anchor stand beside a line feed that the pattern takes.
    const bool isInner = at.leaf.kind() == Kind::Assert && !at.flags.has('m') &&
                         at.query.pattern.features().has(Feature::InnerAnchor);
    if (isInner && flavor->rules.follows("anchor-at-newline: holds") && contains(at.subject, '\n') &&
        (at.profile.flavor.name.empty() || mayTakeLineFeed(at.query.pattern)))
      return true;
    for (size_t offset = 0; flavor != at.flavors[0] && offset <= at.subject.size(); ++offset) {
      if (holds(*flavor, offset) != holds(*at.flavors[0], offset)) return true;
    }
  }
  return false;
}

bool hasWide(CodePointView text) {
  return std::ranges::any_of(text, [](CodePoint c) { return c >= 0x80; });
}

bool foldsVariously(const LeafContext& at) {
  if (!at.flags.has('i') || at.flags.has('b')) return false;
  const bool isBackref = at.leaf.kind() == Kind::Backref;
  if (mayTakeTwoLetters(at)) return true;
  if (!at.profile.flavor.name.empty() || (!hasWide(at.subject) && !at.leaf.features().has(Feature::Unicode)))
    return false;
  using enum LetterRules::Case;
  const auto foldsSimply = [](const Flavor* flavor) { return flavor->letters.folding <= Upper; };
  if (at.flavors.size() == 1 && foldsSimply(at.flavors[0])) return false;
  CodePoints all = charactersOf(at.leaf).append(at.subject);
  for (const BracketItem& item : at.leaf.bracket().items) {
    for (CodePoint c = item.low; isWideRange(item) && c < std::min<CodePoint>(item.high, item.low + 64); ++c)
      all += c;
  }
  std::erase_if(all, [](CodePoint c) { return c < 0x80; });
  return std::ranges::any_of(at.flavors, [&](const Flavor* flavor) {
    return std::ranges::any_of(all, [&](CodePoint c) {
      return !foldsSimply(flavor) &&
             (hasSpecialFolding(c) ||
              ((isBackref || flavor->letters.folding == TwoCases) && casesOf(c).size() > 2));
    });
  });
}

bool tiesWithAGroup(const Regex& node) {
  constexpr size_t kSteps = 5'000;
  if (node.kind() != Kind::Alt) return false;
  std::vector<Regex> plain;
  for (const Regex& branch : node.children()) {
    if (branch.kind() == Kind::Empty || !branch.features().has(Feature::Parens)) {
      plain.push_back(branch);
      continue;
    }
    if (plain.empty()) continue;
    try {
      const Regex tie = resolved(anywhere(both({alt(plain), branch})), Flags("im"));
      if (shortestMember(tie, std::nullopt, kSteps)) return true;
    } catch (const OverBudget&) {
      return true;
    }
  }
  return false;
}

bool isNotBasicSyntax(const Regex& pattern, const Profile& profile) {
  if (profile.dialect != Dialect::Bre) return false;
  const Features uses = pattern.features();
  if (!profile.flavor.rules.surely("basic-operators") && uses.hasAny({Feature::Alt, Feature::InnerAnchor}))
    return true;
  const auto isAnchor = [](const Regex& node) {
    return node.form() == Form::Begin || node.form() == Form::End;
  };
  const auto anchorsIn = [&isAnchor](const Regex& regex) {
    return std::ranges::count_if(subtrees(regex), isAnchor);
  };
  return uses.has(Feature::InnerAnchor) &&
         anchorsIn(tryParse(print(pattern, Dialect::Bre), Dialect::Bre).value_or(Regex())) !=
             anchorsIn(pattern);
}

}  // namespace rxcheck::open_conditions
