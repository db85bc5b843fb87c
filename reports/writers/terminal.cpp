#include "reports/writers/terminal.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "support/text/stretch.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kWidth = 100;
constexpr size_t kMostSimilar = 5;
constexpr size_t kMostPoints = 5;

bool ranSavedCasesAlone(const TargetReport& target) {
  return target.patterns == 0 && !target.untried.empty();
}

std::string featureLines(const TargetReport& target, const Painter& paint) {
  std::string lines;
  size_t column = 0;
  // A student sees the course's eight flags in their order. For an engine, what did not pass comes first.
  const bool isForTheCourse = (kRegexTestLibFlags | Features{Feature::Search}).hasAll(target.tested());
  std::vector<std::pair<Feature, FeatureResult>> results(target.features.begin(), target.features.end());
  if (!isForTheCourse)
    std::stable_partition(results.begin(), results.end(),
                          [](const auto& row) { return row.second != FeatureResult::Pass; });
  for (const auto& [feature, result] : results) {
    if (result == FeatureResult::Undeclared && !(isForTheCourse && kRegexTestLibFlags.has(feature))) continue;
    // Nothing could have passed, and a note says so.
    if (ranSavedCasesAlone(target) && result != FeatureResult::Fail) continue;
    const std::string_view word =
        resultWord(target, feature) == "fail" ? "FAIL" : resultWord(target, feature);
    const Colour colour = result == FeatureResult::Pass         ? Colour::Green
                          : word == "FAIL"                      ? Colour::Red
                          : result == FeatureResult::Undeclared ? Colour::Dim
                                                                : Colour::Yellow;
    const size_t width = nameOf(feature).size() + word.size() + 4;
    const bool startsLine = column == 0 || column + width > kWidth;
    column = (startsLine ? 0 : column) + width;
    lines += fmt::format("{}{} {}", startsLine ? "\n  " : "   ", nameOf(feature), paint(colour, word));
  }
  return lines + '\n';
}

std::string notes(const TargetReport& target) {
  std::string lines;
  const auto isHidden = [&target](const auto& feature) {
    return feature.second == FeatureResult::Blocked && !target.untried.contains(feature.first);
  };
  if ((target.inconclusive.empty() || target.newFindings() > 0) &&
      std::ranges::any_of(target.features, isHidden)) {
    lines += fmt::format("  blocked: never shown to work, {}\n", target.findings.empty()
                                                                     ? "as too few cases were judged"
                                                                     : "because of a fault elsewhere");
  }
  for (const std::string& caveat : caveats(target)) lines += fmt::format("  {}\n", visible(caveat));
  if (target.findings.empty() && target.coverage.inFull.patternSize > 0)
    lines += fmt::format("  in full: {}\n", inFull(target.coverage));
  if (!target.note.empty()) lines += fmt::format("  note: {}\n", visible(target.note));
  const CorpusCounts& corpus = target.corpus;
  if (corpus.passed + corpus.failed + corpus.skipped() > 0) {
    lines += fmt::format("  corpus: {} passed, {} failed, {} skipped\n", withCommas(corpus.passed),
                         withCommas(corpus.failed), withCommas(corpus.skipped()));
  }
  if (target.slow > 0) {
    lines += fmt::format("  slow, not wrong: ran out on {}, and was steered away from such cases\n",
                         counted(target.slow, "large case"));
  }
  if (target.unanswered > 0)
    lines += fmt::format("  unanswered: {} ran out or were held back, and count for nothing\n",
                         counted(target.unanswered, "check"));
  size_t unsupported = 0;
  for (const auto& [reason, refused] : target.unsupported) unsupported += refused.checks;
  if (!target.unsupported.empty())
    lines += fmt::format("  unsupported: {} refused on purpose, for {}, and not judged\n",
                         counted(unsupported, "check"), counted(target.unsupported.size(), "reason"));
  if (!target.slowCases.empty() || !target.unsupported.empty())
    lines += "  --list-skipped shows those cases\n";
  return lines;
}

// "ours.txt:1-3, 7", from a place for each line.
std::string inRuns(const std::vector<std::string>& places) {
  const auto numberAt = [&places](size_t i) {
    return std::atol(places[i].c_str() + (places[i].rfind(':') + 1));
  };
  std::vector<std::string> runs;
  for (size_t first = 0, last = 0; first < places.size(); first = ++last) {
    while (last + 1 < places.size() && numberAt(last + 1) == numberAt(last) + 1) ++last;
    runs.push_back((first == 0 ? visible(places[0]) : std::to_string(numberAt(first))) +
                   (last > first ? fmt::format("-{}", numberAt(last)) : ""));
  }
  return join(runs, ", ");
}

std::string baselineLines(const TargetReport& target, const Painter& paint) {
  std::string lines;
  for (const Finding& finding : target.findings) {
    if (!finding.known) continue;
    lines += fmt::format("  {}  {}\n", paint(Colour::Yellow, "known"), oneLine(finding));
    if (!finding.why.empty()) lines += fmt::format("         why: {}\n", visible(trimmed(finding.why)));
  }
  for (const Finding& finding : target.fixed)
    lines += fmt::format("  {}  {}\n", paint(Colour::Green, "fixed"), oneLine(finding));
  if (target.notReplayed > 0)
    lines += fmt::format("  not replayed, for lack of a feature or a suite: {}\n",
                         counted(target.notReplayed, "known finding"));
  for (const auto& [noun, text] : regressionsIn(target)) lines += fmt::format("  {}\n", text);
  return lines;
}

}  // namespace

std::string_view resultWord(const TargetReport& target, Feature feature) {
  const auto isNew = [feature](const Finding& finding) {
    return finding.failedFeature() == feature && !finding.known;
  };
  const bool isKnown = std::ranges::count(target.findings, feature, &Finding::failedFeature) > 0 &&
                       std::ranges::none_of(target.findings, isNew);
  return isKnown ? "known" : nameOf(target.features.at(feature));
}

std::string whatIsLacking(const TargetReport& target, Feature feature) {
  constexpr size_t kMostNamed = 12;
  if (target.untested.contains(feature)) return "not tested: " + target.untested.at(feature);
  if (!target.untried.contains(feature)) return "";
  std::vector<std::string> names = target.untried.at(feature);
  if (names.size() > kMostNamed + 1) {
    names[kMostNamed] = fmt::format("and {} more", names.size() - kMostNamed);
    names.resize(kMostNamed + 1);
  }
  return "not tried yet on  " + join(names, "  ");
}

std::vector<std::string> caveats(const TargetReport& target) {
  std::vector<std::string> lines;
  const auto add = [&](Feature feature) {
    lines.push_back(fmt::format("{} is {}", nameOf(feature), whatIsLacking(target, feature)));
  };
  for (const auto& [feature, reason] : target.untested) add(feature);
  if (!target.inconclusive.empty() && target.untried.empty() && target.newFindings() == 0)
    lines.push_back("inconclusive: " + target.inconclusive);
  if (target.untried.empty()) return lines;
  if (ranSavedCasesAlone(target)) {
    lines.emplace_back("blocked: no pattern was generated, and saved cases alone earn no pass");
    return lines;
  }
  lines.emplace_back("blocked: the run ended before each part and spelling was tried, which a pass needs");
  for (const auto& [feature, names] : target.untried) add(feature);
  return lines;
}

std::string oneLine(const Finding& finding) {
  return fmt::format("{}: {}", headline(finding), caseText(exampleOf(finding)));
}

std::string ruleText(const Finding& finding) {
  const auto rule = std::ranges::find(allRules(), finding.rule, &Rule::name);
  return rule == allRules().end() ? "" : std::string(rule->about);
}

std::string remedyText(const Finding& finding) {
  if (finding.rule.empty() || finding.kind == FindingKind::Differs) return "";
  return fmt::format("add to its manifest:  rules: {{{}}}", finding.rule);
}

std::string comparisonText(const Comparison& comparison) {
  std::string text;
  size_t total = comparison.differing.size();
  const auto add = [&](const std::vector<std::string>& places, std::string_view what) {
    total += places.size();
    if (!places.empty())
      text += fmt::format("  {} {}: {}\n", withCommas(places.size()), what, inRuns(places));
  };
  add(comparison.proved, "proved the same");
  add(comparison.sampled, "only sampled, with no difference seen");
  add(comparison.guessed, "that rxcheck cannot read, and could only guess subjects for");
  add(comparison.refused, "refused by every target");
  add(comparison.unanswered, "not compared, as a target gave no answer");
  std::vector<std::string> limits;
  if (!comparison.text.has(Feature::Unicode)) limits.emplace_back("anything beyond ASCII");
  if (!comparison.text.has(Feature::Newline)) limits.emplace_back("a control character");
  if (!limits.empty())
    text += fmt::format("  No subject had {}, which some target does not declare.\n", join(limits, " or "));
  return fmt::format("The targets differ on {} of {}.\n{}", withCommas(comparison.differing.size()),
                     counted(total, "pattern"), text);
}

std::string describe(const Finding& finding, const Painter& paint) {
  return fmt::format("\n{}\n{}", paint(Colour::Red, headline(finding)), detailsOf(finding, paint));
}

std::string detailsOf(const Finding& finding, const Painter& paint) {
  std::string text;
  const auto row = [&](std::string_view label, std::string_view value) {
    if (!value.empty())
      text += fmt::format("  {}{}\n", paint(Colour::Dim, fmt::format("{:10}", label)), value);
  };
  row("pattern", patternText(finding.pattern) + codesBeyondAscii(finding.pattern));
  if (!finding.twin.empty()) row("twin", patternText(finding.twin));
  if (finding.op == nameOf(Op::Replace)) row("template", templateText(finding.replacement));
  const size_t length = lengthOf(finding.subject);
  if (finding.blame != Feature::Help)
    row("subject", subjectText(finding.subject) +
                       codesBeyondAscii(stretchIn(finding.subject) ? "" : finding.subject) +
                       (length > 12 ? fmt::format("   ({} characters)", withCommas(length)) : ""));
  row("expected", visible(finding.expected));
  row("actual", visible(finding.actual));
  row("rule", visible(ruleText(finding)));
  row("cause", visible(finding.cause));
  row(finding.lines.empty() ? "detail" : "lines", visible(finding.detail));
  row("if meant", visible(remedyText(finding)));
  row("why", visible(trimmed(finding.why)));
  std::vector<std::string> points;
  for (size_t i = finding.curve.size() - std::min(finding.curve.size(), kMostPoints);
       i < finding.curve.size(); ++i)
    points.push_back(fmt::format("{:.2f} s at {}", finding.curve[i].seconds, finding.curve[i].n));
  row("curve", join(points, ", "));
  for (size_t i = 0; i < std::min(finding.similar.size(), kMostSimilar); ++i)
    row("similar", caseText(finding.similar[i]));
  constexpr std::string_view kMargin = "\n            | ";
  row("stderr", trimmed(indented(finding.errorOutput, kMargin)));
  if (kCommandLine.has(finding.blame)) row("command", visible(finding.reproducer));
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

std::string inFull(const Coverage& coverage) {
  const auto [size, length] = coverage.inFull;
  return size == 0 ? ""
                   : fmt::format("every pattern up to size {}, on every subject of up to {}", size,
                                 counted(length, "character"));
}

std::string workDone(const TargetReport& target, std::string_view between) {
  const std::string checks = counted(target.checks, "check");
  return ranSavedCasesAlone(target)
             ? checks
             : fmt::format("{}{}{}", counted(target.patterns, "pattern"), between, checks);
}

std::string summary(const TargetReport& target, uint64_t seed, const Painter& paint) {
  std::string text = fmt::format("{}   seed {}   ", paint(Colour::Bold, visible(target.name)), seed);
  text += workDone(target, "   ");
  // A stored report has no times.
  if (target.seconds > 0) text += fmt::format("   {:.1f} s", target.seconds);
  text += featureLines(target, paint) + notes(target) + baselineLines(target, paint);
  for (const Finding& finding : target.findings) text += finding.known ? "" : describe(finding, paint);
  return target.comparison ? text + '\n' + comparisonText(*target.comparison) : text;
}

std::string skippedCases(const TargetReport& target) {
  std::string lines;
  for (const std::string& text : target.slowCases) lines += fmt::format("  slow         {}\n", visible(text));
  for (const auto& [reason, refused] : target.unsupported)
    lines +=
        fmt::format("  unsupported  {}   {}: {}\n", patternText(clipped(refused.pattern, kLongestInALine)),
                    counted(refused.checks, "check"), visible(reason));
  return lines;
}

std::string droppedText(const TargetReport& target) {
  return fmt::format("Less is tested than before: {}. If that is meant, update the baseline.",
                     visible(join(target.dropped, "; ")));
}

std::vector<std::pair<std::string, std::string>> regressionsIn(const TargetReport& target) {
  std::vector<std::pair<std::string, std::string>> all;
  if (target.hiddenFailures > 0)
    all.emplace_back("hidden fault",
                     "A new fault hides behind the known ones: " + counted(target.hiddenFailures, "pattern") +
                         " passed before, and not now. Run with --baseline to shrink it.");
  if (!target.dropped.empty()) all.emplace_back("regression", droppedText(target));
  return all;
}

std::string errorText(const TargetReport& target) {
  return target.error.empty() && target.status() == Status::Error ? target.inconclusive : target.error;
}

std::string closingLine(const Report& report, const Painter& paint) {
  size_t findings = 0;
  size_t known = 0;
  size_t fixed = 0;
  std::string regression;
  bool hasError = false;
  for (const TargetReport& target : report.targets) {
    findings += target.newFindings();
    known += target.findings.size() - target.newFindings();
    fixed += target.fixed.size();
    for (const auto& [noun, text] : regressionsIn(target)) regression = noun;
    hasError = hasError || !target.error.empty();
  }
  const std::string noun = known + fixed > 0 ? "new finding" : "finding";
  std::string outcome = findings > 0 ? counted(findings, noun) : "No " + noun + 's';
  if (known > 0) outcome += fmt::format(", {} known", withCommas(known));
  if (fixed > 0) outcome += fmt::format(", {} fixed", withCommas(fixed));
  const std::string ending = report.interrupted                     ? ", but the run was interrupted."
                             : hasError                             ? ", and an error."
                             : report.status() == Status::Error     ? ", but the run is inconclusive."
                             : findings == 0 && !regression.empty() ? ", and a " + regression + '.'
                                                                    : ".";
  return paint(report.status() == Status::Pass ? Colour::Green : Colour::Red, outcome + ending);
}

}  // namespace rxcheck
