#include "tests/support/optional.h"

#include "regex/flavors/flavor.h"

namespace rxcheck {

std::string suitesFolder() {
  const std::string beside = sourcePath("../shared/suites");
  const std::string named = environment("RXCHECK_SUITES");
  return named.empty() && std::filesystem::exists(beside) ? beside : named;
}

std::string whyNoProgram(const std::string& name) {
  return Scratch().shell("command -v " + name).status == 0 ? "" : name + " is not installed";
}

std::string whyNoEngine(const std::string& name) {
  return Scratch().shell("rxcheck explain a a " + name).err;
}

std::string whyOtherVersion(const std::string& engine, const std::string& first, const std::string& last) {
  const Scratch scratch;
  scratch.shell("rxcheck run --seed 1 --cases 1 " + engine);
  const std::string version = scratch.target().version;
  const bool isAmong =
      !isVersionBefore(version, first) && (last.empty() || isVersionBefore(version, last + ".999"));
  return isAmong ? ""
                 : fmt::format("this is for {} {} to {}, not {}", engine, first,
                               last.empty() ? "the newest" : last, version);
}

}  // namespace rxcheck
