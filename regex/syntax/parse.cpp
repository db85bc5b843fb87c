// Recursive descent, one function per level of precedence:
//
//   alternation  = intersection ("|" intersection)*
//   intersection = sequence ("&" sequence)*
//   sequence     = (atom postfix*)*
#include "regex/syntax/parse.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "regex/limits/input_limits.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

size_t widthOf(std::string_view text) {
  return static_cast<size_t>(std::ranges::count_if(text, [](char c) { return (c & 0xc0) != 0x80; }));
}

std::string pointAt(std::string_view text, size_t offset, std::string_view problem) {
  constexpr size_t kContext = 40;
  const size_t start = offset > kContext ? offset - kContext : 0;
  const std::string before = visible(text.substr(start, offset - start)).insert(0, start > 0 ? "..." : "");
  return fmt::format("malformed pattern: {} at column {}\n  {}{}\n  {}^", problem,
                     widthOf(text.substr(0, offset)) + 1, before,
                     visible(clipped(text.substr(offset), kContext)), std::string(widthOf(before), ' '));
}

class Parser {
 public:
  Parser(const Syntax& syntax, std::string_view text) : syntax_(syntax), text_(text) {}

  Parsed pattern() {
    if (text_.size() > kPatternLengthLimit) {
      unsupported(kPatternLengthLimit,
                  fmt::format("more than {} characters", withCommas(kPatternLengthLimit)));
    }
    const Regex regex = withinLevels(alternation());
    if (!atEnd()) unsupported(at_, "unmatched )");
    if (text_.empty()) typed_.push_back(false);
    return {regex == group({}) ? Regex() : regex, typed_};
  }

 private:
  Regex alternation() {
    std::vector<Regex> branches = {intersection()};
    while (take("|")) branches.push_back(intersection());
    return alt(std::move(branches));
  }

  Regex intersection() {
    std::vector<Regex> operands = {sequence()};
    for (size_t sign = at_; has(Feature::And) && take("&"); sign = at_) {
      operands.push_back(sequence());
      if (operands.front().kind() == Kind::Empty || operands.back().kind() == Kind::Empty) {
        unsupported(sign, "& needs an operand on each side");
      }
    }
    return both(std::move(operands));
  }

  Regex sequence() {
    std::vector<Regex> parts;
    while (!endsSequence()) {
      const auto groupsBefore = std::ssize(typed_);
      Regex part = syntax_.isGreps && startsPostfix() ? Regex() : atom();
      while (startsPostfix()) {
        const Regex operand = std::exchange(part, withinLevels(postfix(part)));
        if (part.levels() > operand.levels() && needsParens(part.kind(), operand.kind()))
          typed_.insert(typed_.begin() + groupsBefore, false);
      }
      parts.push_back(part);
    }
    return seq(std::move(parts));
  }

  bool endsSequence() const {
    return atEnd() || nextIsOneOf(has(Feature::And) ? "|&" : "|") ||
           (nextIsOneOf(")") && (!syntax_.takesStrayParen || depth_ > 0));
  }

  // To grep, a { that does not open a count is a literal.
  bool startsPostfix() const {
    if (!nextIsOneOf("{")) return nextOperator({Kind::Repeat, Kind::Not}) != nullptr;
    if (!syntax_.isGreps) return true;
    return text_.substr(std::min(text_.find_first_not_of("0123456789,", at_ + 1), text_.size()))
        .starts_with('}');
  }

  Regex postfix(const Regex& operand) {
    if (!syntax_.isGreps && operand.kind() == Kind::Repeat && !operand.isLazy() && take("?"))
      return lazily(operand);
    if (syntax_.followsPerl && operand.kind() == Kind::Repeat && nextIsOneOf("+")) {
      unsupported(at_, "possessive repeats are not supported");
    }
    if (const Operator* row = takeOperator({Kind::Repeat, Kind::Not})) return applied(*row, {operand});
    const size_t open = at_++;
    const int min = syntax_.isGreps && nextIsOneOf(",") ? 0 : count();
    if (take("}")) return exactly(operand, min);
    const int max = take(",") && nextIsOneOf("}") ? kUnbounded : count();
    if (!take("}")) unsupported(at_, "expected }");
    if (max < min) malformed(open, "the counts are in the wrong order");
    return between(operand, min, max);
  }

  int count() {
    const size_t start = at_;
    int value = 0;
    while (!atEnd() && isDigit(text_[at_])) {
      value = value * 10 + (text_[at_++] - '0');
      if (value > kCountLimit) unsupported(start, fmt::format("a count above {}", withCommas(kCountLimit)));
    }
    if (at_ == start) unsupported(start, "expected a count, as in {2}, {2,} or {2,3}");
    return value;
  }

  Regex atom() {
    const size_t start = at_;
    if (startsPostfix()) unsupported(start, fmt::format("{} has nothing before it", text_[start]));
    if (take("(")) return parenthesized(start);
    if (take("[")) return oneOf(bracket(start));
    if (const Operator* row = takeOperator({Kind::Chars, Kind::Void, Kind::Assert})) return applied(*row);
    if (const std::optional<BracketItem> item = shorthand()) return oneOf({false, {*item}});
    return literal(take("\\") ? escaped() : character());
  }

  // Null if the text does not go on with the token of an operator of these kinds.
  const Operator* nextOperator(std::initializer_list<Kind> kinds) const {
    for (const Operator& row : kOperators) {
      if (!row.token.empty() && text_.substr(at_).starts_with(row.token) &&
          std::ranges::count(kinds, row.kind) > 0 && !syntax_.plainText.hasAny(row.needs) &&
          row.onlyIn.value_or(syntax_.text) == syntax_.text)
        return &row;
    }
    return nullptr;
  }

  const Operator* takeOperator(std::initializer_list<Kind> kinds) {
    const Operator* row = nextOperator(kinds);
    if (row != nullptr) at_ += row->token.size();
    return row;
  }

  std::optional<BracketItem> shorthand() {
    if (!nextIsOneOf("\\")) return std::nullopt;
    for (const BracketItem& item : shorthands()) {
      const bool grepLacksIt = lowercase(item.className) == "\\d";
      if (!(syntax_.isGreps && grepLacksIt) && take(item.className)) return item;
    }
    return std::nullopt;
  }

  Regex parenthesized(size_t open) {
    if (syntax_.followsPerl) take("?:");
    typed_.push_back(true);
    if (++depth_ > kLevelLimit) tooDeep();
    const Regex body = alternation();
    --depth_;
    if (!take(")")) malformed(open, "unclosed (");
    return group(body);
  }

  Bracket bracket(size_t open) {
    Bracket set{.negated = take("^"), .items = {}};
    if (!syntax_.hasClasses && nextIsOneOf("]")) unsupported(open, "an empty set is not supported");
    do {
      if (atEnd()) malformed(open, "unclosed [");
      set.items.push_back(bracketItem());
    } while (!take("]"));
    if (syntax_.isGreps && looksLikeClass(text_.substr(open, at_ - open)))
      unsupported(open, "a class goes in a set, as in [[:space:]]");
    // Text is printable, so a range of control characters is of use only as the spelling of a class.
    const auto isControl = [](const BracketItem& item) {
      return item.type == BracketItem::Type::Range && !isPrintable(item.low);
    };
    return !syntax_.hasClasses && std::ranges::any_of(set.items, isControl) ? set.withClasses() : set;
  }

  BracketItem bracketItem() {
    const size_t start = at_;
    if (syntax_.hasClasses && take("[:")) {
      const size_t close = text_.find(":]", at_);
      if (close == std::string_view::npos) malformed(start, "unclosed [:");
      const auto item = BracketItem::named(text_.substr(at_, close - at_));
      if (!item) malformed(start, "unknown class");
      at_ = close + 2;
      return *item;
    }
    if (const std::optional<BracketItem> item = syntax_.followsPerl ? shorthand() : std::nullopt)
      return *item;
    const CodePoint low = bracketCharacter();
    if (at_ + 1 >= text_.size() || text_[at_ + 1] == ']' || !take("-")) return BracketItem::single(low);
    const CodePoint high = bracketCharacter();
    if (high < low) malformed(start, "reversed range");
    return BracketItem::range(low, high);
  }

  CodePoint bracketCharacter() {
    if (syntax_.followsPerl) return take("\\") ? escaped() : character();
    if (!take("[.") && !take("[=")) return character();
    // In the C locale, [.a.] and [=a=] are just a.
    const std::string close = {text_[at_ - 1], ']'};
    if (!syntax_.isGreps || atEnd() || text_.substr(at_ + 1, 2) != close)
      unsupported(at_ - 2, "collating elements are not supported");
    return byteOf(text_[std::exchange(at_, at_ + 3)]);
  }

  CodePoint escaped() {
    if (atEnd()) malformed(at_ - 1, "trailing \\");
    const CodePoint c = character();
    if (const std::optional<CodePoint> coded = c == 'x' && syntax_.followsPerl ? hexCode() : std::nullopt)
      return *coded;
    if (syntax_.isGreps ? contains("123456789`'", c) : isLetter(c) || isDigit(c))
      unsupported(at_ - 2, fmt::format("\\{} is not supported", encoded(c)));
    return c;
  }

  // The two digits after \x, for a character of ASCII.
  std::optional<CodePoint> hexCode() {
    const std::string_view digits = text_.substr(at_, 2);
    uint8_t code = 0;
    if (std::from_chars(digits.begin(), digits.end(), code, 16).ptr - digits.begin() != 2 || code > 0x7f)
      return std::nullopt;
    at_ += 2;
    return code;
  }

  CodePoint character() {
    if (!syntax_.isGreps && !isPrintable(text_[at_])) unsupported(at_, "not printable ASCII");
    return byteOf(text_[at_++]);
  }

  Regex withinLevels(Regex regex) const {
    if (regex.levels() > kLevelLimit) tooDeep();
    return regex;
  }

  bool has(Feature feature) const { return !syntax_.plainText.has(feature); }
  bool atEnd() const { return at_ == text_.size(); }
  bool nextIsOneOf(std::string_view chars) const { return !atEnd() && contains(chars, text_[at_]); }
  bool take(std::string_view token) {
    const bool found = text_.substr(at_).starts_with(token);
    if (found) at_ += token.size();
    return found;
  }

  [[noreturn]] void tooDeep() const { unsupported(at_ - 1, fmt::format("more than {} levels", kLevelLimit)); }
  [[noreturn]] void malformed(size_t offset, std::string_view problem) const {
    throw ParseError(text_, offset, problem, true);
  }
  [[noreturn]] void unsupported(size_t offset, std::string_view problem) const {
    throw ParseError(text_, offset, problem, false);
  }

  const Syntax& syntax_;
  std::string_view text_;
  size_t at_ = 0;
  size_t depth_ = 0;
  std::vector<bool> typed_ = {true};
};

}  // namespace

ParseError::ParseError(std::string_view text, size_t offset, std::string_view problem,
                       bool everyEngineRefuses)
    : Error(pointAt(text, offset, problem)),
      column(widthOf(text.substr(0, offset)) + 1),
      everyEngineRefuses(everyEngineRefuses) {}

Parsed parseBy(const Syntax& syntax, std::string_view text) { return Parser(syntax, text).pattern(); }

Regex parse(std::string_view text, Dialect dialect) { return parseBy(syntaxOf(dialect), text).pattern; }

std::optional<Regex> tryParse(std::string_view text, Dialect dialect) {
  try {
    return parse(text, dialect);
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

}  // namespace rxcheck
