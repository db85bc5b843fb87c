// A mark is right, or it is pending.

#include "tests/harness/grading/sandboxes.h"

namespace rxcheck {
namespace {

class Marks : public Course {
 protected:
  Marks() { write("roster.csv", "Student,ID,Section,a (7)\nann,1,S,\nbo,2,S,\n"); }

  void expectPending(const std::string& name, const std::string& cause) const {
    EXPECT_THAT(rows(), Contains(testing::MatchesRegex(name + ",,[0-9.]+,pending,+")));
    EXPECT_THAT(reasonOf(name), HasSubstr(cause));
    EXPECT_THAT(read("out/" + name + "/report.html"), HasSubstr("<p class=\"score\">pending</p>"));
    EXPECT_THAT(read("out/" + name + "/results.json"), HasSubstr("This score is not final"));
  }
};

TEST_F(Marks, AResultFromBeforeTheRubricGrewIsNotUploaded) {
  submit("ann");
  submit("bo");
  grade("--roster roster.csv");
  shell("cp course/a.yaml before.yaml; sed -i 's/Many: 2.5/Many: 2.5, Set: 2.5/' course/a.yaml");
  EXPECT_THAT(grade("--only ann --roster roster.csv").err,
              HasSubstr("no mark is up to date for 1 submission"));
  EXPECT_THAT(rows(), ElementsAre("ann,12.5,12.5,graded,7.5,2.5,2.5", "bo,,12.5,pending,,,"));
  EXPECT_EQ(read("out/upload.csv"), "Student,ID,Section,a (7)\nann,1,S,12.5\n");
  EXPECT_THAT(read("out/bo/report.html"), HasSubstr("has changed since it was graded"));

  shell("cp before.yaml course/a.yaml");
  grade("--only ann");
  EXPECT_THAT(rows(), testing::Each(HasSubstr(",10,10,graded")));
  EXPECT_THAT(read("out/bo/report.html"), HasSubstr("10 / 10"));
}

TEST_F(Marks, AChangeToAnyFileThatTheCommandsUseRegrades) {
  submit("ann");
  const std::string driver = path("tools/driver.sh");
  for (const auto& [keys, command] : std::vector<std::pair<std::string, std::string>>{
           {"", "sh " + driver},
           {"", "sh -c '. " + driver + "' driver"},
           {"share: ../tools", "sh -c 'cd /; . ." + driver + "' driver"},
           {"share: ../tools/driver.sh", "sh " + write("tools/outer.sh", ". \"${0%/*}/driver.sh\"")},
           {"", "driver.sh"}}) {
    write("course/a.yaml",
          fmt::format(
              "format: 1\ncases: 12\n{}\ntarget:\n  cmd: {} {{pattern}}\nrubric: {{Search: 7.5, Many: 2.5}}",
              keys, command));
    for (const auto& [script, row] :
         {std::pair{kPlusIsStar, "ann,7.5,10,graded,7.5,0"}, {kRight, "ann,10,10,graded,7.5,2.5"}}) {
      write("tools/driver.sh", "#!/bin/sh\n" + std::string(script));
      const Result result =
          shell("chmod +x tools/*; PATH=$PWD/tools:$PATH rxcheck grade course/a.yaml in --out out");
      EXPECT_THAT(rows(), ElementsAre(row)) << command << result.err;
    }
  }
}

TEST_F(Marks, AnotherBuildOfRxcheckRegrades) {
  assign("sandbox: off", "build: echo built >>" + path("builds"));
  submit("ann");
  grade();
  shell("cp " RXCHECK_PROGRAM " same; cp same other; echo >>other; ./same grade course/a.yaml in --out out");
  EXPECT_EQ(read("builds"), "built\n");
  EXPECT_THAT(grade().out, HasSubstr("Up to date and not tested again: 1 mark."));
  shell("./other grade course/a.yaml in --out out");
  EXPECT_EQ(read("builds"), "built\nbuilt\n");
}

TEST_F(Marks, AnUploadNeverOutlivesItsMarksAndARewrittenFileKeepsItsMode) {
  submit("ann");
  grade("--roster roster.csv");
  shell("chmod 600 out/grades.csv out/upload.csv");
  submit("ann", kPlusIsStar);
  grade("--roster roster.csv");
  EXPECT_THAT(read("out/upload.csv"), HasSubstr("ann,1,S,7.5"));
  EXPECT_EQ(shell("stat -c %a out/grades.csv out/upload.csv").out, "600\n600\n");
  EXPECT_THAT(grade("--roster out/upload.csv").err, HasSubstr("the roster would be overwritten"));
  EXPECT_THAT(grade().err, HasSubstr("upload.csv was removed"));
  EXPECT_FALSE(std::filesystem::exists(path("out/upload.csv")));
  shell("mv in/ann in/bo");
  EXPECT_THAT(grade().err, HasSubstr("the folder \"ann\" is from an earlier run"));
}

TEST_F(Marks, AnInterruptedFreshRunLosesNone) {
  assign("sandbox: off",
         fmt::format("build: cd /; cd {}; touch started; while [ -e wait ]; do sleep 0.05; done",
                     path().substr(1)));
  submit("ann");
  submit("bo", kPlusIsStar);
  write("in/cy/.empty", "");
  grade("--roster roster.csv");
  const std::string before = read("out/grades.csv") + read("out/upload.csv") + read("out/bo/report.html");
  const Result result = shell(
      "rm started; touch wait; rxcheck grade course/a.yaml in --out out --roster roster.csv --fresh --jobs 1 "
      "& "
      "until [ -e started ]; do sleep 0.05; done; kill -TERM $!; wait $!");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(rows(), ElementsAre("ann,10,10,graded,7.5,2.5", "bo,7.5,10,graded,7.5,0", "cy,0,10,empty,0,0"));
  EXPECT_EQ(read("out/grades.csv") + read("out/upload.csv") + read("out/bo/report.html"), before);
}

TEST_F(Marks, AMissingOrHiddenToolIsNoZeroButAStudentsOwnSlipIs) {
  write("course/a.yaml",
        "format: 1\ncases: 12\ntarget: {build: make, cmd: './main {pattern}'}\nrubric: {Search: 7.5, Many: "
        "2.5}");
  // As rustup's proxy does, this looks for the real tool in the home folder.
  write("home/.cargo/bin/cargo",
        "#!/bin/sh\n[ -r ~/.rustup/cargo ] || { echo 'no default for cargo' >&2; exit 1; }");
  write("home/.rustup/cargo", "");
  for (const auto& [name, recipe, program] : std::vector<std::array<std::string, 3>>{
           {"hidden", "@cargo build", "#!/bin/sh\n" + std::string(kRight)},
           {"compiler", "no-such-cc main.c", ""},
           {"in-a-script", "cd . && no-such-cc main.c", ""},
           {"by-env", "true", "#!/usr/bin/env no-such-ruby\n"},
           {"by-path", "true", "#!/usr/bin/no-such-ruby\n"},
           {"for-one-feature", "true",
            "#!/bin/sh\ncase $1 in *+*) exec no-such-awk ;; esac\n" + std::string(kRight)},
           {"downloads", "echo 'dial tcp: lookup failed' >&2; false", ""},
           {"slip-in-code", "cc -x c main", "int stack = ;"},
           {"slip-in-path", "main", ""},
           {"slip-in-name", "./configure", ""}}) {
    write("in/" + name + "/Makefile", "all:\n\t" + recipe);
    write("in/" + name + "/main", program);
  }
  const std::string command =
      "chmod +x home/.cargo/bin/*; HOME=$PWD/home PATH=$PWD/home/.cargo/bin:/usr/bin:/bin " RXCHECK_PROGRAM
      " grade course/a.yaml in --out out";
  EXPECT_EQ(shell(command).status, 2);
  expectPending("hidden",
                "\"cargo\" does not work here, perhaps as its files are out of the sandbox's sight");
  expectPending("compiler", "it needs \"no-such-cc\", which is not installed");
  expectPending("in-a-script", "it needs \"no-such-cc\"");
  expectPending("downloads", "the sandbox has no network");
  expectPending("by-env", "it needs \"no-such-ruby\"");
  expectPending("by-path", "it needs \"/usr/bin/no-such-ruby\"");
  expectPending("for-one-feature", "it needs \"no-such-awk\"");
  EXPECT_THAT(rows(), Contains(testing::MatchesRegex("slip-.*,0,10,build-failed,0,0")).Times(3));

  shell("echo '\nshare: ../home/.rustup' >>course/a.yaml; " + command + " --only hidden");
  EXPECT_THAT(rows(), Contains("hidden,10,10,graded,7.5,2.5"));
}

TEST_F(Marks, AFullFolderForCopiesIsNoZero) {
  SKIP_OUTSIDE_CI_IF(whyNoBubblewrap());
  write("course/a.yaml",
        "format: 1\ntarget: {build: sh build.sh, cmd: 'sh main.sh {pattern} {file}'}\nrubric: {Search: 1}");
  for (const auto& [name, script] : {std::pair{"loud", "head -c 3M /dev/zero >big || { rm big; exit 1; }"},
                                     {"silent", "head -c 3M /dev/zero >big 2>/dev/null"},
                                     {"at-its-test", "head -c 3M /dev/zero >big 2>/dev/null || true"}}) {
    submit(name);
    write(fmt::format("in/{}/build.sh", name), script);
  }
  write("in/large/build.sh", std::string(size_t{3} << 20, '#'));
  EXPECT_EQ(shell("mkdir tmp; TMPDIR=$PWD/tmp bwrap --dev-bind / / --size 2000000 --tmpfs $PWD/tmp rxcheck "
                  "grade course/a.yaml in --out out --jobs 1")
                .status,
            2);
  expectPending("loud", "the disk was full");
  expectPending("silent", "the disk was full");
  expectPending("at-its-test", "No space left on device");
  expectPending("large", "the disk may be full");
}

TEST_F(Marks, AFolderThatForbidsProgramsOrForgetsABuildIsNoZero) {
  SKIP_OUTSIDE_CI_IF(whyNoBubblewrap());
  assign("", "build: sh build.sh");
  write("in/ann/build.sh", "cp work /tmp/rxcheck-built");
  write("in/ann/work", kRight);
  submit("ann", "exec sh /tmp/rxcheck-built \"$1\"");
  grade();
  expectPending("ann", "it needs \"/tmp/rxcheck-built\", and under bubblewrap");

  SKIP_OUTSIDE_CI_IF(whyNotRoot());
  write("in/ann/build.sh", "");
  submit("ann", "exec ./work \"$1\"");
  shell(
      "mkdir tmp; unshare -m sh -c 'mount -t tmpfs -o noexec none tmp; TMPDIR=$PWD/tmp rxcheck grade "
      "course/a.yaml in --out out'");
  expectPending("ann", "is mounted noexec");
}

TEST_F(Marks, AFolderThatTheInstructorCannotReadIsNoZero) {
  SKIP_OUTSIDE_CI_IF(whyNotRoot());
  submit("ann");
  shell("cp " RXCHECK_PROGRAM
        " .; chown -R nobody .; chown root in/ann; chmod 700 in/ann; "
        "PATH=/usr/bin:/bin setpriv --reuid=nobody --regid=nogroup --clear-groups ./rxcheck grade "
        "course/a.yaml in --out out");
  expectPending("ann", "the folder cannot be read");
}

TEST_F(Marks, ATimeCapIsNoScoreAndRaisingItFinishesTheWork) {
  const auto gradeWith = [this](const std::string& keys, const std::string& build = "true") {
    write("course/a.yaml", fmt::format("format: 1\ncases: 200\n{}\ntarget: {{build: '{}', cmd: 'sh main.sh "
                                       "{{pattern}}'}}\nrubric: {{Search: 7.5, Many: 2.5}}",
                                       keys, build));
    return grade("--roster roster.csv").status;
  };
  submit("ann");
  for (const auto& [keys, build, cause] : std::vector<std::array<std::string, 3>>{
           {"total-time: 200ms", "sleep 600", "0.2 s that total-time sets, in its build"},
           {"total-time: 200ms", "echo sleep 0.1 >slow; cat main.sh >>slow; mv slow main.sh",
            "that total-time sets"},
           {"time: 1ms", "true", "0.001 s that time sets, after "}}) {
    EXPECT_EQ(gradeWith(keys, build), 2) << keys;
    expectPending("ann", cause);
    EXPECT_EQ(read("out/upload.csv"), "Student,ID,Section,a (7)\n");
  }
  EXPECT_EQ(gradeWith("time: 8m"), 0);
  EXPECT_THAT(rows(), ElementsAre("ann,10,10,graded,7.5,2.5"));
}

}  // namespace
}  // namespace rxcheck
