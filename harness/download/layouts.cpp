#include "harness/download/layouts.h"

#include <fmt/format.h>
#include <yaml-cpp/binary.h>

#include <algorithm>
#include <regex>
#include <set>

#include "harness/download/archive.h"
#include "support/text/strings.h"
#include "support/yaml/yaml_file.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxMetadataBytes = size_t{128} << 20;

bool isFileName(const std::string& name) { return !name.empty() && name != "." && name != ".."; }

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

void leaveOut(Download& download, const fs::path& entry, std::string_view why) {
  download.notGraded.push_back(fmt::format("skipped {}, {}", inQuotes(entry.filename().string()), why));
}

std::optional<Download> withTheRest(Download download, const Entries& rest) {
  if (download.submissions.empty()) return std::nullopt;
  Download others = asPlainFolder(rest);
  std::ranges::move(others.submissions, std::back_inserter(download.submissions));
  std::ranges::move(others.notGraded, std::back_inserter(download.notGraded));
  return download;
}

std::optional<Download> asMoodle(const Entries& entries) {
  // The default group has no number.
  static const std::regex kName(R"(([^]*?)(?:_(\d+))?_assignsubmission_([a-z0-9]+)(?:_([^]*))?)");
  Download download{Platform::Moodle};
  std::map<Owner, Submission> byOwner;
  Entries rest;
  for (const fs::path& entry : entries) {
    const std::string name = entry.filename();
    std::smatch parts;
    if (!std::regex_match(name, parts, kName)) {
      rest.push_back(entry);
      continue;
    }
    Submission& submission = byOwner[{parts[1], parts[2]}];
    submission.students = {{parts[1], parts[2]}};
    if (parts[3] != "file") {
      submission.whyEmpty = "it has only text that was typed into Moodle, and no file";
      leaveOut(download, entry, "which is online text or the like, and not a file that was handed in");
    } else if (fs::is_directory(entry) && parts.length(4) == 0) {
      submission.sources.push_back(entry);
      if (submission.sources.size() > 1)
        submission.doubt = "the download has two folders of files for it; remove one";
    } else if (isFileName(parts[4])) {
      submission.files[parts[4]] = entry;
    } else {
      leaveOut(download, entry, "which has no name of its own");
    }
  }
  for (auto& [owner, submission] : byOwner) download.submissions.push_back(std::move(submission));
  return withTheRest(std::move(download), rest);
}

std::optional<Download> asGradescope(const Entries& entries) {
  const auto metadata = std::ranges::find(entries, "submission_metadata.yml", &fs::path::filename);
  if (metadata == entries.end()) return std::nullopt;
  Download download{Platform::Gradescope};
  std::set<fs::path> rest(entries.begin(), entries.end());
  rest.erase(*metadata);
  for (const auto& [folder, students] : submittersIn(*metadata)) {
    Submission& submission = download.submissions.emplace_back(Submission{students});
    if (students.empty()) submission.students = {{folder}};
    const auto entry = rest.find(metadata->parent_path() / folder);
    if (entry == rest.end()) {
      submission.doubt = fmt::format("the export lists {}, and lacks that folder; export or unpack it again",
                                     inQuotes(folder));
      continue;
    }
    fs::is_directory(*entry) ? submission.sources.push_back(*entry) : void(submission.files[folder] = *entry);
    rest.erase(entry);
  }
  return withTheRest(std::move(download), {rest.begin(), rest.end()});
}

Download asPlainFolder(const Entries& entries) {
  Download download;
  std::map<std::string, size_t> uses;
  for (const fs::path& entry : entries) {
    std::error_code unreadable;
    const std::string file = entry.filename();
    const std::optional<std::string> name = fs::is_directory(entry, unreadable) ? file : archiveStem(file);
    if (!name || isHidden(entry)) {
      // A hidden file, such as .gitignore, is nobody's work.
      if (name || !isHidden(entry))
        leaveOut(download, entry,
                 name ? "which is hidden; take the dot off its name to grade it"
                      : "which is neither a folder nor an archive");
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
