#include "regex/parser/escapes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>

namespace rxcheck {
namespace {

constexpr CodePoint kMongolianSeparator = 0x180e;

bool isOctalDigit(char c) { return c >= '0' && c <= '7'; }

}  // namespace

std::vector<BracketItem> rangesOf(const CharSet& set) {
  std::vector<BracketItem> items;
  for (const auto& [low, high] : set.intervals())
    items.push_back(low == high ? BracketItem::single(low)
                                : BracketItem::range(low, std::min(high, kLastCodePoint)));
  return items;
}

Bracket emptySet() { return {true, {shorthands()[2], shorthands()[5]}}; }

std::vector<BracketItem> Escapes::classEscape(bool inSet) {
  if (peek() != '\\' || !isLetter(peek(1))) return {};
  const size_t start = at_;
  const char letter = peek(1);
  const char lower = static_cast<char>(letter | 0x20);
  for (const BracketItem& item : shorthands()) {
    if (lower == 'd' ? takeIf(item.className, "escape-d") : takeIf(item.className, "escape-w")) return {item};
  }
  if (lower == 'p' && (peek(2) == '{' ? follows("property") : follows("property: braced-or-letter"))) {
    at_ += 2;
    return {property(start, letter == 'P')};
  }
  CharSet chars;
  if (lower == 'h' && follows("escape-h: hex-digit")) {
    chars = Bracket::listing("0123456789ABCDEFabcdef").chars();
  } else if (lower == 'h' && follows("escape-h")) {
    chars = propertyNamed("Zs")->chars;
    chars.add('\t', '\t');
    if (follows("escape-h: space-and-180e")) chars.add(kMongolianSeparator, kMongolianSeparator);
  } else if (lower == 'v' && follows("escape-v: space")) {
    doubt(R"(\v beside a - in a set)", inSet && (peek(2) == '-' || text_[at_ - 1] == '-'));
    chars = Bracket::listing("\n\v\f\r\u0085\u2028\u2029").chars();
  } else if (letter == 'N' && !inSet && follows("escape-N") &&
             (peek(2) != '{' || isDigit(peek(3)) || contains(", \t", peek(3)) || !follows("braced-N"))) {
    doubt(R"(\N before a brace)", peek(2) == '{');
    chars.add('\n', '\n');
  } else {
    return {};
  }
  at_ += 2;
  return rangesOf(letter == lower ? chars : chars.inverse());
}

Escapes::Coded Escapes::characterEscape(bool inSet) {
  const size_t start = at_++;
  if (atEnd()) refuse(Refusal::TrailingBackslash, start);
  const CodePoint c = character();
  if (!isLetter(c) && !isDigit(c)) return escapedSign(c, inSet, start);
  std::optional<Coded> coded =
      isDigit(c) ? octal(inSet, start) : letterEscape(static_cast<char>(c), inSet, start);
  if (!coded) {
    at_ = start + 2;
    const bool isLiteral = isDigit(c) ? follows("unknown-digit: literal")
                                      : (inSet && c == 'g' && follows("reference-in-set")) ||
                                            (inSet && c == 'k' && follows("reference-in-set: g-and-k")) ||
                                            follows("unknown-escape: literal");
    if (!isLiteral) refuse(Refusal::UnknownEscape, start, fmt::format("unknown escape \\{}", encoded(c)));
    return {c};
  }
  if ((coded->character >= 0x80 || c == 'N') && follows("wide-code: refused"))
    refuse(Refusal::MalformedCode, start);
  if (coded->character > kLastCodePoint || (isSurrogate(coded->character) && !follows("surrogate")))
    refuseCode(start, "that code is not of a character");
  // What rxcheck never writes, such as \e or \101, is taken for its code in hexadecimal.
  if (coded->coding == Coding::Hex && coded->character > 0xff) coded->coding = Coding::Braced;
  return *coded;
}

Escapes::Coded Escapes::escapedSign(CodePoint c, bool inSet, size_t start) {
  const bool isOwnOperator = (c == '&' && !grammar_.plainText.has(Feature::And)) ||
                             (c == '!' && !grammar_.plainText.has(Feature::Not));
  if (isOwnOperator || (c == '-' && inSet && !mayFollow("escaped-sign: special")) ||
      contains(isBasic() ? R"(\.[*^$)" : R"(\.[()*+?{|^$)", c))
    return {c};
  const bool isReserved = inSet && mayFollow("set-operations: strict") && contains("&!#%,:;<=>@`~", c);
  const bool isTaken = c >= 0x80
                           ? follows("escaped-wide: literal")
                           : follows("escaped-sign: literal") || contains("]}", c) || isReserved ||
                                 (c == ' ' && contains(modes_, 'x')) ||
                                 (!mayFollow("escaped-sign: special") &&
                                  contains(mayFollow("escaped-sign: special-or-slash") ? "/" : "#&-~", c));
  // Where \< is an assertion outside a set, it is no plain sign inside one.
  doubt(R"(\< or \> in a set)", inSet && contains("<>", c) && follows("word-edges"));
  if (!isTaken) refuse(Refusal::UnknownEscape, start, "this character needs no escape, and may not have one");
  return {c};
}

std::optional<Escapes::Coded> Escapes::letterEscape(char letter, bool inSet, size_t start) {
  const auto code = [](bool isKnown, CodePoint c, Coding coding = Coding::Hex) {
    return isKnown ? std::optional(Coded{c, coding}) : std::nullopt;
  };
  switch (letter) {
    case 'n': return code(follows("control-letters"), '\n', Coding::Letter);
    case 'r': return code(follows("control-letters"), '\r', Coding::Letter);
    case 't': return code(follows("control-letters"), '\t', Coding::Letter);
    case 'f': return code(follows("control-letters"), '\f');
    case 'a': return code(follows("escape-a"), '\a');
    case 'e': return code(follows("escape-e"), 0x1b);
    case 'v': return code(follows("escape-v"), '\v');
    case 'b': return code(inSet && follows("backspace"), '\b');
    case 'c': return follows("escape-c") ? control(inSet, start) : std::nullopt;
    case 'x': return hexadecimal(start);
    case 'u': return unicode(start);
    case 'U':
      if (!follows("escape-U")) break;
      if (takeIf("{", "braced-u")) return Coded{braced(16, start), Coding::Hex};
      if (const std::optional<CodePoint> c = digits(8, 8, 16)) return Coded{*c, Coding::Utf32};
      refuse(Refusal::MalformedCode, start);
    case 'o':
      if (!follows("escape-o")) break;
      if (take("{")) return Coded{braced(8, start), Coding::Hex};
      if (mayFollow("escape-o: braced")) refuse(Refusal::MalformedCode, start);
      break;
    case 'N':
      if (peek() == '{' && follows("braced-N")) {
        doubt("white space in a code", contains(" \t", peek(1)));
        if (mayFollow("escape-N") && take("{U+")) return Coded{braced(16, start), Coding::Hex};
        if (follows("braced-N: name") && contains(rest(), '}')) unread(start, "a character's name");
      }
      if (mayFollow("braced-N")) refuse(Refusal::MalformedCode, start);
      break;
    case 'k':
      needsAllGroups_ = true;
      if (hasNames_ && mayFollow("named-reference: angle-if-named"))
        refuse(Refusal::MalformedReference, start);
      break;
    default:
      if ((!inSet || contains("CM", letter)) && contains("CMOXYy", letter) && lists("other-escapes", letter))
        unread(start, fmt::format("\\{}", letter));
  }
  return std::nullopt;
}

std::optional<Escapes::Coded> Escapes::control(bool inSet, size_t start) {
  const char next = peek();
  const bool isText = mayFollow("escape-c: letter-or-text");
  if (isText && !isLetter(next) && !(inSet && isWordChar(next))) {
    at_ = start + 1;
    return Coded{'\\'};
  }
  if (atEnd() || (mayFollow("escape-c: letter") && !isLetter(next)) ||
      (mayFollow("escape-c: printable") && !isPrintable(byteOf(next))))
    refuse(Refusal::MalformedCode, start, "expected a letter after \\c");
  doubt("this character after \\c", !isPrintable(byteOf(next)) || contains("\\{", next) ||
                                        (next == '?' && mayFollow("escape-c: mask")) ||
                                        (contains(modes_, 'x') && contains(" #", next)));
  const CodePoint c = character();
  if (mayFollow("escape-c: flip")) return Coded{c ^ 0x40U, Coding::Hex};
  if (mayFollow("escape-c: printable")) return Coded{std::toupper(next) ^ 0x40U, Coding::Hex};
  return Coded{c & 0x1fU, Coding::Hex};
}

std::optional<Escapes::Coded> Escapes::hexadecimal(size_t start) {
  if (takeIf("{", "braced-hex")) return Coded{braced(16, start), Coding::Braced};
  if (!follows("hex-escape")) return std::nullopt;
  const size_t first = at_;
  const std::optional<CodePoint> code = digits(1, mayFollow("hex-escape: any-length") ? 8 : 2, 16);
  if (at_ < first + 2 && mayFollow("hex-escape: two-digits-or-text")) return std::nullopt;
  if (code ? at_ < first + 2 && mayFollow("hex-escape: two-digits") : !mayFollow("hex-escape: up-to-two"))
    refuseCode(start, "");
  if (code >= 0x80 && follows("high-hex: byte")) unread(start, "the code of a byte");
  return Coded{code.value_or(0), Coding::Hex};
}

std::optional<Escapes::Coded> Escapes::unicode(size_t start) {
  if (takeIf("{", "braced-u")) return Coded{braced(16, start), Coding::UnicodeBraced};
  if (!follows("escape-u")) return std::nullopt;
  std::optional<CodePoint> code = digits(4, 4, 16);
  if (!code && mayFollow("escape-u: four-digits-or-text")) return std::nullopt;
  if (!code) refuseCode(start, "");
  const size_t end = at_;
  const CodePoint low = *code >> 10 == 0x36 && take("\\u") ? digits(4, 4, 16).value_or(0) : 0;
  if (low >> 10 == 0x37 && (follows("surrogate: paired") || mayFollow("astral: two-units"))) {
    doubt("a character of two units of UTF-16", follows("astral: two-units"));
    return Coded{((*code - 0xd7c0) << 10) + (low & 0x3ff), Coding::Utf16};
  }
  at_ = end;
  return Coded{*code, Coding::Utf16};
}

// It is known not to be a reference.
std::optional<Escapes::Coded> Escapes::octal(bool inSet, size_t start) {
  const char first = text_[--at_];
  if (!isOctalDigit(first) || !follows("octal-escape")) return std::nullopt;
  size_t fewest = 1;
  size_t most = 3;
  if (mayFollow("octal-escape: zero-alone")) {
    if (first != '0' || isDigit(peek(1))) return std::nullopt;
  } else if (mayFollow("octal-escape: after-zero")) {
    if (!take("0")) return std::nullopt;
    most = peek() > '3' ? 2 : 3;
  } else if (first != '0') {
    fewest = mayFollow("octal-escape: two-digits")               ? 2
             : mayFollow("octal-escape: three-digits") && !inSet ? 3
                                                                 : 1;
    most = first > '3' && mayFollow("octal-escape: below-256") ? 2 : 3;
  }
  const std::optional<CodePoint> code = digits(fewest, most, 8);
  if (!code || (*code > 0xff && mayFollow("octal-escape: three-digits")))
    refuse(Refusal::MalformedCode, start, "this number is neither a group's nor a code in octal");
  if (*code >= 0x80 && follows("high-hex: byte")) unread(start, "the code of a byte");
  doubt("white space inside a token", mayContinueAfterSpace());
  return Coded{*code, Coding::Hex};
}

std::optional<CodePoint> Escapes::digits(size_t fewest, size_t most, int base) {
  const std::string_view text = rest().substr(0, most);
  uint32_t code = UINT32_MAX;  // which stays if the number is larger
  const size_t length = std::from_chars(text.data(), text.data() + text.size(), code, base).ptr - text.data();
  if (length < fewest) return std::nullopt;
  at_ += length;
  return code;
}

CodePoint Escapes::braced(int base, size_t start) {
  const size_t first = at_;
  const std::optional<CodePoint> code = digits(1, std::string_view::npos, base);
  doubt("a code of more than six digits", at_ > first + 6 && code <= kLastCodePoint);
  if (code && take("}")) return *code;
  doubt("white space in a code", nextIsOneOf(" \t"));
  if (contains(rest(), '}') || !mayFollow("braced-N")) refuseCode(start, "expected a code and }");
  refuse(Refusal::MalformedCode, start, "expected a code and }");
}

void Escapes::refuseCode(size_t start, std::string_view problem) {
  if (follows("malformed-code: taken")) unread(start, "a code that is not of a character");
  refuse(Refusal::MalformedCode, start, problem);
}

}  // namespace rxcheck
