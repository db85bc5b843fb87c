// Recursive descent, one function per level of precedence:
//
//   alternation  = intersection ("|" intersection)*
//   intersection = sequence ("&" sequence)*
//   sequence     = (atom postfix*)*
#include "regex/parser/parse.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "regex/limits/input_limits.h"
#include "regex/parser/openings.h"
#include "regex/syntax/references.h"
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

class Parser : Openings {
 public:
  using Openings::Openings;
  using Openings::variants;

  Parsed pattern() {
    if (const size_t bad = syntax_.isGreps ? std::string_view::npos : firstBadByte(text_);
        bad != std::string_view::npos)
      unsupported(bad, "a byte that is not UTF-8");
    if ((syntax_.isGreps ? text_.size() : lengthOf(text_)) > kPatternLengthLimit) {
      unsupported(kPatternLengthLimit,
                  fmt::format("more than {} characters", withCommas(kPatternLengthLimit)));
    }
    Regex regex;
    do {
      typed_ = {true};
      regex = withinLevels(alternation());
      if (!atEnd()) unsupported(at_, "unmatched )");
    } while (startAgain());
    regex = renumbered(regex).value_or(regex);
    // Nothing on its own is written (), which would be a group that \Q\E does not have.
    if (regex.kind() == Kind::Empty && !text_.empty()) regex = nonCapturing(regex);
    if (text_.empty()) typed_.push_back(false);
    return {regex == group({}) ? Regex() : regex, typed_};
  }

 private:
  Regex alternation() { return alt(branches()); }

  std::vector<Regex> branches() {
    std::vector<Regex> all = {intersection()};
    while (take(sign("|"))) all.push_back(intersection());
    note(Variant::GnuInPosix, isBasic() && all.size() > 1);
    return all;
  }

  Regex intersection() {
    std::vector<Regex> operands = {sequence()};
    for (size_t place = at_; has(Feature::And) && take("&"); place = at_) {
      operands.push_back(sequence());
      if (operands.front().kind() == Kind::Empty || operands.back().kind() == Kind::Empty) {
        unsupported(place, "& needs an operand on each side");
      }
    }
    return both(std::move(operands));
  }

  Regex sequence() {
    std::vector<Regex> parts;
    while (skipBlanks(), isQuoting_ || !endsSequence()) {
      const auto groupsBefore = std::ssize(typed_);
      if (isBasic() && takeBasicAnchor(parts)) continue;
      Regex part = isQuoting_                                         ? literal(character())
                   : syntax_.isGreps && !isBasic() && startsPostfix() ? Regex()
                                                                      : atom();
      if (part == setting({})) continue;
      while (skipBlanks(), !isQuoting_ && part.kind() != Kind::Setting && startsPostfix()) {
        note(Variant::StackedRepeat, part.kind() == Kind::Repeat);
        note(Variant::RepeatedAssertion, part.kind() == Kind::Assert || part.kind() == Kind::Look);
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

  // In `bre`, ^ is an anchor only when it is first, and $ when it is last. Nothing repeats them.
  bool takeBasicAnchor(std::vector<Regex>& parts) {
    const size_t start = at_;
    const bool isAnchor = (parts.empty() && take("^")) || (take("$") && endsSequence());
    if (isAnchor) parts.push_back(assertion(text_[start] == '^' ? Form::Begin : Form::End));
    at_ = start + (isAnchor ? 1 : 0);
    return isAnchor;
  }

  // Passes all that matches nothing by itself: comments, \Q and \E, and white space under the flag x.
  void skipBlanks() {
    while (syntax_.hasExtensions) {
      note(Variant::UnusualQuoting, !isQuoting_ && rest().starts_with("\\E"));
      if (atEnd() || (knows('E') && take("\\E"))) isQuoting_ = false;
      if (isQuoting_ || atEnd()) return;
      if (knows('Q') && take("\\Q")) {
        note(syntax_.followsPerl ? Variant::Quoting : Variant::PerlInPosix);
        note(Variant::UnusualQuoting, atEnd() || rest().starts_with("\\E"));
        isQuoting_ = true;
      } else if (take("(?#")) {
        note(Variant::Comment);
        takeUntil(')', at_ - 3);
      } else if (contains(modes_, 'x') && nextIsOneOf("# \t\n\v\f\r")) {
        at_ = nextIsOneOf("#") ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
      } else if (!knows('E') || !rest().starts_with("\\E")) {
        return;
      }
    }
  }

  bool endsSequence() const {
    return atEnd() || nextIs("|") || (has(Feature::And) && nextIs("&")) ||
           (nextIs(")") && (!syntax_.takesStrayParen || depth_ > 0));
  }

  // To grep and the Perl family, a { that does not open a count is a literal.
  bool startsPostfix() const {
    if (!nextIs("{")) return nextOperator({Kind::Repeat, Kind::Not}) != nullptr;
    if (isBasic() || (!syntax_.isGreps && !syntax_.followsPerl)) return true;
    const size_t end = text_.find_first_not_of(syntax_.isGreps ? "0123456789," : "0123456789, ", at_ + 1);
    return end < text_.size() && text_[end] == '}' && (syntax_.isGreps || end > at_ + 1);
  }

  Regex postfix(const Regex& operand) {
    const Operator* row = takeOperator({Kind::Repeat, Kind::Not});
    Regex made = row != nullptr ? applied(*row, {operand}) : counted(operand);
    note(Variant::GnuInPosix, isBasic() && (made.form() == Form::Plus || made.form() == Form::Opt));
    if (syntax_.isGreps || isBasic() || made.kind() == Kind::Not) return made;
    const size_t end = at_;
    skipBlanks();
    note(Variant::SplitRepeat, at_ > end && !isQuoting_ && nextIsOneOf("?+"));
    if (syntax_.quirks.lacks.has(Feature::Possessive) && !isQuoting_ && nextIsOneOf("+"))
      unsupported(at_, "this flavor has no Possessive");
    const bool stacks = syntax_.quirks.stacksOnCounts && made.isCount();
    if (syntax_.followsPerl && syntax_.quirks.hasPossessive && !stacks && !isQuoting_ && take("+"))
      return possessively(made);
    const bool isMarked = !(stacks && made.form() == Form::Exactly) && !isQuoting_ && take("?");
    note(Variant::LazyInPosix, isMarked && !syntax_.followsPerl);
    return isMarked != contains(modes_, 'U') ? lazily(made) : made;
  }

  Regex counted(const Regex& operand) {
    const size_t open = std::exchange(at_, at_ + sign("{").size());
    const int min =
        (syntax_.isGreps || (syntax_.quirks.hasOpenMinimum && !rest().starts_with(",}"))) && nextIsOneOf(",")
            ? 0
            : number();
    if (take(sign("}"))) return exactly(operand, min);
    const int max = take(",") && nextIs("}") ? kUnbounded : number();
    if (!take(sign("}"))) unsupported(at_, "expected }");
    note(Variant::ReversedCount, max < min);
    if (max < min) malformed(open, "the counts are in the wrong order");
    return between(operand, min, max);
  }

  int number() {
    const size_t start = at_;
    int value = 0;
    while (!atEnd() && isDigit(text_[at_])) {
      value = value * 10 + (text_[at_++] - '0');
      if (value > kCountLimit) unsupported(start, fmt::format("a count above {}", withCommas(kCountLimit)));
    }
    if (at_ == start) unsupported(start, "expected a count, as in {2}, {2,} or {2,3}");
    note(Variant::PaddedCount, text_[start] == '0' && at_ > start + 1);
    return value;
  }

  Regex atom() {
    const size_t start = at_;
    if (isBasic() && (nextIsOneOf("^$*") || (syntax_.isGreps && startsPostfix() && take("\\"))))
      return literal(character());
    if (startsPostfix())
      unsupported(start, fmt::format("{} has nothing before it", rest().substr(0, isBasic() ? 2 : 1)));
    if (take(sign("("))) return parenthesized(start);
    if (const std::optional<Regex> made = escapedReference()) return *made;
    if (take("[")) return oneOf(bracket(contains(modes_, 'x') && syntax_.quirks.skipsSpacesInSets));
    if (syntax_.followsPerl && (rest().starts_with("\\b{") || rest().starts_with("\\B{")) &&
        rest().size() > 3 && isLetter(rest()[3])) {
      if (syntax_.quirks.hasWordEdges && take("\\b{start}")) return assertion(Form::WordStart);
      if (syntax_.quirks.hasWordEdges && take("\\b{end}")) return assertion(Form::WordEnd);
      unsupported(start, "this sort of boundary is not supported");
    }
    if (syntax_.quirks.hasQuoteAnchors && (take("\\`") || take("\\'")))
      return assertion(text_[at_ - 1] == '`' ? Form::TextStart : Form::TextEnd);
    if (const Operator* row = takeOperator({Kind::Chars, Kind::Void, Kind::Assert})) {
      const bool isTextAnchor = row->needs.has(Feature::TextAnchor);
      note(isTextAnchor ? Variant::PerlInPosix : Variant::GnuInPosix,
           !syntax_.followsPerl && row->token.starts_with('\\'));
      note(Variant::VeryEnd, row->form == Form::TextEnd);
      return applied(*row);
    }
    if (std::vector<BracketItem> items = classEscape(); !items.empty())
      return oneOf({false, std::move(items)});
    note(Variant::BareBrace, nextIsOneOf("{") && !isBasic());
    note(Variant::BareCloser, nextIsOneOf("}]"));
    const Coded coded = take("\\") ? escaped(false) : Coded{character()};
    return literal(coded.character, coded.coding);
  }

  // Null if the text does not go on with the token of an operator of these kinds.
  const Operator* nextOperator(std::initializer_list<Kind> kinds) const {
    for (const Operator& row : kOperators) {
      if (row.token.empty() || std::ranges::count(kinds, row.kind) == 0 || !nextIs(row.token)) continue;
      const bool isOwn = row.needs.has(Feature::TextAnchor)
                             ? knows(row.token[1])
                             : !row.isOnlyInPosix || isPosix(syntax_.text) || syntax_.quirks.hasWordEdges;
      if (isOwn && !syntax_.plainText.hasAny(row.needs)) return &row;
    }
    return nullptr;
  }

  const Operator* takeOperator(std::initializer_list<Kind> kinds) {
    const Operator* row = nextOperator(kinds);
    if (row != nullptr) at_ += sign(row->token).size();
    return row;
  }

  Regex parenthesized(size_t open) {
    const std::string outerModes = modes_;
    Regex::Node node{.kind = Kind::Group};
    if (syntax_.followsPerl && nextIsOneOf("*") && rest().size() > 1 && isLetter(rest()[1]))
      unsupported(open, "verbs such as (*SKIP) are not supported");
    if (syntax_.hasExtensions && rest().starts_with("?(?")) return onALook(open);
    // Its groups are there only to be called.
    const bool defines = syntax_.hasExtensions && take("?(DEFINE)");
    if (defines) node.form = Form::NonCapturing;
    note(Variant::PerlReference, defines);
    if (!defines && syntax_.hasExtensions && nextIsOneOf("?")) readOpening(open, node);
    if (!hasOwnParens(node.kind)) return Regex(node);
    if (node.kind == Kind::Group && node.form == Form::None && contains(modes_, 'n'))
      node.form = Form::NonCapturing;
    if (node.kind == Kind::Group && node.form != Form::NonCapturing) {
      typed_.push_back(true);
      count(node);
    }
    std::vector<Regex> inside = branchesUpToClose(open);
    modes_ = outerModes;
    node.children =
        node.kind == Kind::Conditional ? twoOf(std::move(inside), open) : std::vector{alt(std::move(inside))};
    return defines ? exactly(Regex(std::move(node)), 0) : Regex(std::move(node));
  }

  std::vector<Regex> branchesUpToClose(size_t open) {
    if (++depth_ > kLevelLimit) tooDeep();
    std::vector<Regex> inside = branches();
    --depth_;
    if (!take(sign(")"))) malformed(open, "unclosed (");
    return inside;
  }

  std::vector<Regex> twoOf(std::vector<Regex> inside, size_t open) const {
    if (inside.size() > 2) unsupported(open, "a conditional has two branches at most");
    inside.resize(2);
    return inside;
  }

  // (?(?=a)b|c) is (?:(?=a)b|(?!a)c).
  Regex onALook(size_t open) {
    const std::string outerModes = modes_;
    const size_t groupsBefore = typed_.size();
    note(Variant::PerlReference);
    if (++depth_ > kLevelLimit) tooDeep();
    at_ += 2;
    const Regex test = parenthesized(at_ - 1);
    --depth_;
    if (test.kind() != Kind::Look || typed_.size() > groupsBefore || test.nodes() > kLevelLimit)
      unsupported(open, "a condition must be a group's number or name, or a short lookaround with no group");
    const Form opposite = looksBehind(test.form())
                              ? (isNegative(test.form()) ? Form::Behind : Form::NotBehind)
                              : (isNegative(test.form()) ? Form::Ahead : Form::NotAhead);
    std::vector<Regex> inside = twoOf(branchesUpToClose(open), open);
    modes_ = outerModes;
    for (const Regex& guard : {test, look(opposite, test.body())}) {
      Regex& branch = inside[guard.form() == opposite ? 1 : 0];
      branch = branch.kind() == Kind::Empty ? guard : seq({guard, branch});
    }
    return nonCapturing(alt(std::move(inside)));
  }

  Regex withinLevels(Regex regex) const {
    if (regex.levels() > kLevelLimit) tooDeep();
    return regex;
  }

  bool isBasic() const { return syntax_.text == Dialect::Bre; }
  std::string_view sign(std::string_view plain) const { return signIn(syntax_.text, plain); }
  bool nextIs(std::string_view plain) const { return rest().starts_with(sign(plain)); }
  bool has(Feature feature) const { return !syntax_.plainText.has(feature); }

  [[noreturn]] void tooDeep() const { unsupported(at_ - 1, fmt::format("more than {} levels", kLevelLimit)); }

  bool isQuoting_ = false;
  size_t depth_ = 0;
  std::vector<bool> typed_;
};

}  // namespace

ParseError::ParseError(std::string_view text, size_t offset, std::string_view problem,
                       bool everyEngineRefuses, Variants variants)
    : Error(pointAt(text, offset, problem)),
      problem(problem),
      column(lengthOf(text.substr(0, offset)) + 1),
      everyEngineRefuses(everyEngineRefuses),
      variants(std::move(variants)) {}

Parsed parseBy(const Syntax& syntax, std::string_view text) { return Parser(syntax, text).pattern(); }

Variants variantsIn(const Syntax& syntax, std::string_view text) {
  Parser parser(syntax, text);
  parser.pattern();
  return parser.variants();
}

Regex parse(std::string_view text, Dialect dialect) { return parseBy(syntaxOf(dialect), text).pattern; }

std::optional<Regex> tryParse(std::string_view text, Dialect dialect) {
  try {
    return parse(text, dialect);
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

}  // namespace rxcheck
