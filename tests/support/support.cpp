#include "tests/support/support.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "generators/schedule/case_source.h"
#include "impls/matchers/matchers.h"

namespace rxcheck {

std::string errorOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

bool referenceSays(Op op, const Regex& pattern, std::string_view subject) {
  static const Matcher kReference = referenceMatcher();
  return kReference.compile({op, pattern})(subject);
}

std::vector<Regex> somePatterns(size_t count, Dialect dialect) {
  const CaseSource source(Profile{{.features = kRegexFeatures - kBeyondTextbook -
                                               (unspellableIn(dialect) - Features{Feature::Void}),
                                   .dialect = dialect}},
                          7);
  std::vector<Regex> patterns;
  for (size_t index = 0; index < count; ++index) patterns.push_back(source.pattern(index));
  return patterns;
}

std::vector<std::string> allStrings(std::string_view letters, size_t length) {
  std::vector<std::string> strings = {""};
  for (size_t i = 0; strings[i].size() < length; ++i) {
    for (const char c : letters) strings.push_back(strings[i] + c);
  }
  return strings;
}

std::vector<std::string> findingsOf(const TargetReport& report) {
  std::vector<std::string> lines;
  for (const Finding& f : report.findings) {
    lines.push_back(
        fmt::format("{} {} {} {} \"{}\"", nameOf(f.blame), nameOf(f.kind), f.op, f.pattern, f.subject));
  }
  return lines;
}

std::vector<std::string> notPassing(const TargetReport& report) {
  std::vector<std::string> lines;
  for (const auto& [feature, result] : report.features) {
    if (result == FeatureResult::Pass || result == FeatureResult::Undeclared) continue;
    lines.push_back(fmt::format("{} {}", nameOf(feature), nameOf(result)));
  }
  return lines;
}

std::string readWhole(const std::string& path) {
  return std::filesystem::is_regular_file(path) ? readBytes(path, SIZE_MAX) : "";
}

std::string sourcePath(const std::string& relative) { return RXCHECK_SOURCE "/" + relative; }

std::vector<std::string> poolServer(const std::string& pool, const std::string& argument) {
  std::vector<std::string> words = {RXCHECK_PYTHON, "-ES", "-Xpycache_prefix=" RXCHECK_PATH "/../pycache",
                                    sourcePath("bench/" + pool + "/serve.py")};
  if (!argument.empty()) words.push_back(argument);
  return words;
}

std::vector<std::string> misbehaving(const std::string& habit, const std::string& argument) {
  return {RXCHECK_PYTHON, "-BS", sourcePath("tests/support/misbehaving.py"), habit, argument};
}

bool ends(int pid) {
  for (int waited = 0; waited < 1000 && kill(pid, 0) == 0; ++waited) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return kill(pid, 0) != 0;
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "rxcheck-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw Error("cannot make a scratch folder");
  folder_ = name;
}

Scratch::~Scratch() { std::filesystem::remove_all(folder_); }

std::string Scratch::write(const std::string& name, std::string_view contents) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name) << contents;
  return path(name);
}

Scratch::Result Scratch::shell(const std::string& command) const {
  const std::string programs = std::filesystem::path(RXCHECK_PROGRAM).parent_path();
  const std::string script = fmt::format(
      "unset GITHUB_ACTIONS GITHUB_STEP_SUMMARY PYTHONDONTWRITEBYTECODE; export "
      "PYTHONPYCACHEPREFIX='" RXCHECK_PATH
      "/../python'; cd {} && PATH={}:{}:$PATH && {{ {}\n}} </dev/null >.out "
      "2>.err",
      shellQuoted(path()), shellQuoted(programs), shellQuoted(RXCHECK_PATH), command);
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

std::string Scratch::schemaErrors(const std::string& name) const {
  const Result result =
      shell(fmt::format("{} {} {} {}", RXCHECK_PYTHON, shellQuoted(sourcePath("tests/support/validate.py")),
                        shellQuoted(sourcePath("reports/report.schema.json")), shellQuoted(name)));
  return result.status == 0 ? "" : "invalid: " + result.err;
}

}  // namespace rxcheck
