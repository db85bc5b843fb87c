// A report as people read it in a terminal or a log.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>

#include "reports/model/report.h"

namespace rxcheck {

// The numbers are ANSI's.
enum class Colour : uint8_t { Bold = 1, Dim = 2, Red = 31, Green = 32, Yellow = 33 };

// Whether the stream is a terminal that can move its cursor.
bool isInteractive(FILE* stream);

class Painter {
 public:
  explicit Painter(bool enabled) : enabled_(enabled) {}
  // Paints only in a terminal, and not under NO_COLOR.
  static Painter of(FILE* stream);

  std::string operator()(Colour colour, std::string_view text) const;

 private:
  bool enabled_;
};

// "1 finding", "2,000 patterns".
std::string counted(size_t count, std::string_view noun);

// "2,000 patterns, 9,000 checks", with that between them. A run of saved cases alone has only checks.
std::string workDone(const TargetReport& target, std::string_view between);

std::string droppedText(const TargetReport& target);
// What fails a gate or a diff and is no finding. Each is a noun, such as "hidden fault", and a sentence.
std::vector<std::pair<std::string, std::string>> regressionsIn(const TargetReport& target);
// Why the target's status is an error; empty if it is not.
std::string errorText(const TargetReport& target);

// The feature's result, or "known" if the baseline has every finding that is blamed on it.
std::string_view resultWord(const TargetReport& target, Feature feature);

// "not tested: REASON" or "not tried yet on  SPELLING...", if either holds.
std::string whatIsLacking(const TargetReport& target, Feature feature);
// A line for each feature of which that holds.
std::vector<std::string> caveats(const TargetReport& target);

std::string oneLine(const Finding& finding);
// A row for each thing that is known of it, and the same under its headline.
std::string detailsOf(const Finding& finding, const Painter& paint);
std::string describe(const Finding& finding, const Painter& paint);
std::string summary(const TargetReport& target, uint64_t seed, const Painter& paint);
// A line for each of the plainest slow cases, and for each reason for which a pattern is unsupported.
std::string skippedCases(const TargetReport& target);
std::string closingLine(const Report& report, const Painter& paint);

// "every pattern up to size 3, on every subject of up to 2 characters"; empty if nothing was covered in full.
std::string inFull(const Coverage& coverage);

// What the rule behind a difference is about, and the line of a manifest that would explain any other
// finding. Each is empty where it does not apply.
std::string ruleText(const Finding& finding);
std::string remedyText(const Finding& finding);
// How many lines differ, and how sure it is that the others do not.
std::string comparisonText(const Comparison& comparison);

}  // namespace rxcheck
