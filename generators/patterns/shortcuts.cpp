#include "generators/patterns/shortcuts.h"

#include <algorithm>
#include <array>

#include "generators/patterns/sweep.h"
#include "generators/random/strategies.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr size_t kMostUnrolled = 70;

// All of a pattern is made from a few letters and one text that repeats itself, so its parts overlap.
class Composer {
 public:
  Composer(const Profile& profile, Strategy strategy, Rng& rng)
      : profile_(profile),
        allowed_(profile.allowed()),
        rng_(rng),
        letters_(lettersFor(strategy)),
        hasPlainSets_(rng.percent(50)) {
    while (text_.size() < kText) {
      const bool echoes = text_.size() > 1 && rng.percent(35);
      const size_t from = rng.below(text_.size());
      echoes ? void(text_ += text_.substr(from, 2 + rng.few())) : text_.push_back(rng.pick(letters_));
    }
  }

  // Words with gaps between them: ab.*bab, (ab)+c?abc
  Regex literals() {
    std::vector<Regex> parts;
    bool isWord = rng_.percent(50);
    for (int count = rng_.pick({1, 2, 2, 3, 3, 3, 4, 5}); count > 0; --count) {
      if (rng_.percent(4)) parts.push_back(edge(parts.empty()));
      parts.push_back(isWord ? anyWord() : gap());
      isWord = !isWord && rng_.percent(70);
    }
    return seq(std::move(parts));
  }

  // What lets an engine try only a few places, or seems to: \b.*ab, .{0,2}a, ab*$
  Regex edges() {
    const Regex body = allowed_.has(Any) && rng_.percent(70) ? dot() : atom();
    Regex loop = rng_.percent(50) ? loopOf(body) : counted(body);
    if (rng_.percent(20)) loop = rng_.percent(50) ? repeated(loop) : choiceOf({loop, anyWord(2)});
    if (rng_.percent(35)) return seq({anyWord(2), loop, edge(false)});
    return rng_.percent(50) ? seq({loop, anyWord(2)}) : seq({edge(true), loop, anyWord(2)});
  }

  // Each branch is an earlier one with one change, so they share a start, an end or both: ab{2}c|ab{2,3}c|ab
  Regex branches() {
    std::vector<std::vector<Regex>> made(1);
    for (int count = rng_.pick({1, 1, 2, 2, 3, 4}); count > 0; --count) made[0].push_back(piece());
    for (int count = rng_.pick({1, 1, 2, 2, 3}); count > 0; --count) {
      std::vector<Regex> next = rng_.pick(made);
      do changeOnePiece(next);
      while (rng_.percent(35));
      made.insert(rng_.percent(75) ? made.end() : made.begin(), std::move(next));
    }
    std::vector<Regex> all(made.size());
    std::ranges::transform(made, all.begin(),
                           [this](const auto& parts) { return perhapsFolded(seq(parts)); });
    return choiceOf(std::move(all));
  }

  // As many as make an engine build a trie, or a table with a bit for each.
  Regex manyBranches() {
    const size_t count = rng_.pick({4, 5, 6, 9, 9, 12, 17, 17, 24, 33, 40, 65});
    const size_t longest = std::clamp<size_t>(profile_.maxPattern / (count + 3), 2, 6) - 1;
    const size_t shortest = 1 + rng_.below(longest);
    const bool sharesStarts = rng_.percent(55);
    const std::string letters =
        sharesStarts && rng_.percent(60) ? letters_ : profile_.letters().substr(0, count);
    const Regex tail = rng_.percent(sharesStarts ? 25 : 60) ? piece() : Regex();
    std::vector<Regex> words;
    for (std::string text; words.size() < count;) {
      text = sharesStarts ? text.substr(0, rng_.below(text.size() + 1))
                          : letters.substr(words.size() % letters.size(), 1);
      for (size_t length = shortest + rng_.below(longest - shortest + 1); text.size() < length;)
        text += rng_.pick(letters);
      words.push_back(tail.kind() == Kind::Empty ? word(text)
                                                 : seq({word(text.substr(0, sharesStarts ? 2 : 1)), tail}));
    }
    if (rng_.percent(50)) rng_.shuffle(words);
    return choiceOf(std::move(words));
  }

  // Words that lie across one another in one text, some of which then leave it: abcx|bcde|c[xy]
  Regex overlaps() {
    const std::string letters = profile_.letters().substr(0, 8);
    const std::string text = letters.size() == 8 && rng_.percent(70) ? letters : text_;
    std::vector<Regex> words;
    for (size_t start = 0, count = rng_.pick({2, 3, 3, 3, 4}); start < count; ++start) {
      const Regex part = word(text.substr(start, start < 2 ? rng_.between(2, 5) : rng_.between(1, 2)));
      const size_t ending = rng_.below(start < 2 ? 2 : 4);
      words.push_back(ending == 0 ? part
                                  : seq({part, ending == 1        ? letter()
                                               : rng_.percent(60) ? set()
                                                                  : gap()}));
    }
    if (rng_.percent(30)) rng_.shuffle(words);
    return choiceOf(std::move(words));
  }

  // One match lies inside another that ends alike, so the first to end is not the first to start: .abab|ab
  Regex nested() {
    const Regex inner = word(text_.substr(0, rng_.between(1, 3)));
    std::vector<Regex> branches = {seq({rng_.percent(50) ? set() : atom(), inner, anyWord(1), inner}), inner};
    rng_.shuffle(branches);
    return choiceOf(std::move(branches));
  }

  // One character more or less than fills a register, with a bit or a byte for each: ab.{31}
  Regex widths() {
    const int limit = rng_.pick({8, 16, 32, 32, 64});
    const int width = limit + rng_.pick({-1, 0, 0, 1, 1, 1, 1});
    if (!allowed_.has(Rep) || rng_.percent(30)) {
      std::vector<Regex> parts(width);
      for (size_t i = 0; i < parts.size(); ++i) parts[i] = literal(text_[i % text_.size()]);
      if (rng_.percent(65)) parts[rng_.below(width)] = atom();
      return seq(std::move(parts));
    }
    // With no word to look for, an engine has only its automaton.
    if (rng_.percent(65)) return exactly(allowed_.has(Any) && rng_.percent(50) ? dot() : set(), width);
    const Regex start = anyWord(2);
    return seq({start, exactly(atom(), width - start.shortest())});
  }

  // What an engine must merge, or decide to have nothing in common: [\W\d]*[^a-c\s]
  Regex sets() {
    const size_t plainShare = hasBothCases() ? 90 : 12;
    Regex first = rng_.percent(plainShare) ? (rng_.percent(75) ? set() : letter()) : mixedSet();
    const Regex second = rng_.percent(plainShare) ? (rng_.percent(25) ? set() : letter()) : mixedSet();
    switch (rng_.below(6)) {
      case 0: return first;
      case 1: return choiceOf({first, second, rng_.percent(50) ? letter() : mixedSet()});
      case 2: return choiceOf({seq({first, letter()}), seq({second, letter()})});
      case 3:
        return seq({repeated(first), rng_.percent(50) ? repeated(second) : choiceOf({second, nothingMuch()}),
                    atom()});
      default: return seq({rng_.percent(60) ? loopOf(first) : repeated(first), second});
    }
  }

  // Counts of one body, nested, in a row or as branches: (a{2,3}){0,2}, a{2}aa{1,3}, a{1,2}|a{4,5}
  Regex counts() {
    const Regex body = rng_.percent(65) ? letter() : rng_.percent(50) ? atom() : seq({letter(), letter()});
    // Some have the same least count, and so differ in little.
    const int least = rng_.between(1, 3);
    const bool areClose = allowed_.has(Rep) && rng_.percent(35);
    const auto part = [&] {
      if (!areClose) return counted(rng_.percent(15) ? counted(body) : body);
      return rng_.pick({exactly(body, least), between(body, least, kUnbounded),
                        between(body, least, least + 1), between(body, least, least + 2)});
    };
    switch (rng_.below(8)) {
      case 0: return seq({part(), part()});
      case 1: return seq({part(), body, rng_.percent(50) ? part() : letter()});
      case 2: return choiceOf({part(), part()});
      case 3: return allowed_.has(And) ? both({part(), part()}) : counted(seq({part(), part()}));
      case 4: return counted(rng_.percent(50) ? seq({part(), body}) : choiceOf({part(), part()}));
      default: return counted(part());
    }
  }

  // & and ! over two or three small languages, each of which may come up again: (r&s)*, r!|rs, (rs)&(rt)
  Regex booleans() {
    const Regex a = literal(letters_.front());
    const Regex b = literal(letters_.substr(0, 2).back());
    const Regex any = allowed_.has(Any) ? dot() : alt({a, b});
    std::vector<Regex> parts(rng_.between(2, 3));
    for (Regex& part : parts) {
      const std::array words = {a, a, b, seq({a, a}), seq({a, b})};
      const size_t sort = rng_.below(20);
      part = sort < 5    ? sweepPart(profile_, rng_, rng_.between(2, 3))
             : sort < 7  ? any
             : sort < 15 ? rng_.pick(words)
                         : alt({rng_.pick({a, b}), rng_.pick({b, seq({a, a}), seq({a, a}), seq({a, b})})});
      if (rng_.percent(45)) part = rng_.percent(50) ? star(part) : repeated(part);
      if (rng_.percent(18))
        part = rng_.pick({seq({star(any), part}), seq({part, star(any)}), seq({star(any), part, star(any)})});
      if (rng_.percent(10)) part = rng_.pick({Regex(), star(any), nothing(), set()});
      if (!allowed_.hasAll(part.features() - Features{BareAlt})) part = a;
    }
    return expression(parts, rng_.pick({1, 2, 2, 2, 3, 3, 4}));
  }

  // Something before it and after it, which a shortcut may forget.
  Regex inContext(Regex pattern, size_t chance) {
    if (rng_.percent(chance / 2) && allowed_.has(Parens)) pattern = repeated(pattern);
    for (const bool isFirst : {true, false}) {
      if (!rng_.percent(chance)) continue;
      const Regex side = rng_.percent(35) ? edge(isFirst) : rng_.percent(70) ? anyWord(2) : gap();
      pattern = isFirst ? seq({side, pattern}) : seq({pattern, side});
    }
    return rng_.percent(chance / 3) && allowed_.has(Alt) ? alt({pattern, anyWord()}) : pattern;
  }

 private:
  static constexpr size_t kText = 20;

  std::string lettersFor(Strategy strategy) {
    const std::string all = profile_.letters();
    std::string some = all.substr(0, rng_.pick({2, 2, 3, 3, 4}));
    if (strategy == Strategy::BothCases) {
      // Some pairs only look like two cases, to code that flips one bit.
      const char letter = rng_.percent(75) ? all[0] : rng_.pick(std::string_view("kszZ@@[^P"));
      some = {letter, static_cast<char>(letter ^ 0x20),
              rng_.percent(50) ? some.back() : rng_.pick(std::string_view("0_B@@"))};
    } else if (rng_.percent(15)) {
      some.back() = rng_.pick(std::string_view("0- _"));
    }
    std::erase_if(some, [&all](char c) { return !contains(all, c); });
    return some.empty() ? all.substr(0, 1) : some;
  }

  bool hasBothCases() const { return letters_.size() > 1 && letters_[1] == (letters_[0] ^ 0x20); }
  Regex letter() { return literal(rng_.pick(letters_)); }
  Regex repeated(const Regex& body) { return repeatedSomehow(body, allowed_, rng_); }
  Regex loopOf(const Regex& body) { return allowed_.has(Many) && rng_.percent(30) ? plus(body) : star(body); }
  Regex choiceOf(std::vector<Regex> all) {
    return combine(allowed_.has(Alt) ? Kind::Alt : Kind::Seq, std::move(all));
  }

  Regex anyWord(size_t longest = kText) {
    const size_t length = std::min<size_t>(rng_.pick({1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 9, 17}), longest);
    std::string text = text_.substr(rng_.below(std::min<size_t>(kText - length + 1, 6)), length);
    if (rng_.percent(20)) text.back() = rng_.pick(letters_);
    return perhapsFolded(word(text));
  }

  Regex perhapsFolded(const Regex& part) {
    return hasBothCases() && allowed_.hasAll({InlineFlags, IgnoreCase}) && rng_.percent(15)
               ? nonCapturing(part, Flags('i'))
               : part;
  }

  Regex set() {
    const bool isNegated = allowed_.has(NegSet) && rng_.percent(25);
    std::string listed = letters_;
    if (rng_.percent(40)) rng_.shuffle(listed);
    listed.resize(std::min<size_t>(listed.size(), isNegated ? 1 : 2));
    return isNegated || allowed_.has(Set) ? oneOf({isNegated, Bracket::listing(listed).items}) : letter();
  }

  Regex atom() {
    switch (rng_.below(8)) {
      case 0:
      case 1: return allowed_.has(Any) ? dot() : letter();
      case 2:
      case 3: return set();
      case 4: return mixedSet();
      default: return letter();
    }
  }

  Regex mixedSet() {
    Bracket bracket{.negated = allowed_.has(NegSet) && rng_.percent(hasPlainSets_ ? 15 : 30)};
    const bool listsShorthands = syntaxOf(profile_.dialect).followsPerl || profile_.isBuiltIn;
    const bool isPlain = hasPlainSets_;
    const int items = isPlain ? rng_.pick({2, 3, 3, 4}) : rng_.pick({1, 2, 2, 3});
    for (int item = 0; item < items; ++item) {
      // Close together, so that ranges touch, overlap and hold each other.
      const auto [low, high] = std::minmax({rng_.pick(kNeighbours), rng_.pick(kNeighbours)});
      const bool mayBeShorthand =
          allowed_.has(Shorthand) && (listsShorthands || (items == 1 && !bracket.negated));
      bracket.items.push_back(
          !isPlain && mayBeShorthand && rng_.percent(70)        ? rng_.pick(shorthands())
          : !isPlain && allowed_.has(Class) && rng_.percent(50) ? rng_.pick(characterClasses())
          : allowed_.has(Range) && low < high && rng_.percent(35)
              ? BracketItem::range(low, high)
              : BracketItem::single(isPlain ? rng_.pick(kNeighbours) : rng_.pick(letters_)));
    }
    const Regex made = oneOf(std::move(bracket));
    return allowed_.hasAll(made.features()) ? made : letter();
  }

  Regex edge(bool isFirst) {
    const Regex any = rng_.percent(50) ? assertion(Form::Boundary) : rng_.pick(assertions());
    const Regex anchor = assertion(isFirst ? Form::Begin : Form::End);
    return allowed_.hasAll(any.features()) && rng_.percent(55) ? any
           : allowed_.has(Anchor)                              ? anchor
                                                               : letter();
  }

  Regex gap() {
    if (allowed_.has(Any) && rng_.percent(18)) return rng_.percent(60) ? star(dot()) : repeated(dot());
    Regex made = rng_.percent(50)   ? atom()
                 : rng_.percent(40) ? anyWord(3)
                 : rng_.percent(70) ? choiceOf({anyWord(3), anyWord(3)})
                                    : seq({repeated(atom()), anyWord(2)});
    if (allowed_.has(InnerAnchor) && rng_.percent(8)) made = choiceOf({made, edge(rng_.percent(50))});
    if (allowed_.has(Groups) && rng_.percent(10)) made = group(made);
    return rng_.percent(made.kind() == Kind::Alt ? 35 : 85) ? repeated(made) : made;
  }

  Regex nothingMuch() { return allowed_.has(Empty) && rng_.percent(50) ? Regex() : repeated(letter()); }

  Regex piece() {
    return hasBothCases() && rng_.percent(25) ? set()
           : rng_.percent(60)                 ? letter()
           : rng_.percent(50)                 ? atom()
                                              : repeated(atom());
  }

  void changeOnePiece(std::vector<Regex>& pieces) {
    const size_t place =
        rng_.pick<size_t>({0, pieces.size() - 1, pieces.size() - 1, rng_.below(pieces.size())});
    const auto at = pieces.begin() + static_cast<ptrdiff_t>(place);
    switch (rng_.below(7)) {
      case 0: return pieces.push_back(piece());
      case 1: return void(pieces.insert(at, piece()));
      case 2: return pieces.size() > 1 ? void(pieces.erase(at)) : void(*at = set());
      case 3: return void(*at = repeated(at->kind() == Kind::Repeat ? at->body() : *at));
      case 4: return void(*at = rng_.percent(70) ? set() : perhapsFolded(*at));
      default: *at = piece();
    }
  }

  Regex counted(const Regex& body) {
    if (!allowed_.has(Rep) || rng_.percent(25)) return repeated(body);
    const int min = rng_.pick({0, 0, 1, 1, 2, 2, 2, 3, 3, 4, 5});
    const Regex made = rng_.percent(30)
                           ? exactly(body, std::max(min, 2))
                           : between(body, min, rng_.pick({min + 1, min + 1, min + 2, min + 3, kUnbounded}));
    return allowed_.has(Lazy) && rng_.percent(15) ? lazily(made) : made;
  }

  Regex expression(const std::vector<Regex>& parts, int operators) {
    if (operators == 0) return rng_.pick(parts);
    const size_t sort = rng_.below(10);
    if (sort < 3 && allowed_.has(Not)) return complement(expression(parts, operators - 1));
    if (sort < 5) {
      const Regex body = expression(parts, operators - 1);
      return counted(operators == 1 && allowed_.has(Not) ? complement(body) : body);
    }
    const int left = rng_.between(0, operators - 1);
    std::vector<Regex> operands = {expression(parts, left), expression(parts, operators - 1 - left)};
    const Kind kind = sort < 8 && allowed_.has(And) ? Kind::And : rng_.percent(55) ? Kind::Seq : Kind::Alt;
    // Operands with the same thing round them tempt a simplifier to pull it out.
    const size_t round = rng_.below(operators < 3 ? 8 : 16);
    const Regex shared = rng_.pick(parts);
    for (Regex& operand : operands) {
      if (round == 0) operand = star(operand);
      if (round == 1 && allowed_.has(Not)) operand = complement(operand);
      if (round == 2) operand = seq({shared, operand});
      if (round == 3) operand = seq({operand, shared});
    }
    return combine(kind, std::move(operands));
  }

  static constexpr std::string_view kNeighbours = "abcde";

  const Profile& profile_;
  Features allowed_;
  Rng& rng_;
  std::string letters_;
  bool hasPlainSets_;
  std::string text_;
};

Regex composed(Strategy strategy, const Profile& profile, Rng& rng) {
  Composer composer(profile, strategy, rng);
  if (strategy == Strategy::BothCases)
    strategy = rng.pick({Strategy::Branches, Strategy::Branches, Strategy::Branches, Strategy::Literals,
                         Strategy::Literals, Strategy::Sets, Strategy::Sets, Strategy::Widths});
  switch (strategy) {
    case Strategy::Branches: return composer.inContext(composer.branches(), 30);
    case Strategy::ManyBranches: return composer.inContext(composer.manyBranches(), 20);
    case Strategy::Overlaps: return composer.inContext(composer.overlaps(), 6);
    case Strategy::Nested: return composer.inContext(composer.nested(), 6);
    case Strategy::Sets: return composer.inContext(composer.sets(), 10);
    case Strategy::Counts:
      return composer.inContext(composer.counts(), profile.features.has(Match) ? 10 : 70);
    case Strategy::Edges: return composer.inContext(composer.edges(), 6);
    case Strategy::Widths: return composer.inContext(composer.widths(), 10);
    case Strategy::Booleans: return composer.booleans();
    default: return composer.inContext(composer.literals(), 15);
  }
}

}  // namespace

std::optional<Query> shortcutQuery(const Profile& profile, Rng& rng) {
  for (int attempt = 0; attempt < 6; ++attempt) {
    const Strategy strategy = rng.pick(roundOf(Choice::Shortcut));
    const bool isBoolean = strategy == Strategy::Booleans;
    if (isBoolean && !profile.features.hasAny({And, Not})) continue;
    const std::optional<Regex> pattern = profile.fit(composed(strategy, profile, rng));
    // A derivative of nested counts has a term for each way to divide the rounds.
    if (pattern && pattern->features().has(Rep) &&
        pattern->unrolledLength() > pattern->length() + kMostUnrolled)
      continue;
    if (!pattern || (isBoolean && !pattern->features().hasAny({And, Not}))) continue;
    // A search for it would say yes to every subject.
    if (!profile.features.hasAny({Match, Feature::Span}) && pattern->shortest() == 0 &&
        !pattern->features().hasAny({Anchor, InnerAnchor, And, Not}))
      continue;
    const bool folds =
        rng.percent(strategy == Strategy::BothCases ? 35 : 6) && profile.features.has(IgnoreCase);
    const bool isWhole = isBoolean || strategy == Strategy::Counts || rng.percent(20);
    return Query{isWhole ? Op::Match : Op::Search, *pattern, {}, folds ? Flags('i') : Flags()};
  }
  return std::nullopt;
}

}  // namespace rxcheck
