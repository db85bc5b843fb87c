#include <sys/utsname.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/dist/portable_program.h"
#include "support/files/write.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

int writeDistribution(const Arguments& given) {
  utsname system{};
  uname(&system);
  const std::string name = fmt::format("rxcheck-{}-linux-{}", split(version(), ' ')[0], system.machine);
  const std::string path = std::filesystem::path(given["FOLDER"].value_or(".")) / (name + ".tar.gz");
  checkWritable(path);
  writeWhole(path, portableArchive(name));
  show("Wrote {}.\n", visible(path));
  return 0;
}

}  // namespace

Command distCommand() {
  return {"dist",
          "Write an archive of rxcheck that runs on other Linux distributions",
          writeDistribution,
          {{"FOLDER", "", "Where to write it [.]"}},
          R"(
  rxcheck dist tools)"};
}

}  // namespace rxcheck
