#include "rxcheck/oracle.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Serve : public testing::Test, protected Scratch {
 protected:
  // Both have → for a tab.
  std::string reply(const std::string& flavor, std::string request) const {
    for (size_t at = 0; (at = request.find("→")) != std::string::npos;)
      request.replace(at, strlen("→"), "\t");
    write("requests", request + '\n');
    const Result result = shell("rxcheck serve <requests --flavor " + flavor);
    return replaced(trimmed(result.out + result.err), '\t', "→");
  }
};

TEST_F(Serve, AnswersRefusesOrDeclinesAsItsFlavorSays) {
  for (const auto& [flavor, request, expected] : std::vector<std::array<std::string, 3>>{
           {"python", "search→a$→a%0A→ab", "ok→10"},
           {"go", "search→a$→a%0A→a", "ok→01"},
           {"pcre2", "find/i→(a)(b)?(c)→%C3%A9AC→x", "ok→1,3;1,2;-;2,3→-"},
           {"python", "find→→a", "ok→0,0"},
           {"posix", "find→a|ab→ab", "ok→0,2"},
           {"python", "find-all→a*→baac", "ok→0,0 1,3 3,3 4,4"},
           {"python", "find-from→a→ba", "ok→1,2 1,2 -"},
           {"python@3.11", "match→a++→aa", "ok→1"},
           {"python", "match→a(b→ab", "error→unclosed-group: unclosed ( at column 2"},
           {"python", "match→a{2,1}→a",
            "error→reversed-count: the counts are in the wrong order at column 2"},
           {"perl", "match→a{2,1}→a", "ok→0"},
           {"python@3.10", "match→a++→aa", "error→stacked-repeat: a repeat follows a repeat at column 3"},
           {"python@3.13", R"(match→\B→)", "ok→0"},
           {"python@3.14", R"(match→\B→)", "ok→1"},
           {"pcre2", "match→[[:a]→a", "ok→1"},
           {"gnu", "find→a+{2}(b)→aab", "ok→0,3;2,3"},
           {"gnu", "find→a**(b)→ab", "ok→0,2;1,2"},
           {"gnu --dialect bre", R"(find→\(a\)+→a+)", "ok→0,2;0,1"},
           {"python --rules bare-brace=refused", "search→a{→a{",
            "error→malformed-count: expected a count, as in {2}, {2,} or {2,3} at column 3"}}) {
    EXPECT_EQ(reply(flavor, request), expected) << flavor << ' ' << request;
  }
  for (const auto& [flavor, request] : {std::pair{"posix", "match→a**→a"},
                                        {"rust@1.9", R"(match→\<a→a)"},
                                        {"ecma", "match→(?i:a)→A"},
                                        {"pcre2", "match→a(*SKIP)b→ab"},
                                        {"pcre2", "find-all→a*→baac"},
                                        {"pcre2", "match→a→%FF"},
                                        {"pcre2", "match/q→a→a"},
                                        {"pcre2", "parse→a→a"},
                                        {"pcre2", ""}}) {
    EXPECT_THAT(reply(flavor, request), testing::StartsWith("unsupported→")) << flavor << ' ' << request;
  }
  EXPECT_THAT(reply("python@", "hello→1"), HasSubstr("a version such as 3.11 must follow"));
}

TEST_F(Serve, PassesARunAsAnEngineOfItsFlavor) {
  EXPECT_EQ(shell("rxcheck run --exec 'rxcheck serve --flavor python' --features Search,Set,Many,Backref "
                  "--seed 1 --cases 100")
                .status,
            0);
}

TEST(Oracle, TheLibraryGivesTheSameAnswers) {
  using enum Expected::Outcome;
  const Expected found = expectedBy("ruby", "find/i", "(a)|b", "éB");
  EXPECT_EQ(found.outcome, Match);
  EXPECT_EQ(found.spans, (MatchSpans{{1, 2}, {-1, -1}}));
  EXPECT_EQ(expectedBy("java", "match", "a", "ab").outcome, NoMatch);
  EXPECT_EQ(expectedBy("java", "match", "[a", "a").outcome, Refused);
  EXPECT_EQ(expectedBy("perl", "match", "(?{ 1 })", "").outcome, NotJudged);
  EXPECT_THROW(expectedBy("none", "match", "a", "a"), std::runtime_error);
}

}  // namespace
}  // namespace rxcheck
