#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/files/whole_file.h"
#include "harness/grading/autograder.h"

namespace rxcheck {

int gradescopeCommand(const GradescopeFlags& flags) {
  const Assignment assignment = readAssignment(flags.assignment);
  const std::string path = flags.out.value_or("autograder.zip");
  checkWritable(path);
  if (!assignment.overrides.empty() || !assignment.shared.empty())
    fmt::print(stderr, "rxcheck: note: an autograder has no overrides and no share\n");
  writeWhole(path, autograderZip(assignment));
  fmt::print("Wrote {}. Upload it under Configure Autograder.\n", visible(path));
  return 0;
}

}  // namespace rxcheck
