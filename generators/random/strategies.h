#pragma once

// The ways to make patterns and subjects, and how often each has its turn. docs/architecture.md describes
// them.

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace rxcheck {

// What is being chosen: where a run's next pattern comes from, how a subject is made, what a pattern is given
// of real text or of what is beyond regular, or which shortcut a pattern or a subject aims at.
enum class Choice : uint8_t { Source, Subject, RealText, BeyondRegular, Shortcut, Trap };

enum class Strategy : uint8_t {
  Related,
  Smallest,
  Random,
  Ladder,
  Sweep,
  Member,
  NearMiss,
  Shortest,
  Transition,
  Edit,
  Wander,
  WideLetters,
  WideRange,
  WideWords,
  Properties,
  LineEnds,
  Escapes,
  Grouping,
  TextAnchors,
  RequestFlags,
  FlagsInside,
  Look,
  Commit,
  Refer,
  Condition,
  Call,
  Undo,
  Literals,
  Branches,
  ManyBranches,
  Overlaps,
  Nested,
  BothCases,
  Sets,
  Counts,
  Booleans,
  Widths,
  Edges,
  FalseStart,
  Overlay,
  RunOn,
  Hybrid,
  Far,
  Rounds,
};

struct StrategyRow {
  Strategy strategy;
  std::string_view name;
  Choice choice;
  int weight;
};

constexpr auto kStrategies = std::to_array<StrategyRow>({
    {Strategy::Related, "related", Choice::Source, 5},
    {Strategy::Smallest, "smallest", Choice::Source, 2},
    {Strategy::Random, "random", Choice::Source, 2},
    {Strategy::Ladder, "ladder", Choice::Source, 1},
    {Strategy::Sweep, "sweep", Choice::Source, 1},

    {Strategy::Member, "member", Choice::Subject, 3},
    {Strategy::NearMiss, "near-miss", Choice::Subject, 4},
    {Strategy::Shortest, "shortest", Choice::Subject, 3},
    {Strategy::Transition, "transition", Choice::Subject, 3},
    {Strategy::Edit, "edit", Choice::Subject, 2},
    {Strategy::Wander, "wander", Choice::Subject, 1},
    {Strategy::WideLetters, "wide-letters", Choice::RealText, 4},
    {Strategy::WideRange, "wide-range", Choice::RealText, 2},
    {Strategy::WideWords, "wide-words", Choice::RealText, 1},
    {Strategy::Properties, "properties", Choice::RealText, 2},
    {Strategy::LineEnds, "line-ends", Choice::RealText, 2},
    {Strategy::Escapes, "escapes", Choice::RealText, 2},
    {Strategy::Grouping, "grouping", Choice::RealText, 2},
    {Strategy::TextAnchors, "text-anchors", Choice::RealText, 1},
    {Strategy::RequestFlags, "request-flags", Choice::RealText, 5},
    {Strategy::FlagsInside, "flags-inside", Choice::RealText, 4},
    {Strategy::Look, "look", Choice::BeyondRegular, 5},
    {Strategy::Commit, "commit", Choice::BeyondRegular, 4},
    {Strategy::Refer, "refer", Choice::BeyondRegular, 4},
    {Strategy::Condition, "condition", Choice::BeyondRegular, 2},
    {Strategy::Call, "call", Choice::BeyondRegular, 2},
    {Strategy::Undo, "undo", Choice::BeyondRegular, 4},
    {Strategy::Literals, "literals", Choice::Shortcut, 6},
    {Strategy::Branches, "branches", Choice::Shortcut, 4},
    {Strategy::ManyBranches, "many-branches", Choice::Shortcut, 1},
    {Strategy::Overlaps, "overlaps", Choice::Shortcut, 1},
    {Strategy::Nested, "nested", Choice::Shortcut, 1},
    {Strategy::BothCases, "both-cases", Choice::Shortcut, 4},
    {Strategy::Sets, "sets", Choice::Shortcut, 4},
    {Strategy::Counts, "counts", Choice::Shortcut, 4},
    {Strategy::Booleans, "booleans", Choice::Shortcut, 8},
    {Strategy::Widths, "widths", Choice::Shortcut, 2},
    {Strategy::Edges, "edges", Choice::Shortcut, 3},
    {Strategy::FalseStart, "false-start", Choice::Trap, 10},
    {Strategy::Overlay, "overlay", Choice::Trap, 3},
    {Strategy::RunOn, "run-on", Choice::Trap, 7},
    {Strategy::Hybrid, "hybrid", Choice::Trap, 6},
    {Strategy::Far, "far", Choice::Trap, 1},
    {Strategy::Rounds, "rounds", Choice::Trap, 2},
});

// Each strategy for the choice as many times as it weighs, spread evenly.
const std::vector<Strategy>& roundOf(Choice choice);

// Whether RXCHECK_SKIP lists this strategy, or this pass of the shrinker. That is for measuring what it is
// worth.
bool isSkipped(std::string_view name);

}  // namespace rxcheck
