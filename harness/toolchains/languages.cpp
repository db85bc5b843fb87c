#include "harness/toolchains/languages.h"

namespace rxcheck {

const std::vector<Language>& languages() {
  const std::string cProgram = "int main(void) { return 0; }\n";
  const std::string cMain = R"((^|[;}])\s*((int|void|auto|signed)\s+)?main\s*\()";
  const std::string lacksHeader = "fatal error: .*: No such file|cannot find -l";
  const std::string lacksCrate = "can't find crate|unresolved import|undeclared crate|unlinked crate|E0658";
  static const std::vector<Language> kLanguages = {
      {"Make",
       "make",
       true,
       "(GNUm|M|m)akefile",
       "",
       R"(make -C "$folder")",
       {"{built}"},
       "",
       {{"Makefile", "main:\n\techo '#!/bin/sh' >main; chmod +x main\n"}}},
      {"CMake",
       "cmake",
       true,
       R"(CMakeLists\.txt)",
       R"(project\s*\(|PROJECT\s*\()",
       R"(cmake -S "$folder" -B "$out" >/dev/null; cmake --build "$out")",
       {"{built}"},
       "Could NOT find|Could not find a package|or higher is required",
       {{"CMakeLists.txt", "project(main C)\nadd_executable(main main.c)\n"}, {"main.c", cProgram}}},
      {"Cargo",
       "cargo",
       true,
       R"(Cargo\.toml)",
       "",
       R"(cargo build --release --offline --quiet --manifest-path "$entry" --target-dir "$out")",
       {"{built}"},
       "",
       {{"Cargo.toml", "[package]\nname = 'main'\nversion = '0.1.0'\n"}, {"src/main.rs", "fn main() {}\n"}}},
      // The entry is tried alone first, as it may #include the other sources.
      {"C",
       "gcc",
       false,
       R"(.*\.c)",
       cMain,
       R"(export CPATH="$folders"
cc -std=gnu2x "$entry" -lm -o "$out/main" 2>/dev/null || cc -std=gnu2x "$entry" "$@" -lm -o "$out/main")",
       {"{built}"},
       lacksHeader + R"(|\b(nullptr|bool|true|false|constexpr)\W+ undeclared|unknown type name \W+bool)",
       {{"main.c", cProgram}}},
      {"C++",
       "g++",
       false,
       R"(.*\.(cpp|cc|cxx))",
       cMain,
       R"(export CPATH="$folders"
c++ -std=gnu++2b "$entry" -o "$out/main" 2>/dev/null || c++ -std=gnu++2b "$entry" "$@" -o "$out/main")",
       {"{built}"},
       lacksHeader + "|is not a member of .*std",
       {{"main.cpp", cProgram}}},
      // With the folder above on the path, app/main.py can import app.matcher.
      {"Python",
       "python3",
       false,
       R"(.*\.py)",
       R"(__main__|\bargv\b|argparse|sys\.stdin)",
       "",
       {"env", "PYTHONPATH={folder}/..", "python3", "{entry}"},
       "ModuleNotFoundError",
       {{"main.py", ""}},
       {R"(^from \.)", {"env", "PYTHONPATH={folder}/..", "python3", "-m", "{module}"}}},
      {"JavaScript",
       "nodejs",
       false,
       R"(.*\.[cm]?js)",
       R"(process\.(argv|stdin))",
       "",
       {"node", "{entry}"},
       "Cannot find (module|package) '[^./]",
       {{"main.js", ""}}},
      {"Java",
       "default-jdk-headless",
       false,
       R"(.*\.java)",
       R"(^[^/*]*void\s+main\s*\()",
       R"sh(encoding=UTF-8; iconv -f UTF-8 -t UTF-8 "$entry" "$@" >/dev/null 2>&1 || encoding=windows-1252
javac -J-XX:-UsePerfData -encoding $encoding -d "$out" "$entry" "$@"
package=$(sed -n 's/^[[:space:]]*package  *\([^ ;]*\).*/\1./p' "$entry")
class=$(basename "$entry" .java)
[ -f "$out/$(echo "$package" | tr . /)$class.class" ] ||
  class=$(sed -n '/void  *main/{s/.*class  *\([[:alnum:]_]*\).*/\1/p;q};s/^[a-z ]*class  *\([[:alnum:]_]*\).*/\1/p' "$entry" | tail -n 1)
echo "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -cp $out $package$class" >"$out/main")sh",
       {"java", "@rxcheck-build/main"},
       R"(package \S+ does not exist|preview feature|not supported in)"
       R"(|location: .*\b(List|ArrayList|Set|Map|String|StringBuilder|Character|Math)\b)",
       {{"Main.java", "class Main { public static void main(String[] words) {} }\n"}}},
      {"Go",
       "golang-go",
       false,
       R"(.*\.go)",
       R"(^func main\()",
       R"(out=$PWD/$out; cd "$folder"; GO111MODULE=auto GOPROXY=off GOTOOLCHAIN=local go build -o "$out/main" .)",
       {"{built}"},
       "invalid go version|requires [Gg]o|not in GOROOT|not in std|module lookup disabled|missing go.sum",
       {{"main.go", "package main\nfunc main() {}\n"}}},
      // Cargo fails offline on any dependency, even one that the code never uses.
      {"Rust",
       "rustc",
       false,
       R"(.*\.rs)",
       R"(^[^/]*\bfn main\s*\()",
       R"sh(set --
if [ -f "$folder/lib.rs" ]; then
  crate=$(sed -n 's/^name *= *"\(.*\)".*/\1/p' "$folder/../Cargo.toml" | head -n 1 | tr - _)
  rustc -O --edition 2021 --crate-type lib --crate-name "$crate" "$folder/lib.rs" --out-dir "$out"
  set -- --extern "$crate" -L "$out"
fi
rustc -O --edition 2021 "$entry" "$@" -o "$out/main")sh",
       {"{built}"},
       lacksCrate,
       {{"main.rs", "fn main() {}\n"}}},
      // Stack and Cabal need the network, so only their language extensions are taken.
      {"Haskell",
       "ghc",
       false,
       R"(.*\.l?hs)",
       R"(^(> *)?main\b)",
       R"sh(extensions=$(cat "$folder"/package.yaml "$folder"/../package.yaml "$folder"/*.cabal "$folder"/../*.cabal 2>/dev/null |
  sed 's/#.*//; s/--.*//' | grep -owF "$(ghc --supported-extensions)" | sed 's/^/-X/')
ghc -v0 -i"$folders" $extensions -outputdir "$out" "$entry" -o "$out/main")sh",
       {"{built}"},
       "Could not (find|load) module",
       {{"Main.hs", "main = return ()\n"}}},
      {"Script",
       "bash",
       false,
       R"([^.]*|.*\.sh)",
       "^#!",
       R"(sed -i 's/\r$//' "$entry"; chmod +x "$entry")",
       {"{entry}"},
       "",
       {{"main", "#!/bin/sh\n"}}},
  };
  return kLanguages;
}

}  // namespace rxcheck
