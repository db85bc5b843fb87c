#include "regex/syntax/bracket.h"
#include "support/text/strings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <mutex>
#include <set>

namespace rxcheck {
namespace {

using Type = BracketItem::Type;
using namespace std::string_view_literals;

struct ClassDefinition {
  std::string_view name;
  CodePointView ranges;  // pairs of first and last character
};

constexpr auto kClasses = std::to_array<ClassDefinition>({
    {"alpha", U"AZaz"},
    {"digit", U"09"},
    {"alnum", U"09AZaz"},
    {"lower", U"az"},
    {"upper", U"AZ"},
    {"space", U"\t\r  "},
    {"blank", U"\t\t  "},
    {"punct", U"!/:@[`{~"},
    {"print", U" ~"},
    {"graph", U"!~"},
    {"cntrl", U"\0\x1f\x7f\x7f"sv},
    {"xdigit", U"09AFaf"},
    {"word", U"09AZ__az"},
    {"\\d", U"09"},
    {"\\w", U"09AZ__az"},
    {"\\s", U"\t\r  "},
    {"\\D", U"\0/:\U0010ffff"sv},
    {"\\W", U"\0/:@[^``{\U0010ffff"sv},
    {"\\S", U"\0\b\x0e\x1f!\U0010ffff"sv},
});

std::vector<BracketItem> withoutClass(const BracketItem& item) {
  if (item.type != Type::Class) return {item};
  const CodePointView ends = std::ranges::find(kClasses, item.className, &ClassDefinition::name)->ranges;
  std::vector<BracketItem> ranges;
  for (size_t i = 0; i < ends.size(); i += 2) ranges.push_back(BracketItem::range(ends[i], ends[i + 1]));
  return ranges;
}

std::vector<BracketItem> classItems(bool shorthand) {
  std::vector<BracketItem> items;
  for (const ClassDefinition& definition : kClasses) {
    const BracketItem item{Type::Class, 0, 0, definition.name};
    if (item.isShorthand() == shorthand && item != BracketItem::wordClass()) items.push_back(item);
  }
  return items;
}

std::string classText(const BracketItem& item) {
  if (item.isNested()) {
    const std::string text = item.nested->text(Dialect::Pcre);
    const bool isOneClass =
        item.nested->items.size() == 1 && text.starts_with("[^[:") && text.ends_with(":]]");
    return isOneClass ? "[:^" + text.substr(4, text.size() - 5) : text;
  }
  return item.isShorthand() ? std::string(item.className)
                            : std::string("[:").append(item.className).append(":]");
}

// Its meaning in brackets depends on its place.
bool awkward(CodePoint c) { return c == '[' || c == ']' || c == '^' || c == '-'; }

// One string per item. An awkward character is split off the end of a range.
std::vector<std::string> posixPieces(const std::vector<BracketItem>& items) {
  std::vector<std::string> pieces;
  pieces.reserve(items.size());
  for (BracketItem item : items) {
    if (item.type == Type::Range) {
      while (item.low <= item.high && awkward(item.low)) pieces.push_back(encoded(item.low++));
      while (item.low <= item.high && awkward(item.high)) pieces.push_back(encoded(item.high--));
      if (item.low <= item.high) pieces.push_back(encoded(item.low) + '-' + encoded(item.high));
    } else {
      pieces.push_back(item.type == Type::Class ? classText(item) : encoded(item.low));
    }
  }
  return pieces;
}

// POSIX has no escapes in brackets, so place decides: ] first, - first or last, ^ anywhere but first.
std::string posixText(const Bracket& bracket) {
  std::string text = bracket.negated ? "[^" : "[";
  if (std::ranges::none_of(bracket.items,
                           [](const auto& item) { return awkward(item.low) || awkward(item.high); })) {
    for (const BracketItem& item : bracket.items) {
      item.type == Type::Class ? void(text += classText(item)) : append(text, item.low);
      if (item.type == Type::Range) append(text += '-', item.high);
    }
    return text += ']';
  }
  std::vector<std::string> pieces = posixPieces(bracket.items);
  const bool hasClose = std::erase(pieces, "]") > 0;
  bool dashFirst = !hasClose && pieces.front() == "-";
  const bool hasDash = std::erase(pieces, "-") > 0;

  const auto opensClass = [](const auto& left, const auto& right) {
    return left == "[" && contains(".:=", right[0]);
  };
  if (std::ranges::adjacent_find(pieces, opensClass) != pieces.end()) {
    std::erase(pieces, "[");
    pieces.emplace_back("[");
  }
  if (!bracket.negated && !hasClose && !dashFirst && pieces.front() == "^") {
    const auto other = std::ranges::find_if(pieces, [](const auto& piece) { return piece != "^"; });
    if (other == pieces.end() && !hasDash) return "\\^";
    dashFirst = other == pieces.end();
    if (!dashFirst) std::rotate(pieces.begin(), other, other + 1);
  }
  if (hasClose) text += ']';
  if (dashFirst) text += '-';
  for (const std::string& piece : pieces) text += piece;
  return text + (hasDash && !dashFirst ? "-]" : "]");
}

// Doubled & | ~ are set operators in Java, Oniguruma and Rust, and PCRE reads [:a:], [.a.] and [=a=] as a
// misplaced class, so those are escaped too.
std::string perlText(const Bracket& bracket, Dialect dialect) {
  std::string text;
  const auto add = [&text](CodePoint c, const BracketItem& written) {
    if (written.coding == Coding::None && isWordChar(c)) return append(text, c);
    const bool isOfClass = written.type == Type::Class && !isPrintable(c);
    if (const std::optional<std::string> coded = escapeText(c, isOfClass ? Coding::Hex : written.coding)) {
      text += *coded;
      return;
    }
    const bool doubled = contains("&|~", c) && text.ends_with(encoded(c));
    if (contains("\\[]^-", c) || doubled) text += '\\';
    text += encoded(c);
  };
  for (const BracketItem& written : bracket.items) {
    if (written.isShorthand() || written.isNested() ||
        (written.type == Type::Class && syntaxOf(dialect).hasClasses)) {
      text += classText(written);
    } else if (written.type == Type::Single && written.low != '-') {
      add(written.low, written);
    } else if (written == BracketItem::single('-') && &written == &bracket.items.back() &&
               !text.ends_with('-')) {
      text += '-';
    } else {
      for (const BracketItem& item : withoutClass(written)) {
        add(item.low, written);
        if (item.type == Type::Single) continue;
        text += '-';
        add(item.high, written);
      }
    }
  }
  const bool looksLikeClass = text.size() > 1 && contains(".:=", text.front()) && text.back() == text.front();
  std::string whole = bracket.negated ? "[^" : "[";
  if (looksLikeClass) whole += '\\';
  return std::move(whole.append(text) += ']');
}

}  // namespace

std::optional<std::string> escapeText(CodePoint c, Coding coding) {
  const uint32_t code = isStray(c) ? byteOfStray(c) : c;
  switch (coding) {
    case Coding::None: break;
    case Coding::Bare: return encoded(c);
    case Coding::Letter:
      return contains(kLineCharacters, c) ? std::optional(revealed(encoded(c))) : std::nullopt;
    case Coding::Hex: return code <= 0xff ? std::optional(fmt::format("\\x{:02x}", code)) : std::nullopt;
    case Coding::Braced: return fmt::format("\\x{{{:x}}}", code);
    case Coding::Utf16:
      if (code <= 0xffff) return fmt::format("\\u{:04x}", code);
      return fmt::format("\\u{:04x}\\u{:04x}", 0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
    case Coding::Utf32: return fmt::format("\\U{:08x}", code);
    case Coding::UnicodeBraced: return fmt::format("\\u{{{:x}}}", code);
  }
  return std::nullopt;
}

BracketItem BracketItem::of(const UnicodeProperty& property, bool negated, std::string_view prefix) {
  static std::mutex mutex;
  static std::set<std::string> names;  // which the items point into
  const std::lock_guard lock(mutex);
  const std::string& name =
      *names.insert(fmt::format("\\{}{{{}{}}}", negated ? 'P' : 'p', prefix, property.name)).first;
  return {Type::Class, 0, 0, name, Coding::None, propertyNamed(property.name)};
}

BracketItem BracketItem::of(Bracket inner) {
  return {Type::Class, 0, 0, "[", Coding::None, nullptr, std::make_shared<const Bracket>(std::move(inner))};
}

const std::vector<BracketItem>& characterClasses() {
  static const std::vector<BracketItem> kItems = classItems(false);
  return kItems;
}

const std::vector<BracketItem>& shorthands() {
  static const std::vector<BracketItem> kItems = classItems(true);
  return kItems;
}

std::optional<BracketItem> BracketItem::named(std::string_view className) {
  const auto found = std::ranges::find(characterClasses(), className, &BracketItem::className);
  if (found == characterClasses().end()) return std::nullopt;
  return *found;
}

bool looksLikeClass(std::string_view text) {
  const std::string_view inside = text.substr(std::min<size_t>(text.size(), text.starts_with("[^") ? 2 : 1));
  return inside.starts_with(':') && inside.ends_with(":]") && inside.size() > 2;
}

Bracket Bracket::listing(std::string_view chars) {
  Bracket bracket;
  while (!chars.empty()) bracket.items.push_back(BracketItem::single(takeCodePoint(chars)));
  return bracket;
}

Bracket Bracket::withClasses() const {
  Bracket folded{negated};
  for (auto at = items.begin(); at != items.end();) {
    BracketItem item = *at;
    ptrdiff_t length = 0;
    for (const BracketItem& named : characterClasses()) {
      const std::vector<BracketItem> ranges = withoutClass(named);
      const auto hasSameEnds = [](const BracketItem& left, const BracketItem& right) {
        return left.type == right.type && left.low == right.low && left.high == right.high;
      };
      const bool isSpelled =
          std::mismatch(ranges.begin(), ranges.end(), at, items.end(), hasSameEnds).first == ranges.end();
      if (isSpelled && std::ssize(ranges) > length)
        std::tie(item, length) = std::pair(named, std::ssize(ranges));
    }
    folded.items.push_back(item);
    at += std::max<ptrdiff_t>(length, 1);
  }
  return folded;
}

CharSet Bracket::chars() const {
  CharSet set;
  for (const BracketItem& written : items) {
    if (written.type != Type::Class) {
      set.add(written.low, written.high);
    } else if (written.isNested()) {
      set.add(written.nested->chars());
    } else if (written.property != nullptr) {
      set.add(written.isNegated() ? written.property->chars.inverse() : written.property->chars);
    } else {
      for (const BracketItem& item : withoutClass(written))
        set.add(item.low, item.high == kLastCodePoint ? kLastStray : item.high);
    }
  }
  return negated ? set.inverse() : set;
}

Features Bracket::features() const {
  const auto needsEscape = [](CodePoint c) { return isSpecial(c) || c == '-'; };
  Features needed;
  for (const BracketItem& item : items) {
    if (negated) needed |= {Feature::NegSet};
    if (item.isNested()) {
      needed |= item.nested->features() - Features{Feature::EmptySet};
      continue;
    }
    const bool lists = item.type == Type::Single || awkward(item.low) || awkward(item.high);
    if (lists && !negated) needed |= {Feature::Set};
    if (item.type == Type::Range) needed |= {Feature::Range};
    needed |= item.type != Type::Class ? featuresOf(item.low) | featuresOf(item.high)
                                       : Features{item.property != nullptr ? Feature::Property
                                                  : item.isShorthand()     ? Feature::Shorthand
                                                                           : Feature::Class};
    if (item.coding != Coding::None) needed |= {Feature::CodeEscape};
    if (item.className == "\\d" || item.className == "\\D") needed |= {Feature::DigitShorthand};
    if (item.isShorthand() && items.size() > 1 && !negated) needed |= {Feature::Set};
    // Splitting an awkward end off a range can leave the backslash, which lies between [ and ].
    const bool isRange = item.type == Type::Range;
    if (item.low == '\\' || (isRange && (item.low == '[' || contains("\\]^", item.high))))
      needed |= {Feature::BracketBackslash};
    if (needsEscape(item.low) || needsEscape(item.high)) needed |= {Feature::Escape};
  }
  if (negated && items.size() > 1 && charsIn(chars(), kPrintable).empty()) needed |= {Feature::EmptySet};
  return needed;
}

std::string Bracket::text(Dialect dialect) const {
  if (isBareShorthand()) return classText(items[0]);
  return syntaxOf(dialect).followsPerl ? perlText(*this, dialect) : posixText(*this);
}

}  // namespace rxcheck
