#pragma once

// The list of faults that were found in real engines, from impls/engines/faults.yaml.

#include "reports/model/report.h"

namespace rxcheck {

struct KnownFault {
  std::string target;
  std::vector<std::string> versions;
  Finding::Example example;
  std::string expected;
  std::string actual;
  std::vector<std::string> reports;  // links to reports of it
  std::vector<std::string> alike;    // and to reports that resemble it
  std::string note;
};

struct Project {
  std::string name;
  std::vector<std::string> targets;
  std::string tracker;
  std::string documents;
  std::string package;  // Debian's, for a library that does not know its own version
  std::string note;
  std::vector<KnownFault> faults;
};

const std::vector<Project>& projects();
// Null for a target that is not built in.
const Project* projectOf(const std::string& target, const std::string& version);

// A sentence in Markdown: the finding is in the project's list, resembles an entry, or is neither.
std::string standingInList(const Finding& finding, const Project& project, Dialect dialect);

// docs/faults.md.
std::string faultsPage();

}  // namespace rxcheck
