// From a failure seen in passing to a fault that can be reported: small, and seen again in a fresh process.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "harness/triage/experimenter.h"

namespace rxcheck {

struct Investigation {
  // The smallest case that is still apart from the known faults, and what that shrinks to with no such care.
  // They are one case if nothing is known yet.
  Failure apart;
  Failure smallest;
};

// Shrinking readily slides from a new fault into a known one. So it first takes only steps that `isApart`
// accepts. It stops early at any case of `seen`. Gives nothing if the failure does not show when it is asked
// alone.
std::optional<Investigation> investigate(const Failure& failure, const std::function<bool(const Failure&)>& isApart,
                                         const std::vector<Fault>& seen, Experimenter& experimenter);

// Nothing unless the case fails in a fresh process, and every time. Also tries the remedies on it.
std::optional<Fault> confirmed(const Failure& shrunk, Experimenter& experimenter);

// The fault, with what it needs and what cures it.
Fault withTraits(Fault fault, Experimenter& experimenter);

}  // namespace rxcheck
