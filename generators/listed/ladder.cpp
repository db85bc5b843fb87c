#include "generators/listed/ladder.h"

#include <algorithm>
#include <array>
#include <bit>

namespace rxcheck {
namespace {

constexpr auto kSizes = std::to_array<size_t>({257, 65, 17, 33, 9, 256, 64, 32, 16, 8});

struct Letters {
  Regex operator[](size_t i) const { return literal(all[i % all.size()]); }
  Regex word(size_t length) const {
    return listOf(Kind::Seq, length, [this](size_t i) { return (*this)[i % 3]; });
  }
  Regex set(size_t size, bool negated) const {
    return oneOf({negated, Bracket::listing(all.substr(0, size)).items});
  }

  template <typename Make>
  static Regex listOf(Kind kind, size_t count, const Make& make) {
    std::vector<Regex> parts(count);
    for (size_t i = 0; i < count; ++i) parts[i] = make(i);
    return combine(kind, std::move(parts));
  }

  template <typename Wrap>
  Regex nest(size_t levels, const Wrap& wrap) const {
    Regex regex = (*this)[0];
    while (regex.levels() < std::min(levels + 1, CaseLimits::kMaxLevels - 1)) regex = wrap(regex);
    return regex;
  }

  std::string all;
};

using Shape = SizedPattern (*)(const Letters& x, size_t n);

int countOf(size_t n) { return std::min<int>(static_cast<int>(n), CaseLimits::kMaxCount); }

// Branches must differ at their far end, or a program that stops early would still be right. Shapes that are
// expensive for a target are made smaller.
const auto kShapes = std::to_array<Shape>({
    [](const Letters& x, size_t n) {
      return SizedPattern{star(x[0]), n + 1};
    },
    [](const Letters& x, size_t n) { return SizedPattern{x.word(n)}; },
    [](const Letters& x, size_t n) {
      return SizedPattern{Letters::listOf(Kind::Alt, n, [&](size_t i) { return x[i]; })};
    },
    // No branch is a word, so an engine has only their first letters to look for.
    [](const Letters& x, size_t n) {
      return SizedPattern{Letters::listOf(Kind::Alt, n, [&](size_t i) { return seq({x[i], dot()}); })};
    },
    [](const Letters& x, size_t n) { return SizedPattern{x.nest(n, group)}; },
    [](const Letters& x, size_t n) { return SizedPattern{exactly(x[0], countOf(n))}; },
    [](const Letters& x, size_t n) { return SizedPattern{x.set(n, false)}; },
    [](const Letters& x, size_t n) {
      return SizedPattern{alt({seq({x.word(n / 4 + 1), x[0]}), seq({x.word(n / 4 + 1), x[1]})})};
    },
    [](const Letters& x, size_t n) {
      return SizedPattern{seq({star(alt({x[0], x[1]})), x[2]}), n + 1};
    },
    [](const Letters& x, size_t n) { return SizedPattern{between(x[0], 0, countOf(n))}; },
    [](const Letters& x, size_t n) {
      return SizedPattern{x.nest(n, [&](const Regex& r) {
        return r.kind() == Kind::Alt ? seq({x[1], r}) : alt({x[2], r});
      })};
    },
    [](const Letters& x, size_t n) {
      return SizedPattern{Letters::listOf(Kind::Seq, n / 8 + 1, [&](size_t i) { return star(x[i]); })};
    },
    [](const Letters& x, size_t n) { return SizedPattern{between(x[0], countOf(n), kUnbounded)}; },
    [](const Letters& x, size_t n) { return SizedPattern{x.set(n, true)}; },
    [](const Letters& x, size_t n) {
      return SizedPattern{alt({seq({x[0], x.word(n / 4 + 1)}), seq({x[1], x.word(n / 4 + 1)})})};
    },
    [](const Letters& x, size_t n) {
      return SizedPattern{x.word(2), n + 2};
    },
    [](const Letters& x, size_t n) {
      return SizedPattern{x.nest(n / 8 + 2, [&](const Regex& r) { return star(seq({x[r.levels()], r})); })};
    },
    [](const Letters& x, size_t n) {
      return SizedPattern{Letters::listOf(Kind::Seq, n, [&](size_t i) { return group(x[i]); })};
    },
    [](const Letters& x, size_t n) { return SizedPattern{between(x.word(2), 1, countOf(n / 2 + 1))}; },
    [](const Letters& x, size_t n) {
      return SizedPattern{both({seq({x.word(n / 8 + 1), star(x[0])}), seq({x.word(n / 8 + 1), star(x[1])})})};
    },
    [](const Letters& x, size_t n) {
      return SizedPattern{plus(x.word(2)), n + 2};
    },
    // The word overlaps itself, so the loop has to give back much.
    [](const Letters& x, size_t n) {
      return SizedPattern{seq({star(dot()), x.word(n / 8 + 4)})};
    },
    // Single letters would be merged into a set, but words go into a table or a trie.
    [](const Letters& x, size_t n) {
      return SizedPattern{Letters::listOf(Kind::Alt, n, [&](size_t i) { return seq({x[i / 8], x[i % 8]}); })};
    },
    // The anchor makes every iteration count, even to a search.
    [](const Letters& x, size_t n) {
      return SizedPattern{seq({x[1], star(x[0]), assertion(Form::End)}), n + 2};
    },
    // Each copy doubles the states of a DFA, which fills a cache.
    [](const Letters& x, size_t n) {
      const Regex either = alt({x[0], x[1]});
      return SizedPattern{seq({star(either), x[0], copies(either, std::bit_width(n) - 1)})};
    },
});

}  // namespace

size_t ladderLength() { return kSizes.size() * kShapes.size(); }

std::optional<SizedPattern> ladderPatternAt(size_t place, const Profile& profile) {
  Letters letters{profile.letters()};
  if (!isSpecial(letters.all[0]))
    std::erase_if(letters.all, [&](char c) { return c != letters.all[0] && (isSpecial(c) || c == '-'); });
  // The first of each shape is as large as the profile allows.
  const bool isFirst = place < kShapes.size();
  for (size_t n = kSizes[place / kShapes.size()]; n > 4; n = isFirst ? n / 2 + 1 : 0) {
    SizedPattern sized = kShapes[place % kShapes.size()](letters, n);
    const std::optional<Regex> fitted = profile.fit(sized.pattern);
    if (fitted && sized.subjectLength <= profile.maxSubject)
      return SizedPattern{*fitted, sized.subjectLength};
    if (!profile.allowed().hasAll(sized.pattern.features() - Features{Feature::BareAlt})) break;
  }
  return std::nullopt;
}

}  // namespace rxcheck
