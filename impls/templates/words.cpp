#include "impls/templates/words.h"

#include <fmt/format.h>

#include <utility>

#include "support/errors/error.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {

std::vector<std::string> splitWords(std::string_view command) {
  std::vector<std::string> words;
  bool inWord = false;
  char quote = 0;
  for (size_t i = 0; i < command.size(); ++i) {
    const char c = command[i];
    if (quote == 0 && contains(" \t\r\n", c)) {
      inWord = false;
      continue;
    }
    if (!std::exchange(inWord, true)) words.emplace_back();
    const bool escapes = c == '\\' && i + 1 < command.size() &&
                         (quote == 0 || (quote == '"' && contains("\"\\$`", command[i + 1])));
    if (escapes) {
      words.back() += command[++i];
    } else if (quote == 0 ? contains("'\"", c) : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else {
      words.back() += c;
    }
  }
  if (quote != 0) throw Error(fmt::format("the command {} has an unclosed {}", inQuotes(command), quote));
  if (words.empty()) throw Error("the command is empty");
  return words;
}

}  // namespace rxcheck
