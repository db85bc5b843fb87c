#pragma once

// How each platform lays out a download. Each function gives nothing for entries that are laid out otherwise.

#include <optional>

#include "harness/download/download.h"

namespace rxcheck {

using Entries = std::vector<std::filesystem::path>;

// doejane_LATE_41_907_main-1.py
std::optional<Download> asCanvas(const Entries& entries, const std::vector<std::string>& expected);
// Jane Doe_41_assignsubmission_file/main.py, or the same with _ for the /
std::optional<Download> asMoodle(const Entries& entries);
// submission_41/main.py, beside submission_metadata.yml
std::optional<Download> asGradescope(const Entries& entries);
// A folder or an archive for each. Any entries will do.
Download asPlainFolder(const Entries& entries);

}  // namespace rxcheck
