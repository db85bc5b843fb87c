#pragma once

// A fault is *unsteady* if its case is right when it is asked alone. It needs earlier requests, or other
// subjects in the same request, or it shows by chance.

#include "harness/triage/experimenter.h"

namespace rxcheck {

// The failure is one of the observation's. Gives nothing if it was a time-out that does not come again.
std::optional<Fault> unsteadyFault(const Failure& failure, const Observation& observation,
                                   Experimenter& experimenter);

}  // namespace rxcheck
