#include <fmt/format.h>

#include "reports/writers/formats.h"
#include "reports/writers/terminal.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// GitHub shows this many annotations of a kind for a step, each of up to 4,096 characters.
constexpr size_t kMostOfAKind = 10;
constexpr size_t kLongestLine = 4096;
constexpr size_t kLongestTitle = 120;

std::string asData(std::string_view text) {
  return replaced(replaced(trimmed(indented(text, "\n")), '%', "%25"), '\n', "%0A");
}

std::string command(std::string_view kind, const std::string& title, const std::string& message) {
  const std::string start =
      fmt::format("::{} title={}::", kind,
                  replaced(replaced(asData(clipped(title, kLongestTitle)), ':', "%3A"), ',', "%2C"));
  // Cut before escaping, or the cut could fall inside an escape.
  size_t kept = std::min(message.size(), kLongestLine);
  while (start.size() + asData(clipped(message, kept)).size() > kLongestLine) kept -= 1 + kept / 8;
  return start + asData(clipped(message, kept)) + '\n';
}

std::string atMostTen(std::vector<std::string> commands, std::string_view kind) {
  if (commands.size() > kMostOfAKind) {
    commands[kMostOfAKind - 1] = command(
        kind, "rxcheck", fmt::format("{} more are in the report.", commands.size() - kMostOfAKind + 1));
    commands.resize(kMostOfAKind);
  }
  return join(commands, "");
}

}  // namespace

std::string githubAnnotations(const Report& report) {
  std::vector<std::string> errors;
  std::vector<std::string> notices;
  for (const TargetReport& target : report.targets) {
    if (!errorText(target).empty())
      errors.push_back(command("error", target.name + " could not be tested", errorText(target)));
    for (const auto& [noun, text] : regressionsIn(target))
      errors.push_back(command("error", fmt::format("A {} in {}", noun, target.name), text));
    for (const Finding& finding : target.findings) {
      if (!finding.known)
        errors.push_back(command("error", fmt::format("{}, in {}", headline(finding), target.name),
                                 detailsOf(finding, Painter(false))));
    }
    if (const std::vector<std::string> lines = caveats(target); !lines.empty())
      notices.push_back(command("notice", "Not all of " + target.name + " was tested", join(lines, "\n")));
    for (const Finding& finding : target.fixed)
      notices.push_back(command("notice", "Fixed in " + target.name, oneLine(finding)));
  }
  return atMostTen(errors, "error") + atMostTen(notices, "notice");
}

}  // namespace rxcheck
