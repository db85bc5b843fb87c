#include "corpora/readers/corpus.h"

#include "tests/support/support.h"

namespace rxcheck {
namespace {

constexpr std::string_view kClean =
    "format: 1\ncases:\n  - pattern: 'a\\.'\n    op: search\n    match: [\"a.\", ' ']\n    no-match: ['']\n";

std::string readBack(std::string_view contents) {
  const Scratch scratch;
  return corpusText(readCorpus(scratch.write("c.yaml", contents)));
}

TEST(Corpus, KeepsTextThatYamlWouldReadAsSomethingElse) {
  const std::vector<std::string> subjects = {"",    "true", "1e3", "~",       "null",
                                             " a ", "\"\\", "# x", "- a: [b]"};
  const Scratch scratch;
  const Corpus read =
      readCorpus(scratch.write("c.yaml", corpusText({{{Op::Search, parse("[ab]|∅")}, subjects, {"x"}}})));
  ASSERT_EQ(read.size(), 1U);
  EXPECT_EQ(read[0].query.text(), "[ab]|∅");
  EXPECT_EQ(read[0].query.op, Op::Search);
  EXPECT_EQ(read[0].matching, subjects);
}

TEST(Corpus, ReadsAFileAsPeopleSaveIt) {
  const std::string clean(kClean);
  std::string utf16 = "\xff\xfe";
  for (const char c : clean) utf16 += {c, '\0'};
  const std::string shouted =
      "FORMAT: 1\nCases:\n  - {Pattern: 'a\\.', OP: Search, Match: [a., ' '], No-Match: ''}";
  for (const std::string& saved : {"\xef\xbb\xbf" + clean, join(split(clean, '\n'), "\r\n"), utf16,
                                   join(split(clean, '\n'), "\r"), "---\n" + clean + "---\n", shouted}) {
    EXPECT_EQ(readBack(saved), readBack(clean)) << visible(saved);
  }
}

TEST(Corpus, ErrorsNameTheFileAndTheLine) {
  for (const auto& [contents, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "c.yaml: the file is empty"},
           {"format: 1\ncases:\n\t- pattern: a", "indent with spaces"},
           {"cases: []", "c.yaml:1: format is missing"},
           {"format: 2\ncases: []", "c.yaml:1: the format is \"2\""},
           {"format: 1\ncases:\n- patern: a", "c.yaml:3: unknown key \"patern\"; did you mean pattern?"},
           {"format: 1\ncases:\n- pattern: a", "c.yaml:3: the case has no subject"},
           {"format: 1\ncases:\n- match: [a]\n  pattern: (a", "c.yaml:4: malformed pattern: unclosed ("},
           {"format: 1\ncases:\n- {pattern: [ab], match: [a]}",
            "c.yaml:3: the pattern must be text; put it in quotes"},
           {"format: 1\ncases:\n- {pattern: a, match: [~]}", "a subject must be text"},
           {"format: 1\ncases:\n- {pattern: a, match: [a], match: [b]}", "c.yaml:3: match is given twice"},
           {"format: 1\ncases:\n- {pattern: a, match: [a], op: serch}", "did you mean search?"},
           {"format: 1\ncases:\n- pattern: \"\\.\"", "c.yaml:3: not valid YAML"}}) {
    EXPECT_THAT(errorOf([&contents = contents] { readBack(contents); }), HasSubstr(message));
  }
  EXPECT_EQ(errorOf([] { readCorpus("/no/such.yaml"); }),
            "cannot read /no/such.yaml: No such file or directory");
  EXPECT_EQ(errorOf([] { readCorpus("/dev/zero"); }), "cannot read /dev/zero: it is larger than 16 MiB");
}

TEST(Corpus, RefusesAliasesThatMultiplyIt) {
  const std::string subjects = join(std::vector<std::string>(100, "*s"), ",");
  const std::string bomb = "format: 1\ncases: [&c {pattern: a, match: [&s " + std::string(9000, 'a') + "," +
                           subjects + "]}," + join(std::vector<std::string>(10'000, "*c"), ",") + "]";
  EXPECT_THAT(errorOf([&] { readBack(bomb); }), HasSubstr("aliases expand the file past 16 MiB"));
}

}  // namespace
}  // namespace rxcheck
