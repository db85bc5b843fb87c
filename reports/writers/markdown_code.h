#pragma once

// Anyone's text goes in code, where Markdown makes no link, mention or tag of it.

#include <fmt/format.h>

#include "support/text/strings.h"

namespace rxcheck {

// More backticks than the text has in a row.
inline std::string fenceFor(std::string_view text, size_t least) {
  std::string fence(least, '`');
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return fence;
}

inline std::string codeSpan(std::string_view text) {
  const std::string fence = fenceFor(text, 1);
  const bool padded = fence.size() > 1 || text.empty() || text != trimmed(text);
  return fmt::format("{0}{1}{2}{1}{0}", fence, padded ? " " : "", visible(text));
}

inline std::string fenced(std::string_view text) {
  return fmt::format("\n{0}text{1}\n{0}\n", fenceFor(text, 3), indented(text, "\n"));
}

}  // namespace rxcheck
