#include "regex/syntax/regex.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace rxcheck {
namespace {

using Node = Regex::Node;

std::string flagsText(const Node& node) {
  return '?' + node.on.text() + (node.off.empty() ? "" : '-' + node.off.text());
}

std::string referenceText(const Node& node) {
  if (node.kind == Kind::Conditional) return fmt::format("?({})", node.number);
  if (node.form == Form::RubyCall) return fmt::format("\\g<{}>", node.number);
  if (node.kind == Kind::Call) return node.number == 0 ? "(?R)" : fmt::format("(?{})", node.number);
  if (node.form == Form::None) return fmt::format("\\{}", node.number);
  return node.form == Form::Named ? "\\k<" + node.name + '>' : "(?P=" + node.name + ')';
}

bool needsEscape(CodePoint c, Dialect dialect) {
  return dialect == Dialect::Bre ? contains("\\.[*^$", c) : isSpecial(c);
}

std::string greedyTokenOf(const Node& node, const Operator& row, Dialect dialect) {
  if (node.kind == Kind::Setting) return (node.on | node.off).empty() ? "" : '(' + flagsText(node) + ')';
  if (isReference(node.kind)) return referenceText(node);
  const auto count = [dialect](const std::string& text) {
    return std::string(signIn(dialect, "{")).append(text).append(signIn(dialect, "}"));
  };
  switch (node.form) {
    case Form::Literal:
      if (node.coding != Coding::None) return escapeText(node.character, node.coding).value_or("");
      return needsEscape(node.character, dialect) ? '\\' + encoded(node.character) : encoded(node.character);
    case Form::Bracket: return node.bracket.text(dialect);
    case Form::Exactly: return count(std::to_string(node.min));
    case Form::Between:
      return count(std::to_string(node.min) + ',' + (node.max == kUnbounded ? "" : std::to_string(node.max)));
    case Form::NonCapturing: return node.resetsBranches ? "?|" : flagsText(node) + ':';
    case Form::Named: return "?<" + node.name + '>';
    case Form::PythonNamed: return "?P<" + node.name + '>';
    default: return std::string(signIn(dialect, row.token));
  }
}

std::string tokenOf(const Node& node, const Operator& row, Dialect dialect) {
  std::string token = greedyTokenOf(node, row, dialect);
  if (node.lazy || node.possessive) token += node.lazy ? '?' : '+';
  return token;
}

bool isList(Kind kind) { return kind == Kind::Seq || kind == Kind::Alt || kind == Kind::And; }

// Gives each text one tree: nested lists are spliced, and a Group that the meaning needs is left implied.
void normalize(Node& node) {
  if (std::ranges::none_of(node.children, [&node](const Regex& child) {
        return child.kind() == node.kind || child.kind() == Kind::Group;
      }))
    return;
  std::vector<Regex> operands;
  operands.reserve(node.children.size());
  for (Regex& child : node.children) {
    if (isList(node.kind) && child.kind() == node.kind) {
      operands.insert(operands.end(), child.children().begin(), child.children().end());
    } else if (child.kind() == Kind::Group && child.form() == Form::None && child.number() == 0 &&
               needsParens(node.kind, child.body().kind())) {
      operands.push_back(child.body());
    } else {
      operands.push_back(std::move(child));
    }
  }
  node.children = std::move(operands);
}

size_t unrolled(size_t bodyLength, int min, int max) {
  constexpr size_t kSaturated = size_t{1} << 40;
  const size_t optionalCopies = max == kUnbounded ? 1 : max - min;
  return std::clamp(min * bodyLength + optionalCopies * (bodyLength + 1), bodyLength, kSaturated);
}

int saturated(int64_t length) { return static_cast<int>(std::min<int64_t>(length, kUnbounded)); }

Regex countOf(Form form, Regex body, int min, int max) {
  return Regex({.kind = Kind::Repeat, .form = form, .min = min, .max = max, .children = {std::move(body)}});
}

}  // namespace

Regex::Measured::Measured(Node node)
    : Node(std::move(node)), row(&operatorOf(kind, form)), features(row->needs) {
  normalize(*this);
  if (form == Form::Literal) chars.add(character, character);
  if (form == Form::Dot) chars = chars.inverse();
  if (form == Form::Bracket && !meant) chars = bracket.chars();
  if (meant) chars = *meant;
  // Anchors and BareAlt depend on the place in the whole pattern, so measureAsWhole adds them.
  if (form == Form::Bracket) features = bracket.features();
  if (form == Form::Literal) features = featuresOf(character);
  if (coding == Coding::None && isSpecial(character)) features |= {Feature::Escape};
  if (coding > Coding::Bare) features |= {Feature::CodeEscape};
  if (possessive) features |= {Feature::Possessive};
  if (form == Form::NonCapturing) features = {Feature::NonCapturing};
  if (!(on | off).empty()) features = (on | off).features() | Features{Feature::InlineFlags};
  if (lazy) features |= {Feature::Lazy};
  anchors = form == Form::Begin || form == Form::End ? 1 : 0;
  backrefs = kind == Kind::Backref ? 1 : 0;
  if (backrefs > 0 && number > 1) features |= {Feature::SeveralBackrefs};
  hasReferent = kind == Kind::Group && number > 0;
  measureMatches();
  for (const Regex& child : children) {
    const size_t parens = needsParens(kind, child.kind()) ? 2 : 0;
    const bool isInside = parens > 0 || hasOwnParens(kind);
    const bool isLeftOut = kind == Kind::Conditional && &child != &children[0] && child.kind() == Kind::Empty;
    nodes += child.nodes();
    if (isLeftOut) continue;
    features |= child.node_->features | (isInside ? Features{Feature::Parens} : Features{});
    nestsReference = nestsReference || child.node_->nestsReference ||
                     (isInside && (child.node_->backrefs > 0 || child.hasReferent())) ||
                     (number > 0 && child.node_->features.has(Feature::Parens));
    backrefs += child.node_->backrefs;
    hasReferent = hasReferent || child.hasReferent();
    anchors += child.node_->anchors;
    length += child.node_->length + parens;
    unrolledLength += child.node_->unrolledLength + parens;
    levels = std::max(levels, child.levels() + 1);
  }
  const bool hasFixedToken = isList(kind) || (kind == Kind::Repeat && !row->token.empty());
  const size_t tokenLength = hasFixedToken ? row->token.size() + (lazy || possessive ? 1 : 0)
                                           : lengthOf(tokenOf(*this, *row, Dialect::Ere));
  const size_t bar = kind == Kind::Conditional && children[1].kind() != Kind::Empty ? 1 : 0;
  const size_t own =
      isList(kind) ? tokenLength * (children.size() - 1) : tokenLength + (hasOwnParens(kind) ? 2 : 0) + bar;
  if (looksBehind(form) && children[0].shortest() != children[0].longest())
    features |= {Feature::LongLookbehind};
  const bool counted = form == Form::Exactly || form == Form::Between;
  unrolledLength = counted ? unrolled(unrolledLength, min, max) : unrolledLength + own;
  length += own;
  measureAsWhole();
}

void Regex::Measured::measureAsWhole() {
  startsWithBegin = form == Form::Begin;
  endsWithEnd = form == Form::End;
  if (isList(kind) && anchors > 0) {
    const Regex& first = children[children[0].kind() == Kind::Setting && kind == Kind::Seq ? 1 : 0];
    startsWithBegin = !needsParens(kind, first.kind()) && first.node_->startsWithBegin;
    endsWithEnd = !needsParens(kind, children.back().kind()) && children.back().node_->endsWithEnd;
  }
  const size_t outer = (startsWithBegin ? 1 : 0) + (endsWithEnd ? 1 : 0);
  asWhole = features;
  if (kind == Kind::Alt) asWhole |= {Feature::BareAlt};
  if (kind == Kind::Empty) asWhole |= {Feature::Parens};
  if (backrefs > 1) asWhole |= {Feature::SeveralBackrefs};
  if (backrefs > 0 && nestsReference) asWhole |= {Feature::NestedBackref};
  if (anchors > 0) asWhole |= {anchors > outer ? Feature::InnerAnchor : Feature::Anchor};
}

void Regex::Measured::measureMatches() {
  const auto set = [this](int64_t least, int64_t most) {
    shortest = saturated(least);
    longest = saturated(most);
  };
  switch (kind) {
    case Kind::Void:
    case Kind::Empty:
    case Kind::Setting:
    case Kind::Assert:
    case Kind::Look: return;
    case Kind::Chars: return set(1, 1);
    case Kind::And:
    case Kind::Not:
    case Kind::Backref:
    case Kind::Call: return set(neverEmpty ? 1 : 0, kUnbounded);
    case Kind::Repeat:
      return set(int64_t{min} * children[0].shortest(), int64_t{max} * children[0].longest());
    case Kind::Alt:
    case Kind::Conditional:
      shortest = kUnbounded;
      for (const Regex& branch : children)
        set(std::min(shortest, branch.shortest()), std::max(longest, branch.longest()));
      return;
    case Kind::Seq:
    case Kind::Group:
    case Kind::Atomic:
      for (const Regex& part : children)
        set(int64_t{shortest} + part.shortest(), int64_t{longest} + part.longest());
  }
}

Regex::Regex() {
  thread_local const Regex kEmpty{Node{}};
  node_ = kEmpty.node_;
}

Regex::Regex(Node node) : node_(std::make_shared<const Measured>(std::move(node))) {}

std::string Regex::token(Dialect dialect) const { return tokenOf(*node_, row(), dialect); }

Regex Regex::with(std::vector<Regex> children) const {
  if (isList(kind())) return combine(kind(), std::move(children));
  if (children.empty()) return *this;
  return changed([&children](Node& copy) { copy.children = std::move(children); });
}

// Empty on its own is written ().
size_t Regex::length() const { return kind() == Kind::Empty ? 2 : node_->length; }
size_t Regex::unrolledLength() const { return kind() == Kind::Empty ? 2 : node_->unrolledLength; }

bool Regex::operator==(const Regex& other) const {
  const auto members = [](const Measured& n) {
    return std::tie(n.kind, n.form, n.length, n.character, n.min, n.max, n.lazy, n.possessive, n.coding, n.on,
                    n.off, n.name, n.number, n.resetsBranches, n.conventions, n.bracket, n.meant, n.children);
  };
  return node_ == other.node_ || members(*node_) == members(*other.node_);
}

Regex nothing() { return Regex({.kind = Kind::Void}); }

// Made once for each thread, as threads that share a node contend for its count of references.
Regex literal(CodePoint c) {
  const auto make = [c] { return Regex({.kind = Kind::Chars, .form = Form::Literal, .character = c}); };
  thread_local std::array<std::optional<Regex>, 0x80> made;
  if (c >= made.size()) return make();
  std::optional<Regex>& known = made[c];
  if (!known) known = make();
  return *known;
}

Regex literal(CodePoint c, Coding coding) {
  if (!escapeText(c, coding)) return literal(c);
  return Regex({.kind = Kind::Chars, .form = Form::Literal, .character = c, .coding = coding});
}

Regex applied(const Operator& row, std::vector<Regex> operands) {
  return Regex(
      {.kind = row.kind, .form = row.form, .min = row.min, .max = row.max, .children = std::move(operands)});
}

Regex dot() {
  thread_local const Regex kDot = applied(operatorOf(Kind::Chars, Form::Dot));
  return kDot;
}

Regex assertion(Form form) { return applied(operatorOf(Kind::Assert, form)); }

const std::vector<Regex>& assertions() {
  thread_local std::vector<Regex> all;
  if (!all.empty()) return all;
  for (const Operator& row : kOperators) {
    if (row.kind == Kind::Assert && !row.needs.hasAny({Feature::Multiline, Feature::Lookbehind}))
      all.push_back(applied(row));
  }
  return all;
}

Regex word(std::string_view text) {
  std::vector<Regex> letters;
  while (!text.empty()) letters.push_back(literal(takeCodePoint(text)));
  return seq(std::move(letters));
}

Regex oneOf(Bracket bracket) {
  return Regex({.kind = Kind::Chars, .form = Form::Bracket, .bracket = std::move(bracket)});
}

Regex combine(Kind kind, std::vector<Regex> operands) {
  if (operands.empty()) return {};
  if (operands.size() == 1) return operands.front();
  return Regex({.kind = kind, .children = std::move(operands)});
}

Regex complement(Regex body) { return Regex({.kind = Kind::Not, .children = {std::move(body)}}); }
Regex star(Regex body) { return applied(operatorOf(Kind::Repeat, Form::Star), {std::move(body)}); }
Regex plus(Regex body) { return applied(operatorOf(Kind::Repeat, Form::Plus), {std::move(body)}); }
Regex opt(Regex body) { return applied(operatorOf(Kind::Repeat, Form::Opt), {std::move(body)}); }
Regex exactly(Regex body, int count) { return countOf(Form::Exactly, std::move(body), count, count); }
Regex between(Regex body, int min, int max) { return countOf(Form::Between, std::move(body), min, max); }
Regex group(Regex body) { return Regex({.kind = Kind::Group, .children = {std::move(body)}}); }

Regex nonCapturing(Regex body, Flags on, Flags off) {
  return Regex(
      {.kind = Kind::Group, .form = Form::NonCapturing, .children = {std::move(body)}, .on = on, .off = off});
}

Regex namedGroup(Regex body, std::string name, Form form) {
  return Regex({.kind = Kind::Group, .form = form, .children = {std::move(body)}, .name = std::move(name)});
}

Regex setting(Flags on, Flags off) { return Regex({.kind = Kind::Setting, .on = on, .off = off}); }

Regex lazily(const Regex& repeat, bool lazy) {
  return repeat.changed([lazy](Node& copy) {
    copy.lazy = lazy;
    copy.possessive = false;
  });
}

Regex possessively(const Regex& repeat, bool possessive) {
  return lazily(repeat, false).changed([possessive](Node& copy) { copy.possessive = possessive; });
}

Regex look(Form form, Regex body) { return applied(operatorOf(Kind::Look, form), {std::move(body)}); }
Regex atomic(Regex body) { return applied(operatorOf(Kind::Atomic, Form::None), {std::move(body)}); }

Regex anywhere(const Regex& regex) {
  const Regex anything = star(dot());
  return seq({anything, regex, anything});
}

// More than precedence asks for, where engines differ: a** and ^* are undefined in POSIX, a+? is lazy in
// Perl, and nothing standard says how tightly & binds.
bool needsParens(Kind parent, Kind child) {
  switch (parent) {
    case Kind::Not:
    case Kind::Repeat:
      return child == Kind::Look || (child != Kind::Chars && child != Kind::Void && child < Kind::Group);
    case Kind::Seq: return child == Kind::Alt || child == Kind::And || child == Kind::Empty;
    case Kind::And: return child == Kind::Alt || child == Kind::Seq || child == Kind::Empty;
    case Kind::Alt: return child == Kind::And;
    case Kind::Conditional: return child == Kind::Alt || child == Kind::And;
    case Kind::Void:
    case Kind::Empty:
    case Kind::Setting:
    case Kind::Chars:
    case Kind::Assert:
    case Kind::Group:
    case Kind::Look:
    case Kind::Atomic:
    case Kind::Backref:
    case Kind::Call: break;
  }
  return false;
}

}  // namespace rxcheck
