#include "impls/grep/finder.h"

#include <algorithm>
#include <cstring>

#include "regex/meaning/resolve.h"
#include "regex/syntax/parse.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxgrep {
namespace {

using namespace rxcheck;

constexpr size_t kMostUnrolled = 100'000;

// The longest text that we can tell every match has in it: "abc" for x*abc(d|e).
std::string requiredText(const Regex& regex) {
  if (regex.form() == Form::Literal) return {static_cast<char>(regex.character())};
  if (regex.kind() == Kind::Alt || regex.kind() == Kind::Not ||
      (regex.kind() == Kind::Repeat && regex.min() == 0))
    return "";
  std::string longest;
  std::string run;
  for (const Regex& part : regex.children()) {
    const bool extendsRun = regex.kind() == Kind::Seq && part.form() == Form::Literal;
    extendsRun ? run.push_back(static_cast<char>(part.character())) : run.clear();
    if (const std::string text = extendsRun ? run : requiredText(part); text.size() > longest.size())
      longest = text;
  }
  return longest;
}

// Each byte is a character.
Regex fixedString(std::string_view text) {
  std::vector<Regex> letters;
  for (const char c : text) letters.push_back(literal(byteOf(c)));
  return seq(std::move(letters));
}

Regex regexOf(const Options& options) {
  Syntax syntax = posixSyntax();
  syntax.isGreps = true;
  if (options.booleans) syntax.plainText = {Feature::Void};
  std::vector<Regex> branches;
  branches.reserve(options.patterns.size());
  for (const std::string& text : options.patterns)
    branches.push_back(options.fixedStrings ? fixedString(text) : parseBy(syntax, text).pattern);
  Regex regex = alt(std::move(branches));
  if (regex.unrolledLength() > kMostUnrolled)
    throw Error("the pattern is too large: with its counts unrolled, it has more than " +
                withCommas(kMostUnrolled) + " characters");
  return regex;
}

std::string_view lineAround(const char* place, std::string_view lines) {
  const void* before = memrchr(lines.data() - 1, '\n', place - lines.data() + 1);
  return {static_cast<const char*>(before) + 1, lines.data() + lines.find('\n', place - lines.data()) + 1};
}

}  // namespace

Finder::Finder(const Options& options) {
  const std::vector<std::string>& patterns = options.patterns;
  const bool isPlain =
      options.fixedStrings || (patterns.size() == 1 && std::ranges::none_of(patterns[0], isSpecial));
  if (isPlain && std::ranges::none_of(patterns, &std::string::empty)) {
    strings_.emplace(patterns, options.ignoreCase, options.bounds);
    return;
  }
  Regex regex = regexOf(options);
  if (const std::string text = requiredText(regex); !text.empty())
    strings_.emplace(std::vector{text}, options.ignoreCase, Bounds::Anything);
  if (options.ignoreCase) regex = resolved(regex, Flags('i'));
  scanner_.emplace(regex, options.bounds);
  locator_.emplace(regex, options.bounds);
}

std::string_view Finder::firstLine(std::string_view lines) {
  while (const char* place = strings_ ? strings_->find(lines).data() : scanner_->find(lines)) {
    const std::string_view line = lineAround(place, lines);
    if (!strings_ || !scanner_ || scanner_->find(line) != nullptr) return line;
    lines.remove_prefix(line.data() + line.size() - lines.data());
  }
  return {};
}

std::string_view Finder::firstMatch(std::string_view rest) {
  return locator_ ? locator_->find(rest) : strings_->find(rest);
}

}  // namespace rxgrep
