#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class WithoutListsOfChildren : public testing::Test, protected Scratch {};

TEST_F(WithoutListsOfChildren, LimitsStillHoldAndNoProcessIsLeft) {
  NEEDS_PROGRAM("cc");
  // As under a kernel built without CONFIG_PROC_CHILDREN.
  write("hide.c", R"(#define _GNU_SOURCE
    #include <errno.h>
    #include <string.h>
    #include <unistd.h>
    #include <sys/syscall.h>
    int open(const char* path, int flags, int mode) {
      if (strstr(path, "/proc/") == path && strstr(path, "/children")) return errno = ENOENT, -1;
      return syscall(SYS_openat, -100, path, flags, mode);
    })");
  ASSERT_EQ(shell("cc -shared -fPIC hide.c -o hide.so").status, 0);
  const auto run = [this](const std::vector<std::string>& command) {
    shell(
        "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=$PWD/hide.so rxcheck run --memory 100M --cases 5 "
        "--seed 1 --exec " +
        shellQuoted(shellCommand(command)));
  };
  run(misbehaving("daemon", path("pids")));
  for (const std::string& pid : split(trimmed(read("pids")), '\n')) EXPECT_TRUE(ends(std::stoi(pid)));
  run(misbehaving("eat"));
  EXPECT_EQ(target().findings.at(0).actual, "passed the memory limit");
}

}  // namespace
}  // namespace rxcheck
