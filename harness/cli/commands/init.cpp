#include <fmt/format.h>

#include <algorithm>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "impls/embedded/files.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

struct Language {
  std::string name;
  std::string folder;  // in impls/adapters
  std::string adapter;
  std::string sample;
};

const std::vector<Language> kLanguages = {
    {"python", "python", "rxcheck_adapter.py", "matcher.py"},
    {"javascript", "javascript", "rxcheck_adapter.cjs", "matcher.cjs"},
    {"java", "java", "RxcheckAdapter.java", "MyMatcher.java"},
    {"c", "c", "rxcheck_adapter.h", "matcher.c"},
    {"c++", "c", "rxcheck_adapter.h", "matcher.c"},
    {"go", "go", "rxcheck_adapter.go", "matcher.go"},
    {"rust", "rust", "rxcheck_adapter.rs", "matcher.rs"},
    {"haskell", "haskell", "RegexTestLib.hs", "Main.hs"},
};

int writeStarter(const Arguments& given) {
  const Language& language = lookUp("language", given.one("LANGUAGE"), kLanguages, &Language::name);
  const std::string folder = given["FOLDER"].value_or(".");
  std::error_code failed;
  fs::create_directories(folder, failed);
  if (failed) throw Error(fmt::format("cannot make {}: {}", visible(folder), failed.message()));
  const auto place = [&folder](const std::string& name) {
    return (fs::path(folder) / name).lexically_normal().string();
  };
  for (const std::string& name : {language.adapter, language.sample, std::string("rxcheck.yaml")}) {
    const bool exists = fs::exists(fs::symlink_status(place(name)));
    if (!exists)
      writeWhole(place(name), embeddedFiles().at(fmt::format("adapters/{}/{}", language.folder, name)));
    show("{} {}{}\n", exists ? "kept " : "wrote", visible(place(name)),
         exists ? ", which was already there" : "");
  }
  show("\nPut your matcher in {}, and run: rxcheck run {}\n", language.sample,
       visible(shellCommand({place("rxcheck.yaml")})));
  return 0;
}

}  // namespace

Command initCommand() {
  return {"init",
          "Write an adapter, a sample matcher and a manifest",
          writeStarter,
          {{"LANGUAGE", "", "python, javascript, java, c, c++, go, rust or haskell", Times::Once},
           {"FOLDER", "", "Where to write the files [.]"}},
          R"(
  rxcheck init python && rxcheck run rxcheck.yaml)"};
}

}  // namespace rxcheck
