// From a failure seen in passing to a fault that can be reported: small, and seen again in a fresh process.
#pragma once

#include <optional>
#include <vector>

#include "harness/triage/experimenter.h"

namespace rxcheck {

struct Shrunk {
  Failure smallest;
  // The last case on the way that did not yet contain one of those seen: a+a on the way to a*a.
  Failure lastUnlike;
};

// Stops at any case of `seen`, and does not slide into a broad one that the failure may have nothing to do
// with. If controls have explained the failure, no verdict is at stake, and it is kept only from those whose
// cures it resists. Gives nothing if the failure does not show when it is asked alone.
std::optional<Shrunk> shrinkApart(const Failure& failure, bool isExplained, const std::vector<Fault>& seen,
                                  Experimenter& experimenter);

// Nothing unless the case fails in a fresh process, and every time. Also tries the remedies on it.
std::optional<Fault> confirmed(const Failure& shrunk, Experimenter& experimenter);

// The fault, with what it needs and what cures it.
Fault withTraits(Fault fault, Experimenter& experimenter);

}  // namespace rxcheck
