#include "impls/catalogue/registry.h"

#include "impls/catalogue/engine_table.h"
#include "impls/command/cmd_target.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/error.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

BuiltIn inProcess(const Matcher& matcher) {
  return {matcher.name, matcher.summary, [matcher](const Limits& /*limits*/) { return targetOf(matcher); }};
}

Target rxgrep(const Limits& limits) {
  using enum Feature;
  const std::filesystem::path path = folderOfThisProgram() / "rxgrep";
  if (!exists(path)) throw Error("rxgrep is not installed beside rxcheck");
  GrepLike program;
  for (const std::string word : {path.c_str(), "--boolean", "--", "{pattern}", "{file}"})
    program.calling.command.emplace_back(word);
  Target target = cmdTarget(program, limits, scratchSite());
  target.name = "rxgrep";
  target.profile.features = (kSyntax - Features{Void, Lazy}) | kCommandLine | Features{Search, Linear};
  target.profile.without |= {DigitShorthand};
  target.profile.strict = true;
  return target;
}

}  // namespace

const std::vector<Matcher>& soundMatchers() {
  static const std::vector<Matcher> kMatchers = {
      referenceMatcher(),         derivativeMatcher(), continuationMatcher(), pikeMatcher(),
      partialDerivativeMatcher(), divisionMatcher(),   pikeVmMatcher(),
  };
  return kMatchers;
}

const std::vector<BuiltIn>& builtIns() {
  static const std::vector<BuiltIn> kBuiltIns = [] {
    std::vector<BuiltIn> all;
    for (const Matcher& matcher : soundMatchers()) all.push_back(inProcess(matcher));
    all.push_back(inProcess(faultyPikeMatcher()));
    all.push_back(inProcess(faultyDerivativeMatcher()));
    all.push_back({"rxgrep", "the model solution of the grep assignment", rxgrep});
    for (const Engine& engine : engines()) {
      all.push_back({engine.name, engine.summary,
                     [&engine](const Limits& limits) { return engineTarget(engine, limits); }});
    }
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
