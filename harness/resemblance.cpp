#include "harness/resemblance.h"

#include <algorithm>

namespace rxcheck {
namespace {

// Shrinking turns every character that does not matter into one of these.
bool standsForAnything(char c) { return contains("abc", c); }

bool isCount(const Regex& node) { return node.form() == Form::Exactly || node.form() == Form::Between; }

bool sameOperator(const Regex& part, const Regex& node) {
  if (part.form() == Form::Literal) return standsForAnything(part.character()) || part == node;
  if (part.form() == Form::Bracket) {
    return node.form() == Form::Bracket && node.features().hasAll(part.features()) &&
           node.bracket().items.size() >= part.bracket().items.size();
  }
  if (isCount(part)) return isCount(node);
  return part.kind() == node.kind() && part.form() == node.form();
}

// Whether deleting nodes from `whole` can leave `part`. Deep trees have very many ways to try, hence `steps`.
bool embeds(const Regex& part, const Regex& whole, int& steps) {
  if (part.nodes() > whole.nodes() || part.levels() > whole.levels() || --steps < 0) return false;
  if (sameOperator(part, whole)) {
    auto wanted = part.children().begin();
    for (const Regex& child : whole.children()) {
      if (wanted != part.children().end() && embeds(*wanted, child, steps)) ++wanted;
    }
    if (wanted == part.children().end()) return true;
  }
  return std::ranges::any_of(whole.children(),
                             [&](const Regex& child) { return embeds(part, child, steps); });
}

}  // namespace

bool queryResembles(const Fault& fault, const Query& query) {
  // Every operation rests on matching.
  if (fault.op != query.op && fault.op != Op::Match) return false;
  if (fault.damage != query.damage) return false;
  if (!fault.damage.empty() && fault.pattern.kind() == Kind::Empty) return true;
  int steps = 10'000;
  return fault.pattern.unrolledLength() <= query.pattern.unrolledLength() &&
         embeds(fault.pattern, query.pattern, steps);
}

bool subjectResembles(const Fault& fault, std::string_view subject) {
  if (fault.needsEmptySubject) return subject.empty();
  const auto isIn = [subject](char c) { return standsForAnything(c) || contains(subject, c); };
  return subject.size() >= fault.subject.size() && std::ranges::all_of(fault.subject, isIn);
}

bool resembles(const Fault& fault, const Failure& failure) {
  if (!sameSymptom(fault, failure)) return false;
  // The case on which such a fault happened to show says little about it.
  if (fault.occurs != Occurs::Always) return true;
  return queryResembles(fault, failure) &&
         (!failure.subjectKnown || subjectResembles(fault, failure.subject));
}

}  // namespace rxcheck
