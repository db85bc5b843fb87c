#include "reports/writers/html_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/parser/parse.h"
#include "reports/model/derivation.h"
#include "reports/model/trace.h"
#include "reports/writers/html.h"
#include "reports/writers/terminal.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

using html::code;
using html::escaped;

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

std::string picture(const Finding& finding, const TargetReport& target) {
  const std::optional<Regex> pattern = tryParse(finding.pattern, textDialect(target.dialect));
  const bool hasVerdict = finding.expected == verdictText(true) || finding.expected == verdictText(false);
  if (!pattern || !hasVerdict) return "";
  const Case question{{parseOp(finding.op), *pattern, {}, finding.flags}, finding.subject};
  if (pattern->features().hasAny(kBeyondRegular))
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

std::string card(const Finding& finding, const TargetReport& target) {
  std::string rows;
  const auto row = [&rows](std::string_view label, const std::string& value) {
    if (!value.empty()) rows += fmt::format("<dt>{}</dt><dd>{}</dd>\n", label, value);
  };
  if (finding.blame != Feature::Help) {
    row("Pattern", spelledOut(finding.pattern));
    if (!finding.twin.empty()) row("Twin", spelledOut(finding.twin));
    row("Subject", spelledOut(finding.subject));
  }
  row("Expected", escaped(finding.expected));
  row("Actual", fmt::format("<strong>{}</strong>", escaped(finding.actual)));
  row("Detail", escaped(finding.detail));
  row("Curve", plot(finding.curve));
  row("Why", picture(finding, target));
  std::vector<std::string> similar;
  similar.reserve(finding.similar.size());
  for (const Finding::Example& other : finding.similar)
    similar.push_back(code(other.pattern) + " on " + code(other.subject));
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
                     html::anchorOf(finding, target.name),
                     escaped(headline(finding) + (finding.known ? " (known)" : "")), rows);
}

std::string findings(const TargetReport& target) {
  std::string text = target.findings.empty() ? "" : "<h2>The smallest cases that go wrong</h2>\n";
  for (const Finding& finding : target.findings) text += card(finding, target);
  if (!target.fixed.empty()) text += "<h2>Fixed since the baseline</h2>\n";
  for (const Finding& finding : target.fixed)
    text += fmt::format("<p>{}: {} on {}</p>\n", escaped(headline(finding)), code(finding.pattern),
                        code(finding.subject));
  return text;
}

std::string featureCells(Feature feature, FeatureResult result, const TargetReport& target) {
  const auto finding = std::ranges::find(target.findings, feature, &Finding::failedFeature);
  std::string note = result == FeatureResult::Pass ? "" : std::string(meaningOf(result));
  if (const std::string lack = whatIsLacking(target, feature); !lack.empty())
    note = escaped("It is " + lack + '.');
  if (finding != target.findings.end())
    note = fmt::format(R"(on <a href="#{}">{}</a>)", html::anchorOf(*finding, target.name),
                       feature == Feature::Help ? "its option" : code(clipped(finding->pattern, 30)));
  return fmt::format(R"(<th scope="row">{}</th><td class="soft">{}</td><td>{} {}</td>)", nameOf(feature),
                     escaped(meaningOf(feature)), html::badge(result), note);
}

// What was earned and why, with the smallest case that goes wrong.
std::string markOf(const Mark& mark, const Grade& grade, const TargetReport& target) {
  std::string why = escaped(reasonFor(mark, grade));
  if (const std::string lack = whatIsLacking(target, mark.feature); !lack.empty())
    why += escaped(" It is " + lack + '.');
  auto finding = std::ranges::find(grade.findings, mark.feature, &Finding::blame);
  const bool isItsOwn = finding != grade.findings.end();
  if (!isItsOwn && mark.result == FeatureResult::Blocked) finding = grade.findings.begin();
  if (finding != grade.findings.end()) {
    why += fmt::format(
        R"(</p><p><a href="#{}">{}</a>: {}expected <strong>{}</strong>, got <strong>{}</strong>.)",
        html::anchorOf(*finding, target.name), isItsOwn ? "Smallest failing case" : "Fix this first",
        finding->blame == Feature::Help ? ""
                                        : fmt::format("{} on {}, ", code(clipped(finding->pattern, 40)),
                                                      code(clipped(finding->subject, 40))),
        escaped(clipped(finding->expected, 80)), escaped(clipped(finding->actual, 80)));
  }
  return fmt::format(
      "<section class=\"mark\"><h3>{} {} <span class=\"soft\">{}</span></h3><span class=\"number\">{} / "
      "{}</span><p>{}</p></section>\n",
      nameOf(mark.feature), html::badge(mark.result), escaped(meaningOf(mark.feature)),
      pointsText(mark.earned()), pointsText(mark.points), why);
}

// Targets by features.
std::string grid(const Report& report) {
  Features used;
  for (const TargetReport& target : report.targets) {
    for (const auto& [feature, result] : target.features)
      used |= result == FeatureResult::Undeclared ? Features{} : Features{feature};
  }
  std::string headings = "<th>Feature</th>";
  for (const TargetReport& target : report.targets)
    headings += fmt::format(R"(<th title="{}">{}</th>)", escaped(target.version), escaped(target.name));
  std::string rows;
  for (const Feature feature : used.list()) {
    rows += fmt::format(R"(<tr><th scope="row">{}</th>)", nameOf(feature));
    for (const TargetReport& target : report.targets) {
      const FeatureResult result =
          target.features.contains(feature) ? target.features.at(feature) : FeatureResult::Undeclared;
      const auto finding = std::ranges::find(target.findings, feature, &Finding::failedFeature);
      const std::string cell = result == FeatureResult::Undeclared ? "" : html::badge(result);
      rows += fmt::format("<td>{}</td>", finding == target.findings.end()
                                             ? cell
                                             : fmt::format(R"(<a href="#{}">{}</a>)",
                                                           html::anchorOf(*finding, target.name), cell));
    }
    rows += "</tr>\n";
  }
  return "<h1>Targets by features</h1>\n" + html::table(headings, rows) + "<br>\n";
}

std::string problem(const TargetReport& target, std::string_view heading = "It could not be tested") {
  return target.error.empty() ? ""
                              : fmt::format("<article class=\"finding\"><h3>{}</h3>{}</article>\n", heading,
                                            block(target.error));
}

std::string footer(const TargetReport& target, const Report& report) {
  std::string text = fmt::format("Seed {}, {}.", report.seed, workDone(target, ", "));
  if (report.shard) {
    text += fmt::format(" This is shard {} of {}.", report.shard->number, report.shard->count);
  } else if (target.error.empty() && target.cases > target.patterns) {
    text += fmt::format(" The run ended before all {} patterns were tried.",
                        withCommas(target.cases.value_or(0)));
  }
  if (target.coverage.inFull.patternSize > 0)
    text += fmt::format(" It was given {}.", inFull(target.coverage));
  if (target.slow > 0)
    text += fmt::format(" It was slow on {}, which is no fault.", counted(target.slow, "large case"));
  if (!target.note.empty()) text += fmt::format(" Note: {}.", escaped(target.note));
  for (const auto& [noun, sentence] : regressionsIn(target)) text += ' ' + escaped(sentence);
  if (report.sandboxed == false) text += " It ran without a sandbox.";
  return fmt::format("<footer>{} Written by rxcheck {}.</footer>\n", text, version());
}

}  // namespace

std::string htmlReport(const Report& report) {
  std::string body = report.targets.size() > 1 ? grid(report) : "";
  for (const TargetReport& target : report.targets) {
    std::string rows;
    for (const auto& [feature, result] : target.features) {
      if (result != FeatureResult::Undeclared || target.untested.contains(feature))
        rows += fmt::format("<tr>{}</tr>\n", featureCells(feature, result, target));
    }
    body += fmt::format("<header><h1>{}</h1><p class=\"score\">{}</p></header>\n{}{}{}{}",
                        escaped(target.name), nameOf(target.status()), problem(target),
                        html::table("<th>Feature</th><th>Meaning</th><th>Result</th>", rows),
                        findings(target), footer(target, report));
  }
  return html::page("rxcheck report", body);
}

std::string studentPage(std::string_view title, const Grade& grade, const Report& report) {
  TargetReport target = report.targets.at(0);
  target.findings = grade.findings;
  std::string score = "pending";
  std::string body = problem(target, "There is no mark yet");
  if (grade.standing != Standing::Pending) {
    score = fmt::format("{} / {}", pointsText(grade.score()), pointsText(grade.maxScore()));
    body = problem(target) + "<h2>Score by feature</h2>\n";
    for (const Mark& mark : grade.marks) body += markOf(mark, grade, target);
  }
  return html::page(grade.name,
                    fmt::format("<header><div><h1>{}</h1><p class=\"soft\">{}{}</p></div><p "
                                "class=\"score\">{}</p></header>\n{}{}{}",
                                escaped(grade.name), escaped(title), grade.isLate ? ", handed in late" : "",
                                score, body, findings(target), footer(target, report)));
}

}  // namespace rxcheck
