#pragma once

// What the oracle answers to the witnesses of the rules.

#include "harness/compare/ruling.h"

namespace rxcheck {

// The operation and flags of the rule's witnesses.
Query requestOf(const Rule& rule);
// The flavor in the dialect that the rule's witnesses are written in. Nothing if it has no such dialect.
std::optional<Flavor> inDialectOf(const Rule& rule, Flavor flavor);

Ruling rulingOn(const Flavor& flavor, const Rule& rule, const Rule::Witness& witness);
// For each witness: its spans, "no match", "error" or "not judged".
std::vector<std::string> answersToWitnesses(const Flavor& flavor, const Rule& rule);

}  // namespace rxcheck
