#include "corpora/readers/pattern_list.h"

#include <fmt/format.h>

#include "corpora/readers/yaml_file.h"
#include "regex/text/strings.h"

namespace rxcheck {

std::vector<ListedPattern> readPatternList(const std::string& path) {
  constexpr std::string_view kByteOrderMark = "\ufeff";
  std::string text = readFile(path);
  if (text.find('\0') != std::string::npos)
    throw Error(fmt::format("{} is in UTF-16, or is not text; save it as UTF-8", visible(path)));
  if (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  std::vector<ListedPattern> patterns;
  size_t number = 0;
  for (std::string& line : split(text, '\n')) {
    const std::string place = fmt::format("{}:{}", visible(path), ++number);
    checkUtf8(place + ": the line", line);
    if (line.ends_with('\r')) line.pop_back();
    if (!trimmed(line).empty()) patterns.push_back({line, place});
  }
  if (patterns.empty()) throw Error(fmt::format("{} has no pattern in it", visible(path)));
  return patterns;
}

}  // namespace rxcheck
