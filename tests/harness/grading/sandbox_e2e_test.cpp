#include <sys/un.h>

#include "tests/harness/grading/sandboxes.h"

namespace rxcheck {
namespace {

enum class Grades : uint8_t { AsItself, AsAnOrdinaryUser, ForAnotherUser };

struct Setup {
  bool hasBubblewrap;
  Grades who;
};

std::string nameOfSetup(const testing::TestParamInfo<Setup>& info) {
  constexpr std::array kWho = {"AsItself", "AsAnOrdinaryUser", "ForAnotherUser"};
  return std::string(info.param.hasBubblewrap ? "Bubblewrap" : "Landlock") +
         kWho.at(static_cast<size_t>(info.param.who));
}

class EachSandbox : public Course, public testing::WithParamInterface<Setup> {
 protected:
  void SetUp() override {
    SKIP_OUTSIDE_CI_IF(GetParam().hasBubblewrap ? whyNoBubblewrap() : whyNoLandlock());
    SKIP_OUTSIDE_CI_IF(GetParam().who == Grades::AsItself ? "" : whyNotRoot());
    if (!GetParam().hasBubblewrap) write("bin/bwrap", kRefusedBubblewrap);
    // The build's folder may be closed to other users.
    shell("mkdir -p bin home tmp; cp " RXCHECK_PROGRAM " bin; chmod a+x bin/*");
  }

  // What the user's own processes start with.
  static std::string asUser() {
    return GetParam().who == Grades::AsItself ? "" : "setpriv --reuid=nobody --regid=nogroup --clear-groups ";
  }

  Result gradeConfined() const {
    const Grades who = GetParam().who;
    return shell(fmt::format(
        "{} SECRET=1 HOME=$PWD/home TMPDIR=$PWD/tmp "
        "PATH=$PWD/bin:$PWD/home/.local/bin:$PWD/home/.cargo/bin:/usr/bin:/bin "
        "{}rxcheck grade course/a.yaml in --out out --jobs 1 {}",
        who == Grades::AsItself ? "" : "chown -R nobody .; ", who == Grades::AsAnOrdinaryUser ? asUser() : "",
        who == Grades::ForAnotherUser ? "--user nobody" : ""));
  }
};

TEST_P(EachSandbox, ASubmissionReachesNothingButItsOwnCopy) {
  const Listener listener;
  shell("mkdir library");
  const Descriptor datagrams(socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0));
  sockaddr_un address = {AF_UNIX, {}};
  path("library/datagrams").copy(address.sun_path, sizeof address.sun_path - 1);
  ASSERT_EQ(bind(datagrams.number(), reinterpret_cast<sockaddr*>(&address), sizeof address), 0);
  const std::string other = trimmed(shell(asUser() + "sleep 600 >/dev/null 2>&1 & echo $!").out);
  for (const char* name :
       {"library/file", "last-week/grades.csv", "home/notes", "home/.local/bin/tool", "home/.local/lib/part",
        "home/.local/share/keyring", "home/.cargo/bin/tool", "home/.cargo/credentials.toml"})
    write(name, "text");
  submit("a");
  write("in/spy/spy.py", readWhole(sourcePath("tests/support/spy.py")));

  // The build fails on purpose, so that what it managed is in its report. The folder comes in two pieces,
  // since a path that a command names in full is shared.
  const auto managed = [&](const std::string& keys) {
    assign(fmt::format(
        "share: ../library\noverrides: {{spy: {{build: 'root=/; {} spy.py ${{root}}{} {} {}'}}}}\n{}",
        RXCHECK_PYTHON, path().substr(1), listener.port(), other, keys));
    const Result result = gradeConfined();
    EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5", "spy,0,10,build-failed,0,0")) << result.err;
    return trimmed(split(reasonOf("spy"), '|').back());
  };
  EXPECT_EQ(managed(""), "own shared tool");
  EXPECT_EQ(read("library/file"), "text");
  EXPECT_EQ(reportFromYaml(read("out/a/report.yaml")).sandboxed, true);
  EXPECT_EQ(
      managed("sandbox: off"),
      "own shared tool change-shared empty-shared cut-shared mode mode-by-descriptor mode-by-link date other "
      "names results earlier-results assignment home keyring token write network local-socket signal limits "
      "processes");
  EXPECT_EQ(reportFromYaml(read("out/a/report.yaml")).sandboxed, false);
  shell("kill " + other);
}

TEST_P(EachSandbox, ACompilerWorksAndACrashLeavesNoProcessOrCopy) {
  write("course/a.yaml",
        "format: 1\ncases: 12\ntarget: {build: make, cmd: './main {pattern}'}\nrubric: {Search: 7.5, Many: "
        "2.5}");
  write("in/a/Makefile", "main: main.c\n\tcc main.c -o main && cp -p main kept && touch main.c");
  write("in/a/main.c", fmt::format(R"(#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
int main(int count, char** words) {{
  if (strchr(words[1], '+') && system("setsid sh -c 'sleep 600; :' marker-{} &") == 0) raise(SIGSEGV);
  execlp("grep", "grep", "-E", "-e", words[1], NULL);
}})",
                                   getpid()));
  EXPECT_EQ(gradeConfined().err, "");
  EXPECT_THAT(rows(), ElementsAre("a,7.5,10,graded,7.5,0"));
  EXPECT_EQ(target("out/a/report.yaml").findings.at(0).actual, "was killed by SIGSEGV");
  EXPECT_EQ(shell(fmt::format("grep -ls 'marke[r]-{}' /proc/[0-9]*/cmdline; ls tmp", getpid())).out, "");
}

INSTANTIATE_TEST_SUITE_P(Setups, EachSandbox,
                         testing::Values(Setup{true, Grades::AsItself}, Setup{true, Grades::AsAnOrdinaryUser},
                                         Setup{false, Grades::AsItself},
                                         Setup{false, Grades::AsAnOrdinaryUser},
                                         Setup{false, Grades::ForAnotherUser},
                                         Setup{true, Grades::ForAnotherUser}),
                         nameOfSetup);

using Sandboxing = Course;

TEST_F(Sandboxing, WhereNeitherWorksNothingIsRunUnlessItIsTurnedOff) {
  write("in/a/main.sh", fmt::format("touch {}\n{}", path("ran"), kRight));
  write("bin/bwrap", kRefusedBubblewrap);
  const std::string command = "chmod +x bin/bwrap; PATH=$PWD/bin:$PATH " + withoutLandlock() +
                              "rxcheck grade course/a.yaml in --out out";
  for (const char* keys : {"", "sandbox: auto", "sandbox: required"}) {
    assign(keys);
    const Result refused = shell(command);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("bubblewrap: bwrap: No permissions to create new namespace\n"
                                       "  Landlock: the kernel does not offer it"));
    EXPECT_FALSE(std::filesystem::exists(path("ran")));
  }
  assign("sandbox: off");
  EXPECT_THAT(shell(command).err, HasSubstr("submissions can use the network and your files"));
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5"));
  EXPECT_TRUE(std::filesystem::exists(path("ran")));
}

TEST_F(Sandboxing, UnderLandlockAFileInTmpIsPrivateAndWhatFailsThereIsPending) {
  SKIP_OUTSIDE_CI_IF(whyNoLandlock());
  const std::string name = fmt::format("/tmp/rxcheck-test-{}", getpid());
  write("bin/bwrap", kRefusedBubblewrap);
  submit("file", fmt::format("cat >{0} && grep -E -e \"$1\" {0}", name));
  submit("folder", fmt::format("mkdir -p {} || exit 3\n{}", name, kRight));
  submit("wrong", kPlusIsStar);
  shell("chmod +x bin/bwrap; PATH=$PWD/bin:$PATH rxcheck grade course/a.yaml in --out out");
  EXPECT_THAT(rows(),
              ElementsAre("file,10,10,graded,7.5,2.5", "folder,,10,pending,,", "wrong,7.5,10,graded,7.5,0"));
  EXPECT_THAT(reasonOf("folder"), HasSubstr("it uses /tmp"));
  EXPECT_FALSE(std::filesystem::exists(name));
}

TEST_F(Sandboxing, AnOlderBubblewrapStillConfines) {
  SKIP_OUTSIDE_CI_IF(whyNoBubblewrap());
  submit("a");
  write("bin/bwrap", fmt::format("#!/bin/sh\ncase \" $* \" in *' --size '*) echo 'bwrap: Unknown option "
                                 "--size' >&2; exit 1 ;; esac\nexec {} \"$@\"",
                                 trimmed(shell("command -v bwrap").out)));
  EXPECT_EQ(shell("chmod +x bin/bwrap; PATH=$PWD/bin:$PATH " + withoutLandlock() +
                  "rxcheck grade course/a.yaml in --out out")
                .err,
            "");
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5"));
  EXPECT_EQ(reportFromYaml(read("out/a/report.yaml")).sandboxed, true);
}

TEST_F(Sandboxing, AFileThatOneOverrideNamesIsSharedWithThatSubmissionAlone) {
  write("course/fixed.sh", kRight);
  assign(fmt::format("overrides: {{a: {{cmd: 'sh {} {{pattern}}'}}}}", path("course/fixed.sh")));
  submit("a");
  submit("b", ". " + path("course/fixed.sh"));
  grade();
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5", testing::StartsWith("b,0,10,")));
}

TEST_F(Sandboxing, FillingTheDiskFailsThatSubmissionAlone) {
  assign("", "build: sh build.sh");
  write("in/a/build.sh", "truncate -s 2G big; sleep 600");
  EXPECT_EQ(grade().status, 0);
  EXPECT_EQ(reasonOf("a"), "the build passed the limit on files");
}

}  // namespace
}  // namespace rxcheck
