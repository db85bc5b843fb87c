#include "regex/screen/profile.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

std::string needs(const std::string& pattern) { return join(namesOf(parse(pattern).features()), " "); }

TEST(Parse, PostfixBindsTightestThenSequenceThenAndThenAlt) {
  const Regex a = literal('a');
  const Regex b = literal('b');
  EXPECT_EQ(parse("ab*&b|a!"), alt({both({seq({a, star(b)}), b}), complement(a)}));
  EXPECT_EQ(parse("a{2}b{2,}a{2,3}"), seq({exactly(a, 2), between(b, 2, kUnbounded), between(a, 2, 3)}));
  EXPECT_EQ(parse("(ab)a"), seq({group(seq({a, b})), a}));
}

TEST(Parse, ErrorsPointAtTheColumn) {
  EXPECT_EQ(errorOf([] { parse("∅a(b"); }), "malformed pattern: unclosed ( at column 3\n  ∅a(b\n    ^");
  for (const auto& [text, message] :
       std::vector<std::pair<std::string, std::string>>{{"a[bc", "unclosed [ at column 2"},
                                                        {"ab\\", "trailing \\ at column 3"},
                                                        {"a{2,1}", "wrong order at column 2"},
                                                        {"[ac-a]", "reversed range at column 3"},
                                                        {"[[:foo:]]", "unknown class at column 2"},
                                                        {"a|*", "* has nothing before it at column 3"},
                                                        {"a)", "unmatched ) at column 2"},
                                                        {"a{,2}", "at column 3"},
                                                        {"a{2", "at column 4"},
                                                        {"a&", "an operand on each side at column 2"},
                                                        {"a\\1", "there is no group 1 at column 2"},
                                                        {"a\xc3", "not UTF-8 at column 2"}}) {
    EXPECT_THAT(errorOf([&text = text] { parse(text); }), HasSubstr(message));
  }
}

TEST(Parse, RefusesInputPastTheLimits) {
  EXPECT_THAT(errorOf([] { parse(std::string(5000, '(')); }), HasSubstr("more than 250 levels"));
  EXPECT_THAT(errorOf([] { parse("a" + std::string(5000, '*')); }), HasSubstr("more than 250 levels"));
  EXPECT_THAT(errorOf([] { parse(std::string(10'001, 'a')); }), HasSubstr("more than 10,000 characters"));
  EXPECT_THAT(errorOf([] { parse("a{99999999999}"); }), HasSubstr("a count above 32,767"));
}

TEST(Parse, BackslashInBracketsDependsOnTheDialect) {
  EXPECT_EQ(parse(R"([\]])", Dialect::Ere), seq({oneOf(Bracket::listing("\\")), literal(']')}));
  EXPECT_EQ(parse(R"([\]])", Dialect::Pcre), oneOf(Bracket::listing("]")));
}

TEST(Print, UsesFewParenthesesButNoneThatEnginesDisagreeOn) {
  for (const auto& [text, printed] :
       std::vector<std::pair<std::string, std::string>>{{"(a|b)*c", "(a|b)*c"},
                                                        {"a**", "(a*)*"},
                                                        {"a+*", "(a+)*"},
                                                        {"^*", "(^)*"},
                                                        {"ab&c|d", "((ab)&c)|d"},
                                                        {"a*&b!", "a*&b!"},
                                                        {"a|", "a|"},
                                                        {"", "()"},
                                                        {"a()", "a()"},
                                                        {"((a))", "((a))"},
                                                        {"a]}", "a\\]\\}"}}) {
    EXPECT_EQ(print(parse(text)), printed);
  }
}

TEST(Print, PlacesAwkwardCharactersInPosixBrackets) {
  for (const auto& [listed, printed] : std::vector<std::pair<std::string, std::string>>{{"a]", "[]a]"},
                                                                                        {"a-b", "[ab-]"},
                                                                                        {"-a", "[-a]"},
                                                                                        {"^a", "[a^]"},
                                                                                        {"^-", "[-^]"},
                                                                                        {"^", "\\^"},
                                                                                        {"[.a", "[.a[]"},
                                                                                        {"\\", "[\\]"}}) {
    EXPECT_EQ(print(oneOf(Bracket::listing(listed))), printed);
  }
}

TEST(Print, EveryAwkwardBracketKeepsItsMeaningInEveryDialect) {
  const std::string awkward = "]-^[:.\\&a";
  for (const std::string& chars : allStrings(awkward, 3)) {
    if (chars.size() < 3) continue;
    const auto range = BracketItem::range(std::min(chars[0], chars[1]), std::max(chars[0], chars[1]));
    const auto single = BracketItem::single(chars[2]);
    for (const Bracket& bracket :
         {Bracket::listing(chars), Bracket{true, {range, single}}, Bracket{false, {single, range}}}) {
      for (const Dialect dialect : {Dialect::Ere, Dialect::Pcre, Dialect::Ecma}) {
        const std::string text = bracket.text(dialect);
        ASSERT_TRUE(parse(text, dialect).chars() == bracket.chars()) << text << " in " << nameOf(dialect);
      }
    }
  }
}

TEST(Print, SpellsEachDialect) {
  EXPECT_EQ(print(parse("[]\\&&-]"), Dialect::Pcre), R"([\]\\&\&-])");
  EXPECT_EQ(print(parse("[[:digit:]]"), Dialect::Pcre), "[[:digit:]]");
  EXPECT_EQ(print(parse("[[:digit:]]"), Dialect::Ecma), "[0-9]");
  EXPECT_EQ(print(parse("(a|b)*c"), Dialect::Tree), "seq star alt char 97 char 98 char 99");
  EXPECT_EQ(print(parse("(ab)c"), Dialect::Tree), "seq seq char 97 char 98 char 99");
  EXPECT_EQ(print(parse("[^a-c]{2,}&∅"), Dialect::Tree), "and rep 2 -1 negset 3 97 98 99 void");
}

TEST(Print, ASetThatPcreWouldTakeForAClassIsEscapedAtItsStart) {
  EXPECT_EQ(print(oneOf(Bracket::listing("==")), Dialect::Pcre), "[\\==]");
}

TEST(Parse, ReadsCodesOutsidePosix) {
  EXPECT_TRUE(referenceSays(Op::Match, parse(R"(\x41[\x61-\x63]\xe9\x{41})", Dialect::Pcre), "AbéA"));
  EXPECT_EQ(parse(R"([\x09-\x0d - ])", Dialect::Ecma), parse("[[:space:]]"));
  EXPECT_FALSE(tryParse(R"(\x4)", Dialect::Pcre));
  EXPECT_THROW(parseBy(posixGrammar(), R"(\x41)"), ParseError);
}

TEST(Parse, ReadsLazyRepeatsAndShorthands) {
  EXPECT_EQ(parse("a{1,2}?"), lazily(between(literal('a'), 1, 2)));
  EXPECT_EQ(print(parse("a*?\\D"), Dialect::Tree).substr(0, 33), "seq lazy star char 97 set 85 32 3");
  EXPECT_EQ(print(parse("[^\\sa]", Dialect::Pcre), Dialect::Ecma), "[^\\sa]");
  EXPECT_TRUE(referenceSays(Op::Match, parse("\\w\\W\\s\\S\\d"), "_` ~7"));
}

TEST(Print, GeneratedPatternsReadBackAsThemselves) {
  for (const Regex& pattern : somePatterns(3000)) {
    const std::string text = print(pattern);
    const Regex read = parse(text);
    ASSERT_EQ(print(read), text);
    if (!pattern.features().has(Feature::Void)) {
      ASSERT_EQ(pattern.length(), text.size()) << text;
    }
    ASSERT_TRUE(pattern.features().hasAll(read.features())) << text;
  }
}

TEST(Features, OfAPattern) {
  EXPECT_EQ(needs("ab"), "");
  EXPECT_EQ(needs("a|b*"), "Alt BareAlt Star");
  EXPECT_EQ(needs("(a|b)+"), "Many Alt Parens");
  EXPECT_EQ(needs("^a|b$"), "Anchor Alt BareAlt");
  EXPECT_EQ(needs("(^a)"), "InnerAnchor Parens");
  EXPECT_EQ(needs("a$b"), "InnerAnchor");
  EXPECT_EQ(needs("[a-c]"), "Range");
  EXPECT_EQ(needs("[^ab]"), "NegSet");
  EXPECT_EQ(needs("[a-]"), "Set Escape");
  EXPECT_EQ(needs("a{2}"), "Rep ExactRep");
}

TEST(Features, NamesIgnoreCaseAndSuggestTheNearest) {
  EXPECT_EQ(parseFeatures("match, NEGSET,linear"),
            Features({Feature::Match, Feature::NegSet, Feature::Linear}));
  EXPECT_EQ(errorOf([&] { parseFeatures("Mtch"); }), "unknown feature \"Mtch\"; did you mean Match?");
}

TEST(Profile, ObjectsToWhatWasNotDeclaredOrIsNotDefined) {
  using enum Feature;
  Profile profile{{.features = {Match, Rep, Escape, Set}, .without = {BareAlt}}};
  EXPECT_EQ(objectionTo(parse("a+"), profile), "needs Many");
  EXPECT_EQ(objectionTo(parse("a{256}"), profile), "a count is above 255");
  EXPECT_EQ(objectionTo(parse("\\&"), profile), "an escape comes before a plain character");
  EXPECT_EQ(objectionTo(parse("[:a:]"), profile), "a set looks like a class");
  EXPECT_EQ(profile.fit(parse("a|b")), parse("(a|b)"));
  profile.narrowAlphabet("ba");
  EXPECT_EQ(objectionTo(parse("[ac]"), profile), "the pattern is outside the alphabet");
  EXPECT_EQ(Screen({Op::Match, parse("a")}, profile).objectionToSubject("c"),
            "the subject is outside the alphabet");
}

TEST(Walk, ReplacesBySubtreeIndex) {
  const Regex pattern = parse("a(b|c)*");
  EXPECT_EQ(subtrees(pattern)[3], parse("b|c"));
  EXPECT_EQ(replaceAt(pattern, 3, literal('d')), parse("ad*"));
}

TEST(Text, UnsafeBytesAreSpelledOut) {
  EXPECT_EQ(visible("é∅\x1b[0m\xff\xc2\x9b"), "é∅\\x1b[0m\\xff\\xc2\\x9b");
  EXPECT_EQ(visible(" ::error a::b ##[x"), " \\x3a:error a::b \\x23#[x");
  EXPECT_EQ(shellQuoted("it's"), "'it'\\''s'");
}

}  // namespace
}  // namespace rxcheck
