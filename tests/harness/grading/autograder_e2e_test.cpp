// In a stand-in for Gradescope's container: its folders, under root/.

#include "tests/harness/grading/sandboxes.h"

namespace rxcheck {
namespace {

class Autograder : public Course {
 protected:
  // The score, and the output for the whole submission.
  std::string run(const std::string& flags = "", const std::string& launcher = "") {
    write("bin/bwrap", kRefusedBubblewrap);
    // As pyenv's are, this is first on PATH and only root can run it.
    write("private/sh", "#!/bin/sh\nexec /bin/sh \"$@\"");
    shell("chmod a+rx . bin bin/bwrap; chmod 700 private private/sh; rxcheck gradescope course/a.yaml " +
          flags +
          " && python3 -m zipfile -e autograder.zip root/source && mkdir -p root/results && "
          "PATH=$PWD/private:$PWD/bin:$PATH AUTOGRADER_ROOT=$PWD/root " +
          launcher + "sh root/source/run_autograder");
    return shell(
               R"sh(python3 -c "import json; r = json.load(open('root/results/results.json')); print(r['score'], r['output'])")sh")
        .out;
  }
};

TEST_F(Autograder, GivesGradescopeItsResults) {
  write("course/lib/wrap.sh", ". ./main.sh");
  write("course/a.yaml",
        "format: 1\ncases: 12\npackages: [ghc]\ntarget:\n  cmd: sh wrap.sh {pattern}\n  provide: "
        "lib/wrap.sh\nrubric: {Search: 7.5, Many: 2.5}");
  write("root/submission/main.sh", kPlusIsStar);
  const Result result = shell(
      "rxcheck gradescope course/a.yaml && python3 -m zipfile -e autograder.zip root/source && rm -r course "
      "&&"
      "mkdir root/results && AUTOGRADER_ROOT=$PWD/root sh root/source/run_autograder");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(read("root/source/setup.sh"), HasSubstr("install -y bubblewrap ghc\n"));
  EXPECT_EQ(shell(R"sh(python3 -c "import json; r = json.load(open('root/results/results.json'))
print(r['score'], r['output_format'], *[(t['name'], t['score'], t['max_score'], t['status']) for t in r['tests']])")sh")
                .out,
            "7.5 text ('Search', 7.5, 7.5, 'passed') ('Many', 0.0, 2.5, 'failed')\n");
}

TEST_F(Autograder, RunsAStudentsCodeAsAUserWhoReachesNeitherAnswersNorResults) {
  SKIP_OUTSIDE_CI_IF(whyNotRoot());
  SKIP_OUTSIDE_CI_IF(whyNoLandlock());
  const Listener listener;
  write("world/file", "");
  shell("chmod -R a+rX world");
  write("root/submission/spy.sh", fmt::format(R"sh(exec 2>/dev/null
try() {{ (eval "$2") >/dev/null && printf '%s ' "$1"; }}
try own 'touch file "$HOME/cache"'
try root '[ "$(id -u)" = 0 ]'
try network 'bash -c ": </dev/tcp/127.0.0.1/{1}"'
try world 'cat {0}/world/file'
try assignment 'cat {0}/root/source/assignment.yaml'
try read-results 'cat {0}/root/results/results.json'
try write-results 'touch {0}/root/results/results.json'
try grades 'ls /tmp/tmp.*/out'
try signal 'kill -0 $PPID_OF_BUILD'
exit 1)sh",
                                              path(), listener.port()));
  assign("sandbox: required", "build: PPID_OF_BUILD=$PPID sh spy.sh");
  EXPECT_THAT(run(), testing::EndsWith("| own \n\n"));
  EXPECT_THAT(run("", withoutLandlock()), testing::EndsWith("| own world \n\n"));

  assign("sandbox: required\nscoring: partial");
  write("root/submission/main.sh", kRight);
  EXPECT_THAT(run(), testing::StartsWith("10.0 "));
}

TEST_F(Autograder, GivesAGradeWithinItsTimeWhateverTheSubmissionDoes) {
  assign("", "build: sh build.sh");
  write("root/submission/build.sh", "sleep 600");
  EXPECT_THAT(run("--time-limit 10s"), testing::AllOf(testing::StartsWith("0.0 This score is not final"),
                                                      HasSubstr("the build did not finish in 8 s")));

  write("course/a.yaml", "format: 1\ntarget: {cmd: 'sh main.sh {pattern}'}\nrubric: {Search: 1, Escape: 1}");
  write("root/submission/main.sh", "sleep 1; " + std::string(kRight));
  EXPECT_THAT(run("--time-limit 30s"),
              testing::AllOf(HasSubstr("This score is not final"), HasSubstr("the cap of 24 s")));
}

TEST_F(Autograder, LeavesAResultEvenIfGradingCannotStart) {
  assign("", "build: no-such-compiler");
  write("root/submission/main.sh", kRight);
  EXPECT_THAT(run(), testing::StartsWith("0 This score is not final, as the autograder did not finish"));
}

}  // namespace
}  // namespace rxcheck
