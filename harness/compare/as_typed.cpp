#include "harness/compare/as_typed.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/judge/properties.h"
#include "regex/parser/parse.h"
#include "regex/screen/typed.h"
#include "regex/syntax/print.h"

namespace rxcheck {
namespace {

std::optional<TypedPattern> readingBy(const Profile& profile, const std::string& text) {
  try {
    return readTyped(text, {.target = &profile});
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

}  // namespace

bool canBeSent(std::string_view text, const Profile& profile) {
  return (profile.escapesText ? !contains(text, '\0') : isAllPrintable(text)) &&
         (profile.patternMayStartWithDash || !text.starts_with('-'));
}

Features textTakenBy(const Profile& profile) {
  // JavaScript without the flag u holds any text, but takes some characters for two.
  const Features wide = profile.offsets == Units::Utf16 ? Features{Feature::Unicode} : Features{};
  return (profile.features | wide) & Features{Feature::Newline, Feature::Unicode};
}

std::optional<TypedText> typedFor(const Profile& profile, const std::string& text, Dialect written,
                                  const Regex& meant) {
  // An empty text in a request stands for none.
  if (!readsText(profile) || text.empty() || !canBeSent(text, profile)) return std::nullopt;
  const bool usesOwnOperators =
      (meant.features() - profile.features).hasAny({Feature::And, Feature::Not, Feature::Void});
  const bool readsDialect =
      textDialect(written) == profile.dialect || (!isPosix(written) && !isPosix(profile.dialect));
  if (!readsDialect || usesOwnOperators) return std::nullopt;
  const std::optional<TypedPattern> read = readingBy(profile, text);
  if (!read) return TypedText{text, std::nullopt, "rxcheck cannot read it by the target's flavor"};

  TypedText typed{text, read->pattern, doubtAbout(*read)};
  const Features missing = read->pattern.features() - profile.allowed();
  if (!missing.empty()) typed.doubt = fmt::format("as typed it needs {}", join(namesOf(missing), ", "));
  typed.lacksOnlyAFlavor = missing.empty() && read->flavor.name.empty() && !isPosix(profile.dialect);
  // That is how generated patterns are spelled for it.
  if (text == print(withPlainSigns(profile.asRead(read->pattern), profile), profile.dialect))
    typed.doubt = "";
  return typed;
}

void Respellings::add(const std::string& place, const std::string& sent) {
  // A pattern's cases come together, and only the first is named.
  if (std::exchange(last_, sent) == sent) return;
  lines_.push_back(fmt::format("{} as {}", place, patternText(clipped(sent, 2 * kLongestInALine))));
}

void Respellings::addNoteTo(TargetReport& report) const {
  constexpr size_t kMostNamed = 20;
  if (lines_.empty()) return;
  const size_t named = std::min(lines_.size(), kMostNamed);
  report.addNote(fmt::format(
      "{} respelled for the target: {}{}",
      lines_.size() == 1 ? "1 pattern was" : withCommas(lines_.size()) + " patterns were",
      join({lines_.begin(), lines_.begin() + static_cast<ptrdiff_t>(named)}, ", "),
      named < lines_.size() ? fmt::format(", and {} more", withCommas(lines_.size() - named)) : ""));
}

Answer TypedSession::ask(const Request& request, Patience patience) {
  Request typed = request;
  // Any other text is the target's own print, which it is asked to read back.
  if (!text_.empty() && request.op != Op::Print && !isCommandLine(request.op) &&
      (request.text.empty() || request.text == print(request.pattern, dialect_)))
    typed.text = text_;
  return last_ = session_.ask(typed, patience);
}

}  // namespace rxcheck
