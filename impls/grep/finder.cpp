#include "impls/grep/finder.h"

#include <algorithm>
#include <cstring>

#include "regex/meaning/resolve.h"
#include "regex/parser/parse.h"
#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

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

std::vector<Regex> patternsOf(const Options& options) {
  const Flavor flavor =
      withRules(flavorOf("grep"),
                "leading-repeat=empty,leading-count=empty,repeated-anchor=repeats,unknown-escape=literal");
  const Grammar grammar{flavor.rules, options.basic ? Dialect::Bre : Dialect::Ere,
                        options.booleans ? Features{Feature::Void} : kOwnOperators, true};
  std::vector<Regex> patterns;
  patterns.reserve(options.patterns.size());
  for (const std::string& text : options.patterns)
    patterns.push_back(options.fixedStrings ? fixedString(text) : parseBy(grammar, text).pattern);
  if (alt(patterns).unrolledLength() > kMostUnrolled)
    throw Error("the pattern is too large: with its counts unrolled, it has more than " +
                withCommas(kMostUnrolled) + " characters");
  return patterns;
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
  std::vector<Regex> branches = patternsOf(options);
  Regex regex = alt(branches);
  if (const std::string text = requiredText(regex); !text.empty())
    strings_.emplace(std::vector{text}, options.ignoreCase, Bounds::Anything);
  if (options.ignoreCase) regex = resolved(regex, Flags('i'));
  if (regex.features().has(Feature::Backref)) {
    for (Regex& branch : branches) branch = resolved(branch, Flags(options.ignoreCase ? "i" : ""));
    backtracker_.emplace(branches, options.bounds);
    regex = regex.features().has(Feature::Not) ? star(dot()) : relaxed(regex);
  } else {
    locator_.emplace(regex, options.bounds);
  }
  scanner_.emplace(regex, options.bounds);
}

std::string_view Finder::firstLine(std::string_view lines) {
  while (const char* place = strings_ ? strings_->find(lines).data() : scanner_->find(lines)) {
    const std::string_view line = lineAround(place, lines);
    const bool mayMatch = !strings_ || !scanner_ || scanner_->find(line) != nullptr;
    if (mayMatch && (!backtracker_ || backtracker_->matches(line.substr(0, line.size() - 1)))) return line;
    lines.remove_prefix(line.data() + line.size() - lines.data());
  }
  return {};
}

std::string_view Finder::firstMatch(std::string_view rest) {
  if (backtracker_) {
    const char* start = rest.data();
    while (start[-1] != '\n') --start;
    return backtracker_->find({start, rest.data() + rest.size()}, rest.data() - start);
  }
  return locator_ ? locator_->find(rest) : strings_->find(rest);
}

}  // namespace rxgrep
