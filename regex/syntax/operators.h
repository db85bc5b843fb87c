#pragma once

// A row for each operator, from which the parser, the printers and the generators learn of it.

#include <algorithm>
#include <array>
#include <limits>
#include <optional>

#include "regex/syntax/dialect.h"
#include "regex/text/chars.h"

namespace rxcheck {

// What a node means. Seq, Alt and And have two or more children; Not, Repeat and Group have a body.
enum class Kind : uint8_t { Void, Empty, Chars, Assert, Seq, Alt, And, Not, Repeat, Group };

// Which Chars, Assert or Repeat it is.
enum class Form : uint8_t {
  None,
  Literal,
  Dot,
  Bracket,
  Begin,
  End,
  Boundary,
  NonBoundary,
  WordStart,
  WordEnd,
  Star,
  Plus,
  Opt,
  Exactly,  // {n}
  Between,  // {n,} and {n,m}
};

constexpr int kUnbounded = std::numeric_limits<int>::max();

// What lies on one side of a position. An assertion depends on nothing else.
enum class Side : uint8_t { Edge, Word, Other };
constexpr Side sideOf(CodePoint c) { return isWordChar(c) ? Side::Word : Side::Other; }

struct Operator {
  Kind kind;
  Form form;
  std::string_view token;        // empty where it has none, or no fixed one
  std::string_view constructor;  // its word in the tree dialect
  Features needs = {};
  // Of a repeat with a token.
  int min = 0;
  int max = 0;
  // Of an assertion.
  bool (*holds)(Side before, Side after) = nullptr;
  std::optional<Dialect> onlyIn = {};
};

constexpr Operator assertionRow(Form form, std::string_view token, std::string_view constructor,
                                Features needs, bool (*holds)(Side, Side),
                                std::optional<Dialect> onlyIn = {}) {
  return {Kind::Assert, form, token, constructor, needs, 0, 0, holds, onlyIn};
}

// The features of a literal and a set follow from their characters, and those of ^ and $ from their place.
inline constexpr auto kOperators = std::to_array<Operator>({
    {Kind::Seq, Form::None, "", "seq"},
    {Kind::Alt, Form::None, "|", "alt", {Feature::Alt}},
    {Kind::Group, Form::None, "", ""},
    {Kind::Chars, Form::Literal, "", "char"},
    {Kind::Chars, Form::Bracket, "", "set"},
    {Kind::Chars, Form::Dot, ".", "any", {Feature::Any}},
    {Kind::Repeat, Form::Star, "*", "star", {Feature::Star}, 0, kUnbounded},
    {Kind::Repeat, Form::Plus, "+", "many", {Feature::Many}, 1, kUnbounded},
    {Kind::Repeat, Form::Opt, "?", "opt", {Feature::Opt}, 0, 1},
    {Kind::Repeat, Form::Exactly, "", "rep", {Feature::Rep, Feature::ExactRep}},
    {Kind::Repeat, Form::Between, "", "rep", {Feature::Rep}},
    {Kind::And, Form::None, "&", "and", {Feature::And}},
    {Kind::Not, Form::None, "!", "not", {Feature::Not}},
    {Kind::Empty, Form::None, "", "empty", {Feature::Empty}},
    {Kind::Void, Form::None, "∅", "void", {Feature::Void}},
    assertionRow(Form::Begin, "^", "begin", {}, [](Side before, Side) { return before == Side::Edge; }),
    assertionRow(Form::End, "$", "end", {}, [](Side, Side after) { return after == Side::Edge; }),
    assertionRow(Form::Boundary, "\\b", "boundary", {Feature::Boundary},
                 [](Side before, Side after) { return (before == Side::Word) != (after == Side::Word); }),
    assertionRow(Form::NonBoundary, "\\B", "nonboundary", {Feature::NonBoundary},
                 [](Side before, Side after) { return (before == Side::Word) == (after == Side::Word); }),
    assertionRow(
        Form::WordStart, "\\<", "wordstart", {Feature::WordEdge},
        [](Side before, Side after) { return before != Side::Word && after == Side::Word; }, Dialect::Ere),
    assertionRow(
        Form::WordEnd, "\\>", "wordend", {Feature::WordEdge},
        [](Side before, Side after) { return before == Side::Word && after != Side::Word; }, Dialect::Ere),
});

constexpr const Operator& operatorOf(Kind kind, Form form) {
  return *std::ranges::find_if(kOperators,
                               [=](const Operator& row) { return row.kind == kind && row.form == form; });
}

// The features that a target of this dialect cannot be sent.
constexpr Features unspellableIn(Dialect dialect) {
  Features features = dialect == Dialect::Tree ? Features{} : Features{Feature::Void};
  for (const Operator& row : kOperators) {
    if (row.onlyIn && row.onlyIn != textDialect(dialect)) features |= row.needs;
  }
  return features;
}

// The features of the assertions that look at word characters, which is all but ^ and $.
constexpr Features kWordAssertions = [] {
  Features features;
  for (const Operator& row : kOperators) features |= row.kind == Kind::Assert ? row.needs : Features{};
  return features;
}();

}  // namespace rxcheck
