#pragma once

// Archives, through libarchive. A folder is read as one too, so that the same limits hold for it.

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "regex/limits/error.h"

namespace rxcheck {

// The fault is the submission's, and no other is affected.
struct BadSubmission : Error {
  using Error::Error;
};

constexpr size_t kMaxUnpackedBytes = size_t{256} << 20;
constexpr size_t kMaxUnpackedFiles = 20'000;

// "a" for "a.tar.gz"; nothing for a name that is not an archive's.
std::optional<std::string> archiveStem(const std::string& fileName);

// Copies an archive's or a folder's files into a new folder, and returns a hash of their names and contents.
// Links that lead outside are left out. Throws BadSubmission if it is corrupt, climbs out or is too large.
uint64_t unpack(const std::filesystem::path& source, const std::filesystem::path& into);

// A zip file of these paths and contents, all executable.
std::string zipOf(const std::map<std::string, std::string>& files);

}  // namespace rxcheck
