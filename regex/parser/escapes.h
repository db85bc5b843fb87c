#pragma once

// The escapes that stand for a character, or for a class of them.

#include <optional>
#include <vector>

#include "regex/parser/scanner.h"

namespace rxcheck {

std::vector<BracketItem> rangesOf(const CharSet& set);

// It has no character at all.
Bracket emptySet();

class Escapes : protected Scanner {
 public:
  using Scanner::Scanner;

 protected:
  struct Coded {
    CodePoint character;
    Coding coding = Coding::None;
  };

  // The items that \d, \p{L} or \h stands for, if the text goes on with such an escape.
  std::vector<BracketItem> classEscape(bool inSet);
  // From its \. The character may be a surrogate, which no subject has.
  Coded characterEscape(bool inSet);

  bool needsAllGroups_ = false;
  bool hasNames_ = false;  // some group of the pattern has a name

 private:
  std::optional<Coded> letterEscape(char letter, bool inSet, size_t start);
  std::optional<Coded> control(bool inSet, size_t start);
  std::optional<Coded> hexadecimal(size_t start);
  std::optional<Coded> unicode(size_t start);
  std::optional<Coded> octal(bool inSet, size_t start);
  Coded escapedSign(CodePoint c, bool inSet, size_t start);
  std::optional<CodePoint> digits(size_t fewest, size_t most, int base);
  CodePoint braced(int base, size_t start);
  [[noreturn]] void refuseCode(size_t start, std::string_view problem);

  // In properties.cpp.
  BracketItem property(size_t start, bool negated);
  bool takesPropertyName(const std::string& name, const UnicodeProperty& found);
};

}  // namespace rxcheck
