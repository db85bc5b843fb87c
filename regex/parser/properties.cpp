// \p{L} and its kin. Each engine has hundreds of names of its own, so only the common ones are certain.

#include <fmt/format.h>

#include <algorithm>

#include "regex/parser/escapes.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

bool isOneOf(std::string_view name, std::string_view list) {
  return std::ranges::count(split(list, ' '), name) > 0;
}

// Every engine that has scripts has these.
bool isOldScript(const UnicodeProperty& script) {
  return std::ranges::any_of(script.chars.intervals(), [](const CharSet::Interval& run) {
    return isSettled(run.low) && !isInvisible(run.low);
  });
}

}  // namespace

// Where that is not known, it says yes, with a doubt.
bool Escapes::takesPropertyName(const std::string& name, const UnicodeProperty& found) {
  using enum UnicodeProperty::Sort;
  // RE2 has no category for code points that are not assigned, and Rust none for surrogates.
  if (found.sort == Category && !isOneOf(found.name, "Cn Cs")) {
    if (name == found.name) return true;
    if (lowercase(name) == lowercase(found.name)) return follows("loose-property");
    if (name == found.longName) return follows("long-category");
  } else if (found.sort == Script && isOldScript(found)) {
    if (name == found.name) return !follows("script-name: none") && !follows("script-name: prefixed");
    if (name == "sc=" + found.name || name == "Script=" + found.name) {
      doubt("a script's shared characters under sc=", mayFollow("script-extensions"));
      return !follows("script-name: none") && !follows("script-name: bare");
    }
  } else if (isOneOf(name, "Alphabetic Uppercase Lowercase White_Space")) {
    return follows("binary-property");
  }
  doubt("this name of a property");
  return true;
}

BracketItem Escapes::property(size_t start, bool negated) {
  if (atEnd()) refuse(Refusal::UnknownProperty, start, "expected a property, as in \\p{L}");
  std::string name =
      take("{") ? std::string(takeUntil('}', Refusal::UnknownProperty, start)) : encoded(character());
  if (name.starts_with('^') && name.size() > 1 && follows("negated-property")) {
    name.erase(0, 1);
    negated = !negated;
  }
  if (const size_t sign = name.find("!="); sign != std::string::npos) {
    doubt("!= in a property");
    name.erase(sign, 1);
    negated = !negated;
  }
  const bool isClass =
      isOneOf(name, "Alnum Blank Graph Print XDigit") ||
      (isOneOf(name, "Alpha Digit Lower Upper Space Punct Cntrl") && mayFollow("class-as-property"));
  if (isClass && follows("class-as-property")) {
    const BracketItem item = BracketItem::named(lowercase(name)).value_or(BracketItem());
    return negated ? BracketItem::of(Bracket{true, {item}}) : item;
  }
  const UnicodeProperty* found = propertyNamed(name);
  if (found == nullptr && name.starts_with("Is")) found = propertyNamed(name.substr(2));
  if (found != nullptr && takesPropertyName(name, *found)) {
    const bool isPrefixed = found->sort == UnicodeProperty::Sort::Script && name.starts_with("sc=");
    return BracketItem::of(*found, negated, isPrefixed ? "sc=" : "");
  }
  if (found == nullptr && std::ranges::count_if(name, [](char c) { return isLetter(c); }) > 0 &&
      name.size() > 1)
    unread(start, "the property " + inQuotes(clipped(name, 40)));
  refuse(Refusal::UnknownProperty, start, "unknown property " + inQuotes(clipped(name, 40)));
}

}  // namespace rxcheck
