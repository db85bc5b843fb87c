// Patterns as people type them.

#include "regex/screen/typed.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

std::string readAs(std::string_view text, std::string_view flavor = "") {
  const TypedFor typedFor =
      flavor.empty() ? TypedFor{.dialect = Dialect::Pcre} : TypedFor{.flavor = flavorOf(flavor)};
  try {
    return print(readTyped(text, typedFor).pattern, Dialect::Pcre);
  } catch (const ParseError& error) {
    return fmt::format("{} at {}", error.problem, error.column);
  }
}

TEST(Typed, WhatWeWriteReadsBackAsItIs) {
  for (const char* text :
       {R"((?:\w+\.)+com)", "(?i)café", R"([\w-]+@)", "(?<n>a)(?P<m>b)", "(?im-s:a)", R"(\A\z\Z)",
        R"(\n\t\x41\x{e9}\u00e9\U00010400\u{61})", R"([\n\x41-\x5a])", R"(\p{Lu}[^\P{L}]\p{sc=Greek})",
        "a*+b{1,2}+", "(?=a)(?!b)(?<=c)(?<!d)(?>e|f)(ab)++", R"((a|b)(?<n>c)\1\k<n>)", "(?P<n>a)(?P=n)",
        "(a)(?(1)b|c)(?(1)d)(?1)(?R)?"})
    EXPECT_EQ(readAs(text), text);
}

TEST(Typed, WhatWeNeverWriteIsReadToo) {
  for (const auto& [text, meant] : std::vector<std::pair<std::string, std::string>>{
           {"(?x) a b + # c\n\\ d", "ab+ d"},
           {"((?x) a) b", "(a) b"},
           {"a(?#no)*", "a*"},
           {"a+(?#no)?", "a+?"},
           {R"(\Q\E)", "(?:)"},
           {"(?x) (?#no)", "(?:)"},
           {R"(\Qa.\E+|\Q*)", R"(a\.+|\*)"},
           {R"([\Q]-\E])", R"([\]-])"},
           {R"(\101\0\cA\e\o{101})", R"(\x41\x00\x01\x1b\x41)"},
           {R"([\b\1])", R"([\x08\x01])"},
           {"(?U)a*b*?", "a*?b*"},
           {"(?n)(a)(?'x'b)", "(?:a)(?<x>b)"},
           {"a{b}{", R"(a\{b\}\{)"},
           {"a&b!", R"(a\&b\!)"},
           {R"(\pL\p{^uppercase letter})", R"(\p{L}\P{Lu})"},
           {R"(\ud801\udc00)", R"(\ud801\udc00)"},
           {R"([\Qab\E-z])", "[ab-z]"},
           {R"((a)(b)\g{-1}\g1(?-2)(?+1)(c))", R"((a)(b)\2\1(?1)(?3)(c))"},
           {"(?&n)(?(DEFINE)(?<n>a))", "(?1)(?:(?<n>a)){0}"},
           {"(?(?<!a)b|c)", "(?:(?<!a)b|(?<=a)c)"},
           {"^*a{2}{3}", "(?:^)*(?:a{2}){3}"}})
    EXPECT_EQ(readAs(text), meant);
}

TEST(Typed, EachFlavorReadsInItsOwnWay) {
  EXPECT_EQ(readAs("a++", "rust"), "(?:a+)+");
  EXPECT_EQ(readAs("a{,2}", "python"), "a{0,2}");
  EXPECT_EQ(readAs("[[:a:]]", "python"), R"([\[:a:]\])");
  EXPECT_EQ(readAs("(?m)a{2}?", "onig"), "(?s)(?:a{2})?");
  EXPECT_EQ(readAs("(?U)a*", "java"), "(?u-a)a*");
  EXPECT_EQ(readAs(R"(\v)", "re2"), R"(\x0b)");
  EXPECT_EQ(readAs(R"(\`a\')", "gnu"), R"(\Aa\z)");
  EXPECT_EQ(readAs(R"(\`a\')", "perl"), "`a'");
  EXPECT_EQ(readAs("[^]", "ecma"), R"([\s\S])");
}

TEST(Typed, WithNoFlavorATextIsCertainOnlyIfAllFlavorsReadItAlike) {
  const auto doubt = [](const char* text) { return doubtAbout(readTyped(text, {.dialect = Dialect::Pcre})); };
  for (const char* text : {"a**", "a{02}", "a{", R"(\x{61})", R"(\Qa\E)", "(?<n>a)", "a(?i)b", R"(\v)"})
    EXPECT_THAT(doubt(text), HasSubstr("flavors differ on it")) << text;
  for (const char* text : {"(?:a|b)+?", R"(\d\.\n)", "(?=a)[a-c]", R"((a)\1)"})
    EXPECT_EQ(doubt(text), "") << text;
}

TEST(Typed, ANoteSaysWhenAnotherReadingDiffers) {
  for (const char* text : {R"([\w])", "a&b", "hi!", "a++", R"(\<a)"})
    EXPECT_THAT(readTyped(text, {}).note, HasSubstr("read as ere")) << text;
  for (const char* text : {"(?:a)", R"(\x41)", "(?x)a b"})
    EXPECT_THAT(readTyped(text, {}).note, HasSubstr("read as pcre")) << text;
  for (const char* text : {"(a|b)*c", R"(\w+\.é)", "a**"}) EXPECT_EQ(readTyped(text, {}).note, "") << text;
  EXPECT_EQ(readTyped("a&b", {.dialect = Dialect::Ere}).note, "");
}

}  // namespace
}  // namespace rxcheck
