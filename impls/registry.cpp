#include "impls/registry.h"

#include <fmt/core.h>

#include "impls/embedded.h"
#include "impls/external/exec_target.h"
#include "impls/external/process.h"
#include "impls/matchers/matchers.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

BuiltIn inProcess(const Matcher& matcher) {
  return {matcher.name, matcher.summary, [matcher](const Limits& /*limits*/) { return targetOf(matcher); }};
}

BuiltIn engine(const std::string& name, const std::string& summary, const std::string& package,
               const std::vector<std::string>& command) {
  return {name, summary, [=](const Limits& limits) {
            try {
              Target target = execTarget({command, limits});
              target.reproducer = {};
              return target;
            } catch (const CannotStart&) {
              throw Error(fmt::format("{} is not installed; it comes with the package {}", name, package));
            }
          }};
}

}  // namespace

const std::vector<Matcher>& soundMatchers() {
  static const std::vector<Matcher> kMatchers = {
      referenceMatcher(), derivativeMatcher(),        continuationMatcher(),
      pikeMatcher(),      partialDerivativeMatcher(),
  };
  return kMatchers;
}

const std::vector<BuiltIn>& builtIns() {
  static const std::vector<BuiltIn> kBuiltIns = [] {
    std::vector<BuiltIn> all;
    for (const Matcher& matcher : soundMatchers()) all.push_back(inProcess(matcher));
    all.push_back(inProcess(faultyPikeMatcher()));
    all.push_back(inProcess(faultyDerivativeMatcher()));
    all.push_back(engine("python", "Python's re module", "python3",
                         {"python3", "-I", "-c", std::string(embeddedFile("engines/python_re.py"))}));
    return all;
  }();
  return kBuiltIns;
}

Target builtInTarget(std::string_view name, const Limits& limits) {
  std::vector<std::string> names;
  for (const BuiltIn& builtIn : builtIns()) names.push_back(builtIn.name);
  return builtIns()[lookUp("target", name, names)].make(limits);
}

}  // namespace rxcheck
