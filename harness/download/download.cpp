#include "harness/download/download.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "harness/download/archive.h"
#include "harness/download/canvas.h"
#include "harness/download/layouts.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kLongestRow = 240;

std::optional<Download> asPlatform(const fs::path& folder, const fs::path& except, const Clues& clues) {
  Entries entries = entriesOf(folder);
  std::error_code absent;
  std::erase_if(entries, [&](const fs::path& entry) { return fs::equivalent(entry, except, absent); });
  std::optional<Download> download = asGradescope(entries);
  if (!download) download = asMoodle(entries);
  if (!download) download = asCanvas(entries, clues);
  // The layout may be inside a folder that wraps it, perhaps with a roster beside that.
  const Download plain = asPlainFolder(entries);
  if (download || plain.submissions.size() != 1 || !isRealFolder(plain.submissions[0].sources[0]))
    return download;
  if (access(plain.submissions[0].sources[0].c_str(), R_OK | X_OK) != 0) return std::nullopt;
  download = asPlatform(plain.submissions[0].sources[0], except, clues);
  if (download)
    download->notGraded.insert(download->notGraded.end(), plain.notGraded.begin(), plain.notGraded.end());
  return download;
}

// A name from a platform may hold anything, and must not lead out of the folder of results.
std::string asFolderName(const std::string& name) {
  std::string safe = visible(replaced(name, '/', "_"));
  if (safe.size() > kLongestRow) safe = visible(safe.substr(0, kLongestRow - 20));
  return safe.empty() || safe.starts_with('.') ? '_' + safe : safe;
}

// Namesakes are told apart by their ids.
void nameRows(std::vector<Submission>& submissions) {
  std::map<std::string, size_t> uses;
  for (const Submission& submission : submissions) {
    for (const Student& student : submission.students) ++uses[lowercase(student.name)];
  }
  std::set<std::string> taken = {"grades.csv", "index.html", "upload.csv"};
  for (Submission& submission : submissions) {
    for (Student& student : submission.students) {
      const std::string& id = student.shownId();
      const std::string base = asFolderName(uses[lowercase(student.name)] > 1 && !id.empty()
                                                ? fmt::format("{} ({})", student.name, id)
                                                : student.name);
      student.row = base;
      for (int copy = 2; !taken.insert(lowercase(student.row)).second; ++copy)
        student.row = fmt::format("{} ({})", base, copy);
    }
  }
  std::ranges::sort(submissions, {},
                    [](const Submission& submission) { return lowercase(submission.students[0].row); });
}

}  // namespace

Download readDownload(const fs::path& path, const fs::path& except, const Clues& clues) {
  std::error_code failed;
  std::shared_ptr<TemporaryFolder> unpacked;
  Unpacker unpacker{.isDownload = true};
  if (fs::is_regular_file(path, failed)) {
    unpacked = std::make_shared<TemporaryFolder>();
    try {
      unpacker.unpack(path, unpacked->path());
    } catch (const BadSubmission& error) {
      throw Error(fmt::format("{}: {}", visible(path.string()), error.what()));
    }
  } else if (const fs::directory_iterator trial(path, failed); failed) {
    throw Error(fmt::format("cannot read the folder {}: {}", visible(path.string()), failed.message()));
  }
  const fs::path folder = unpacked ? unpacked->path() : path;
  std::optional<Download> download = asPlatform(folder, except, clues);
  if (!download) {
    // A zip of a folder of submissions has that folder at its top. But one folder of files is one submission.
    Entries entries = entriesOf(folder);
    const fs::path inner = unpacked ? insideWrappers(folder) : folder;
    if (unpacked && asPlainFolder(entriesOf(inner)).submissions.size() > visibleEntriesOf(inner).size() / 2)
      entries = entriesOf(inner);
    std::erase_if(entries, [&](const fs::path& entry) { return fs::equivalent(entry, except, failed); });
    download = asPlainFolder(entries);
  }
  for (const std::string& why : unpacker.refused)
    download->notGraded.push_back("skipped an entry, as " + why);
  nameRows(download->submissions);
  download->folder = folder;
  download->unpacked = unpacked;
  return *download;
}

}  // namespace rxcheck
