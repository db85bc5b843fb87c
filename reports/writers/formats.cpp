#include "reports/writers/formats.h"

#include <fmt/format.h>

#include <filesystem>

#include "reports/writers/html_report.h"
#include "reports/writers/yaml_report.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {

ReportWriter writerFor(const std::string& path) {
  const std::map<std::string, ReportWriter> writers = {
      {".yaml", yamlReport}, {".yml", yamlReport},    {".html", htmlReport},
      {".xml", junitReport}, {".md", markdownReport},
  };
  const auto writer = writers.find(lowercase(std::filesystem::path(path).extension().string()));
  if (writer != writers.end()) return writer->second;
  std::vector<std::string> extensions;
  extensions.reserve(writers.size());
  for (const auto& [extension, write] : writers) extensions.push_back(extension);
  throw Error(fmt::format("cannot write {}: a report's name must end in one of {}", visible(path),
                          join(extensions, ", ")));
}

}  // namespace rxcheck
