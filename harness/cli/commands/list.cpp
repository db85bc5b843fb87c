#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/flavor_pages.h"
#include "harness/cli/output.h"
#include "harness/config/built_ins.h"
#include "harness/upstream/known_faults.h"
#include "impls/process/interrupt.h"
#include "regex/screen/open_cases.h"
#include "reports/writers/terminal.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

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

std::string_view leftOpen(Open extent) {
  switch (extent) {
    case Open::Answer:
    case Open::Spelling:
    case Open::WholePattern:
    case Open::Subject:
    case Open::Request:
    case Open::RequestOn:
    case Open::Steps: return "the answer";
    case Open::WholeMatch: return "the answer to match";
    case Open::Refusal: return "whether it is refused";
    case Open::FoldedAnswer: return "the answer, when case is ignored";
    case Open::EveryMatch: return "the answer to find-all";
    case Open::Spans: return "the spans";
    case Open::InnerGroups: break;
  }
  return "the spans of its groups";
}

int listOpenCases() {
  for (const OpenCase& open : openCases()) {
    show("{}\n  example    {}\n  left open  {}\n  why        {}\n\n",
         Painter::of(stdout)(Colour::Bold, open.what), open.example, leftOpen(open.extent), open.reason);
  }
  return 0;
}

int listAll(const Arguments& given) {
  if (given["WHAT"]) {
    const size_t what = lookUp("list", given.one("WHAT"), {"open-cases", "rules", "flavors", "faults"});
    if (what == 0) return listOpenCases();
    show("{}", what == 1 ? rulesText() : what == 2 ? flavorsPage() : faultsPage());
    return 0;
  }
  catchInterrupts();
  const Painter paint = Painter::of(stdout);
  show("{}\n", paint(Colour::Bold, "Targets"));
  for (const BuiltIn& builtIn : builtIns()) {
    show("  {:19} {}\n  {:20}{}\n", builtIn.name, builtIn.summary(), "",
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

Command listCommand() {
  return {"list",
          "List the built-in targets and the features, the open cases, the rules, the flavors or the known "
          "faults",
          listAll,
          {{"WHAT", "",
            "open-cases, on which no target is judged; rules, on which engines differ; or flavors or "
            "faults, in Markdown"}}};
}

}  // namespace rxcheck
