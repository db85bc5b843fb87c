#include "harness/cli/flavor_pages.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/texts/texts.h"
#include "harness/compare/witnesses.h"
#include "reports/writers/markdown_code.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

struct ValueRow {
  std::string value;
  std::vector<std::string> flavors = {};  // such as "pcre2 from 10.43"
};

std::string withVersions(const FlavorInfo& info, size_t first, size_t end) {
  const std::string from = first > 0 ? fmt::format(" from {}", info.versions[first]->since) : "";
  const std::string before =
      end < info.versions.size() ? fmt::format(" before {}", info.versions[end]->since) : "";
  return info.name + from + before;
}

std::vector<ValueRow> valuesOf(size_t index, const std::vector<FlavorInfo>& catalog) {
  const Rule& rule = allRules()[index];
  std::vector<ValueRow> rows;
  for (const std::string& value : rule.valueNames()) rows.push_back({value});
  rows.push_back({"open"});
  for (const FlavorInfo& info : catalog) {
    for (size_t first = 0, end = 0; first < info.versions.size(); first = end) {
      const std::string value = info.versions[first]->rules.valueOf(index);
      while (end < info.versions.size() && info.versions[end]->rules.valueOf(index) == value) ++end;
      const std::optional<Flavor> flavor = inDialectOf(rule, *info.versions[end - 1]);
      if (flavor)
        std::ranges::find(rows, value, &ValueRow::value)->flavors.push_back(withVersions(info, first, end));
    }
  }
  if (rows.back().flavors.empty()) rows.pop_back();
  return rows;
}

std::string witnessesOf(const Rule& rule, std::string (*quoted)(std::string_view)) {
  std::vector<std::string> cases;
  for (const auto& [pattern, subject, replacement] : rule.witnessList())
    cases.push_back(fmt::format("{}{} on {}", quoted(pattern.empty() ? "(empty)" : revealed(pattern)),
                                replacement.empty() ? "" : " to " + quoted(replacement),
                                quoted(inQuotes(subject))));
  return join(cases, "; ") + (rule.request == "find" ? "" : fmt::format("; by {}", rule.request));
}

std::string asCode(std::string_view text) { return codeSpan(text); }

// A rule's description has pieces of patterns in it.
std::string asProse(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped += contains("\\`*_[]<>|&~", c) ? std::string{'\\', c} : std::string{c};
  return escaped;
}

// Those of the generator's pieces that every such flavor reads, and as the same tree.
std::vector<std::string> commonSyntax(const std::vector<FlavorInfo>& catalog, bool withPosix) {
  std::vector<std::string> common;
  for (const std::string& text : TextSource(grammarOf(Dialect::Pcre), {}).plainPieces()) {
    const std::optional<Regex> usual = tryParse(text, Dialect::Pcre);
    const auto readsAlike = [&](const Flavor* flavor) {
      if (!withPosix && isPosix(flavor->dialect)) return true;
      try {
        const Parsed parsed = parseBy(grammarOf(*flavor), text);
        return parsed.doubt.empty() && parsed.pattern == usual;
      } catch (const ParseError&) {
        return false;
      }
    };
    const auto alwaysReadsAlike = [&](const FlavorInfo& info) {
      return std::ranges::all_of(info.versions, readsAlike);
    };
    if (isAllPrintable(text) && std::ranges::all_of(catalog, alwaysReadsAlike) &&
        std::ranges::count(common, asCode(text)) == 0)
      common.push_back(asCode(text));
  }
  return common;
}

constexpr std::string_view kIntroduction = R"(# Flavors and their rules

A *rule* is one point on which correct engines differ. A *flavor* gives each rule a value, by version where that
matters. [Testing a parser](syntax.md) says how to choose a flavor, change a rule, and write a flavor of your own.

This page is made from the files in `regex/flavors/`, by `rxcheck list flavors > docs/flavors.md`.

## Flavors

| Flavor | Other names | Engine | Its rules change in |
|---|---|---|---|
)";

}  // namespace

std::string rulesText() {
  const std::vector<FlavorInfo> catalog = flavorCatalog();
  std::string text;
  for (size_t index = 0; index < allRules().size(); ++index) {
    const Rule& rule = allRules()[index];
    text += fmt::format("{}\n  {}\n  {:24}{}\n", rule.name, rule.about, "witness",
                        witnessesOf(rule, [](std::string_view plain) { return std::string(plain); }));
    for (const ValueRow& row : valuesOf(index, catalog))
      text += fmt::format("  {:24}{}\n", row.value,
                          row.flavors.empty() ? "no built-in flavor" : join(row.flavors, ", "));
    text += '\n';
  }
  return text;
}

std::string flavorsPage() {
  const std::vector<FlavorInfo> catalog = flavorCatalog();
  std::string page(kIntroduction);
  for (const FlavorInfo& info : catalog) {
    std::vector<std::string> versions;
    for (const Flavor* version : std::span(info.versions).subspan(1)) versions.emplace_back(version->since);
    page += fmt::format("| `{}` | {} | {} | {} |\n", info.name, join(info.aliases, ", "),
                        asProse(info.summary), join(versions, ", "));
  }
  const std::vector<std::string> everywhere = commonSyntax(catalog, true);
  std::vector<std::string> beyondPosix = commonSyntax(catalog, false);
  std::erase_if(beyondPosix,
                [&](const std::string& text) { return std::ranges::count(everywhere, text) > 0; });
  page += fmt::format(
      "\n## Syntax that means the same everywhere\n\n"
      "Every version of every flavor reads these alike, and they match the same on one line of printable "
      "ASCII. Which\n"
      "match is chosen still depends on the rule `spans`.\n\n{}\n\nEvery flavor outside POSIX's family also "
      "reads these alike:\n\n{}\n\n"
      "## Rules\n\nThe answers to a rule's *witnesses* show its value. Under `open`, the flavor's documents "
      "do not settle the point, or\n"
      "its engines differ, so a case that depends on it is not judged.\n",
      join(everywhere, " "), join(beyondPosix, " "));
  for (size_t index = 0; index < allRules().size(); ++index) {
    const Rule& rule = allRules()[index];
    page += fmt::format("\n### {}\n\n{} Witness: {}.\n\n", rule.name, asProse(rule.about),
                        witnessesOf(rule, asCode));
    for (const ValueRow& row : valuesOf(index, catalog))
      page += fmt::format("- `{}`: {}\n", row.value,
                          row.flavors.empty() ? "no built-in flavor" : join(row.flavors, ", "));
  }
  return page;
}

}  // namespace rxcheck
