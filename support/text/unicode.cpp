#include "support/text/unicode.h"

#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/uset.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "support/text/chars.h"

namespace rxcheck {
namespace {

using IcuSet = std::unique_ptr<USet, void (*)(USet*)>;

UChar32 forIcu(CodePoint c) { return static_cast<UChar32>(c); }

std::optional<CharSet> charsWith(std::string_view property, std::string_view value = "") {
  const std::u16string name(property.begin(), property.end());
  const std::u16string wanted(value.begin(), value.end());
  const IcuSet found(uset_openEmpty(), uset_close);
  UErrorCode status = U_ZERO_ERROR;
  uset_applyPropertyAlias(found.get(), name.c_str(), -1, wanted.c_str(), -1, &status);
  CharSet chars;
  for (int32_t item = 0, items = uset_getItemCount(found.get()); item < items; ++item) {
    UChar32 low = 0;
    UChar32 high = 0;
    UErrorCode isString = U_ZERO_ERROR;
    if (uset_getItem(found.get(), item, &low, &high, nullptr, 0, &isString) == 0) chars.add(low, high);
  }
  return U_SUCCESS(status) != 0 ? std::optional(chars) : std::nullopt;
}

CharSet charsWithAny(std::initializer_list<std::string_view> properties) {
  CharSet all;
  for (const std::string_view property : properties) all.add(charsWith(property).value_or(CharSet()));
  return all;
}

CodePoint foldOf(CodePoint c) { return u_foldCase(forIcu(c), U_FOLD_CASE_DEFAULT); }

struct Cased {
  CodePoint character;
  CodePoints cases;
};

// Each character that has another case, in order.
const std::vector<Cased>& casedCharacters() {
  static const std::vector<Cased> kAll = [] {
    std::map<CodePoint, CodePoints> byFold;
    const CharSet cased = charsWithAny({"Case_Sensitive"});
    for (const auto& [low, high] : cased.intervals()) {
      for (CodePoint c = low; c <= high; ++c) byFold[foldOf(c)] += c;
    }
    std::vector<Cased> all;
    for (const auto& [low, high] : cased.intervals()) {
      for (CodePoint c = low; c <= high; ++c) all.push_back({c, byFold[foldOf(c)]});
    }
    return all;
  }();
  return kAll;
}

auto firstCasedFrom(CodePoint c) {
  return std::ranges::lower_bound(casedCharacters(), c, {}, &Cased::character);
}

bool isIn(uint32_t categories, CodePoint c) { return (U_GET_GC_MASK(forIcu(c)) & categories) != 0; }

std::optional<UnicodeProperty> lookUpProperty(const std::string& text) {
  const size_t sign = text.find_first_of("=:");
  const std::string value = text == "L&" ? "LC" : text.substr(sign + 1);
  const std::string key = sign == std::string::npos ? "" : text.substr(0, sign);
  const UProperty property = u_getPropertyEnum(key.c_str());
  const int32_t category = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, value.c_str());
  const int32_t script = u_getPropertyValueEnum(UCHAR_SCRIPT, value.c_str());
  UnicodeProperty found{UnicodeProperty::Sort::Other, text, {}};
  if (category != UCHAR_INVALID_CODE && (key.empty() || property == UCHAR_GENERAL_CATEGORY)) {
    found.name = u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, category, U_SHORT_PROPERTY_NAME);
    found.longName = u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, category, U_LONG_PROPERTY_NAME);
    found.sort = found.name == "LC" ? UnicodeProperty::Sort::Other : UnicodeProperty::Sort::Category;
  } else if (script != UCHAR_INVALID_CODE && (key.empty() || property == UCHAR_SCRIPT)) {
    found = {UnicodeProperty::Sort::Script,
             u_getPropertyValueName(UCHAR_SCRIPT, script, U_LONG_PROPERTY_NAME),
             {}};
  }
  const std::optional<CharSet> chars = key.empty() ? charsWith(value) : charsWith(key, value);
  if (!chars) return std::nullopt;
  found.chars = *chars;
  return found;
}

}  // namespace

CodePoints casesOf(CodePoint c) {
  // The letters of ASCII come first.
  if (c < 0x80)
    return isLetter(c) ? casedCharacters()[c < 'a' ? c - 'A' : c - 'a' + 26].cases : CodePoints{c};
  const auto found = firstCasedFrom(c);
  return found != casedCharacters().end() && found->character == c ? found->cases : CodePoints(1, c);
}

CharSet withOtherCases(const CharSet& set) {
  CharSet all = set;
  const auto end = casedCharacters().end();
  for (const auto& [low, high] : set.intervals()) {
    for (auto cased = firstCasedFrom(low); cased != end && cased->character <= high; ++cased) {
      for (const CodePoint c : cased->cases) {
        if (c < low || c > high) all.add(c, c);
      }
    }
  }
  return all;
}

bool hasSpecialFolding(CodePoint c) {
  constexpr CodePoint kDotlessI = 0x131;
  if (c < 0x80 || c > 0xffff) return false;
  const auto unit = static_cast<char16_t>(c);
  UErrorCode tooLong = U_ZERO_ERROR;
  return c == kDotlessI || u_strFoldCase(nullptr, 0, &unit, 1, U_FOLD_CASE_DEFAULT, &tooLong) > 1;
}

const CharSet& unicodeShorthand(char letter) {
  static const CharSet kDigits = charsWithAny({"Nd"});
  static const CharSet kSpaces = charsWithAny({"White_Space"});
  static const CharSet kWords = charsWithAny({"Alphabetic", "M", "Nd", "Pc", "Join_Control"});
  return letter == 'd' ? kDigits : letter == 's' ? kSpaces : kWords;
}

bool isUnicodeWordChar(CodePoint c) {
  return isIn(U_GC_M_MASK | U_GC_ND_MASK | U_GC_PC_MASK, c) || u_isUAlphabetic(forIcu(c)) != 0 ||
         u_hasBinaryProperty(forIcu(c), UCHAR_JOIN_CONTROL) != 0;
}

bool isOfOneCategory(CodePoint low, CodePoint high) {
  for (CodePoint c = low; c < high; ++c) {
    if (u_charType(forIcu(c)) != u_charType(forIcu(high))) return false;
  }
  return true;
}

bool isSettled(CodePoint c) {
  if (c <= 0xa0) return c < 0x80 ? c >= ' ' || contains("\t\n\f\r", c) : c != 0x85 && c != 0xa0;
  const bool isPlainSort = isIn(U_GC_L_MASK | U_GC_ND_MASK, c) ||
                           (!isUnicodeWordChar(c) && !isIn(U_GC_N_MASK | U_GC_CF_MASK, c) &&
                            (u_isUWhiteSpace(forIcu(c)) != 0) == (u_isWhitespace(forIcu(c)) != 0));
  return isPlainSort && ageOf(c) < 70 && !isReserved(c);
}

int ageOf(CodePoint c) {
  std::array<uint8_t, U_MAX_VERSION_LENGTH> age{};
  u_charAge(forIcu(c), age.data());
  return 10 * age[0] + age[1];
}

bool wasReclassified(CodePoint c) {
  // Pairs of first and last character.
  constexpr CodePointView kChanged =
      U"\u00a7\u00a7\u00aa\u00aa\u00b6\u00b6\u00ba\u00ba\u0295\u0295\u0363\u036f\u0374\u0374\u0589\u0589"
      U"\u0af0\u0af0\u0c04\u0c04\u0f14\u0f14\u0f82\u0f83\u10d0\u10ff\u1360\u1360\u13a0\u13f4\u166d\u166d"
      U"\u1734\u1734\u17b4\u17b5\u180e\u180e\u1885\u1886\u19b0\u19c9\u1a1b\u1a1b\u1bac\u1bad\u1cf2\u1cf3"
      U"\u1d62\u1d6a\u1dd3\u1de6\u2308\u230b\u2c7c\u2c7c\u302e\u302f\u3248\u324f\ua7f2\ua7f4\ua9bd\ua9bd"
      U"\uab69\uab69\U00010102\U00010102\U00011080\U00011081\U000111c9\U000111c9\U0001171e\U0001171e"
      U"\U00011a07\U00011a08\U00016fe2\U00016fe3\U0001f130\U0001f189";
  const size_t place = std::ranges::lower_bound(kChanged, c) - kChanged.begin();
  return place < kChanged.size() && (place % 2 == 1 || kChanged[place] == c);
}

bool isLongStanding(CodePoint c) {
  return c < 0xa7 || (ageOf(c) < 70 && !isReserved(c) && !wasReclassified(c));
}

bool isOfOneScript(CodePoint c) {
  UErrorCode status = U_ZERO_ERROR;
  UScriptCode only = USCRIPT_INVALID_CODE;
  return uscript_getScriptExtensions(forIcu(c), &only, 1, &status) == 1 &&
         only == uscript_getScript(forIcu(c), &status);
}

bool isReserved(CodePoint c) {
  return isIn(U_GC_CN_MASK, c) && u_hasBinaryProperty(forIcu(c), UCHAR_NONCHARACTER_CODE_POINT) == 0;
}

bool isInvisible(CodePoint c) {
  if (c < 0x80) return !isPrintable(c);
  return isIn(U_GC_C_MASK | U_GC_Z_MASK | U_GC_MN_MASK | U_GC_ME_MASK, c) ||
         u_hasBinaryProperty(forIcu(c), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
}

const UnicodeProperty* propertyNamed(std::string_view name) {
  static std::mutex mutex;
  static std::map<std::string, std::optional<UnicodeProperty>, std::less<>> known;
  if (name.empty() || name.size() > 100 || !isAllPrintable(name)) return nullptr;
  const std::lock_guard lock(mutex);
  auto found = known.find(name);
  if (found == known.end()) found = known.emplace(name, lookUpProperty(std::string(name))).first;
  return found->second ? &*found->second : nullptr;
}

const std::vector<const UnicodeProperty*>& allProperties(UnicodeProperty::Sort sort) {
  const auto valuesOf = [](UProperty property, std::vector<std::string> names) {
    for (int value = u_getIntPropertyMaxValue(property); value >= 0; --value) {
      if (const char* name = u_getPropertyValueName(property, value, U_LONG_PROPERTY_NAME))
        names.insert(names.begin(), name);
    }
    std::vector<const UnicodeProperty*> all;
    for (const std::string& name : names) {
      const UnicodeProperty* found = propertyNamed(name);
      if (found != nullptr && !found->chars.empty() && name != "Unknown") all.push_back(found);
    }
    return all;
  };
  if (sort == UnicodeProperty::Sort::Script) {
    static const auto kScripts = valuesOf(UCHAR_SCRIPT, {});
    return kScripts;
  }
  static const auto kCategories = valuesOf(UCHAR_GENERAL_CATEGORY, {"L", "M", "N", "P", "S", "Z"});
  return kCategories;
}

}  // namespace rxcheck
