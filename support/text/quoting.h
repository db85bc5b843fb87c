#pragma once

// Ways to carry any text, whole, through formats that cannot hold every character.

#include <string>
#include <string_view>

namespace rxcheck {

// As a field of protocol 2: "é 5%" is "%C3%A9 5%25". A stray is its one byte.
std::string percentEncoded(std::string_view text);
// The same, where there is room for three times as much. Returns the end.
char* writePercentEncoded(std::string_view text, char* room);
// A % with no two hexadecimal digits after it stands for itself.
std::string percentDecoded(std::string_view field);

// As one word of a shell command that can be copied from a page. What is invisible, but for a line feed, is
// left to printf, and so is a long run of one part.
std::string shellText(std::string_view text);

// yaml-cpp loses some characters, and writes others so that other readers take them for line breaks. So give
// it forYaml(text) in double quotes, and pass its whole output through finishedYaml. YAML has no strays or
// surrogates, so those are only shown.
std::string forYaml(std::string_view text);
std::string finishedYaml(std::string yaml);

}  // namespace rxcheck
