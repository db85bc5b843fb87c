#include "harness/config/built_ins.h"

#include <fmt/format.h>
#include <sys/auxv.h>

#include <cerrno>

#include "harness/config/manifest.h"
#include "harness/config/program.h"
#include "impls/embedded/files.h"
#include "impls/matchers/matchers.h"
#include "impls/process/process.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// Returns the path of one of rxcheck's own programs. In a build it is beside rxcheck; once installed, the
// servers have a folder of their own.
std::string ownProgram(const std::string& name) {
  std::error_code unknown;
  const fs::path here = ownExecutable().parent_path();
  return exists(here / name, unknown) ? here / name : (here / RXCHECK_ENGINES / name).lexically_normal();
}

Target engineTarget(const fs::path& folder, TargetConfig config) {
  config.name = folder.filename();
  fillInTexts(config, [&folder](const std::string& file) {
    return std::string(embeddedFiles().at((folder / file).lexically_normal().string()));
  });
  const bool isBuilt = config.exec.empty() || config.exec[0].starts_with("rxcheck-");
  if (config.exec.empty()) {
    Template& program = config.cmd.calling.command[0];
    const std::string path = ownProgram(program.filled({}));
    if (!fs::exists(path)) throw Error(fmt::format("{} is not installed beside rxcheck", program.filled({})));
    program = Template(path);
  }
  for (std::string& word : config.exec) {
    if (word.starts_with("rxcheck-")) word = ownProgram(word);
  }
  try {
    // A server's processes share one folder, so that only the first has to compile anything.
    const WorkDirFactory shared = [one = scratchWorkDirs()()] { return std::make_shared<WorkDir>(*one); };
    Target target = targetToTest(config, config.exec.empty() ? scratchWorkDirs() : shared);
    // The manifest may list features that this version lacks. They are noted only if the user asks for them.
    target.untested.clear();
    return target;
  } catch (const CannotStart& error) {
    // The lines after the first are the program's own output, if it wrote any.
    const std::string message = error.what();
    throw Error(fmt::format("{} is not installed; it comes with the package {}{}{}",
                            folder.filename().string(), config.package,
                            isBuilt ? ", and make engines then builds its server" : "",
                            message.substr(std::min(message.find('\n'), message.size()))));
  }
}

// Its manifest is read only when it is wanted, as reading them all would slow every command.
BuiltIn engineIn(const fs::path& manifest, std::string_view text) {
  const auto read = [manifest, text] {
    YamlFile file(manifest, std::string(text));
    return configOf(readSettings(file, file.root()));
  };
  return {manifest.parent_path().filename(), [read] { return read().summary; },
          [read, folder = manifest.parent_path()](const Limits& limits, const Flavor&, Features) {
            TargetConfig config = read();
            config.limits = limits;
            return engineTarget(folder, config);
          }};
}

}  // namespace

fs::path ownExecutable() {
  std::error_code unknown;
  // Where the loader was started as a program, /proc names that.
  if (getauxval(AT_BASE) != 0) return fs::read_symlink("/proc/self/exe", unknown);
  return program_invocation_name;
}

const std::vector<BuiltIn>& builtIns() {
  static const std::vector<BuiltIn> kBuiltIns = [] {
    std::vector<Matcher> matchers = soundMatchers();
    matchers.insert(matchers.end(), {faultyPikeMatcher(), faultyDerivativeMatcher()});
    std::vector<BuiltIn> all;
    all.reserve(matchers.size());
    for (const Matcher& matcher : matchers)
      all.push_back({matcher.name, [matcher] { return matcher.summary; },
                     [matcher](const Limits&, const Flavor& flavor, Features unwanted) {
                       Matcher narrowed = matcher;
                       narrowed.profile.features = matcher.profile.features - unwanted;
                       return targetOf(narrowed, flavor);
                     }});
    for (const auto& [path, text] : embeddedFiles()) {
      if (fs::path(path).filename() == kEngineManifest) all.push_back(engineIn(path, text));
    }
    std::sort(all.begin() + std::ssize(matchers), all.end(),
              [](const BuiltIn& left, const BuiltIn& right) { return left.name < right.name; });
    return all;
  }();
  return kBuiltIns;
}

Target builtInTarget(std::string_view name, const Limits& limits, const Flavor& flavor, Features unwanted) {
  return lookUp("target", name, builtIns(), &BuiltIn::name).make(limits, flavor, unwanted);
}

}  // namespace rxcheck
