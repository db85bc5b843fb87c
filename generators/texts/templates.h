#pragma once

// The pieces that texts are made of. They come from every flavor: what one takes, another must refuse or read
// in its own way, and the parser decides which. In a piece, @ and a letter is a hole:
//
//   @R a pattern   @C a character   @M members of a set   @N and @X two counts   @K a group's number
//   @F flags       @L a class       @P a property         @B a blank

#include <array>
#include <string_view>

namespace rxcheck::templates {

// clang-format off
inline constexpr auto kAtoms = std::to_array<std::string_view>({
    ".", "^", "$", R"(\b)", R"(\B)", R"(\A)", R"(\z)", R"(\Z)", R"(\G)", R"(\K)", R"(\<)", R"(\>)", R"(\`)",
    R"(\')", R"(\R)", R"(\N)", R"(\d)", R"(\D)", R"(\w)", R"(\W)", R"(\s)", R"(\S)", R"(\h)", R"(\H)", R"(\v)",
    R"(\V)", R"(\p@P)", R"(\P@P)", R"(\Q@C*\E)", R"(\Q(|\E)", R"(\Q\\E)", R"(\Q\E)", R"(\E)", "{", "}", "]",
    "a{", "a{x}", "a{1", "a{1,", "a{,}", "a{}", "a{1,x}", "{1}", "[]", "[^]", R"(\b{start})", R"(\b{end})",
    R"(\0)", R"(\8)", R"(\18)", R"(\08)", R"(\400)", R"(\c)", R"(\c1)", R"(\x)", R"(\xg)", R"(\u1)", R"(\k)"});

inline constexpr auto kSets = std::to_array<std::string_view>({
    "[@M]", "[@M]", "[@M]", "[^@M]", "[^@M]", "[]@M]", "[^]@M]", "[-@M]", "[^-@M]", "[@M-]", "[@M^]", "[@M[]",
    "[@M&&@M]", "[@M&&[^@M]]", "[[@M]&&[@M]]", "[[@M]--[@M]]", "[@M--@M]", "[@M~~@M]", "[@M[@M]]", "[@M[^@M]]",
    "[^@M[@M]]", "[^[@M]&&[@M]]", "[[@M]&&[@M]&&[@M]]", "[:alpha:]"});

inline constexpr auto kMembers = std::to_array<std::string_view>({
    "@C", "@C", "@C", "@C", "@C-@C", "@C-@C", "a-c", "a-c", "0-9", "a-a", "c-a", "a-c-e", "--0", "+--", "]-a",
    R"(\d)", R"(\W)", R"(\s)", R"(\S)", R"(\h)", R"(\v)", R"(\b)", R"(\B)", R"(\1)", R"(\8)", R"(\])", R"(\-)",
    R"(\^)", R"(\\)", R"(\d-a)", R"(a-\d)", R"(a\-c)", R"(\p@P)", R"(\P@P)", R"(\Qa-c]\E)", "[:@L:]", "[:@L:]",
    "[:^@L:]", "[:word:]", "[:ascii:]", "[:foo:]", "[:digit:]-a", "[.a.]", "[.-.]", "[=a=]", "[.a.]-c", ".", "*",
    "(", ")", "|", "$", "{1}", "#", " "});

inline constexpr auto kGroups = std::to_array<std::string_view>({
    "(@R)", "(@R)", "(@R)", "(?:@R)", "(?:@R)", "()", "(?:)", "(@R|)", "(|@R)", "(?=@R)", "(?!@R)", "(?<=@C)",
    "(?<!@C)", "(?<=@C|@C@C)", "(?<=@C@C?)", "(?<=@C+)", "(?<=@R)", "(?>@R)", "(?|(@R)|(@R))", "(?|(a)(b)|(c))(d)",
    "(?<n>@R)", "(?<m1>@R)", "(?<_n>@R)", "(?<1n>@R)", "(?<$>@R)", "(?<>@R)", "(?P<n>@R)", "(?P<m_1>@R)",
    "(?P<1n>@R)", "(?'n'@R)", "(?@F:@R)", "(?@F:@R)", "(?-@F:@R)", "(?@F-@F:@R)", "(?@F)@R", "((?@F)@R)",
    "(@C(?@F)@C|@C)", "(?-@F)@R", "(?^)@R", "(?^@F:@R)", "(?i)(?-i:@C)@C", "(?)", "(?x:@C@B@C@B+@B)",
    "(?x:[@C ]\\ \\#)", "(?x:@C#@C\n@C)", "(?#@C)", "(?#(|*)", "(?(?=@C)@R|@R)", "(?(DEFINE)(@R))"});

// These need a group before them.
inline constexpr auto kGroupReferences = std::to_array<std::string_view>({
    R"(\@K)", R"(\@K)", R"(\@K0)", R"(\10)", R"(\11)", R"(\g@K)", R"(\g{@K})", R"(\g{-1})", R"(\g-1)", R"(\g{n})",
    R"(\k<n>)", R"(\k'n')", R"(\k{n})", R"(\k<x>)", R"(\k<-1>)", "(?P=n)", "(?P=x)", "(?@K)", "(?-1)", "(?&n)",
    "(?P>n)", R"(\g<@K>)", R"(\g<n>)", R"(\g'@K')", "(?(@K)@C|@C)", "(?(@K)@C)", "(?(@K)@C|@C|@C)",
    "(?(n)@C|@C)", "(?(<n>)@C|@C)", "(?('n')@C|@C)"});

inline constexpr auto kReferents = std::to_array<std::string_view>({
    "(@R)", "(@R)", "(@C)?", "(@C)(@C)", "(?<n>@R)", "(?P<n>@R)", "(?<n>@C)?", "(?P<n>@C)?",
    "(a)()()()()()()()()(b)"});

// A parser that counts groups before it reads the pattern may take one of these for a group, or miss one.
inline constexpr auto kFalseGroups = std::to_array<std::string_view>({
    "[(]", R"([\](])", "[](]", "[^](]", "[[:alpha:](]", "[[](a)", "[(?<n>]", R"(\()", R"(\\(a))", R"([\\](a))",
    R"(\[(a))", "(?#()", R"(\Q(\E)", "(?x:#(\n)"});

// Surroundings that may change how a piece, which stands for the @, is read.
inline constexpr auto kContexts = std::to_array<std::string_view>({
    "@*", "@{2}", "@0", "[@]", "[@-z]", "[^!-@]", "(@|b)c", R"(@\1)", R"(\1@)", R"(@(b)\1)", R"(@\k<n>)", "(b)@",
    "(?<n>b)@", "(?<n>@)", "(?P<n>@)", "(?<=@)", "(?i:@)", "(?x)@"});

inline constexpr auto kRepeats = std::to_array<std::string_view>({
    "*", "+", "?", "{@N}", "{@N,}", "{@N,@X}", "{@N,@X}", "{@X,@N}", "{,@X}", "{0@N}", "{@N,0@X}", "{@N, @X}",
    "{ @N }", "{10}", "{9,11}", "{10,9}", "{0,300}", "{0,1001}", "*?", "+?", "??", "{@N}?", "{@N,}?", "{@N,@X}?",
    "*+", "++", "?+", "{@N,@X}+", "**", "+*", "*??", "{@N}{@N}", "*{@N}", "{@N}*", "(?#c)+", "+(?#c)?"});

inline constexpr auto kFlags = std::to_array<std::string_view>({
    "i", "i", "i", "m", "s", "x", "im", "si", "ii", "n", "U", "u", "a", "j"});

inline constexpr auto kClasses = std::to_array<std::string_view>({
    "alpha", "digit", "alnum", "lower", "upper", "space", "blank", "punct", "print", "graph", "cntrl", "xdigit"});

inline constexpr auto kProperties = std::to_array<std::string_view>({
    "{L}", "{Lu}", "{Ll}", "{Nd}", "{P}", "L", "N", "{^Lu}", "{lu}", "{Letter}", "{Uppercase_Letter}", "{Latin}",
    "{sc=Latin}", "{Script=Latin}", "{Alphabetic}", "{Alnum}", "{Upper}", "{}", "{1}"});

inline constexpr auto kBlanks = std::to_array<std::string_view>({" ", " ", "  ", "\t", "\n", "#c\n", ""});
// clang-format on

}  // namespace rxcheck::templates
