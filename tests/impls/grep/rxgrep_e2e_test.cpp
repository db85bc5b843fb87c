#include <fmt/format.h>

#include "generators/random/rng.h"
#include "generators/schedule/case_source.h"
#include "regex/automata/automaton.h"
#include "regex/syntax/walk.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

using namespace std::string_literals;

class Rxgrep : public testing::Test, protected Scratch {
 protected:
  // Each line is put after both programs' names, in one shell. Gives the lines on which the two differ.
  std::vector<std::string> differences(const std::vector<std::string>& lines) const {
    std::string script = "export LC_ALL=C; unset GREP_COLOR GREP_COLORS\n";
    for (size_t i = 0; i < lines.size(); ++i) {
      script += fmt::format("rxgrep {0} >>ours 2>/dev/null; echo \"$? case {1}\" >>ours\n", lines[i], i);
      script += fmt::format("grep {2}{0} >>theirs 2>/dev/null; echo \"$? case {1}\" >>theirs\n", lines[i], i,
                            lines[i].starts_with("-F") || lines[i].starts_with("-G") ? "" : "-E ");
    }
    shell("sh " + write("compare.sh", script) + " </dev/null");
    const std::string ours = read("ours");
    const std::string theirs = read("theirs");
    std::vector<std::string> different;
    for (size_t i = 0, left = 0, right = 0; i < lines.size(); ++i) {
      const auto next = [i](const std::string& text, size_t& from) {
        const std::string mark = fmt::format(" case {}\n", i);
        const size_t start = std::exchange(from, text.find(mark, from) + mark.size());
        return text.substr(start, from - start);
      };
      if (next(ours, left) != next(theirs, right)) different.push_back(lines[i]);
    }
    return different;
  }
};

TEST_F(Rxgrep, AgreesWithGnuGrepOnGeneratedCases) {
  using enum Feature;
  const CaseSource source(Profile{{.features = {Search, Set, Rep, Any, Many, Opt, Range, NegSet, Class,
                                                Escape, Empty, Anchor, InnerAnchor, Boundary, NonBoundary}},
                                  {},
                                  {.maxPattern = 30, .maxSubject = 40}},
                          1);
  Rng rng{rc::Random(1)};
  std::vector<std::string> lines;
  for (size_t index = 0; index < 1800; index += 3) {
    const Batch batch = source.batches(index).back();
    // GNU grep has faults of its own with an assertion in a repeat; see docs/engines.md.
    const auto repeatsAssertion = [](const Regex& node) {
      return node.kind() == Kind::Repeat &&
             node.features().hasAny({Anchor, InnerAnchor, Boundary, NonBoundary});
    };
    if (std::ranges::any_of(subtrees(batch.pattern), repeatsAssertion)) continue;
    const std::string file = write(std::to_string(index), join(batch.subjects, "\n"));
    std::string options = rng.percent(15) ? "-F " : "";
    for (const char* option : {"-v", "-i", "-c", "-n", "-o", "-x", "-w", "-l", "-H", "--color=always"}) {
      const bool foldsRange = option == "-i"s && batch.features().has(Range);
      // With both, GNU grep 3.8 takes the newline into a match.
      const bool isBoth = option == "-w"s && options.ends_with("-x ");
      if (rng.percent(option == "-o"s ? 40 : 12) && !foldsRange && !isBoth) options += option + " "s;
    }
    const bool isFixed = options.starts_with("-F");
    const std::string second =
        rng.percent(15) ? "-e " + shellQuoted(isFixed ? rng.pick(batch.subjects) : "ab") + ' ' : "";
    lines.push_back(fmt::format("{}-e {} {}{}", options,
                                shellQuoted(isFixed ? rng.pick(batch.subjects) : batch.text()), second,
                                file));
  }
  ASSERT_GT(lines.size(), 400U);
  EXPECT_THAT(differences(lines), IsEmpty());
}

TEST_F(Rxgrep, AgreesWithGnuGrepOnBasicSyntaxAndBackReferences) {
  write("a", "bye bye now\nabab aA\na+b (a|b) *a\n\nnoon a^b$\n" + std::string(1500, 'x') + "\n");
  std::vector<std::string> lines = {R"(-c '(a)|\1' a)", R"(-c '\1' a)", R"(-o -e '(n)o' -e '(o)\1' a)",
                                    R"(-G -c '\(a' a)"};
  for (const char* options : {"-n", "-o", "-ic", "-wo", "-xc", "-vc"}) {
    for (const char* pattern : {R"((\w+) \1)", R"((.)(.)\2\1)", R"(\<(a|ab)\1)", R"((a)\1)", R"(^(x+)\1$)"})
      lines.push_back(fmt::format("{} '{}' a", options, pattern));
    for (const char* pattern :
         {R"(\(ab\)\1)", "a+b", "(a|b)", "*a", "a^b$.*", R"(^b\|w$)", R"(o\{2\}n\?\|y\+e)", R"(\(*a\))"})
      lines.push_back(fmt::format("-G {} '{}' a", options, pattern));
  }
  EXPECT_THAT(differences(lines), IsEmpty());
}

TEST_F(Rxgrep, AgreesWithGnuGrepOnAwkwardFiles) {
  write("plain", "x1 and x22\nnone\n\nX3 x\n");
  write("empty", "");
  write("unfinished", "a\nx1");
  write("crlf", "x1\r\nx\r\n\r\n");
  write("bytes", "caf\xc3\xa9 x1\n\xff\xfe\nx\x80 9\n");
  write("binary", "x1\0x2\nb\n"s);
  write("long", std::string(300'000, 'a') + "x12" + std::string(100'000, 'b') + "\nx3\n");
  std::string many;
  for (int line = 0; line < 40'000; ++line)
    many += fmt::format("{}{}\n", line % 977 == 0 ? "x" : "line ", line);
  write("many", many);
  std::vector<std::string> lines;
  for (const char* options :
       {"", "-c", "-vn", "-on --color=always", "-l", "-q", "-hi", "-cvH --color=always", "-x", "-wo"}) {
    for (const char* files : {"plain", "empty", "unfinished crlf", "missing plain", "plain . missing",
                              "bytes binary", "long many", "- plain <crlf"})
      lines.push_back(fmt::format("{} 'x[0-9]+' {}", options, files));
    for (const char* pattern :
         {"''", "'^$'", "'x.$'", "'[^a-z]'", "'\xc3\xa9|[\x80-\xff]+'", "'x1\nnone'", "x"})
      lines.push_back(fmt::format("{} {} plain crlf bytes", options, pattern));
  }
  EXPECT_THAT(differences(lines), IsEmpty());
}

TEST_F(Rxgrep, ReadsPatternsAndOptionsAsGnuGrepDoes) {
  write("a", "a&b\na!\na{1\n)\naa\n{\nd 5\n-v\na_ b\n]\n");
  std::vector<std::string> lines = {"--count --ignore-case --regexp=A a",
                                    "--invert --line-number a a",
                                    "a a -c",
                                    "-- -v a",
                                    "-nve a a",
                                    "-F --line-regexp --only-matching aa a",
                                    "--word-regexp --with-filename --files-with-matches b a",
                                    "--quiet a missing a",
                                    "-qcl a a",
                                    "--no-filename a a a",
                                    "--bogus a a",
                                    "-e",
                                    "",
                                    "-F -E a a"};
  for (const char* pattern :
       {"a&b",   "a!",      "a{1", "a{,1}", "a{,}",   "a{}",    ")",        "*a",      "a|+",      "a+?",
        "a**",   "a{1}{2}", "a{",  "\\d",   "\\w\\W", "\\s\\S", "\\&",      "[[.a.]]", "[[=a=]-]", "[]a]",
        "[:a:]", "(",       "[a",  "a\\",   "a{2,1}", "[b-a]",  "[[:no:]]", "a{32768}"})
    lines.push_back(fmt::format("-o {} a", shellQuoted(pattern)));
  EXPECT_THAT(differences(lines), IsEmpty());
}

TEST_F(Rxgrep, HasIntersectionAndComplementBehindAFlag) {
  write("a", "ab\nb\na&b\n");
  EXPECT_EQ(shell("rxgrep -x --boolean '(.*b)&((a.*)!)' a").out, "b\n");
  EXPECT_EQ(shell("rxgrep 'a&b' a").out, "a&b\n");
}

TEST_F(Rxgrep, SaysWhatIsWrong) {
  write("a", "a\n");
  for (const auto& [arguments, message] : {std::pair{"'a(b' a", "unclosed ( at column 2"},
                                           {"'(a)\\2' a", "there is no group 2"},
                                           {"-z a a", "invalid option"},
                                           {"--color=red a a", "--color"},
                                           {"a missing a", "missing: No such file"},
                                           {"'((a{255}){255}){255}' a", "too large"},
                                           {"a a >/dev/full", "write error"}}) {
    const Result result = shell("rxgrep "s + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
  EXPECT_THAT(shell("rxgrep --help").out, HasSubstr("--invert-match"));
}

TEST_F(Rxgrep, EndsQuietlyOnAClosedPipe) {
  for (const char* trap : {"", "trap '' PIPE; "}) {
    const Result result = shell(trap + "yes 2>/dev/null | rxgrep y | head -n 1"s);
    EXPECT_EQ(result.out + result.err, "y\n");
  }
}

TEST_F(Rxgrep, AnswersRightlyAcrossAFullCache) {
  Rng rng{rc::Random(1)};
  std::string text;
  while (text.size() < 60'000) text += rng.percent(1) ? '\n' : rng.pick({'a', 'b'});
  write("a", text);
  EXPECT_THAT(differences({"-n 'a[ab]{20}b$' a", "-o '[ab]*a[ab]{15}bbb' a"}), IsEmpty());
}

TEST(Automaton, KeepsItsPlaceWhenItForgets) {
  for (const Regex& pattern : somePatterns(400)) {
    if (pattern.length() > 30) continue;
    Automaton automaton(pattern);
    for (const std::string& subject : allStrings("ab-", 3)) {
      Automaton::State state = Automaton::kStart;
      for (const char c : subject) state = automaton.forgetAllBut(automaton.next(state, c));
      ASSERT_EQ(automaton.accepts(state), referenceSays(Op::Match, pattern, subject))
          << pattern << " on " << subject;
    }
  }
}

}  // namespace
}  // namespace rxcheck
