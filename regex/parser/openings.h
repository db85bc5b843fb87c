#pragma once

// What may follow "(?".

#include "regex/parser/references.h"

namespace rxcheck {

class Openings : protected References {
 public:
  using References::References;

 protected:
  // The number in a condition on a group that is not there.
  static constexpr size_t kMissingGroup = SIZE_MAX;

  // From the ? of "(?". A node whose kind has no parentheses of its own is then complete, and its ) is taken.
  Regex::Node opening(size_t open);
  // The same from the * of "(*", if that opens a verb. A node with children is complete too.
  std::optional<Regex::Node> verb(size_t open);

 private:
  std::optional<Regex::Node> lookaroundOrAtomic();
  void stopAtUnreadGroup(size_t open);
  std::optional<Regex::Node> callOrReference(size_t open);
  Regex::Node condition(size_t open);
  Regex::Node flags(size_t open);
  // What the letter is to rxcheck: one of Flags, or x, U or n as in modes_.
  char flagMeantBy(char letter, bool turnsOn);
  void setFlag(char flag, bool turnsOn, Regex::Node& node);
};

}  // namespace rxcheck
