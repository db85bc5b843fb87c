#pragma once

// A row for each operator, from which the parser, the printers and the generators learn of it.

#include <algorithm>
#include <array>
#include <limits>

#include "regex/syntax/dialect.h"
#include "regex/syntax/sides.h"
#include "support/text/chars.h"

namespace rxcheck {

// What a node means. Seq, Alt and And have two or more children, and Conditional has two. Not, Repeat, Group,
// Look and Atomic have a body. Setting is (?i), which changes flags up to the end of its group. Call is (?1).
enum class Kind : uint8_t {
  Void,
  Empty,
  Setting,
  Chars,
  Assert,
  Seq,
  Alt,
  And,
  Not,
  Repeat,
  Group,
  Look,
  Atomic,
  Conditional,
  Backref,
  Call
};

// It is written as (?...) round its children, or is a pair of parentheses.
constexpr bool hasOwnParens(Kind kind) { return kind >= Kind::Group && kind <= Kind::Conditional; }
// It names a group.
constexpr bool isReference(Kind kind) { return kind >= Kind::Conditional; }

// Which one of its kind it is.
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
  TextStart,
  TextEnd,
  FinalEnd,  // the end, or before a line end that is last
  LineStart,
  LineEnd,
  Star,
  Plus,
  Opt,
  Exactly,       // {n}
  Between,       // {n,} and {n,m}
  NonCapturing,  // also (?i:r)
  Named,         // a group, or a back-reference to one
  PythonNamed,
  Ahead,
  NotAhead,
  Behind,
  NotBehind,
  RubyCall,     // \g<1>
  SearchStart,  // \G
  Keep,         // \K
};

constexpr bool looksBehind(Form form) { return form == Form::Behind || form == Form::NotBehind; }
constexpr bool isNegative(Form form) { return form == Form::NotAhead || form == Form::NotBehind; }

constexpr int kUnbounded = std::numeric_limits<int>::max();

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
  bool (*holds)(const Position&) = nullptr;
  bool seesLineEnds = false;
};

constexpr Operator assertionRow(Form form, std::string_view token, std::string_view constructor,
                                Features needs, bool (*holds)(const Position&)) {
  return {Kind::Assert, form, token, constructor, needs, 0, 0, holds};
}

constexpr Operator lineRow(Form form, std::string_view token, std::string_view constructor, Features needs,
                           bool (*holds)(const Position&)) {
  return {Kind::Assert, form, token, constructor, needs, 0, 0, holds, true};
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
    assertionRow(Form::Begin, "^", "begin", {}, [](const Position& at) { return at.isStart(); }),
    assertionRow(Form::End, "$", "end", {}, [](const Position& at) { return at.isEnd(); }),
    assertionRow(Form::Boundary, "\\b", "boundary", {Feature::Boundary},
                 [](const Position& at) { return at.followsWord() != at.precedesWord(); }),
    assertionRow(Form::NonBoundary, "\\B", "nonboundary", {Feature::NonBoundary},
                 [](const Position& at) {
                   return at.followsWord() == at.precedesWord() &&
                          (at.rules.hasNonBoundaryInNothing || !at.isStart() || !at.isEnd());
                 }),
    assertionRow(Form::WordStart, "\\<", "wordstart", {Feature::WordEdge},
                 [](const Position& at) { return !at.followsWord() && at.precedesWord(); }),
    assertionRow(Form::WordEnd, "\\>", "wordend", {Feature::WordEdge},
                 [](const Position& at) { return at.followsWord() && !at.precedesWord(); }),
    // No tree is sent with any of the rest, so their words are only the nearest.
    assertionRow(Form::TextStart, "\\A", "begin", {Feature::TextAnchor},
                 [](const Position& at) { return at.isStart(); }),
    assertionRow(Form::TextEnd, "\\z", "end", {Feature::TextAnchor},
                 [](const Position& at) { return at.isEnd(); }),
    lineRow(Form::FinalEnd, "\\Z", "end", {Feature::TextAnchor},
            [](const Position& at) { return at.endsLastLine(); }),
    // These two need a backtracker for their spans, and hold as they do in a search from the start.
    assertionRow(Form::SearchStart, "\\G", "begin", {Feature::Lookbehind},
                 [](const Position& at) { return at.isStart(); }),
    assertionRow(Form::Keep, "\\K", "empty", {Feature::Lookbehind}, [](const Position&) { return true; }),
    // What ^ and $ mean under the flag m.
    lineRow(Form::LineStart, "(?m:^)", "begin", {Feature::Multiline},
            [](const Position& at) { return at.startsLine(); }),
    lineRow(Form::LineEnd, "(?m:$)", "end", {Feature::Multiline},
            [](const Position& at) { return at.endsLine(); }),
    {Kind::Setting, Form::None, "", "empty"},
    {Kind::Group, Form::NonCapturing, "", ""},
    {Kind::Group, Form::Named, "", "", {Feature::Named}},
    {Kind::Group, Form::PythonNamed, "", "", {Feature::Named}},
    {Kind::Look, Form::Ahead, "?=", "", {Feature::Lookahead}},
    {Kind::Look, Form::NotAhead, "?!", "", {Feature::Lookahead}},
    {Kind::Look, Form::Behind, "?<=", "", {Feature::Lookbehind}},
    {Kind::Look, Form::NotBehind, "?<!", "", {Feature::Lookbehind}},
    {Kind::Atomic, Form::None, "?>", "", {Feature::Atomic}},
    {Kind::Conditional, Form::None, "", "alt", {Feature::Conditional}},
    {Kind::Backref, Form::None, "", "empty", {Feature::Backref}},
    {Kind::Backref, Form::Named, "", "empty", {Feature::Backref}},
    {Kind::Backref, Form::PythonNamed, "", "empty", {Feature::Backref}},
    {Kind::Call, Form::None, "", "empty", {Feature::Recursion}},
    {Kind::Call, Form::RubyCall, "", "empty", {Feature::Recursion}},
});

constexpr const Operator& operatorOf(Kind kind, Form form) {
  return *std::ranges::find_if(kOperators,
                               [=](const Operator& row) { return row.kind == kind && row.form == form; });
}

// The features that a target of this dialect cannot be sent.
constexpr Features unspellableIn(Dialect dialect) {
  using enum Feature;
  constexpr Features kPerls = {NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Property};
  switch (dialect) {
    case Dialect::Ere: return {Void, Possessive};  // a*+ repeats a repeat
    case Dialect::Bre: return kPerls | Features{Void, And, Not, Lazy} | (kBeyondRegular - Features{Backref});
    case Dialect::Pcre: return {Void, WordEdge};
    case Dialect::Ecma: return {Void, WordEdge, TextAnchor, Atomic, Possessive, Conditional, Recursion};
    case Dialect::Tree: break;
  }
  return kPerls | kBeyondRegular | Features{UnicodeWord};
}

constexpr Features kWordAssertions = {Feature::Boundary, Feature::NonBoundary, Feature::WordEdge};

}  // namespace rxcheck
