// The manual's tables say what the code's tables do.

#include "generators/schedule/schedule.h"
#include "generators/shrink/candidates.h"
#include "harness/config/built_ins.h"
#include "harness/exam/mistakes.h"
#include "harness/toolchains/languages.h"
#include "harness/triage/rewrites.h"
#include "regex/screen/open_cases.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// The rows of the tables under a heading.
std::vector<std::string> rowsUnder(const std::string& page, const std::string& heading) {
  const std::string text = readWhole(sourcePath("docs/" + page));
  const size_t start = text.find("\n## " + heading + '\n');
  const std::vector<std::string> lines =
      split(text.substr(start, text.find("\n## ", start + 1) - start), '\n');
  std::vector<std::string> rows;
  for (size_t i = 0; i + 1 < lines.size(); ++i) {
    if (lines[i].starts_with("| ") && !lines[i + 1].starts_with("|-")) rows.push_back(lines[i]);
  }
  return rows;
}

std::string code(std::string_view name) { return fmt::format("`{}`", name); }

TEST(Manual, ListsEachFeatureAndPart) {
  for (const std::string& name : namesOf(kDeclarable))
    EXPECT_THAT(rowsUnder("features.md", "All features"), Contains(HasSubstr(code(name))));
  for (const std::string& name : namesOf(kParts))
    EXPECT_THAT(rowsUnder("features.md", "Smaller engines"), Contains(HasSubstr(code(name))));
}

TEST(Manual, ListsEachDialectAndEachOperatorsWord) {
  const std::vector<std::string> rows = rowsUnder("protocol.md", "Dialects");
  for (const DialectRow& syntax : kDialects)
    EXPECT_THAT(rows, Contains(testing::StartsWith("| " + code(syntax.name))));
  for (const Operator& row : kOperators) {
    if (row.constructor.empty()) continue;
    EXPECT_THAT(rows, Contains(testing::ContainsRegex(fmt::format("`{}[ `]", row.constructor))));
  }
}

TEST(Manual, ThePageOfFlavorsIsWhatTheirFilesGive) {
  EXPECT_TRUE(Scratch().shell("rxcheck list flavors").out == readWhole(sourcePath("docs/flavors.md")))
      << "run: build/rxcheck list flavors > docs/flavors.md";
}

TEST(Manual, ThePageOfFaultsIsWhatTheirListGives) {
  EXPECT_TRUE(Scratch().shell("rxcheck list faults").out == readWhole(sourcePath("docs/faults.md")))
      << "run: build/rxcheck list faults > docs/faults.md";
}

TEST(Manual, ListsEachBuiltInTarget) {
  const std::string rows = join(rowsUnder("engines.md", "The built-in engines"), "") +
                           join(rowsUnder("architecture.md", "The matchers"), "");
  for (const BuiltIn& builtIn : builtIns()) EXPECT_THAT(rows, HasSubstr(code(builtIn.name)));
}

TEST(Manual, ListsEachStrategyPassAndRemedy) {
  const std::vector<std::string> rows = rowsUnder("generators.md", "Strategies");
  EXPECT_EQ(rows.size(), allStrategies().size());
  for (const Strategy& row : allStrategies())
    EXPECT_THAT(rows, Contains(testing::StartsWith("| " + code(row.name))));
  for (const std::string_view name : shrinkPassNames())
    EXPECT_THAT(rowsUnder("generators.md", "Shrinking passes"),
                Contains(testing::StartsWith("| " + code(name))));
  for (const Rewrite& rewrite : rewrites()) {
    const bool isListed =
        readWhole(sourcePath("docs/architecture.md")).find(code(rewrite.name)) != std::string::npos;
    EXPECT_EQ(isListed, rewrite.remedy != Rewrite::Remedy::No) << rewrite.name;
  }
}

TEST(Manual, ListsEachMistakeAndLanguage) {
  const std::string rows = join(rowsUnder("marks.md", "Named mistakes"), "");
  for (const Mistake& mistake : mistakes()) EXPECT_THAT(rows, HasSubstr(code(mistake.name)));
  for (const Language& language : languages())
    EXPECT_THAT(rowsUnder("languages.md", "How each is built"),
                Contains(testing::StartsWith("| " + language.name + " |")));
}

TEST(Manual, EachOpenCaseHasAnExampleAndAReason) {
  ASSERT_THAT(openCases(), Not(IsEmpty()));
  const std::string listed = Scratch().shell("rxcheck list open-cases").out;
  for (const OpenCase& open : openCases()) {
    for (const std::string_view text : {open.what, open.example, open.reason}) {
      EXPECT_THAT(text, Not(IsEmpty())) << open.what;
      EXPECT_THAT(listed, HasSubstr(text));
    }
  }
}

}  // namespace
}  // namespace rxcheck
