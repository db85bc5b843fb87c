// Strings written by walking the tree. This reaches what a bounded look at the automaton cannot, such as the
// last iteration of a{200} or the last of a hundred branches.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "generators/random/rng.h"
#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// A member is a string that matches. With &, !, assertions or atomic groups, a string that is meant as a
// member may not match, and a near miss may, so the caller must check.
class Sampler {
 public:
  // The pattern must be resolved. `called` is the part of it that (?R) means.
  Sampler(const Regex& pattern, Regex called, CodePoints alphabet, const Profile& profile, Rng& rng);

  const CodePoints& alphabet() const { return alphabet_; }

  std::string member() { return sample(0, 0); }
  // What the pattern would match if it were misread in one place: an extra iteration, or a part skipped.
  std::string nearMember() { return sample(1 + rng_.below(pattern_.nodes()), 0); }
  // A member with one loop run until it has about this length.
  std::string longMember(size_t length) { return sample(0, length); }
  // The string with one small edit.
  std::string edited(const std::string& text) { return encoded(withOneEdit(decoded(text))); }
  // One of these characters: mostly the plainest, often one whose neighbour by code is not among them.
  CodePoint oneOf(const CodePoints& chars);

 private:
  // The characters of the alphabet that are inside one of the pattern's sets, or outside it.
  struct Listing {
    const CharSet* set;
    bool inside;
    CodePoints chars;
  };

  std::string sample(size_t mistakeAt, size_t stretchTo);
  void write(const Regex& regex);
  void writeByKind(const Regex& regex);
  void writeMistake(const Regex& regex);
  void writeRepeat(const Regex& regex);
  void writeRepeated(const Regex& body, int times);
  void writeChar(const Regex& leaf);
  void writeLook(const Regex& look);
  void writeCopy(const Regex& backref);
  std::string sampleOf(const Regex& regex);
  const CodePoints& listed(const CharSet& set, bool inside);
  CodePoints withOneEdit(CodePoints text);
  CodePoint charNear(CodePoint c);
  CodePoint anyChar();

  Regex pattern_;
  Regex called_;
  const Profile& profile_;
  Rng& rng_;
  CodePoints alphabet_;
  CodePoints letters_;
  size_t loops_;
  std::vector<Listing> listings_;  // as the same sets come up again and again
  std::string text_;
  std::string lookahead_;  // the text with what a lookahead needs after it
  std::map<size_t, std::string> captured_;
  size_t calls_ = 0;
  size_t visits_ = 0;
  size_t mistakeAt_ = 0;
  size_t stretchTo_ = 0;
};

}  // namespace rxcheck
