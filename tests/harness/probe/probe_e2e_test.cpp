#include "tests/harness/grading/course.h"

namespace rxcheck {
namespace {

std::string studentCommand(const std::string& habit, const std::string& fault) {
  return shellCommand({"python3", "-IS", sourcePath("tests/support/student.py"), habit, fault});
}

class Probing : public Course {
 protected:
  // The manifest without its comments and its command's first words.
  std::string probed(const std::string& command) {
    const Result result = shell("rxcheck probe --out m.yaml " + shellQuoted(command));
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    std::vector<std::string> lines = split(trimmed(read("m.yaml")), '\n');
    std::erase_if(lines, [](const std::string& line) { return line.starts_with('#'); });
    std::string text = join(lines, "; ");
    return text.erase(0, text.find(command) + command.size() + 1);
  }

  std::vector<std::string> notPassingWithOperators() {
    shell(R"(sed -i 's/^features: .\(.*\)./features: [\1, Many, Any]/' m.yaml)");
    shell("rxcheck run m.yaml --seed 1 --cases 16 --fail-fast");
    return notPassing(target());
  }
};

using Habit = std::pair<const char*, const char*>;
class EachHabit : public Probing, public testing::WithParamInterface<Habit> {};

TEST_P(EachHabit, IsWorkedOutAndHidesNoFault) {
  const auto [habit, manifest] = GetParam();
  EXPECT_EQ(probed(studentCommand(habit, "none")), manifest);
  EXPECT_THAT(notPassingWithOperators(), IsEmpty());
  EXPECT_EQ(probed(studentCommand(habit, "plus")), manifest);
  EXPECT_THAT(notPassingWithOperators(), Contains("Many fail"));
}

INSTANTIATE_TEST_SUITE_P(
    Probe, EachHabit,
    testing::Values(
        Habit{"plain", "{pattern} {file}'; error-line: 'Error{any}'; features: [Search]"},
        Habit{"colour", "{pattern} {file}'; error-line: 'Error{any}'; features: [Search]"},
        Habit{"whole", "{pattern} {file}'; error-line: 'Error{any}'; features: [Match]"},
        Habit{"dash-e", "-E {pattern} {file}'; error-line: 'Error{any}'; features: [Search]"},
        Habit{"file-first", "{file} {pattern}'; error-line: 'Error{any}'; features: [Search]"},
        Habit{"final-newline",
              "{pattern} {file}'; final-newline: false; error-line: 'Error{any}'; features: [Search]"},
        Habit{"banner",
              "{pattern} {file}'; skip-first: 4; skip-last: 2; error-line: 'Error{any}'; features: [Search]"},
        Habit{
            "tree",
            "{pattern} {file}'; skip-until: 'Matching lines:'; error-line: 'Error{any}'; features: [Search]"},
        Habit{"table",
              "{pattern} {file}'; match-line: 'rxcheck-subjects.txt, line {index}: {subject}'; skip-until: "
              "'----------'; error-line: 'Error{any}'; features: [Search]"},
        Habit{"heading",
              "{pattern} {file}'; ignore-line: ['Found:', 'Nothing found.', '{any} match', '{any} matches']; "
              "error-line: 'Error{any}'; features: [Search]"},
        Habit{
            "numbers",
            "{pattern} {file}'; match-line: '{any}{number}: {subject}'; error-line: 'Error{any}'; features: "
            "[Search]"},
        Habit{"spaces", "{pattern} {file}'; spaces: loose; error-line: 'Error{any}'; features: [Search]"},
        Habit{"sentence",
              "{pattern} {file}'; match-line: '\"{any}\" matches /{any}/'; no-match-line: '\"{any}\" does "
              "not match /{any}/'; error-line: 'Error{any}'; features: [Match]"},
        Habit{"columns",
              "{pattern} {file}'; match-line: '{any} ACCEPT'; no-match-line: '{any} REJECT'; error-line: "
              "'Error{any}'; features: [Match]"},
        Habit{"tokens", "{pattern} {file}'; skip-until: ''; error-line: 'Error{any}'; features: [Search]"},
        Habit{"digits", "{pattern} {subject}'; match-line: 1; no-match-line: 0; features: [Search]"},
        Habit{"prompts",
              "; stdin: \"{file}\\n{pattern}\\n\"; match-line: ['File: Pattern: Line {number}: {subject}', "
              "'Line {number}: {subject}']; ignore-line: 'File: Pattern: '; features: [Search]"},
        Habit{"late-menu",
              "; stdin: \"{pattern}\\n{subjects}\\nq\\n\"; subject-line: \"t\\n{subject}\"; match-line: '> "
              "Result: match'; no-match-line: '> Result: no match'; features: [Search]"},
        Habit{"one-line", "-E {pattern}'; verdict: exit; features: [Search]"},
        Habit{"keeps-newline",
              "-E {pattern}'; final-newline: false; verdict: exit; empty-subject: ''; features: [Match]"},
        Habit{"text",
              "{pattern} {subject}'; match-line: match; no-match-line: 'no match'; features: [Search]"},
        Habit{"text-first",
              "{subject} {pattern}'; match-line: True; no-match-line: False; features: [Search]"},
        Habit{"accepts",
              "; stdin: \"{pattern}\\n{subjects}\\n\"; match-line: '{any}String: Accepted'; no-match-line: "
              "'{any}String: Rejected'; wait-for-exit: false; features: [Match]"},
        Habit{"dollar",
              "; stdin: \"{pattern}\\n{subjects}\\n\"; match-line: '{any}String: Accepted'; no-match-line: "
              "'{any}String: Rejected'; wait-for-exit: false; empty-subject: '$'; features: [Match]"},
        Habit{"menu",
              "; stdin: \"p\\n{pattern}\\n{subjects}\\nq\\n\"; subject-line: \"t\\n{subject}\"; match-line: "
              "'> Result: match'; no-match-line: '> Result: no match'; features: [Search]"}),
    [](const auto& info) { return replaced(info.param.first, '-', "_"); });

TEST_F(Probing, AsksForExtendedSyntaxWhereThatMakesADifference) {
  EXPECT_EQ(probed("grep"), "-E {pattern} {file}'; features: [Search]");
  EXPECT_EQ(probed("grep -E"), "{pattern} {file}'; features: [Search]");
}

TEST_F(Probing, NeverFitsTheManifestRoundAFault) {
  const std::string habits = shellCommand({"sh", sourcePath("tests/support/habits.sh")});
  for (const auto& [command, manifest] :
       {std::pair{studentCommand("plain", "skips"),
                  "{pattern} {file}'; error-line: 'Error{any}'; features: [Search]"},
        {studentCommand("whole", "prefix"), "{pattern} {file}'; error-line: 'Error{any}'; features: [Match]"},
        {studentCommand("one-line", "skips"), "-E {pattern}'; verdict: exit; features: [Search]"},
        {habits + " only-last-line", "{pattern}'; features: [Search]"}}) {
    EXPECT_EQ(probed(command), manifest);
    EXPECT_THAT(notPassingWithOperators(), Contains(testing::AnyOf("Search fail", "Match fail"))) << command;
  }
}

TEST_F(Probing, ShowsWhatItTriedWhenItCannotTell) {
  write("yes.sh", "printf '::error::always\\n'");
  const Result result = shell("rxcheck probe 'sh yes.sh' --out m.yaml");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out,
              testing::AllOf(HasSubstr("sh yes.sh -E abba rxcheck-subjects.txt"),
                             HasSubstr("always\" and exited with status 0"), Not(HasSubstr("\n::"))));
  EXPECT_FALSE(std::filesystem::exists(path("m.yaml")));
  EXPECT_EQ(shell("rxcheck probe ./absent").status, 2);
}

TEST_F(Probing, AManifestInAnotherFolderStillFindsTheProgram) {
  write("work/main.sh", kRight);
  EXPECT_EQ(shell("cd work; rxcheck probe 'sh main.sh' --out ../m.yaml").status, 0);
  EXPECT_THAT(read("m.yaml"), HasSubstr("folder: work\n"));
  EXPECT_THAT(notPassingWithOperators(), IsEmpty());
}

TEST_F(Probing, AnAssignmentCanAskForItForEachSubmission) {
  write("course/a.yaml",
        "format: 1\ncases: 12\ntarget: {probe: sh main.sh}\nrubric: {Search: 7.5, Many: 2.5}");
  submit("filter", kPlusIsStar);
  submit("status", R"([ "$1" = -E ] && head -n 1 | grep -Eq -e "$2")");
  submit("whole-lines", R"(grep -Exn -e "$1" "$2")");
  submit("mute", "true");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("filter,7.5,10,graded,7.5,0", "mute,0,10,no-start,0,0",
                                  "status,10,10,graded,7.5,2.5",
                                  testing::MatchesRegex("whole-lines,.*,graded,0,.*")));
  EXPECT_THAT(read("out/status/manifest.yaml"), HasSubstr("verdict: exit"));
  EXPECT_THAT(reasonOf("mute"), HasSubstr("it printed nothing"));
}

TEST_F(Probing, FindsASignForConcatenationAndCommandWords) {
  // Without the sign, it keeps only the last operand, as a parser to postfix does.
  write("dots.sh", R"sh(echo "Infix: $1"; p=$(printf %s "$1" | sed 's/[a-z]*\([a-z]\)/\1/g' | tr -d .)
grep -Ex -e "$p" "$2")sh");
  EXPECT_EQ(probed("sh dots.sh"), "{pattern} {file}'; concatenation: '.'; skip-first: 1; features: [Match]");
  write("words.sh", R"sh(printf 'Commands:\n  load <regex>\n  save <file>\n  try <string>\n  stop\n'
while IFS= read -r line; do case $line in
  'load '*) p=${line#load } ;;
  'try '*) printf '%s\n' "${line#try }" | grep -Eqx -e "$p" && echo accepted || echo rejected ;;
  stop) exit ;;
esac; done)sh");
  EXPECT_THAT(probed("sh words.sh"),
              HasSubstr(R"(stdin: "load {pattern}\n{subjects}\nstop\n"; subject-line: 'try {subject}')"));
  EXPECT_THAT(notPassingWithOperators(), IsEmpty());
}

}  // namespace
}  // namespace rxcheck
