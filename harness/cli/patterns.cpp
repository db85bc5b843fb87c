#include "harness/cli/patterns.h"

#include <fmt/format.h>

#include <set>

namespace rxcheck {

std::vector<Option> withReading(std::vector<Option> options) {
  options.push_back(
      {"--dialect", "NAME",
       "How patterns are written: ere, bre, pcre or ecma [ere, unless they have Perl's syntax]"});
  options.push_back(
      {"--flavor", "NAME", "Whose syntax and rules they follow, such as python, or a flavor's file [none]"});
  return options;
}

TypedPattern typedPattern(std::string_view text, const Settings& flags, const Profile* target) {
  const TargetConfig config = configOf(flags);
  TypedFor typedFor{.target = target};
  if (hasKey(flags, "dialect")) typedFor.dialect = dialectOf(config.rules);
  if (hasKey(flags, "flavor")) typedFor.flavor = config.rules.chosenFlavor();
  TypedPattern typed = readTyped(text, typedFor);
  static std::set<std::string> said;
  if (!typed.note.empty() && said.insert(typed.note).second)
    fmt::print(stderr, "rxcheck: note: {}\n", typed.note);
  return typed;
}

}  // namespace rxcheck
