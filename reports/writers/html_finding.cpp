#include "reports/writers/html_finding.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/parser/parse.h"
#include "reports/model/derivation.h"
#include "reports/model/trace.h"
#include "reports/writers/html.h"
#include "reports/writers/terminal.h"
#include "support/text/stretch.h"

namespace rxcheck::html {
namespace {

std::string block(std::string_view text) {
  return trimmed(text).empty() ? "" : fmt::format("<pre>{}</pre>", escaped(text));
}

// With a note on what is hard to see.
std::string spelledOut(const std::string& text) {
  std::vector<std::string> notes;
  if (lengthOf(text) > 12) notes.push_back(counted(lengthOf(text), "character"));
  if (const size_t spaces = std::ranges::count(text, ' ')) notes.push_back(counted(spaces, "space"));
  if (const std::string codes = trimmed(codesBeyondAscii(text)); !codes.empty())
    notes.push_back(codes.substr(1, codes.size() - 2));
  return code(text) +
         (notes.empty() ? "" : fmt::format(R"( <span class="soft">({})</span>)", join(notes, ", ")));
}

std::string picture(const Finding& finding, const TargetReport& target, Why why) {
  const std::optional<Regex> pattern =
      tryParse(textToParse(finding.pattern, finding.flags), textDialect(target.dialect));
  const bool hasVerdict = finding.expected == verdictText(true) || finding.expected == verdictText(false);
  if (!pattern || !hasVerdict) return "";
  const Case question{{parseOp(finding.op), parsedUnder(finding.flags, *pattern), {}, finding.flags},
                      finding.subject};
  const bool suitsABacktracker =
      why == Why::Backtracking && !pattern->features().hasAny({Feature::And, Feature::Not});
  if (suitsABacktracker || pattern->features().hasAny(kBeyondRegular))
    return fmt::format("<figure><pre>{}</pre></figure>",
                       escaped(traceOf(question, target.rules()).value_or("")));
  const std::optional<Derivation> chain = derivationOf(question, target.rules());
  if (!chain) return "";

  const auto state = [&chain](const std::string& left, bool isLast) {
    return fmt::format(R"(<code class="state {}">{}</code>)",
                       !isLast          ? ""
                       : chain->matches ? "pass"
                                        : "fail",
                       escaped(revealed(clipped(left, 200))));
  };
  std::string states = state(chain->start, chain->steps.empty());
  for (const Derivation::Step& step : chain->steps) {
    states += fmt::format(
        R"(<span class="step"><span class="arrow">{}</span>{}</span>)",
        lengthOf(step.consumed) == 1 ? code(step.consumed) : fmt::format("{} more", lengthOf(step.consumed)),
        state(step.left, &step == &chain->steps.back()));
  }
  return fmt::format(
      R"(<figure><div class="chain">{}</div><figcaption>Each box is {}. {}</figcaption></figure>)", states,
      chain->caption, chain->conclusion);
}

std::string plot(const std::vector<Finding::Point>& curve) {
  if (curve.empty()) return "";
  const double longest = std::max(0.01, std::ranges::max(curve, {}, &Finding::Point::seconds).seconds);
  const size_t largest = std::max<size_t>(1, curve.back().n);
  std::string line;
  std::string dots;
  for (const Finding::Point& point : curve) {
    const double x = 60 + 380 * static_cast<double>(point.n) / static_cast<double>(largest);
    const double y = 170 - 160 * point.seconds / longest;
    line += fmt::format("{:.0f},{:.0f} ", x, y);
    dots += fmt::format(R"(<circle cx="{:.0f}" cy="{:.0f}" r="3"><title>{:.3f} s at n = {}</title></circle>)",
                        x, y, point.seconds, point.n);
  }
  return fmt::format(
      R"(<figure><svg class="plot" viewBox="0 0 450 195" role="img" aria-label="CPU time against n">)"
      R"(<path d="M60 10V170H440"/><polyline points="{}"/>{}<text x="54" y="16">{:.2f} s</text>)"
      R"(<text x="54" y="182">0</text><text x="444" y="188">n = {}</text></svg>)"
      "<figcaption>CPU time, net of start-up. Linear time would be a straight line.</figcaption></figure>",
      line, dots, longest, largest);
}

}  // namespace

std::string card(const Finding& finding, const TargetReport& target, std::string_view heading, Why why) {
  std::string rows;
  const auto row = [&rows](std::string_view label, const std::string& value) {
    if (!value.empty()) rows += fmt::format("<dt>{}</dt><dd>{}</dd>\n", label, value);
  };
  if (finding.blame != Feature::Help) {
    row("Pattern", spelledOut(finding.pattern));
    if (!finding.twin.empty()) row("Twin", spelledOut(finding.twin));
    if (finding.op == nameOf(Op::Replace)) row("Template", spelledOut(finding.replacement));
    row("Subject",
        stretchIn(finding.subject) ? escaped(subjectText(finding.subject)) : spelledOut(finding.subject));
  }
  row("Expected", escaped(finding.expected));
  row("Actual", fmt::format("<strong>{}</strong>", escaped(finding.actual)));
  row("Rule", escaped(ruleText(finding)));
  row("Cause", escaped(finding.cause));
  std::vector<std::string> lines;
  lines.reserve(finding.lines.size());
  for (const Finding::Line& line : finding.lines)
    lines.push_back(fmt::format("{} {} on {}", escaped(line.place), code(line.pattern), code(line.subject)));
  lines.empty() ? row("Detail", escaped(finding.detail)) : row("Lines", join(lines, "<br>"));
  row("If meant", escaped(remedyText(finding)));
  row("Known because", escaped(finding.why));
  row("Curve", plot(finding.curve));
  if (finding.blame != Feature::LongSubject) row("Why", picture(finding, target, why));
  std::vector<std::string> similar;
  similar.reserve(finding.similar.size());
  for (const Finding::Example& other : finding.similar)
    similar.push_back(code(other.pattern) +
                      (other.op == nameOf(Op::Replace) ? " to " + code(other.replacement) : "") + " on " +
                      code(other.subject));
  std::map<std::string, std::vector<std::string>> byAnswer;
  for (const auto& [name, answer] : finding.answers) byAnswer[answer].push_back(escaped(name));
  std::vector<std::string> answers;
  answers.reserve(byAnswer.size());
  for (const auto& [answer, names] : byAnswer)
    answers.push_back(fmt::format("<strong>{}</strong> {}", escaped(answer), join(names, ", ")));
  row("Every answer", join(answers, "<br>"));
  row("Similar", join(similar, "<br>"));
  row("Standard error", block(finding.errorOutput));
  row("Replay", block(finding.replay));
  row("Without rxcheck", block(finding.reproducer));
  return fmt::format("<article class=\"finding\" id=\"{}\">\n<h3>{}</h3>\n<dl>\n{}</dl>\n</article>\n",
                     anchorOf(finding, target.name), escaped(heading), rows);
}

std::string problem(const TargetReport& target, std::string_view heading) {
  return target.error.empty() ? ""
                              : fmt::format("<article class=\"finding\"><h3>{}</h3>{}</article>\n", heading,
                                            block(target.error));
}

}  // namespace rxcheck::html
