#pragma once

// rxgrep's command line.

#include <cstdint>
#include <string>
#include <vector>

#include "support/text/chars.h"

namespace rxgrep {

// What must lie on each side of a match.
enum class Bounds : uint8_t { Anything, NonWord, LineEdge };

constexpr bool allows(Bounds bounds, char beside) {
  return bounds == Bounds::Anything ||
         (bounds == Bounds::NonWord ? !rxcheck::isWordChar(beside) : beside == '\n');
}

// A later one overrides an earlier one, whatever the order of the options.
enum class Show : uint8_t { Lines, Matches, Count, FileName, Nothing };

struct Options {
  std::vector<std::string> patterns;
  std::vector<std::string> files;
  bool basic = false;
  bool fixedStrings = false;
  bool booleans = false;
  bool ignoreCase = false;
  Bounds bounds = Bounds::Anything;
  bool invert = false;
  Show show = Show::Lines;
  bool fileNames = false;
  bool lineNumbers = false;
  bool colour = false;
  std::string reply;  // to --help or --version, in place of a search
};

// Throws an Error for a mistake.
Options readOptions(int argc, char** argv);

}  // namespace rxgrep
