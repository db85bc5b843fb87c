#pragma once

// The cases on which correct engines differ, so that a target is not judged on them. docs/features.md lists
// them.

#include <span>

#include "regex/query/profile.h"

namespace rxcheck {

struct OpenCase {
  // What is left open: the answer, so the case is not asked; the answer when case is ignored; where the match
  // and all groups are; or where the groups inside the node are.
  enum class Extent : uint8_t { Answer, FoldedAnswer, Spans, InnerGroups };

  Extent extent;
  std::string_view what;
  std::string_view reason;
  // Whether a pattern with this node in it is such a case.
  bool (*applies)(const Regex& node, const Profile& profile);
};

std::span<const OpenCase> openCases();

// The first case of that extent that this very node makes; null if there is none.
const OpenCase* openCaseAt(const Regex& node, OpenCase::Extent extent, const Profile& profile);
// The same for any of the pattern's nodes.
const OpenCase* openCaseIn(const Regex& pattern, OpenCase::Extent extent, const Profile& profile);

}  // namespace rxcheck
