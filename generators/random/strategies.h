#pragma once

// A strategy is one way to make or change a pattern or a subject. Each kind of strategy has a table in the
// file that implements it, and each row of that table holds the strategy's function.

#include <span>
#include <string_view>
#include <vector>

namespace rxcheck {

// Whether the environment variable RXCHECK_SKIP, a list with commas, has this name. Switching off a strategy,
// a group of strategies or a pass of the shrinker is how bench/ablation.py measures its value.
bool isSkipped(std::string_view name);

// The groups. Each name switches off all that its comment describes.

// Subjects that are written by walking the pattern's tree, and those from walking its automaton.
constexpr std::string_view kTreeSubjectsGroup = "tree-subjects";
constexpr std::string_view kAutomatonSubjectsGroup = "automaton-subjects";
// The occasional long subject for a pattern of ordinary size.
constexpr std::string_view kLongSubjectsGroup = "long-subjects";
// Copies of subjects with a line end, a wide character or another letter case.
constexpr std::string_view kSubjectMutationsGroup = "subject-mutations";
// Subjects that are built to mislead an optimised search.
constexpr std::string_view kAdversarialSubjectsGroup = "adversarial-subjects";
// Unicode, line ends and flags, added to a plain pattern.
constexpr std::string_view kTextFeaturesGroup = "text-features";
// Lookaround, back-references and the like, added to a plain pattern.
constexpr std::string_view kBacktrackingFeaturesGroup = "backtracking-features";
// The extra short patterns with such features.
constexpr std::string_view kShortBacktrackingGroup = "short-backtracking";
// The extra patterns that aim at an engine's optimisations.
constexpr std::string_view kShortcutsGroup = "shortcuts";
// The extra patterns from the far end of the list of related patterns.
constexpr std::string_view kRelatedPreviewsGroup = "related-previews";
// Generated text that a parser must refuse.
constexpr std::string_view kMalformedTextGroup = "malformed-text";
// Generated cases for a grep-like program's options.
constexpr std::string_view kCommandLineGroup = "command-line";
// The extra batches for Replace, Split, Prefix, Bytes and InvalidUtf8.
constexpr std::string_view kCallsGroup = "calls";
// The extra patterns in which any constructs lie directly inside one another.
constexpr std::string_view kNestingsGroup = "nestings";
// The batches that test how a program reads its lines.
constexpr std::string_view kLineReadingGroup = "line-reading";

// The columns that every table of strategies starts with.
struct Strategy {
  std::string_view name;
  int weight;  // its share of the turns, relative to the other rows of its table
  std::string_view group = {};

  bool isOn() const { return !isSkipped(name) && (group.empty() || !isSkipped(group)); }
};

// One round of turns, as indexes into the table. Each strategy that is on has as many turns as its weight,
// spread evenly over the round.
std::vector<size_t> turnOrder(std::span<const Strategy> table);

template <typename Table>
std::vector<Strategy> strategiesIn(const Table& table) {
  return {table.begin(), table.end()};
}

// The rows in their order of turns. Empty if RXCHECK_SKIP switches off the whole table.
template <typename Table>
std::vector<const typename Table::value_type*> roundOf(const Table& table) {
  std::vector<const typename Table::value_type*> round;
  for (const size_t index : turnOrder(strategiesIn(table))) round.push_back(&table[index]);
  return round;
}

// Throws an Error if RXCHECK_SKIP switches off all of a table that a run cannot do without.
void requireAnyOn(std::span<const Strategy> table);

template <typename Table>
auto requiredRoundOf(const Table& table) {
  requireAnyOn(strategiesIn(table));
  return roundOf(table);
}

}  // namespace rxcheck
