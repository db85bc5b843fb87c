#include "harness/download/layouts.h"

#include <fmt/format.h>
#include <yaml-cpp/binary.h>

#include <algorithm>
#include <regex>
#include <set>

#include "harness/download/archive.h"
#include "regex/text/strings.h"
#include "support/yaml/yaml_file.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxMetadataBytes = size_t{128} << 20;
constexpr size_t kMaxSourceBytes = size_t{1} << 20;

void leaveOut(Download& download, const fs::path& entry, std::string_view why) {
  download.notGraded.push_back(fmt::format("skipped {}, {}", inQuotes(entry.filename().string()), why));
}

// What else is there, such as a folder that the instructor added for late work, is read as in a plain folder.
std::optional<Download> withTheRest(Download download, const Entries& rest, const Entries& all) {
  if (download.submissions.empty() || (download.platform == Platform::Canvas && 2 * rest.size() > all.size()))
    return std::nullopt;
  Download others = asPlainFolder(rest);
  std::ranges::move(others.submissions, std::back_inserter(download.submissions));
  std::ranges::move(others.notGraded, std::back_inserter(download.notGraded));
  return download;
}

Submission& submissionOf(Download& download, const Student& student) {
  const auto known = std::ranges::find_if(download.submissions, [&student](const Submission& submission) {
    return submission.students[0].id == student.id && submission.students[0].name == student.name;
  });
  return known != download.submissions.end() ? *known
                                             : download.submissions.emplace_back(Submission{{student}});
}

bool isFileName(const std::string& name) { return !name.empty() && name != "." && name != ".."; }

struct CanvasFile {
  fs::path entry;
  uint64_t number;  // rises with each upload
  std::string name;
};

// Canvas renames main.py to main-1.py if the student has ever sent a main.py, as a browser makes main (1).py.
// But part-1.h may be meant, and then something names it.
std::string nameAsSent(const CanvasFile& file, const std::vector<CanvasFile>& all,
                       const std::vector<std::string>& expected) {
  static const std::regex kSentAgain(
      R"((.+?)(-\d+| ?\(\d+\)(?:-\d+)?|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(\.[^-]*)?)");
  std::smatch parts;
  if (!std::regex_match(file.name, parts, kSentAgain)) return file.name;
  const auto namesIt = [&file](const CanvasFile& other) {
    std::error_code unreadable;
    return other.entry != file.entry && fs::file_size(other.entry, unreadable) <= kMaxSourceBytes &&
           !archiveStem(other.name) && readBytes(other.entry).find(file.name) != std::string::npos;
  };
  const bool isMeant =
      std::ranges::any_of(
          expected, [&file](const std::string& word) { return fs::path(word).filename() == file.name; }) ||
      std::ranges::any_of(all, namesIt);
  const std::string plain = parts.str(1) + parts.str(3);
  return isMeant || !isFileName(plain) ? file.name : plain;
}

std::string textUnder(const YamlNode& mapping, std::string_view key) {
  const std::optional<YamlNode> node = mapping.find(key);
  if (!node || node->kind() != YamlNode::Kind::Tagged) return node ? node->scalar() : "";
  // Ruby writes some names that are not ASCII as !binary.
  const std::vector<unsigned char> bytes = YAML::DecodeBase64(node->scalar());
  return {bytes.begin(), bytes.end()};
}

std::map<std::string, std::vector<Student>> submittersIn(const fs::path& metadata) {
  const YamlFile file(metadata.filename(), readText(metadata, markedEncoding, kMaxMetadataBytes).text);
  if (!file.root().isMapping()) file.fail(file.root(), "it does not list submissions");
  std::map<std::string, std::vector<Student>> submitters;
  for (const auto& [key, submission] : file.root().entries()) {
    const std::string folder = key.scalar();
    std::vector<Student>& students = submitters[folder];
    const std::optional<YamlNode> people = submission.find(":submitters");
    for (const YamlNode& person : people ? people->items() : std::vector<YamlNode>()) {
      const std::string name = trimmed(textUnder(person, ":name"));
      students.push_back({name.empty() ? folder : name, folder.substr(folder.rfind('_') + 1),
                          textUnder(person, ":sid"), textUnder(person, ":email")});
    }
  }
  return submitters;
}

}  // namespace

std::optional<Download> asCanvas(const Entries& entries, const std::vector<std::string>& expected) {
  // With anonymous grading there is no name, and the id is anon_ and five characters.
  constexpr std::string_view kRest =
      R"((?:(LATE|late)_)?([1-9]\d*|anon_[0-9A-Za-z]+)_(?:([1-9]\d{0,18})_([^]+)|(text|link)\.html))";
  static const std::regex kName(R"((?:([^]*?)_)??)" + std::string(kRest));
  static const std::regex kNumberedName(R"(([^]*?_\d+)_)" + std::string(kRest));
  // team_3_41_907_main.py is from team_3, or is a 907_main.py from team. Other files' numbers tell which.
  std::multiset<ptrdiff_t> digits;
  for (const fs::path& entry : entries) {
    const std::string name = entry.filename();
    if (std::smatch parts; std::regex_match(name, parts, kName) && !std::regex_match(name, kNumberedName))
      digits.insert(parts.length(4));
  }
  Download download{Platform::Canvas};
  std::map<std::string, std::vector<CanvasFile>> filesById;
  Entries rest;
  for (const fs::path& entry : entries) {
    const std::string name = entry.filename();
    std::smatch parts;
    const bool isCanvases = std::regex_match(name, parts, kName);
    if (std::smatch other; isCanvases && std::regex_match(name, other, kNumberedName) &&
                           digits.count(other.length(4)) > digits.count(parts.length(4)))
      parts = other;
    if (!isCanvases || (parts[5].matched && !isFileName(parts[5]))) {
      rest.push_back(entry);
      continue;
    }
    Submission& submission = submissionOf(download, {parts.length(1) > 0 ? parts[1] : parts[3], parts[3]});
    submission.isLate = submission.isLate || parts[2].matched;
    if (parts[6].matched) {
      submission.whyEmpty = "it has only text or a link that was typed into Canvas, and no file";
      leaveOut(download, entry, "which is text or a link, and not a file that was handed in");
    } else {
      filesById[parts[3]].push_back({entry, std::stoull(parts[4]), parts[5]});
    }
  }
  for (Submission& submission : download.submissions) {
    std::vector<CanvasFile>& files = filesById[submission.students[0].id];
    std::ranges::sort(files, std::greater(), &CanvasFile::number);
    // Canvas gives no two files one number, so these names only look like its own.
    if (std::ranges::adjacent_find(files, {}, &CanvasFile::number) != files.end() &&
        download.submissions.size() == 1 && std::ranges::all_of(files, [](const CanvasFile& file) {
          return fs::is_directory(file.entry) || archiveStem(file.name);
        }))
      return std::nullopt;
    for (const CanvasFile& file : files) {
      const auto [kept, isNew] = submission.files.emplace(nameAsSent(file, files, expected), file.entry);
      if (!isNew)
        leaveOut(download, file.entry,
                 fmt::format("as {} is newer", inQuotes(kept->second.filename().string())));
    }
  }
  return withTheRest(std::move(download), rest, entries);
}

std::optional<Download> asMoodle(const Entries& entries) {
  // The default group has no number.
  static const std::regex kName(R"(([^]*?)(?:_(\d+))?_assignsubmission_([a-z0-9]+)(?:_([^]*))?)");
  Download download{Platform::Moodle};
  Entries rest;
  for (const fs::path& entry : entries) {
    const std::string name = entry.filename();
    std::smatch parts;
    if (!std::regex_match(name, parts, kName)) {
      rest.push_back(entry);
      continue;
    }
    Submission& submission = submissionOf(download, {parts[1], parts[2]});
    if (parts[3] != "file") {
      submission.whyEmpty = "it has only text that was typed into Moodle, and no file";
      leaveOut(download, entry, "which is online text or the like, and not a file that was handed in");
    } else if (fs::is_directory(entry) && parts.length(4) == 0) {
      submission.sources.push_back(entry);
    } else if (isFileName(parts[4])) {
      submission.files[parts[4]] = entry;
    } else {
      leaveOut(download, entry, "which has no name of its own");
    }
  }
  return withTheRest(std::move(download), rest, entries);
}

std::optional<Download> asGradescope(const Entries& entries) {
  const auto metadata = std::ranges::find(entries, "submission_metadata.yml", &fs::path::filename);
  if (metadata == entries.end()) return std::nullopt;
  Download download{Platform::Gradescope};
  Entries rest = entries;
  std::erase(rest, *metadata);
  for (const auto& [folder, students] : submittersIn(*metadata)) {
    Submission& submission = download.submissions.emplace_back(Submission{students});
    if (students.empty()) submission.students = {{folder}};
    submission.whyEmpty = "the export has no files for it";
    const auto entry = std::ranges::find(rest, fs::path(folder), &fs::path::filename);
    if (entry == rest.end()) continue;
    fs::is_directory(*entry) ? submission.sources.push_back(*entry) : void(submission.files[folder] = *entry);
    rest.erase(entry);
  }
  return withTheRest(std::move(download), rest, entries);
}

Download asPlainFolder(const Entries& entries) {
  Download download;
  std::map<std::string, size_t> uses;
  for (const fs::path& entry : entries) {
    std::error_code unreadable;
    const std::string file = entry.filename();
    const std::optional<std::string> name = fs::is_directory(entry, unreadable) ? file : archiveStem(file);
    if (!name) {
      leaveOut(download, entry, "which is neither a folder nor an archive");
      continue;
    }
    download.submissions.push_back({{{*name}}, {entry}});
    ++uses[lowercase(*name)];
  }
  // An archive keeps its extension where it would share a name.
  for (Submission& submission : download.submissions) {
    std::string& name = submission.students[0].name;
    if (uses[lowercase(name)] > 1) name = submission.sources[0].filename();
  }
  return download;
}

}  // namespace rxcheck
