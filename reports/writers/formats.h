#pragma once

// The formats that a report can be written in. Each has a file of its own.

#include <string>

#include "reports/model/report.h"

namespace rxcheck {

std::string junitReport(const Report& report);
std::string markdownReport(const Report& report);
// The same in at most this many bytes, by leaving findings out.
std::string markdownWithin(const Report& report, size_t bytes);

// Workflow commands for standard output, which GitHub Actions shows beside the run.
std::string githubAnnotations(const Report& report);

using ReportWriter = std::string (*)(const Report&);

// By the file's extension. Throws an Error if it is none of ours.
ReportWriter writerFor(const std::string& path);

// One finding in Markdown, for the engine's makers, who need not have rxcheck.
std::string bugReport(const TargetReport& target, const Finding& finding);

}  // namespace rxcheck
