#include "reports/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "regex/text.h"

namespace rxcheck {
namespace {

constexpr size_t kWidth = 100;

std::string featureLines(const TargetReport& target, const Painter& paint) {
  std::string lines;
  size_t column = 0;
  for (const auto& [feature, result] : target.features) {
    if (result == FeatureResult::Undeclared && !kRegexTestLibFlags.has(feature)) continue;
    const std::string_view word = result == FeatureResult::Fail ? "FAIL" : nameOf(result);
    const Colour colour = result == FeatureResult::Pass      ? Colour::Green
                          : result == FeatureResult::Fail    ? Colour::Red
                          : result == FeatureResult::Blocked ? Colour::Yellow
                                                             : Colour::Dim;
    const size_t width = nameOf(feature).size() + word.size() + 4;
    const bool startsLine = column == 0 || column + width > kWidth;
    column = (startsLine ? 0 : column) + width;
    lines += fmt::format("{}{} {}", startsLine ? "\n  " : "   ", nameOf(feature), paint(colour, word));
  }
  return lines + '\n';
}

std::string notes(const TargetReport& target) {
  std::string lines;
  const auto isBlocked = [](const auto& feature) { return feature.second == FeatureResult::Blocked; };
  if (std::ranges::any_of(target.features, isBlocked)) {
    lines += fmt::format("  blocked: never shown to work, {}\n",
                         target.findings.empty() ? "as too few cases were judged"
                                                 : "because of a fault elsewhere or a short run");
  }
  const CorpusCounts& corpus = target.corpus;
  if (corpus.passed + corpus.failed + corpus.skipped() > 0) {
    lines += fmt::format("  corpus: {} passed, {} failed, {} skipped\n", withCommas(corpus.passed),
                         withCommas(corpus.failed), withCommas(corpus.skipped()));
  }
  if (target.slow > 0) {
    lines += fmt::format("  slow, not wrong: ran out on {}, and was steered away from such cases\n",
                         counted(target.slow, "large case"));
  }
  return lines;
}

}  // namespace

std::string describe(const Finding& finding, const Painter& paint) {
  std::string text = fmt::format("\n{}\n", paint(Colour::Red, headline(finding)));
  const auto row = [&](std::string_view label, std::string_view value) {
    if (!value.empty())
      text += fmt::format("  {}{}\n", paint(Colour::Dim, fmt::format("{:10}", label)), value);
  };
  const bool spaceAtEnd = trimmed(finding.pattern) != finding.pattern;
  row("pattern", spaceAtEnd ? inQuotes(finding.pattern) : visible(finding.pattern));
  const size_t length = finding.subject.size();
  row("subject", inQuotes(finding.subject) + (length > 12 ? fmt::format("   ({} characters)", length) : ""));
  row("expected", visible(finding.expected));
  row("actual", visible(finding.actual));
  row("detail", visible(finding.detail));
  for (const auto& [pattern, subject] : finding.similar) {
    row("similar", fmt::format("{} on {}", visible(clipped(pattern, 40)), inQuotes(clipped(subject, 40))));
  }
  constexpr std::string_view kMargin = "\n            | ";
  row("stderr", trimmed(indented(finding.errorOutput, kMargin)));
  row("replay", visible(finding.replay));
  return text;
}

bool isInteractive(FILE* stream) { return isatty(fileno(stream)) == 1 && environment("TERM") != "dumb"; }

Painter Painter::of(FILE* stream) {
  return Painter(isInteractive(stream) && environment("NO_COLOR").empty());
}

std::string Painter::operator()(Colour colour, std::string_view text) const {
  return enabled_ ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(colour), text) : std::string(text);
}

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", withCommas(count), noun, count == 1 ? "" : "s");
}

std::string summary(const TargetReport& target, uint64_t seed, const Painter& paint) {
  std::string text =
      fmt::format("{}   seed {}   {}   {}   {:.1f} s", paint(Colour::Bold, visible(target.name)), seed,
                  counted(target.patterns, "pattern"), counted(target.checks, "check"), target.seconds);
  text += featureLines(target, paint) + notes(target);
  for (const Finding& finding : target.findings) text += describe(finding, paint);
  return text;
}

std::string closingLine(const Report& report, const Painter& paint) {
  size_t findings = 0;
  for (const TargetReport& target : report.targets) findings += target.findings.size();
  const std::string outcome = findings > 0 ? counted(findings, "finding") : "No findings";
  const std::string_view ending = report.interrupted                 ? ", but the run was interrupted."
                                  : report.status() == Status::Error ? ", and an error."
                                                                     : ".";
  return paint(report.status() == Status::Pass ? Colour::Green : Colour::Red, outcome + std::string(ending));
}

}  // namespace rxcheck
