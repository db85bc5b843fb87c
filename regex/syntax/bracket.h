// A bracket expression as it is written, such as [^a-c_[:digit:]].
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regex/syntax/dialect.h"
#include "regex/syntax/features.h"
#include "support/text/char_set.h"
#include "support/text/chars.h"
#include "support/text/unicode.h"

namespace rxcheck {

// How a character is written: as itself; so even where that is special to rxcheck; \n; \xe9; \x{e9}; \u00e9;
// \U000000e9; \u{e9}.
enum class Coding : uint8_t { None, Bare, Letter, Hex, Braced, Utf16, Utf32, UnicodeBraced };

// Nothing where that coding has no spelling for the character.
std::optional<std::string> escapeText(CodePoint c, Coding coding);

struct Bracket;

struct BracketItem {
  enum class Type : uint8_t { Single, Range, Class };

  static BracketItem single(CodePoint c) { return {Type::Single, c, c, {}}; }
  static BracketItem range(CodePoint low, CodePoint high) { return {Type::Range, low, high, {}}; }
  static std::optional<BracketItem> named(std::string_view className);
  // \p{Lu} or \P{Lu}. Java and ECMAScript need "sc=" before a script.
  static BracketItem of(const UnicodeProperty& property, bool negated = false, std::string_view prefix = "");
  // [[:word:]], which only a typed pattern has.
  static BracketItem wordClass() { return {Type::Class, 0, 0, "word"}; }
  // A negated set inside a set, which is a class too. Only a typed pattern has one.
  static BracketItem of(Bracket inner);
  bool isNested() const { return nested != nullptr; }
  // \d, its kin and \p{L} are classes whose name starts with the backslash.
  bool isShorthand() const { return className.starts_with('\\'); }
  bool isNegated() const { return isShorthand() && className[1] <= 'Z'; }
  bool operator==(const BracketItem& other) const;

  Type type;
  CodePoint low;
  CodePoint high;
  std::string_view className;
  Coding coding = Coding::None;
  const UnicodeProperty* property = nullptr;
  std::shared_ptr<const Bracket> nested = {};
};

// The twelve POSIX classes, with their meaning in the C locale.
const std::vector<BracketItem>& characterClasses();

// \d, \w, \s, \D, \W and \S.
const std::vector<BracketItem>& shorthands();

// GNU grep refuses the set [:a:] on purpose, as a likely slip for [[:a:]].
bool looksLikeClass(std::string_view text);

struct Bracket {
  static Bracket listing(std::string_view chars);

  // One shorthand, which is written without brackets.
  bool isBareShorthand() const { return !negated && items.size() == 1 && items[0].isShorthand(); }
  // With a class in place of each run of ranges that spells one out, as `ecma` does.
  Bracket withClasses() const;

  CharSet chars() const;
  Features features() const;
  std::string text(Dialect dialect) const;
  bool operator==(const Bracket&) const = default;

  bool negated = false;
  std::vector<BracketItem> items = {};
};

inline bool BracketItem::operator==(const BracketItem& other) const {
  return type == other.type && low == other.low && high == other.high && className == other.className &&
         coding == other.coding && property == other.property &&
         (nested == other.nested || (isNested() && other.isNested() && *nested == *other.nested));
}

}  // namespace rxcheck
