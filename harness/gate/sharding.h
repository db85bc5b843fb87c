#pragma once

// How a run is divided among machines, and put together again.
//
// What a run does with a failure depends on what it has learned from earlier ones. So it learns only from a
// sample of the patterns, which every shard runs, and each shard then treats its own as one machine would.

#include <string>
#include <utility>
#include <vector>

#include "reports/model/report.h"

namespace rxcheck {

// From I/N. Throws an Error.
Shard parseShard(std::string_view text);

// Whether the pattern or submission with this index is the shard's own.
bool owns(const Shard& shard, size_t index);

// Whether every shard runs it. Where requests are expensive, so is meeting a fault again, and more are
// shared.
bool isShared(size_t index, bool requestsAreExpensive);

// Each report comes with the name of its file. They must be all the shards of one run, or whole runs of one
// seed on different targets. Throws an Error otherwise.
Report merged(const std::vector<std::pair<std::string, Report>>& reports);

}  // namespace rxcheck
