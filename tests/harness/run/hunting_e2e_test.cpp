// Sanitizers, and reports to send upstream.

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class Hunting : public testing::Test, protected Scratch {
 protected:
  // As docs/hunting.md has it.
  void followTheRecipe() const {
    const std::string page = readWhole(sourcePath("docs/hunting.md"));
    const size_t line = page.find("build: cc");
    shell("rxcheck init c && sed -i /^build:/d rxcheck.yaml");
    write("rxcheck.yaml", read("rxcheck.yaml") + page.substr(line, page.find('\n', line) + 1 - line));
  }
};

TEST_F(Hunting, TheRecipeFindsABadUseOfMemory) {
  followTheRecipe();
  const Result sound = shell("rxcheck run rxcheck.yaml --seed 1 --cases 150");
  EXPECT_EQ(sound.status, 0) << sound.out << sound.err;

  std::string source = read("matcher.c");
  write("matcher.c", source.insert(source.find("  regex_t regex;"),
                                   "char* copy = malloc(9); subject = strcpy(copy, subject);\n"));
  ASSERT_EQ(shell("rxcheck run rxcheck.yaml --seed 1 --cases 150 --fail-fast").status, 1);
  const Finding finding = target().findings.at(0);
  EXPECT_EQ(finding.kind, FindingKind::Crash);
  EXPECT_EQ(finding.subject.size(), 9U);
  EXPECT_THAT(finding.errorOutput, testing::StartsWith("==ERROR: AddressSanitizer: heap-buffer-overflow"));
  EXPECT_THAT(finding.errorOutput, HasSubstr("WRITE of size 10"));
}

TEST_F(Hunting, ALeakIsTracedToOneRequest) {
  followTheRecipe();
  const std::string sound = read("matcher.c");
  std::string source = sound;
  write("matcher.c",
        source.insert(
            source.find("  regex_t regex;"),
            "static char* volatile copy; if (strchr(pattern, '+')) copy = strdup(subject); copy = 0;\n"));
  const std::string run = "rxcheck run rxcheck.yaml --seed 1 --cases 60 --baseline known.yaml";
  ASSERT_EQ(shell(run + " --update-baseline").status, 0);
  const Finding finding = target().findings.at(0);
  EXPECT_EQ(finding.kind, FindingKind::Crash);
  EXPECT_THAT(finding.pattern, AllOf(HasSubstr("+"), testing::SizeIs(testing::Le(2))));
  EXPECT_THAT(finding.errorOutput, AllOf(HasSubstr("LeakSanitizer"), HasSubstr("matcher.c")));
  EXPECT_THAT(shell(finding.replay).err, HasSubstr("LeakSanitizer"));
  EXPECT_THAT(shell(run).out, HasSubstr("No new findings, 1 known."));
  write("matcher.c", sound);
  EXPECT_THAT(shell(run).out, HasSubstr("No new findings, 1 fixed."));
}

TEST_F(Hunting, TheRecipeNamesTheLineOfUndefinedBehaviour) {
  followTheRecipe();
  std::string source = read("matcher.c");
  write("matcher.c",
        source.insert(source.find("  regex_t regex;"), "volatile int sum = 0x7fffffff; sum += *subject;\n"));
  ASSERT_EQ(shell("rxcheck run rxcheck.yaml --seed 1 --cases 20 --fail-fast").status, 1);
  EXPECT_THAT(target().findings.at(0).errorOutput,
              testing::ContainsRegex("matcher.c:[0-9]+:.*signed integer overflow"));
}

TEST_F(Hunting, ABugReportSaysWhenItsFaultNeedsOtherCases) {
  ASSERT_EQ(
      shell(fmt::format("rxcheck run --exec 'python3 {} third-subject' --seed 1 --cases 40 --upstream bugs",
                        sourcePath("tests/support/misbehaving.py")))
          .status,
      1);
  EXPECT_THAT(shell("cat bugs/*.md").out, AllOf(HasSubstr("# Wrong answer, only with other cases: `"),
                                                HasSubstr("also sends the other cases")));
}

TEST_F(Hunting, EachFindingGetsABugReportWhoseProgramShowsIt) {
  write("engine.yaml", fmt::format("name: ../mine\nexec: python3 {} plus\nversion: echo 1.2\n"
                                   "reproducer: echo ran {{pattern}}\n",
                                   sourcePath("tests/support/planted.py")));
  ASSERT_EQ(shell("rxcheck run engine.yaml --seed 1 --cases 40 --upstream bugs").status, 1);
  const std::string file = fmt::format("/---mine-{}.md", target().findings.at(0).id);
  const std::string text = read("bugs" + file);
  EXPECT_THAT(text, testing::StartsWith("# Wrong answer: `a+` on `\"\"`\n"));
  for (const char* part : {"Version: `1.2`", "Pattern: `a+`", "## The rule", "here it cannot"})
    EXPECT_THAT(text, HasSubstr(part));
  EXPECT_EQ(shell("sed -n '/^## To rep/,/^rxcheck ran/{/^```/,/^```/{/^```/!p}}' bugs" + file + " | sh").out,
            "ran a+\n");
  // It prints no answer, so it shows nothing.
  EXPECT_THAT(text, HasSubstr("**could not see the fault**"));

  EXPECT_EQ(shell("rxcheck report convert rxcheck-report.yaml --upstream later").status, 0);
  EXPECT_EQ(read("later" + file), text);
  EXPECT_EQ(shell("rxcheck run engine.yaml --upstream engine.yaml").status, 2);
}

TEST_F(Hunting, AReportOnAnEngineHasWhatWasObserved) {
  NEEDS_VERSIONS("pcre2-jit", "10.42", "10.42");
  NEEDS_ENGINE("re2");
  write("case.yaml", "format: 1\ncases:\n  - {pattern: '(aa|a)a*a', op: search, match: [aa]}\n");
  const std::string run = "rxcheck run pcre2-jit --cases 0 --corpus case.yaml";
  EXPECT_THAT(shell(run + " --upstream bugs").out, HasSubstr("was run, and showed its fault"));
  const std::string text = shell("cat bugs/*.md").out;
  for (const char* part : {"Library: `PCRE2: PCRE2's JIT compiler`", "Version: `10.42`",
                           "  const char pattern[] = \"(aa|a)a*a\";\n", "pcre2_jit_compile",
                           "it showed the fault", "The same library as `pcre2` gives `match`",
                           "pcre2pattern(3)", "already in rxcheck's list", "PCRE2Project/pcre2/issues"})
    EXPECT_THAT(text, HasSubstr(part));
  EXPECT_THAT(text, HasSubstr(" on " + trimmed(shell("uname -m").out)));
  EXPECT_THAT(text, testing::ContainsRegex("give the expected answer: [^\n]*re2"));
  EXPECT_EQ(schemaErrors(), "");

  // A stored report may come from anyone, so its commands are not run.
  shell(run +
        "; sed -i 's/^ *reproducer: .*/        reproducer: touch \"$HOME\"\\/ran/' "
        "rxcheck-report.yaml");
  EXPECT_EQ(
      shell("HOME=$PWD rxcheck report convert rxcheck-report.yaml --upstream later; test -e ran").status, 1);
  EXPECT_EQ(shell("cat later/*.md").out, text);
}

TEST_F(Hunting, AProgramThatCannotRunIsNotTakenForACrash) {
  const std::string server =
      fmt::format("exec: python3 {} zero-crashes\n", sourcePath("tests/support/planted.py"));
  write("m.yaml", server);
  const std::string run = "rxcheck run m.yaml --seed 1 --cases 40 --upstream bugs";
  EXPECT_THAT(shell(run).out, HasSubstr("was run, and showed its fault"));
  write("m.yaml", server + "reproducer: no-such-program {pattern}\n");
  EXPECT_THAT(shell(run).out, HasSubstr("No program was seen to show the fault"));
}

}  // namespace
}  // namespace rxcheck
