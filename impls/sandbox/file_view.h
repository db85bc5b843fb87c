// Which of the machine's files a confined program can read. Bubblewrap and Landlock each enforce this.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <vector>

namespace rxcheck {

// A Temporary folder is hidden, and where possible the program gets an empty one in its place.
enum class Access : uint8_t { Readable, Hidden, Temporary };

// Each entry holds for everything beneath its path, down to the next entry. The rest is readable.
using FileView = std::map<std::filesystem::path, Access>;

// Hides the places where people keep their files, and shares the tools on PATH. A path in `hidden` stays out
// of sight whatever else is `shared`, unless a shared path lies inside it.
FileView fileViewWith(std::vector<std::filesystem::path> hidden, std::vector<std::filesystem::path> shared);

// Both paths must be canonical. A folder is not inside itself.
bool isInside(const std::filesystem::path& path, const std::filesystem::path& folder);

}  // namespace rxcheck
