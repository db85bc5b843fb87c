#pragma once

// Rewrites that keep a pattern's meaning under any flavor. An engine that answers a pattern and its *twin*
// differently is wrong on one of them, even where nobody can say which.

#include <string>
#include <vector>

#include "impls/target/target.h"

namespace rxcheck {

struct Twin {
  std::string_view law;  // how it differs from the pattern, in words
  Regex pattern;
  std::string text;
};

// One for each law that changes the batch's pattern into something that the target may be asked, and that
// holds on all of its subjects.
std::vector<Twin> twinsOf(const Batch& batch, const Target& target, const Profile& profile);

}  // namespace rxcheck
