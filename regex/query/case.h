// What is asked of a matcher, and what comes back.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regex/meaning/meaning.h"
#include "regex/meaning/resolve.h"
#include "regex/meaning/spans.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/features.h"

namespace rxcheck {

// Span and Groups are both the request `find`, judged with or without its groups. Those from Files to Help
// are runs of a grep-like program, whose subjects are documents. Print is only ever a step in judging Parse.
enum class Op : uint8_t {
  Match,
  Search,
  Span,
  Groups,
  FindAll,
  Offset,
  Replace,
  Split,
  Prefix,
  Parse,
  Simplify,
  Files,
  ExitStatus,
  Invert,
  Count,
  LineNumbers,
  FixedStrings,
  Highlight,
  Help,
  Print
};

struct Operation {
  enum class Reply : uint8_t {
    YesOrNo,
    FirstMatch,
    Matches,  // a list of whole matches: all of them, or the first from each place in the subject
    Texts,    // the subject with its matches replaced, or its pieces
    Pattern,  // the target's print of it, and yes or no
    Printout
  };

  std::string_view name;
  Feature feature;
  Reply reply;
  bool searches;
  // The plainer operation that it rests on, so that a fault in that one shows in this one too.
  std::optional<Op> basis;
};

// In the order of the enum, which is from the most basic to the least.
constexpr auto kOps = std::to_array<Operation>({
    {"match", Feature::Match, Operation::Reply::YesOrNo, false, {}},
    {"search", Feature::Search, Operation::Reply::YesOrNo, true, Op::Match},
    {"find", Feature::Span, Operation::Reply::FirstMatch, true, Op::Search},
    {"find", Feature::Groups, Operation::Reply::FirstMatch, true, Op::Span},
    {"find-all", Feature::FindAll, Operation::Reply::Matches, true, Op::Groups},
    {"find-from", Feature::Offset, Operation::Reply::Matches, true, Op::Groups},
    {"replace", Feature::Replace, Operation::Reply::Texts, true, Op::FindAll},
    {"split", Feature::Split, Operation::Reply::Texts, true, Op::FindAll},
    {"prefix", Feature::Prefix, Operation::Reply::YesOrNo, false, Op::Match},
    {"parse", Feature::Parsing, Operation::Reply::Pattern, false, Op::Match},
    {"simplify", Feature::Simplify, Operation::Reply::Pattern, false, Op::Parse},
    {"files", Feature::Files, Operation::Reply::Printout, true, {}},
    {"exit-status", Feature::ExitStatus, Operation::Reply::Printout, true, {}},
    {"invert", Feature::Invert, Operation::Reply::Printout, true, {}},
    {"count", Feature::Count, Operation::Reply::Printout, true, {}},
    {"line-numbers", Feature::LineNumbers, Operation::Reply::Printout, true, {}},
    {"fixed-strings", Feature::FixedStrings, Operation::Reply::Printout, true, {}},
    {"highlight", Feature::Highlight, Operation::Reply::Printout, true, {}},
    {"help", Feature::Help, Operation::Reply::Printout, true, {}},
    {"print", Feature::Parsing, Operation::Reply::Pattern, false, {}},
});

constexpr const Operation& rowOf(Op op) { return kOps[static_cast<size_t>(op)]; }
constexpr bool isYesOrNo(Op op) { return rowOf(op).reply == Operation::Reply::YesOrNo; }
constexpr bool finds(Op op) { return rowOf(op).reply == Operation::Reply::FirstMatch; }
constexpr bool findsMany(Op op) { return rowOf(op).reply == Operation::Reply::Matches; }
constexpr bool hasSpans(Op op) { return finds(op) || findsMany(op); }
constexpr bool givesTexts(Op op) { return rowOf(op).reply == Operation::Reply::Texts; }
// Its answer depends on where the matches are, or on where all of them are.
constexpr bool needsSpans(Op op) { return hasSpans(op) || givesTexts(op); }
constexpr bool findsEvery(Op op) { return op == Op::FindAll || givesTexts(op); }
constexpr bool isMatching(Op op) { return isYesOrNo(op) || needsSpans(op); }
constexpr bool isCall(Op op) { return kCalls.has(rowOf(op).feature); }
constexpr bool printsPattern(Op op) { return rowOf(op).reply == Operation::Reply::Pattern; }
constexpr bool isCommandLine(Op op) { return rowOf(op).reply == Operation::Reply::Printout; }
constexpr bool searches(Op op) { return rowOf(op).searches; }
// Every operation rests on itself.
constexpr bool restsOn(Op op, Op basis) {
  const std::optional<Op> next = rowOf(op).basis;
  return op == basis || (next && restsOn(*next, basis));
}

std::string nameOf(Op op);
Op parseOp(std::string_view name);
// As a request starts: "search/im".
std::string nameOf(Op op, Flags flags);
Feature featureOf(Op op);
// The first operation of a feature that has any.
Op opOf(Feature feature);
std::vector<Op> commandLineOps(Features declared);

// The pattern of a query whose text() this is. Throws a ParseError.
Regex patternIn(std::string_view text, Op op, Dialect dialect);
// Bytes that were stored or typed, before it is known how a target divides them; see Profile::asDecoded.
std::string heldText(std::string_view bytes, Flags flags);
// A parser reads only text, so under the flag b it is given textToParse(), and its tree goes to
// parsedUnder().
std::string textToParse(std::string_view text, Flags flags);
Regex parsedUnder(Flags flags, const Regex& parsed);

// Text that makes a pattern malformed when it is put round it, as "(" before does.
struct Malformation {
  std::string before;
  std::string after;
  Features needs;

  bool empty() const { return before.empty() && after.empty(); }
  bool operator==(const Malformation&) const = default;
};

// A question to put to any number of subjects.
struct Query {
  Op op = Op::Match;
  Regex pattern = {};
  Malformation malformation = {};
  Flags flags = {};
  std::string replacement = {};  // the template of Replace

  // The pattern as text, with its malformation. An Empty pattern leaves that to stand alone.
  std::string text(Dialect dialect = Dialect::Ere) const;
  // The syntax that it uses, and its operation.
  Features features() const;
  // What the subject adds to those, such as Newline.
  Features featuresWith(std::string_view subject) const;
  // The same question under another operation.
  Query under(Op other) const {
    return {other, pattern, malformation, flags, other == Op::Replace ? replacement : ""};
  }
  // Whether it is about a pattern that should be accepted, and not about a command line or a malformed text.
  bool hasValidPattern() const { return !isCommandLine(op) && malformation.empty(); }
  bool mayIgnoreCase() const { return flags.has('i') || pattern.features().has(Feature::IgnoreCase); }

  // A regex that matches just the whole subjects for which the answer is yes.
  Regex language(const Flavor& rules = {}) const {
    return searches(op) ? anywhere(resolved(rules)) : resolved(rules);
  }
  // The pattern with its flags written out, ready to be given a Meaning.
  Regex resolved(const Flavor& rules = {}) const { return rxcheck::resolved(pattern, flags, rules); }

  bool operator==(const Query&) const = default;
};

// Every pattern up to a size, on every subject up to a length.
struct Extent {
  size_t patternSize = 0;
  size_t subjectLength = 0;
};

struct Case : Query {
  Features features() const { return Query::features() | featuresWith(subject); }

  std::string subject = {};
  bool operator==(const Case&) const = default;
};

struct Batch : Query {
  std::vector<std::string> subjects = {};
};

// One line of the protocol. Parse reads `text`. The others read `pattern`, but an outside program gets `text`
// as it is, if there is any.
struct Request {
  Op op;
  Regex pattern;
  std::string text;
  std::vector<std::string> subjects;
  Flags flags = {};
  std::string replacement = {};
};

inline Request requestFor(const Query& query, std::string text, std::vector<std::string> subjects) {
  return {query.op, query.pattern, std::move(text), std::move(subjects), query.flags, query.replacement};
}

// For one subject: the one result of Replace, or the pieces of Split.
using Texts = std::vector<std::string>;

// A line that a program printed, without its terminal codes.
struct StyledLine {
  std::string text;
  std::string styles;  // for each character: 0 if it is plain, and otherwise a number for its colours
};

struct Answer {
  enum class Outcome : uint8_t { Ok, Refused, Limit, Timeout, Crash, Unreadable };

  Outcome outcome = Outcome::Ok;
  std::vector<bool> matches = {};  // one per subject
  std::string printed = {};
  std::string message = {};  // what went wrong
  bool exhausted = false;    // the cause was a lack of time, memory, stack or steps
  std::string errorOutput = {};
  // What an outside program wrote, and how a grep-like one exited.
  std::string output = {};
  std::optional<int> exitStatus = {};
  std::vector<Spans> spans = {};       // where there are any, for each subject
  std::vector<StyledLine> lines = {};  // where a whole printout is judged: all but its banners
  bool isUnsupported = false;          // it says that the refusal is on purpose
  bool isFatal = false;                // the crash is a signal of its own making, or a sanitizer's report
  std::vector<Texts> texts = {};       // where there are any, for each subject; `matches` then says nothing
};

constexpr std::string_view verdictText(bool matches, Op op = Op::Match) {
  if (op == Op::Prefix) return matches ? "prefix" : "not a prefix";
  return matches ? "match" : "no match";
}

// "a-b" in quotes for Replace, and ["a", "b"] for Split.
std::string answerText(Op op, const Texts& texts);

}  // namespace rxcheck
