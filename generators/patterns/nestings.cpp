#include "generators/patterns/nestings.h"

#include <algorithm>
#include <array>

#include "generators/patterns/sweep.h"
#include "regex/screen/screen.h"
#include "regex/syntax/references.h"
#include "support/text/unicode.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr int kTriesToNest = 6;
// The first letters of runs that have another case: in Latin-1, Greek, Cyrillic, Georgian and Deseret, so
// that each length of UTF-8 comes up.
constexpr CodePointView kCasedRuns = U"\u00e0\u00c0\u03b1\u0430\u0410\u2d00\uff41\U00010428\U00010400";

class Nester {
 public:
  Nester(const Profile& profile, Rng& rng)
      : allowed_(profile.allowed()), letters_(profile.letters().substr(0, 2)), rng_(rng) {}

  FlaggedPattern make();

  // Leaves. They ignore their operand.
  Regex letter(const Regex& /*inner*/ = {}) { return literal(rng_.pick(letters_)); }
  Regex twoLetters(const Regex& /*inner*/) { return seq({letter(), letter()}); }
  Regex anyCharacter(const Regex& /*inner*/) { return dot(); }
  Regex nothingAtAll(const Regex& /*inner*/) { return {}; }
  Regex anAssertion(const Regex& /*inner*/) { return rng_.pick(assertions()); }
  // Two of them may make a set of every character, or of none.
  Regex shorthand(const Regex& /*inner*/) {
    const size_t first = rng_.below(shorthands().size());
    Bracket bracket = setOf(shorthands()[first]).bracket();
    if (rng_.percent(50)) bracket.items.push_back(shorthands()[(first + 3) % shorthands().size()]);
    return oneOf(std::move(bracket));
  }
  Regex range(const Regex& /*inner*/) {
    const auto [low, high] = std::ranges::minmax(letters_);
    return setOf(BracketItem::range(byteOf(low), byteOf(high)));
  }
  Regex wideRange(const Regex& /*inner*/) {
    const CodePoint low = rng_.pick(kCasedRuns) + rng_.below(2);
    const CodePoint other = rng_.percent(60)   ? low + rng_.between(1, 4)
                            : rng_.percent(50) ? rng_.pick(kCasedRuns) + 2
                                               : byteOf(letters_.back());
    return setOf(BracketItem::range(std::min(low, other), std::max(low, other)));
  }

  // Constructs round an operand.
  Regex repeated(const Regex& inner) {
    const Regex made = repeatedSomehow(inner, allowed_ - Features{Lazy}, rng_);
    return made == inner ? star(inner) : made;
  }
  Regex lazy(const Regex& inner) { return lazily(repeated(inner)); }
  Regex possessive(const Regex& inner) { return possessively(repeated(inner)); }
  Regex committed(const Regex& inner) { return atomic(inner); }
  Regex captured(const Regex& inner) { return group(inner); }
  Regex ahead(const Regex& inner) { return look(rng_.pick({Form::Ahead, Form::NotAhead}), inner); }
  Regex behind(const Regex& inner) { return look(rng_.pick({Form::Behind, Form::NotBehind}), inner); }
  Regex negated(const Regex& inner) { return complement(inner); }
  Regex followed(const Regex& inner) { return seq(inAnyOrder(inner, partner())); }
  Regex branched(const Regex& inner) { return alt(operandsFor(inner)); }
  Regex intersected(const Regex& inner) { return both(operandsFor(inner)); }
  Regex referred(const Regex& inner) {
    ++labels_;
    return seq({numbered(inner, labels_), reference(Kind::Backref, labels_)});
  }
  Regex tested(const Regex& inner) {
    const size_t label = ++labels_;
    return seq(
        {opt(numbered(letter(), label)), reference(Kind::Conditional, label, inAnyOrder(inner, partner()))});
  }

 private:
  Regex setOf(const BracketItem& item) { return oneOf({allowed_.has(NegSet) && rng_.percent(30), {item}}); }

  std::vector<Regex> inAnyOrder(const Regex& one, const Regex& other) {
    return rng_.percent(50) ? std::vector{one, other} : std::vector{other, one};
  }

  // Half of the time they share a part, which a rewrite may take out.
  std::vector<Regex> operandsFor(const Regex& inner) {
    const Regex shared = partner();
    switch (inner.hasReferent() ? 0 : rng_.below(6)) {
      case 1: return {repeated(inner), repeated(inner)};
      case 2: return inAnyOrder(seq({shared, inner}), seq({shared, partner()}));
      case 3: return inAnyOrder(seq({inner, shared}), seq({partner(), shared}));
      default: return inAnyOrder(inner, shared);
    }
  }

  // Most take text of more than one length, so that they can make up for a difference beside them.
  Regex partner() {
    Regex one = letter();
    switch (rng_.below(7)) {
      case 0: return seq({one, letter()});
      case 1: return alt(inAnyOrder(one, seq({one, letter()})));
      case 2:
      case 3:
      case 4: return repeated(one);
      default: return one;
    }
  }

  // Only those that change the pattern's meaning.
  Flags flagsFor(const Regex& pattern) {
    const Features uses = pattern.features();
    Flags flags;
    if (allowed_.has(IgnoreCase) && rng_.percent(uses.has(Unicode) ? 70 : 10)) flags = flags | Flags('i');
    if (allowed_.has(Multiline) && uses.hasAny({Anchor, InnerAnchor}) && rng_.percent(35))
      flags = flags | Flags('m');
    if (allowed_.has(DotAll) && uses.has(Any) && rng_.percent(35)) flags = flags | Flags('s');
    return flags;
  }

  template <typename Table>
  Regex applyAnyOf(const Table& table, const Regex& inner);

  Features allowed_;
  std::string letters_;
  Rng& rng_;
  size_t labels_ = 0;
};

struct Construct {
  Regex (Nester::*make)(const Regex& inner);
  Features needs = {};
};

// Most faults of nesting need no special leaf.
constexpr auto kNestedLeaves = std::to_array<Construct>({
    {&Nester::letter},
    {&Nester::letter},
    {&Nester::letter},
    {&Nester::twoLetters},
    {&Nester::anyCharacter, {Any}},
    {&Nester::nothingAtAll, {Empty}},
    {&Nester::anAssertion, {InnerAnchor}},
    {&Nester::anAssertion, {Anchor}},
    {&Nester::shorthand, {Shorthand}},
    {&Nester::range, {Range}},
    {&Nester::wideRange, {Range, Unicode}},
    {&Nester::wideRange, {Range, UnicodeCase}},
});

constexpr auto kConstructs = std::to_array<Construct>({
    {&Nester::repeated},
    {&Nester::followed},
    {&Nester::branched},
    {&Nester::lazy, {Lazy}},
    {&Nester::possessive, {Possessive}},
    {&Nester::committed, {Atomic}},
    {&Nester::captured, {Groups}},
    {&Nester::ahead, {Lookahead}},
    {&Nester::behind, {Lookbehind}},
    {&Nester::negated, {Not}},
    {&Nester::intersected, {And}},
    {&Nester::intersected, {And}},
    {&Nester::referred, {Backref}},
    {&Nester::tested, {Conditional}},
});

template <typename Table>
Regex Nester::applyAnyOf(const Table& table, const Regex& inner) {
  for (;;) {
    const Construct& drawn = rng_.pick(table);
    if (allowed_.hasAll(drawn.needs)) return (this->*drawn.make)(inner);
  }
}

FlaggedPattern Nester::make() {
  // Where there are many constructs, their pairs would otherwise be too thinly spread for a short run.
  if (allowed_.hasAny(kBeyondRegular) && rng_.percent(60)) {
    const Regex pair = applyAnyOf(kConstructs, applyAnyOf(kConstructs, literal(letters_[0])));
    return {rng_.percent(80) ? seq({pair, letter()}) : pair};
  }
  Regex pattern = applyAnyOf(kNestedLeaves, {});
  // A special leaf counts as one of the constructs.
  for (int depth = rng_.between(2, 3) -
                   (pattern.form() == Form::Literal || pattern.kind() == Kind::Seq ? 0 : rng_.between(1, 2));
       depth > 0; --depth) {
    pattern = applyAnyOf(kConstructs, pattern);
    if (depth > 1 && rng_.percent(30)) pattern = followed(pattern);
  }
  if (rng_.percent(50)) pattern = seq({pattern, partner()});
  if (rng_.percent(35)) pattern = seq({partner(), pattern});
  const Flags flags = flagsFor(pattern);
  if (flags.empty() || !allowed_.has(InlineFlags) || rng_.percent(65)) return {pattern, flags};
  return {rng_.percent(50) ? nonCapturing(pattern, flags) : seq({setting(flags), pattern})};
}

}  // namespace

std::optional<FlaggedPattern> nestedPattern(const Profile& profile, Rng& rng) {
  for (int attempt = 0; attempt < kTriesToNest; ++attempt) {
    const FlaggedPattern made = Nester(profile, rng).make();
    const std::optional<Regex> fitted = profile.fit(made.pattern);
    const bool hasFlags = !made.flags.empty() || made.pattern.features().has(InlineFlags);
    if (fitted && (!hasFlags || mayAsk(Query{coreOp(profile), *fitted, {}, made.flags}, profile)))
      return FlaggedPattern{*fitted, made.flags};
  }
  return std::nullopt;
}

}  // namespace rxcheck
