#include "harness/judge/signature.h"

#include <algorithm>

#include "generators/random/strategies.h"
#include "generators/shrink/candidates.h"
#include "impls/matchers/continuation.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kSameLimit = 3;

// Shrinking turns every character that does not matter into one of these.
bool standsForAnything(CodePoint c) { return contains("abc", c); }

// And every one beyond ASCII into the plainest that is as long.
bool standsFor(CodePoint small, CodePoint large) {
  const auto isAsLong = [small](CodePoint c) { return bytesIn(c) == bytesIn(small); };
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
bool embeds(const Regex& part, const Regex& whole, int& steps, bool sameCounts) {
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

// Shrinking makes a case short, and light for a backtracker, unless the fault is in some limit.
size_t sizeIfLarge(const Failure& shrunk) {
  constexpr size_t kLong = 24;
  constexpr size_t kManySteps = 128;
  constexpr size_t kMostSteps = 1000;
  const size_t length =
      std::max({lengthOf(shrunk.text()), shrunk.pattern.unrolledLength(), lengthOf(shrunk.subject)});
  if (length > kLong) return length;
  if (!isVerdict(shrunk) || shrunk.features().hasAny(kBeyondTextbook)) return 0;
  const size_t steps = continuation::stepsToExhaust(Meaning::withoutCaptures(shrunk.resolved()), shrunk.op,
                                                    shrunk.subject, kMostSteps);
  return steps >= kManySteps ? steps : 0;
}

// Each sign counts by itself, and other characters by their sort.
std::set<std::string> conditionsOf(const Failure& shrunk) {
  std::set<std::string> found;
  for (const CodePoint c : charactersOf(shrunk.pattern) + decoded(shrunk.subject)) {
    if (c >= 0x80) {
      found.insert("wide");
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
      needs(fault.needs),
      operators(operatorsIn(fault.pattern)),
      size(sizeIfLarge(fault)),
      conditions(size > 0 ? std::set<std::string>{"large"} : conditionsOf(fault)),
      curedBy(fault.curedBy.begin(), fault.curedBy.end()),
      notCuredBy(fault.notCuredBy.begin(), fault.notCuredBy.end()) {}

bool sameCause(const Signature& first, const Signature& other) {
  if (first.symptom != other.symptom || first.isSteady != other.isSteady) return false;
  // The case on which an unsteady fault happened to show says nothing about its cause.
  if (!first.isSteady) return true;
  // Near a size limit, a rewrite cures a case or not by the length that it adds.
  // A case that is far smaller cannot have met the same limit.
  if (first.size > 0) return kSameLimit * other.size >= first.size;
  const size_t cureBoth = countInBoth(first.curedBy, other.curedBy);
  const size_t cureOnlyFirst = countInBoth(first.curedBy, other.notCuredBy);
  if (cureBoth + cureOnlyFirst > 0) return cureBoth >= cureOnlyFirst;
  return countInBoth(first.conditions, other.conditions) > 0 ||
         (first.needs == other.needs && std::ranges::includes(other.operators, first.operators));
}

bool nothingSetsApart(const Signature& first, const Signature& other) {
  return first.symptom == other.symptom && first.isSteady == other.isSteady &&
         std::ranges::includes(other.conditions, first.conditions) &&
         countInBoth(first.curedBy, other.notCuredBy) == 0;
}

bool isTiedTo(const Fault& found, const Fault& known) {
  // A fault in the core needs no feature, though it names the operation that the core is blamed on.
  const bool isInCore = known.needs == Features{Feature::Match} ||
                        (known.needs == Features{Feature::Search} && searches(found.op));
  if (known.occurs == Occurs::Always && !isInCore &&
      !found.needs.hasAll(known.needs - Features{Feature::Match}))
    return false;
  // Matching has no part in a print that has another language, or that does not settle or get simpler.
  const bool isAboutThePrint =
      found.printIsWrong ||
      (printsPattern(found.op) && found.kind == FindingKind::WrongAnswer && !isVerdict(found));
  if (isAboutThePrint && !printsPattern(known.op) && known.occurs == Occurs::Always) return false;
  const Signature first(known);
  const Signature other(found);
  // A sign that is misread turns one pattern into another, and the next into one that is refused.
  const auto isSharedSign = [&other](const std::string& condition) {
    return condition.size() == 1 && other.conditions.contains(condition);
  };
  return sameCause(first, other) || (isInCore && other.symptom == Signature::Symptom::Refusal &&
                                     std::ranges::any_of(first.conditions, isSharedSign));
}

bool restsOn(const Fault& found, const Fault& known) {
  if (found.needs == known.needs || found.occurs != Occurs::Always || isSkipped("shared-cause")) return false;
  // Few remedies cure anything, so two faults may share them by chance. The known fault must also have room
  // to act: a subject like its own, and a loop or a choice if it needs one.
  const auto hasAny = [](const Regex& pattern, std::initializer_list<Kind> kinds) {
    return std::ranges::any_of(subtrees(pattern), [&kinds](const Regex& node) {
      return std::ranges::count(kinds, node.kind()) > 0;
    });
  };
  const bool hasRoom =
      (!hasAny(known.pattern, {Kind::Repeat}) || hasAny(found.pattern, {Kind::Repeat, Kind::Not})) &&
      (!hasAny(known.pattern, {Kind::Alt}) || hasAny(found.pattern, {Kind::Alt, Kind::And, Kind::Repeat})) &&
      (known.curedBy.empty() || contains(found.subject, known));
  return (hasRoom || sizeIfLarge(known) > 0) && isTiedTo(found, known);
}

bool isApartFrom(const Signature& first, const Signature& other) {
  return countInBoth(first.curedBy, other.curedBy) == 0 &&
         countInBoth(first.curedBy, other.notCuredBy) >= 2 &&
         !std::ranges::includes(other.operators, first.operators);
}

bool isKnownAs(const Fault& found, const Fault& known) {
  // Shrinking has shown that it needs the known fault's features, and no remedy tells the two apart.
  const bool needsItsFeatures = known.needs.hasAny(kSyntax | kSpans) && found.needs.hasAll(known.needs) &&
                                nothingSetsApart(Signature(known), Signature(found));
  return isIdentical(known, found) || needsItsFeatures || isTiedTo(found, known);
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
         embeds(fault.pattern, query.pattern, steps, fault.needsItsCounts);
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
