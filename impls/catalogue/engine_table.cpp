#include "impls/catalogue/engine_table.h"

#include <fmt/format.h>

#include <filesystem>

#include "impls/catalogue/embedded.h"
#include "impls/process/supervisor.h"
#include "impls/protocol/exec_target.h"

namespace rxcheck {
namespace {

using Words = std::vector<std::string>;

// Beside this program in a build, and in a folder of their own once installed.
Words server(const std::string& library, const std::string& mode = "") {
  std::error_code unknown;
  const std::filesystem::path here = folderOfThisProgram();
  const std::string name = "rxcheck-" + library;
  Words command = {exists(here / name, unknown) ? here / name
                                                : (here / RXCHECK_ENGINES / name).lexically_normal()};
  if (!mode.empty()) command.push_back(mode);
  return command;
}

std::string script(const std::string& name) { return std::string(embeddedFile("engines/scripts/" + name)); }

Words grepTool(const std::string& mode) { return {"python3", "-I", "-c", script("grep_tool.py"), mode}; }

Words awk(Words command, const std::string& version) {
  command.insert(command.end(), {"-v", "name=" + command[0], "-v", "tool=" + version, script("awk.awk")});
  return command;
}

// Compiled once for each scratch folder, so that a restart is quick. From Java 9 the compiler is a module,
// which even a runtime with no javac may have.
Words java() {
  return {"sh", "-c", R"(set -e; folder=rxcheck-java source=rxcheck-java/JavaEngine.java
if [ ! -f $folder/JavaEngine.class ]; then
  mkdir -p $folder; printf %s "$0" >$source
  java -XX:TieredStopAtLevel=1 -m jdk.compiler/com.sun.tools.javac.Main $source >/dev/null 2>&1 || javac $source
fi
exec java -cp $folder JavaEngine)",
          script("JavaEngine.java")};
}

std::string withSection(std::string text, const std::string& name, bool kept) {
  const std::string open = "{" + name + "}";
  const std::string close = "{/" + name + "}";
  for (size_t start = 0; (start = text.find(open)) != std::string::npos;) {
    const size_t end = text.find(close, start);
    text = text.substr(0, start) + (kept ? text.substr(start + open.size(), end - start - open.size()) : "") +
           text.substr(end + close.size());
  }
  return text;
}

std::string filled(const std::string& reproducer, const Words& request) {
  const std::string line = withSection(withSection(reproducer, "i", request[0].ends_with("/i")), "x",
                                       request[0].starts_with("match") || request[0] == "parse");
  return Template(line).filled({{"pattern", shellQuoted(request[1])},
                                {"subject", shellQuoted(request.back())},
                                {"subjects", shellCommand({request.begin() + 2, request.end()})}});
}

}  // namespace

std::filesystem::path folderOfThisProgram() {
  std::error_code unknown;
  return std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path();
}

const std::vector<Engine>& engines() {
  static const std::vector<Engine> kEngines = {
      {"glibc", "regexec() of the GNU C library", "libc6-dev", server("glibc")},
      {"glibc-nosub", "the same with REG_NOSUB", "libc6-dev", server("glibc", "nosub")},
      {"tre", "TRE", "libtre-dev", server("tre")},
      {"pcre2", "PCRE2's interpreter", "libpcre2-dev", server("pcre2")},
      {"pcre2-jit", "PCRE2's JIT compiler", "libpcre2-dev", server("pcre2", "jit")},
      {"re2", "RE2", "libre2-dev", server("re2")},
      {"re2-posix", "RE2 with POSIX syntax and the longest match", "libre2-dev", server("re2", "posix")},
      {"std-ecma", "C++'s std::regex", "g++", server("std")},
      {"std-extended", "the same with POSIX extended syntax", "g++", server("std", "extended")},
      {"boost", "Boost.Regex, with Perl's syntax", "libboost-regex-dev", server("boost")},
      {"oniguruma", "Oniguruma, with Perl's syntax", "libonig-dev", server("oniguruma")},
      {"python", "Python's re module", "python3", {"python3", "-I", "-c", script("python_re.py")}},
      {"perl", "Perl", "perl", {"perl", "-e", script("perl.pl")}},
      {"node", "JavaScript's RegExp in Node", "nodejs", {"node", "-e", script("node.cjs")}},
      {"java", "java.util.regex", "default-jdk-headless", java()},
      {"gnu-grep", "GNU grep -E", "grep", grepTool("gnu")},
      {"busybox-grep", "BusyBox grep -E", "busybox", grepTool("busybox")},
      {"ripgrep", "ripgrep", "ripgrep", grepTool("ripgrep")},
      {"mawk", "mawk", "mawk", awk({"mawk", "-W", "interactive"}, "mawk -W version 2>&1")},
      {"gawk", "GNU awk", "gawk", awk({"gawk"}, "gawk --version")},
  };
  return kEngines;
}

Target engineTarget(const Engine& engine, const Limits& limits) {
  try {
    // An engine's processes share one folder, so that what the first compiles serves all.
    const Site site = [shared = scratchSite()()] { return std::make_shared<Workplace>(*shared); };
    Target target = execTarget({engine.command, limits, site});
    target.name = engine.name;
    // Only a tool that is started for each pattern takes its subjects as lines.
    const bool takesLines = Template(target.reproducerTemplate).has("subjects");
    target.processPerRequest = takesLines;
    target.reproducer = [takesLines, own = target.reproducerTemplate,
                         throughServer = target.reproducer](const Words& requests) {
      const Words last = split(requests.back(), '\t');
      const bool needsOthers = requests.size() > 1 || (last.size() > 3 && !takesLines);
      return needsOthers ? throughServer(requests) : filled(own, last);
    };
    return target;
  } catch (const CannotStart& error) {
    const bool isLibrary = engine.command[0].starts_with('/');
    // What it said, if it got as far as that.
    const std::string message = error.what();
    throw Error(fmt::format("{} is not installed; it comes with the package {}{}{}", engine.name,
                            engine.package, isLibrary ? ", and make engines then builds its server" : "",
                            message.substr(std::min(message.find('\n'), message.size()))));
  }
}

}  // namespace rxcheck
