#include "harness/files/report_files.h"

#include <fmt/format.h>

#include "reports/model/report_reader.h"
#include "reports/writers/formats.h"
#include "support/files/read.h"
#include "support/files/write.h"
#include "support/text/strings.h"

namespace rxcheck {

Report readReport(const std::string& path) {
  const std::string text = readText(path).text;
  try {
    return reportFromYaml(text);
  } catch (const Error& error) {
    throw Error(fmt::format("cannot use {}: {}", visible(path), error.what()));
  }
}

void checkReportFiles(const std::vector<std::string>& paths, const std::vector<std::string>& inputs) {
  for (const std::string& path : paths) {
    writerFor(path);
    checkWritable(path);
    for (const std::string& input : inputs) {
      if (isSameFile(path, input))
        throw Error(fmt::format("the report would overwrite {}, which is also read; give it another name",
                                visible(path)));
    }
  }
}

void writeReportFiles(const std::vector<std::string>& paths, const Report& report) {
  for (const std::string& path : paths) writeWhole(path, writerFor(path)(report));
}

}  // namespace rxcheck
