#include "harness/finding.h"

#include <fmt/core.h>

#include <algorithm>

#include "impls/external/protocol.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

constexpr size_t kMostSimilar = 5;

// Stored reports are compared by id, so this must never change.
std::string idOf(const Fault& fault) {
  const uint64_t hash =
      hashOf(join({nameOf(fault.op) + (fault.ignoreCase ? "/i" : ""), fault.text(), fault.subject}, "\t"));
  return fmt::format("{:010x}", (hash ^ hash >> 40) & 0xffffffffff);
}

std::string explainCommand(const Fault& fault, Dialect dialect, const TargetArguments& target) {
  const std::string pattern = fault.text(dialect);
  std::vector<std::string> operands = {shellQuoted(pattern), shellQuoted(fault.subject)};
  if (!target.operand.empty()) operands.push_back(target.operand);
  std::vector<std::string> options = target.options;
  if (fault.op != Op::Match) options.push_back("--op " + nameOf(fault.op));
  if (fault.ignoreCase) options.emplace_back("--ignore-case");
  const bool respelled =
      pattern != fault.text() || (!fault.damage.empty() && textDialect(dialect) != Dialect::Ere);
  if (respelled && std::ranges::none_of(
                       options, [](const std::string& option) { return option.starts_with("--dialect"); })) {
    options.push_back("--dialect " + nameOf(dialect));
  }
  // These would be read as options, unless they follow --. CLI11 gives ++ a meaning too.
  if (pattern.starts_with('-') || fault.subject.starts_with('-') || fault.subject == "++") {
    options.emplace_back("--");
    std::swap(operands, options);
  }
  return trimmed(fmt::format("rxcheck explain {} {}", join(operands, " "), join(options, " ")));
}

}  // namespace

Finding findingOf(const BlamedFault& fault, const Target& target, const TargetArguments& arguments) {
  const Dialect dialect = target.profile.dialect;
  const std::vector<std::string> requests =
      fault.requests.empty() ? std::vector{requestLine({fault, {fault.subject}}, dialect)} : fault.requests;
  const std::string reproducer = target.reproducer ? target.reproducer(requests) : "";
  const bool needsPast = fault.occurs == Occurs::AfterOthers && target.reproducer;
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
          .ignoreCase = fault.ignoreCase,
          .expected = fault.expected,
          .actual = fault.actual,
          .detail = fault.detail,
          .similar = similar,
          .occurs = fault.occurs,
          .requests = fault.requests,
          .errorOutput = fault.errorOutput,
          .replay = needsPast ? reproducer : explainCommand(fault, dialect, arguments),
          .reproducer = needsPast ? "" : reproducer};
}

}  // namespace rxcheck
