// From a failure seen in passing to a fault that can be reported: small, and seen again in a fresh process.
#pragma once

#include <optional>
#include <vector>

#include "harness/triage/experimenter.h"

namespace rxcheck {

// Stops at any case of `seen`, and does not slide into a broad one that the failure may have nothing to do
// with. If controls have explained the failure, no verdict is at stake, and it is kept only from those whose
// cures it resists. Gives nothing if the failure does not show when it is asked alone.
std::optional<Failure> shrinkApart(const Failure& failure, bool isExplained, const std::vector<Fault>& seen,
                                   Experimenter& experimenter);

// Whether it is the case of one of the faults. For a hang, where each try costs a time-out, it is enough to
// contain one.
bool isAmong(const Failure& shrunk, const std::vector<Fault>& faults);

// Nothing unless the case fails in a fresh process, and every time. Also tries the remedies on it.
std::optional<Fault> confirmed(const Failure& shrunk, Experimenter& experimenter);

// The fault, with what it needs and what cures it.
Fault withTraits(Fault fault, Experimenter& experimenter);

}  // namespace rxcheck
