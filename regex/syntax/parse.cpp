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
  Parser(std::string_view text, Dialect dialect, bool asGrep = false, bool booleans = true)
      : text_(text), dialect_(textDialect(dialect)), asGrep_(asGrep), booleans_(booleans) {}

  Regex pattern() {
    if (text_.size() > kPatternLengthLimit) {
      unsupported(kPatternLengthLimit,
                  fmt::format("more than {} characters", withCommas(kPatternLengthLimit)));
    }
    const Regex regex = withinLevels(alternation());
    if (!atEnd()) unsupported(at_, "unmatched )");
    if (text_.empty()) typed_.push_back(false);
    return regex == group({}) ? Regex() : regex;
  }

  const std::vector<bool>& typed() const { return typed_; }

 private:
  Regex alternation() {
    std::vector<Regex> branches = {intersection()};
    while (take("|")) branches.push_back(intersection());
    return alt(std::move(branches));
  }

  Regex intersection() {
    std::vector<Regex> operands = {sequence()};
    for (size_t sign = at_; booleans_ && take("&"); sign = at_) {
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
      Regex part = asGrep_ && startsPostfix() ? Regex() : atom();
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
    return atEnd() || nextIsOneOf(booleans_ ? "|&" : "|") || (nextIsOneOf(")") && (!asGrep_ || depth_ > 0));
  }

  // To grep, a { that does not open a count is a literal.
  bool startsPostfix() const {
    if (!asGrep_ || !nextIsOneOf("{")) return nextIsOneOf(booleans_ ? "*+?!{" : "*+?{");
    return text_.substr(std::min(text_.find_first_not_of("0123456789,", at_ + 1), text_.size()))
        .starts_with('}');
  }

  Regex postfix(const Regex& operand) {
    if (!asGrep_ && operand.kind() == Kind::Repeat && !operand.isLazy() && take("?")) return lazily(operand);
    if (dialect_ != Dialect::Ere && operand.kind() == Kind::Repeat && nextIsOneOf("+")) {
      unsupported(at_, "possessive repeats are not supported");
    }
    if (take("*")) return star(operand);
    if (take("+")) return plus(operand);
    if (take("?")) return opt(operand);
    if (take("!")) return complement(operand);
    const size_t open = at_++;
    const int min = asGrep_ && nextIsOneOf(",") ? 0 : count();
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
    if (take(".")) return dot();
    if (!asGrep_ && take("∅")) return nothing();
    if (take("^")) return assertion(Form::Begin);
    if (take("$")) return assertion(Form::End);
    if (take("\\b")) return assertion(Form::Boundary);
    if (take("\\B")) return assertion(Form::NonBoundary);
    if (const std::optional<BracketItem> item = shorthand()) return oneOf({false, {*item}});
    return literal(take("\\") ? escaped() : character());
  }

  std::optional<BracketItem> shorthand() {
    if (!nextIsOneOf("\\")) return std::nullopt;
    for (const BracketItem& item : shorthands()) {
      const bool grepLacksIt = lowercase(item.className) == "\\d";
      if (!(asGrep_ && grepLacksIt) && take(item.className)) return item;
    }
    return std::nullopt;
  }

  Regex parenthesized(size_t open) {
    if (dialect_ != Dialect::Ere) take("?:");
    typed_.push_back(true);
    if (++depth_ > kLevelLimit) tooDeep();
    const Regex body = alternation();
    --depth_;
    if (!take(")")) malformed(open, "unclosed (");
    return group(body);
  }

  Bracket bracket(size_t open) {
    Bracket set{.negated = take("^"), .items = {}};
    if (dialect_ == Dialect::Ecma && nextIsOneOf("]")) unsupported(open, "an empty set is not supported");
    do {
      if (atEnd()) malformed(open, "unclosed [");
      set.items.push_back(bracketItem());
    } while (!take("]"));
    if (asGrep_ && looksLikeClass(text_.substr(open, at_ - open)))
      unsupported(open, "a class goes in a set, as in [[:space:]]");
    // Text is printable, so a range of control characters is of use only as the spelling of a class.
    const auto isControl = [](const BracketItem& item) {
      return item.type == BracketItem::Type::Range && !isPrintable(item.low);
    };
    return dialect_ == Dialect::Ecma && std::ranges::any_of(set.items, isControl) ? set.withClasses() : set;
  }

  BracketItem bracketItem() {
    const size_t start = at_;
    if (dialect_ != Dialect::Ecma && take("[:")) {
      const size_t close = text_.find(":]", at_);
      if (close == std::string_view::npos) malformed(start, "unclosed [:");
      const auto item = BracketItem::named(text_.substr(at_, close - at_));
      if (!item) malformed(start, "unknown class");
      at_ = close + 2;
      return *item;
    }
    if (const std::optional<BracketItem> item = dialect_ == Dialect::Ere ? std::nullopt : shorthand())
      return *item;
    const char low = bracketCharacter();
    if (at_ + 1 >= text_.size() || text_[at_ + 1] == ']' || !take("-")) return BracketItem::single(low);
    const char high = bracketCharacter();
    if (byteOf(high) < byteOf(low)) malformed(start, "reversed range");
    return BracketItem::range(low, high);
  }

  char bracketCharacter() {
    if (dialect_ != Dialect::Ere) return take("\\") ? escaped() : character();
    if (!take("[.") && !take("[=")) return character();
    // In the C locale, [.a.] and [=a=] are just a.
    const std::string close = {text_[at_ - 1], ']'};
    if (!asGrep_ || atEnd() || text_.substr(at_ + 1, 2) != close)
      unsupported(at_ - 2, "collating elements are not supported");
    return text_[std::exchange(at_, at_ + 3)];
  }

  char escaped() {
    if (atEnd()) malformed(at_ - 1, "trailing \\");
    const char c = character();
    if (const std::optional<char> coded = c == 'x' && dialect_ != Dialect::Ere ? hexCode() : std::nullopt)
      return *coded;
    if (asGrep_ ? contains("123456789<>`'", c) : isLetter(c) || isDigit(c))
      unsupported(at_ - 2, fmt::format("\\{} is not supported", c));
    return c;
  }

  // The two digits after \x, for a character of ASCII.
  std::optional<char> hexCode() {
    const std::string_view digits = text_.substr(at_, 2);
    uint8_t code = 0;
    if (std::from_chars(digits.begin(), digits.end(), code, 16).ptr - digits.begin() != 2 || code > 0x7f)
      return std::nullopt;
    at_ += 2;
    return static_cast<char>(code);
  }

  char character() {
    if (!asGrep_ && !isPrintable(text_[at_])) unsupported(at_, "not printable ASCII");
    return text_[at_++];
  }

  Regex withinLevels(Regex regex) const {
    if (regex.levels() > kLevelLimit) tooDeep();
    return regex;
  }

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

  std::string_view text_;
  Dialect dialect_;
  bool asGrep_;
  bool booleans_;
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

Regex parse(std::string_view text, Dialect dialect) { return Parser(text, dialect).pattern(); }

std::vector<bool> typedGroups(std::string_view text) {
  Parser parser(text, Dialect::Ere);
  parser.pattern();
  return parser.typed();
}

Regex parseAsGrep(std::string_view text, bool booleans) {
  return Parser(text, Dialect::Ere, true, booleans).pattern();
}

std::optional<Regex> tryParse(std::string_view text, Dialect dialect) {
  try {
    return parse(text, dialect);
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

}  // namespace rxcheck
