#include "harness/config/values.h"

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <random>

#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

[[noreturn]] void refuse(std::string_view flag, std::string_view text, std::string_view wanted) {
  throw Error(fmt::format("{} takes {}, not {}", flag, wanted, inQuotes(text)));
}

// A number times its unit, or 0 if the text is not one.
double quantity(std::string_view text, const std::map<std::string, double>& units) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number, std::chars_format::fixed);
  const auto unit = units.find(lowercase(trimmed({end, text.end()})));
  return error == std::errc() && unit != units.end() ? number * unit->second : 0;
}

}  // namespace

uint64_t wholeNumber(std::string_view flag, std::string_view text, uint64_t least, uint64_t most) {
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || end != text.end() || number < least || number > most) {
    refuse(flag, text,
           most == UINT64_MAX ? "a whole number"
                              : fmt::format("a whole number from {} to {}", least, withCommas(most)));
  }
  return number;
}

std::chrono::milliseconds duration(std::string_view flag, std::string_view text) {
  const double milliseconds =
      quantity(text, {{"ms", 1}, {"", 1e3}, {"s", 1e3}, {"m", 6e4}, {"min", 6e4}, {"h", 36e5}});
  if (!(milliseconds >= 1 && milliseconds <= 1e4 * 36e5))
    refuse(flag, text, "a time such as 500ms, 10s, 5m or 1h");
  return std::chrono::milliseconds(static_cast<int64_t>(milliseconds));
}

size_t byteCount(std::string_view flag, std::string_view text) {
  std::map<std::string, double> units = {{"", 1}, {"b", 1}};
  double size = 1;
  for (const std::string prefix : {"k", "m", "g", "t"}) {
    size *= 1024;
    for (const char* suffix : {"", "b", "ib"}) units[prefix + suffix] = size;
  }
  const double bytes = quantity(text, units);
  if (!(bytes >= units["m"] && bytes <= 1024 * units["t"]))
    refuse(flag, text, "a size of at least 1M, such as 512M or 2G");
  return static_cast<size_t>(bytes);
}

bool truth(std::string_view flag, std::string_view text) {
  const std::string word = lowercase(trimmed(text));
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  refuse(flag, text, "true or false");
}

uint64_t seedFrom(const std::optional<std::string>& flag) {
  return flag ? wholeNumber("--seed", *flag, 0, UINT64_MAX) : std::random_device()() % 1'000'000;
}

}  // namespace rxcheck
