#pragma once

#include <fmt/format.h>

#include "tests/support/support.h"

namespace rxcheck {

// A folder with an assignment in course/, submissions in in/, and results in out/.
class Course : public testing::Test, protected Scratch {
 protected:
  // Each submission is a shell script that is called as grep is.
  static constexpr std::string_view kRight = "grep -E -e \"$1\"\n";
  static constexpr std::string_view kPlusIsStar = "grep -E -e \"$(echo \"$1\" | tr + '*')\"\n";

  Course() { assign(""); }

  void assign(const std::string& keys, const std::string& targetKeys = "") {
    write("course/a.yaml", fmt::format("format: 1\ncases: 12\ntarget:\n  cmd: sh main.sh {{pattern}}\n  "
                                       "{}\nrubric: {{Search: 7.5, Many: 2.5}}\n{}",
                                       targetKeys, keys));
  }
  void submit(const std::string& name, std::string_view script = kRight) {
    write("in/" + name + "/main.sh", script);
  }
  Result grade(const std::string& flags = "") {
    return shell("rxcheck grade course/a.yaml in --out out " + flags);
  }

  // Of grades.csv, without the heading.
  std::vector<std::string> rows() const {
    std::vector<std::string> lines = split(replaced(trimmed(read("out/grades.csv")), '\r', ""), '\n');
    lines.erase(lines.begin());
    return lines;
  }
  std::string reasonOf(const std::string& name) const { return target("out/" + name + "/report.yaml").error; }
};

}  // namespace rxcheck
