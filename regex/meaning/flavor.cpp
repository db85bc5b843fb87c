#include "regex/meaning/flavor.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "regex/text/strings.h"

namespace rxcheck {
namespace {

using enum Dialect;

// The rows of one name are in the order of their versions.
constexpr auto kFlavors = std::to_array<Flavor>({
    {"posix", "", Ere, SpanRule::Longest},
    {"gnu", "", Ere, SpanRule::Longest},
    {"pcre2", "", Pcre, SpanRule::First, true, true},
    {"perl", "", Pcre, SpanRule::First, false, true},       // pcre2compat(3)
    {"perl", "5.38", Pcre, SpanRule::First, false, false},  // perl5380delta
    {"python", "", Pcre, SpanRule::First, true, true},
    {"java", "", Pcre, SpanRule::First, true, true},
    {"ecma", "", Ecma, SpanRule::Ecma},
    {"re2", "", Pcre, SpanRule::First, true, true},
    {"rust", "", Pcre, SpanRule::First, true, true},
    {"onig", "", Pcre, SpanRule::First, true, true},
    {"boost", "", Pcre, SpanRule::First, true, true},
});

std::vector<int> numbersIn(std::string_view version) {
  std::vector<int> numbers;
  const char* at = std::ranges::find_if(version, isDigit);
  for (int number = 0; at != version.end() && isDigit(*at);) {
    at = std::from_chars(at, version.end(), number).ptr;
    numbers.push_back(number);
    if (at != version.end() && *at == '.') ++at;
  }
  return numbers;
}

}  // namespace

std::span<const Flavor> flavors() { return kFlavors; }

const Flavor& flavorOf(std::string_view name, std::string_view version) {
  std::vector<std::string> names;
  for (const Flavor& flavor : kFlavors) {
    if (flavor.since.empty()) names.emplace_back(flavor.name);
  }
  const std::string& known = names[lookUp("flavor", name, names)];
  return *std::find_if(kFlavors.rbegin(), kFlavors.rend(), [&](const Flavor& flavor) {
    return flavor.name == known && (numbersIn(version).empty() || !isVersionBefore(version, flavor.since));
  });
}

bool isVersionBefore(std::string_view version, std::string_view other) {
  return std::ranges::lexicographical_compare(numbersIn(version), numbersIn(other));
}

}  // namespace rxcheck
