#include "harness/download/canvas.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <set>

#include "harness/download/archive.h"
#include "harness/download/sheet.h"
#include "support/files/read.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxSourceBytes = size_t{1} << 20;

// One way to read the name of an entry.
struct CanvasFile {
  Owner owner() const { return {student.name, student.id}; }

  fs::path entry;
  Student student;
  bool isLate = false;
  std::string number = {};  // Canvas gives no two files the same; empty for text or a link
  std::string name = {};
  std::string doubt = {};
};

using Readings = std::vector<CanvasFile>;

bool isInRoster(const Student& student, const CanvasNames& roster) {
  const auto row = roster.find(student.id);
  return row != roster.end() && hasSameLetters(row->second, student.name);
}

// What a quiz keeps of a name, in any order of its parts.
std::string asciiLettersOf(const std::string& name) {
  std::string letters = lowercase(name);
  std::erase_if(letters, [](char c) { return !isLetter(byteOf(c)) && !isDigit(byteOf(c)); });
  std::ranges::sort(letters);
  return letters;
}

// The name runs into the id, so only the roster can tell student2 with the id 41 from student with 241.
CanvasFile quizFile(CanvasFile file, const std::string& nameAndId, const CanvasNames& roster) {
  const size_t digits = nameAndId.find_last_not_of("0123456789") + 1;
  for (size_t cut = digits; cut < nameAndId.size(); ++cut) {
    file.student = {nameAndId.substr(0, cut), nameAndId.substr(cut)};
    const auto row = roster.find(file.student.id);
    if (row != roster.end() && asciiLettersOf(row->second) == asciiLettersOf(file.student.name)) return file;
  }
  file.student = {nameAndId.substr(0, digits), nameAndId.substr(digits)};
  if (const auto row = roster.find(file.student.id); row != roster.end()) {
    file.doubt = fmt::format(
        "the roster gives the id {} to {}; if these files are that student's, put that name on them",
        row->first, inQuotes(row->second));
  }
  return file;
}

// A name has no number between two underscores, but may end in one. So team_3_41_907_main.py is main.py from
// team_3, or 907_main.py from team.
Readings readingsOf(const fs::path& entry, const CanvasNames& roster) {
  static const std::string kFile = R"(_(?:([1-9]\d{0,18})_(?!\.\.?$)([^]+)|(?:text|link)\.html))";
  static const std::regex kAnonymous(R"(()(?:(LATE|late)_)?(anon_[0-9A-Za-z]{5}))" + kFile);
  static const std::regex kNamed(R"(([^]*?)_(?:(LATE|late)_)?([1-9]\d*))" + kFile);
  static const std::regex kNumbered(R"(([^]*?_\d+)_(?:(LATE|late)_)?([1-9]\d*))" + kFile);
  static const std::regex kQuiz(R"(([-\w]*?\d)_question_\d+_(\d+)_(?!\.\.?$)([^]+))");
  static const std::regex kIdAndNumber(R"((_\d+|anon_\w{5})_\d+_)");
  static const std::regex kDate(R"(^((19|20)\d\d_\d\d?_\d\d?|\d\d?_\d\d?_(19|20)\d\d)(\D|$))");
  const std::string name = entry.filename();
  std::smatch parts;
  if (std::error_code absent; fs::is_directory(entry, absent)) return {};
  if (std::regex_match(name, parts, kQuiz) && !std::regex_search(parts.str(1), kIdAndNumber))
    return {quizFile({entry, {}, false, parts[2], parts[3]}, parts[1], roster)};

  const auto fileIn = [&] {
    return CanvasFile{
        entry, {parts.length(1) > 0 ? parts[1] : parts[3], parts[3]}, parts[2].matched, parts[4], parts[5]};
  };
  if (std::regex_match(name, parts, kAnonymous)) return {fileIn()};
  if (!std::regex_match(name, parts, kNamed) || std::regex_search(name.substr(parts.position(3)), kDate))
    return {};
  Readings readings = {fileIn()};
  const bool mayEndInNumber = !parts[2].matched;
  if (mayEndInNumber && std::regex_match(name, parts, kNumbered) &&
      parts.str(1) == readings[0].student.name + '_' + readings[0].student.id)
    readings.push_back(fileIn());
  return readings;
}

// Canvas renames main.py to main-1.py if the student has ever sent a main.py, as a browser makes main (1).py.
std::string withoutCopyNumber(const std::string& name) {
  static const std::regex kSentAgain(
      R"((.*?[^.])(-\d\d?| ?\(\d+\)(?:-\d\d?)?|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(\.[^-]*)?)");
  std::smatch parts;
  return std::regex_match(name, parts, kSentAgain) ? parts.str(1) + parts.str(3) : name;
}

bool isExpected(const std::string& name, const Clues& clues) {
  return std::ranges::any_of(clues.expected,
                             [&name](const fs::path& word) { return word.filename() == name; });
}

// Keeps the one reading that the other files, the roster or the assignment bear out. Without one, there is
// a doubt.
void settle(std::vector<Readings>& all, const Clues& clues) {
  std::set<Owner> certain;
  std::multiset<std::pair<Owner, std::string>> numbers;
  for (const Readings& readings : all) {
    if (readings.size() == 1) certain.insert(readings[0].owner());
    for (const CanvasFile& file : readings) numbers.emplace(file.owner(), file.number);
  }
  const std::vector<std::function<bool(const CanvasFile&)>> tests = {
      [&](const CanvasFile& file) {
        return numbers.count({file.owner(), file.number}) == 1;
      },
      [&](const CanvasFile& file) { return isInRoster(file.student, clues.canvasNames); },
      [&](const CanvasFile& file) { return certain.contains(file.owner()); },
      // Each of these is weaker, so one must not overrule the other.
      [&](const CanvasFile& file) {
        return clues.canvasNames.contains(file.student.id) || isExpected(withoutCopyNumber(file.name), clues);
      }};
  for (Readings& readings : all) {
    for (const auto& fits : tests) {
      if (std::ranges::any_of(readings, fits)) std::erase_if(readings, std::not_fn(fits));
    }
    if (readings.size() == 1) continue;
    readings[0].doubt = fmt::format(
        "{} may be from the user {} or from the user {}; pass --roster, or take the numbers out of its own "
        "name",
        inQuotes(readings[0].entry.filename().string()), readings[0].student.id, readings[1].student.id);
  }
}

// The name with its copy number may be the one that is meant, as with part-1.h, and then something says so.
bool isMeantAsItIs(const CanvasFile& file, const Readings& all, const Clues& clues) {
  return isExpected(file.name, clues) || std::ranges::any_of(all, [&file](const CanvasFile& other) {
           std::error_code unreadable;
           return other.entry != file.entry && fs::file_size(other.entry, unreadable) <= kMaxSourceBytes &&
                  !archiveStem(other.name) && readBytes(other.entry).find(file.name) != std::string::npos;
         });
}

// Canvas zips only the current submission, so no file is an older version of another, and all are kept.
void addFiles(Submission& submission, const Readings& files, const Clues& clues) {
  std::map<std::string, Readings> byPlainName;
  std::set<std::string> numbers;
  for (const CanvasFile& file : files) {
    const std::string plain = withoutCopyNumber(file.name);
    byPlainName[plain == file.name || isMeantAsItIs(file, files, clues) ? file.name : plain].push_back(file);
    if (!numbers.insert(file.number).second)
      submission.doubt = fmt::format(
          "it has two files with the number {}, which Canvas never writes; remove one", file.number);
  }
  for (const auto& [plain, rivals] : byPlainName) {
    bool isUnclear = rivals.size() > 1 && isExpected(plain, clues);
    for (const CanvasFile& file : rivals)
      isUnclear |= !submission.files.emplace(rivals.size() == 1 ? plain : file.name, file.entry).second;
    if (isUnclear) {
      submission.doubt = fmt::format("both {} and {} may be its {}; remove one",
                                     inQuotes(rivals.front().entry.filename().string()),
                                     inQuotes(rivals.back().entry.filename().string()), inQuotes(plain));
    }
  }
}

// A plain folder of submissions has archives too, and their names may have any numbers in them.
bool provesCanvas(const CanvasFile& file, const Clues& clues) {
  return !archiveStem(file.name) || file.isLate || isAnonymous(file.student) ||
         isInRoster(file.student, clues.canvasNames);
}

// Canvas numbers the files of all courses in one series, so a low number is more likely a month or an
// attempt.
bool mayBeCanvases(const CanvasFile& file) {
  static const std::regex kDay(R"(20\d\d[01]\d[0-3]\d)");
  return file.number.size() > 2 && !std::regex_match(file.student.id, kDay);
}

}  // namespace

bool isAnonymous(const Student& student) { return student.id.starts_with("anon_"); }

std::optional<Download> asCanvas(const Entries& entries, const Clues& clues) {
  std::vector<Readings> all;
  Entries rest;
  for (const fs::path& entry : entries) {
    Readings readings = readingsOf(entry, clues.canvasNames);
    readings.empty() ? rest.push_back(entry) : all.push_back(std::move(readings));
  }
  settle(all, clues);
  const bool isProven =
      std::ranges::any_of(all, [&](const Readings& readings) { return provesCanvas(readings[0], clues); });
  std::map<Owner, Readings> byOwner;
  for (const Readings& readings : all) {
    const CanvasFile& file = readings[0];
    isProven || mayBeCanvases(file) ? byOwner[file.owner()].push_back(file) : rest.push_back(file.entry);
  }

  Download download{Platform::Canvas};
  for (auto& [owner, files] : byOwner) {
    Submission& submission = download.submissions.emplace_back(Submission{{files[0].student}});
    for (const CanvasFile& file : files) {
      submission.isLate = submission.isLate || file.isLate;
      if (!file.doubt.empty()) submission.doubt = file.doubt;
      if (!file.number.empty()) continue;
      submission.whyEmpty = "it has only text or a link that was typed into Canvas, and no file";
      leaveOut(download, file.entry, "which is text or a link, and not a file that was handed in");
    }
    std::erase_if(files, [](const CanvasFile& file) { return file.number.empty(); });
    addFiles(submission, files, clues);
    if (!isProven && files.size() > 1) {
      submission.doubt = fmt::format(
          "{} and {} may be one student's files from Canvas, or two students' work; pass --roster, or rename "
          "them",
          inQuotes(files[0].entry.filename().string()), inQuotes(files[1].entry.filename().string()));
    }
  }
  // Any folder may have a few names of that shape.
  const size_t others = std::ranges::count_if(rest, std::not_fn(isHidden));
  if (others > entries.size() - rest.size()) return std::nullopt;
  return withTheRest(std::move(download), rest);
}

}  // namespace rxcheck
