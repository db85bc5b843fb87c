#pragma once

// Where the report of a command goes.

#include <fmt/format.h>

#include <string>
#include <vector>

#include "harness/cli/commands.h"
#include "reports/model/report.h"

namespace rxcheck {

constexpr const char* kDefaultReport = "rxcheck-report.yaml";

// Best effort: a closed pipe must not cost the report.
void show(const std::string& text);
template <typename First, typename... Rest>
void show(fmt::format_string<const First&, const Rest&...> format, const First& first, const Rest&... rest) {
  show(fmt::format(format, first, rest...));
}

class Output {
 public:
  // Throws an Error before the work if a file could not be written, or would take the place of an input.
  Output(std::vector<std::string> reports, Flag corpus, std::vector<std::string> inputs, Flag upstream = {});

  // Writes the files and the closing line, and tells GitHub Actions if this is one of its steps.
  void deliver(const Report& report) const;
  // Only the first of those.
  void writeFiles(const Report& report) const;

 private:
  std::vector<std::string> reports_;
  Flag corpus_;
  Flag upstream_;
};

}  // namespace rxcheck
