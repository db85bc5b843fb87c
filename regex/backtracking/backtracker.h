#pragma once

// Backtracking with continuations (Danvy 2001): no automaton, only recursion over the tree. A continuation is
// what remains to be matched, as a function of where it starts.
//
//   match(r s, at, k) = match(r, at, next -> match(s, next, k))

#include <functional>
#include <optional>
#include <span>

#include "regex/flavors/flavor.h"
#include "regex/limits/budget.h"
#include "regex/meaning/meaning.h"
#include "regex/meaning/spans.h"

namespace rxcheck {

// Refers to a callable on a caller's stack, where std::function would allocate at every step.
class Continuation {
 public:
  template <typename Callable>
  Continuation(const Callable& callable)
      : callable_(&callable),
        call_([](const void* f, size_t at) { return (*static_cast<const Callable*>(f))(at); }) {}

  bool operator()(size_t at) const { return call_(callable_, at); }

 private:
  const void* callable_;
  bool (*call_)(const void*, size_t);
};

// The choices in a search that depended on the flavor. If there were none, all flavors give its answer.
struct FlavorDependentSteps {
  bool readUnsetGroup = false;
  bool readEarlierRound = false;
  // Where that can change the answer: in a loop, or in an optional part.
  bool tookEmptyRound = false;
  bool tookEmptyOption = false;
};

struct SearchLimits {
  size_t steps = 3'000'000;
  size_t depth = 2'000;  // half of a usual stack, even with the far larger frames of a sanitizer build
};

// Past either limit, any call throws OverBudget.
class Backtracker {
 public:
  // Told of each thing that is tried at a place, and where that ends if it holds.
  using Observer = std::function<void(const Meaning& part, size_t at, std::optional<size_t> end)>;

  // The pattern and the subject must outlive it.
  Backtracker(const Meaning& pattern, Backtracking rules, CodePointView subject, SearchLimits limits = {},
              Observer observer = {});

  // Tries each way to match from there, until `accept` takes its end.
  bool matchFrom(size_t start, Continuation accept) { return match(pattern_, start, accept); }
  // The whole match is there even if the pattern has no captures.
  Spans search(Goal goal, Start start = {});

  Span captured(size_t group) const { return captures_[group].span; }
  size_t steps() const { return budget_.spent(); }
  const FlavorDependentSteps& flavorDependentSteps() const { return flavorDependent_; }

 private:
  struct Capture {
    Span span = {};
    bool isOfEarlierRound = false;
  };
  using Captures = std::vector<Capture>;
  using End = std::optional<size_t>;

  // Whether r matches from `at` to a position that k accepts. A failure leaves the captures as they were.
  bool match(const Meaning& r, size_t at, Continuation k);
  bool matchByKind(const Meaning& r, size_t at, Continuation k);
  bool sequence(std::span<const Meaning> parts, size_t at, Continuation k);
  bool capture(const Meaning& r, size_t at, Continuation k);
  bool keep(const Meaning& r, size_t at, Continuation k);
  bool repeat(const Meaning& r, int rounds, size_t at, Continuation k);
  bool round(const Meaning& r, int rounds, size_t at, Continuation k);
  bool repeatCharacter(const Meaning& r, size_t at, Continuation k);
  bool once(const Meaning& r, size_t at, Continuation k);
  bool holds(const Meaning& look, size_t at);
  bool call(const Meaning& r, size_t at, Continuation k);
  bool reaches(const Meaning& r, size_t from, size_t to);
  End afterCharacter(const CharSet& set, size_t at) const;
  End afterCopy(const Meaning& backref, size_t at);
  Span read(size_t group);
  bool step(const Meaning& r, size_t at, End end, Continuation k) const;

  const Meaning& pattern_;
  Backtracking rules_;
  CodePointView subject_;
  Observer observer_;
  Budget budget_;
  size_t depthLeft_;
  Captures captures_;
  Captures saved_;  // a stack of what the rounds in progress have overwritten
  size_t searchStart_ = 0;
  bool isBackwards_ = false;
  bool orderMatters_ = false;  // only the first way to match will be used
  FlavorDependentSteps flavorDependent_;
};

}  // namespace rxcheck
