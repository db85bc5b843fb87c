#include "harness/upstream/known_faults.h"

#include <fmt/format.h>

#include <algorithm>

#include "impls/embedded/files.h"
#include "regex/parser/parse.h"
#include "regex/query/case.h"
#include "reports/writers/markdown_code.h"
#include "support/text/quoting.h"
#include "support/yaml/yaml_file.h"

namespace rxcheck {
namespace {

class Entry {
 public:
  Entry(YamlFile& file, const YamlNode& node, const std::vector<std::string>& keys)
      : file_(file), fields_(file.fields(node, "an entry", keys)) {}

  std::string text(const std::string& key) const {
    return fields_.contains(key) ? file_.text(fields_.at(key), key) : "";
  }
  std::vector<YamlNode> nodes(const std::string& key) const {
    return fields_.contains(key) ? file_.items(fields_.at(key), key) : std::vector<YamlNode>();
  }
  std::vector<std::string> list(const std::string& key) const {
    std::vector<std::string> texts;
    for (const YamlNode& node : nodes(key)) texts.push_back(file_.text(node, key));
    return texts;
  }

 private:
  YamlFile& file_;
  YamlFile::Fields fields_;
};

KnownFault knownFaultIn(YamlFile& file, const YamlNode& node) {
  const Entry entry(file, node,
                    {"target", "versions", "op", "flags", "encoded", "pattern", "subject", "expected",
                     "actual", "report", "like", "note"});
  const Flags flags(entry.text("flags"));
  const auto held = [&](const char* key) {
    return entry.text("encoded").empty() ? entry.text(key) : heldText(percentDecoded(entry.text(key)), flags);
  };
  return {entry.text("target"),
          entry.list("versions"),
          {held("pattern"), held("subject"), entry.text("op"), flags},
          entry.text("expected"),
          entry.text("actual"),
          entry.list("report"),
          entry.list("like"),
          entry.text("note")};
}

std::string remarksOn(const KnownFault& fault) {
  const auto linksTo = [](std::vector<std::string> addresses) {
    for (std::string& address : addresses)
      address = fmt::format("[{}]({})", address.substr(address.find_last_of("/=") + 1), address);
    return join(addresses, ", ");
  };
  return trimmed((fault.reports.empty() ? "" : "Reported in " + linksTo(fault.reports) + ". ") +
                 (fault.alike.empty() ? "" : "Like " + linksTo(fault.alike) + ". ") + fault.note);
}

// What a pattern uses, apart from the ways to spell a repeat or a set.
std::optional<Features> constructsOf(const std::string& text, Dialect dialect) {
  using enum Feature;
  const std::optional<Regex> pattern = tryParse(text, dialect);
  if (!pattern) return std::nullopt;
  return (pattern->features() & kPatternFeatures) -
         Features{Set, Range, NegSet, Any, Many, Opt, Empty, Escape, NonCapturing, Anchor};
}

}  // namespace

const std::vector<Project>& projects() {
  static const std::vector<Project> kProjects = [] {
    YamlFile file("faults.yaml", std::string(embeddedFiles().at("engines/faults.yaml")));
    std::vector<Project> all;
    for (const YamlNode& node : file.items(file.root(), "the list")) {
      const Entry entry(file, node,
                        {"project", "targets", "tracker", "documents", "package", "note", "faults"});
      all.push_back({entry.text("project"),
                     entry.list("targets"),
                     entry.text("tracker"),
                     entry.text("documents"),
                     entry.text("package"),
                     entry.text("note"),
                     {}});
      for (const YamlNode& fault : entry.nodes("faults"))
        all.back().faults.push_back(knownFaultIn(file, fault));
    }
    return all;
  }();
  return kProjects;
}

const Project* projectOf(const std::string& target, const std::string& version) {
  const Project* found = nullptr;
  // One target may be built on either of two libraries, and its version then says which.
  for (const Project& project : projects()) {
    if (std::ranges::count(project.targets, target) > 0 &&
        (found == nullptr || version.starts_with(project.name)))
      found = &project;
  }
  return found;
}

std::string standingInList(const Finding& finding, const Project& project, Dialect dialect) {
  const auto isTheCase = [&](const KnownFault& known) {
    const auto isIt = [&known](const std::string& pattern, Flags flags) {
      return pattern == known.example.pattern && flags == known.example.flags;
    };
    return isIt(finding.pattern, finding.flags) ||
           std::ranges::any_of(finding.similar,
                               [&](const Finding::Example& one) { return isIt(one.pattern, one.flags); });
  };
  const std::optional<Features> constructs = constructsOf(finding.pattern, dialect);
  const auto isAlike = [&](const KnownFault& known) {
    return constructs && !constructs->empty() && constructs == constructsOf(known.example.pattern, dialect);
  };
  const auto described = [](const KnownFault& known) {
    return trimmed(fmt::format("{} on {}, seen in {}. {}", codeSpan(known.example.pattern),
                               codeSpan(inQuotes(known.example.subject)), join(known.versions, " and "),
                               remarksOn(known)));
  };
  if (const auto same = std::ranges::find_if(project.faults, isTheCase); same != project.faults.end())
    return "This fault is already in rxcheck's list: " + described(*same);
  const auto alike = std::ranges::find_if(project.faults, isAlike);
  return "This case is not in rxcheck's list of known faults." +
         (alike == project.faults.end()
              ? ""
              : " This one uses the same syntax, and may have the same cause: " + described(*alike));
}

std::string faultsPage() {
  std::string page = R"(# Faults in real engines

`rxcheck list faults` prints this page from [impls/engines/faults.yaml](../impls/engines/faults.yaml). The faults come from
[long runs](hunting.md) on Debian 12's engines and on the newest release of each on conda-forge. Each was confirmed
without rxcheck, and is a separate cause as far as can be judged from outside the engine. The causes are model-labelled.
We have reported none to an engine's makers.

- A request is that of the [line protocol](protocol.md), with its flags after a slash.
- Spans are those of the match and then of each group. `(?,?)` is a group that is not set.
- Links come from a search of GitHub's trackers and of some change logs. The trackers of OpenJDK, ICU, V8, WebKit, Ruby,
  .NET, PostgreSQL and GNU were not searched.
)";
  const auto cell = [](const std::string& text) { return replaced(text, '|', "\\|"); };
  for (const Project& project : projects()) {
    if (project.faults.empty()) continue;
    page += fmt::format("\n## {}\n\nIts tracker is <{}>.{}\n\n", project.name, project.tracker,
                        project.note.empty() ? "" : ' ' + project.note);
    page +=
        "| Target | Seen in | Request | Pattern | Subject | Expected | Actual | Notes "
        "|\n|---|---|---|---|---|---|---|---|\n";
    for (const KnownFault& fault : project.faults) {
      const Finding::Example& example = fault.example;
      page +=
          fmt::format("| `{}` | {} | {} | {} | {} | {} | {} | {} |\n", fault.target,
                      join(fault.versions, ", "), nameOf(parseOp(example.op), example.flags),
                      cell(codeSpan(example.flags.has('b') ? revealed(example.pattern) : example.pattern)),
                      cell(codeSpan(inQuotes(example.subject))), cell(fault.expected), cell(fault.actual),
                      remarksOn(fault));
    }
  }
  return page;
}

}  // namespace rxcheck
