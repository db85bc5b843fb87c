#pragma once

// Text with placeholders, for what a grep-like program is given and for the lines that it prints.
//
//   Template("{number}: {subject}").shape({{"number", "2"}, {"subject", "ab"}}).fits("2: ab")

#include <map>
#include <string>
#include <vector>

namespace rxcheck {

// Fixed pieces with any text between them, which {any} stands for.
struct LineShape {
  // A gap never ends inside a word, so {any}match does not fit "mismatch".
  bool fits(std::string_view line) const;
  size_t fixedLength() const;

  std::vector<std::string> pieces;
};

class Template {
 public:
  using Values = std::map<std::string, std::string, std::less<>>;

  // Braces round anything but a placeholder's name are plain text, as in an awk program.
  explicit Template(std::string_view text);

  bool has(std::string_view placeholder) const;
  bool startsWith(std::string_view placeholder) const;
  std::vector<std::string> placeholders() const;

  // Values are never searched for placeholders themselves.
  std::string filled(const Values& values) const { return shape(values).pieces[0]; }
  // A placeholder with no value stands for any text.
  LineShape shape(const Values& values) const;

 private:
  std::vector<std::string> parts_;  // text and names by turns, with text first and last
};

}  // namespace rxcheck
