// What is known about a target. A Screen uses it to decide which cases the target may be judged on.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "regex/flavors/flavor.h"
#include "regex/query/case.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/features.h"
#include "support/text/wire.h"

namespace rxcheck {

// What the target says that it can do, and how it is spoken to.
struct Declaration {
  // The features and parts that a pattern may use.
  Features allowed() const;
  // Those of these features that were declared, with InnerAnchor standing in for Anchor, Groups for Span, and
  // LongLookbehind for Lookbehind.
  Features asDeclared(Features needs) const;
  // To POSIX, & and ! are special only where they are declared, and so may have no \ before them.
  bool canEscape(CodePoint c) const;
  // Why it has refused on purpose, if it has.
  std::optional<std::string> whyUnsupported(const Answer& answer) const;

  Features features = {};
  Features without = {};
  Dialect dialect = Dialect::Ere;
  // A matcher in the repository is handed the tree, and follows rules(), so neither spelling nor flavor is in
  // doubt.
  bool isBuiltIn = false;
  bool escapesText = true;  // in its requests, as from protocol 2
  // As in ECMAScript's Unicode mode, \& is an error.
  bool refusesNeedlessEscapes = false;
  bool takesFiles = false;
  // It is sent a text that its flavor has read, so it does not matter how rxcheck would spell the pattern.
  bool getsTypedText = false;
  // The texts of the errors by which it refuses a pattern on purpose. Without this, as in grading, even the
  // reply `unsupported` is an error like any other.
  std::shared_ptr<const std::vector<std::string>> unsupportedErrors = {};
};

// Which answer is right where correct engines differ.
struct Rules {
  void setFlavor(const Flavor& named);
  // The right spans, less each group that the target left unset where its flavor lets it forget an earlier
  // round.
  Spans nearestAllowed(const Regex& pattern, Spans right, const Spans& given) const;

  SpanRule spans = SpanRule::Longest;
  // Also judge how the rounds of a POSIX repeat divide, and hold options to GNU grep's ways.
  bool strict = false;
  Flavor flavor = {};
  std::optional<AfterEmpty> afterEmpty = {};  // where it has said
  Units offsets = Units::Bytes;
  // For laws, which need no right answer: what correct engines differ on is asked, if all can spell it.
  bool asksOpenCases = false;
};

// The text that its patterns and subjects may have.
struct CaseLimits {
  // POSIX lets an engine stop at RE_DUP_MAX, which may be as low as this.
  static constexpr int kMaxCount = 255;
  static constexpr size_t kMaxLevels = 70;
  static constexpr size_t kDefaultMaxPattern = 300;

  bool isNarrowed() const { return otherCharacters || alphabet.size() < kPrintable.size(); }
  bool isInAlphabet(CodePointView text) const;
  // Keeps the characters that are also in `chars`. Throws an Error if that is not UTF-8.
  void narrowAlphabet(std::string_view chars);

  std::string alphabet = std::string(kPrintable);
  // What `alphabet` is for printable ASCII, this is for all else. Without it, the features decide.
  std::optional<CodePoints> otherCharacters = {};
  size_t maxPattern = kDefaultMaxPattern;
  size_t maxSubject = 300;
  // These follow from how a grep-like program is called. An argument that starts with - is read as an option.
  bool patternMayStartWithDash = true;
  bool subjectMayStartWithDash = true;
  std::string emptySubjectSpelling = {};  // and so it cannot be a subject itself
};

// What it costs to ask the target. This changes how many cases it gets, and never how one is judged.
struct Cost {
  bool processPerRequest = false;
  bool processPerSubject = false;
  bool cannotBeStopped = false;  // as it is a function of the user's, in this process
};

// All four, and what depends on more than one of them.
struct Profile : Declaration, Rules, CaseLimits, Cost {
  Profile(const Declaration& declared = {}, const Rules& rules = {}, CaseLimits limits = {}, Cost cost = {})
      : Declaration(declared), Rules(rules), CaseLimits(std::move(limits)), Cost(cost) {}

  // The rules by which its answers are judged. If it names no flavor, it is asked only where they make no
  // difference.
  Flavor rules() const;
  // Its flavor or the usual one, with the words that it declares.
  Flavor flavorAsDeclared() const;
  // Each flavor that it may be following.
  std::vector<const Flavor*> possibleFlavors() const;
  // How find-all may go on after an empty match. Any one way will do, and there is none if that is left open.
  std::span<const AfterEmpty> waysAfterEmpty() const;
  // The first of those. Where there is none, no empty match is asked for, and all ways are alike.
  AfterEmpty wayAfterEmpty() const;
  // The same for Replace or Split, whose rules may have a way of their own. That comes first.
  std::vector<AfterEmpty> waysAfterEmpty(Op op) const;
  // Those of call_rules.h. A matcher in the repository has its dialect's if it names no flavor.
  const RuleValues& callRules() const;
  Decoding decoding(Flags flags) const;
  // The characters that the target sees in those bytes of the text.
  std::string asDecoded(std::string_view text, Flags flags) const {
    return fromWire(toWire(text), decoding(flags));
  }
  // For the whole match and each group, whether the rule for spans says where it is.
  std::vector<bool> definedSpans(const Regex& pattern) const;

  // The characters of the alphabet that may stand as literals, plainest first.
  std::string letters() const;
  // The characters beyond printable ASCII that cases are made from, plainest first.
  CodePoints realTextCharacters(Flags flags = {}) const;
  // What the cases of an operation are made from. For the command line that is less, and subjects are
  // documents.
  Profile forOp(Op op) const;

  // The pattern as its text in this dialect reads back. In `ere` [a]] is []a], and in `ecma` [[:digit:]] is
  // the range [0-9], which stays a class only for a target that could not be asked about the range. Names of
  // groups, escapes and \z are respelled as its flavor has them, and references get their groups' numbers.
  Regex asRead(const Regex& written) const;
  // Returns the pattern as the target reads it, or nothing if it may not be asked. A bare a|b is wrapped if
  // needed.
  std::optional<Regex> fit(const Regex& pattern) const;
};

// The default length is a limit on generated patterns only. One that the user has set is the target's own.
Profile withoutDefaultLimit(Profile profile);

// The operation that a fault in the always-on core is blamed on.
Op coreOp(const Declaration& declared);

// The request `find`, judged with its groups if they are declared.
inline Op findOp(const Declaration& declared) {
  return declared.features.has(Feature::Groups) ? Op::Groups : Op::Span;
}

}  // namespace rxcheck
