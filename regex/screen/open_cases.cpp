#include "regex/screen/open_cases.h"

#include <algorithm>

#include "regex/flavors/rules.h"
#include "regex/screen/accepted_syntax.h"
#include "regex/screen/open_conditions.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using namespace open_conditions;

constexpr Features kStepFeatures = {Feature::Backref, Feature::Conditional, Feature::Atomic,
                                    Feature::Possessive};

constexpr auto kMeaningCases = std::to_array<OpenCase>({
    {Open::Answer,
     {},
     "the pattern has more than 70 levels",
     "71 nested groups",
     "engines set their own limits",
     [](const Regex& node, const Profile&) { return node.levels() > CaseLimits::kMaxLevels; }},
    {Open::Answer, kBeyondRegular, "&, ! or ∅ is in a pattern beyond regular", "(?=a)&a",
     "they have no order of preference",
     [](const Regex& node, const Profile&) {
       return node.features().hasAny(kBeyondRegular) && !hasSpans(node);
     }},
    {Open::Spelling,
     {Feature::Unicode, Feature::CodeEscape},
     "a character takes two units of UTF-16",
     "😀*; in tcl, and in ecma without u",
     "it is two characters to them",
     [](const Regex& node, const Profile& profile) {
       return node.kind() == Kind::Chars && !profile.flavor.name.empty() &&
              !profile.flavor.rules.surely("astral: character") &&
              node.features().hasAny({Feature::Unicode, Feature::CodeEscape}) &&
              std::ranges::any_of(charactersOf(node), [](CodePoint c) { return c > 0xffff; });
     }},
    {Open::Spelling, kLookaround, "a lookbehind has a reference, or depends on the order of its choices",
     "(a)(?<=\\1)  (?<=(a?))\\1; except in ecma", "only ECMAScript says in which order it is matched",
     dependsOnDirection},
    {Open::Spelling,
     {Feature::Possessive},
     "a possessive repeat needs two rounds of more than a character",
     "(a|ab){2}+; in python, java, and with no flavor",
     "Python and Java commit to each round",
     [](const Regex& node, const Profile& profile) {
       return node.node().possessive && node.min() > 1 && node.body().kind() != Kind::Chars &&
              someFlavor(profile, [](const Flavor& f) { return f.accepts.commitsEachRound; });
     }},
    {Open::Spelling, kReferences | kLookaround, "a reference reads a group that may leak",
     "(?!(a)b)\\1; in those flavors and with none",
     "Perl, Java and Boost keep one from a negative lookaround, and Oniguruma from a call",
     [](const Regex& node, const Profile& profile) {
       const bool isRead =
           node.kind() == Kind::Look || node.features().hasAny({Feature::Backref, Feature::Conditional});
       return node.hasReferent() && isRead && mayLeakGroups(node, profile);
     }},
    {Open::WholePattern,
     {Feature::Recursion},
     "a group can call itself with nothing taken",
     "(?R)a",
     "that never ends",
     [](const Regex& pattern, const Profile&) { return recursesInPlace(pattern); }},
    {Open::WholeMatch,
     {Feature::Recursion},
     "(?R) must match the whole subject",
     "a(?R)?",
     "programs put anchors round the pattern for that",
     [](const Regex& node, const Profile&) { return node.kind() == Kind::Call && node.number() == 0; }},
    {Open::Steps, kStepFeatures, "a back-reference reads a group that is not set",
     "(a)?\\1 on b; in ere with no flavor", "that fails, but matches in ECMAScript", nullptr, nullptr,
     differOnUnsetGroup},
    {Open::Steps, kStepFeatures, "a reference reads what an earlier round set",
     "((a)|b)+\\2 on aba; in perl, gnu, ere, and with no flavor", "some flavors forget that", nullptr,
     nullptr, differOnEarlierRound},
    {Open::Steps, kStepFeatures, "an empty round is captured or committed to",
     "(a*)*\\1  (?>(|a)*); unless the flavor settles it", "only some engines define it", nullptr, nullptr,
     differOnEmptyRound},
    {Open::Subject,
     {Feature::Unicode, Feature::Newline, Feature::Class, Feature::Property, Feature::IgnoreCase,
      Feature::Bytes},
     "the flavor leaves a character's class or case open",
     "[[:alpha:]] on é in posix; (?i)ß on ss in perl",
     "that is up to the locale, or its documents do not say; docs/flavors.md has each rule",
     [](const Regex&, const Profile& profile) { return !profile.flavor.name.empty(); },
     [](const LeafContext& at) {
       return std::ranges::any_of(at.subject, [&at](CodePoint c) { return at.unknown.has(c); });
     },
     nullptr,
     true},
    {Open::Subject,
     {Feature::Newline, Feature::Multiline, Feature::Bytes},
     "flavors differ on a line end",
     R"(a$ on "a\n"; . on "\r"; unless the flavor settles it)",
     "each has its own for dots and anchors",
     seesLineEnds,
     differOnALineEnd},
    {Open::Subject,
     {Feature::Class, Feature::Shorthand},
     "a class meets a character beyond ASCII",
     "[[:alpha:]] on é; with no flavor",
     "that is up to the locale",
     [](const Regex& leaf, const Profile& profile) {
       return leaf.features().hasAny({Feature::Class, Feature::Shorthand}) &&
              (profile.flavor.name.empty() || profile.dialect == Dialect::Tree);
     },
     [](const LeafContext& at) {
       // An engine that such a pattern puts in its mode for Unicode may not count $ as punctuation.
       const bool losesSigns =
           at.leaf.features().has(Feature::Class) &&
           at.query.pattern.features().hasAny({Feature::Unicode, Feature::Property, Feature::CodeEscape}) &&
           someItem(at.leaf, [](const BracketItem& item) { return item.className == "punct"; });
       return losesSigns ||
              (at.leaf.features().has(Feature::Class) && hasWide(at.subject) && !at.flags.has('b')) ||
              (at.profile.dialect == Dialect::Tree && !std::ranges::all_of(at.subject, isPrintable));
     }},
    {Open::Subject,
     {Feature::Unicode, Feature::Newline, Feature::Property, Feature::Bytes},
     "engines differ on what sort a character is",
     "\\w on a character newer than Unicode 6; on ², with no flavor",
     "they have other versions of Unicode, and other ideas of a word",
     [](const Regex& leaf, const Profile&) {
       return leaf.features().hasAny(kWordAssertions | Features{Feature::Shorthand, Feature::Property});
     },
     [](const LeafContext& at) {
       if (at.flags.has('b')) return at.profile.flavor.name.empty() && contains(at.subject, '\v');
       if (!at.profile.flavor.name.empty()) {
         // Unicode has added no space since then.
         const bool isSpace =
             at.leaf.bracket().isBareShorthand() && lowercase(at.leaf.bracket().items[0].className) == "\\s";
         return !isSpace && !std::ranges::all_of(at.subject, isLongStanding);
       }
       return !std::ranges::all_of(at.subject, isSettled) ||
              (hasProperty(at.leaf, UnicodeProperty::Sort::Script) &&
               !std::ranges::all_of(at.subject, isOfOneScript));
     }},
    {Open::Subject,
     {Feature::Unicode},
     "\\B meets a character beyond ASCII",
     "\\B on a😀a; unless the flavor settles it",
     "several engines find it inside the character",
     [](const Regex& leaf, const Profile& profile) {
       return leaf.form() == Form::NonBoundary &&
              (profile.flavor.name.empty() ||
               !profile.flavor.rules.surely("non-boundary-in-character: fails"));
     },
     [](const LeafContext& at) { return hasWide(at.subject); }},
    {Open::Subject,
     {Feature::Property},
     "a property ignores case",
     "(?i)\\p{Lu}; with no flavor",
     "only some engines fold it",
     [](const Regex& leaf, const Profile& profile) {
       return leaf.features().has(Feature::Property) && profile.flavor.name.empty();
     },
     [](const LeafContext& at) { return at.flags.has('i'); }},
    {Open::Subject,
     {Feature::IgnoreCase},
     "flavors differ on a letter's cases",
     "(?i)ß on ss; unless the flavor settles it",
     "some fold to several letters, and glibc to only two cases",
     [](const Regex& leaf, const Profile&) {
       return leaf.kind() == Kind::Chars || leaf.kind() == Kind::Backref;
     },
     foldsVariously},
    {Open::Subject,
     {Feature::Unicode},
     "find-all may step into a surrogate pair",
     "a* on 😀; in java",
     "Java steps by units of UTF-16",
     [](const Regex&, const Profile& profile) { return profile.flavor.stepsIntoPairs; },
     [](const LeafContext& at) {
       return findsEvery(at.query.op) && mayMatchNothing(at.query.pattern) &&
              lengthIn(Units::Utf16, at.subject) > at.subject.size();
     }},
    {Open::EveryMatch,
     {},
     "find-all may meet an empty match, for a target with no flavor",
     "a*",
     "engines go on in three ways",
     [](const Regex& pattern, const Profile& profile) {
       return (profile.waysAfterEmpty().empty() || profile.without.has(Feature::EmptySpan)) &&
              mayMatchNothing(pattern);
     }},
    {Open::EveryMatch,
     {Feature::Lookbehind},
     "a search after the first meets \\G or \\K",
     "\\Ga  a\\K",
     "the caller's loop decides where it goes on",
     [](const Regex& pattern, const Profile&) { return dependsOnSearchStart(pattern); }},
    {Open::FoldedAnswer,
     {},
     "a set has one letter case, or a range of mixed sorts",
     "[[:upper:]]  [Z-a]; unless the flavor settles it",
     "engines fold at different steps",
     [](const Regex& node, const Profile& profile) {
       return someItem(node, foldsOddly) &&
              (profile.flavor.name.empty() || !profile.flavor.rules.surely("folded-range: members"));
     }},
    {Open::Spans,
     {Feature::Lazy, Feature::Possessive, Feature::Atomic},
     "a lazy or possessive repeat or an atomic group, under the rule longest",
     "a*?",
     "the two contradict each other",
     [](const Regex& node, const Profile& profile) {
       return (node.isLazy() || node.node().possessive || node.kind() == Kind::Atomic) &&
              profile.spans == SpanRule::Longest;
     }},
    {Open::Spans,
     {},
     "a loop whose body can match nothing, under the rule first",
     "(a?|b)*; unless the flavor settles it",
     "each engine leaves such a loop in its own way, and only some say how",
     [](const Regex& node, const Profile& profile) {
       return node.max() > 1 && profile.spans == SpanRule::First && mayMatchNothing(node.body()) &&
              (profile.isBuiltIn || !profile.flavor.backtracking.definesEmptyRound);
     }},
    {Open::Spans,
     {},
     "an assertion, for a target without AssertedSpan",
     "a$ in BusyBox grep",
     "it prints the matched text and no offset",
     [](const Regex& node, const Profile& profile) {
       return (node.kind() == Kind::Assert || node.kind() == Kind::Look) &&
              profile.without.has(Feature::AssertedSpan);
     }},
    {Open::InnerGroups, kBeyondRegular, "a pattern beyond regular, under the rule longest", "(a*)\\1",
     "POSIX's rule is vague with back-references, and has no place for the rest",
     [](const Regex& node, const Profile& profile) {
       return profile.spans == SpanRule::Longest && node.features().hasAny(kBeyondRegular);
     }},
    {Open::InnerGroups, kBeyondRegular, "a group may leak", "(?!(a)b); in those flavors and with none",
     "Perl, Java and Boost keep one from a negative lookaround, and Oniguruma from a call", mayLeakGroups},
    {Open::InnerGroups, kLookaround, "a lookbehind of several lengths", "(?<=(b)|(ab)); except in ecma",
     "Perl takes the longest, Java the shortest, and PCRE2 the first branch", looksForwardsAtSeveralLengths},
    {Open::InnerGroups,
     {},
     "a loop whose rounds vary in length, under the rule longest",
     "(a|aa)*; unless --strict true",
     "POSIX is vague on how rounds divide",
     [](const Regex& node, const Profile& profile) {
       return node.max() > 1 && profile.spans == SpanRule::Longest && !profile.strict &&
              (node.body().shortest() == 0 || node.body().shortest() != node.body().longest());
     }},
    {Open::InnerGroups,
     {},
     "a branch with no group ties with a later one that has one, under the rule longest",
     "a|(a); unless --strict true",
     "POSIX can be read to prefer either",
     [](const Regex& node, const Profile& profile) {
       return profile.spans == SpanRule::Longest && !profile.strict && tiesWithAGroup(node);
     }},
});

constexpr size_t kExtents = static_cast<size_t>(Open::InnerGroups) + 1;

const OpenCase* firstAt(const Regex& node, std::span<const OpenCase* const> cases, const Profile& profile) {
  for (const OpenCase* open : cases) {
    if (open->isTriggeredBy(node.features()) && open->applies(node, profile)) return open;
  }
  return nullptr;
}

const OpenCase* firstIn(const Regex& pattern, std::span<const OpenCase* const> cases,
                        const Profile& profile) {
  const OpenCase* open = firstAt(pattern, cases, profile);
  for (const Regex& child : pattern.children()) {
    if (open == nullptr && !isPlainLiteral(child)) open = firstIn(child, cases, profile);
  }
  return open;
}

}  // namespace

std::span<const OpenCase> openCases() {
  static const std::vector<OpenCase> kAll = [] {
    std::vector<OpenCase> all(spellingCases().begin(), spellingCases().end());
    all.insert(all.end(), kMeaningCases.begin(), kMeaningCases.end());
    all.insert(all.end(), callCases().begin(), callCases().end());
    return all;
  }();
  return kAll;
}

bool isOpenCase(std::string_view objection) {
  return std::ranges::count(openCases(), objection, &OpenCase::what) > 0;
}

std::span<const OpenCase* const> casesOfExtent(Open extent, const Profile& profile) {
  const auto byExtent = [](std::span<const OpenCase> cases) {
    std::array<std::vector<const OpenCase*>, kExtents> lists;
    for (const OpenCase& open : cases) lists.at(static_cast<size_t>(open.extent)).push_back(&open);
    return lists;
  };
  static const auto kAll = byExtent(openCases());
  static const auto kOfMeaning = byExtent(openCases().subspan(spellingCases().size()));
  return (profile.getsTypedText ? kOfMeaning : kAll).at(static_cast<size_t>(extent));
}

bool isTriggered(Open extent, Features used) {
  static const auto kByExtent = [] {
    std::array<Features, kExtents> triggers{};
    for (const OpenCase& open : openCases())
      triggers.at(static_cast<size_t>(open.extent)) |= open.triggers.empty() ? kDeclarable : open.triggers;
    return triggers;
  }();
  return used.hasAny(kByExtent[static_cast<size_t>(extent)]);
}

bool isPlainLiteral(const Regex& node) {
  return node.form() == Form::Literal && node.node().coding == Coding::None &&
         isPrintable(node.character()) && !isSpecial(node.character());
}

const OpenCase* openCaseAt(const Regex& node, Open extent, const Profile& profile) {
  return firstAt(node, casesOfExtent(extent, profile), profile);
}

const OpenCase* openCaseIn(const Regex& pattern, Open extent, const Profile& profile) {
  return isTriggered(extent, pattern.features() | kOperations)
             ? firstIn(pattern, casesOfExtent(extent, profile), profile)
             : nullptr;
}

}  // namespace rxcheck
