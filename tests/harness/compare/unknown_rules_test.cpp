#include "harness/compare/unknown_rules.h"

#include "tests/support/support.h"

namespace rxcheck {
namespace {

TEST(UnknownRules, SyntaxIsKnownOnlyInTheFlavorsThatReadItSo) {
  struct Row {
    const char* text;
    const char* knownIn;
    const char* unknownIn;
  };
  for (const Row& row : std::vector<Row>{{"a**", "rust", "python"},
                                         {"a{02}", "pcre2", "re2"},
                                         {"a+(?#c)?", "pcre2", "python"},
                                         {"a{", "python", "java"},
                                         {R"(\cj)", "ecma", "java"},
                                         {R"(\0101)", "pcre2", "java"},
                                         {R"(\x{61})", "perl", "python"},
                                         {R"(\Qa\E)", "pcre2", "perl"},
                                         {"(?<n>a)", "java", "python"},
                                         {"a(?i)b", "pcre2", "python"},
                                         {"[[:alpha:]]", "perl", "java"},
                                         {R"(\p{L})", "java", "ecma"},
                                         {R"(\w)", "gnu", "posix"},
                                         {"a+?", "posix", "gnu"},
                                         {"[😀]", "python", "ecma"}}) {
    const auto unknownTo = [&row](const char* flavor) {
      return unknownSyntaxIn(readTyped(row.text, {.flavor = flavorOf(flavor)}), flavor);
    };
    EXPECT_EQ(unknownTo(row.knownIn), "") << row.text;
    EXPECT_THAT(unknownTo(row.unknownIn), HasSubstr(fmt::format("does not know {}'s rule", row.unknownIn)))
        << row.text;
  }
}

}  // namespace
}  // namespace rxcheck
