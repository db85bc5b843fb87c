#include "harness/toolchains/sources.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <regex>

#include "harness/download/submission.h"
#include "support/files/read.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kLargestSource = size_t{1} << 20;
// std::regex takes a stack frame for each character.
constexpr size_t kLongestLineSearched = 500;

void addSources(const fs::path& root, const fs::path& folder, std::vector<SourceFile>& sources) {
  static const std::regex kMadeByTools(
      "node_modules|target|build|dist|dist-newstyle|venv|__pycache__|CMakeFiles|cmake-build-.*");
  static const std::regex kDocument(R"(README.*|LICENSE.*|.*\.(md|rst|txt|html|json|lock|sum|csv|log|ya?ml))",
                                    std::regex::icase);
  for (const fs::path& entry : visibleEntriesOf(folder)) {
    const std::string name = entry.filename();
    if (isRealFolder(entry) && !std::regex_match(name, kMadeByTools)) addSources(root, entry, sources);
    if (!fs::is_regular_file(fs::symlink_status(entry)) || fs::file_size(entry) > kLargestSource ||
        (std::regex_match(name, kDocument) && name != "CMakeLists.txt"))
      continue;
    std::string text = readBytes(entry);
    if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
    if (!contains(text, '\0')) sources.push_back({entry.lexically_relative(root), split(text, '\n')});
  }
}

bool finds(const std::regex& expression, const std::string& line) {
  return std::regex_search(line.substr(0, kLongestLineSearched), expression);
}

// An entry such as re.compile( is plain text only.
std::optional<std::regex> asExpression(const std::string& entry) {
  try {
    return std::regex(entry);
  } catch (const std::regex_error&) {
    return std::nullopt;
  }
}

}  // namespace

bool SourceFile::hasLine(const std::string& expression) const {
  const std::regex compiled(expression);
  return std::ranges::any_of(lines, [&compiled](const std::string& line) { return finds(compiled, line); });
}

std::vector<SourceFile> sourcesUnder(const fs::path& root) {
  std::vector<SourceFile> sources;
  addSources(root, root, sources);
  return sources;
}

bool isTest(const fs::path& path) {
  static const std::regex kTest(R"((^|[/_.-])(tests?|specs?|bench(es|marks?)?)($|[/_.-])|Test|Spec\b)");
  return finds(kTest, path.string());
}

std::vector<std::string> forbiddenLines(const std::vector<SourceFile>& sources,
                                        const std::vector<std::string>& entries) {
  std::vector<std::string> found;
  for (const std::string& entry : entries) {
    const std::optional<std::regex> expression = asExpression(entry);
    for (const SourceFile& source : sources) {
      const auto line = std::ranges::find_if(source.lines, [&](const std::string& text) {
        return text.find(entry) != std::string::npos || (expression && finds(*expression, text));
      });
      if (line == source.lines.end()) continue;
      const std::string place = visible(fmt::format(
          "{}:{}: {}", source.path.string(), line - source.lines.begin() + 1, clipped(trimmed(*line), 100)));
      if (std::ranges::count(found, place) == 0) found.push_back(place);
      break;
    }
  }
  return found;
}

}  // namespace rxcheck
