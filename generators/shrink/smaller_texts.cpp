#include "generators/shrink/smaller_texts.h"

#include <algorithm>

#include "support/text/chars.h"

namespace rxcheck {

std::vector<std::string> smallerTexts(const std::string& text) {
  constexpr size_t kLongestOpening = 6;  // as in (?P<n>
  constexpr size_t kShortEnoughToRespell = 12;
  const CodePoints whole = decoded(text);
  std::vector<std::string> texts;
  const auto add = [&](const CodePoints& smaller) {
    if (!smaller.empty()) texts.push_back(encoded(smaller));
  };
  for (size_t start = 0; start < whole.size(); ++start) {
    for (size_t length = 1; start + length <= whole.size(); ++length) {
      add(whole.substr(start, length));
      add(CodePoints(whole).erase(start, length));
      add(CodePoints(whole).replace(start, length, U"a"));
      // Both ends of a group or a set go together.
      for (size_t close = start + length; length <= kLongestOpening && close < whole.size(); ++close) {
        if (contains("([{\\", whole[start]) && contains(")]}", whole[close]))
          add(CodePoints(whole).erase(close, 1).erase(start, length));
      }
    }
    // This makes one fault come to the same text from wherever it was found.
    const std::string_view alike = isDigit(whole[start]) ? "0123456789" : kPrintable;
    for (const char c : whole.size() <= kShortEnoughToRespell ? alike : "")
      add(CodePoints(whole).replace(start, 1, 1, c));
  }
  std::erase_if(texts, [&text](const std::string& other) { return !plainer(other, text); });
  std::ranges::sort(texts, plainer);
  texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
  return texts;
}

}  // namespace rxcheck
