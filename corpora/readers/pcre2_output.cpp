// The output of pcre2test, which repeats its input and puts the results after each subject. pcre2test(1) has
// the format.

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "corpora/readers/pcre2_lines.h"
#include "corpora/readers/suite.h"
#include "regex/flavors/flavor.h"
#include "regex/limits/input_limits.h"
#include "regex/parser/parse.h"
#include "support/files/read.h"

namespace rxcheck {
namespace {

using namespace pcre2_lines;

constexpr std::string_view kDelimiters = "/!\"'`-=_:;,%&@~";

bool isAtALimit(std::string_view failure) {
  return std::ranges::any_of(
      std::array{"too large", "too deeply", "too many", "too complicated"},
      [failure](const char* words) { return failure.find(words) != std::string_view::npos; });
}

struct PatternReading {
  std::optional<Regex> pattern;  // unless it is refused
  std::string doubt;
};

PatternReading readingBy(const Flavor& flavor, const std::string& text) try {
  const Parsed parsed = parseBy(grammarOf(flavor), text);
  return {parsed.pattern, parsed.doubt};
} catch (const ParseError& error) {
  return {std::nullopt, error.isCertain() ? "" : error.doubt.empty() ? error.problem : error.doubt};
}

class Pcre2Reader {
 public:
  explicit Pcre2Reader(const std::string& path) : path_(path), lines_(split(readText(path).text, '\n')) {}

  Suite read() && {
    readAll();
    if (isOfNewVersion_) readAll();
    return std::move(suite_);
  }

 private:
  void readAll() {
    next_ = 0;
    suite_.clear();
    forPatterns_ = forSubjects_ = {};
    hasOtherNewline_ = false;
    while (next_ < lines_.size()) {
      const std::string line = trimmed(lines_[next_]);
      if (contains(line, '\0') && suite_.empty())
        fail("it has a zero byte; save the file as UTF-8, not UTF-16");
      if (!line.empty() && contains(kDelimiters, line[0])) {
        readTest();
        continue;
      }
      if (line.starts_with("#pattern ")) forPatterns_ = withModifiers(forPatterns_, line.substr(9));
      if (line.starts_with("#subject ")) forSubjects_ = withModifiers(forSubjects_, line.substr(9));
      if (line.starts_with("#newline_default"))
        hasOtherNewline_ = line.size() > 17 && (lowercase(line) + ' ').find(" lf ") == std::string::npos;
      ++next_;
      // The lines after #pop are subjects for a pattern that we do not have.
      if (line.starts_with("#pop"))
        readSubjects({.place = "", .skipReason = "its pattern was saved by another test"}, {});
    }
    if (!hasResult_)
      throw Error(
          fmt::format("{}: it has no result, such as \" 0: text\" or \"No match\"; give pcre2test's output, "
                      "not its input",
                      visible(path_)));
  }

  void readTest() {
    const size_t first = next_;
    std::string text = lines_[next_].substr(lines_[next_].find_first_not_of(" \t\v\f\r"));
    size_t close = 1;
    for (;; ++close) {
      while (close >= text.size()) {
        if (++next_ == lines_.size()) fail(fmt::format("the pattern has no closing {}", text[0]), first);
        text += '\n' + lines_[next_];
      }
      if (text[close] == text[0]) break;
      close += text[close] == '\\' ? 1 : 0;
    }
    ++next_;
    const bool endsInBackslash = text[close + 1] == '\\';
    const Modifiers modifiers = withModifiers(forPatterns_, text.substr(close + (endsInBackslash ? 2 : 1)));
    SavedCase test{
        .place = "",
        .skipReason = hasOtherNewline_ ? "its lines do not end in a line feed" : reasonToSkip(modifiers)};
    test.text =
        fromBytes(text.substr(1, close - 1) + (endsInBackslash ? "\\" : ""), modifiers.contains("utf"));
    const std::string next = next_ < lines_.size() ? lines_[next_] : "";
    const bool isRefused = next.starts_with("Failed: ");
    if (test.skipReason.empty()) readPattern(modifiers, isRefused, test);
    if (!isRefused && !next.starts_with("** ")) return readSubjects(test, modifiers);
    hasResult_ = true;
    skipIf(test, !isRefused, "pcre2test refuses its modifiers");
    skipIf(test, isAtALimit(next), "its pattern is past one of PCRE2's limits");
    test.place = fmt::format("{}:{}", visible(path_), first + 1);
    suite_.push_back(test);
    while (next_ < lines_.size() && !trimmed(lines_[next_]).empty()) ++next_;
  }

  // The file does not say which version wrote it, so the oldest and the newest must read a pattern alike,
  // unless some pattern shows that it was a new one.
  void readPattern(const Modifiers& modifiers, bool isRefused, SavedCase& test) {
    std::string modes;
    for (const char* mode : {"x", "xx", "n", "U"}) modes += modifiers.contains(mode) ? mode : "";
    for (const char flag : std::string_view("ims"))
      test.flags = test.flags | (modifiers.contains({flag}) ? Flags(flag) : Flags());
    if (modifiers.contains("ucp") || !modifiers.contains("utf"))
      test.flags = test.flags | Flags(modifiers.contains("ucp") ? 'u' : 'a');
    const std::string text = (modes.empty() ? "" : "(?" + modes + ')') + test.text;
    std::string rules = modifiers.contains("dupnames") ? "repeated-name=taken" : "repeated-name=refused";
    if (isRefused && !modifiers.contains("utf")) rules += ",wide-code=open";
    const PatternReading newest = readingBy(withRules(flavorOf("pcre2"), rules), text);
    const PatternReading oldest = readingBy(withRules(flavorOf("pcre2", "0"), rules), text);
    test.pattern = text.empty() ? nonCapturing({}) : newest.pattern;
    if (isRefused) test.text = text;
    skipIf(test, !newest.doubt.empty(), newest.doubt);
    // An answer shows that the pattern was taken, and so by a version that takes it.
    const bool isSettledByAnswer = !isRefused && !oldest.pattern && oldest.doubt.empty();
    isOfNewVersion_ = isOfNewVersion_ || (isSettledByAnswer && newest.pattern && newest.doubt.empty());
    skipIf(test, newest.pattern != oldest.pattern && !isOfNewVersion_,
           "versions of PCRE2 differ on its pattern");
  }

  // A subject is a line that a result follows. The other lines are comments, or say more about a pattern or a
  // result.
  void readSubjects(const SavedCase& test, const Modifiers& modifiers) {
    while (next_ < lines_.size() && !trimmed(lines_[next_]).empty()) {
      const std::string line = trimmed(lines_[next_++]);
      const bool isComment = line == "\\=" || line.starts_with("\\= ") || line.starts_with("\\=\t");
      const bool hasResult = next_ < lines_.size() && isResult(lines_[next_]);
      // What a callout prints while replacing, as in 1(2) Old 2 5 "abc" New 2 7 "<abc>".
      const bool isTrace = modifiers.contains("replace") && line.find(") Old ") != std::string::npos;
      if (isComment || isTrace || !hasResult) continue;
      SavedCase& made = suite_.emplace_back(test);
      made.place = fmt::format("{}:{}", visible(path_), next_);
      size_t end = 0;
      while (end < line.size() && line.compare(end, 2, "\\=") != 0) end += line[end] == '\\' ? 2 : 1;
      Modifiers own = modifiers;
      own.insert(forSubjects_.begin(), forSubjects_.end());
      if (end < line.size()) own = withModifiers(own, line.substr(end + 2));
      const std::optional<std::string> bytes =
          bytesOf(std::string_view(line).substr(0, end), own.contains("utf"));
      made.subject = fromBytes(bytes.value_or(""), own.contains("utf"));
      skipIf(made, true, reasonToSkip(own));
      skipIf(made,
             !bytes || firstBadByte(made.subject) != std::string::npos ||
                 lengthOf(made.subject) > kSubjectLengthLimit,
             "its subject is not UTF-8, or is too long");
      const std::string result = lines_[next_];
      const bool isPartial = own.contains("ps") || own.contains("ph");
      skipIf(made, isPartial && (own.contains("g") || own.contains("replace")),
             "it has several partial matches");
      if (made.skipReason.empty() && (own.contains("replace") || (isPartial && !groupOf(result)))) {
        hasResult_ = true;
        made.skipReason = isPartial ? readPartialMatch(result, own.contains("utf"), made)
                                    : readReplacedText(result, own, made);
        ++next_;
      } else {
        readResults(made, own);
      }
    }
  }

  void readResults(SavedCase& made, const Modifiers& modifiers) {
    std::vector<Spans> matches;
    const CodePoints subject = made.skipReason.empty() ? decoded(made.subject) : U"";
    for (; next_ < lines_.size(); ++next_) {
      const std::string& line = lines_[next_];
      if (groupOf(line, '+') || line.starts_with("MK: ")) continue;
      if (!isResult(line)) break;
      hasResult_ = true;
      const std::optional<size_t> group = groupOf(line);
      skipIf(made, !group && !line.starts_with("No match"), "PCRE2 gave neither a match nor none");
      if (!group || !made.skipReason.empty()) continue;
      if (*group == 0) matches.emplace_back();
      skipIf(made, matches.empty() || matches.back().size() != *group, "its groups are out of order");
      if (!made.skipReason.empty()) continue;
      const std::string text = line.substr(std::min(line.find(':') + 2, line.size()));
      const Span part = partPrintedAs(text, subject, modifiers.contains("utf"));
      skipIf(made, !part.isSet() && (text != "<unset>" || *group == 0),
             "its result is no part of its subject");
      matches.back().push_back(part);
    }
    if (!made.skipReason.empty()) return;
    MatchedTexts texts{matches.empty() ? Spans() : matches.front()};
    if (modifiers.contains("g")) {
      Spans& wholeMatches = texts.matches.emplace();
      for (const Spans& match : matches) wholeMatches.push_back(match.front());
    }
    made.expected = texts;
  }

  static void skipIf(SavedCase& made, bool condition, const std::string& reason) {
    if (condition && made.skipReason.empty()) made.skipReason = reason;
  }

  [[noreturn]] void fail(const std::string& problem, std::optional<size_t> index = {}) const {
    throw Error(fmt::format("{}:{}: {}", visible(path_), index.value_or(next_) + 1, problem));
  }

  std::string path_;
  std::vector<std::string> lines_;
  size_t next_ = 0;
  Modifiers forPatterns_;
  Modifiers forSubjects_;
  bool hasOtherNewline_ = false;
  bool hasResult_ = false;
  bool isOfNewVersion_ = false;
  Suite suite_;
};

}  // namespace

bool isPcre2Output(const std::string& path) {
  const std::string name = lowercase(std::filesystem::path(path).filename().string());
  if (name.ends_with(".yaml") || name.ends_with(".yml") || !std::filesystem::is_regular_file(path))
    return false;
  if (name.starts_with("testoutput")) return true;
  for (const std::string& line : split(readText(path).text, '\n')) {
    if (line.starts_with("PCRE2 version")) return true;
    if (!trimmed(line).empty() && !trimmed(line).starts_with('#')) return trimmed(line).starts_with('/');
  }
  return false;
}

Suite readPcre2Output(const std::string& path) { return Pcre2Reader(path).read(); }

}  // namespace rxcheck
