#pragma once

// A long text that is mostly one part, repeated.
//
//   {"x", "ab", 3, "y"}   is   xabababy

#include <optional>
#include <string>
#include <string_view>

namespace rxcheck {

struct Stretch {
  std::string text() const;
  // In characters.
  size_t length() const;

  std::string before;
  std::string part;
  size_t times = 0;
  std::string after;
};

// Nothing for a text of ordinary length, or one that is not so made. The part has no control character.
std::optional<Stretch> stretchIn(std::string_view text);

// A subject for people to read: in quotes, or as in   "x", then "ab" 15,000 times, then "y"
std::string subjectText(std::string_view subject);

}  // namespace rxcheck
