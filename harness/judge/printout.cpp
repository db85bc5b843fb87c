#include "harness/judge/printout.h"

#include <algorithm>
#include <charconv>

#include "impls/command/terminal_codes.h"
#include "regex/query/document.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// Blanks out the name, with any path before it.
bool takeName(std::string& text, const std::string& name) {
  const size_t at = text.find(name);
  if (at == std::string::npos) return false;
  const size_t start = at > 0 && text[at - 1] == '/' ? text.find_last_of(" \t:", at) + 1 : at;
  text.replace(start, at + name.size() - start, at + name.size() - start, ' ');
  return true;
}

}  // namespace

std::vector<Mention> mentionsIn(const std::vector<StyledLine>& printed, std::string_view letters,
                                size_t files) {
  std::vector<Mention> mentions;
  std::optional<size_t> heading;
  for (const StyledLine& line : printed) {
    std::string text = line.text;
    Mention& mention = mentions.emplace_back(Mention{heading, {}, {}});
    for (size_t file = 0; file < files; ++file) {
      if (takeName(text, fileName(file))) mention.file = file;
    }
    for (size_t start = 0, end = 0; start < text.size(); start = std::max(end, start + 1)) {
      const auto isAlike = isDigit(text[start]) ? isDigit : isLetter;
      for (end = start; end < text.size() && isAlike(text[end]);) ++end;
      const std::string word = text.substr(start, end - start);
      if (isDigit(text[start]) && !mention.number)
        std::from_chars(&text[start], &text[end], mention.number.emplace());
      if (!word.empty() && word.find_first_not_of(letters) == std::string::npos)
        mention.line = {word, line.styles.substr(start, word.size())};
    }
    // One with a number may be the summary of a file, and come after its lines.
    if (mention.line.text.empty() && mention.file != heading)
      heading = mention.number ? std::nullopt : mention.file;
  }
  return mentions;
}

bool isHelp(const Answer& answer) {
  const bool succeeded = answer.exitStatus == 0;
  const std::string text = lowercase(join(plainLines(answer.output + answer.errorOutput), " "));
  const auto says = [&text](std::initializer_list<std::string_view> phrases) {
    return std::ranges::any_of(
        phrases, [&](std::string_view phrase) { return text.find(phrase) != std::string::npos; });
  };
  const bool complains =
      says({"unknown option", "unrecognized", "unrecognised", "invalid option", "unknown flag"});
  const bool explains = says({"usage", "options", "synopsis", "pattern", "regex", " -"});
  // A line of usage on standard error, with a failure, is what a missing argument gets too.
  return explains && !(complains && text.size() < 200) && (succeeded || !trimmed(answer.output).empty());
}

}  // namespace rxcheck
