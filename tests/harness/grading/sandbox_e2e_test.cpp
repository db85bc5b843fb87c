#include <netinet/in.h>
#include <sys/socket.h>

#include "support/files/descriptor.h"
#include "tests/harness/grading/course.h"
namespace rxcheck {
namespace {

using Sandboxing = Course;

TEST_F(Sandboxing, ASubmissionReachesNothingButItsOwnCopy) {
  if (shell("bwrap --unshare-all --ro-bind / / true").status != 0)
    GTEST_SKIP() << "bubblewrap cannot run here";
  const Descriptor listener(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
  sockaddr_in address = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
  socklen_t size = sizeof address;
  ASSERT_EQ(bind(listener.number(), reinterpret_cast<sockaddr*>(&address), size), 0);
  ASSERT_EQ(listen(listener.number(), 4), 0);
  getsockname(listener.number(), reinterpret_cast<sockaddr*>(&address), &size);

  // The build fails on purpose, so that what it managed is in its report.
  submit("a");
  write("library/file", "");
  write("in/spy/main.sh", fmt::format(R"(exec 2>/dev/null
try() {{ eval "$2" >/dev/null && printf '%s ' "$1"; }}
try own 'touch file'
try shared 'cat {0}/library/file'
try change-shared 'touch {0}/library/file'
try other 'cat {0}/in/a/main.sh'
try results 'cat {0}/out/a/report.yaml'
try assignment 'cat {0}/course/a.yaml'
try write 'touch {0}/course/planted'
try network 'bash -c ": </dev/tcp/127.0.0.1/{1}"'
try secret 'env | grep SECRET'
exit 1)",
                                      path(), ntohs(address.sin_port)));
  const auto managed = [this](const std::string& sandbox) {
    assign("share: ../library\noverrides: {spy: {build: sh main.sh}}\nsandbox: " + sandbox);
    shell("SECRET=1 rxcheck grade course/a.yaml in --out out --jobs 1");
    return trimmed(split(reasonOf("spy"), '|').back());
  };
  EXPECT_EQ(managed("required"), "own shared");
  EXPECT_EQ(reportFromYaml(read("out/a/report.yaml")).sandboxed, true);
  EXPECT_EQ(managed("off"), "own shared change-shared other results assignment write network");
}

TEST_F(Sandboxing, WithoutBubblewrapItSaysSoAndRecordsItOrRefuses) {
  submit("a");
  write("bin/bwrap", "#!/bin/sh\necho 'bwrap: No permissions to create new namespace' >&2; exit 1");
  const std::string command =
      "chmod +x bin/bwrap; PATH=$PWD/bin:$PATH rxcheck grade course/a.yaml in --out out";
  EXPECT_THAT(shell(command).err, HasSubstr("no bubblewrap sandbox (bwrap: No permissions"));
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5"));
  EXPECT_EQ(reportFromYaml(read("out/a/report.yaml")).sandboxed, false);

  assign("sandbox: required");
  const Result refused = shell(command);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("requires a sandbox"));
}

TEST_F(Sandboxing, AnOlderBubblewrapStillConfines) {
  if (shell("bwrap --unshare-all --ro-bind / / true").status != 0)
    GTEST_SKIP() << "bubblewrap cannot run here";
  assign("sandbox: required");
  submit("a");
  write("bin/bwrap", fmt::format("#!/bin/sh\ncase \" $* \" in *' --size '*) echo 'bwrap: Unknown option "
                                 "--size' >&2; exit 1 ;; esac\nexec {} \"$@\"",
                                 trimmed(shell("command -v bwrap").out)));
  EXPECT_EQ(shell("chmod +x bin/bwrap; PATH=$PWD/bin:$PATH rxcheck grade course/a.yaml in --out out").err,
            "");
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5"));
  EXPECT_EQ(reportFromYaml(read("out/a/report.yaml")).sandboxed, true);
}

TEST_F(Sandboxing, WhereAppArmorRefusesItTheLineThatAllowsItIsGiven) {
  submit("a");
  for (const char* refusal :
       {"setting up uid map: Permission denied", "loopback: Failed RTM_NEWADDR: Operation not permitted"}) {
    write("bin/bwrap", fmt::format("#!/bin/sh\necho 'bwrap: {}' >&2; exit 1", refusal));
    EXPECT_THAT(shell("chmod +x bin/bwrap; PATH=$PWD/bin:$PATH rxcheck grade course/a.yaml in --out out").err,
                HasSubstr("sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0"));
  }
}

TEST_F(Sandboxing, ACrashIsNamedAndNoProcessOrCopyIsLeft) {
  submit("a", fmt::format("case $1 in *+*) setsid sh -c 'sleep 600; :' marker-{} & kill -SEGV $$ ;; esac\n{}",
                          getpid(), kRight));
  shell("mkdir tmp; TMPDIR=$PWD/tmp rxcheck grade course/a.yaml in --out out");
  EXPECT_THAT(rows(), ElementsAre("a,7.5,10,graded,7.5,0"));
  EXPECT_EQ(target("out/a/report.yaml").findings.at(0).actual, "was killed by SIGSEGV");
  EXPECT_EQ(shell(fmt::format("grep -ls 'marke[r]-{}' /proc/[0-9]*/cmdline; ls tmp", getpid())).out, "");
}

TEST_F(Sandboxing, FillingTheDiskFailsThatSubmissionAlone) {
  assign("", "build: sh build.sh");
  write("in/a/build.sh", "truncate -s 2G big; sleep 600");
  EXPECT_EQ(grade().status, 0);
  EXPECT_EQ(reasonOf("a"), "the build passed the limit on files");
}

}  // namespace
}  // namespace rxcheck
