#pragma once

// Reads a file in blocks of whole lines. Memory grows with the longest line, and not with the file.

#include <string>
#include <string_view>
#include <vector>

namespace rxgrep {

class LineReader {
 public:
  // "-" is standard input. Throws std::system_error, as next() does.
  explicit LineReader(const std::string& path);
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

  // Empty at the end of the file. There is a newline before the block, and after each line, even the last.
  std::string_view next();

  // Whether a zero byte has been read. As in GNU grep, each one ends a line.
  bool isBinary() const { return isBinary_; }

 private:
  int file_;
  std::vector<char> buffer_;
  size_t handedOut_ = 1;
  size_t filled_ = 1;
  bool atEnd_ = false;
  bool isBinary_ = false;
};

}  // namespace rxgrep
