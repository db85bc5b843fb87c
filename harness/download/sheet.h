#pragma once

// A table as a spreadsheet saves it in CSV, whose cells can be copied exactly as they are written. CSV
// libraries do not say where a cell stands, so this reads the format itself.

#include <optional>
#include <string>
#include <vector>

namespace rxcheck {

class Sheet {
 public:
  // Throws an Error that names the line.
  Sheet(std::string text, char separator);

  size_t rows() const { return rows_.size(); }
  size_t columns(size_t row) const { return rows_.at(row).cells.size(); }
  size_t lineOf(size_t row) const { return rows_.at(row).line; }
  char separator() const { return separator_; }
  // Without the spaces round it. Empty past the end of its row.
  std::string at(size_t row, size_t column) const;

  // With its quotes. Empty past the end of its row.
  std::string asWritten(size_t row, size_t column) const;
  // A number as a cell of this file.
  std::string spelled(const std::string& number) const;

 private:
  struct Cell {
    std::string text;
    size_t start;
    size_t end;
  };
  struct Row {
    std::vector<Cell> cells;
    size_t line;
  };

  Cell readCell(size_t& at, size_t& line) const;

  std::string text_;
  char separator_;
  std::vector<Row> rows_;
};

// With a decimal point or a decimal comma.
std::optional<double> numberIn(const std::string& cell);

// Without the differences that a keyboard or a file system makes: wide forms, separate accents, spaces round
// it.
std::string normalized(const std::string& text);

// Its letters and digits alone, in one case and one normal form, so that "Doe,  Zoë" is "doezoë".
std::string comparable(const std::string& text);

// Whether two names have the same letters and digits in any order, as "Doe, Jane" and "Jane Doe" have.
bool hasSameLetters(const std::string& left, const std::string& right);

// For a message: each in quotes, with commas between them.
std::string quotedList(const std::vector<std::string>& cells);

}  // namespace rxcheck
