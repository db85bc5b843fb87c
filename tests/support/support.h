#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "impls/target/matcher.h"
#include "regex/parser/parse.h"
#include "regex/syntax/print.h"
#include "reports/model/report_reader.h"
#include "reports/writers/yaml_report.h"
#include "support/files/read.h"
#include "support/text/strings.h"

namespace rxcheck {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline std::ostream& operator<<(std::ostream& out, const Regex& regex) { return out << print(regex); }

// The message of the Error that `action` throws, or "no error".
std::string errorOf(const std::function<void()>& action);

bool referenceSays(Op op, const Regex& pattern, std::string_view subject);

// The first patterns of a run with every textbook feature.
std::vector<Regex> somePatterns(size_t count, Dialect dialect = Dialect::Tree);

// Every string over these letters, up to that length, shortest first.
std::vector<std::string> allStrings(std::string_view letters, size_t length);

// Each finding as `Rep wrong-answer match a{0} "a"`.
std::vector<std::string> findingsOf(const TargetReport& report);
// Each declared feature that did not pass, as `Rep fail`.
std::vector<std::string> notPassing(const TargetReport& report);

// Empty if there is no such file.
std::string readWhole(const std::string& path);

std::string sourcePath(const std::string& relative);

// The command of a pool in bench/. Its modules are compiled once for all the tests, in the build folder.
std::vector<std::string> poolServer(const std::string& pool, const std::string& argument = "");

// The command of tests/support/misbehaving.py.
std::vector<std::string> misbehaving(const std::string& habit, const std::string& argument = "");

// Whether the process ends within a few seconds.
bool ends(int pid);

// A folder that is removed at the end of the test.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const { return folder_ / name; }
  std::string write(const std::string& name, std::string_view contents) const;
  std::string read(const std::string& name) const { return readWhole(folder_ / name); }

  struct Result {
    int status;
    std::string out;
    std::string err;
  };
  // Runs a shell command here, with the rxcheck under test on PATH.
  Result shell(const std::string& command) const;
  // The first target of a report here.
  TargetReport target(const std::string& name = "rxcheck-report.yaml") const {
    return reportFromYaml(read(name)).targets.at(0);
  }

  // What the schema has against a report here; empty if it is valid.
  std::string schemaErrors(const std::string& name = "rxcheck-report.yaml") const;

 private:
  std::filesystem::path folder_;
};

}  // namespace rxcheck
