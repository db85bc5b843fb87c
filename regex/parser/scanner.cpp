#include "regex/parser/scanner.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <utility>

#include "regex/parser/parse.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

std::vector<BracketItem> rangesOf(const CharSet& set) {
  std::vector<BracketItem> items;
  for (const auto& [low, high] : set.intervals())
    items.push_back(low == high ? BracketItem::single(low) : BracketItem::range(low, high));
  return items;
}

// \h, \v or \n, for the escapes \h, \v and \N.
CharSet spacesOf(char letter) {
  if (letter != 'h') return Bracket::listing(letter == 'v' ? "\n\v\f\r\u0085\u2028\u2029" : "\n").chars();
  CharSet spaces = propertyNamed("Zs")->chars;
  spaces.add('\t', '\t');
  return spaces;
}

std::string refusalOf(CodePoint letter) {
  if (isDigit(letter)) return "this number is neither a group's nor a code of three octal digits";
  return fmt::format("\\{} is not supported", encoded(letter));
}

}  // namespace

Bracket Scanner::bracket(bool skipsSpaces) {
  const size_t open = at_ - 1;
  Bracket set{.negated = take("^"), .items = {}};
  // To ECMAScript, [] has nothing and [^] everything.
  if (!syntax_.hasClasses && take("]")) return {!set.negated, {shorthands()[2], shorthands()[5]}};
  while (true) {
    while (skipsSpaces && nextIsOneOf(" \t\r\n")) ++at_;
    if (!set.items.empty() && take("]")) break;
    if (atEnd()) malformed(open, "unclosed [");
    note(Variant::LeadingCloser, nextIsOneOf("]"));
    note(Variant::UnusualEscape, skipsSpaces && nextIsOneOf("#"));
    if (!set.items.empty() && nextIsOneOf("-") && !rest().starts_with("-]"))
      note(set.items.back().type == BracketItem::Type::Class ? Variant::DashAfterClass
                                                             : Variant::DashAfterRange);
    std::ranges::copy(bracketItems(), std::back_inserter(set.items));
  }
  note(Variant::MisplacedClass, looksLikeBracketTerm(text_.substr(open, at_ - open)));
  if (syntax_.isGreps && looksLikeClass(text_.substr(open, at_ - open)))
    unsupported(open, "a class goes in a set, as in [[:space:]]");
  // That is how a class with control characters is written out for a dialect that has no classes.
  const auto isControl = [](const BracketItem& item) {
    return item.type == BracketItem::Type::Range && item.low < ' ' && item.coding == Coding::Hex;
  };
  return !syntax_.hasClasses && std::ranges::any_of(set.items, isControl) ? set.withClasses() : set;
}

std::vector<BracketItem> Scanner::bracketItems() {
  const size_t start = at_;
  if (syntax_.quirks.readsClasses && take("[:")) {
    const bool negated = syntax_.followsPerl && take("^");
    const size_t close = text_.find(":]", at_);
    note(Variant::MisplacedClass, close == std::string_view::npos);
    if (close == std::string_view::npos) malformed(start, "unclosed [:");
    const auto item = BracketItem::named(text_.substr(at_, close - at_));
    const bool isPerls = syntax_.followsPerl && (rest().starts_with("word:") || rest().starts_with("ascii:"));
    if (!item && !isPerls) malformed(start, "unknown class");
    const CharSet chars = Bracket{negated,
                                  {item               ? *item
                                   : nextIsOneOf("w") ? shorthands()[1]
                                                      : BracketItem::range(0, 0x7f)}}
                              .chars();
    at_ = close + 2;
    note(item && !negated ? Variant::PosixClass : Variant::PerlClass);
    return item && !negated ? std::vector{*item} : rangesOf(chars);
  }
  if (syntax_.followsPerl) {
    if (syntax_.quirks.hasSetOperators &&
        (nextIsOneOf("[") || std::ranges::count(std::array{"&&", "--", "~~"}, rest().substr(0, 2)) > 0))
      unsupported(at_, "operations on sets are not supported");
    if (std::vector<BracketItem> escape = classEscape(); !escape.empty()) return escape;
  }
  std::vector<BracketItem> items;
  Coded low{};
  note(Variant::MisplacedClass, nextIsOneOf("[") && rest().size() > 1 && contains(":.=", rest()[1]));
  if (syntax_.followsPerl && knows('Q') && take("\\Q")) {
    note(Variant::UnusualQuoting);
    while (!atEnd() && !take("\\E")) items.push_back(BracketItem::single(character()));
    if (items.empty()) unsupported(start, "an empty \\Q\\E in a set is not supported");
    // The last may start a range.
    low = {items.back().low};
    items.pop_back();
  } else {
    low = bracketCharacter();
  }
  BracketItem& item = items.emplace_back(BracketItem::single(low.character));
  item.coding = low.coding;
  const bool isDifference = syntax_.quirks.hasSetOperators && rest().starts_with("--");
  if (at_ + 1 >= text_.size() || text_[at_ + 1] == ']' || isDifference || !take("-")) return items;
  note(Variant::MisplacedClass, rest().starts_with("[:"));
  const Coded high = bracketCharacter();
  if (high.character < low.character) malformed(start, "reversed range");
  item = BracketItem::range(low.character, high.character);
  item.coding = high.coding != Coding::None ? high.coding : low.coding;
  return items;
}

Scanner::Coded Scanner::bracketCharacter() {
  if (syntax_.followsPerl) return take("\\") ? escaped(true) : Coded{character()};
  if (!take("[.") && !take("[=")) return {character()};
  // In the C locale, [.a.] and [=a=] are just a.
  const std::string close = {text_[at_ - 1], ']'};
  if (!syntax_.isGreps || atEnd() || text_.substr(at_ + 1, 2) != close)
    unsupported(at_ - 2, "collating elements are not supported");
  return {byteOf(text_[std::exchange(at_, at_ + 3)])};
}

std::vector<BracketItem> Scanner::classEscape() {
  if (!nextIsOneOf("\\") || at_ + 1 == text_.size()) return {};
  const size_t start = at_;
  const char letter = text_[at_ + 1];
  const char lower = static_cast<char>(letter | 0x20);
  for (const BracketItem& item : shorthands()) {
    const bool grepLacksIt = syntax_.isGreps && lower == 'd';
    if (grepLacksIt || !take(item.className)) continue;
    note(lower == 'd' ? Variant::PerlInPosix : Variant::GnuInPosix, !syntax_.followsPerl);
    return {item};
  }
  const bool isSpaces = (lower == 'h' && knows('H')) || (lower == 'v' && knows('V')) ||
                        (letter == 'N' && !rest().starts_with("\\N{"));
  if (!knows(letter) || (lower != 'p' && !isSpaces)) return {};
  at_ += 2;
  note(Variant::PerlInPosix, !syntax_.followsPerl);
  if (lower == 'p') return {property(start, letter == 'P')};
  note(Variant::SpaceClass);
  return rangesOf(letter == lower ? spacesOf(lower) : spacesOf(lower).inverse());
}

BracketItem Scanner::property(size_t start, bool negated) {
  if (atEnd()) unsupported(start, "expected a property, as in \\p{L}");
  std::string name = take("{") ? std::string(takeUntil('}', start)) : encoded(character());
  for (const std::string_view negation : {"^", "!"}) {
    const size_t at = name.find(negation);
    if (at == std::string::npos) continue;
    name.erase(at, 1);
    negated = !negated;
  }
  const UnicodeProperty* found = propertyNamed(name);
  if (found == nullptr && name.starts_with("Is")) found = propertyNamed(name.substr(2));
  if (found == nullptr)
    unsupported(start, fmt::format("the property {} is not supported", inQuotes(clipped(name, 40))));
  const std::string_view spelling = text_.substr(start + 2, at_ - start - 2);
  const bool isScript = found->sort == UnicodeProperty::Sort::Script;
  note(found->sort == UnicodeProperty::Sort::Other ? Variant::OtherProperty
       : spelling == found->name                   ? Variant::UnbracedCategory
       : spelling == '{' + found->name + '}'       ? (isScript ? Variant::BareScript : Variant::Category)
       : spelling == "{sc=" + found->name + '}'    ? Variant::PrefixedScript
                                                   : Variant::OtherProperty);
  return BracketItem::of(*found, negated, isScript && name.starts_with("sc=") ? "sc=" : "");
}

Scanner::Coded Scanner::escaped(bool inBrackets) {
  const size_t start = at_ - 1;
  if (atEnd()) malformed(start, "trailing \\");
  const CodePoint c = character();
  if (const std::optional<Coded> coded = syntax_.hasExtensions ? codeEscape(c, inBrackets) : std::nullopt) {
    if (coded->character > kLastCodePoint || isSurrogate(coded->character))
      unsupported(start, "that code is not of a character");
    noteCodeEscape(text_.substr(start + 1, at_ - start - 1), coded->character);
    return *coded;
  }
  if (syntax_.isGreps ? contains("`'", c) : isLetter(c) || isDigit(c)) unsupported(start, refusalOf(c));
  const bool isNeeded = contains(syntax_.text == Dialect::Bre ? R"(\.[]*^$)" : R"(\.[]()*+?{}|^$)", c) ||
                        (c == '-' && inBrackets) || (c == '&' && !syntax_.plainText.has(Feature::And)) ||
                        (c == '!' && !syntax_.plainText.has(Feature::Not));
  note(c < 0x80 ? Variant::NeedlessEscape : Variant::UnusualEscape, !isNeeded);
  return {c};
}

// `spelling` is what follows the \.
void Scanner::noteCodeEscape(std::string_view spelling, CodePoint code) {
  using enum Variant;
  note(PerlInPosix, !syntax_.followsPerl);
  const bool isBraced = contains(spelling, '{');
  switch (spelling[0]) {
    case 'f':
    case 'n':
    case 'r':
    case 't': return;
    case 'a':
    case 'e': return note(LetterEscape);
    case 'b': return note(Backspace);
    case 'v': return note(SpaceClass);
    case 'c':
      return note(!isLetter(spelling[1]) ? UnusualEscape : spelling[1] < 'a' ? Control : SmallControl);
    case 'x': return note(isBraced ? BracedHex : HighHex, isBraced || code >= 0x80);
    case 'u': return note(isBraced ? BracedUnicode : code > 0xffff ? SurrogatePair : LetterEscape);
    case 'U': return note(isBraced ? UnusualEscape : LetterEscape);
    default: {
      // Engines differ on [\1], and on a code that does not fit in ASCII.
      const bool isPlainOctal =
          isDigit(spelling[0]) && code < 0x80 && (spelling[0] == '0' || spelling.size() == 3);
      return note(isPlainOctal ? Octal : UnusualEscape);
    }
  }
}

// What we never write, such as \e or \101, is taken for its code in hexadecimal.
std::optional<Scanner::Coded> Scanner::codeEscape(CodePoint letter, bool inBrackets) {
  const auto byCode = [](std::optional<CodePoint> code, Coding coding = Coding::Hex) -> std::optional<Coded> {
    if (!code) return std::nullopt;
    return Coded{*code, coding == Coding::Hex && *code > 0xff ? Coding::Braced : coding};
  };
  if (contains("nrt", letter))
    return Coded{kLineCharacters[std::string_view("nrt").find(static_cast<char>(letter))], Coding::Letter};
  if (letter == 'f' || (letter == 'b' && inBrackets)) return byCode(letter == 'f' ? '\f' : '\b');
  if (letter == 'x') return take("{") ? byCode(braced(16), Coding::Braced) : byCode(digits(2, 2, 16));
  // Outside brackets, a shorter number refers to a group.
  if (contains("01234567", letter) && knows('0')) {
    --at_;
    return byCode(digits(letter == '0' || inBrackets ? 1 : 3, 3, 8));
  }
  if (letter >= 0x80 || !knows(static_cast<char>(letter))) return std::nullopt;
  switch (letter) {
    case 'a': return byCode('\a');
    case 'e': return byCode(0x1b);
    case 'v': return byCode('\v');
    case 'c':
      return !atEnd() && isPrintable(byteOf(text_[at_])) ? byCode(std::toupper(text_[at_++]) ^ 0x40)
                                                         : std::nullopt;
    case 'o': return take("{") ? byCode(braced(8)) : std::nullopt;
    case 'N': return take("{U+") ? byCode(braced(16)) : std::nullopt;
    case 'U': return take("{") ? byCode(braced(16)) : byCode(digits(8, 8, 16), Coding::Utf32);
    case 'u': break;
    default: return std::nullopt;
  }
  if (take("{")) return byCode(braced(16), Coding::UnicodeBraced);
  std::optional<CodePoint> code = digits(4, 4, 16);
  if (code && *code >> 10 == 0x36 && take("\\u")) {
    const CodePoint low = digits(4, 4, 16).value_or(0);
    if (low >> 10 == 0x37) code = ((*code - 0xd7c0) << 10) + (low & 0x3ff);
  }
  return byCode(code, Coding::Utf16);
}

std::optional<CodePoint> Scanner::digits(size_t fewest, size_t most, int base) {
  const std::string_view text = rest().substr(0, most);
  uint32_t code = 0;
  const size_t length = std::from_chars(text.data(), text.data() + text.size(), code, base).ptr - text.data();
  if (length < fewest) return std::nullopt;
  at_ += length;
  return code;
}

CodePoint Scanner::braced(int base) {
  const std::optional<CodePoint> code = digits(1, 8, base);
  if (!code || !take("}")) unsupported(at_, "expected a code and }");
  return *code;
}

CodePoint Scanner::character() {
  if (syntax_.isGreps) return byteOf(text_[at_++]);
  std::string_view after = rest();
  const CodePoint c = takeCodePoint(after);
  at_ = text_.size() - after.size();
  return c;
}

bool Scanner::take(std::string_view token) {
  const bool found = rest().starts_with(token);
  if (found) at_ += token.size();
  return found;
}

std::string_view Scanner::takeUntil(char close, size_t open) {
  const size_t length = rest().find(close);
  if (length == std::string_view::npos) unsupported(open, fmt::format("expected {} after this", close));
  return text_.substr(std::exchange(at_, at_ + length + 1), length);
}

void Scanner::malformed(size_t offset, std::string_view problem) const {
  throw ParseError(text_, offset, problem, true, variants_);
}

void Scanner::unsupported(size_t offset, std::string_view problem) const {
  throw ParseError(text_, offset, problem, false);
}

}  // namespace rxcheck
