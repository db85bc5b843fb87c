#include "regex/parser/scanner.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace rxcheck {

bool Scanner::follows(Choice choice) {
  if (grammar_.rules.isOpen(choice) && doubt_.empty())
    doubt_ = fmt::format("the rule {} is open", allRules()[choice.rule].name);
  return mayFollow(choice);
}

bool Scanner::lists(Choice rule, char letter) {
  return follows(rule) && !grammar_.rules.isOpen(rule) && contains(grammar_.rules.valueOf(rule.rule), letter);
}

void Scanner::doubt(std::string_view what, bool isThere) {
  if (isThere && doubt_.empty()) doubt_ = fmt::format("rxcheck has no rule for {}", what);
}

void Scanner::refuse(Refusal kind, size_t offset, std::string_view problem) {
  // Java and Rust also skip these inside an escape, a count or the opening of a group.
  doubt("white space inside a token",
        contains(modes_, 'x') && mayFollow("flag-x: everywhere") &&
            text_.find_first_of("# \t\n\v\f\r", offset) != std::string_view::npos);
  throw ParseError(text_, offset, kind, problem, doubt_);
}

void Scanner::unread(size_t offset, std::string_view what) const {
  throw ParseError(text_, offset, Refusal::Unread, fmt::format("rxcheck does not read {}", what));
}

std::string_view Scanner::digitsAt(size_t at) const {
  at = std::min(at, text_.size());
  return text_.substr(at, text_.find_first_not_of("0123456789", at) - at);
}

bool Scanner::take(std::string_view token) {
  const bool found = rest().starts_with(token);
  if (found) at_ += token.size();
  return found;
}

bool Scanner::takeIf(std::string_view token, Choice choice) {
  return rest().starts_with(token) && follows(choice) && take(token);
}

std::string_view Scanner::takeUntil(char close, Refusal otherwise, size_t start) {
  const size_t length = rest().find(close);
  if (length == std::string_view::npos)
    refuse(otherwise, start, fmt::format("expected {} after this", close));
  return text_.substr(std::exchange(at_, at_ + length + 1), length);
}

CodePoint Scanner::character() {
  if (grammar_.isBytes) return byteOf(text_[at_++]);
  std::string_view after = rest();
  const CodePoint c = takeCodePoint(after);
  at_ = text_.size() - after.size();
  doubt("a character of two units of UTF-16", c > 0xffff && follows("astral: two-units"));
  return c;
}

void Scanner::skipBlanks() {
  while (skipQuoteMark(false) || (!isQuoting_ && (skipComment() || skipFreeSpace()))) {
  }
}

bool Scanner::skipQuoteMark(bool inSet) {
  if (isQuoting_) {
    isQuoting_ = !atEnd() && !take("\\E");
    return !isQuoting_;
  }
  if (peek() != '\\') return false;
  if (peek(1) == 'E') return takeIf("\\E", "bare-E: ignored");
  isQuoting_ = inSet ? takeIf("\\Q", "quoting: everywhere") : takeIf("\\Q", "quoting");
  return isQuoting_;
}

bool Scanner::skipComment() {
  const size_t open = at_;
  if (isBasic() || !takeIf("(?#", "comment")) return false;
  while (!take(")")) {
    if (atEnd()) refuse(Refusal::UnclosedGroup, open, "unclosed (?#");
    at_ += peek() == '\\' && rest().size() > 1 && follows("comment: with-escapes") ? 2 : 1;
  }
  return true;
}

bool Scanner::mayContinueAfterSpace() const {
  return contains(modes_, 'x') && mayFollow("flag-x: everywhere") && nextIsOneOf("# \t\n\v\f\r");
}

bool Scanner::skipFreeSpace() {
  if (atEnd() || !contains(modes_, 'x')) return false;
  const std::string_view next = rest().substr(0, peek() == '#' ? rest().find('\n') : 4);
  const CodePoints chars = decoded(next).substr(0, peek() == '#' ? std::string::npos : 1);
  const auto isUnusual = [this](CodePoint c) {
    return peek() == '#'
               ? contains(U"\f\r\x85\u2028\u2029", c) &&
                     (mayFollow("line-ends") || grammar_.rules.follows("unclear-line-ends"))
               : c == '\v' || c == 0x200e || c == 0x200f || (c > 0x7f && unicodeShorthand('s').has(c));
  };
  doubt("this white space under the flag x", std::ranges::any_of(chars, isUnusual));
  if (!nextIsOneOf("# \t\n\v\f\r")) return false;
  at_ += peek() == '#' ? next.size() : 1;
  return true;
}

}  // namespace rxcheck
