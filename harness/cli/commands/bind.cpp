#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "impls/bindings/bindings.h"

namespace rxcheck {

int bindCommand(const BindFlags& flags) {
  const std::vector<bindings::Binding> all = bindings::all(bindings::parse(flags.pattern), flags.subject);
  if (all.empty()) fmt::print("no match\n");
  for (const bindings::Binding& binding : all) {
    std::vector<std::string> cells;
    for (const auto& [name, text] : binding) cells.push_back(fmt::format("{}={}", name, inQuotes(text)));
    if (all.size() > 1 && (&binding == &all.front() || &binding == &all.back()))
      cells.emplace_back(&binding == &all.front() ? "(longest)" : "(shortest)");
    fmt::print("{}\n", join(cells, "  "));
  }
  return all.empty() ? 1 : 0;
}

}  // namespace rxcheck
