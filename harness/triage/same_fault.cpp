#include "harness/triage/resemblance.h"

#include <algorithm>
#include <set>

#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Shrinking turns every character that does not matter into one of these.
bool standsForAnything(CodePoint c) { return contains("abc", c); }

bool sameOperator(const Regex& part, const Regex& node) {
  if (part.form() == Form::Literal) return standsForAnything(part.character()) || part == node;
  if (part.form() == Form::Bracket) {
    return node.form() == Form::Bracket && node.features().hasAll(part.features()) &&
           node.bracket().items.size() >= part.bracket().items.size();
  }
  if (part.isLazy() && !node.isLazy()) return false;
  if (part.isCount()) return node.isCount();
  return part.kind() == node.kind() && part.form() == node.form();
}

// Whether deleting nodes from `whole` can leave `part`. Deep trees have very many ways to try, hence `steps`.
bool embeds(const Regex& part, const Regex& whole, int& steps, bool sameCounts = false) {
  if (part.nodes() > whole.nodes() || part.levels() > whole.levels() || --steps < 0) return false;
  if (sameOperator(part, whole) &&
      (!sameCounts || (part.min() == whole.min() && part.max() == whole.max()))) {
    auto wanted = part.children().begin();
    for (const Regex& child : whole.children()) {
      if (wanted != part.children().end() && embeds(*wanted, child, steps, sameCounts)) ++wanted;
    }
    if (wanted == part.children().end()) return true;
  }
  return std::ranges::any_of(whole.children(),
                             [&](const Regex& child) { return embeds(part, child, steps, sameCounts); });
}

bool isEmptyLoop(const Regex& node) { return node.max() == kUnbounded && mayMatchNothing(node.body()); }

// A loop that can go round on nothing is the commonest cause of a hang, and has many spellings: what fails on
// (a*)* will fail on (a?)+ and (|b)* too.
bool sharesEmptyLoop(const Regex& part, const Regex& whole) {
  if (part.nodes() > 4 || !isEmptyLoop(part)) return false;
  return std::ranges::any_of(subtrees(whole), [&part](const Regex& node) {
    return isEmptyLoop(node) && (part.form() == Form::Star || sameOperator(part, node));
  });
}

// Its case says nothing about its cause.
bool isApart(const Fault& fault) { return isCommandLine(fault.op) || fault.kind == FindingKind::Growth; }

using Ingredients = std::set<std::string>;

// The characters that shrinking could not make plain: each sign by itself, and the others by their sort.
Ingredients oddCharacters(const Fault& fault) {
  Ingredients found;
  for (const char c : lettersOf(fault.pattern) + fault.subject) {
    if (c < 'a' || c > 'z') found.insert(isLetter(c) ? "upper" : isDigit(c) ? "digit" : std::string{'\'', c});
  }
  return found;
}

Ingredients operatorsOf(const Fault& fault) {
  Ingredients found;
  for (const Regex& node : subtrees(fault.pattern)) {
    if (node.form() == Form::Literal || node.kind() == Kind::Seq || node.kind() == Kind::Group) continue;
    found.insert(node.isCount() ? "{}" : node.form() == Form::Bracket ? "[]" : node.token());
  }
  for (const std::string& name : namesOf(fault.features() & kSyntax)) found.insert(name);
  if (fault.features().has(Feature::InnerAnchor)) found.insert("Anchor");
  return found;
}

}  // namespace

bool queryResembles(const Fault& fault, const Query& query) {
  // Every operation rests on matching.
  const bool restsOnOp = fault.op == query.op || (fault.op == Op::Match && !isCommandLine(query.op)) ||
                         (searches(fault.op) && finds(query.op) && fault.op < query.op);
  if (!restsOnOp || (fault.ignoreCase && !query.ignoreCase)) return false;
  if (fault.malformation != query.malformation) return false;
  // One finding says enough about an option, and each try costs a process.
  if (isCommandLine(fault.op)) return true;
  if (!fault.malformation.empty() && fault.pattern.kind() == Kind::Empty) return true;
  if (fault.costly() && sharesEmptyLoop(fault.pattern, query.pattern)) return true;
  int steps = 10'000;
  return fault.pattern.unrolledLength() <= query.pattern.unrolledLength() &&
         embeds(fault.pattern, query.pattern, steps, fault.needsItsCounts);
}

bool subjectResembles(const Fault& fault, std::string_view subject) {
  if (isCommandLine(fault.op)) return true;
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

bool hingeOnOneAssertion(const Fault& left, const Fault& right) {
  const auto hingesOn = [](const Fault& fault, Features assertions) {
    const auto repeatsOne = [assertions](const Regex& node) {
      return node.kind() == Kind::Repeat && node.features().hasAny(assertions);
    };
    return fault.kind == FindingKind::WrongAnswer && fault.occurs == Occurs::Always && fault.op < Op::Parse &&
           (fault.op == Op::Groups ? fault.features().hasAny(assertions)
                                   : std::ranges::any_of(subtrees(fault.pattern), repeatsOne));
  };
  const auto both = [&](Features assertions) {
    return hingesOn(left, assertions) && hingesOn(right, assertions);
  };
  return (left.op == Op::Groups) == (right.op == Op::Groups) &&
         (both({Feature::Anchor, Feature::InnerAnchor}) || both(kWordAssertions));
}

bool repeats(const Fault& fault, const Failure& failure) {
  int steps = 10'000;
  return fault.occurs == Occurs::Always && resembles(fault, failure) &&
         embeds(fault.pattern, failure.pattern, steps, true);
}

bool mayExplain(const Fault& known, const Fault& found) {
  const bool isCore = (known.needs - Features{Feature::Match, Feature::Search}).empty();
  const bool areAlike = !isApart(known) && !isApart(found) && known.occurs == Occurs::Always &&
                        found.occurs == Occurs::Always && known.costly() == found.costly() &&
                        known.malformation.empty() == found.malformation.empty();
  return (isCore && areAlike) || likelyExplains(known, found);
}

bool likelyExplains(const Fault& known, const Fault& found) {
  if (isApart(known) || isApart(found)) return known.needs == found.needs && known.costly() == found.costly();
  if (known.occurs != Occurs::Always) return found.occurs != Occurs::Always;
  if (found.occurs != Occurs::Always) return sameSymptom(known, found);
  if (resembles(known, found) || hingeOnOneAssertion(known, found)) return true;
  if (known.costly() != found.costly()) return false;
  if (needsAllOf(known, found)) return true;
  return known.malformation.empty() == found.malformation.empty() && found.needs.hasAny(known.needs);
}

bool needsAllOf(const Fault& small, const Fault& large) {
  constexpr size_t kLong = 24;
  const auto lengths = [](const Case& c) {
    Ingredients found;
    if (std::max(c.text().size(), c.pattern.unrolledLength()) > kLong) found.insert("pattern");
    if (c.subject.size() > kLong) found.insert("subject");
    return found;
  };
  if (!small.malformation.empty() && small.malformation != large.malformation) return false;
  // What stays long after shrinking needs its length, whatever it is made of.
  if (!lengths(small).empty()) return std::ranges::includes(lengths(large), lengths(small));
  if (!lengths(large).empty()) return false;

  // The same goes for an odd character, where nothing beyond the core is needed.
  const Ingredients odd = oddCharacters(small);
  if (!std::ranges::includes(oddCharacters(large), odd)) return false;
  if (!odd.empty() && !small.features().hasAny(kSyntax)) return true;
  const Ingredients few = operatorsOf(small);
  const Ingredients many = operatorsOf(large);
  return small.malformation == large.malformation && few.empty() == many.empty() &&
         std::ranges::includes(many, few);
}

}  // namespace rxcheck
