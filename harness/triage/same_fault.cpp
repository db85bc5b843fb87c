#include "harness/triage/same_fault.h"

#include <algorithm>
#include <array>
#include <set>

#include "generators/shrink/candidates.h"
#include "harness/triage/cures.h"
#include "impls/matchers/continuation.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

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
    return node.form() == Form::Bracket && node.features().hasAll(part.features()) &&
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

using Ingredients = std::set<std::string>;

// The characters that shrinking could not make plain: each sign by itself, and the others by their sort.
Ingredients oddCharacters(const Fault& fault) {
  Ingredients found;
  for (const CodePoint c : charactersOf(fault.pattern) + decoded(fault.subject)) {
    for (size_t bytes = 2; bytes <= bytesIn(c); ++bytes) found.insert(std::to_string(bytes) + " bytes");
    if (c < 'a' || (c > 'z' && c < 0x80))
      found.insert(isLetter(c) ? "upper" : isDigit(c) ? "digit" : '\'' + encoded(c));
  }
  return found;
}

Ingredients operatorsOf(const Fault& fault) {
  Ingredients found;
  for (const Regex& node : subtrees(fault.pattern)) {
    if (node.form() == Form::Literal || node.kind() == Kind::Seq || node.kind() == Kind::Group ||
        isReference(node.kind()))
      continue;
    found.insert(node.isCount() ? "{}" : node.form() == Form::Bracket ? "[]" : node.token());
  }
  for (const std::string& name : namesOf(fault.features() & kSyntax)) found.insert(name);
  if (fault.features().has(Feature::InnerAnchor)) found.insert("Anchor");
  return found;
}

// What shrinking could not make short.
Ingredients lengths(const Case& c) {
  constexpr size_t kLong = 24;
  Ingredients found;
  if (std::max(lengthOf(c.text()), c.pattern.unrolledLength()) > kLong) found.insert("pattern");
  if (lengthOf(c.subject) > kLong) found.insert("subject");
  return found;
}

// Whether the second needs every operator and odd character that the first does, in any arrangement.
bool needsAllOf(const Fault& small, const Fault& large) {
  if (!small.malformation.empty() && small.malformation != large.malformation) return false;
  // What stays long after shrinking needs its length, whatever it is made of.
  if (!lengths(small).empty()) return std::ranges::includes(lengths(large), lengths(small));
  if (!lengths(large).empty()) return false;
  // Shrinking can always do without these, unless they have a fault of their own.
  if (!small.features().hasAll(large.features() & kBeyondRegular)) return false;

  // The same goes for an odd character, where nothing beyond the core is needed.
  const Ingredients odd = oddCharacters(small);
  if (!std::ranges::includes(oddCharacters(large), odd)) return false;
  if (!odd.empty() && !small.features().hasAny(kSyntax - Features{Feature::Unicode, Feature::Newline}))
    return true;
  const Ingredients few = operatorsOf(small);
  const Ingredients many = operatorsOf(large);
  return small.malformation == large.malformation && few.empty() == many.empty() &&
         std::ranges::includes(many, few);
}

// Both are wrong answers that need an anchor, or both a word boundary, and need it inside a repeat or to
// misplace a group. Engines that copy or reorder such parts get very many shapes wrong for one reason.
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

// Both are wrong answers about a group inside a lookaround, an atomic group or a possessive repeat. An engine
// that does not undo those gets very many shapes wrong.
bool hingeOnOneGuard(const Fault& left, const Fault& right) {
  const auto guardsOf = [](const Fault& fault) {
    Features guards;
    for (const Regex& node :
         fault.kind == FindingKind::WrongAnswer ? subtrees(fault.pattern) : std::vector<Regex>()) {
      const bool showsGroup =
          node.hasReferent() || (fault.op == Op::Groups && Meaning::withCaptures(node).endGroup() > 1);
      if (showsGroup) guards |= node.node().possessive ? Features{Feature::Possessive} : node.row().needs;
    }
    return guards & (kBeyondRegular - kReferences);
  };
  return guardsOf(left).hasAny(guardsOf(right));
}

bool isSteady(const Fault& fault) { return fault.occurs == Occurs::Always; }

// Its case says nothing about its cause.
bool isApart(const Fault& fault) { return isCommandLine(fault.op) || fault.kind >= FindingKind::Growth; }

bool isInCore(const Fault& fault) { return Features{Feature::Match, Feature::Search}.hasAll(fault.needs); }

// Shrinking keeps a wrong answer off the empty subject only when it has another cause.
bool keptApart(const Fault& known, const Fault& found) {
  return known.kind == FindingKind::WrongAnswer && known.subject.empty() && !found.subject.empty();
}

bool isBuiltOn(const Fault& known, const Fault& found) {
  // Spans rest on yes and no, and never the other way round.
  const bool restsOnOp =
      !hasSpans(known.op) ||
      (findsMany(known.op) ? known.op == found.op : hasSpans(found.op) && known.op <= found.op);
  return restsOnOp && known.costly() == found.costly() && !keptApart(known, found) &&
         needsAllOf(known, found);
}

bool overlap(const Ingredients& left, const Ingredients& right) {
  return std::ranges::any_of(left, [&right](const std::string& one) { return right.contains(one); });
}

Ingredients shapesOf(const Fault& fault) {
  Ingredients found;
  for (const Regex& node : subtrees(fault.pattern)) {
    if (node.kind() == Kind::Repeat || node.kind() == Kind::Not) found.insert("repeat");
    if (node.kind() == Kind::Alt || node.kind() == Kind::And) found.insert("choice");
    if (node.form() == Form::Bracket) found.insert("set");
  }
  return found;
}

// An assertion cannot be done without. So a search that skips a place, or loses sight of what is before it,
// is wrong on each assertion in turn, while matching a whole subject is not.
bool areAtOneEdge(const Fault& known, const Fault& found) {
  const auto isBareAssertion = [](const Fault& fault) {
    return fault.needs.hasAny(kEdges) && fault.needs - kEdges == Features{Feature::Search} &&
           shapesOf(fault).empty() && fault.kind == FindingKind::WrongAnswer;
  };
  const bool missesALetter = known.needs == Features{Feature::Search} && known.pattern.nodes() == 1 &&
                             known.pattern.length() == known.subject.size() && oddCharacters(known).empty();
  return isBareAssertion(found) &&
         (isBareAssertion(known) ||
          ((known.needsEmptySubject || missesALetter) && found.subject.empty() && sameSymptom(known, found)));
}

// Shrinking is a series of experiments: it tries each case without each feature, with plain letters, shorter
// and padded. Two cases that could not do without the same things have one cause, whatever they look like.
bool shrankAlike(const Fault& known, const Fault& found) {
  const Features core = {Feature::Match, Feature::Search};
  const Features suspect = {mostSuspect(known.needs)};
  const Features particular = (kOperations - core) | kBeyondTextbook;
  if (known.costly() != found.costly() || known.malformation != found.malformation ||
      (known.needs & particular) != (found.needs & particular))
    return false;
  if (!lengths(known).empty() && isInCore(known)) return overlap(lengths(known), lengths(found));
  if (areAtOneEdge(known, found)) return true;
  if (known.printIsWrong && found.printIsWrong && known.needs.hasAny(kEdges))
    return found.needs.hasAny(kEdges);
  if (!found.needs.hasAll(suspect) || (isInCore(known) && known.needs != (found.needs & core))) return false;
  if (!lengths(known).empty() || !lengths(found).empty())
    return overlap(lengths(known), lengths(found)) || kSyntax.hasAll(suspect);
  const Ingredients odd = oddCharacters(known);
  if (!odd.empty() && !oddCharacters(found).empty()) return overlap(odd, oddCharacters(found));
  if (kSyntax.hasAll(suspect)) return found.needs.hasAll(known.needs - core);
  // An operation has many parts, so more must agree.
  if (odd != oddCharacters(found) || known.needsEmptySubject != found.needsEmptySubject) return false;
  return known.needsEmptySubject ||
         (overlap(shapesOf(known), shapesOf(found)) && (known.op >= Op::Parse || sameSymptom(known, found)));
}

// Some features cannot go wrong in plain sight. It takes a capital or a line end to see a flag, an assertion
// to see where a search starts, and a reference to see a group. Shrinking must leave one such, but any will
// do.
bool differOnlyInWhatShowsThem(const Fault& known, const Fault& found) {
  using enum Feature;
  constexpr Features kRepeats = {Rep, Many, Opt};
  constexpr auto kShownBy = std::to_array<std::pair<Feature, Features>>({
      {InlineFlags, kLines | kEdges | Features{IgnoreCase, Any}},
      {Offset, kEdges},
      {FindAll, kEdges},
      {Lookbehind, kRepeats | kEdges | Features{Lookahead}},
      {Possessive, kRepeats},
      {Recursion, kReferences},
  });
  if (known.kind != FindingKind::WrongAnswer || lengths(known) != lengths(found)) return false;
  // A call that is wrongly reached with nothing read goes round for ever.
  if (found.exhausted && found.needs.has(Recursion))
    return known.needs.hasAny(kBeyondRegular) && found.needs.hasAll(known.needs & kSyntax);
  return found.kind == known.kind && std::ranges::any_of(kShownBy, [&](const auto& row) {
           const Features means = row.second | Features{Match, Search, Span, Groups};
           return known.needs.has(row.first) && found.needs.has(row.first) &&
                  known.needs - means == found.needs - means;
         });
}

// Shrinking makes a case light for a backtracker too, unless the fault is in what happens after much work.
bool takesMuchWork(const Fault& fault) {
  constexpr size_t kMuch = 128;
  return isVerdict(fault) && !fault.features().hasAny(kBeyondTextbook) &&
         continuation::stepsToExhaust(Meaning::withoutCaptures(fault.resolved()), fault.op, fault.subject,
                                      kMuch) >= kMuch;
}

bool isAlike(const Fault& known, const Fault& found) {
  // A wrong a{0,2} also spoils its printing.
  const bool followsOn = known.op < found.op && found.op >= Op::Parse && found.malformation.empty();
  const bool isOnePattern = known.text() == found.text() && known.kind == found.kind;
  if (shrankAlike(known, found) || hingeOnOneAssertion(known, found) || hingeOnOneGuard(known, found) ||
      (found.needs.hasAll(known.needs) && (followsOn || isOnePattern)))
    return true;
  // A wrong yes or no also moves spans, and a wrong span moves groups.
  const bool movesSpans = known.op < found.op && hasSpans(found.op);
  const bool addsToCore = isInCore(known) && !known.features().hasAll(found.features());
  // Taking a star from the known case cured it, and taking the feature from the other cured that.
  const auto stars = [](const Fault& fault) {
    return std::ranges::count(subtrees(fault.pattern), Form::Star, &Regex::form);
  };
  if (addsToCore && found.needs.hasAny(kSyntax) && stars(known) > stars(found) && lengths(known).empty())
    return false;
  return (sameSymptomOrNegated(known, found) || movesSpans || followsOn || addsToCore) &&
         isBuiltOn(known, found);
}

// Parsing and simplifying rest on matching, and never the other way round. And matching explains only what
// it has a part in: not a print with another language, nor one that will not settle or get simpler.
bool mayLeadTo(const Fault& known, const Fault& found) {
  using enum Feature;
  if (known.op == found.op) {
    // Each of these has code of its own in a printer or a simplifier.
    constexpr Features kOwnRules = {Rep, NegSet};
    return !known.printIsWrong || !found.printIsWrong || known.needs.hasAll(found.needs & kOwnRules);
  }
  if (known.op >= Op::Parse && (found.op < known.op || known.printIsWrong)) return false;
  if (found.printIsWrong) return known.op == Op::Parse;
  const bool isAboutThePrint =
      found.op >= Op::Parse && found.kind == FindingKind::WrongAnswer && !isVerdict(found);
  return !isAboutThePrint || known.needs.hasAny(kSyntax) ||
         overlap(oddCharacters(known), oddCharacters(found));
}

// Of two steady faults.
bool hasJust(Likeness likeness, const Fault& known, const Fault& found) {
  if (likeness >= Likeness::BuiltOn && !mayLeadTo(known, found)) return false;
  const bool isOneSort =
      known.costly() == found.costly() && known.malformation.empty() == found.malformation.empty();
  switch (likeness) {
    case Likeness::SharesCore: return isOneSort && (isInCore(known) || found.needs.hasAny(known.needs));
    case Likeness::SharesFeature: return isOneSort && found.needs.hasAny(known.needs & (kSyntax | kSpans));
    case Likeness::BuiltOn: return isBuiltOn(known, found);
    case Likeness::CuredAlike:
      return areCuredAlike(known, found) || differOnlyInWhatShowsThem(known, found) ||
             (isInCore(known) && takesMuchWork(known) && takesMuchWork(found));
    case Likeness::Alike: return isAlike(known, found);
    case Likeness::Contains: return recursIn(known, found) && !keptApart(known, found);
    case Likeness::Identical: break;
  }
  return false;
}

}  // namespace

bool isSameFault(const Fault& known, const Fault& found, Likeness atLeast) {
  const bool isOneKind = known.kind == found.kind || (known.exhausted && found.exhausted);
  const bool isOneCase = static_cast<const Case&>(known) == found || known.kind == FindingKind::Growth;
  if (isOneKind && isOneCase && known.occurs == found.occurs) return true;
  if (atLeast == Likeness::Identical) return false;
  // The case on which such a fault happened to show says little about it.
  if (!isSteady(known) && !isSteady(found)) return true;
  if (isApart(known) || isApart(found)) {
    const bool isOneFeature = known.needs == found.needs && known.costly() == found.costly();
    return isOneFeature && (atLeast <= Likeness::BuiltOn || sameSymptom(known, found));
  }
  if (!isSteady(known) || !isSteady(found))
    return isSteady(known) && atLeast <= Likeness::SharesFeature && sameSymptom(known, found);
  for (auto level = static_cast<int>(Likeness::Contains); level >= static_cast<int>(atLeast); --level) {
    if (hasJust(static_cast<Likeness>(level), known, found)) return true;
  }
  return false;
}

bool mayRecur(const Fault& fault, const Query& query) {
  // Every operation rests on matching.
  const bool restsOnOp =
      fault.op == query.op || (fault.op == Op::Match && !isCommandLine(query.op)) ||
      (searches(fault.op) && !findsMany(fault.op) && hasSpans(query.op) && fault.op < query.op);
  if (!restsOnOp || !query.features().hasAll(fault.flags.features())) return false;
  if (fault.malformation != query.malformation) return false;
  // One finding says enough about an option, and each try costs a process.
  if (isCommandLine(fault.op)) return true;
  if (!fault.malformation.empty() && fault.pattern.kind() == Kind::Empty) return true;
  if (fault.costly() && sharesEmptyLoop(fault.pattern, query.pattern)) return true;
  int steps = 10'000;
  return fault.pattern.unrolledLength() <= query.pattern.unrolledLength() &&
         embeds(fault.pattern, query.pattern, steps, fault.needsItsCounts);
}

bool mayRecur(const Fault& fault, std::string_view subject) {
  if (isCommandLine(fault.op)) return true;
  if (fault.needsEmptySubject) return subject.empty();
  const CodePoints wanted = decoded(fault.subject);
  const CodePoints given = decoded(subject);
  return given.size() >= wanted.size() && std::ranges::all_of(wanted, [&given](CodePoint c) {
           return standsForAnything(c) ||
                  std::ranges::any_of(given, [c](CodePoint other) { return standsFor(c, other); });
         });
}

bool recursIn(const Fault& fault, const Failure& failure) {
  if (!sameSymptom(fault, failure)) return false;
  if (!isSteady(fault)) return true;
  return mayRecur(fault, failure) && (!failure.subjectKnown || mayRecur(fault, failure.subject));
}

}  // namespace rxcheck
