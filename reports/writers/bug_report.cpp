#include <fmt/format.h>

#include "reports/writers/formats.h"
#include "reports/writers/markdown_code.h"
#include "support/text/stretch.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

std::string caseInMarkdown(std::string_view pattern, std::string_view subject) {
  return fmt::format("{} on {}", codeSpan(patternText(clipped(pattern, kLongestInALine))),
                     codeSpan(shortSubjectText(subject)));
}

std::string_view ruleForSpans(SpanRule rule) {
  switch (rule) {
    case SpanRule::Longest:
      return "The match is the leftmost, and of those the longest. Then each group, from the left, is as "
             "long as it can be, and one in a loop holds its last round (POSIX.1, Base Definitions 9.1, "
             "and regexec).";
    case SpanRule::First:
      return "The match is the leftmost, and of those the first in the order of the pattern: an earlier "
             "branch before a later one, and more rounds of a greedy repeat before fewer. A group holds "
             "what it took on that way, and nothing from a way that was given up (perlre, \"Combining RE "
             "Pieces\").";
    case SpanRule::Ecma:
      return "The match is the leftmost, and of those the first in the order of the pattern. Each round of "
             "a repeat clears its groups, and one that is not required may not be empty (ECMA-262, "
             "RepeatMatcher).";
  }
  return "";
}

std::string ruleBrokenBy(const Finding& finding, const TargetReport& target) {
  if (finding.kind == FindingKind::Inconsistent)
    return "Two patterns that mean the same must get the same answer. The only difference here is that " +
           visible(finding.detail) + '.';
  if (finding.kind == FindingKind::Rejected) return "The pattern is well formed, so it must be accepted.";
  if (finding.kind == FindingKind::Accepted) return "The pattern is malformed, so it must be refused.";
  if (finding.kind == FindingKind::Growth)
    return "The time for a search should grow in step with the subject.";
  if (finding.kind != FindingKind::WrongAnswer && finding.blame == Feature::LongSubject)
    return "A long subject must get an answer or an error, and not end the process.";
  if (finding.kind != FindingKind::WrongAnswer)
    return "A well-formed pattern and so short a subject must get an answer.";
  if (finding.op == nameOf(Op::Prefix))
    return "A subject is a prefix if some text can be put after it so that the pattern matches the whole.";
  const std::string_view what = finding.op == "match" ? "the whole subject" : "some part of the subject";
  switch (finding.traits.mismatch) {
    case Mismatch::FalseNo:
      return fmt::format(
          "A match must be found if there is any way for the pattern to match {}, and here there is one.",
          what);
    case Mismatch::FalseYes:
      return fmt::format("A match may be reported only if the pattern can match {}, and here it cannot.",
                         what);
    case Mismatch::Other:
    case Mismatch::WrongOutput: return "The output must agree with what the pattern matches.";
    default:
      return std::string(ruleForSpans(target.flavor.empty() ? usualSpanRule(target.dialect)
                                                            : flavorOf(target.flavor).spans));
  }
}

std::string_view unsteadinessOf(const Finding& finding) {
  if (finding.occurs == Occurs::Sometimes)
    return "\nThe fault does not show every time, so run this several times.\n";
  return "\nThe fault did not show when the case was asked alone, so this also sends the other cases that it "
         "needs. The case is in the last request, whose answer is printed last.\n";
}

std::string whatTheProgramDid(const BugEvidence& evidence) {
  if (!evidence.shows) return "\nrxcheck has not run this.\n";
  const std::string_view verdict =
      *evidence.shows ? "it showed the fault"
                      : "**could not see the fault** in what it printed, so check it before you send this";
  return fmt::format("\nrxcheck ran this, and {}.{}", verdict,
                     evidence.output.empty() ? "\n" : " Its output:\n" + fenced(evidence.output));
}

std::string otherEngines(const BugEvidence& evidence) {
  std::string text;
  for (const auto& [mode, answer] : evidence.modes)
    text += fmt::format("- The same library as {} gives {}.\n", codeSpan(mode), codeSpan(answer));
  const auto add = [&text](std::string_view lead, const std::vector<std::string>& names) {
    if (!names.empty()) text += fmt::format("- {}: {}.\n", lead, codeSpan(join(names, ", ")));
  };
  add("These give the expected answer", evidence.agreeing);
  add("These are wrong on it too", evidence.alsoWrong);
  return text.empty() ? text : "\n## Other modes and engines\n\n" + text;
}

}  // namespace

std::string bugReport(const TargetReport& target, const Finding& finding) {
  std::string title = headline(finding);
  if (!(kCalls | kRawText).has(finding.blame)) {
    title.erase(0, nameOf(finding.blame).size() + 2);
    title[0] = otherCase(title[0]);
  }
  std::string text = fmt::format("# {}: {}\n\n", title, caseInMarkdown(finding.pattern, finding.subject));
  const auto item = [&text](std::string_view name, const std::string& value) {
    if (!value.empty()) text += fmt::format("- {}: {}\n", name, codeSpan(value));
  };
  const BugEvidence evidence = finding.evidence.value_or(BugEvidence());
  item(evidence.library.empty() ? "Engine" : "Library",
       evidence.library.empty() ? target.name : evidence.library);
  item("Version", target.version.empty() ? "unknown" : target.version);
  item("System", evidence.system);
  item("Pattern", patternText(finding.pattern));
  item("Its twin", finding.twin.empty() ? "" : patternText(finding.twin));
  item("Template", finding.op == nameOf(Op::Replace) ? templateText(finding.replacement) : "");
  item("Flags", finding.flags.text());
  item("Subject", subjectText(finding.subject));
  item("Expected", finding.expected);
  item("Actual", finding.actual);
  if (finding.op.starts_with("find"))
    text += "\nA span is (start,end), counted from 0. (?,?) is a group that is not set.\n";

  text += "\n## To reproduce\n" + fenced(finding.reproducer.empty() ? finding.replay : finding.reproducer);
  if (finding.occurs != Occurs::Always) text += unsteadinessOf(finding);
  text += whatTheProgramDid(evidence);
  if (!finding.errorOutput.empty()) text += "\nIt wrote on standard error:\n" + fenced(finding.errorOutput);
  text += fmt::format("\n## The rule\n\n{}\n", ruleBrokenBy(finding, target));
  if (!evidence.rules.empty())
    text += fmt::format("\nEngines differ on these points. This one is taken to follow the values shown:\n{}",
                        fenced(join(evidence.rules, "\n")));
  if (!evidence.documents.empty())
    text += fmt::format("\nIts rules are in {}.\n", codeSpan(evidence.documents));
  const Features syntax = finding.traits.needs & kPatternFeatures;
  if (!syntax.empty()) text += "\nThe smallest case that was found uses these, where `r` is any pattern:\n\n";
  for (const Feature feature : syntax.list()) text += fmt::format("- {}\n", codeSpan(meaningOf(feature)));
  text += otherEngines(evidence);
  if (!finding.similar.empty()) text += "\n## Other cases, most likely with the same cause\n\n";
  for (const Finding::Example& other : finding.similar)
    text += fmt::format("- {}: {}\n", visible(other.op), caseInMarkdown(other.pattern, other.subject));
  if (!evidence.listed.empty())
    text += fmt::format("\n## Is it known?\n\n{}\n\nThe project's tracker is {}.\n", visible(evidence.listed),
                        codeSpan(evidence.tracker));
  return text + "\nFound by rxcheck " + version() + ", a tester of regex engines.\n";
}

}  // namespace rxcheck
