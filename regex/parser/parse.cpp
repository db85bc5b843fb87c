// Recursive descent, one function per level of precedence:
//
//   alternation  = intersection ("|" intersection)*
//   intersection = sequence ("&" sequence)*
//   sequence     = (atom repeat*)*
#include "regex/parser/parse.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "regex/limits/input_limits.h"
#include "regex/parser/repeats.h"
#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr int kLongestLookbehind = 255;

// \R. A loop or a later part may take the LF of CR LF, unless it is atomic.
Regex lineBreak(bool isAtomic) {
  const Regex either =
      alt({seq({literal('\r', Coding::Letter), literal('\n', Coding::Letter)}),
           oneOf({.items = rangesOf(Bracket::listing("\n\v\f\r\u0085\u2028\u2029").chars())})});
  return isAtomic ? atomic(either) : nonCapturing(either);
}

class Parser : Repeats {
 public:
  using Repeats::Repeats;

  Parsed pattern() {
    if (const size_t bad = grammar_.isBytes ? std::string_view::npos : firstBadByte(text_);
        bad != std::string_view::npos)
      unread(bad, "a byte that is not UTF-8");
    if ((grammar_.isBytes ? text_.size() : lengthOf(text_)) > kPatternLengthLimit)
      unread(kPatternLengthLimit, fmt::format("more than {} characters", withCommas(kPatternLengthLimit)));
    Regex regex;
    do {
      typed_ = {true};
      isAtStart_ = true;
      regex = withinLevels(alt(branches()));
      if (!atEnd()) refuse(Refusal::UnmatchedCloser, at_);
    } while (startAgain());
    regex = renumbered(regex).value_or(regex);
    // Nothing on its own is written (), which would be a group that \Q\E does not have.
    if (regex.kind() == Kind::Empty && !text_.empty()) regex = nonCapturing(regex);
    if (text_.empty()) typed_.push_back(false);
    return {regex == group({}) ? Regex() : regex, typed_, doubt_};
  }

 private:
  std::vector<Regex> branches(bool resets = false) {
    const size_t first = opened_;
    size_t last = first;
    const std::set<size_t> endedBefore = endedInBranch_;
    std::set<size_t> ended;
    std::vector<Regex> all;
    do {
      endedInBranch_ = endedBefore;
      if (resets) opened_ = first;
      const size_t start = at_;
      all.push_back(intersection());
      if (at_ == start && follows("empty-branch: refused")) refuse(Refusal::EmptyBranch, at_);
      isAtStart_ = false;
      last = std::max(last, opened_);
      ended.merge(endedInBranch_);
    } while (take(sign("|")));
    opened_ = last;
    endedInBranch_ = std::move(ended);
    return all;
  }

  Regex intersection() {
    std::vector<Regex> operands = {sequence()};
    for (size_t place = at_; hasOwn(Feature::And) && take("&"); place = at_) {
      operands.push_back(sequence());
      if (operands.front().kind() == Kind::Empty || operands.back().kind() == Kind::Empty)
        refuse(Refusal::EmptyBranch, place, "& needs an operand on each side");
    }
    return both(std::move(operands));
  }

  Regex sequence() {
    std::vector<Regex> parts;
    while (skipBlanks(), isQuoting_ || !endsSequence()) {
      const size_t firstGroup = typed_.size();
      const size_t start = at_;
      if (isBasic() && takeBasicAnchor(parts)) continue;
      if (startsRepeat() && repeatsAcrossFlags(parts)) continue;
      const bool wasAtStart = std::exchange(isAtStart_, false);
      const Regex part = isQuoting_ ? literal(character()) : startsRepeat() ? nothingToRepeat() : atom();
      if (part.kind() != Kind::Setting) {
        parts.push_back(withRepeats(part, firstGroup));
        // A user's rules can be combined so that nothing takes a repeat.
        if (at_ == start) unread(start, "this repeat under these rules");
        continue;
      }
      isAtStart_ = wasAtStart;
      if (!wasAtStart && follows("flag-setting: leading")) refuse(Refusal::MisplacedFlags, start);
      if (mayFollow("flag-setting: grouping") && !parts.empty()) {
        parts.push_back(nonCapturing(alt(deeperBranches()), part.node().on, part.node().off));
      } else if (part != setting({})) {
        parts.push_back(part);
      }
    }
    return seq(std::move(parts));
  }

  // To RE2, a(?i)* repeats the a.
  bool repeatsAcrossFlags(std::vector<Regex>& parts) {
    const auto last = std::find_if(parts.rbegin(), parts.rend(),
                                   [](const Regex& part) { return part.kind() != Kind::Setting; });
    if (last == parts.rend() || !follows("repeat-after-flags: previous")) return false;
    const size_t start = at_;
    *last = withRepeats(*last, typed_.size());
    return at_ > start;
  }

  // What stands before a repeat that has no atom, or the literal that its sign is.
  Regex nothingToRepeat() {
    const bool isCount = nextIs("{");
    const bool isLiteral = isBasic() ? !isCount || follows("basic-leading-count: literal")
                                     : isCount && follows("leading-count: literal");
    if (isLiteral) {
      take("\\");
      return literal(character());
    }
    if (isBasic() || peek() == '!' || (isCount ? !follows("leading-count") : !follows("leading-repeat"))) {
      refuse(Refusal::NothingToRepeat, at_,
             fmt::format("{} has nothing before it", rest().substr(0, isBasic() ? 2 : 1)));
    }
    return {};
  }

  // In `bre`, ^ is an anchor only when it is first, and $ when it is last. Nothing repeats them.
  bool takeBasicAnchor(std::vector<Regex>& parts) {
    const size_t start = at_;
    const bool isAnchor =
        ((parts.empty() && take("^")) || (take("$") && endsSequence())) &&
        ((text_[start] == '^' ? start == 0 : atEnd()) || follows("basic-inner-anchor: anchor"));
    if (isAnchor) parts.push_back(assertion(text_[start] == '^' ? Form::Begin : Form::End));
    at_ = start + (isAnchor ? 1 : 0);
    return isAnchor;
  }

  bool endsSequence() {
    return atEnd() || (nextIs("|") && (!isBasic() || follows("basic-operators"))) ||
           (hasOwn(Feature::And) && nextIs("&")) ||
           (nextIs(")") && (depth_ > 0 || isBasic() || follows("bare-parenthesis: refused")));
  }

  Regex atom() {
    const size_t start = at_;
    if (isBasic() && nextIsOneOf("^$")) return literal(character());
    if (take(sign("("))) return parenthesized(start);
    if (peek() == '[') return oneOf(set());
    if (peek() == '\\') return escape();
    if (take(".")) return dot();
    if (take("^") || take("$")) return assertion(text_[start] == '^' ? Form::Begin : Form::End);
    if (hasOwn(Feature::Void) && take("∅")) return nothing();
    if (nextIsOneOf("]}") && follows("bare-closer: refused"))
      refuse(Refusal::UnmatchedCloser, start, fmt::format("unmatched {}", peek()));
    return literal(character());
  }

  Regex escape() {
    const size_t start = at_;
    if (const std::optional<Regex> reference = escapedReference()) {
      if (lookarounds_ > 0 && follows("reference-in-lookaround: refused"))
        refuse(Refusal::MisplacedReference, start, "a lookaround cannot have a reference");
      return *reference;
    }
    if (const std::optional<Form> form = escapedAssertion()) return assertion(*form);
    if (takeIf("\\R", "escape-R")) {
      // Java repeats it as if it were atomic.
      doubt(R"(a repeat round \R)",
            !mayFollow("escape-R: atomic") && rest().find_first_of("*+?{") != std::string::npos);
      return lineBreak(mayFollow("escape-R: atomic"));
    }
    if (std::vector<BracketItem> items = classEscape(false); !items.empty())
      return oneOf({false, std::move(items)});
    const Coded coded = characterEscape(false);
    return isSurrogate(coded.character) ? oneOf(emptySet()) : literal(coded.character, coded.coding);
  }

  std::optional<Form> escapedAssertion() {
    const size_t start = at_;
    if (contains("bB", peek(1)) && peek(2) == '{' && follows("boundary-types")) {
      if (mayFollow("boundary-types: edges") && take("\\b{start}")) return Form::WordStart;
      if (mayFollow("boundary-types: edges") && take("\\b{end}")) return Form::WordEnd;
      if (isLetter(peek(3)) || peek(3) == ' ') unread(start, "this sort of boundary");
      if (mayFollow("boundary-types: any-brace"))
        refuse(Refusal::UnknownEscape, start, "unknown sort of boundary");
    }
    if (takeIf("\\b", "escape-b")) return Form::Boundary;
    if (takeIf("\\B", "escape-b")) return Form::NonBoundary;
    if (takeIf("\\<", "word-edges")) return Form::WordStart;
    if (takeIf("\\>", "word-edges")) return Form::WordEnd;
    if (takeIf("\\A", "escape-A") || takeIf("\\`", "quote-anchors")) return Form::TextStart;
    if (takeIf("\\z", "escape-z") || takeIf("\\'", "quote-anchors")) return Form::TextEnd;
    if (takeIf("\\Z", "escape-Z")) return Form::FinalEnd;
    if (takeIf("\\G", "escape-G")) {
      doubt(R"(\G after the start)",
            mayFollow("escape-G: leading") && (start > 0 || nextIsOneOf("*+?{") || contains(rest(), '|')));
      return Form::SearchStart;
    }
    if (!takeIf("\\K", "escape-K")) return std::nullopt;
    doubt(R"(\K in a lookaround or under a repeat)", lookarounds_ > 0 || nextIsOneOf("*+?{"));
    return Form::Keep;
  }

  Regex parenthesized(size_t open) {
    const std::string outerModes = modes_;
    Regex::Node node{.kind = Kind::Group};
    if (const std::optional<Regex::Node> worded = verb(open)) {
      node = *worded;
    } else if (!isBasic() && peek() == '?' && follows("non-capturing")) {
      if (takeIf("?(?", "other-conditions") || takeIf("?(*", "worded-groups")) return onALook(open);
      if (takeIf("?(DEFINE)", "other-conditions")) return definitions(open);
      node = opening(open);
    }
    if (!hasOwnParens(node.kind) || !node.children.empty()) return Regex(node);
    if (node.kind == Kind::Group && node.form != Form::NonCapturing) openGroup(node, open);
    if (lookarounds_ > 0 && node.kind == Kind::Group && node.form != Form::NonCapturing &&
        follows("group-in-lookaround: hidden"))
      unread(open, "a group in a lookaround, which does not capture");
    const size_t number = node.kind == Kind::Group && node.form != Form::NonCapturing ? opened_ : 0;
    if (number > 0) typed_.push_back(true);
    lookarounds_ += node.kind == Kind::Look ? 1 : 0;
    std::vector<Regex> inside = branchesUpToClose(open, node.resetsBranches);
    lookarounds_ -= node.kind == Kind::Look ? 1 : 0;
    if (number > 0) closeGroup(number);
    modes_ = outerModes;
    if (node.kind == Kind::Conditional) return conditional(std::move(node), twoOf(std::move(inside), open));
    if (looksBehind(node.form)) checkLookbehind(inside, open);
    node.children = {alt(std::move(inside))};
    if (node.kind != Kind::Group && node.children[0].longest() == 0 && follows("empty-lookaround: refused"))
      refuse(Refusal::EmptyBranch, open);
    return Regex(std::move(node));
  }

  std::vector<Regex> deeperBranches(bool resets = false) {
    if (++depth_ > kLevelLimit) tooDeep();
    std::vector<Regex> inside = branches(resets);
    --depth_;
    return inside;
  }

  std::vector<Regex> branchesUpToClose(size_t open, bool resets = false) {
    std::vector<Regex> inside = deeperBranches(resets);
    if (!take(sign(")"))) refuse(Refusal::UnclosedGroup, open);
    return inside;
  }

  void checkLookbehind(const std::vector<Regex>& inside, size_t open) {
    if (follows("lookbehind: any")) return;
    const Regex body = alt(inside);
    const std::vector<Regex> nodes = subtrees(body);
    const auto isGroupOrAssertion = [](const Regex& node) {
      return hasOwnParens(node.kind()) || node.kind() == Kind::Assert || isReference(node.kind()) ||
             (node.kind() == Kind::Repeat && (node.body().kind() != Kind::Chars || node.min() != node.max()));
    };
    // The tree does not keep the parentheses of an empty group, nor those that a branch needs.
    if ((std::ranges::any_of(nodes, isGroupOrAssertion) ||
         (body.kind() != Kind::Empty && body.features().has(Feature::Parens))) &&
        follows("group-in-lookbehind: refused"))
      refuse(Refusal::LookbehindLength, open, "a lookbehind may have only characters and branches");
    // Each engine has its own way to measure these.
    doubt("the length of a reference, or of a repeat of nothing",
          std::ranges::any_of(nodes, [](const Regex& node) {
            return isReference(node.kind()) ||
                   (node.kind() == Kind::Repeat && (node.max() == 0 || node.body().longest() == 0));
          }));
    // Java finds no "obvious" length for these.
    doubt("a repeated group in a lookbehind",
          grammar_.rules.isOpen("long-lookbehind") && std::ranges::any_of(nodes, [](const Regex& node) {
            return node.kind() == Kind::Repeat && node.body().kind() != Kind::Chars;
          }));
    const auto hasOneLength = [](const Regex& part) { return part.shortest() == part.longest(); };
    // The setting makes one branch of all that follow it.
    doubt("flags before the branches of a lookbehind",
          !hasOneLength(body) && std::ranges::count(nodes, Kind::Setting, &Regex::kind) > 0 &&
              mayFollow("flag-setting: grouping"));
    const bool fits = mayFollow("lookbehind: bounded")
                          ? body.longest() <= kLongestLookbehind || follows("long-lookbehind")
                      : mayFollow("lookbehind: branches") ? std::ranges::all_of(inside, hasOneLength)
                                                          : hasOneLength(body);
    doubt("so long a lookbehind", std::ranges::any_of(inside, [](const Regex& branch) {
            return branch.shortest() > kLongestLookbehind;
          }));
    if (!fits) refuse(Refusal::LookbehindLength, open);
  }

  std::vector<Regex> twoOf(std::vector<Regex> inside, size_t open) {
    // Oniguruma's second branch may be any pattern.
    doubt("a third branch in a conditional", inside.size() > 2 && mayFollow("other-groups: absent"));
    // To it, that asserts that the group is set.
    doubt("a conditional with no branch",
          inside.size() == 1 && inside[0].kind() == Kind::Empty && mayFollow("other-groups: absent"));
    if (inside.size() > 2)
      refuse(Refusal::MalformedCondition, open, "a conditional has two branches at most");
    doubt("flags that are set in a conditional", std::ranges::any_of(inside, setsFlags));
    inside.resize(2);
    return inside;
  }

  static bool setsFlags(const Regex& branch) {
    return branch.kind() == Kind::Setting ||
           (branch.kind() == Kind::Seq && std::ranges::any_of(branch.children(), setsFlags));
  }

  static Regex guarded(const Regex& guard, const Regex& branch) {
    return branch.kind() == Kind::Empty ? guard : seq({guard, branch});
  }

  static Regex conditional(Regex::Node node, std::vector<Regex> inside) {
    if (node.number == kMissingGroup)
      return nonCapturing(alt({guarded(oneOf(emptySet()), inside[0]), inside[1]}));
    node.children = std::move(inside);
    return Regex(std::move(node));
  }

  // Its groups are there only to be called.
  Regex definitions(size_t open) {
    const std::string outerModes = modes_;
    const std::vector<Regex> inside = branchesUpToClose(open);
    modes_ = outerModes;
    if (inside.size() > 1) refuse(Refusal::MalformedCondition, open, "DEFINE has one branch");
    return exactly(nonCapturing(inside[0]), 0);
  }

  // (?(?=a)b|c) is (?:(?=a)b|(?!a)c).
  Regex onALook(size_t open) {
    const std::string outerModes = modes_;
    const size_t groupsBefore = typed_.size();
    if (++depth_ > kLevelLimit) tooDeep();
    --at_;
    const Regex test = parenthesized(at_ - 1);
    --depth_;
    doubt("a verb as a condition", text_[open + 3] == '*' && test == look(Form::NotAhead, {}));
    if (test.kind() != Kind::Look) refuse(Refusal::MalformedCondition, open);
    if (typed_.size() > groupsBefore || test.nodes() > kLevelLimit)
      unread(open, "a condition that has a group");
    const Form opposite = looksBehind(test.form())
                              ? (isNegative(test.form()) ? Form::Behind : Form::NotBehind)
                              : (isNegative(test.form()) ? Form::Ahead : Form::NotAhead);
    const std::vector<Regex> inside = twoOf(branchesUpToClose(open), open);
    modes_ = outerModes;
    return nonCapturing(alt({guarded(test, inside[0]), guarded(look(opposite, test.body()), inside[1])}));
  }

  bool hasOwn(Feature feature) const { return !grammar_.plainText.has(feature); }

  size_t depth_ = 0;
  size_t lookarounds_ = 0;  // round this place
  bool isAtStart_ = true;   // nothing but flags has been read
};

}  // namespace

Grammar grammarOf(Dialect dialect) {
  return {rulesOfDialect(dialect), textDialect(dialect),
          dialect == Dialect::Bre ? kOwnOperators : Features{}};
}

Grammar posixGrammar(Dialect dialect) {
  Grammar grammar{rulesOfDialect(Dialect::Bre), dialect, kOwnOperators};
  grammar.rules.set("bare-parenthesis: literal");
  return grammar;
}

Parsed parseBy(const Grammar& grammar, std::string_view text) { return Parser(grammar, text).pattern(); }

Regex parse(std::string_view text, Dialect dialect) { return parseBy(grammarOf(dialect), text).pattern; }

std::optional<Regex> tryParse(std::string_view text, Dialect dialect) {
  try {
    return parse(text, dialect);
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

}  // namespace rxcheck
