#include "harness/finding.h"

#include <fmt/core.h>

#include "regex/text.h"

namespace rxcheck {
namespace {

constexpr size_t kMostSimilar = 5;

// FNV-1a. Stored reports are compared by id, so this must never change.
std::string idOf(const Fault& fault) {
  uint64_t hash = 0xcbf29ce484222325;
  for (const char c : join({nameOf(fault.op), fault.text(), fault.subject}, "\t")) {
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  }
  return fmt::format("{:010x}", (hash ^ hash >> 40) & 0xffffffffff);
}

std::string explainCommand(const Fault& fault, Dialect dialect, const TargetArguments& target) {
  const std::string pattern = fault.text(dialect);
  std::vector<std::string> operands = {shellQuoted(pattern), shellQuoted(fault.subject)};
  if (!target.operand.empty()) operands.push_back(target.operand);
  std::vector<std::string> options = target.options;
  if (fault.op != Op::Match) options.push_back("--op " + nameOf(fault.op));
  if (pattern != fault.text() || (!fault.damage.empty() && textDialect(dialect) != Dialect::Ere)) {
    options.push_back("--dialect " + nameOf(dialect));
  }
  // These would be read as options, unless they follow --. CLI11 gives ++ a meaning too.
  if (pattern.starts_with('-') || fault.subject.starts_with('-') || fault.subject == "++") {
    options.emplace_back("--");
    std::swap(operands, options);
  }
  return trimmed(fmt::format("rxcheck explain {} {}", join(operands, " "), join(options, " ")));
}

// Sends the requests from the report, which may be many, straight to the target.
std::string pipeCommand(const Fault& fault, const Target& target) {
  std::vector<std::string> words = {"printf", "'%b\\n'", "'hello\\t1'"};
  for (const std::string& line : fault.requests) {
    words.push_back(shellQuoted(join(split(join(split(line, '\\'), "\\\\"), '\t'), "\\t")));
  }
  words.emplace_back("|");
  for (const std::string& word : target.command) words.push_back(shellQuoted(word));
  return join(words, " ");
}

}  // namespace

Finding findingOf(const BlamedFault& fault, const Target& target, const TargetArguments& arguments) {
  const Dialect dialect = target.profile.dialect;
  const bool needsPast = fault.occurs == Occurs::AfterOthers && !target.command.empty();
  std::vector<Finding::Example> similar;
  for (const Case& other : fault.similar) {
    if (similar.size() < kMostSimilar) similar.push_back({other.text(dialect), other.subject});
  }
  return {.id = idOf(fault),
          .kind = fault.kind,
          .blame = fault.blame,
          .op = nameOf(fault.op),
          .pattern = fault.text(dialect),
          .subject = fault.subject,
          .expected = fault.expected,
          .actual = fault.actual,
          .detail = fault.detail,
          .similar = similar,
          .occurs = fault.occurs,
          .requests = fault.requests,
          .errorOutput = fault.errorOutput,
          .replay = needsPast ? pipeCommand(fault, target) : explainCommand(fault, dialect, arguments)};
}

}  // namespace rxcheck
