#pragma once

// The cases on which correct engines differ, so that a target is not judged on them. To add one, add a row to
// the table in open_cases.cpp, spelling_cases.cpp or call_cases.cpp. `rxcheck list open-cases` prints all.

#include <span>

#include "regex/screen/profile.h"

namespace rxcheck {

struct FlavorDependentSteps;

struct OpenCase {
  // What is left open.
  enum class Extent : uint8_t {
    Answer,        // so the case is not asked
    Spelling,      // the same, but only for an outside program
    WholePattern,  // the same, and it is asked of the root alone
    Subject,       // the same, on some subjects
    Steps,         // the same, on a subject that makes a backtracker do something
    WholeMatch,    // the answer when the whole subject must match
    Refusal,       // whether an outside program takes the pattern; if it does, it is judged
    FoldedAnswer,  // the answer when case is ignored
    EveryMatch,    // the answer to find-all; it is asked of the root alone
    Request,       // the answer to a call or under the flag b, whatever the subject
    RequestOn,     // the same, on some subjects, and for a subject that is not text
    Spans,         // where the match and all groups are
    InnerGroups,   // where the groups inside the node are
  };

  // One leaf of a query's pattern, with the flags that hold there, on one subject.
  struct LeafContext {
    const Query& query;
    const Regex& leaf;
    Flags flags;
    CodePointView subject;
    const std::vector<const Flavor*>& flavors;  // that the target may be following
    const Profile& profile;
    const CharSet& unknown;  // to a named flavor, at any leaf of the pattern
  };

  bool isTriggeredBy(Features used) const { return triggers.empty() || used.hasAny(triggers); }

  Extent extent;
  // The row is looked at only for a case that uses one of these features, or always if there are none. A
  // subject's own features count for the extents Subject and Steps.
  Features triggers;
  std::string_view what;
  std::string_view example;
  std::string_view reason;
  // Whether a pattern with this node in it is such a case.
  bool (*applies)(const Regex& node, const Profile& profile);
  // For the extent Subject: whether it is one on this subject. Only leaves that it applies to are asked, or
  // all if that is null. For Request and RequestOn it is asked once, with the whole pattern for a leaf.
  bool (*arisesIn)(const LeafContext& context) = nullptr;
  // And for the extent Steps.
  bool (*follows)(const FlavorDependentSteps& steps, const Profile& profile) = nullptr;
  // For the extent Subject: it arises only at a character in LeafContext::unknown, whatever the leaf.
  bool isOfUnknownChars = false;
};

using Open = OpenCase::Extent;

std::span<const OpenCase> openCases();
// Those of them that are in spelling_cases.cpp.
std::span<const OpenCase> spellingCases();
// And in call_cases.cpp.
std::span<const OpenCase> callCases();
// Whether an objection is an open case, and not something that the target lacks.
bool isOpenCase(std::string_view objection);
// Those that concern the target.
std::span<const OpenCase* const> casesOfExtent(OpenCase::Extent extent, const Profile& profile);
// Whether any row of that extent is.
bool isTriggered(OpenCase::Extent extent, Features used);

// A printable character that stands for itself is the commonest node by far, and no engine reads it
// otherwise.
bool isPlainLiteral(const Regex& node);

// The first case of that extent that this very node makes; null if there is none.
const OpenCase* openCaseAt(const Regex& node, OpenCase::Extent extent, const Profile& profile);
// The same for any of the pattern's nodes.
const OpenCase* openCaseIn(const Regex& pattern, OpenCase::Extent extent, const Profile& profile);

}  // namespace rxcheck
