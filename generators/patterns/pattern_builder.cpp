#include "generators/patterns/pattern_builder.h"

#include <algorithm>

#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using enum Feature;

Features drawFeatures(const Profile& profile, Rng& rng) {
  Features features = profile.allowed() & kParts;
  if (rng.percent(15)) features = features - Features{rng.pick({Alt, Star})};
  const std::vector<Feature> syntax = (profile.allowed() & (kPatternFeatures - kBeyondTextbook)).list();
  const size_t chance = rng.pick({10, 10, 25, 25, 50, 90});
  for (const Feature feature : syntax) {
    if (rng.percent(chance)) features |= {feature};
  }
  if (!syntax.empty() && rng.percent(85)) features |= {rng.pick(syntax)};
  return features;
}

std::string drawLetters(const std::string& alphabet, bool withSpecials, Rng& rng) {
  std::string letters = alphabet.substr(0, rng.pick({1, 2, 2, 2, 2, 3, 3, 4}));
  if (rng.percent(25)) {
    for (char& c : letters) c = rng.percent(70) ? rng.pick(alphabet) : c;
  }
  // The special characters come last in an alphabet.
  const size_t specials = std::ranges::count_if(alphabet, isSpecial);
  if (withSpecials && specials > 0) {
    do {
      letters += rng.percent(12) && contains(alphabet, '-')
                     ? '-'
                     : alphabet[alphabet.size() - 1 - rng.below(specials)];
    } while (rng.percent(40));
  }
  return letters;
}

Regex withAnchor(const Regex& pattern, Form anchor, bool inFirstOrLastBranch) {
  if (pattern.kind() == Kind::Alt && inFirstOrLastBranch) {
    std::vector<Regex> branches = pattern.children();
    Regex& branch = anchor == Form::Begin ? branches.front() : branches.back();
    branch = withAnchor(branch, anchor, false);
    return alt(std::move(branches));
  }
  return anchor == Form::Begin ? seq({assertion(anchor), pattern}) : seq({pattern, assertion(anchor)});
}

}  // namespace

PatternBuilder::PatternBuilder(const Profile& profile, Rng& rng)
    : rng_(rng),
      features_(drawFeatures(profile, rng)),
      alphabet_(profile.letters()),
      addsGroups_(rng.percent(profile.features.has(Groups) ? 45 : 12)),
      bracketsEscape_(textDialect(profile.dialect) != Dialect::Ere) {
  if (!uses(Escape) && !isSpecial(alphabet_[0])) std::erase_if(alphabet_, isSpecial);
  letters_ = drawLetters(alphabet_, uses(Escape), rng);
  // A boundary needs both kinds of character beside it.
  const auto nonWord = std::ranges::find_if_not(alphabet_, isWordChar);
  if (features_.hasAny(kWordAssertions) && nonWord != alphabet_.end() && rng.percent(60))
    letters_ += *nonWord;
}

template <typename Option>
Option PatternBuilder::pickUsed(std::initializer_list<std::pair<Feature, Option>> options, Option otherwise) {
  std::vector<Option> used;
  for (const auto& [feature, option] : options) {
    if (uses(feature)) used.push_back(option);
  }
  return used.empty() ? otherwise : rng_.pick(used);
}

Regex PatternBuilder::tree(int size, Kind parent) {
  if (addsGroups_ && uses(Parens) && rng_.percent(20)) return group(tree(size));
  if (size <= 1) return leaf(parent);
  const bool mayPostfix = features_.hasAny({Star, Many, Opt, Rep, Not}) && fitsUnder(parent, Kind::Repeat);
  if (mayPostfix && rng_.percent(size == 2 ? 80 : uses(Parens) ? 30 : 0))
    return postfixed(tree(size - 1, Kind::Repeat));
  const size_t draw = rng_.below(100);
  if (uses(And) && draw < 30 && fitsUnder(parent, Kind::And)) return list(Kind::And, size);
  if (uses(Alt) && draw >= (parent == Kind::Seq ? 40 : 65) && fitsUnder(parent, Kind::Alt))
    return list(Kind::Alt, size);
  return fitsUnder(parent, Kind::Seq) ? list(Kind::Seq, size) : leaf(parent);
}

Regex PatternBuilder::leaf(Kind parent) {
  if (rng_.percent(75)) return atom();
  std::vector<Regex> others;
  if (uses(Empty)) others.emplace_back();
  if (uses(Void)) others.push_back(nothing());
  for (const Regex& assertion : assertions()) {
    const Features needs = assertion.row().needs;
    if (needs.empty() ? uses(InnerAnchor) : features_.hasAll(needs)) others.push_back(assertion);
  }
  const Regex other = others.empty() ? atom() : rng_.pick(others);
  return fitsUnder(parent, other.kind()) ? other : atom();
}

Regex PatternBuilder::atom() {
  const Form form = rng_.percent(65) ? Form::Literal
                                     : pickUsed<Form>({{Any, Form::Dot},
                                                       {Set, Form::Bracket},
                                                       {Range, Form::Bracket},
                                                       {NegSet, Form::Bracket},
                                                       {Class, Form::Bracket},
                                                       {Shorthand, Form::Bracket}},
                                                      Form::Literal);
  return form == Form::Literal ? literal(letter()) : form == Form::Dot ? dot() : set();
}

Regex PatternBuilder::set() {
  using Type = BracketItem::Type;
  const bool onlyShorthand = !features_.hasAny({Set, Range, Class, NegSet});
  if (uses(Shorthand) && (onlyShorthand || rng_.percent(30)))
    return oneOf({false, {rng_.pick(shorthands())}});
  Bracket bracket{.negated = uses(NegSet) && (!features_.hasAny({Set, Range, Class}) || rng_.percent(40))};
  const auto member = [this] {
    const char c = rng_.percent(80) ? letter() : rng_.pick(alphabet_);
    return c == '-' && !uses(Escape) ? alphabet_[0] : c;
  };
  do {
    const Type type = pickUsed<Type>(
        {{bracket.negated ? NegSet : Set, Type::Single}, {Range, Type::Range}, {Class, Type::Class}},
        Type::Single);
    const char first = member();
    const auto near = static_cast<char>(first + rng_.between(1, 4));
    const char second = rng_.percent(50) && contains(alphabet_, near) ? near : member();
    bracket.items.push_back(type == Type::Single ? BracketItem::single(first)
                            : type == Type::Class
                                ? rng_.pick(characterClasses())
                                : BracketItem::range(std::min(first, second), std::max(first, second)));
  } while (rng_.percent(55));
  if (uses(Shorthand) && bracketsEscape_ && rng_.percent(30))
    bracket.items.push_back(rng_.pick(shorthands()));
  return oneOf(std::move(bracket));
}

Regex PatternBuilder::postfixed(const Regex& body) {
  const Regex made = greedilyPostfixed(body);
  return uses(Lazy) && made.kind() == Kind::Repeat && rng_.percent(45) ? lazily(made) : made;
}

Regex PatternBuilder::greedilyPostfixed(const Regex& body) {
  switch (pickUsed<Feature>({{Star, Star}, {Many, Many}, {Opt, Opt}, {Rep, Rep}, {Rep, Rep}, {Not, Not}},
                            Match)) {
    case Star: return star(body);
    case Many: return plus(body);
    case Opt: return opt(body);
    case Rep: return counted(body);
    case Not: return complement(body);
    default: return body;
  }
}

Regex PatternBuilder::counted(const Regex& body) {
  const auto count = [this] {
    return rng_.percent(6) ? rng_.between(4, 13) : rng_.pick({0, 0, 1, 1, 2, 2, 2, 3});
  };
  const int min = count();
  if (uses(ExactRep) && rng_.percent(28)) return exactly(body, min);
  return between(body, min, rng_.percent(28) ? kUnbounded : min + count());
}

Regex PatternBuilder::list(Kind kind, int size) {
  // Unrelated operands seldom have a string in common.
  if (kind == Kind::And && rng_.percent(55)) {
    const Regex common = tree(std::max(1, size / 2 - 1), kind);
    std::vector<Regex> operands = {widened(common), widened(common)};
    if (rng_.percent(12)) operands.push_back(widened(common));
    return both(std::move(operands));
  }
  std::vector<Regex> operands;
  const bool related = rng_.percent(kind == Kind::Seq ? 25 : 45);
  for (int left = std::min(size, 2 + (rng_.percent(50) ? rng_.few() : 0)); left > 0; --left) {
    const int share =
        left == 1 ? size : rng_.between(1, std::max(1, std::min(size - left + 1, 2 * size / left)));
    const bool follows = related && !operands.empty() && rng_.percent(75);
    const Regex operand = follows ? relativeOf(rng_.pick(operands)) : tree(share, kind);
    operands.push_back(fitsUnder(kind, operand.kind()) ? operand : atom());
    size -= share;
  }
  if (related) rng_.shuffle(operands);
  return combine(kind, std::move(operands));
}

// An unsound optimisation is triggered by parts that are equal or nearly so: r|r, r*r+, ab|ac, r{2}r{3}.
Regex PatternBuilder::relativeOf(const Regex& regex) {
  const Regex core = regex.children().size() == 1 ? regex.body() : regex;
  switch (rng_.below(8)) {
    case 0: return regex;
    case 1: return core == regex ? regex : core;
    case 2:
    case 3: return fitsUnder(Kind::Repeat, core.kind()) ? postfixed(core) : core;
    case 4:
      return rng_.percent(50) ? seq({regex, tree(rng_.between(1, 2), Kind::Seq)}) : seq({atom(), regex});
    default: return mutatedSomewhere(regex);
  }
}

Regex PatternBuilder::mutatedSomewhere(const Regex& regex) {
  const size_t index = rng_.percent(regex.levels() <= 2 ? 75 : 30) ? 0
                       : rng_.percent(25)                          ? regex.nodes() - 1
                                                                   : rng_.below(regex.nodes());
  return replaceAt(regex, index, mutated(subtrees(regex)[index]));
}

Regex PatternBuilder::mutatedCount(const Regex& node) {
  const int min = node.min();
  const int max = node.max();
  if (rng_.percent(35)) return between(node.body(), min > 0 ? min - 1 : std::min(max, 1), max);
  return between(node.body(), min, max == kUnbounded ? min + 1 : rng_.pick({max + 1, kUnbounded}));
}

Regex PatternBuilder::mutated(const Regex& node) {
  if (node.isCount() && rng_.percent(80)) return mutatedCount(node);
  std::vector<Regex> children = node.children();
  if (children.size() == 1) return rng_.percent(75) ? postfixed(node.body()) : node.body();
  if (children.size() > 1) {
    rng_.percent(70) ? rng_.shuffle(children) : children.pop_back();
    const bool swapsKind = uses(Alt) && uses(Parens) && rng_.percent(30);
    return combine(!swapsKind                 ? node.kind()
                   : node.kind() == Kind::Alt ? Kind::Seq
                                              : Kind::Alt,
                   std::move(children));
  }
  if (node.form() != Form::Bracket) return atom();
  return uses(NegSet) && rng_.percent(50) ? oneOf({!node.bracket().negated, node.bracket().items}) : set();
}

// Returns a similar regex that matches more strings.
Regex PatternBuilder::widened(const Regex& regex) {
  const size_t index = rng_.below(regex.nodes());
  const Regex node = subtrees(regex)[index];
  const Regex other = tree(rng_.between(1, 2));
  const Regex anything = uses(Any) ? dot() : other;
  const bool first = rng_.percent(50);
  const Regex wider =
      pickUsed<Regex>({{Alt, first ? alt({node, other}) : alt({other, node})},
                       {Star, star(node)},
                       {Star, first ? seq({node, star(anything)}) : seq({star(anything), node})},
                       {Any, node.kind() == Kind::Chars ? dot() : node},
                       {Many, plus(node)},
                       {Rep, between(node, first ? 0 : 1, 2)}},
                      node);
  return replaceAt(regex, index, wider);
}

Regex PatternBuilder::anchored(const Regex& pattern) {
  Regex result = pattern;
  for (const Form anchor : {Form::Begin, Form::End}) {
    if (uses(Anchor) && rng_.percent(55))
      result = withAnchor(result, anchor, !uses(Parens) || rng_.percent(60));
  }
  return result;
}

}  // namespace rxcheck
