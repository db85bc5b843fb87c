#include "regex/query/document.h"

#include <fmt/format.h>

#include "support/text/strings.h"

namespace rxcheck {

std::vector<std::vector<std::string>> filesIn(std::string_view document) {
  std::vector<std::vector<std::string>> files;
  for (const std::string& text : split(document, kFileBreak))
    files.push_back(text.empty() ? std::vector<std::string>() : split(text, kLineBreak));
  return files;
}

std::vector<std::string> linesIn(std::string_view document) {
  std::vector<std::string> lines;
  for (const std::vector<std::string>& file : filesIn(document))
    lines.insert(lines.end(), file.begin(), file.end());
  return lines;
}

std::string fileName(size_t index) {
  return index == 0 ? "rxcheck-subjects.txt" : fmt::format("rxcheck-subjects-{}.txt", index + 1);
}

}  // namespace rxcheck
