#pragma once

// Reads what a program prints under an option, in whatever layout it likes: "2:ab", "Line 2 of a.txt | ab".

#include <optional>
#include <string>
#include <vector>

#include "regex/query/case.h"

namespace rxcheck {

// One printed line, as far as it says something about the input.
struct Mention {
  std::optional<size_t> file;    // named on it, or in a heading above it
  std::optional<size_t> number;  // its first
  StyledLine line;               // its last word that could be a line of the input; empty if none could
};

// The input's lines have only `letters` in them, which tells them from other words.
std::vector<Mention> mentionsIn(const std::vector<StyledLine>& printed, std::string_view letters,
                                size_t files);

// Whether a reply to the option for help is help, and not a complaint or silence.
bool isHelp(const Answer& answer);

}  // namespace rxcheck
