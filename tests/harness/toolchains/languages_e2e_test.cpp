// {program}, on a project in each usual layout. Each is a substring search that is spread over several files.

#include "tests/harness/grading/course.h"
#include "tests/support/optional.h"

namespace rxcheck {
namespace {

using Project = std::map<std::string, std::string>;

const std::string kCMain = "#include \"has.h\"\nint main(int n, char** a) { return !has(a[2], a[1]); }";
const std::string kCHeader = "int has(char* s, char* p);";
const std::string kCHas =
    "#include <string.h>\n#include \"has.h\"\nint has(char* s, char* p) { return !!strstr(s, p); }";
const std::string kCTest = "int main() { return 0; }";
const std::string kRustMain =
    "fn main() { let a: Vec<_> = std::env::args().collect(); std::process::exit(!my_grep::has(&a[2], &a[1]) "
    "as i32) }";
const std::string kRustLibrary = "pub fn has(s: &str, p: &str) -> bool { s.contains(p) }";
const std::string kCrate = "[package]\nname = \"my-grep\"\nversion = \"0.1.0\"\nedition = \"2021\"\n";
const std::string kScript = "#!/bin/sh\ncase $2 in *$1*) exit 0 ;; esac; exit 1";

const std::map<std::string, Project> kProjects = {
    {"c",
     {{"src/main.c", kCMain}, {"include/has.h", kCHeader}, {"src/has.c", kCHas}, {"src/test_has.c", kCTest}}},
    {"cpp",
     {{"my work/grep.cpp", kCMain},
      {"my work/has.h", kCHeader},
      {"my work/has.cpp", kCHas},
      {"notes.txt", ""}}},
    {"make",
     {{"Makefile", "all:\n\tcc -DNAME=has main.c has.c -o search\n\tcc check.c -o run_tests"},
      {"main.c", "#include \"has.h\"\nint main(int n, char** a) { return !NAME(a[2], a[1]); }"},
      {"has.h", kCHeader},
      {"has.c", kCHas},
      {"check.c", kCTest}}},
    {"cmake",
     {{"CMakeLists.txt", "project(a C)\nadd_executable(exe main.c has.c)"},
      {"main.c", kCMain},
      {"has.h", kCHeader},
      {"has.c", kCHas}}},
    {"python",
     {{"app/main.py", "import sys\nfrom app.has import has\nsys.exit(not has(sys.argv[2], sys.argv[1]))"},
      {"app/has.py", "def has(s, p): return p in s\nif __name__ == '__main__': pass"},
      {"your_program.sh", "#!/bin/sh\nexit 3"}}},
    {"python-package",
     {{"pkg/cli.py", "import sys\nfrom .has import has\nsys.exit(not has(sys.argv[2], sys.argv[1]))"},
      {"pkg/has.py", "def has(s, p): return p in s"},
      {"README.md", ""}}},
    {"javascript",
     {{"app/index.js", "process.exit(require('./has')(process.argv[3], process.argv[2]) ? 0 : 1)"},
      {"app/has.js", "module.exports = (s, p) => s.includes(p)"},
      {"package.json", "{}"}}},
    {"java",
     {{"src/main/java/edu/x/Grep.java",
       "package edu.x;\npublic class Grep { public static void main(String[] a) { System.exit(Has.has(a[1], "
       "a[0]) ? 0 : 1); } }"},
      {"src/main/java/edu/x/Has.java",
       "package edu.x;\nclass Has { static boolean has(String s, String p) { return s.contains(p); } }"},
      {"src/test/java/edu/x/HasTest.java", "import org.junit.Test;"},
      {"pom.xml", "<project/>"}}},
    {"go",
     {{"go.mod", "module mine\ngo 1.16"},
      {"cmd/mygrep/main.go",
       "package main\nimport (\"os\"; \"mine/has\")\nfunc main() { if !has.Has(os.Args[2], os.Args[1]) { "
       "os.Exit(1) } }"},
      {"has/has.go",
       "package has\nimport \"strings\"\nfunc Has(s, p string) bool { return strings.Contains(s, p) }"}}},
    {"rust", {{"Cargo.toml", kCrate}, {"src/main.rs", kRustMain}, {"src/lib.rs", kRustLibrary}}},
    {"rust-unused-crate",
     {{"Cargo.toml", kCrate + "[dependencies]\nno-such-crate = \"1\""},
      {"src/main.rs", kRustMain},
      {"src/lib.rs", kRustLibrary}}},
    {"haskell",
     {{"package.yaml", "default-extensions:\n  - LambdaCase"},
      {"app/Main.hs",
       "import Has\nimport System.Environment\nimport System.Exit\n"
       "main = getArgs >>= \\case { [p, s] | has s p -> exitSuccess; _ -> exitFailure }"},
      {"src/Has.hs",
       "module Has where\nimport Data.List\nhas :: String -> String -> Bool\nhas = flip isInfixOf"}}},
    {"python-src-layout",
     {{"src/finder/__main__.py",
       "import sys\nfrom .has import has\nsys.exit(not has(sys.argv[2], sys.argv[1]))"},
      {"src/finder/has.py", "def has(s, p): return p in s"}}},
    {"python-self-test",
     {{"solution.py", "from sys import argv\nfrom matcher import has\nexit(not has(argv[2], argv[1]))"},
      {"matcher.py", "def has(s, p): return p in s\nif __name__ == '__main__': assert has('ab', 'a')"}}},
    {"c-old-copy",
     {{"mygrep.c", kCMain},
      {"has.h", kCHeader},
      {"has.c", "// It is called from main().\n" + kCHas},
      {"old/main.c", kCTest}}},
    {"make-only-tests",
     {{"Makefile", "all:\n\tcc check.c -o test"},
      {"a.c", kCMain},
      {"has.h", kCHeader},
      {"has.c", kCHas},
      {"check.c", kCTest}}},
    {"make-with-a-demo",
     {{"Makefile", "all:\n\tmkdir bin; cc a.c has.c -o bin/find; cc demo.c -o demo"},
      {"a.c", kCMain},
      {"has.h", kCHeader},
      {"has.c", kCHas},
      {"demo.c", kCTest}}},
    {"java-from-windows",
     {{"Main.java",
       "// Caf\xe9\r\nclass Grep {\r\n public static void main(String[] a) { System.exit(a[1].contains(a[0]) "
       "? 0 : 1); }\r\n}"}}},
    {"script-from-windows", {{"mygrep", replaced(kScript, '\n', "\r\n") + '\r'}}},
    {"script", {{"mygrep", kScript}, {"main.py", "import sys\nsys.exit(sys.argv)"}}},
};

class Languages : public Course {
 protected:
  Languages() {
    write("course/a.yaml",
          "format: 1\ncases: 1\ntarget: {cmd: '{program} {pattern} {subject}', verdict: exit, alphabet: abc, "
          "without: [Star, Alt, Parens]}\nrubric: {Search: 1}");
  }
  void submitProject(const std::string& name, const Project& files) {
    for (const auto& [file, text] : files) write(fmt::format("in/{}/{}", name, file), text + '\n');
  }
};

TEST_F(Languages, EachUsualLayoutNeedsNoBuildLine) {
  for (const char* tool : {"cargo", "ghc", "go", "javac", "node"}) NEEDS_PROGRAM(tool);
  for (const auto& [name, files] : kProjects) submitProject(name, files);
  const Result result = grade();
  EXPECT_THAT(rows(), testing::AllOf(testing::SizeIs(kProjects.size()),
                                     testing::Each(testing::EndsWith(",1,1,graded,1"))))
      << result.out << result.err;
  EXPECT_THAT(target("out/rust/report.yaml").note, testing::StartsWith("it was taken as Cargo, from"));
}

TEST_F(Languages, WhatTheMachineLacksIsPendingAndTheStudentsOwnSlipIsZero) {
  const std::string search = "import sys\nsys.exit(sys.argv[1] not in sys.argv[2])";
  submitProject("wrapped", {{"mygrep", "#!/bin/sh\nexit 0"}, {"main.py", search}});
  submitProject("slip", {{"main.c", "int main() { return }"}});
  submitProject("essay", {{"essay.txt", "No time."}});
  submitProject("library", {{"main.py", "import sys, no_such_library"}});
  submitProject("two", {{"one.py", search}, {"other.py", search}});
  submitProject("no-tool", kProjects.at("javascript"));
  for (const char* tool : {"node", "ghc", "go", "javac", "rustc", "cargo", "cmake"})
    write(fmt::format("tools/bin/{}", tool), "#!/bin/sh\necho out of order >&2; exit 1");
  const Result result =
      shell("chmod +x tools/bin/*; PATH=$PWD/tools/bin:$PATH rxcheck grade course/a.yaml in --out out");
  EXPECT_THAT(result.err,
              HasSubstr("JavaScript does not work here, so a submission that needs it will be pending"));
  EXPECT_THAT(rows(), ElementsAre("essay,0,1,build-failed,0", "library,,1,pending,", "no-tool,,1,pending,",
                                  "slip,0,1,build-failed,0", "two,,1,pending,", "wrapped,0,1,graded,0"));
  EXPECT_THAT(result.out, testing::ContainsRegex("wrapped +it earned nothing"));
  shell("rxcheck gradescope course/a.yaml; python3 -m zipfile -e autograder.zip source");
  EXPECT_THAT(read("source/setup.sh"), HasSubstr(" g++ python3 nodejs "));
  EXPECT_THAT(reasonOf("library"), HasSubstr("No module named 'no_such_library'"));
  EXPECT_THAT(reasonOf("no-tool"), HasSubstr("out of order"));
  EXPECT_THAT(reasonOf("two"), HasSubstr("either \"one.py\" or \"other.py\""));
  EXPECT_THAT(shell("rxcheck run --cmd '{program} {pattern}'").err,
              HasSubstr("{program} is for assignments only"));
}

}  // namespace
}  // namespace rxcheck
