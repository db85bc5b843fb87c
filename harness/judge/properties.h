// What must hold of a target's answers. docs/features.md states each property.
#pragma once

#include <array>
#include <vector>

#include "harness/judge/failure.h"
#include "impls/target/target.h"
#include "regex/screen/screen.h"

namespace rxcheck {

// What is expected of a simplifier that changes nothing.
constexpr std::string_view kWantsSimplerRegex = "a simpler regex";

// Subjects judged, indexed by whether they should match.
struct Tally {
  std::array<size_t, 2> judged{};

  size_t checks() const { return judged[0] + judged[1]; }
};

struct Verdict {
  Tally tally;
  // At most one for each symptom, on the plainest subject that shows it.
  std::vector<Failure> failures;
  std::string errorOutput;
  std::vector<std::string> wrong;  // every subject that had a part in them
  // The request was refused on purpose. That is no failure, and `detail` has the reason.
  std::optional<Failure> unsupported = {};
};

// `find` is judged without groups for a target that has none, and as a search for one that has no spans.
Query asFarAsDeclared(Query query, const Profile& profile);

// A query that was stored or typed, as the generators would have made it for this target.
Query asTheTargetReadsIt(Query query, const Profile& profile);

// To a target without And or Not, a typed & or ! is a plain character, and is sent as one.
Regex withPlainSigns(const Regex& typed, const Profile& profile);

// The kind of finding that a request with no answer is, and what happened, in words.
std::pair<FindingKind, std::string> describe(const Answer& answer);

// Whether it only lacked time, memory, stack or steps. A target that takes long subjects may not die of that.
bool hasRunOut(const Answer& answer, const Profile& profile);

Verdict judge(Session& session, const Profile& profile, const ScreenedBatch& batch, Patience patience);

}  // namespace rxcheck
