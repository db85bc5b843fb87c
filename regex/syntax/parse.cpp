// Recursive descent, one function per level of precedence:
//
//   alternation  = intersection ("|" intersection)*
//   intersection = sequence ("&" sequence)*
//   sequence     = (atom postfix*)*
#include "regex/syntax/parse.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "regex/limits/input_limits.h"
#include "regex/syntax/scanner.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

std::string pointAt(std::string_view text, size_t offset, std::string_view problem) {
  constexpr size_t kContext = 40;
  size_t start = offset > kContext ? offset - kContext : 0;
  while (start < offset && !startsCharacter(text[start])) ++start;
  const std::string before = visible(text.substr(start, offset - start)).insert(0, start > 0 ? "..." : "");
  return fmt::format("malformed pattern: {} at column {}\n  {}{}\n  {}^", problem,
                     lengthOf(text.substr(0, offset)) + 1, before,
                     visible(clipped(text.substr(offset), kContext)), std::string(lengthOf(before), ' '));
}

// What may follow "(" in other engines.
constexpr auto kRefusedGroups = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"?=", "lookahead is"},
    {"?!", "lookahead is"},
    {"?<=", "lookbehind is"},
    {"?<!", "lookbehind is"},
    {"?>", "atomic groups are"},
    {"?(", "conditionals are"},
    {"?|", "branch resets are"},
    {"?P=", "back-references are"},
    {"?P>", "recursion is"},
    {"?&", "recursion is"},
});

class Parser : Scanner {
 public:
  using Scanner::Scanner;

  Parsed pattern() {
    if (const size_t bad = syntax_.isGreps ? std::string_view::npos : firstBadByte(text_);
        bad != std::string_view::npos)
      unsupported(bad, "a byte that is not UTF-8");
    if ((syntax_.isGreps ? text_.size() : lengthOf(text_)) > kPatternLengthLimit) {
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
    while (skipBlanks(), isQuoting_ || !endsSequence()) {
      const auto groupsBefore = std::ssize(typed_);
      Regex part = isQuoting_ ? literal(character()) : syntax_.isGreps && startsPostfix() ? Regex() : atom();
      if (part == setting({})) continue;
      while (skipBlanks(), !isQuoting_ && part.kind() != Kind::Setting && startsPostfix()) {
        // To the Perl family, groups are only where they are typed.
        if (syntax_.followsPerl && needsParens(Kind::Repeat, part.kind())) part = nonCapturing(part);
        const Regex operand = std::exchange(part, withinLevels(postfix(part)));
        if (part.levels() > operand.levels() && needsParens(part.kind(), operand.kind()))
          typed_.insert(typed_.begin() + groupsBefore, false);
      }
      parts.push_back(part);
    }
    return seq(std::move(parts));
  }

  // Passes all that matches nothing by itself: comments, \Q and \E, and white space under the flag x.
  void skipBlanks() {
    while (syntax_.hasExtensions) {
      if (atEnd() || (knows('E') && take("\\E"))) isQuoting_ = false;
      if (isQuoting_ || atEnd()) return;
      if (knows('Q') && take("\\Q")) {
        isQuoting_ = true;
      } else if (take("(?#")) {
        takeUntil(')', at_ - 3);
      } else if (contains(modes_, 'x') && nextIsOneOf("# \t\n\v\f\r")) {
        at_ = nextIsOneOf("#") ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
      } else if (!knows('E') || !rest().starts_with("\\E")) {
        return;
      }
    }
  }

  bool endsSequence() const {
    return atEnd() || nextIsOneOf(has(Feature::And) ? "|&" : "|") ||
           (nextIsOneOf(")") && (!syntax_.takesStrayParen || depth_ > 0));
  }

  // To grep and the Perl family, a { that does not open a count is a literal.
  bool startsPostfix() const {
    if (!nextIsOneOf("{")) return nextOperator({Kind::Repeat, Kind::Not}) != nullptr;
    if (!syntax_.isGreps && !syntax_.followsPerl) return true;
    const size_t end = text_.find_first_not_of(syntax_.isGreps ? "0123456789," : "0123456789, ", at_ + 1);
    return end < text_.size() && text_[end] == '}' && (syntax_.isGreps || end > at_ + 1);
  }

  Regex postfix(const Regex& operand) {
    const size_t start = at_;
    const Operator* row = takeOperator({Kind::Repeat, Kind::Not});
    Regex made = row != nullptr ? applied(*row, {operand}) : counted(operand);
    if (syntax_.isGreps || made.kind() == Kind::Not) return made;
    if (contains(modes_, 'x')) skipBlanks();
    const bool stacks = syntax_.habits.stacksOnCounts && made.isCount();
    if (syntax_.followsPerl && syntax_.habits.hasPossessive && !stacks && !isQuoting_ && take("+")) {
      if (operand.kind() != Kind::Chars)
        unsupported(start, "possessive repeats of more than one character are not supported");
      return made.changed([](Regex::Node& node) { node.possessive = true; });
    }
    const bool isMarked = !(stacks && made.form() == Form::Exactly) && !isQuoting_ && take("?");
    return isMarked != contains(modes_, 'U') ? lazily(made) : made;
  }

  Regex counted(const Regex& operand) {
    const size_t open = at_++;
    const int min =
        (syntax_.isGreps || (syntax_.habits.hasOpenMinimum && !rest().starts_with(",}"))) && nextIsOneOf(",")
            ? 0
            : count();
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
    if (take("[")) return oneOf(bracket(contains(modes_, 'x') && syntax_.habits.skipsSpacesInSets));
    if (syntax_.followsPerl && (rest().starts_with("\\b{") || rest().starts_with("\\B{")) &&
        rest().size() > 3 && isLetter(rest()[3])) {
      if (syntax_.habits.hasWordEdges && take("\\b{start}")) return assertion(Form::WordStart);
      if (syntax_.habits.hasWordEdges && take("\\b{end}")) return assertion(Form::WordEnd);
      unsupported(start, "this sort of boundary is not supported");
    }
    if (syntax_.habits.hasQuoteAnchors && (take("\\`") || take("\\'")))
      return assertion(text_[at_ - 1] == '`' ? Form::TextStart : Form::TextEnd);
    if (const Operator* row = takeOperator({Kind::Chars, Kind::Void, Kind::Assert})) return applied(*row);
    if (std::vector<BracketItem> items = classEscape(); !items.empty())
      return oneOf({false, std::move(items)});
    const Coded coded = take("\\") ? escaped(false) : Coded{character()};
    return literal(coded.character, coded.coding);
  }

  // Null if the text does not go on with the token of an operator of these kinds.
  const Operator* nextOperator(std::initializer_list<Kind> kinds) const {
    for (const Operator& row : kOperators) {
      if (row.token.empty() || !rest().starts_with(row.token) || std::ranges::count(kinds, row.kind) == 0)
        continue;
      const bool isOwn =
          row.needs.has(Feature::TextAnchor)
              ? knows(row.token[1])
              : row.onlyIn.value_or(syntax_.text) == syntax_.text || syntax_.habits.hasWordEdges;
      if (isOwn && !syntax_.plainText.hasAny(row.needs)) return &row;
    }
    return nullptr;
  }

  const Operator* takeOperator(std::initializer_list<Kind> kinds) {
    const Operator* row = nextOperator(kinds);
    if (row != nullptr) at_ += row->token.size();
    return row;
  }

  Regex parenthesized(size_t open) {
    const std::string outerModes = modes_;
    Regex::Node node{.kind = Kind::Group};
    if (syntax_.followsPerl && nextIsOneOf("*") && rest().size() > 1 && isLetter(rest()[1]))
      unsupported(open, "verbs such as (*SKIP) are not supported");
    if (syntax_.hasExtensions && nextIsOneOf("?")) readOpening(open, node);
    if (node.kind == Kind::Setting) return Regex(node);
    if (node.form == Form::None && contains(modes_, 'n')) node.form = Form::NonCapturing;
    if (node.form != Form::NonCapturing) typed_.push_back(true);
    if (++depth_ > kLevelLimit) tooDeep();
    node.children = {alternation()};
    --depth_;
    modes_ = outerModes;
    if (!take(")")) malformed(open, "unclosed (");
    return Regex(std::move(node));
  }

  // From the ? of "(?".
  void readOpening(size_t open, Regex::Node& node) {
    for (const auto& [opening, what] : kRefusedGroups) {
      if (rest().starts_with(opening)) unsupported(open, fmt::format("{} not supported", what));
    }
    ++at_;
    if (take("P<") || take("<") || take("'")) {
      node.form = text_[at_ - 2] == 'P' ? Form::PythonNamed : Form::Named;
      node.name = takeUntil(text_[at_ - 1] == '<' ? '>' : '\'', open);
      const auto fitsName = [](char c) { return isWordChar(c) || byteOf(c) >= 0x80 || contains("$.[]", c); };
      if (node.name.empty() || !std::ranges::all_of(node.name, fitsName))
        unsupported(open, "expected a name of letters and digits");
      return;
    }
    if (take("^")) {
      for (const char flag : std::string_view("imsxn")) setFlag(flag, false, node);
    }
    for (bool turnsOn = true; !nextIsOneOf(":)"); ++at_) {
      if (atEnd()) malformed(open, "unclosed (");
      const size_t place = syntax_.habits.typedFlags.find(text_[at_]);
      if (place != std::string_view::npos) {
        setFlag(syntax_.habits.meantFlags[place], turnsOn, node);
      } else if (nextIsOneOf("R+0123456789")) {
        unsupported(open, "recursion is not supported");
      } else if (!nextIsOneOf("-") || !std::exchange(turnsOn, false)) {
        const size_t start = at_;
        unsupported(start, fmt::format("the flag {} is not supported", revealed(encoded(character()))));
      }
    }
    if (at_ == open + 2 && nextIsOneOf(")")) unsupported(open, "expected a flag");
    text_[at_++] == ':' ? void(node.form = Form::NonCapturing) : void(node.kind = Kind::Setting);
  }

  void setFlag(char flag, bool turnsOn, Regex::Node& node) {
    if (contains("xUn-", flag)) {
      std::erase(modes_, flag);
      if (turnsOn) modes_ += flag;
      return;
    }
    // Words are either of ASCII or of Unicode.
    const bool isOfWords = flag == 'a' || flag == 'u';
    const Flags on = isOfWords ? Flags((flag == 'a') == turnsOn ? 'a' : 'u')
                     : turnsOn ? Flags(flag)
                               : Flags();
    const Flags off = (isOfWords ? Flags("au") : Flags(flag)) - on;
    node.on = (node.on - off) | on;
    node.off = (node.off - on) | off;
  }

  Regex withinLevels(Regex regex) const {
    if (regex.levels() > kLevelLimit) tooDeep();
    return regex;
  }

  bool has(Feature feature) const { return !syntax_.plainText.has(feature); }

  [[noreturn]] void tooDeep() const { unsupported(at_ - 1, fmt::format("more than {} levels", kLevelLimit)); }

  std::string modes_;  // the flags that only change how text is read: x, U and n
  bool isQuoting_ = false;
  size_t depth_ = 0;
  std::vector<bool> typed_ = {true};
};

}  // namespace

ParseError::ParseError(std::string_view text, size_t offset, std::string_view problem,
                       bool everyEngineRefuses)
    : Error(pointAt(text, offset, problem)),
      problem(problem),
      column(lengthOf(text.substr(0, offset)) + 1),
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
