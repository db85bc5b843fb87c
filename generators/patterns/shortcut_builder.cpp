#include "generators/patterns/shortcut_builder.h"

#include <algorithm>
#include <array>

#include "generators/patterns/sweep.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr std::string_view kNeighbours = "abcde";

}  // namespace

ShortcutBuilder::ShortcutBuilder(const Profile& profile, bool usesBothCases, Rng& rng)
    : profile_(profile),
      allowed_(profile.allowed()),
      rng_(rng),
      letters_(drawLetters(usesBothCases)),
      hasPlainSets_(rng.percent(50)) {
  while (text_.size() < kTextLength) {
    const bool repeats = text_.size() > 1 && rng.percent(35);
    const size_t from = rng.below(text_.size());
    repeats ? void(text_ += text_.substr(from, 2 + rng.few())) : text_.push_back(rng.pick(letters_));
  }
}

Regex ShortcutBuilder::literals() {
  std::vector<Regex> parts;
  bool isWord = rng_.percent(50);
  for (int count = rng_.pick({1, 2, 2, 3, 3, 3, 4, 5}); count > 0; --count) {
    if (rng_.percent(4)) parts.push_back(edge(parts.empty()));
    parts.push_back(isWord ? anyWord() : gap());
    isWord = !isWord && rng_.percent(70);
  }
  return seq(std::move(parts));
}

Regex ShortcutBuilder::edges() {
  const Regex body = allowed_.has(Any) && rng_.percent(70) ? dot() : atom();
  Regex loop = rng_.percent(50) ? loopOf(body) : counted(body);
  if (rng_.percent(20)) loop = rng_.percent(50) ? repeated(loop) : choiceOf({loop, anyWord(2)});
  if (rng_.percent(35)) return seq({anyWord(2), loop, edge(false)});
  return rng_.percent(50) ? seq({loop, anyWord(2)}) : seq({edge(true), loop, anyWord(2)});
}

Regex ShortcutBuilder::branches() {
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
                         [this](const auto& parts) { return maybeIgnoringCase(seq(parts)); });
  return choiceOf(std::move(all));
}

Regex ShortcutBuilder::manyBranches() {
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

Regex ShortcutBuilder::overlaps() {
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

Regex ShortcutBuilder::nested() {
  const Regex inner = word(text_.substr(0, rng_.between(1, 3)));
  std::vector<Regex> branches = {seq({rng_.percent(50) ? set() : atom(), inner, anyWord(1), inner}), inner};
  rng_.shuffle(branches);
  return choiceOf(std::move(branches));
}

Regex ShortcutBuilder::widths() {
  const int limit = rng_.pick({8, 16, 32, 32, 64});
  const int width = limit + rng_.pick({-1, 0, 0, 1, 1, 1, 1});
  if (!allowed_.has(Rep) || rng_.percent(30)) {
    std::vector<Regex> parts(width);
    for (size_t i = 0; i < parts.size(); ++i) parts[i] = literal(text_[i % text_.size()]);
    if (rng_.percent(65)) parts[rng_.below(width)] = atom();
    return seq(std::move(parts));
  }
  // With no literal to scan for, an engine must use its automaton.
  if (rng_.percent(65)) return exactly(allowed_.has(Any) && rng_.percent(50) ? dot() : set(), width);
  const Regex start = anyWord(2);
  return seq({start, exactly(atom(), width - start.shortest())});
}

Regex ShortcutBuilder::sets() {
  const size_t plainPercent = hasBothCases() ? 90 : 12;
  Regex first = rng_.percent(plainPercent) ? (rng_.percent(75) ? set() : letter()) : mixedSet();
  const Regex second = rng_.percent(plainPercent) ? (rng_.percent(25) ? set() : letter()) : mixedSet();
  switch (rng_.below(6)) {
    case 0: return first;
    case 1: return choiceOf({first, second, rng_.percent(50) ? letter() : mixedSet()});
    case 2: return choiceOf({seq({first, letter()}), seq({second, letter()})});
    case 3:
      return seq({repeated(first), rng_.percent(50) ? repeated(second) : choiceOf({second, emptyOrRepeat()}),
                  atom()});
    default: return seq({rng_.percent(60) ? loopOf(first) : repeated(first), second});
  }
}

Regex ShortcutBuilder::counts() {
  const Regex body = rng_.percent(65) ? letter() : rng_.percent(50) ? atom() : seq({letter(), letter()});
  // Counts with the same minimum differ on few subjects, so a wrong merge is easy to overlook.
  const int least = rng_.between(1, 3);
  const bool areClose = allowed_.has(Rep) && rng_.percent(35);
  const auto part = [&] {
    if (!areClose) return counted(rng_.percent(15) ? counted(body) : body);
    return rng_.pick({exactly(body, least), between(body, least, kUnbounded), between(body, least, least + 1),
                      between(body, least, least + 2)});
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

Regex ShortcutBuilder::booleans() {
  const Regex a = literal(letters_.front());
  const Regex b = literal(letters_.substr(0, 2).back());
  const Regex any = allowed_.has(Any) ? dot() : alt({a, b});
  std::vector<Regex> parts(rng_.between(2, 3));
  for (Regex& part : parts) {
    const std::array words = {a, a, b, seq({a, a}), seq({a, b})};
    const size_t draw = rng_.below(20);
    part = draw < 5    ? sweepPart(profile_, rng_, rng_.between(2, 3))
           : draw < 7  ? any
           : draw < 15 ? rng_.pick(words)
                       : alt({rng_.pick({a, b}), rng_.pick({b, seq({a, a}), seq({a, a}), seq({a, b})})});
    if (rng_.percent(45)) part = rng_.percent(50) ? star(part) : repeated(part);
    if (rng_.percent(18))
      part = rng_.pick({seq({star(any), part}), seq({part, star(any)}), seq({star(any), part, star(any)})});
    if (rng_.percent(10)) part = rng_.pick({Regex(), star(any), nothing(), set()});
    if (!allowed_.hasAll(part.features() - Features{BareAlt})) part = a;
  }
  return expression(parts, rng_.pick({1, 2, 2, 2, 3, 3, 4}));
}

Regex ShortcutBuilder::inContext(Regex pattern, size_t percent) {
  if (rng_.percent(percent / 2) && allowed_.has(Parens)) pattern = repeated(pattern);
  for (const bool isFirst : {true, false}) {
    if (!rng_.percent(percent)) continue;
    const Regex side = rng_.percent(35) ? edge(isFirst) : rng_.percent(70) ? anyWord(2) : gap();
    pattern = isFirst ? seq({side, pattern}) : seq({pattern, side});
  }
  return rng_.percent(percent / 3) && allowed_.has(Alt) ? alt({pattern, anyWord()}) : pattern;
}

std::string ShortcutBuilder::drawLetters(bool usesBothCases) {
  const std::string all = profile_.letters();
  std::string some = all.substr(0, rng_.pick({2, 2, 3, 3, 4}));
  if (usesBothCases) {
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

bool ShortcutBuilder::hasBothCases() const {
  return letters_.size() > 1 && letters_[1] == (letters_[0] ^ 0x20);
}
Regex ShortcutBuilder::letter() { return literal(rng_.pick(letters_)); }
Regex ShortcutBuilder::repeated(const Regex& body) { return repeatedSomehow(body, allowed_, rng_); }
Regex ShortcutBuilder::loopOf(const Regex& body) {
  return allowed_.has(Many) && rng_.percent(30) ? plus(body) : star(body);
}
Regex ShortcutBuilder::choiceOf(std::vector<Regex> all) {
  return combine(allowed_.has(Alt) ? Kind::Alt : Kind::Seq, std::move(all));
}

Regex ShortcutBuilder::anyWord(size_t longest) {
  const size_t length = std::min<size_t>(rng_.pick({1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 9, 17}), longest);
  std::string text = text_.substr(rng_.below(std::min<size_t>(kTextLength - length + 1, 6)), length);
  if (rng_.percent(20)) text.back() = rng_.pick(letters_);
  return maybeIgnoringCase(word(text));
}

Regex ShortcutBuilder::maybeIgnoringCase(const Regex& part) {
  return hasBothCases() && allowed_.hasAll({InlineFlags, IgnoreCase}) && rng_.percent(15)
             ? nonCapturing(part, Flags('i'))
             : part;
}

Regex ShortcutBuilder::set() {
  const bool isNegated = allowed_.has(NegSet) && rng_.percent(25);
  std::string listed = letters_;
  if (rng_.percent(40)) rng_.shuffle(listed);
  listed.resize(std::min<size_t>(listed.size(), isNegated ? 1 : 2));
  return isNegated || allowed_.has(Set) ? oneOf({isNegated, Bracket::listing(listed).items}) : letter();
}

Regex ShortcutBuilder::atom() {
  switch (rng_.below(8)) {
    case 0:
    case 1: return allowed_.has(Any) ? dot() : letter();
    case 2:
    case 3: return set();
    case 4: return mixedSet();
    default: return letter();
  }
}

Regex ShortcutBuilder::mixedSet() {
  Bracket bracket{.negated = allowed_.has(NegSet) && rng_.percent(hasPlainSets_ ? 15 : 30)};
  const bool listsShorthands = syntaxOf(profile_.dialect).followsPerl || profile_.isBuiltIn;
  const bool isPlain = hasPlainSets_;
  const int items = isPlain ? rng_.pick({2, 3, 3, 4}) : rng_.pick({1, 2, 2, 3});
  for (int item = 0; item < items; ++item) {
    // The ends are close together, so that ranges touch, overlap and contain each other.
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

Regex ShortcutBuilder::edge(bool isFirst) {
  const Regex any = rng_.percent(50) ? assertion(Form::Boundary) : rng_.pick(assertions());
  const Regex anchor = assertion(isFirst ? Form::Begin : Form::End);
  return allowed_.hasAll(any.features()) && rng_.percent(55) ? any : allowed_.has(Anchor) ? anchor : letter();
}

Regex ShortcutBuilder::gap() {
  if (allowed_.has(Any) && rng_.percent(18)) return rng_.percent(60) ? star(dot()) : repeated(dot());
  Regex made = rng_.percent(50)   ? atom()
               : rng_.percent(40) ? anyWord(3)
               : rng_.percent(70) ? choiceOf({anyWord(3), anyWord(3)})
                                  : seq({repeated(atom()), anyWord(2)});
  if (allowed_.has(InnerAnchor) && rng_.percent(8)) made = choiceOf({made, edge(rng_.percent(50))});
  if (allowed_.has(Groups) && rng_.percent(10)) made = group(made);
  return rng_.percent(made.kind() == Kind::Alt ? 35 : 85) ? repeated(made) : made;
}

Regex ShortcutBuilder::emptyOrRepeat() {
  return allowed_.has(Empty) && rng_.percent(50) ? Regex() : repeated(letter());
}

Regex ShortcutBuilder::piece() {
  return hasBothCases() && rng_.percent(25) ? set()
         : rng_.percent(60)                 ? letter()
         : rng_.percent(50)                 ? atom()
                                            : repeated(atom());
}

void ShortcutBuilder::changeOnePiece(std::vector<Regex>& pieces) {
  const size_t place =
      rng_.pick<size_t>({0, pieces.size() - 1, pieces.size() - 1, rng_.below(pieces.size())});
  const auto at = pieces.begin() + static_cast<ptrdiff_t>(place);
  switch (rng_.below(7)) {
    case 0: return pieces.push_back(piece());
    case 1: return void(pieces.insert(at, piece()));
    case 2: return pieces.size() > 1 ? void(pieces.erase(at)) : void(*at = set());
    case 3: return void(*at = repeated(at->kind() == Kind::Repeat ? at->body() : *at));
    case 4: return void(*at = rng_.percent(70) ? set() : maybeIgnoringCase(*at));
    default: *at = piece();
  }
}

Regex ShortcutBuilder::counted(const Regex& body) {
  if (!allowed_.has(Rep) || rng_.percent(25)) return repeated(body);
  const int min = rng_.pick({0, 0, 1, 1, 2, 2, 2, 3, 3, 4, 5});
  const Regex made = rng_.percent(30)
                         ? exactly(body, std::max(min, 2))
                         : between(body, min, rng_.pick({min + 1, min + 1, min + 2, min + 3, kUnbounded}));
  return allowed_.has(Lazy) && rng_.percent(15) ? lazily(made) : made;
}

Regex ShortcutBuilder::expression(const std::vector<Regex>& parts, int operators) {
  if (operators == 0) return rng_.pick(parts);
  const size_t draw = rng_.below(10);
  if (draw < 3 && allowed_.has(Not)) return complement(expression(parts, operators - 1));
  if (draw < 5) {
    const Regex body = expression(parts, operators - 1);
    return counted(operators == 1 && allowed_.has(Not) ? complement(body) : body);
  }
  const int left = rng_.between(0, operators - 1);
  std::vector<Regex> operands = {expression(parts, left), expression(parts, operators - 1 - left)};
  const Kind kind = draw < 8 && allowed_.has(And) ? Kind::And : rng_.percent(55) ? Kind::Seq : Kind::Alt;
  // When all operands are wrapped in the same way, a simplifier may factor the wrapping out.
  const size_t wrapping = rng_.below(operators < 3 ? 8 : 16);
  const Regex shared = rng_.pick(parts);
  for (Regex& operand : operands) {
    if (wrapping == 0) operand = star(operand);
    if (wrapping == 1 && allowed_.has(Not)) operand = complement(operand);
    if (wrapping == 2) operand = seq({shared, operand});
    if (wrapping == 3) operand = seq({operand, shared});
  }
  return combine(kind, std::move(operands));
}

}  // namespace rxcheck
