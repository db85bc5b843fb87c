#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/config/built_ins.h"
#include "impls/process/interrupt.h"
#include "regex/limits/error.h"
#include "regex/text/strings.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

std::string declarationOf(const BuiltIn& builtIn) {
  try {
    const Target target = builtIn.make({}, {}, {});
    const Profile& profile = target.profile;
    const Features missing = kRegexFeatures - profile.features;
    std::string text = !kRegexFeatures.hasAll(profile.features) || missing.list().size() > 12
                           ? join(namesOf(profile.features), ", ")
                       : missing.empty() ? "every regex feature"
                                         : "every regex feature but " + join(namesOf(missing), ", ");
    if (!target.version.empty()) text = fmt::format("version {}; {}", target.version, text);
    return profile.without.empty() ? text : text + "; without " + join(namesOf(profile.without), ", ");
  } catch (const Error& error) {
    return error.what();
  }
}

int listAll(const Arguments& /*given*/) {
  catchInterrupts();
  const Painter paint = Painter::of(stdout);
  show("{}\n", paint(Colour::Bold, "Targets"));
  for (const BuiltIn& builtIn : builtIns()) {
    show("  {:20}{}\n  {:20}{}\n", builtIn.name, builtIn.summary(), "",
         paint(Colour::Dim, declarationOf(builtIn)));
  }
  for (const auto& [heading, features] :
       {std::pair{"Features, for --features", kDeclarable}, {"Parts, for --without", kParts}}) {
    show("\n{}\n", paint(Colour::Bold, heading));
    for (const Feature feature : features.list()) show("  {:20}{}\n", nameOf(feature), meaningOf(feature));
  }
  return 0;
}

}  // namespace

Command listCommand() { return {"list", "List the built-in targets and the features", listAll}; }

}  // namespace rxcheck
