#pragma once

#include <optional>
#include <vector>

#include "regex/parser/variants.h"
#include "regex/syntax/bracket.h"
#include "regex/syntax/dialect.h"

namespace rxcheck {

// A place in a pattern's text, and the parts of it that have no parts of their own.
class Scanner {
 public:
  struct Coded {
    CodePoint character;
    Coding coding = Coding::None;
  };

  Scanner(const Syntax& syntax, std::string_view text) : syntax_(syntax), text_(text) {}

  // Those that it has passed.
  const Variants& variants() const { return variants_; }

 protected:
  // After its [. With `skipsSpaces`, white space in it is no member.
  Bracket bracket(bool skipsSpaces);
  // The items that \d, \p{L} or \h stands for, if the text goes on with such an escape.
  std::vector<BracketItem> classEscape();
  // After its \.
  Coded escaped(bool inBrackets);
  CodePoint character();

  bool knows(char escape) const { return syntax_.hasExtensions && contains(syntax_.quirks.escapes, escape); }
  std::string_view rest() const { return text_.substr(at_); }
  bool atEnd() const { return at_ == text_.size(); }
  bool nextIsOneOf(std::string_view chars) const { return !atEnd() && contains(chars, text_[at_]); }
  bool take(std::string_view token);
  // The text up to `close`, which is taken too.
  std::string_view takeUntil(char close, size_t open);

  void note(Variant variant, bool isThere = true) {
    if (isThere) variants_.insert(variant);
  }

  [[noreturn]] void malformed(size_t offset, std::string_view problem) const;
  [[noreturn]] void unsupported(size_t offset, std::string_view problem) const;

  const Syntax& syntax_;
  std::string_view text_;
  size_t at_ = 0;

 private:
  std::vector<BracketItem> bracketItems();
  Coded bracketCharacter();
  BracketItem property(size_t start, bool negated);
  std::optional<Coded> codeEscape(CodePoint letter, bool inBrackets);
  std::optional<CodePoint> digits(size_t fewest, size_t most, int base);
  CodePoint braced(int base);
  void noteCodeEscape(std::string_view spelling, CodePoint code);

  Variants variants_;
};

}  // namespace rxcheck
