#include "impls/command/terminal_codes.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "support/text/strings.h"

namespace rxcheck {
namespace {

// The length of the escape sequence that starts the text.
size_t escapeLength(std::string_view text) {
  const auto skip = [text](size_t at, char low, char high) {
    while (at < text.size() && text[at] >= low && text[at] <= high) ++at;
    return std::min(at + 1, text.size());
  };
  if (!text.starts_with("\x1b]")) return text.starts_with("\x1b[") ? skip(2, ' ', '?') : skip(1, ' ', '/');
  const size_t end = std::min(text.find_first_of("\a\x1b", 2), text.size() - 1);
  return std::min(end + (text[end] == '\a' ? 1 : 2), text.size());
}

// The attributes that are on. Each colour is under the code that turns it off, and the others under their
// own.
using Style = std::map<int, std::string>;
constexpr int kForeground = 39;
constexpr int kBackground = 49;

// `parameters` is what stands between ESC [ and m.
void apply(std::string_view parameters, Style& style) {
  const std::vector<std::string> codes = split(parameters, ';');
  for (size_t i = 0; i < codes.size(); ++i) {
    int code = 0;
    std::from_chars(codes[i].data(), codes[i].data() + codes[i].size(), code);
    std::string value = codes[i];
    // 38;5;N is one of 256 colours, and 38;2;R;G;B any.
    const bool isExtended = (value == "38" || value == "48") && i + 1 < codes.size();
    for (int more = !isExtended ? 0 : codes[i + 1] == "5" ? 2 : 4; more > 0 && i + 1 < codes.size(); --more)
      value += ';' + codes[++i];
    if (code == 0) {
      style.clear();
    } else if (code == kForeground || code == kBackground) {
      style.erase(code);
    } else if (code >= 22 && code <= 29) {
      style.erase(code - 20);
      if (code == 22) style.erase(1);
    } else {
      style[code < 30 ? code : code / 10 % 3 == 0 ? kForeground : kBackground] = value;
    }
  }
}

}  // namespace

std::vector<StyledLine> styledLines(std::string_view output) {
  constexpr size_t kMostStyles = 100;
  std::vector<StyledLine> lines(1);
  std::vector<Style> seen(1);
  Style style;
  char number = 0;
  while (!output.empty()) {
    const std::string_view piece = output.substr(0, output[0] == '\x1b' ? escapeLength(output) : 1);
    if (piece.starts_with("\x1b[") && piece.ends_with('m')) {
      apply(piece.substr(2, piece.size() - 3), style);
      number = static_cast<char>(std::ranges::find(seen, style) - seen.begin());
      if (number == std::ssize(seen) && seen.size() < kMostStyles) seen.push_back(style);
    } else if (piece == "\n") {
      lines.emplace_back();
    } else if (piece[0] != '\x1b' && !output.starts_with("\r\n")) {
      lines.back().text += piece;
      lines.back().styles += number;
    }
    output.remove_prefix(piece.size());
  }
  if (lines.back().text.empty()) lines.pop_back();
  return lines;
}

std::vector<std::string> plainLines(std::string_view output) {
  std::vector<std::string> lines;
  for (StyledLine& line : styledLines(output)) lines.push_back(std::move(line.text));
  return lines;
}

}  // namespace rxcheck
