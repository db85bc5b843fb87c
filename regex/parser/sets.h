#pragma once

// Bracket expressions. An operation on sets is read as nested sets: [a&&b] is [^[^a][^b]].

#include "regex/parser/escapes.h"

namespace rxcheck {

class Sets : protected Escapes {
 public:
  using Escapes::Escapes;

 protected:
  // From its [.
  Bracket set();
  // After its "(?[".
  Bracket extendedSet(size_t open);

 private:
  using Items = std::vector<BracketItem>;

  struct Member {
    Items items = {};
    std::optional<Coded> single = {};  // if it may be the end of a range
  };

  // In extended_sets.cpp, one for each level of precedence.
  Items extendedUnion(size_t open);
  Items extendedIntersection(size_t open);
  Items extendedOperand(size_t open);
  void skipInExtendedSet(size_t open);

  static BracketItem allBut(Items items);
  // The operation is &, - or ~.
  static Items combined(char operation, const Items& left, const Items& right);

  Bracket nestedSet();
  // Up to the ] or the next operator.
  Items operand(size_t open, bool isFirst);
  char takeOperator();
  char nextOperator();
  void skipInSet();
  // Returns whether it was a range.
  bool addMemberOrRange(Items& items, bool leads);
  void addAfterClass(Items& items, size_t start);
  bool startsRange();
  Member member();
  Member plainMember();
  std::optional<Member> bracketTerm();
  std::optional<size_t> endOfTerm(size_t at);
  Member namedClass(std::string_view name, size_t start);
  void checkWhole(const Bracket& made, size_t open);

  static constexpr size_t kMostNesting = 16;
  // In one outermost set, as each may double the size of its tree.
  static constexpr size_t kMostOperators = 8;

  size_t operators_ = 0;
  size_t nesting_ = 0;
  size_t membersRead_ = 0;  // in the last operand, with a range counted twice
};

}  // namespace rxcheck
