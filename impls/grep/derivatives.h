#pragma once

// Searching with derivatives. regex/automata/automaton.h computes, simplifies and caches them, and each of
// these two empties that cache when it is full, so that memory stays bounded whatever the pattern and the
// text.

#include <cstdint>
#include <string_view>
#include <vector>

#include "impls/grep/options.h"
#include "regex/automata/automaton.h"

namespace rxgrep {

// Runs .*r.* over many lines at once, with one look-up in a table for each character.
class LineScanner {
 public:
  LineScanner(const rxcheck::Regex& regex, Bounds bounds);

  // Some place in the first line that matches, or null. The text is whole lines, each with its newline.
  const char* find(std::string_view lines);

 private:
  using Row = uint32_t;  // where a state's 256 entries start in the table

  Row learn(Row row, char c);

  rxcheck::Automaton automaton_;
  std::vector<Row> table_;
  bool skipsAhead_ = false;
};

// Finds where the matches in a line are, by trying r from each position.
class MatchLocator {
 public:
  MatchLocator(const rxcheck::Regex& regex, Bounds bounds) : automaton_(regex), bounds_(bounds) {}

  // The leftmost longest match that is not empty, in the rest of a line. It reads a character on each side.
  std::string_view find(std::string_view rest);

 private:
  rxcheck::Automaton automaton_;
  Bounds bounds_;
};

}  // namespace rxgrep
