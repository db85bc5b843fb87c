#include "generators/shrink/simpler_nodes.h"

#include <algorithm>

#include "regex/syntax/references.h"

namespace rxcheck {
namespace {

using Nodes = std::vector<Regex>;

// The same language without a count, as far as that can be said without ? or ().
Regex unrolled(const Regex& node) {
  const Regex& body = node.body();
  if (node.max() == kUnbounded)
    return node.min() == 0 ? star(body) : seq({copies(body, node.min()), star(body)});
  Nodes branches;
  for (int count = std::max({1, node.min(), node.max() - 3}); count <= node.max(); ++count) {
    branches.push_back(copies(body, count));
  }
  return branches.empty() ? body : alt(std::move(branches));
}

void addLowerCounts(const Regex& node, Nodes& out) {
  const Regex& body = node.body();
  const int min = node.min();
  const int max = node.max();
  for (int count = 0; count <= 2; ++count) out.push_back(exactly(body, count));
  out.push_back(exactly(body, min));
  out.push_back(max == kUnbounded ? between(body, min, min + 1) : exactly(body, max));
  out.push_back(between(body, min, kUnbounded));
  for (int step = max == kUnbounded ? min : max; step > 0; step /= 2) {
    const int lowerMin = std::max(0, min - step);
    const int lowerMax = max == kUnbounded ? max : max - step;
    out.push_back(node.form() == Form::Exactly ? exactly(body, lowerMin) : between(body, lowerMin, lowerMax));
    out.push_back(between(body, lowerMin, max));
    if (lowerMax >= min) out.push_back(between(body, min, lowerMax));
  }
  const bool multiplies = body.kind() == Kind::Repeat && std::max(max, body.max()) <= CaseLimits::kMaxCount;
  if (multiplies) out.push_back(between(body.body(), min * body.min(), max * body.max()));
}

void addSimplerItems(const Bracket& bracket, const std::string& plain, CodePoint relevant, Nodes& out) {
  const std::vector<BracketItem>& items = bracket.items;
  for (size_t chunk = items.size() / 2; chunk > 0; chunk /= 2) {
    for (size_t first = 0; first + chunk <= items.size(); first += chunk) {
      Bracket fewer = bracket;
      const auto from = fewer.items.begin() + static_cast<ptrdiff_t>(first);
      fewer.items.erase(from, from + static_cast<ptrdiff_t>(chunk));
      out.push_back(oneOf(std::move(fewer)));
    }
  }
  for (size_t i = 0; i < items.size(); ++i) {
    const BracketItem item = items[i];
    std::vector<BracketItem> simpler;
    if (item.coding != Coding::None) simpler.emplace_back(item).coding = Coding::None;
    if (item.property != nullptr) simpler.push_back(BracketItem::of(*propertyNamed("L"), item.isNegated()));
    for (const char c : plain) simpler.push_back(BracketItem::single(c));
    if (item.type == BracketItem::Type::Class) {
      const auto [low, high] = std::minmax(plain.front(), plain.back());
      simpler.insert(simpler.end(), {BracketItem::single(relevant), BracketItem::range(low, high),
                                     characterClasses()[0], characterClasses()[1]});
    }
    if (item.type == BracketItem::Type::Range) {
      simpler.push_back(BracketItem::single(item.low));
      simpler.push_back(BracketItem::single(item.high));
      for (const char c : plain) {
        simpler.push_back(BracketItem::range(std::min(plain[0], c), std::max(plain[0], c)));
        if (byteOf(c) <= item.high) simpler.push_back(BracketItem::range(c, item.high));
        if (byteOf(c) >= item.low) simpler.push_back(BracketItem::range(item.low, c));
      }
    }
    for (const BracketItem& replacement : simpler) {
      Bracket changed = bracket;
      changed.items[i] = replacement;
      out.push_back(oneOf(std::move(changed)));
    }
  }
}

// The characters of a set or dot that matter most: those in the subject, or else its plainest.
CodePoints relevantChars(const Regex& leaf, const Profile& profile, std::string_view subject) {
  const CodePoints text = decoded(subject);
  CodePoints known = decoded(profile.letters());
  for (const CodePoint c : text) known += isPrintable(c) || contains(known, c) ? U"" : CodePoints(1, c);
  CodePoints chars = charsIn(leaf.chars(), known);
  std::stable_partition(chars.begin(), chars.end(), [&text](CodePoint c) { return contains(text, c); });
  return chars.empty() ? known.substr(0, 1) : chars.substr(0, 2);
}

// The same group or setting, with one flag fewer.
void addFewerFlags(const Regex& node, Nodes& out) {
  const Flags all = node.node().on | node.node().off;
  for (const char letter : all.text().size() > 1 ? all.text() : "") {
    out.push_back(node.changed([one = Flags(letter)](Regex::Node& copy) {
      copy.on = copy.on - one;
      copy.off = copy.off - one;
    }));
  }
}

}  // namespace

std::vector<Regex> simplerNodes(const Regex& node, const Profile& profile, std::string_view subject) {
  const std::string plain = profile.letters().substr(0, 4);
  const Regex a = literal(plain[0]);
  const Regex b = literal(plain[std::min<size_t>(1, plain.size() - 1)]);
  const Nodes& operands = node.children();
  Nodes out;
  switch (node.kind()) {
    case Kind::Chars: {
      if (node.form() == Form::Literal)
        return node.node().coding == Coding::None
                   ? Nodes{a, b}
                   : Nodes{literal(node.character()), a, b, literal(plain[0], Coding::Hex)};
      const CodePoints chars = relevantChars(node, profile, subject);
      out = {literal(chars[0]), a, alt({literal(chars.front()), literal(chars.back())})};
      if (node.form() == Form::Dot) break;
      out.push_back(oneOf(Bracket::listing(encoded(chars))));
      out.push_back(oneOf({false, node.bracket().items}));
      addSimplerItems(node.bracket(), plain, chars[0], out);
      break;
    }
    case Kind::Void:
    case Kind::Empty:
    case Kind::Assert:
      out = {star(a), a, b, star(b), assertion(Form::Begin)};
      if (node.form() == Form::TextEnd || node.form() == Form::FinalEnd) out.push_back(assertion(Form::End));
      break;
    case Kind::Setting: addFewerFlags(node, out); break;
    case Kind::Repeat: {
      const Regex& body = node.body();
      const bool fits = body.length() * std::min(node.max(), node.min() + 3) <= 4 * profile.maxPattern;
      out = {body,
             fits ? unrolled(node) : body,
             star(body),
             alt({body, b}),
             alt({b, body}),
             copies(body, 2),
             a,
             star(a)};
      out.insert(out.end(), {opt(body), star(b)});
      if (node.isCount()) addLowerCounts(node, out);
      if (!node.isLazy() && !node.node().possessive) break;
      for (size_t i = 0, count = out.size(); i < count; ++i) {
        if (out[i].kind() == Kind::Repeat)
          out.push_back(node.isLazy() ? lazily(out[i]) : possessively(out[i]));
      }
      out.insert(out.begin(), lazily(node, false));
      break;
    }
    case Kind::Not:
    case Kind::Group:
      out = {node.body(), star(node.body()), a, star(a)};
      if (node.number() > 0) {
        out = {numbered(a, node.number()), numbered(star(a), node.number()),
               numbered(group(node.body()), node.number()), node.body()};
        if (!node.node().name.empty())
          out.push_back(numbered(namedGroup(node.body(), "n", node.form()), node.number()));
      }
      if (node.form() == Form::None || node.number() > 0) break;
      out.insert(out.end(), {group(node.body()), nonCapturing(node.body())});
      if (!node.node().name.empty()) out.push_back(namedGroup(node.body(), "n", node.form()));
      addFewerFlags(node, out);
      break;
    case Kind::Look:
      out = {node.body(),
             assertion(looksBehind(node.form()) ? Form::Begin : Form::End),
             a,
             star(a),
             look(Form::Ahead, node.body()),
             look(Form::NotAhead, node.body()),
             look(Form::Behind, node.body())};
      break;
    case Kind::Atomic: out = {node.body(), group(node.body()), nonCapturing(node.body()), a, star(a)}; break;
    case Kind::Conditional:
      out = {operands[0],
             operands[1],
             alt(operands),
             a,
             node.with({operands[0], {}}),
             reference(Kind::Backref, node.number())};
      break;
    case Kind::Backref:
    case Kind::Call: out = {a, b, star(a), reference(node.kind(), node.number())}; break;
    case Kind::Seq:
    case Kind::Alt:
    case Kind::And:
      out = {operands.front(), operands.back(), seq(operands), alt(operands), a,          b,
             star(a),          seq({a, a}),     seq({a, b}),   alt({a, a}),   alt({a, b})};
      if (node.kind() != Kind::Seq) out.push_back(node.with({operands.rbegin(), operands.rend()}));
      // Its parentheses may be needed, to count as a group.
      if (node.kind() == Kind::Alt && profile.features.hasAny(kReferences)) out.push_back(group(a));
      break;
  }
  return out;
}

}  // namespace rxcheck
