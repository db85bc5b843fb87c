// The oracle's answers to Replace, Split and Prefix, and on text that is not UTF-8. Each expected value is
// what the flavor's own engine gives.

#include "harness/compare/ruling.h"
#include "regex/automata/completions.h"
#include "support/text/wire.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

std::string callAnswer(const char* flavor, Op op, const char* pattern, const std::string& subject,
                       const char* replacement = "", const char* flags = "") {
  const Decoding decoding = contains(flags, 'b') ? Decoding::Bytes : Decoding::Utf8;
  return rulingOn(flavorOf(flavor), op, Flags(flags), pattern, {fromWire(subject, decoding)}, replacement)
      .text(op);
}

std::string replacedBy(const char* flavor, const char* pattern, const char* subject,
                       const char* replacement) {
  return callAnswer(flavor, Op::Replace, pattern, subject, replacement);
}

std::string piecesBy(const char* flavor, const char* pattern, const char* subject) {
  const Ruling ruling = rulingOn(flavorOf(flavor), Op::Split, {}, pattern, {subject});
  std::string pieces;
  for (const std::string& piece : ruling.texts.at(0)) pieces += piece + ';';
  return pieces;
}

TEST(Replace, ReadsEachFlavorsTemplate) {
  EXPECT_EQ(replacedBy("python", "(a)(b)?", "ac", R"(<\1\2\g<0>$1>)"), R"("<aa$1>c")");
  EXPECT_EQ(replacedBy("ecma", "(a)", "bac", "$`$'$&$$$10$2"), R"("bbca$a0$2c")");
  EXPECT_EQ(replacedBy("go", "(a)", "a", "$1x-${1}x"), R"("-ax")");
  EXPECT_EQ(replacedBy("java", "(?<n>a)", "a", R"(${n}\$$12)"), R"("a$a2")");
  EXPECT_EQ(replacedBy("ecma", "(a)()()()()()()()()(b)", "ab", "$10$100"), R"("bb0")");
}

TEST(Replace, LeavesOpenWhatAnEngineRefusesOrRuns) {
  EXPECT_EQ(replacedBy("java", "a", "a", "$1"), "not judged");
  EXPECT_EQ(replacedBy("python", "a", "a", R"(\q)"), "not judged");
  EXPECT_EQ(replacedBy("perl", "a", "a", "@{[1]}"), "not judged");
}

TEST(Replace, GoesOnAfterAnEmptyMatchAsItsFlavorDoes) {
  EXPECT_EQ(replacedBy("python", "a*", "ab", "-"), R"("--b-")");
  EXPECT_EQ(replacedBy("go", "a*", "ab", "-"), R"("-b-")");
  EXPECT_EQ(replacedBy("perl", "|a", "a", "-"), R"("---")");
  EXPECT_EQ(replacedBy("ecma", "|a", "a", "-"), R"("-a-")");
}

TEST(Split, FollowsEachFlavorOnGroupsEdgesAndTrailingPieces) {
  EXPECT_EQ(piecesBy("python", "(-)|(=)", "a-b"), "a;-;;b;");
  EXPECT_EQ(piecesBy("go", "(-)|(=)", "a-b"), "a;b;");
  EXPECT_EQ(piecesBy("ruby", "(-)|(=)", "a-b"), "a;-;b;");
  EXPECT_EQ(piecesBy("python", "x*", "ab"), ";a;b;;");
  EXPECT_EQ(piecesBy("ecma", "x*", "ab"), "a;b;");
  EXPECT_EQ(piecesBy("java", "-", "a--"), "a;");
  EXPECT_EQ(piecesBy("rust", "-", "a--"), "a;;;");
  EXPECT_EQ(piecesBy("java", "-", ""), ";");
  EXPECT_EQ(piecesBy("perl", "-", ""), "");
}

TEST(Prefix, IsJudgedOnlyOnAYesWhereTheFlavorMaySayMaybe) {
  EXPECT_EQ(callAnswer("pcre2", Op::Prefix, "[^/]*b/ccc", "axb/cc"), "prefix");
  EXPECT_EQ(callAnswer("pcre2", Op::Prefix, "ab", "b"), "not judged");
  EXPECT_EQ(callAnswer("python", Op::Prefix, "ab", "b"), "not a prefix");
  EXPECT_EQ(callAnswer("python", Op::Prefix, "a$b", "a"), "not a prefix");
  EXPECT_EQ(callAnswer("python", Op::Prefix, R"((a|b)c\1)", "bc"), "prefix");
}

TEST(Prefix, ByDerivativesAgreesWithTryingEveryExtension) {
  const std::vector<std::string> extensions = allStrings("abc", 4);
  size_t prefixes = 0;
  size_t others = 0;
  for (const char* text : {"(ab)*c", "a{2,3}&(aa)*", "(a*b)!c", "a(b|^)c", "a∅|b", "(a|ab)(c|bcc)$"}) {
    const Regex pattern = parse(text);
    Completions completions(pattern, false);
    for (const std::string& subject : allStrings("abc", 3)) {
      const std::optional<CodePoints> rest = completions.after(decoded(subject));
      const auto completes = [&](const std::string& more) {
        return referenceSays(Op::Match, pattern, subject + more);
      };
      EXPECT_EQ(rest.has_value(), std::ranges::any_of(extensions, completes)) << text << " on " << subject;
      EXPECT_TRUE(!rest || completes(encoded(*rest))) << text << " on " << subject;
      ++(rest ? prefixes : others);
    }
  }
  EXPECT_GT(std::min(prefixes, others), 20U);
}

TEST(RawText, IsMatchedByEachFlavorsRule) {
  EXPECT_EQ(callAnswer("go", Op::Search, "a.b",
                       "a\xff"
                       "b"),
            "match");
  EXPECT_EQ(callAnswer("rust", Op::Search, "a.b",
                       "a\xff"
                       "b"),
            "no match");
  EXPECT_EQ(callAnswer("python", Op::Search, "a.b",
                       "a\xff"
                       "b"),
            "not judged");
  EXPECT_EQ(callAnswer("python", Op::Match, ".", "\xed\xa0\x80"), "match");
  EXPECT_EQ(callAnswer("python", Op::Match, "..", "é", "", "b"), "match");
  EXPECT_EQ(callAnswer("python", Op::Match, R"(\xe9)", "\xc9", "", "ib"), "no match");
  EXPECT_EQ(callAnswer("python", Op::Match, R"([a-\xff])", "\x80", "", "b"), "match");
  EXPECT_EQ(callAnswer("std-regex", Op::Match, R"([a-\xff])", "\x80", "", "b"), "not judged");
  // Pike's searcher is among those that confirm this.
  EXPECT_EQ(callAnswer("go", Op::Search, "c\ufffd", "c\ufffd"), "match");
}

TEST(RawText, AnyBytesComeBackAsTheyWere) {
  for (const std::string& bytes : allStrings(std::string("a\0\x80\x90\xa0\xc3\xed\xf4", 8), 4)) {
    for (const Decoding decoding : {Decoding::Bytes, Decoding::Utf8, Decoding::WithSurrogates})
      ASSERT_EQ(toWire(fromWire(bytes, decoding)), bytes);
    ASSERT_EQ(lengthOf(fromWire(bytes, Decoding::Bytes)), bytes.size());
  }
  EXPECT_EQ(lengthOf(fromWire("\xed\xa0\x80", Decoding::Utf8)), 3U);
  EXPECT_EQ(lengthOf(fromWire("\xed\xa0\x80", Decoding::WithSurrogates)), 1U);
}

}  // namespace
}  // namespace rxcheck
