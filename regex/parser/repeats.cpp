#include "regex/parser/repeats.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "regex/limits/input_limits.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr int kLargestPosixCount = 255;
constexpr int kLargestRe2Count = 1000;

int countIn(std::string_view digits) {
  int count = kUnbounded - 1;  // which stays if the number is larger
  std::from_chars(digits.data(), digits.data() + digits.size(), count);
  return count;
}

// The greatest product of counts that are nested in each other.
int64_t nestedCount(const Regex& node) {
  int64_t inner = 1;
  for (const Regex& child : node.children()) inner = std::max(inner, nestedCount(child));
  const int own = !node.isCount() ? 1 : node.max() == kUnbounded ? node.min() : node.max();
  return std::min<int64_t>(inner * std::max(own, 1), kUnbounded);
}

}  // namespace

const Operator* Repeats::nextSign() {
  if (!nextIsOneOf("*+?!\\")) return nullptr;
  for (const Operator& row : kOperators) {
    if ((row.kind != Kind::Repeat && row.kind != Kind::Not) || row.token.empty() || !nextIs(row.token))
      continue;
    const bool isGnus = isBasic() && peek() == '\\';
    return grammar_.plainText.hasAny(row.needs) || (isGnus && !follows("basic-operators")) ? nullptr : &row;
  }
  return nullptr;
}

// Where what follows the { stops being the start of a plain count.
size_t Repeats::endOfCounts() const {
  const size_t first = at_ + sign("{").size();
  const size_t comma = first + digitsAt(first).size();
  return comma > first && text_.substr(comma).starts_with(',') ? comma + 1 + digitsAt(comma + 1).size()
                                                               : comma;
}

std::optional<Repeats::Count> Repeats::nextCount() {
  if (!nextIs("{")) return std::nullopt;
  size_t at = at_ + sign("{").size();
  bool hasSpaces = false;
  const auto number = [&] {
    const size_t start = at;
    const auto skipSpaces = [&] { at = std::min(text_.find_first_not_of(" \t", at), text_.size()); };
    skipSpaces();
    const std::string_view digits = digitsAt(at);
    at += digits.size();
    skipSpaces();
    hasSpaces = hasSpaces || at > start + digits.size();
    return digits;
  };
  const std::string_view low = number();
  const bool isExact = !text_.substr(at).starts_with(',');
  const size_t afterComma = at += isExact ? 0 : 1;
  const std::string_view high = isExact ? low : number();
  doubt("other white space in a count",
        at < text_.size() && contains("\n\v\f\r", text_[at]) && mayFollow("spaces-in-count: beside-numbers"));
  if (!text_.substr(at).starts_with(sign("}")) || (isExact && low.empty())) return std::nullopt;

  const auto isPadded = [](std::string_view digits) { return digits.size() > 1 && digits[0] == '0'; };
  if ((low.empty() && follows("open-minimum: refused")) || (hasSpaces && follows("spaces-in-count: refused")))
    refuse(Refusal::MalformedCount, endOfCounts());
  if (low.empty() && !(high.empty() ? mayFollow("open-minimum: any") : mayFollow("open-minimum")))
    return std::nullopt;
  const bool hasLoneSpace = high.empty() && at > afterComma;
  if (hasSpaces && !(hasLoneSpace ? mayFollow("spaces-in-count: anywhere") : mayFollow("spaces-in-count")))
    return std::nullopt;
  const bool hasZero = isPadded(low) || isPadded(high);
  if (hasZero && follows("padded-count: none")) return std::nullopt;
  return Count{low.empty() ? 0 : countIn(low), high.empty() ? kUnbounded : countIn(high), isExact, hasZero,
               at + sign("}").size()};
}

bool Repeats::startsRepeat() {
  if (isQuoting_) return false;
  if (!nextIs("{")) return nextSign() != nullptr;
  if (nextCount()) return true;
  const size_t end = text_.find_first_not_of("0123456789,", at_ + 1);
  const bool hasOnlyDigits = end < text_.size() && text_[end] == '}';
  const bool followsEscape = at_ > 1 && text_[at_ - 2] == '\\' && isLetter(text_[at_ - 1]);
  // Perl mostly takes \\a for an escape here.
  doubt("a { after an escaped \\ and a letter",
        followsEscape && at_ > 2 && text_[at_ - 3] == '\\' && mayFollow("brace-after-escape"));
  const bool isLenient = mayFollow("bare-brace: literal-unless-digits");
  doubt("this { that opens no count",
        isLenient && (at_ == 0 || contains("(|^$<>bB`'", text_[at_ - 1]) ||
                      std::ranges::count(text_.substr(at_, end - at_), ',') > 1));
  if (follows("bare-brace: refused") || isBasic() || (hasOnlyDigits && isLenient) ||
      (followsEscape && follows("brace-after-escape: refused"))) {
    // glibc reads \, and \0 there as plain characters.
    doubt("an escape in a count", !mayFollow("set-escapes") && end < text_.size() &&
                                      (text_.substr(end, 2) == "\\," || text_.substr(end, 2) == "\\0"));
    refuse(Refusal::MalformedCount, endOfCounts());
  }
  return false;
}

bool Repeats::takesRepeat(const Regex& part, bool isRepeat) {
  const bool isCount = nextIs("{");
  if (!isCount && nextSign()->kind == Kind::Not) return true;
  if (isRepeat) {
    if (!isBasic() && isCount && follows("stacked-count: detached")) return false;
    const bool isRefused = isBasic() ? (isCount || peek() == '*') && follows("basic-stacked-repeat: refused")
                           : isCount ? follows("stacked-count: refused")
                                     : follows("stacked-repeat: refused");
    doubt(R"(\Q\E between two repeats)", isRefused && text_.substr(0, at_).ends_with("\\Q\\E"));
    if (isRefused) refuse(Refusal::StackedRepeat, at_);
    return true;
  }
  if (part.kind() == Kind::Assert && follows("repeated-anchor: detached")) return false;
  const bool isRefused = part.kind() == Kind::Assert ? mayFollow("repeated-anchor: refused")
                         : part.kind() == Kind::Look
                             ? (looksBehind(part.form()) ? follows("repeated-lookbehind: refused")
                                                         : follows("repeated-lookahead: refused"))
                             : !grammar_.rules.surely("repeated-anchor-branch: repeats") &&
                                   hasAssertionAsBranch(part, true) &&
                                   follows("repeated-anchor-branch: refused");
  if (isRefused) refuse(Refusal::RepeatedAssertion, at_);
  return true;
}

Regex Repeats::withRepeats(Regex part, size_t firstGroup) {
  for (bool isRepeat = false; skipBlanks(), startsRepeat() && takesRepeat(part, isRepeat);) {
    // To the Perl family, groups are only where they are typed.
    if (syntaxOf(grammar_.dialect).followsPerl && needsParens(Kind::Repeat, part.kind()))
      part = nonCapturing(part);
    const Regex operand = std::exchange(part, withinLevels(repeated(part)));
    if (part.levels() > operand.levels() && needsParens(part.kind(), operand.kind()))
      typed_.insert(typed_.begin() + static_cast<ptrdiff_t>(firstGroup), false);
    isRepeat = part.kind() != Kind::Not;
  }
  return part;
}

Regex Repeats::repeated(const Regex& operand) {
  if (const std::optional<Count> count = nextCount()) return counted(operand, *count);
  const Operator& row = *nextSign();
  at_ += sign(row.token).size();
  return row.kind == Kind::Not ? complement(operand) : marked(applied(row, {operand}));
}

Regex Repeats::counted(const Regex& operand, const Count& count) {
  const size_t open = std::exchange(at_, count.end);
  if (count.isPadded && mayFollow("padded-count: refused"))
    refuse(Refusal::MalformedCount, open, "a count has a leading zero");
  if (count.min == 0 && (count.max == 0 || count.max == kUnbounded) && follows("zero-count: refused"))
    count.max == 0 ? refuse(Refusal::MalformedCount, open, "a count of zero")
                   : unread(open, "{0,} in this flavor");
  const int largest = std::max(count.min, count.max == kUnbounded ? 0 : count.max);
  if ((largest > kLargestPosixCount && follows("count-above-255: refused")) ||
      (!grammar_.rules.surely("count-above-1000: taken") &&
       largest * nestedCount(operand) > kLargestRe2Count && follows("count-above-1000: refused")))
    refuse(Refusal::LargeCount, open);
  if (largest > kCountLimit) unread(open + 1, fmt::format("a count above {}", withCommas(kCountLimit)));
  if (count.min <= count.max)
    return marked(count.isExact ? exactly(operand, count.min) : between(operand, count.min, count.max));
  if (follows("reversed-count: refused")) refuse(Refusal::ReversedCount, open);
  skipBlanks();
  doubt("a repeat after counts in the wrong order", !isQuoting_ && nextIsOneOf("*+?{"));
  if (mayFollow("reversed-count: possessive")) return possessively(between(operand, count.max, count.min));
  return nonCapturing(seq({oneOf(emptySet()), exactly(operand, 0)}));
}

Regex Repeats::marked(const Regex& repeat) {
  const size_t end = at_;
  skipBlanks();
  const bool hasMark =
      !isBasic() && !isQuoting_ && nextIsOneOf("?+") && (at_ == end || follows("split-repeat: joined"));
  if (hasMark && peek() == '+' && follows("possessive") &&
      !(repeat.isCount() && mayFollow("possessive: unless-count"))) {
    ++at_;
    return possessively(repeat);
  }
  const bool isLazy = hasMark && peek() == '?' && follows("lazy") &&
                      !(repeat.form() == Form::Exactly && mayFollow("lazy: unless-exact")) && take("?");
  return isLazy != contains(modes_, 'U') ? lazily(repeat) : repeat;
}

Regex Repeats::withinLevels(Regex regex) const {
  if (regex.levels() > kLevelLimit) tooDeep();
  return regex;
}

void Repeats::tooDeep() const { unread(at_ - 1, fmt::format("more than {} levels", kLevelLimit)); }

}  // namespace rxcheck
