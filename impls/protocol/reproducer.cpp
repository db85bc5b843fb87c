#include "impls/protocol/reproducer.h"

#include <fmt/format.h>

#include "impls/templates/template.h"
#include "regex/limits/error.h"

namespace rxcheck {
namespace {

using Words = std::vector<std::string>;

std::string withSection(std::string text, const std::string& name, bool kept) {
  const std::string open = "{" + name + "}";
  const std::string close = "{/" + name + "}";
  for (size_t start = 0; (start = text.find(open)) != std::string::npos;) {
    const size_t end = text.find(close, start);
    if (end == std::string::npos)
      throw Error(fmt::format("reproducer has {} and no {} after it", open, close));
    text = text.substr(0, start) + (kept ? text.substr(start + open.size(), end - start - open.size()) : "") +
           text.substr(end + close.size());
  }
  return text;
}

std::string filled(std::string line, const Words& request, const std::string& compiler) {
  line = withSection(line, "i", request[0].ends_with("/i"));
  line = withSection(line, "x", request[0].starts_with("match") || request[0] == "parse");
  constexpr std::string_view kCompiler = "{compiler}";
  if (const size_t at = line.find(kCompiler); at != std::string::npos)
    line.replace(at, kCompiler.size(), compiler);
  return Template(line).filled({{"pattern", shellQuoted(request[1])},
                                {"subject", shellQuoted(request.back())},
                                {"subjects", shellCommand({request.begin() + 2, request.end()})}});
}

}  // namespace

void checkReproducer(const std::string& line) {
  for (const std::string& name : Template(line).placeholders()) {
    if (name != "pattern" && name != "subject" && name != "subjects")
      throw Error(
          fmt::format("reproducer cannot have {{{}}}, only {{pattern}}, {{subject}}, {{subjects}}", name));
  }
  if (!Template(line).has("pattern")) throw Error("reproducer must have {pattern} in it");
  filled(line, {"search/i", "a", "a"}, "");
}

void useReproducer(Target& target, const std::string& line) {
  // Only a tool that is started for each pattern takes its subjects as lines.
  const bool takesLines = Template(line).has("subjects");
  target.processPerRequest = target.processPerRequest || takesLines;
  target.reproducer = [=, compiler = target.compiler,
                       throughServer = target.reproducer](const Words& requests) {
    const Words last = split(requests.back(), '\t');
    const bool needsOthers = requests.size() > 1 || (last.size() > 3 && !takesLines);
    const bool isOfAnOption = isCommandLine(parseOp(split(last[0], '/')[0]));
    return needsOthers || isOfAnOption ? throughServer(requests) : filled(line, last, compiler);
  };
}

}  // namespace rxcheck
