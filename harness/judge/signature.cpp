#include "harness/judge/signature.h"

#include <algorithm>

#include "generators/shrink/candidates.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Shrinking leaves a case longer than this only if the fault is in some limit.
constexpr size_t kLongCase = 24;

// Shrinking turns every character that does not matter into one of these.
bool standsForAnything(CodePoint c) { return contains("abc", c); }

// And every one beyond ASCII into the plainest that is as long.
bool standsFor(CodePoint small, CodePoint large) {
  const auto isAsLong = [small](CodePoint c) { return bytesIn(c) == bytesIn(small); };
  if (!isUnicodeScalar(small) || !isUnicodeScalar(large))
    return small == large || (contains(kPlainestOutsideUtf8, small) && bytesIn(small) == bytesIn(large) &&
                              !isUnicodeScalar(large));
  return small == large || (small >= 0x80 && bytesIn(large) >= bytesIn(small) &&
                            small == *std::ranges::find_if(kPlainestOfEachSort, isAsLong));
}

bool sameOperator(const Regex& part, const Regex& node) {
  if (part.form() == Form::Literal && part.node().coding != Coding::None &&
      part.node().coding != node.node().coding)
    return false;
  if (part.form() == Form::Literal)
    return standsForAnything(part.character()) ||
           (node.form() == Form::Literal && standsFor(part.character(), node.character()));
  if (!(part.node().on - node.node().on).empty() || !(part.node().off - node.node().off).empty())
    return false;
  if (part.form() == Form::Bracket) {
    return node.form() == Form::Bracket && node.features().hasAll(part.features() - Features{Feature::Set}) &&
           node.bracket().items.size() >= part.bracket().items.size();
  }
  if ((part.isLazy() && !node.isLazy()) || (part.node().possessive && !node.node().possessive)) return false;
  if (part.isCount()) return node.isCount();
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

bool isEmptyLoop(const Regex& node) { return node.max() == kUnbounded && mayMatchNothing(node.body()); }

// A loop that can go round on nothing is the commonest cause of a hang, and has many spellings: what fails on
// (a*)* will fail on (a?)+ and (|b)* too.
bool sharesEmptyLoop(const Regex& part, const Regex& whole) {
  if (part.nodes() > 4 || !isEmptyLoop(part)) return false;
  return std::ranges::any_of(subtrees(whole), [&part](const Regex& node) {
    return isEmptyLoop(node) && (part.form() == Form::Star || sameOperator(part, node));
  });
}

std::set<std::string> operatorsIn(const Regex& pattern) {
  std::set<std::string> found;
  for (const Regex& node : subtrees(pattern)) {
    if (node.form() == Form::Literal || node.kind() == Kind::Seq || node.kind() == Kind::Group) continue;
    // A negated lookaround or set is the same operator, with the answer turned round.
    found.insert(node.isCount()                 ? "{}"
                 : node.form() == Form::Bracket ? "[]"
                 : isReference(node.kind())     ? "\\1"
                 : node.kind() == Kind::Look    ? (looksBehind(node.form()) ? "(?<=" : "(?=")
                                                : node.token());
  }
  return found;
}

// Each sign counts by itself, and other characters by their sort.
std::set<std::string> unusualCharactersIn(const Failure& shrunk) {
  std::set<std::string> found;
  for (const CodePoint c : charactersOf(shrunk.pattern) + decoded(shrunk.subject)) {
    if (c >= 0x80) {
      found.insert(isUnicodeScalar(c) ? "wide" : "stray");
    } else if (c < 'a' || c > 'z') {
      found.insert(isLetter(c) ? "upper" : isDigit(c) ? "digit" : encoded(c));
    }
  }
  return found;
}

size_t countInBoth(const std::set<std::string>& some, const std::set<std::string>& others) {
  return std::ranges::count_if(some, [&others](const std::string& one) { return others.contains(one); });
}

}  // namespace

Signature::Signature(const Fault& fault)
    : symptom(fault.costly()                        ? Symptom::Crash
              : fault.kind == FindingKind::Rejected ? Symptom::Refusal
                                                    : Symptom::WrongAnswer),
      isSteady(fault.occurs == Occurs::Always),
      isSearch(searches(fault.op)),
      isLarge(std::max({lengthOf(fault.text()), fault.pattern.unrolledLength(), lengthOf(fault.subject)}) >
              kLongCase),
      needs(fault.needs),
      operators(operatorsIn(fault.pattern)),
      unusualCharacters(unusualCharactersIn(fault)),
      curedBy(fault.curedBy.begin(), fault.curedBy.end()),
      notCuredBy(fault.notCuredBy.begin(), fault.notCuredBy.end()) {}

bool sameCause(const Signature& first, const Signature& other) {
  if (first.symptom != other.symptom || first.isSteady != other.isSteady) return false;
  // The case on which an unsteady fault happened to show says nothing about its cause.
  if (!first.isSteady) return true;
  const bool needsItsFeatures = other.needs.hasAll(first.needs);
  const bool isInCore =
      first.needs == Features{Feature::Match} || (first.needs == Features{Feature::Search} && other.isSearch);
  if (!needsItsFeatures && !isInCore) return false;
  // Near a size limit, a rewrite cures a case or not by the length that it adds.
  if (first.isLarge) return other.isLarge;

  const size_t cureBoth = countInBoth(first.curedBy, other.curedBy);
  const size_t cureOnlyFirst = countInBoth(first.curedBy, other.notCuredBy);
  const size_t cureOnlyOther = countInBoth(other.curedBy, first.notCuredBy);
  // Where the answer decides whether one more feature fails, no remedy may tell the two apart.
  if (cureBoth + cureOnlyFirst > 0)
    return needsItsFeatures ? cureBoth >= cureOnlyFirst : cureOnlyFirst + cureOnlyOther == 0;

  // With no cure to go by, there is only what shrinking left.
  if (countInBoth(first.unusualCharacters, other.unusualCharacters) > 0) return true;
  return isInCore ? first.needs == other.needs && std::ranges::includes(other.operators, first.operators)
                  : first.unusualCharacters.empty();
}

bool isIdentical(const Failure& left, const Failure& right) {
  return static_cast<const Case&>(left) == right &&
         (left.kind == right.kind || (left.exhausted && right.exhausted));
}

bool contains(const Query& query, const Fault& fault) {
  if (!restsOn(query.op, fault.op) || !query.features().hasAll(fault.flags.features())) return false;
  if (fault.malformation != query.malformation) return false;
  // One finding says enough about an option, and each try costs a process.
  if (isCommandLine(fault.op)) return true;
  if (!fault.malformation.empty() && fault.pattern.kind() == Kind::Empty) return true;
  if (fault.costly() && sharesEmptyLoop(fault.pattern, query.pattern)) return true;
  int steps = 10'000;
  return fault.pattern.unrolledLength() <= query.pattern.unrolledLength() &&
         embeds(fault.pattern, query.pattern, steps);
}

bool contains(std::string_view subject, const Fault& fault) {
  if (isCommandLine(fault.op)) return true;
  if (fault.needsEmptySubject) return subject.empty();
  const CodePoints wanted = decoded(fault.subject);
  const CodePoints given = decoded(subject);
  return given.size() >= wanted.size() && std::ranges::all_of(wanted, [&given](CodePoint c) {
           return standsForAnything(c) ||
                  std::ranges::any_of(given, [c](CodePoint other) { return standsFor(c, other); });
         });
}

bool contains(const Failure& failure, const Fault& fault) {
  return sameSymptom(fault, failure) && fault.occurs == Occurs::Always &&
         contains(static_cast<const Query&>(failure), fault) && contains(failure.subject, fault);
}

}  // namespace rxcheck
