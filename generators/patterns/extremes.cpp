#include "generators/patterns/extremes.h"

#include <algorithm>

namespace rxcheck {
namespace {

using enum Feature;

class Extremes {
 public:
  Extremes(PatternBuilder& builder, const Profile& profile, Rng& rng)
      : builder_(builder), profile_(profile), allowed_(profile.allowed()), rng_(rng) {}

  Regex any() {
    if (rng_.percent(40)) builder_.useWholeAlphabet();
    const size_t draw = rng_.below(100);
    if (draw < 18 && allowed_.has(Alt)) return inContext(wide());
    if (draw >= 18 && draw < 36 && allowed_.has(Parens)) return deep();
    if (draw >= 36 && draw < 56 && allowed_.has(Rep)) return inContext(highCount());
    if (draw >= 56 && draw < 66 && allowed_.hasAny({Set, NegSet})) return inContext(bigSet());
    if (draw >= 66 && draw < 72 && allowed_.hasAll({Alt, Star, Parens})) return manyStates();
    if (draw >= 72 && draw < 76 && allowed_.has(And)) return manyOperands();
    if (draw >= 76 && draw < 82) return builder_.twins(letters(rng_.nearLimit(profile_.maxPattern / 5)));
    if (draw >= 82 && draw < 86) return inContext(loopThenWord());
    return lengthy();
  }

 private:
  // Takes parts for as long as they fit in the profile's length.
  template <typename Make>
  Regex listOf(Kind kind, size_t count, const Make& make) {
    std::vector<Regex> parts;
    for (size_t length = 0; parts.size() < count;) {
      const Regex part = make();
      length += part.length() + (kind == Kind::Seq ? 0 : 1) + (needsParens(kind, part.kind()) ? 2 : 0);
      if (length > profile_.maxPattern) break;
      parts.push_back(part);
    }
    return combine(kind, std::move(parts));
  }

  Regex letters(size_t count) {
    return listOf(Kind::Seq, count, [this] { return literal(builder_.letter()); });
  }

  Regex inContext(const Regex& regex) {
    if (!allowed_.has(Parens) || regex.length() + 12 > profile_.maxPattern) return regex;
    switch (rng_.below(6)) {
      case 0: return seq({regex, builder_.atom()});
      case 1: return seq({builder_.atom(), regex, builder_.atom()});
      case 2: return allowed_.has(Star) ? star(regex) : regex;
      default: return regex;
    }
  }

  Regex lengthy() {
    const size_t count = rng_.nearLimit(profile_.maxPattern);
    const size_t style = rng_.below(5);
    return listOf(Kind::Seq, count, [this, style] {
      if (style == 0) return builder_.atom();
      if (style == 1) return builder_.tree(rng_.between(2, 3), Kind::Seq);
      if (style == 2 && rng_.percent(10)) return builder_.tree(rng_.between(2, 4), Kind::Seq);
      return literal(builder_.letter());
    });
  }

  // The word overlaps itself, so the loop has to give back much, and at the right place.
  Regex loopThenWord() {
    const Regex body = builder_.uses(Any) ? dot() : builder_.atom();
    return seq({builder_.postfixed(body), letters(rng_.nearLimit(profile_.maxPattern / 8))});
  }

  // Branches must differ, or a matcher that loses the last ones still gives the right answer.
  Regex wide() {
    builder_.useWholeAlphabet();
    const size_t count = rng_.nearLimit(profile_.maxPattern / 2);
    const int longest = count * 4 < profile_.maxPattern ? rng_.between(1, 3) : 1;
    return listOf(Kind::Alt, count, [&] { return letters(rng_.between(1, longest)); });
  }

  Regex manyOperands() {
    const Regex common = builder_.atom();
    const size_t count = rng_.nearLimit(40);
    const size_t odd = rng_.percent(50) ? count : 1 + rng_.below(count);
    size_t made = 0;
    return listOf(Kind::And, count,
                  [&] { return ++made == odd || !allowed_.has(Star) ? common : star(common); });
  }

  Regex deep() {
    const size_t levels = rng_.nearLimit(Profile::kMaxLevels);
    const size_t style = rng_.below(6);
    Regex regex = builder_.tree(rng_.between(1, 3));
    while (regex.levels() < levels) {
      const Regex deeper = oneDeeper(regex, style == 5 ? rng_.below(5) : style);
      if (deeper.length() > profile_.maxPattern || deeper.levels() > Profile::kMaxLevels) break;
      regex = deeper;
    }
    return regex;
  }

  // Nested + and counts are left out: an NFA that copies their bodies doubles at each level.
  Regex oneDeeper(const Regex& regex, size_t style) {
    const Regex letter = literal(builder_.letter());
    if (style == 0 && allowed_.has(Alt))
      return regex.kind() == Kind::Alt ? seq({letter, regex}) : alt({letter, regex});
    if (style == 1 && allowed_.has(Star)) return star(seq({letter, regex}));
    if (style == 2 && builder_.uses(Opt)) return opt(regex);
    if (style == 2 && builder_.uses(Not)) return complement(regex);
    return style == 3 ? seq({letter, group(regex)}) : group(regex);
  }

  Regex highCount() {
    const Regex body = rng_.percent(70) ? builder_.atom() : builder_.tree(rng_.between(2, 3), Kind::Repeat);
    const int count =
        static_cast<int>(rng_.nearLimit(std::min<size_t>(Profile::kMaxCount, profile_.maxSubject)));
    switch (rng_.below(5)) {
      case 0: return between(body, count, kUnbounded);
      case 1: return between(body, std::min(count, rng_.between(0, 2)), count);
      case 2: return between(body, std::max(0, count - 1 - rng_.few()), count);
      case 3: return between(body, rng_.between(0, count), count);
      default: return allowed_.has(ExactRep) ? exactly(body, count) : between(body, count, count);
    }
  }

  Regex bigSet() {
    std::string chars = profile_.letters();
    if (!builder_.uses(Escape)) std::erase_if(chars, [](char c) { return isSpecial(c) || c == '-'; });
    if (chars.empty()) return builder_.atom();
    rng_.shuffle(chars);
    Bracket bracket = Bracket::listing(chars.substr(0, rng_.nearLimit(chars.size())));
    bracket.negated = !allowed_.has(Set) || (builder_.uses(NegSet) && rng_.percent(50));
    return oneOf(std::move(bracket));
  }

  // (a|b)*a(a|b)(a|b)... needs twice the DFA states for each part, which fills a cache.
  Regex manyStates() {
    const std::string letters = profile_.letters().substr(0, 2);
    const Regex either = alt({literal(letters.front()), literal(letters.back())});
    return seq({star(either), literal(letters.front()), seq(std::vector(rng_.between(2, 8), either))});
  }

  PatternBuilder& builder_;
  const Profile& profile_;
  Features allowed_;
  Rng& rng_;
};

}  // namespace

Regex extremePattern(PatternBuilder& builder, const Profile& profile, Rng& rng) {
  return Extremes(builder, profile, rng).any();
}

}  // namespace rxcheck
