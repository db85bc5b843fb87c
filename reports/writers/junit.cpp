// JUnit XML: a suite for each target, and a case for each finding and for each feature that has none.

#include <fmt/format.h>

#include <pugixml.hpp>
#include <sstream>

#include "reports/writers/formats.h"
#include "reports/writers/terminal.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

// XML cannot carry most control characters, even escaped.
std::string xmlText(std::string_view text) { return trimmed(indented(text, "\n")); }

// `outcome` is failure, error or skipped, or nothing for a pass.
void addCase(pugi::xml_node suite, const std::string& name, const std::string& outcome = "",
             const std::string& message = "", const std::string& details = "") {
  pugi::xml_node test = suite.append_child("testcase");
  test.append_attribute("classname") = suite.attribute("name").value();
  test.append_attribute("name") = name.c_str();
  test.append_attribute("time") = 0;
  if (outcome.empty()) return;
  pugi::xml_node result = test.append_child(outcome.c_str());
  result.append_attribute("message") = visible(message).c_str();
  if (!details.empty()) result.text() = xmlText(details).c_str();
}

void addCounts(pugi::xml_node node, double seconds) {
  for (const auto& [attribute, element] : {std::pair{"tests", "testcase"},
                                           {"failures", "failure"},
                                           {"errors", "error"},
                                           {"skipped", "skipped"}}) {
    // The common schema has no count of skipped cases for the whole file.
    if (element == std::string_view("skipped") && node.name() == std::string_view("testsuites")) continue;
    node.append_attribute(attribute) = node.select_nodes(fmt::format(".//{}", element).c_str()).size();
  }
  node.append_attribute("time") = fmt::format("{:.3f}", seconds).c_str();
}

void addSuite(pugi::xml_node suites, const TargetReport& target, bool interrupted) {
  pugi::xml_node suite = suites.append_child("testsuite");
  suite.append_attribute("name") = visible(target.name).c_str();
  pugi::xml_node writer = suite.append_child("properties").append_child("property");
  writer.append_attribute("name") = "writer";
  writer.append_attribute("value") = ("rxcheck " + version()).c_str();
  if (!errorText(target).empty() || interrupted) {
    const std::string error =
        interrupted && target.error.empty() ? "the run was interrupted" : errorText(target);
    addCase(suite, "run", "error", split(error, '\n')[0], error);
  }
  for (const auto& [noun, text] : regressionsIn(target)) addCase(suite, noun, "failure", text);
  for (const auto& [feature, result] : target.features) {
    if (result == FeatureResult::Pass) addCase(suite, std::string(nameOf(feature)));
    const std::string lack = whatIsLacking(target, feature);
    if (result == FeatureResult::Blocked || !lack.empty())
      addCase(suite, std::string(nameOf(feature)), "skipped",
              lack.empty() ? std::string(meaningOf(result)) : lack);
  }
  // GitLab keeps only the first of two equal names. One case can go wrong in two ways, under one id.
  std::map<std::string, int> uses;
  const auto nameFor = [&uses](const Finding& finding) {
    const int use = ++uses[finding.id];
    return fmt::format("{} {}{}", nameOf(finding.blame), finding.id,
                       use > 1 ? fmt::format(" ({})", use) : "");
  };
  for (const Finding& finding : target.findings) {
    addCase(suite, nameFor(finding), finding.known ? "skipped" : "failure",
            (finding.known ? "known: " : "") + oneLine(finding), describe(finding, Painter(false)));
  }
  for (const Finding& finding : target.fixed) addCase(suite, nameFor(finding));
  addCounts(suite, target.seconds);
}

}  // namespace

std::string junitReport(const Report& report) {
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  pugi::xml_node suites = document.append_child("testsuites");
  suites.append_attribute("name") = "rxcheck";
  double seconds = 0;
  for (const TargetReport& target : report.targets) {
    addSuite(suites, target, report.interrupted);
    seconds += target.seconds;
  }
  addCounts(suites, seconds);
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace rxcheck
