#include "impls/protocol/reproducer.h"

#include <fmt/format.h>

#include "impls/protocol/protocol.h"
#include "impls/templates/template.h"
#include "support/errors/error.h"
#include "support/text/quoting.h"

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

// Each {NAME}...{/NAME} stays only if the request has that, and each {no-NAME}...{/no-NAME} only if it has
// not.
std::map<std::string, bool> sectionsFor(const RequestFields& request) {
  const bool isWide =
      !isAscii(request.pattern + join(request.subjects, "")) ||
      std::ranges::any_of(std::array{"\\p", "\\P", "\\x{", "\\u", "\\U"}, [&](const char* escape) {
        return request.pattern.find(escape) != std::string::npos;
      });
  std::map<std::string, bool> sections = {{"x", request.op == Op::Match || request.op == Op::Parse},
                                          {"u", isWide},
                                          {"all", request.op == Op::FindAll},
                                          {"from", request.op == Op::Offset},
                                          {"many", findsMany(request.op)}};
  for (const RequestFlag& flag : kRequestFlags) sections[{flag.letter}] = request.flags.has(flag.letter);
  return sections;
}

// It would show another case if it had nothing to say for a flag or an operation.
bool canShow(const std::string& line, const RequestFields& request) {
  const auto has = [&line](const std::string& name) {
    return line.find("{/" + name + '}') != std::string::npos;
  };
  const bool showsOp =
      !findsMany(request.op) || has("many") || has(request.op == Op::FindAll ? "all" : "from");
  return !isCommandLine(request.op) && showsOp &&
         std::ranges::all_of(request.flags.text(), [&has](char flag) { return has({flag}); });
}

std::string withSections(std::string line, const RequestFields& request) {
  for (const auto& [name, isOn] : sectionsFor(request)) {
    line = withSection(line, name, isOn);
    line = withSection(line, fmt::format("no-{}", name), !isOn);
  }
  return line;
}

std::string filled(std::string line, const RequestFields& request, const std::string& compiler) {
  line = withSections(line, request);
  constexpr std::string_view kCompiler = "{compiler}";
  if (const size_t at = line.find(kCompiler); at != std::string::npos)
    line.replace(at, kCompiler.size(), compiler);
  Words subjects = request.subjects;
  for (std::string& subject : subjects)
    subject = isAllPrintable(subject) ? shellCommand({subject}) : shellText(subject);
  return Template(line).filled(
      {{"pattern", shellText(request.pattern)},
       {"subject", shellText(request.subjects.empty() ? "" : request.subjects.back())},
       {"subjects", join(subjects, " ")}});
}

}  // namespace

void checkReproducer(const std::string& line) {
  for (const std::string& name : Template(line).placeholders()) {
    if (name != "pattern" && name != "subject" && name != "subjects")
      throw Error(
          fmt::format("reproducer cannot have {{{}}}, only {{pattern}}, {{subject}}, {{subjects}}", name));
  }
  if (!Template(line).has("pattern")) throw Error("reproducer must have {pattern} in it");
  withSections(line, {Op::Search, {}, "a", {"a"}});
}

void useReproducer(Target& target, const std::string& line) {
  // Only a tool that is started for each pattern takes its subjects as lines.
  const bool takesLines = Template(line).has("subjects");
  target.profile.processPerRequest = target.profile.processPerRequest || takesLines;
  target.reproducer = [=, compiler = target.compiler, isEscaped = target.profile.escapesText,
                       throughServer = target.reproducer](const Words& requests) {
    const RequestFields last = fieldsOfRequest(requests.back(), isEscaped);
    const bool needsOthers = requests.size() > 1 || (last.subjects.size() > 1 && !takesLines);
    return needsOthers || !canShow(line, last) ? throughServer(requests) : filled(line, last, compiler);
  };
}

}  // namespace rxcheck
