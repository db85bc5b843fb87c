#pragma once

// Puts the answers to Replace and Split together from a pattern's matches, by the rules of call_rules.h.

#include <optional>

#include "regex/flavors/flavor.h"
#include "regex/meaning/spans.h"
#include "regex/query/case.h"
#include "regex/query/replacement.h"

namespace rxcheck {

class Assembly {
 public:
  // The rules must outlive it.
  Assembly(const Query& query, const RuleValues& rules);

  // The groups whose text is in the answer.
  std::vector<size_t> groupsUsed() const;

  // Nothing if the rules leave it open. `way` is that of find-all, which the rules may replace. Throws
  // OverBudget as the finder does.
  std::optional<Texts> answer(const Finder& find, CodePointView subject, AfterEmpty way) const;

 private:
  std::optional<Texts> piecesOf(const Finder& find, CodePointView subject, AfterEmpty way) const;
  std::optional<Texts> piecesOfNothing(bool matches, Texts byMatches) const;
  std::optional<Texts> withoutTrailing(Texts pieces) const;

  Query query_;
  const RuleValues& rules_;
  std::optional<TemplateParts> parts_;
};

// The way in which the operation goes on after an empty match, if the rules give it one of its own.
std::optional<AfterEmpty> ownWayOf(Op op, const RuleValues& rules);

}  // namespace rxcheck
