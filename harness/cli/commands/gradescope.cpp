#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/config/values.h"
#include "harness/grading/autograder.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

int writeAutograder(const Arguments& given) {
  const Assignment assignment = readAssignment(given.one("ASSIGNMENT"));
  const std::string path = given["--out"].value_or("autograder.zip");
  checkWritable(path);
  if (!assignment.overrides.empty() || !assignment.shared.empty())
    fmt::print(stderr, "rxcheck: note: an autograder has no overrides and no share\n");
  writeWhole(path,
             autograderZip(assignment, duration("--time-limit", given["--time-limit"].value_or("10m"))));
  show("Wrote {}. Upload it under Configure Autograder.\n", visible(path));
  return 0;
}

}  // namespace

Command gradescopeCommand() {
  return {"gradescope",
          "Write an assignment as a Gradescope autograder",
          writeAutograder,
          {{"ASSIGNMENT", "", "As for rxcheck grade", Times::Once},
           {"--out", "FILE", "Where to write it [autograder.zip]"},
           {"--time-limit", "TIME", "The autograder timeout that is set on Gradescope [10m]"}},
          R"(
  rxcheck gradescope assignment.yaml --out autograder.zip)"};
}

}  // namespace rxcheck
