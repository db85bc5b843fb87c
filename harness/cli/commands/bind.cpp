#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/patterns.h"
#include "impls/bindings/bindings.h"

namespace rxcheck {
namespace {

int listBindings(const Arguments& given) {
  const auto read = [&given](std::string_view text) {
    const TypedPattern typed = typedPattern(text, given.settings);
    return resolved(typed.pattern, {}, typed.flavor);
  };
  checkUtf8("the subject", given.one("SUBJECT"));
  const std::vector<bindings::Binding> all =
      bindings::all(bindings::parse(given.one("PATTERN"), read), given.one("SUBJECT"));
  if (all.empty()) show("no match\n");
  for (const bindings::Binding& binding : all) {
    std::vector<std::string> cells;
    for (const auto& [name, text] : binding) cells.push_back(fmt::format("{}={}", name, inQuotes(text)));
    if (all.size() > 1 && (&binding == &all.front() || &binding == &all.back()))
      cells.emplace_back(&binding == &all.front() ? "(longest)" : "(shortest)");
    show("{}\n", join(cells, "  "));
  }
  return all.empty() ? 1 : 0;
}

}  // namespace

Command bindCommand() {
  return {"bind", "List every way to bind a pattern's variables, longest first", listBindings,
          withReading({{"PATTERN", "", "NAME:/REGEX/, a pair <p, q>, or a choice [p | q]", Times::Once},
                       {"SUBJECT", "", "The text to divide among the variables", Times::Once}}),
          R"(
  rxcheck bind '<x:/A*/, y:/(AB)*|B/>' AB

Exits 1 if there is none.)"};
}

}  // namespace rxcheck
