#pragma once

// Archives, through libarchive. A folder is read as one too, so that the same limits hold for it.

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/errors/error.h"

namespace rxcheck {

// The fault is the submission's, and no other is affected.
struct BadSubmission : Error {
  using Error::Error;
};

struct TooLarge : BadSubmission {
  using BadSubmission::BadSubmission;
};

// What one submission may unpack to, with all the archives inside it.
constexpr size_t kMaxUnpackedBytes = size_t{256} << 20;
constexpr size_t kMaxUnpackedFiles = 20'000;

// And a whole class.
constexpr size_t kMaxDownloadBytes = size_t{4} << 30;
constexpr size_t kMaxDownloadFiles = 200'000;

// "a" for "a.tar.gz"; nothing for a name that is not an archive's.
std::optional<std::string> archiveStem(const std::string& fileName);

// Counts all that it unpacks against one limit.
struct Unpacker {
  // Copies an archive's or a folder's files into a folder. Links that lead outside are left out. Throws
  // BadSubmission if it is corrupt, climbs out or is too large.
  void unpack(const std::filesystem::path& source, const std::filesystem::path& into);
  // The same for one file, or a folder, as it is.
  void copy(const std::filesystem::path& source, const std::filesystem::path& to);

  // In a class's download, one student's entry must not stop the rest, and is only listed in `refused`.
  bool isDownload = false;
  std::vector<std::string> refused = {};
  size_t files = 0;
  size_t bytes = 0;
};

enum class ArchiveFormat : uint8_t { Zip, TarGz };

// Of these paths and contents, all executable.
std::string archiveOf(const std::map<std::string, std::string>& files, ArchiveFormat format);

}  // namespace rxcheck
