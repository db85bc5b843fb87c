#include "regex/screen/open_cases.h"

#include <algorithm>

#include "regex/automata/equivalence.h"
#include "regex/parser/parse.h"
#include "regex/parser/variants.h"
#include "regex/screen/accepted_syntax.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

bool foldsOddly(const BracketItem& item) {
  const auto within = [&item](CodePoint low, CodePoint high) { return item.low >= low && item.high <= high; };
  if (item.type == BracketItem::Type::Range && item.low >= 0x80)
    return item.high - item.low > 64 || !isOfOneCategory(item.low, item.high);
  if (item.type == BracketItem::Type::Range)
    return !within('a', 'z') && !within('A', 'Z') && !within('0', '9');
  return item.className == "upper" || item.className == "lower";
}

using LeafContext = OpenCase::LeafContext;

template <typename Test>
bool someItem(const Regex& node, const Test& test) {
  return std::ranges::any_of(node.bracket().items, test);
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

bool hasAssertionAsBranch(const Regex& node, bool throughCaptures) {
  const auto inner = [throughCaptures](const Regex& child) {
    return hasAssertionAsBranch(child, throughCaptures);
  };
  const bool isOpen = node.kind() == Kind::Alt || node.form() == Form::NonCapturing ||
                      (throughCaptures && node.kind() == Kind::Group);
  return node.kind() == Kind::Assert || node.kind() == Kind::Look ||
         (isOpen && std::ranges::any_of(node.children(), inner));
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
  if (node.form() == Form::FinalEnd) return !contains(flavor.quirks.escapes, 'Z');
  if (flavor.lines.isAlwaysMultiline && (flags.has('m') || flags.has('s'))) return true;
  const bool isStacked = node.node().possessive || (node.isLazy() && node.form() == Form::Exactly);
  if (flavor.quirks.stacksOnCounts && ((node.isCount() && isStacked) || !node.node().name.empty()))
    return true;
  // Oniguruma will not repeat an assertion, unless a capture is round it.
  return node.kind() == Kind::Repeat && flavor.name.starts_with("onig") &&
         (flavor.quirks.stacksOnCounts || node.body().form() == Form::NonCapturing) &&
         hasAssertionAsBranch(node.body(), flavor.quirks.stacksOnCounts);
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
         (only.name.empty() || !only.lines.unclear.empty() || isPosix(only.dialect));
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
    if (isInner && isPosix(flavor->dialect) && contains(at.subject, '\n')) return true;
    for (size_t offset = 0; flavor != at.flavors[0] && offset <= at.subject.size(); ++offset) {
      if (holds(*flavor, offset) != holds(*at.flavors[0], offset)) return true;
    }
  }
  return false;
}

bool hasWide(CodePointView text) {
  return std::ranges::any_of(text, [](CodePoint c) { return c >= 0x80; });
}

// [[:alpha:]] holds ß and the ligatures, so Oniguruma matches it with two letters.
bool mayTakeTwoLetters(const LeafContext& at) {
  const auto isOpenEnded = [](const BracketItem& item) { return !item.className.empty(); };
  if (!someItem(at.leaf, isOpenEnded) || at.leaf.bracket().negated || at.leaf.bracket().isBareShorthand() ||
      (!at.profile.features.has(Feature::Unicode) && at.profile.flavor.name.empty()) ||
      std::ranges::none_of(at.flavors, [](const Flavor* flavor) { return flavor->name.starts_with("onig"); }))
    return false;
  const std::string text = lowercase(encoded(at.subject));
  return (at.subject.size() > 1 && hasWide(at.subject)) ||
         std::ranges::any_of(std::array{"ss", "st", "ff", "fi", "fl"},
                             [&text](const char* pair) { return text.find(pair) != std::string::npos; });
}

bool foldsVariously(const LeafContext& at) {
  if (!at.flags.has('i')) return false;
  const bool isBackref = at.leaf.kind() == Kind::Backref;
  if (mayTakeTwoLetters(at)) return true;
  if (!hasWide(at.subject) && !at.leaf.features().has(Feature::Unicode)) return false;
  if (at.flavors.size() == 1 && at.flavors[0]->letters.foldsSimply && at.flavors[0]->letters.foldsThirdCases)
    return false;
  CodePoints all = charactersOf(at.leaf).append(at.subject);
  for (const BracketItem& item : at.leaf.bracket().items) {
    for (CodePoint c = item.low; isWideRange(item) && c < std::min<CodePoint>(item.high, item.low + 64); ++c)
      all += c;
  }
  std::erase_if(all, [](CodePoint c) { return c < 0x80; });
  return std::ranges::any_of(at.flavors, [&](const Flavor* flavor) {
    return std::ranges::any_of(all, [&, &rules = flavor->letters](CodePoint c) {
      return (!rules.foldsSimply && hasSpecialFolding(c)) ||
             (!(isBackref ? rules.foldsSimply : rules.foldsThirdCases) && casesOf(c).size() > 2);
    });
  });
}

// Whether a branch with no group can match the very text that a later one with a group does.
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
  if (profile.flavor.name != "gnu" && uses.hasAny({Feature::Alt, Feature::InnerAnchor})) return true;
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
     "\\1(a)  (a\\1)  (a)|\\1; unless the flavor takes it",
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
     "a$ on \"a\\n\"; . on \"\\r\"; unless the flavor settles it",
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
