#include "harness/exam/mistakes.h"

#include <algorithm>
#include <utility>

#include "regex/parser/parse.h"
#include "regex/syntax/print.h"
#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Matcher = MistakenMatcher;

void changeNodes(Matcher& matcher, const std::function<Regex(const Regex&)>& change) {
  if (matcher.pattern) matcher.pattern = rewrite(*matcher.pattern, change);
}

template <Form kForm>
void readAsLiteral(Matcher& matcher) {
  changeNodes(matcher, [](const Regex& node) {
    if (node.form() != kForm || (kForm == Form::Bracket && node.bracket().isBareShorthand())) return node;
    return node.children().empty() ? word(node.token()) : seq({node.body(), word(node.token())});
  });
}

void readBarAsLiteral(Matcher& matcher) {
  changeNodes(matcher, [](const Regex& node) {
    if (node.kind() != Kind::Alt) return node;
    std::vector<Regex> parts;
    for (const Regex& branch : node.children()) parts.insert(parts.end(), {literal('|'), branch});
    return seq({parts.begin() + 1, parts.end()});
  });
}

// The result is a count, so that a later mistake about another operator leaves it alone.
template <Form kForm, int kMin, int kMax>
void giveBounds(Matcher& matcher) {
  changeNodes(matcher, [](const Regex& node) {
    return node.form() == kForm ? between(node.body(), kMin, kMax) : node;
  });
}

template <bool kOnlyCharacters, bool kOnlyPlus>
void neverGiveBack(Matcher& matcher) {
  changeNodes(matcher, [](const Regex& node) {
    const bool applies =
        node.kind() == Kind::Repeat && (!kOnlyCharacters || node.body().kind() == Kind::Chars);
    return applies && (!kOnlyPlus || node.min() > 0) ? possessively(node) : node;
  });
}

void commitInLoops(Matcher& matcher) {
  changeNodes(matcher, [](const Regex& node) {
    return node.kind() == Kind::Repeat && !node.body().children().empty() ? node.with({atomic(node.body())})
                                                                          : node;
  });
}

void commitToBranches(Matcher& matcher) {
  changeNodes(matcher, [](const Regex& node) { return node.kind() == Kind::Alt ? atomic(node) : node; });
}

// It still goes back into the branch that matched, so each later branch gets a lookahead against that one.
void commitToFirstMatchingBranch(Matcher& matcher) {
  constexpr size_t kMostNodesCopied = 200;
  const auto unnumbered = [](const Regex& node) {
    return node.kind() == Kind::Group ? node.changed([](Regex::Node& copy) { copy.number = 0; }) : node;
  };
  changeNodes(matcher, [&](const Regex& node) {
    if (node.kind() != Kind::Alt || node.nodes() > kMostNodesCopied) return node;
    std::vector<Regex> guards;
    std::vector<Regex> branches;
    for (const Regex& branch : node.children()) {
      guards.push_back(branch);
      branches.push_back(seq(guards));
      guards.back() = look(Form::NotAhead, rewrite(branch, unnumbered));
    }
    return node.with(branches);
  });
}

void commitToGroups(Matcher& matcher) {
  commitInLoops(matcher);
  commitToBranches(matcher);
  changeNodes(matcher, [](const Regex& node) { return node.kind() == Kind::Group ? atomic(node) : node; });
}

// The other branches stay, since a reference may name a group in one.
template <size_t kBranches>
void keepFirstBranches(Matcher& matcher) {
  changeNodes(matcher, [](const Regex& node) {
    if (node.kind() != Kind::Alt) return node;
    std::vector<Regex> branches = node.children();
    for (size_t i = kBranches; i < branches.size(); ++i) branches[i] = seq({nothing(), branches[i]});
    return node.with(branches);
  });
}

void changeSets(Matcher& matcher, void (*change)(Bracket&)) {
  changeNodes(matcher, [change](const Regex& node) {
    if (node.form() != Form::Bracket) return node;
    Bracket set = node.bracket();
    change(set);
    return oneOf(set);
  });
}

void dropUnderscore(Bracket& set) {
  if (set.isBareShorthand() && set.items[0].className == "\\W") set = {true, {*BracketItem::named("alnum")}};
  for (BracketItem& item : set.items) {
    if (item.className == "\\w") item = *BracketItem::named("alnum");
  }
}

void splitRanges(Bracket& set) {
  for (size_t i = 0; i < set.items.size(); ++i) {
    const BracketItem item = set.items[i];
    if (item.type != BracketItem::Type::Range) continue;
    set.items[i] = BracketItem::single(item.low);
    set.items.insert(set.items.end(), {BracketItem::single('-'), BracketItem::single(item.high)});
  }
}

template <bool kKnowsDigitsAndWords>
void readShorthandsAsLetters(Matcher& matcher) {
  changeSets(matcher, [](Bracket& set) {
    const char letter = set.isBareShorthand() ? set.items[0].className[1] : '\0';
    if (contains(kKnowsDigitsAndWords ? "sSDW" : "sSDWdw", letter))
      set.items[0] = BracketItem::single(letter);
  });
}

// The first group may be a pair of parentheses that the tree only implies, so this goes through the text.
void referToFirstGroup(Matcher& matcher) {
  if (!matcher.pattern || !matcher.pattern->features().has(Feature::Backref)) return;
  changeNodes(matcher, [](const Regex& node) {
    return node.kind() == Kind::Backref ? reference(node.kind(), 1) : node;
  });
  matcher.pattern = tryParse(print(*matcher.pattern));
}

void replaceReferences(Matcher& matcher, Regex (*replacement)(size_t group)) {
  changeNodes(matcher, [replacement](const Regex& node) {
    return node.kind() == Kind::Backref ? replacement(node.number()) : node;
  });
}

void keepLineFeedFromDot(Matcher& matcher) {
  matcher.appended = "\n";
  changeNodes(matcher, [](const Regex& node) {
    return node.form() == Form::Dot ? oneOf({true, {BracketItem::single('\n')}}) : node;
  });
}

void keepLineFeedButForDollar(Matcher& matcher) {
  matcher.appended = "\n";
  matcher.flags = matcher.flags | Flags('s');
  changeNodes(matcher,
              [](const Regex& node) { return node.form() == Form::End ? assertion(Form::LineEnd) : node; });
}

std::vector<Mistake> parserMistakes() {
  return {
      {"every-reference-is-first",
       "The program takes every back-reference for \\1.",
       {referToFirstGroup},
       {{R"((a)(b)\2)", "abb,aba"}}},
      {"references-never-match",
       "A back-reference such as \\1 never matches.",
       {[](Matcher& m) { replaceReferences(m, [](size_t) { return nothing(); }); }},
       {{R"((a)\1)", "aa,a1"}}},
      {"reference-is-a-digit",
       "The program reads a back-reference such as \\1 as a literal digit.",
       {[](Matcher& m) { replaceReferences(m, [](size_t group) { return word(std::to_string(group)); }); }},
       {{R"((a)b\1)", "ab1"}}},
      {"reference-repeats-the-pattern",
       "A back-reference matches its group's pattern again. It must match the very text that the group took.",
       {[](Matcher& m) { replaceReferences(m, [](size_t group) { return reference(Kind::Call, group); }); }},
       // The last four also catch a backtracker that does not put a group back when a way fails.
       {{R"((a|b)\1)", "ab"},
        {R"((.)+\1)", "ab,abb"},
        {R"((a|b)*c\1)", "abca,abcb"},
        {R"((a|b)+\1)", "ab,aba"},
        {R"(([ab])+\1)", "ba"}}},
      {"star-is-literal",
       "The program reads * as a literal character.",
       {readAsLiteral<Form::Star>},
       {{"ca*d", "ca*d,cad"}, {"ab*c", "ab*c"}}},
      {"plus-is-literal",
       "The program reads + as a literal character.",
       {readAsLiteral<Form::Plus>},
       {{"ca+d", "ca+d,cad"}, {"ab+c", "ab+c"}}},
      {"question-is-literal",
       "The program reads ? as a literal character.",
       {readAsLiteral<Form::Opt>},
       {{"ca?d", "ca?d,cad"}, {"ab?c", "ab?c"}}},
      {"dot-is-literal",
       "The program reads . as a literal character.",
       {readAsLiteral<Form::Dot>},
       {{"c.d", "c.d"}}},
      {"caret-is-literal",
       "The program reads ^ as a literal character.",
       {readAsLiteral<Form::Begin>},
       {{"^a", "^a,b^a"}}},
      {"dollar-is-literal",
       "The program reads $ as a literal character.",
       {readAsLiteral<Form::End>},
       {{"a$", "a$,a$b"}}},
      {"bar-is-literal",
       "The program reads | as a literal character.",
       {readBarAsLiteral},
       {{"c(a|b)d", "ca|bd"}, {"a(b|c)d", "ab|cd"}}},
      {"shorthand-is-a-letter",
       "The program reads shorthands such as \\s and \\W as literal letters.",
       {readShorthandsAsLetters<true>, readShorthandsAsLetters<false>},
       {{R"(c\sd)", "csd"}, {R"(c\Wd)", "cWd"}}},
      {"range-is-literal",
       "The program reads a range such as [a-c] as three characters.",
       {[](Matcher& m) { changeSets(m, splitRanges); }},
       {}},
      {"negated-set-is-plain",
       "The program ignores the ^ of a set, so [^a] matches what [a] does.",
       {[](Matcher& m) { changeSets(m, [](Bracket& set) { set.negated = false; }); },
        [](Matcher& m) {
          changeSets(m, [](Bracket& set) {
            if (std::exchange(set.negated, false)) set.items.push_back(BracketItem::single('^'));
          });
        }},
       {}},
      {"set-keeps-one-member",
       "A set such as [ab] matches only its first member.",
       {[](Matcher& m) {
         changeSets(m, [](Bracket& set) { set.items.erase(set.items.begin() + 1, set.items.end()); });
       }},
       {}},
      {"word-lacks-underscore",
       "\\w does not match the underscore.",
       {[](Matcher& m) { changeSets(m, dropUnderscore); }},
       {{R"(\w)", "_"}, {R"(\W)", "_"}}},
  };
}

std::vector<Mistake> matchingMistakes() {
  return {
      {"plus-is-star",
       "The program treats + as *, so it lets a+ match no a at all.",
       {giveBounds<Form::Plus, 0, kUnbounded>},
       {{"ab+c", "ac"}}},
      {"plus-is-once",
       "The program lets + match only once, so a+ is the same as a.",
       {giveBounds<Form::Plus, 1, 1>},
       {{"ab+c", "abbc"}}},
      {"star-is-plus",
       "The program treats * as +, so it needs at least one a for a*.",
       {giveBounds<Form::Star, 1, kUnbounded>},
       {{"ab*c", "ac,abbc"}}},
      {"question-is-star",
       "The program treats ? as *, so it lets a? match several times.",
       {giveBounds<Form::Opt, 0, kUnbounded>},
       {{"ab?c", "abbc,ac"}}},
      {"first-branch-only",
       "The program tries only the first branch of an alternation.",
       {keepFirstBranches<1>},
       {{"(a|b)", "b"}}},
      {"two-branches-only",
       "The program tries only the first two branches of an alternation.",
       {keepFirstBranches<2>},
       {{"(a|b|c)", "c"}, {"d(a|b|c)d", "dcd"}}},
      {"never-gives-back",
       "A repeat takes all that it can and never gives back, even when the rest of the pattern then fails.",
       {neverGiveBack<false, false>, neverGiveBack<true, false>, neverGiveBack<false, true>,
        neverGiveBack<true, true>},
       {{"(ab)+ab", "abab"}, {"(ab)*ab", "ab"}}},
      {"commits-in-a-loop",
       "Each round of a repeated group keeps the first way that matches, and never tries another branch.",
       {commitInLoops},
       {{"c(a|ab)*d", "cabd"}, {"c(a|ab)+d", "cabd"}, {"c(a|ab)?d", "cabd"}}},
      {"commits-to-branch",
       "Once a branch or a group has matched, the program never goes back into it to try another way.",
       {commitToBranches, commitToFirstMatchingBranch, commitToGroups},
       {{"(a|ab)c", "abc"}, {"(a*)ab", "aab"}, {"(a*|b)ac", "aac"}}},
      {"ignores-case",
       "The program ignores the case of letters.",
       {[](Matcher& m) { m.flags = m.flags | Flags('i'); }},
       {{"ab", "AB,aB"}, {"A", "a"}}},
  };
}

std::vector<Mistake> callingMistakes() {
  return {
      {"always-exits-0",
       "The program reports a match for every subject. If its exit status is its answer, it always exits 0.",
       {[](Matcher& m) { m.always = true; }},
       {}},
      {"never-matches",
       "The program reports no match for any subject.",
       {[](Matcher& m) { m.always = false; }},
       {}},
      {"inverts-the-answer",
       "The program gives the opposite of each answer. An exit status of 0 means a match.",
       {[](Matcher& m) { m.inverts = true; }},
       {}},
      {"keeps-line-feed",
       "The program keeps the line feed that ends the line, and matches it as one more character.",
       // In the second way \s is only a space, so the line feed is like any other control character.
       {[](Matcher& m) { m.appended = "\n", m.flags = m.flags | Flags('s'); },
        [](Matcher& m) { m.appended = "\x01"; }, keepLineFeedFromDot, keepLineFeedButForDollar},
       {{"a.", "a,ba"}, {"a[^b]", "a"}, {R"(a\s)", "a"}, {R"(a\S)", "a"}}},
      {"skips-empty-line",
       "The program skips an empty line, so an empty subject never matches.",
       {[](Matcher& m) { m.skipsEmptySubject = true; }},
       {{"b*", ",a"}, {"a?", ",b"}}},
      {"trims-the-line",
       "The program strips spaces from the ends of the subject.",
       {[](Matcher& m) { m.trimsSubject = true; }},
       {{"a ", "a "}, {" a", " a"}, {"a", " a,a "}}},
      {"reads-first-word",
       "The program reads only the first word of the subject, as scanf's %s does.",
       {[](Matcher& m) { m.trimsSubject = m.keepsFirstWord = true; }},
       {{"b", "a b"}, {"a b", "a b"}}},
      {"skips-first-character",
       "The program skips the first character of the subject.",
       {[](Matcher& m) { m.firstStart = 1; }, [](Matcher& m) { m.droppedFirst = 1; }},
       {}},
      {"drops-last-character",
       "The program drops the last character of the subject.",
       {[](Matcher& m) { m.droppedLast = 1; }},
       {}},
      {"first-position-only",
       "The program tries a match only at the first position of the subject.",
       {[](Matcher& m) { m.triesLaterStarts = false; }},
       {{"ab", "cab,abc"}}},
      {"whole-line",
       "The program matches the whole line. A match in any part of the line should count.",
       {[](Matcher& m) { m.triesLaterStarts = m.mayEndEarly = false; }},
       {}},
      {"accepts-a-prefix",
       "The program accepts a subject that only starts with a match. The whole subject must match.",
       {[](Matcher& m) { m.mayEndEarly = true; }},
       {}},
      {"accepts-any-part",
       "The program accepts a match in any part of the subject. The whole subject must match.",
       {[](Matcher& m) { m.triesLaterStarts = m.mayEndEarly = true; }},
       {}},
      {"misses-last-position",
       "The search stops one position early, so it misses an empty match at the end of the subject.",
       {[](Matcher& m) { m.triesTheEnd = false; }},
       {{"$", "a,"}, {"a?$", "b"}, {"a*$", "b"}}},
      {"refuses-empty-match",
       "The program does not count a match of no characters as a match.",
       {[](Matcher& m) { m.mayBeEmpty = false; }},
       {{"^", "a"}}},
  };
}

}  // namespace

const std::vector<Mistake>& mistakes() {
  static const std::vector<Mistake> kAll = [] {
    std::vector<Mistake> all = parserMistakes();
    for (const std::vector<Mistake>& more : {matchingMistakes(), callingMistakes()})
      all.insert(all.end(), more.begin(), more.end());
    return all;
  }();
  return kAll;
}

}  // namespace rxcheck
