#include "corpora/readers/pattern_list.h"

#include <fmt/format.h>

#include "support/files/read.h"
#include "support/text/strings.h"

namespace rxcheck {

std::vector<ListedPattern> readPatternList(const std::string& path) {
  const std::string text = readText(path).text;
  if (text.find('\0') != std::string::npos)
    throw Error(fmt::format("{} is not text, or is in UTF-16 with no byte-order mark; save it as UTF-8",
                            visible(path)));
  std::vector<ListedPattern> patterns;
  size_t number = 0;
  for (const std::string& line : split(text, '\n')) {
    const std::string place = fmt::format("{}:{}", visible(path), ++number);
    checkUtf8(place + ": the line", line);
    if (!trimmed(line).empty()) patterns.push_back({line, place});
  }
  if (patterns.empty()) throw Error(fmt::format("{} has no pattern in it", visible(path)));
  return patterns;
}

}  // namespace rxcheck
