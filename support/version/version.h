#pragma once

#include <string>

namespace rxcheck {

// The release and the commit that it was built from, as in "0.2.0 (commit 1a2b3c4)". The commit ends in
// "-dirty" if the source had uncommitted changes. cmake/version.cmake writes the definition.
std::string version();

}  // namespace rxcheck
