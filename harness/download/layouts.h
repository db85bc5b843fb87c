#pragma once

// How each platform lays out a download. Each function gives nothing for entries that are laid out otherwise.

#include <optional>

#include "harness/download/download.h"

namespace rxcheck {

using Entries = std::vector<std::filesystem::path>;

// A name and an id. Files belong together only if they have both in common.
using Owner = std::pair<std::string, std::string>;

// Jane Doe_41_assignsubmission_file/main.py, or the same with _ for the /
std::optional<Download> asMoodle(const Entries& entries);
// submission_41/main.py, beside submission_metadata.yml
std::optional<Download> asGradescope(const Entries& entries);
// A folder or an archive for each. Any entries will do.
Download asPlainFolder(const Entries& entries);

void leaveOut(Download& download, const std::filesystem::path& entry, std::string_view why);
// What else is there, such as a folder that the instructor added for late work, is read as in a plain folder.
std::optional<Download> withTheRest(Download download, const Entries& rest);

}  // namespace rxcheck
