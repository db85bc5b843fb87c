// Regexes in a normal form, each stored once (Owens, Reppy and Turon 2009).
//
// The constructors drop units and zeros, nest sequences to the right, and treat | and & as sets, so
// (b|a|b)∅* and a|b are the same term. That leaves a regex with finitely many derivatives.
#pragma once

#include <bitset>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "regex/limits/budget.h"
#include "regex/meaning/meaning.h"

namespace rxcheck {

class Terms {
 public:
  using Id = uint32_t;
  static constexpr Id kVoid = 0;
  static constexpr Id kEmpty = 1;
  static constexpr Id kDot = 2;
  static constexpr Id kAnything = 3;

  // Not and Repeat have only `left`. For Chars and Assert, `left` is an index into leaves().
  // A Look holds where `left` matches all the rest of the subject. If `min` is 1, it looks behind, and holds
  // where `left` matches the empty string: that term is then derived by each character that goes by.
  struct Term {
    Kind kind;
    Id left = 0;
    Id right = 0;
    int min = 0;
    int max = 0;
    bool operator==(const Term&) const = default;
  };

  explicit Terms(size_t steps);

  // Throws OverBudget for what has no derivative, such as a back-reference.
  Id fromRegex(const Regex& regex) { return termOf(Meaning::withoutCaptures(regex)); }
  Regex toRegex(Id id) const;
  // `copies` remembers what has been copied, as a term shares its parts.
  Id copyOf(const Terms& other, Id id, std::unordered_map<Id, Id>& copies);

  Id seq(Id left, Id right);
  Id alt(std::span<const Id> branches);
  Id both(std::span<const Id> operands);
  Id complement(Id body);
  Id repeat(Id body, int min, int max);
  Id look(Id body, bool behind = false);

  Term operator[](Id id) const { return entries_[id].term; }
  // The operands of a chain of `kind`; a term of another kind is its own single operand.
  void appendOperands(Kind kind, Id id, std::vector<Id>& operands) const;
  // Whether the term matches the empty string at a position with these sides. If it looks ahead, that is
  // known only at the end.
  bool nullable(Id id, Side before, Side after) const;
  bool looksAhead(Id id) const { return entries_[id].looksAhead; }
  bool looksBehind(Id id) const { return entries_[id].looksBehind; }
  // The number of nodes in toRegex(id), which can be far more than the terms stored.
  size_t size(Id id) const { return entries_[id].size; }
  const std::vector<Regex>& leaves() const { return leaves_; }
  Budget& budget() { return budget_; }
  const Budget& budget() const { return budget_; }

 private:
  using Places = std::bitset<size_t{kSidesBefore} * kSidesAfter>;  // one bit for each pair of sides
  struct Entry {
    Term term;
    Places nullableAt;
    uint32_t size;
    bool looksAhead = false;
    bool looksBehind = false;
  };

  Id termOf(const Meaning& meaning);
  Id lookaround(Form form, Id body);
  Id intern(const Term& term);
  Id& slotFor(const Term& term);
  Entry measure(const Term& term) const;
  Id leaf(const Regex& regex);
  // Valid until the next call.
  std::vector<Id>& operandSet(Kind kind, std::span<const Id> operands, Id unit);
  Id chain(Kind kind, const std::vector<Id>& operands, Id unit);
  bool alwaysNullable(Id id) const;

  Budget budget_;
  std::vector<Regex> leaves_;
  std::vector<Entry> entries_;
  // An open-addressed index of entries_. A map would allocate for each term, which is most of a term's cost.
  std::vector<Id> slots_;
  std::vector<Id> operandSet_;
};

// The regex in that normal form: the same language, and never more operators.
Regex simplify(const Regex& regex);

}  // namespace rxcheck
