#pragma once

// Why a text is no pattern.

#include <cstdint>
#include <string>
#include <string_view>

#include "support/errors/error.h"

namespace rxcheck {

enum class Refusal : uint8_t {
  Unread,  // no refusal: the flavor may well take it, but rxcheck does not read it
  UnclosedGroup,
  UnclosedSet,
  UnclosedClass,
  TrailingBackslash,
  ReversedCount,
  ReversedRange,
  UnknownClass,
  // Those above are refused in every flavor that has their syntax.
  UnmatchedCloser,
  NothingToRepeat,
  StackedRepeat,
  RepeatedAssertion,
  MalformedCount,
  LargeCount,
  EmptyBranch,
  UnknownGroup,
  MalformedName,
  RepeatedName,
  MalformedFlags,
  MisplacedFlags,
  LookbehindLength,
  MalformedCondition,
  MalformedReference,
  MissingGroup,
  MisplacedReference,
  UnknownEscape,
  MalformedCode,
  UnknownProperty,
  MalformedRange,
  MisplacedClass,
  MalformedSet,
};

// Such as "unclosed-group".
std::string_view nameOf(Refusal kind);

// The message shows the pattern and points at the column:
//
//   malformed pattern: unclosed ( at column 2
//     a(b
//      ^
struct ParseError : Error {
  // With no `problem`, the kind's usual words are used.
  ParseError(std::string_view text, size_t offset, Refusal kind, std::string_view problem = "",
             const std::string& doubt = "");

  // Whether an engine of the flavor must refuse the text.
  bool isCertain() const { return kind != Refusal::Unread && doubt.empty(); }
  // Whether one of any flavor must.
  bool everyEngineRefuses() const { return kind != Refusal::Unread && kind <= Refusal::UnknownClass; }
  // "unclosed ( at column 2".
  std::string summary() const;

  Refusal kind;
  std::string problem;
  size_t column;
  std::string doubt;  // what the flavor leaves open, at the place or before it
};

}  // namespace rxcheck
