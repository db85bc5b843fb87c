#pragma once

// A table as a spreadsheet saves it in CSV, whose cells can be changed with every other byte left as it was.
// CSV libraries do not say where a cell stands, so this reads the format itself.

#include <map>
#include <string>
#include <vector>

namespace rxcheck {

class Sheet {
 public:
  // Takes UTF-8, UTF-16 or Windows-1252, with this between cells. Throws an Error that names the line.
  Sheet(const std::string& bytes, char separator);

  size_t rows() const { return rows_.size(); }
  size_t columns(size_t row) const { return rows_.at(row).cells.size(); }
  size_t lineOf(size_t row) const { return rows_.at(row).line; }
  char separator() const { return separator_; }
  // Without the spaces round it. Empty past the end of its row.
  std::string at(size_t row, size_t column) const;

  // The file, with these values in one column, by row.
  std::string with(size_t column, const std::map<size_t, std::string>& values) const;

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

  const char* encoding_;
  std::string text_;
  char separator_;
  std::vector<Row> rows_;
};

// Its letters and digits alone, in one case and one normal form, so that "Doe,  Zoë" is "doezoë".
std::string comparable(const std::string& text);

}  // namespace rxcheck
