#pragma once

// The tree as meant, which is all that a matcher or an automaton sees. Spelling is gone: a, [a] and [a-a] are
// one set, and a+ and a{1,} are one repeat. Each Group is a capture, and has its number.
//
//   (a|b)*   is   Group 0 (Repeat (Group 1 (Alt (Chars, Chars))))

#include "regex/syntax/regex.h"

namespace rxcheck {

// The pattern must have been through resolved().
class Meaning {
 public:
  // For a question with a yes or a no for an answer, so it has no Group, unless the pattern refers to one.
  static Meaning withoutCaptures(const Regex& pattern);
  // With a Group for each pair of capturing parentheses in the pattern's text, needed or not, and one round
  // it all.
  static Meaning withCaptures(const Regex& pattern);

  Kind kind() const { return kind_; }
  const std::vector<Meaning>& children() const { return children_; }
  const Meaning& body() const { return children_.front(); }

  const CharSet& chars() const { return written_.chars(); }
  Form assertion() const { return written_.form(); }  // also of a Look
  Conventions conventions() const { return written_.node().conventions; }
  bool isPossessive() const { return written_.node().possessive; }
  int min() const { return written_.min(); }
  int max() const { return written_.max(); }
  bool isLazy() const { return written_.isLazy(); }

  // The numbers of the captures in it, which for a Group start with its own.
  size_t firstGroup() const { return firstGroup_; }
  size_t endGroup() const { return endGroup_; }
  // The capture with that number, which must be one of those.
  const Meaning& group(size_t number) const;
  // The number of the capture that a reference names.
  size_t referent() const { return written_.number(); }

  // Where it came from, for showing it to people.
  const Regex& written() const { return written_; }

 private:
  Meaning(Kind kind, Regex written)
      : kind_(kind == Kind::Setting ? Kind::Empty : kind), written_(std::move(written)) {}
  static Meaning numbered(const Regex& regex, size_t parentheses, size_t& groups, bool resets = false);

  Kind kind_;
  Regex written_;
  std::vector<Meaning> children_;
  size_t firstGroup_ = 0;
  size_t endGroup_ = 0;
};

}  // namespace rxcheck
