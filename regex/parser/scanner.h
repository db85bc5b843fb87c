#pragma once

// A place in a pattern's text. Each layer of the parser builds on the one before:
//
//   Scanner, Escapes, Sets, References, Openings, Repeats, Parser

#include <optional>

#include "regex/flavors/rules.h"
#include "regex/parser/parse.h"

namespace rxcheck {

class Scanner {
 public:
  Scanner(const Grammar& grammar, std::string_view text) : grammar_(grammar), text_(text) {}

 protected:
  // Ask only where the answer decides how this text is read: an open rule puts the whole text in doubt.
  bool follows(Choice choice);
  // The same, for looking ahead.
  bool mayFollow(Choice choice) const { return grammar_.rules.follows(choice); }
  // Whether the value of a rule that lists letters has this one.
  bool lists(Choice rule, char letter);
  // Reading goes on, but the result is not certain.
  void doubt(std::string_view what, bool isThere = true);
  [[noreturn]] void refuse(Refusal kind, size_t offset, std::string_view problem = "");
  [[noreturn]] void unread(size_t offset, std::string_view what) const;

  std::string_view rest() const { return text_.substr(at_); }
  bool atEnd() const { return at_ == text_.size(); }
  bool nextIsOneOf(std::string_view chars) const { return !atEnd() && contains(chars, text_[at_]); }
  // The byte that many ahead, or 0.
  char peek(size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
  std::string_view digitsAt(size_t at) const;
  bool take(std::string_view token);
  // Takes the token if it is next and the flavor has it.
  bool takeIf(std::string_view token, Choice choice);
  // The text up to `close`, which is taken too.
  std::string_view takeUntil(char close, Refusal otherwise, size_t start);
  CodePoint character();

  bool isBasic() const { return grammar_.dialect == Dialect::Bre; }
  std::string_view sign(std::string_view plain) const { return signIn(grammar_.dialect, plain); }
  bool nextIs(std::string_view plain) const { return rest().starts_with(sign(plain)); }

  // Passes all that matches nothing by itself: comments, \Q and \E, and white space under the flag x.
  void skipBlanks();
  // Each passes one such thing, and returns whether it did.
  bool skipQuoteMark(bool inSet);
  bool skipFreeSpace();
  // Whether white space is next, under a flag x that skips it even inside a number.
  bool mayContinueAfterSpace() const;

  const Grammar& grammar_;
  std::string_view text_;
  size_t at_ = 0;
  bool isQuoting_ = false;
  std::string modes_;  // the flags that only change how text is read: x, X for xx, U and n
  std::string doubt_;

 private:
  bool skipComment();
};

}  // namespace rxcheck
