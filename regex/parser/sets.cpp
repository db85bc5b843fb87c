#include "regex/parser/sets.h"

#include <algorithm>
#include <utility>

#include "regex/meaning/resolve.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Items = std::vector<BracketItem>;

Items with(Items items, const Items& more) {
  items.insert(items.end(), more.begin(), more.end());
  return items;
}

// No subject has a surrogate, and no text could hold one.
void addRange(Items& items, CodePoint low, CodePoint high, Coding coding, bool isSingle = false) {
  if (isSurrogate(low)) low = 0xe000;
  if (isSurrogate(high)) high = 0xd7ff;
  if (low > high) return;
  items.push_back(isSingle ? BracketItem::single(low) : BracketItem::range(low, high));
  items.back().coding = coding;
}

}  // namespace

bool looksLikeBracketTerm(std::string_view set) {
  const std::string_view inside = set.substr(std::min<size_t>(set.size(), set.starts_with("[^") ? 2 : 1));
  return inside.size() > 2 && contains(":.=", inside[0]) && inside[inside.size() - 2] == inside[0];
}

BracketItem Sets::allBut(Items items) { return BracketItem::of(Bracket{true, std::move(items)}); }

Sets::Items Sets::combined(char operation, const Items& left, const Items& right) {
  if (operation == '&') return {allBut({allBut(left), allBut(right)})};
  const Items onlyLeft = {allBut(with({allBut(left)}, right))};
  return operation == '-' ? onlyLeft : with(onlyLeft, combined('-', right, left));
}

Bracket Sets::set() {
  operators_ = 0;
  const size_t open = at_;
  if (contains(":.=", peek(1)) && mayFollow("class-end: before-bracket") && endOfTerm(open) &&
      follows("bare-class: refused"))
    refuse(Refusal::MisplacedClass, open);
  // ICU reads it as a property, whose name may have a - anywhere.
  doubt("a class outside a set",
        peek(1) == ':' && grammar_.rules.isOpen("bare-class") && rest().find(":]") != std::string_view::npos);
  Bracket made = nestedSet();
  checkWhole(made, open);
  // That is how a class with control characters is written out for a dialect that has no classes.
  const auto isControl = [](const BracketItem& item) {
    return item.type == BracketItem::Type::Range && item.low < ' ' && item.coding == Coding::Hex;
  };
  const bool mayBeClass =
      !syntaxOf(grammar_.dialect).hasClasses && std::ranges::any_of(made.items, isControl);
  return mayBeClass ? made.withClasses() : made;
}

void Sets::checkWhole(const Bracket& made, size_t open) {
  const std::string_view text = text_.substr(open, at_ - open);
  if (looksLikeBracketTerm(text) && !mayFollow("class-end: before-bracket") &&
      follows("bare-class: refused") && looksLikeClass(text))
    refuse(Refusal::MisplacedClass, open);
  const bool mayBeEmpty = made.negated || std::ranges::any_of(made.items, [](const BracketItem& item) {
                            return item.isNested();
                          });
  const auto isEmptyUnder = [&made](Flags flags) {
    return charsIn(resolved(oneOf(made), flags).chars(), kPrintable).empty();
  };
  if (mayBeEmpty && !grammar_.rules.surely("empty-set: fails") &&
      (isEmptyUnder({}) || isEmptyUnder(Flags('i'))) && follows("empty-set: refused"))
    refuse(Refusal::MalformedSet, open, "the set has no character");
}

Bracket Sets::nestedSet() {
  const size_t open = at_++;
  if (++nesting_ > kMostNesting) unread(open, "sets that are nested so deeply");
  skipInSet();
  const bool negated = !isQuoting_ && take("^");
  Items items = operand(open, true);
  char last = 0;
  for (size_t count = 1; !take("]"); ++count) {
    const size_t place = at_;
    const size_t membersBefore = membersRead_;
    const char operation = takeOperator();
    if (++operators_ > kMostOperators) unread(place, "so many operations in one set");
    const Items right = operand(open, false);
    const bool lacksOperand = (membersBefore == 0 && count == 1) || membersRead_ == 0;
    if ((lacksOperand && follows("empty-operand: refused")) ||
        (mayFollow("set-operations: strict") &&
         (membersBefore > 1 || membersRead_ > 1 || (last != 0 && last != operation))))
      refuse(Refusal::MalformedSet, place, "an operation needs one operand on each side");
    items = combined(operation, items, right);
    last = operation;
  }
  --nesting_;
  if (items.empty()) return {!negated, emptySet().items};
  const bool isOneSet = items.size() == 1 && items[0].isNested() && !negated &&
                        grammar_.rules.surely("folded-class: before-negation");
  return isOneSet ? *items[0].nested : Bracket{negated, items};
}

Sets::Items Sets::operand(size_t open, bool isFirst) {
  Items items;
  size_t members = 0;
  for (bool leads = isFirst;; ++members) {
    skipInSet();
    if (atEnd()) refuse(Refusal::UnclosedSet, open);
    const bool isFirstMember = isFirst && members == 0;
    if (!isQuoting_ && peek() == ']' && (!isFirstMember || follows("leading-bracket: closes"))) break;
    leads = leads && !isQuoting_ && (peek() == '-' || (isFirstMember && peek() == ']'));
    if (leads && (peek(1) == '-' ? follows("leading-dash: literal") : mayFollow("leading-dash: literal"))) {
      items.push_back(BracketItem::single(character()));
      leads = items.back().low == '-';
      continue;
    }
    if (nextOperator() != 0) break;
    members += addMemberOrRange(items, isFirstMember) ? 1 : 0;
    leads = false;
  }
  membersRead_ = members;
  return items;
}

char Sets::nextOperator() {
  if (isQuoting_ || peek() != peek(1) || !nextIsOneOf("&-~") || !follows("set-operations")) return 0;
  const bool isOperator = peek() == '&' || mayFollow("set-operations: all") ||
                          (peek() == '-' && mayFollow("set-operations: strict"));
  return isOperator ? peek() : '\0';
}

char Sets::takeOperator() {
  const char operation = nextOperator();
  at_ += 2;
  if (operation == '&' && peek() == '&' && follows("empty-operand: refused"))
    refuse(Refusal::MalformedSet, at_);
  return operation;
}

void Sets::skipInSet() {
  if (!mayFollow("set-escapes")) return;
  const size_t start = at_;
  const auto skipsSpace = [this] {
    return contains(modes_, 'X') ? take(" ") || take("\t")
                                 : mayFollow("flag-x: everywhere") && skipFreeSpace();
  };
  while (skipQuoteMark(true) || (!isQuoting_ && skipsSpace())) {
  }
  const bool isBesideSign = nextIsOneOf("^-&~:") || contains("[^-&~", text_[start - 1]);
  doubt("white space beside a sign in a set",
        at_ > start && isBesideSign && contains(modes_, 'x') && mayFollow("flag-x: everywhere"));
}

// Whether a - is next that has something after it.
bool Sets::startsRange() {
  skipInSet();
  if (isQuoting_ || peek() != '-' || rest().size() < 2 || nextOperator() != 0) return false;
  const size_t dash = at_++;
  skipInSet();
  const bool isLast = !isQuoting_ && peek() == ']';
  doubt("a - before &&", nextOperator() == '&' && mayFollow("set-operations: intersection"));
  const bool opensSet = !isQuoting_ && peek() == '[' && mayFollow("set-operations: intersection") &&
                        follows("bracket-ends-range: opens");
  at_ = dash;
  isQuoting_ = false;
  return !isLast && !opensSet;
}

bool Sets::addMemberOrRange(Items& items, bool leads) {
  const size_t start = at_;
  if (!leads && !isQuoting_ && peek() == '-' && peek(1) != ']' && rest().size() > 1 &&
      follows("dash-after-range: refused"))
    refuse(Refusal::MalformedRange, start);
  const Member low = member();
  if (!low.single) {
    items = with(std::move(items), low.items);
    const std::string_view next = rest().substr(peek() == '-' ? 1 : 0, 2);
    doubt(R"(\Q or \E after a class)", (next == "\\Q" || next == "\\E") && mayFollow("bare-E"));
    doubt("a space between a class and a -",
          contains(modes_, 'X') && contains(next, ' ') && contains(rest().substr(0, rest().find(']')), '-'));
    if (startsRange()) addAfterClass(items, start);
    return false;
  }
  const auto [first, coding] = *low.single;
  if (rest().starts_with("-]") && follows("trailing-dash: none")) unread(at_, "a - last in a set");
  if (!startsRange()) {
    addRange(items, first, first, coding, true);
    return false;
  }
  doubt("a range that starts with &", first == '&' && grammar_.rules.isOpen("set-operations"));
  ++at_;
  skipInSet();
  if (atEnd()) return false;
  doubt("a range that ends in -", !isQuoting_ && peek() == '-' && grammar_.rules.isOpen("leading-dash"));
  const bool isPlainBracket = !isQuoting_ && peek() == '[' && follows("bracket-ends-range: character");
  const Member high = isPlainBracket ? Member{.single = Coded{character()}} : member();
  if (!high.single) {
    if (follows("class-ends-range: refused")) refuse(Refusal::MalformedRange, start);
    addRange(items, first, first, coding, true);
    items = with(with(std::move(items), {BracketItem::single('-')}), high.items);
    doubt("a - after a range that ends in a class", peek() == '-' && mayFollow("dash-after-class: literal"));
    return false;
  }
  const auto [last, lastCoding] = *high.single;
  if (last >= 0x80 && !grammar_.isBytes && follows("wide-range: refused"))
    refuse(Refusal::MalformedRange, start);
  if (last < first && follows("reversed-range: refused")) refuse(Refusal::ReversedRange, start);
  addRange(items, first, last, lastCoding != Coding::None ? lastCoding : coding);
  return true;
}

// A - is next.
void Sets::addAfterClass(Items& items, size_t start) {
  const bool wasBracketed = text_[start] == '[' && mayFollow("set-operations");
  if (wasBracketed && !mayFollow("set-operations: strict")) {
    doubt("a - after a nested set", mayFollow("set-operations: intersection"));
    return;
  }
  if (follows("dash-after-class: refused")) refuse(Refusal::MalformedRange, start);
  if (mayFollow("dash-after-class: member")) return;
  items.push_back(BracketItem::single(character()));
  if (!mayFollow("dash-after-class: pair")) return;
  const Member after = member();
  items = with(std::move(items), after.items);
  if (after.single)
    addRange(items, after.single->character, after.single->character, after.single->coding, true);
}

Sets::Member Sets::member() {
  if (isQuoting_) return {.single = Coded{character()}};
  if (peek() == '[') {
    if (std::optional<Member> term = bracketTerm()) return *term;
    if (!follows("set-operations")) return plainMember();
    Bracket inner = nestedSet();
    doubt("a & after a nested set",
          peek() == '&' && peek(1) != '&' && mayFollow("set-operations: intersection"));
    return {inner.negated ? Items{BracketItem::of(std::move(inner))} : inner.items};
  }
  if (peek() != '\\' || !follows("set-escapes")) return plainMember();
  if (rest().starts_with("\\q{") && mayFollow("set-operations: strict")) unread(at_, "strings in a set");
  const size_t start = at_;
  if (Items items = classEscape(true); !items.empty()) {
    if (follows("shorthand-in-set: refused") ||
        (items[0].isNegated() && mayFollow("shorthand-in-set: unless-negated")))
      refuse(Refusal::MalformedSet, start);
    return {std::move(items)};
  }
  return {.single = characterEscape(true)};
}

Sets::Member Sets::plainMember() {
  const bool isReserved =
      nextIsOneOf("(){}/-|]") || (peek() == peek(1) && nextIsOneOf("&!#$%*+,.:;<=>?@^`~"));
  if (isReserved && mayFollow("set-operations: strict")) refuse(Refusal::MalformedSet, at_);
  return {.single = Coded{character()}};
}

// Where the :] is that closes the [: at this place, if that is a class. So too for [. and [=.
std::optional<size_t> Sets::endOfTerm(size_t at) {
  const std::string close = {text_[at + 1], ']'};
  const size_t first = at + 2;
  const size_t end = text_.find(close, first);
  if (end == std::string_view::npos) {
    if (follows("class-end: required")) refuse(Refusal::UnclosedClass, at);
    return std::nullopt;
  }
  const std::string_view name = text_.substr(first, end - first);
  const auto isOfName = [](char c) { return c >= 'a' && c <= 'z'; };
  const bool isLongEnough = name.size() > (close[0] != ':' ? 0 : name.starts_with('^') ? 3 : 2);
  if (isLongEnough && std::ranges::all_of(name.substr(name[0] == '^' ? 1 : 0), isOfName)) return end;
  if (follows("class-end: after-name")) return std::nullopt;
  if (!mayFollow("class-end: before-bracket")) return end;
  for (size_t place = first; place < end; ++place) {
    if (text_[place] == ']' || text_.substr(place, 2) == text_.substr(at, 2)) return std::nullopt;
    if (text_[place] == '\\' && contains("]\\", text_[place + 1])) ++place;
  }
  return end;
}

std::optional<Sets::Member> Sets::bracketTerm() {
  const size_t start = at_;
  const char sort = peek(1);
  if (!contains(":.=", sort) || (sort == ':' ? !follows("class") : follows("collating: text")))
    return std::nullopt;
  // [[.].]] names the ], and [[...]] the dot.
  const bool isOneCharacter = sort != ':' && peek(3) == sort && peek(4) == ']';
  const std::optional<size_t> end =
      isOneCharacter && mayFollow("collating: character") ? at_ + 3 : endOfTerm(start);
  if (!end) return std::nullopt;
  const std::string_view name = text_.substr(start + 2, *end - start - 2);
  if (sort == ':') {
    Member named = namedClass(name, start);
    if (named.items.empty()) return std::nullopt;
    at_ = *end + 2;
    return named;
  }
  if (!mayFollow("collating: character"))
    refuse(Refusal::MalformedSet, start, "a collating element is refused");
  if (name.size() != 1) unread(start, "a collating element of several characters");
  at_ = *end + 2;
  const CodePoint c = byteOf(name[0]);
  return sort == '.' ? Member{.single = Coded{c}} : Member{{BracketItem::single(c)}};
}

// It has no items if the text is no class.
Sets::Member Sets::namedClass(std::string_view name, size_t start) {
  if (const std::optional<BracketItem> item = BracketItem::named(name)) return {{*item}};
  const bool negated = name.starts_with('^');
  name.remove_prefix(negated ? 1 : 0);
  const std::optional<BracketItem> item = name == "word"    ? BracketItem::wordClass()
                                          : name == "ascii" ? BracketItem::range(0, 0x7f)
                                                            : BracketItem::named(name);
  if (item && follows("class: perl")) return {{negated ? allBut({*item}) : *item}};
  if (name == "<" || name == ">") unread(start, "[[:<:]] and [[:>:]]");
  if (follows("unknown-class: refused")) refuse(Refusal::UnknownClass, start);
  return {};
}

}  // namespace rxcheck
