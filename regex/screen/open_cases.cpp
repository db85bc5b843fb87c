#include "regex/screen/open_cases.h"

#include <algorithm>

#include "regex/parser/parse.h"
#include "regex/parser/variants.h"
#include "regex/screen/accepted_syntax.h"
#include "regex/screen/open_conditions.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

using namespace open_conditions;

constexpr Features kStepFeatures = {Feature::Backref, Feature::Conditional, Feature::Atomic,
                                    Feature::Possessive};

constexpr auto kOpenCases = std::to_array<OpenCase>({
    {Open::Answer,
     {Feature::Rep},
     "a count is above 255",
     "a{256}",
     "POSIX lets an engine stop there",
     [](const Regex& node, const Profile& profile) {
       // The Perl family refuses a count that is too large for it, and a law passes over a refusal.
       return std::max(node.min(), node.max() == kUnbounded ? 0 : node.max()) > CaseLimits::kMaxCount &&
              !(profile.asksOpenCases && syntaxOf(profile.dialect).followsPerl);
     }},
    {Open::Answer,
     {},
     "the pattern has more than 70 levels",
     "71 nested groups",
     "engines set their own limits",
     [](const Regex& node, const Profile&) { return node.levels() > CaseLimits::kMaxLevels; }},
    {Open::Answer,
     {},
     "an escape comes before a plain character",
     "\\& without And, and \\! without Not",
     "POSIX defines it only before a special one",
     [](const Regex& node, const Profile& profile) {
       // In a set, the second & of two has one.
       if (node.form() == Form::Bracket)
         return !isPosix(profile.dialect) && !profile.canEscape('&') &&
                someItem(node, [](const BracketItem& item) { return item.low == '&'; }) &&
                node.token(profile.dialect).find("\\&") != std::string::npos;
       return node.node().coding == Coding::None && !profile.canEscape(node.character());
     }},
    {Open::Answer,
     {},
     "a set looks like a class",
     "[:a:]  [.a.]  [=a=]",
     "POSIX leaves it open, and GNU grep refuses one as a likely slip",
     [](const Regex& node, const Profile& profile) {
       return someItem(node, [](const BracketItem& item) { return contains(":.=", item.low); }) &&
              looksLikeBracketTerm(node.token(profile.dialect));
     }},
    {Open::Answer,
     {Feature::Shorthand, Feature::Property, Feature::CodeEscape},
     "a shorthand is in POSIX's brackets",
     "[a\\d]",
     "a backslash is an ordinary character there",
     [](const Regex& node, const Profile& profile) {
       return std::ranges::any_of(node.bracket().items, &BracketItem::isShorthand) &&
              !node.bracket().isBareShorthand() && !syntaxOf(profile.dialect).followsPerl &&
              !profile.isBuiltIn;
     }},
    {Open::Answer,
     {Feature::Backref},
     "a digit follows a back-reference",
     "\\1 and then 0",
     "the two would be read as one number",
     [](const Regex& node, const Profile&) { return hasDigitAfterReference(node); }},
    {Open::Answer, kBeyondRegular, "&, ! or ∅ is in a pattern beyond regular", "(?=a)&a",
     "they have no order of preference",
     [](const Regex& node, const Profile&) {
       return node.features().hasAny(kBeyondRegular) && !hasSpans(node);
     }},
    {Open::Spelling, kLookaround, "a lookbehind has lengths that some flavor refuses",
     "(?<=a*); unless the flavor takes it", "few take any length",
     [](const Regex& node, const Profile& profile) {
       return looksBehind(node.form()) && someFlavor(profile, [&node](const Flavor& f) {
                return isUnacceptedLookbehind(node, f.accepts);
              });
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
    {Open::Spelling, kReferences, "a reference reads a group that may leak",
     "(?!(a)b)\\1; in those flavors and with none",
     "Perl, Java and Boost keep one from a negative lookaround, and Oniguruma from a call",
     [](const Regex& node, const Profile& profile) {
       const bool isRead =
           node.kind() == Kind::Look || node.features().hasAny({Feature::Backref, Feature::Conditional});
       return node.hasReferent() && isRead && mayLeakGroups(node, profile);
     }},
    {Open::WholePattern, kReferences, "a reference is before its group, inside it, or in another branch",
     R"(\1(a)  (a\1)  (a)|\1; unless the flavor takes it)",
     "Python, Boost and POSIX refuse some of those, and differ on \\10",
     [](const Regex& pattern, const Profile& profile) {
       return pattern.hasReferent() && someFlavor(profile, [&pattern](const Flavor& f) {
                return hasUnacceptedReference(pattern, f.accepts);
              });
     }},
    {Open::WholePattern,
     {Feature::Recursion},
     "a group can call itself with nothing taken",
     "(?R)a",
     "that never ends",
     [](const Regex& pattern, const Profile&) { return recursesInPlace(pattern); }},
    {Open::WholePattern,
     {},
     "bre has no spelling for it",
     "a^b; a|b except in gnu",
     "\\| is GNU's, and an anchor is plain text in most places",
     isNotBasicSyntax},
    {Open::WholeMatch,
     {Feature::Recursion},
     "(?R) must match the whole subject",
     "a(?R)?",
     "programs put anchors round the pattern for that",
     [](const Regex& node, const Profile&) { return node.kind() == Kind::Call && node.number() == 0; }},
    {Open::Refusal, kLookaround, "a lookbehind has more than characters and branches",
     "(?<=(?=a).)  (?<=ab?)", "each engine has its own limits",
     [](const Regex& node, const Profile&) { return isElaborateLookbehind(node); }},
    {Open::Refusal, kBeyondRegular, "a lookaround or an atomic group has no character in it", "(?=)",
     "Boost takes an empty one for a slip",
     [](const Regex& node, const Profile&) {
       return (node.kind() == Kind::Look || node.kind() == Kind::Atomic) && node.body().longest() == 0;
     }},
    {Open::Refusal,
     {Feature::Recursion},
     "Oniguruma meets a call",
     "(a(?1))",
     "it refuses one that it takes for endless",
     [](const Regex& node, const Profile& profile) {
       return node.kind() == Kind::Call && profile.flavor.accepts.keepsGroupsOfCall;
     }},
    {Open::Steps, kStepFeatures, "a back-reference reads a group that is not set",
     "(a)?\\1 on b; in ere with no flavor", "that fails, but matches in ECMAScript", nullptr, nullptr,
     differOnUnsetGroup},
    {Open::Steps, kStepFeatures, "a reference reads what an earlier round set",
     "((a)|b)+\\2 on aba; in perl, posix, gnu, and with no flavor", "some flavors forget that", nullptr,
     nullptr, differOnEarlierRound},
    {Open::Steps, kStepFeatures, "an empty round is captured or committed to",
     "(a*)*\\1  (?>(|a)*); except in ecma", "only ECMAScript defines it", nullptr, nullptr,
     differOnEmptyRound},
    {Open::Spelling,
     {},
     "a set has a needless escape",
     "[a&\\&]; in ecma with Unicode or Property",
     "ECMAScript's Unicode mode refuses it",
     [](const Regex& node, const Profile& profile) {
       if (!profile.refusesNeedlessEscapes || node.form() != Form::Bracket) return false;
       const std::string text = node.token(profile.dialect);
       return std::ranges::any_of(std::array{"\\&", "\\~", "\\:", "\\="}, [&text](const char* escape) {
         return text.find(escape) != std::string::npos;
       });
     }},
    {Open::Spelling, kBeyondTextbook, "flavors spell it in different ways",
     "(?<n>a)  \\z  \\p{Greek}; with no flavor", "no spelling suits a target that names none",
     needsOneFlavor},
    {Open::Spelling,
     {},
     "only some flavors have it",
     "(?a)  \\p{Emoji}  \\p{Cn}; (?:^)* in Oniguruma",
     "the target's may lack it, or read it otherwise",
     isBeyondItsFlavor},
    {Open::Spelling,
     {Feature::Unicode, Feature::Newline, Feature::CodeEscape},
     "a range goes beyond ASCII",
     "[a-é]; in posix, gnu, tree, and ere with no flavor",
     "glibc refuses it, and a tree cannot list it",
     [](const Regex& node, const Profile& profile) {
       const auto isUnlistable = [](const BracketItem& item) {
         return item.type == BracketItem::Type::Range && !(isPrintable(item.low) && isPrintable(item.high));
       };
       return (profile.dialect == Dialect::Tree && someItem(node, isUnlistable)) ||
              (someItem(node, isWideRange) &&
               someFlavor(profile, [](const Flavor& f) { return !f.letters.hasWideRanges; }));
     }},
    {Open::WholePattern,
     {Feature::InlineFlags},
     "a flag is set midway",
     "a(?i)b; unless the flavor has it",
     "Python refuses it, and Oniguruma groups what follows",
     setsFlagsMidway},
    {Open::Subject,
     {Feature::Newline},
     "the text has a zero byte",
     "\\x00",
     "it ends a string in C",
     nullptr,
     [](const LeafContext& at) {
       return contains(at.subject, 0) ||
              (at.leaf.features().has(Feature::Newline) && contains(charactersOf(at.leaf), 0));
     }},
    {Open::Subject,
     {Feature::Newline, Feature::Multiline},
     "flavors differ on a line end",
     R"(a$ on "a\n"; . on "\r"; unless the flavor settles it)",
     "each has its own for dots and anchors",
     seesLineEnds,
     differOnALineEnd},
    {Open::Subject,
     {Feature::Class, Feature::Shorthand},
     "a class meets a character beyond ASCII",
     "[[:alpha:]] on é; in Oniguruma, [[:punct:]] on anything",
     "that is up to the locale",
     [](const Regex& leaf, const Profile&) {
       return leaf.features().hasAny({Feature::Class, Feature::Shorthand});
     },
     [](const LeafContext& at) {
       // Oniguruma in UTF-8 may not count $ as punctuation, nor an engine that such a pattern puts in that
       // mode.
       const bool losesSigns =
           at.leaf.features().has(Feature::Class) &&
           (at.profile.flavor.name.starts_with("onig") ||
            at.query.pattern.features().hasAny({Feature::Unicode, Feature::Property, Feature::CodeEscape})) &&
           someItem(at.leaf, [](const BracketItem& item) { return item.className == "punct"; });
       return losesSigns || (at.leaf.features().has(Feature::Class) && hasWide(at.subject)) ||
              (at.profile.dialect == Dialect::Tree && !std::ranges::all_of(at.subject, isPrintable));
     }},
    {Open::Subject,
     {Feature::Unicode, Feature::Newline, Feature::Property},
     "engines differ on what sort a character is",
     "\\w on ², or on a character newer than Unicode 6",
     "they have other versions of Unicode, and other ideas of a word",
     [](const Regex& leaf, const Profile&) {
       return leaf.features().hasAny(kWordAssertions | Features{Feature::Shorthand, Feature::Property});
     },
     [](const LeafContext& at) {
       return !std::ranges::all_of(at.subject, isSettled) ||
              (hasProperty(at.leaf, UnicodeProperty::Sort::Script) &&
               !std::ranges::all_of(at.subject, isOfOneScript));
     }},
    {Open::Subject,
     {Feature::Unicode},
     "\\B meets a character beyond ASCII",
     "\\B on a😀a",
     "several engines find it inside the character",
     [](const Regex& leaf, const Profile&) { return leaf.form() == Form::NonBoundary; },
     [](const LeafContext& at) { return hasWide(at.subject); }},
    {Open::Subject,
     {Feature::Property},
     "a property ignores case",
     "(?i)\\p{Lu}",
     "only some engines fold it",
     [](const Regex& leaf, const Profile&) { return leaf.features().has(Feature::Property); },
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
       return at.query.op == Op::FindAll && mayMatchNothing(at.query.pattern) &&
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
    {Open::FoldedAnswer,
     {},
     "a set has one letter case, or a range of mixed sorts",
     "[[:upper:]]  [Z-a]",
     "engines fold at different steps",
     [](const Regex& node, const Profile&) { return std::ranges::any_of(node.bracket().items, foldsOddly); }},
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
     "(a?|b)*",
     "Perl, PCRE2, Python and RE2 each leave such a loop in their own way",
     [](const Regex& node, const Profile& profile) {
       return node.max() > 1 && profile.spans == SpanRule::First && mayMatchNothing(node.body());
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

std::span<const OpenCase> openCases() { return kOpenCases; }

std::span<const OpenCase* const> casesOfExtent(Open extent) {
  static const auto kByExtent = [] {
    std::array<std::vector<const OpenCase*>, kExtents> lists;
    for (const OpenCase& open : openCases()) lists.at(static_cast<size_t>(open.extent)).push_back(&open);
    return lists;
  }();
  return kByExtent.at(static_cast<size_t>(extent));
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
  return firstAt(node, casesOfExtent(extent), profile);
}

const OpenCase* openCaseIn(const Regex& pattern, Open extent, const Profile& profile) {
  return isTriggered(extent, pattern.features() | kOperations)
             ? firstIn(pattern, casesOfExtent(extent), profile)
             : nullptr;
}

}  // namespace rxcheck
