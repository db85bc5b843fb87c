#pragma once

// What a server can be asked and which syntax it has, found by trying each once. docs/probe.md has the
// method.

#include "harness/compare/rule_fit.h"

namespace rxcheck {

// Whether it decodes %XX, although its hello does not say so.
bool speaksVersion2(const Target& target);

// Sets the profile's operations, flags, kinds of text and offsets. A grep-like program keeps its operation.
void measureRequests(Session& session, Profile& profile, bool isGrepLike);

struct MeasuredSyntax {
  Features features;
  Features without;  // the parts that it lacks
};

// The profile has the flavor that fits the target.
MeasuredSyntax measureSyntax(Session& session, const Profile& profile);

}  // namespace rxcheck
