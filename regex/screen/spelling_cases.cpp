// The cases in which an engine may refuse or misread what rxcheck would write. They do not concern a text
// that its flavor has read.

#include <algorithm>

#include "regex/flavors/rules.h"
#include "regex/parser/parse.h"
#include "regex/screen/accepted_syntax.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/open_conditions.h"
#include "regex/screen/typed.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using namespace open_conditions;

bool isReadBy(const Flavor& flavor, const std::string& set) {
  return tryToRead(set, grammarOf(flavor)) && set.find("--") == std::string::npos;
}

bool isReadOtherwise(const Regex& pattern, const Profile& profile) {
  if (profile.flavor.readsUsualSpellings || profile.dialect == Dialect::Tree) return false;
  const std::string text = print(pattern, profile.dialect);
  Grammar usual = grammarOf(profile);
  usual.rules = rulesOfDialect(profile.dialect);
  const std::optional<Regex> meant = tryToRead(text, usual);
  return meant && meant != tryToRead(text, grammarOf(profile));
}

constexpr auto kSpellingCases = std::to_array<OpenCase>({
    {Open::Answer,
     {Feature::Rep},
     "a count is above 255",
     "a{256}; unless the flavor takes it",
     "POSIX lets an engine stop there",
     [](const Regex& node, const Profile& profile) {
       // The Perl family refuses a count that is too large for it, and a law passes over a refusal.
       const int count = std::max(node.min(), node.max() == kUnbounded ? 0 : node.max());
       const bool isSettled = !profile.flavor.name.empty() && !profile.isBuiltIn &&
                              profile.flavor.rules.surely("count-above-255: taken") &&
                              profile.flavor.rules.surely("count-above-1000: taken");
       return count > CaseLimits::kMaxCount && !isSettled &&
              !(profile.asksOpenCases && syntaxOf(profile.dialect).followsPerl);
     }},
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
    {Open::Spelling, kLookaround, "a lookbehind has lengths that some flavor refuses",
     "(?<=a*); unless the flavor takes it", "few take any length",
     [](const Regex& node, const Profile& profile) {
       return looksBehind(node.form()) && someFlavor(profile, [&node](const Flavor& f) {
                return isUnacceptedLookbehind(node, f.accepts);
              });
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
     {},
     "bre has no spelling for it",
     "a^b; a|b except in gnu",
     "\\| is GNU's, and an anchor is plain text in most places",
     isNotBasicSyntax},
    {Open::WholePattern,
     {},
     "the target's rules give rxcheck's spelling another meaning",
     "\\x2ca, under hex-escape: any-length",
     "it is right to refuse that, or to read it otherwise",
     isReadOtherwise},
    {Open::Refusal, kLookaround, "a lookbehind has more than characters and branches",
     "(?<=(?=a).)  (?<=ab?)", "each engine has its own limits",
     [](const Regex& node, const Profile&) { return isElaborateLookbehind(node); }},
    {Open::Refusal, kBeyondRegular, "a lookaround or an atomic group has no character in it",
     "(?=); in boost, and with no flavor", "Boost takes an empty one for a slip",
     [](const Regex& node, const Profile& profile) {
       return (node.kind() == Kind::Look || node.kind() == Kind::Atomic) && node.body().longest() == 0 &&
              someFlavor(profile, [](const Flavor& f) { return !f.rules.surely("empty-lookaround: taken"); });
     }},
    {Open::Refusal,
     {Feature::Recursion},
     "Oniguruma meets a call",
     "(a(?1))",
     "it refuses one that it takes for endless",
     [](const Regex& node, const Profile& profile) {
       return node.kind() == Kind::Call && !profile.flavor.rules.surely("endless-call: taken");
     }},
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
    {Open::Spelling,
     {},
     "a set has a sign that the flag v reserves",
     "[a/]  [@@]; in ecma-v",
     "there it needs an escape, which other flavors may refuse",
     [](const Regex& node, const Profile& profile) {
       return node.form() == Form::Bracket && profile.flavor.rules.follows("set-operations: strict") &&
              !isReadBy(profile.flavor, node.token(profile.dialect));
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
               someFlavor(profile, [](const Flavor& f) { return !f.rules.surely("wide-range: taken"); }));
     }},
    {Open::WholePattern,
     {Feature::InlineFlags},
     "a flag is set midway",
     "a(?i)b; unless the flavor has it",
     "Python refuses it, and Oniguruma groups what follows",
     setsFlagsMidway},
});

}  // namespace

std::span<const OpenCase> spellingCases() { return kSpellingCases; }

}  // namespace rxcheck
