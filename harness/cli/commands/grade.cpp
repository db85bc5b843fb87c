#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/cli/commands.h"
#include "harness/cli/grade_output.h"
#include "harness/cli/output.h"
#include "harness/cli/targets.h"
#include "harness/config/command_files.h"
#include "harness/download/archive.h"
#include "harness/download/download.h"
#include "harness/download/roster.h"
#include "harness/gate/sharding.h"
#include "harness/grading/grader.h"
#include "harness/tester/in_order.h"
#include "impls/process/interrupt.h"
#include "reports/grades/grade_files.h"
#include "reports/writers/terminal.h"
#include "support/files/read.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr const char* kGradebook = "grades.csv";
constexpr const char* kUpload = "upload.csv";
constexpr const char* kClassPage = "index.html";
// A copy of the file that --adjust last named, so that its marks survive a run without the flag.
constexpr const char* kAdjustments = "adjustments.csv";
constexpr const char* kOutForSelf = "rxcheck-grade";

// What the instructor should know, said at once and kept for the class's page.
struct Notes {
  void add(const std::string& text) { fmt::print(stderr, "rxcheck: note: {}\n", all.emplace_back(text)); }

  std::vector<std::string> all;
};

Download downloadFor(const Arguments& given, const Assignment& assignment,
                     const std::optional<Roster>& roster, Notes& notes) {
  if (std::error_code absent; fs::equivalent(given.one("SUBMISSIONS"), given.one("--out"), absent))
    throw Error("--out must not be the folder of submissions");
  Download download =
      readDownload(given.one("SUBMISSIONS"), given.one("--out"),
                   {filesExpectedBy(assignment.target), roster ? roster->canvasNames() : CanvasNames()});
  if (download.submissions.empty())
    throw Error(
        fmt::format("{} has no folder or archive in it, and is no download from Canvas, Moodle or Gradescope",
                    visible(given.one("SUBMISSIONS"))));
  if (roster) roster->checkEncoding(download.submissions, download.platform);
  if (download.platform != Platform::None)
    show(fmt::format("A {} download, with {}.\n", nameOf(download.platform),
                     counted(download.submissions.size(), "submission")));
  for (const std::string& note : download.notGraded) notes.add(note);
  for (const auto& override : assignment.overrides) {
    if (std::ranges::none_of(download.submissions,
                             [&](const Submission& one) { return one.isCalled(override.first); }))
      notes.add(fmt::format("overrides names {}, and there is no such submission", inQuotes(override.first)));
  }
  return download;
}

// What no student's code may see.
std::vector<fs::path> privatePaths(const Arguments& given, const Download& download) {
  std::vector<fs::path> paths = {given.one("--out"), given.one("SUBMISSIONS"), download.folder};
  for (const char* option : {"--roster", "--adjust"}) {
    if (given.has(option)) paths.emplace_back(given.one(option));
  }
  // A submission may be a link to somewhere else.
  for (const Submission& submission : download.submissions) {
    std::vector<fs::path> entries = submission.sources;
    for (const auto& [name, file] : submission.files) entries.push_back(file);
    std::ranges::copy_if(entries, std::back_inserter(paths),
                         [](const fs::path& path) { return fs::is_symlink(path); });
  }
  return paths;
}

// Which submissions to grade in this run.
std::vector<bool> chosen(const std::vector<Submission>& submissions, const Arguments& given) {
  std::vector<std::string> rows;
  for (const Submission& submission : submissions) {
    for (const Student& student : submission.students) rows.push_back(student.row);
  }
  std::vector<bool> wanted(submissions.size(), !given.has("--only"));
  for (const std::string& typed : given.all("--only")) {
    const auto find = [&submissions](const std::string& name) {
      return std::ranges::find_if(submissions, [&name](const Submission& one) { return one.isCalled(name); });
    };
    wanted[(find(typed) != submissions.end() ? find(typed) : find(rows[lookUp("submission", typed, rows)])) -
           submissions.begin()] = true;
  }
  const Shard shard = given["--shard"] ? parseShard(given.one("--shard")) : Shard();
  for (size_t index = 0; index < wanted.size(); ++index) wanted[index] = wanted[index] && owns(shard, index);
  return wanted;
}

// The grades of each submission, and none for one that another shard has yet to finish.
std::vector<Grader::Grades> gradeEach(const Grader& grader, const std::vector<Submission>& submissions,
                                      const std::vector<bool>& wanted, const Arguments& given) {
  GradeTracker tracker(std::ranges::count(wanted, true));
  InOrder<Grader::Grades> work(
      submissions.size(), jobsFrom(given["--jobs"]),
      [&](size_t /*worker*/, size_t index, size_t /*count*/) -> std::vector<Grader::Grades> {
        if (!wanted[index]) return {given["--shard"] ? Grader::Grades() : grader.stored(submissions[index])};
        const Grader::Grades grades =
            grader.grade(submissions[index], !given.has("--fresh") && !given.has("--only"));
        tracker.finished(grades);
        return {grades};
      },
      submissions.size(), 1);
  std::vector<Grader::Grades> all(submissions.size());
  for (Grader::Grades& grades : all) grades = work.next();
  // Shards may share the folder, so each lists what the others have finished by now.
  for (size_t index = 0; index < all.size(); ++index) {
    if (all[index].empty()) all[index] = grader.finishedElsewhere(submissions[index]);
  }
  return all;
}

Upload uploadFor(const Roster& roster, const Download& download, const std::vector<Grader::Grades>& all,
                 const Arguments& given, double outOf, Notes& notes) {
  const double rostersOutOf = roster.maxScore().value_or(outOf);
  const bool differs = std::abs(rostersOutOf - outOf) > 0.005;
  const bool scales = differs && given.has("--scale");
  if (differs && !scales)
    notes.add(
        fmt::format("the rubric is out of {}, and the roster's column out of {}; the upload has the rubric's "
                    "points, unless you pass --scale",
                    pointsText(outOf), pointsText(rostersOutOf)));
  std::vector<StudentScore> scores;
  for (size_t index = 0; index < all.size(); ++index) {
    const std::vector<Student>& students = download.submissions[index].students;
    for (size_t i = 0; i < students.size(); ++i) {
      scores.push_back({students[i], std::nullopt});
      if (all[index].empty() || all[index][i].isPending()) continue;
      const double earned = all[index][i].score();
      scores.back().score = scales ? std::round(100 * earned * rostersOutOf / outOf) / 100 : earned;
    }
  }
  Upload upload = roster.filledIn(scores, download.platform);
  for (const std::string& note : upload.notes) notes.add(note);
  return upload;
}

std::optional<Roster> rosterFor(const Arguments& given, const Assignment& assignment) {
  if (!given.has("--roster")) {
    if (given.has("--column") || given.has("--scale") || given.has("--encoding"))
      throw Error("--column, --scale and --encoding need --roster");
    return std::nullopt;
  }
  for (const char* name : {kGradebook, kUpload}) {
    if (isSameFile(given.one("--roster"), fs::path(given.one("--out")) / name))
      throw Error(
          fmt::format("the roster would be overwritten by {}; move it out of the folder of --out", name));
  }
  const Roster roster(given.one("--roster"), given["--column"], assignment.title, given["--encoding"]);
  if (given.has("--scale") && !roster.maxScore())
    throw Error("--scale needs a roster that says what the assignment is out of");
  return roster;
}

// The grades in the order of their names, with notes on them.
std::vector<Grade> gradebookOf(const std::vector<Grader::Grades>& all, const std::vector<bool>& wanted,
                               Notes& notes) {
  std::vector<Grade> grades;
  size_t waiting = 0;
  for (size_t index = 0; index < all.size(); ++index) {
    grades.insert(grades.end(), all[index].begin(), all[index].end());
    if (!wanted[index] && std::ranges::any_of(all[index], &Grade::isPending)) ++waiting;
  }
  std::ranges::stable_sort(grades, {}, [](const Grade& grade) { return lowercase(grade.name); });
  const size_t lacking = std::ranges::count_if(all, &Grader::Grades::empty);
  if (lacking > 0)
    notes.add(fmt::format(
        "this is {} of {} submissions; with every shard's folders here, run grade without --shard",
        all.size() - lacking, all.size()));
  if (waiting > 0)
    notes.add(fmt::format("no mark is up to date for {} left out of this run; run grade on the whole class",
                          counted(waiting, "submission")));
  for (const Grade& grade : grades) {
    if (!grade.note.empty()) notes.add(fmt::format("{}: {}", grade.name, grade.note));
  }
  const auto isZero = [](const Grade& grade) { return !grade.isPending() && grade.score() == 0; };
  if (lacking == 0 && std::ranges::all_of(grades, isZero)) {
    notes.add(
        "nobody earned a point; try the target on a right program with rxcheck smoke, and check whether it "
        "does Search or Match");
  }
  return grades;
}

// They are kept, since nothing says that the instructor is done with them.
void noteLeftoverResults(const fs::path& out, const Download& download, Notes& notes) {
  std::set<std::string> names = foldersWithResults(out);
  for (const Submission& submission : download.submissions) {
    for (const Student& student : submission.students) names.erase(student.row);
  }
  for (const std::string& name : names)
    notes.add(fmt::format("the folder {} is from an earlier run, and belongs to no submission in this one",
                          inQuotes(name)));
}

// An upload from an earlier run must not outlive the marks that it was made from, even if writing fails.
void writeClassFiles(const fs::path& out, const Assignment& assignment, const std::vector<Grade>& grades,
                     const std::optional<Upload>& upload, Notes& notes) {
  try {
    if (upload) {
      writeWhole(out / kUpload, upload->bytes);
    } else if (fs::exists(out / kGradebook) && fs::remove(out / kUpload)) {
      notes.add(
          fmt::format("{} was removed, as its scores may be outdated; --roster writes it again", kUpload));
    }
  } catch (const Error&) {
    fs::remove(out / kUpload);
    throw;
  }
  writeWhole(out / kGradebook, gradesCsv(grades, assignment.rubric));
  writeWhole(out / kClassPage, classPage(assignment.title, grades, assignment.rubric, notes.all));
}

void makeFolder(const fs::path& out) {
  if (std::error_code failed; !fs::create_directories(out, failed) && failed)
    throw Error(fmt::format("cannot make {}: {}", visible(out.string()), failed.message()));
  checkWritable(out / kGradebook);
}

Adjustments adjustmentsFor(const Arguments& given, const Download& download, double maxScore, Notes& notes) {
  const fs::path kept = fs::path(given.one("--out")) / kAdjustments;
  if (!given.has("--adjust") && !fs::exists(kept)) return {};
  const std::string path = given["--adjust"].value_or(kept);
  // A student may have left the class since the file was kept.
  std::function<void(const std::string&)> onUnknown;
  if (!given.has("--adjust")) {
    onUnknown = [&](const std::string& name) {
      notes.add(fmt::format("{} adjusts {}, and there is no such submission", visible(path), inQuotes(name)));
    };
  }
  Adjustments adjustments = readAdjustments(path, download.submissions, maxScore, onUnknown);
  const std::string bytes = readBytes(path);
  if (fs::exists(kept) && readBytes(kept) == bytes) return adjustments;
  if (fs::exists(kept)) {
    fs::rename(kept, kept.string() + ".old");
    notes.add(fmt::format("{} replaces the earlier adjustments, which are now in {}.old", visible(path),
                          visible(kept.string())));
  }
  writeWhole(kept, bytes);
  return adjustments;
}

void noteTheMachine(const Confinement& confinement, const Grader& grader, Notes& notes) {
  if (!confinement.warning().empty()) notes.add(confinement.warning());
  for (const auto& [language, why] : grader.brokenLanguages())
    notes.add(fmt::format("{} does not work here, so a submission that needs it will be pending: {}",
                          language->name, visible(why)));
}

// A student's own check, which is the same work as for one of a class.
int gradeSelf(const Arguments& given, const Assignment& assignment) {
  for (const char* option : {"SUBMISSIONS", "--roster", "--adjust", "--only", "--shard"}) {
    if (given.has(option))
      throw Error(fmt::format("--self grades one folder, so it cannot go with {}", option));
  }
  std::error_code absent;
  const fs::path folder = fs::canonical(given.one("--self"), absent);
  if (absent) throw Error(fmt::format("cannot read {}: {}", visible(given.one("--self")), absent.message()));
  const fs::path out = given["--out"].value_or(kOutForSelf);
  makeFolder(out);
  const std::string name = visible(archiveStem(folder.filename()).value_or(folder.filename()));
  const Submission submission{{{.name = name, .row = name}}, {folder}};
  const Confinement confinement(assignment, {{folder, out}, given["--user"], given.has("--any-sandbox")});
  const Grader grader(assignment, confinement, folder, out, {});
  if (!confinement.warning().empty()) Notes().add(confinement.warning());
  const Grade grade = grader.grade(submission, false).at(0);
  show(ownGradeText(grade));
  show("\nYour page: {}\n", visible((out / name / "report.html").string()));
  return grade.isPending() ? 2 : 0;
}

int gradeAll(const Arguments& given) {
  const Assignment assignment = readAssignment(given.one("ASSIGNMENT"));
  const std::optional<Roster> roster = rosterFor(given, assignment);
  if (given.has("--any-sandbox") && !given.has("--user")) throw Error("--any-sandbox needs --user");
  jobsFrom(given["--jobs"]);
  catchInterrupts();
  if (given.has("--self")) return gradeSelf(given, assignment);
  if (!given.has("SUBMISSIONS")) throw Error("SUBMISSIONS is required, or --self FOLDER for one of your own");
  if (!given.has("--out")) throw Error("--out is required");
  Notes notes;
  const Download download = downloadFor(given, assignment, roster, notes);
  const std::vector<bool> wanted = chosen(download.submissions, given);
  const fs::path out = given.one("--out");
  makeFolder(out);
  const Confinement confinement(assignment,
                                {privatePaths(given, download), given["--user"], given.has("--any-sandbox")});
  const Grader grader(assignment, confinement, given.one("SUBMISSIONS"), out,
                      adjustmentsFor(given, download, assignment.maxScore(), notes));
  noteTheMachine(confinement, grader, notes);

  const std::vector<Grader::Grades> all = gradeEach(grader, download.submissions, wanted, given);
  const std::vector<Grade> grades = gradebookOf(all, wanted, notes);
  noteLeftoverResults(out, download, notes);
  std::optional<Upload> upload;
  if (roster) upload = uploadFor(*roster, download, all, given, assignment.maxScore(), notes);
  writeClassFiles(out, assignment, grades, upload, notes);
  show(reviewText(grades));
  if (const size_t kept = std::ranges::count_if(grades, &Grade::isFromEarlierRun))
    show("\nUp to date and not tested again: {}. --fresh tests all.", counted(kept, "mark"));
  show("\nGradebook: {}   Class page: {}\n", visible((out / kGradebook).string()),
       visible((out / kClassPage).string()));
  if (roster && upload)
    show("Upload: {}, with {} in the column {}\n", visible((out / kUpload).string()),
         counted(upload->filled, "score"), inQuotes(roster->columnName()));

  size_t pending = 0;
  for (size_t index = 0; index < all.size(); ++index)
    pending += wanted[index] && std::ranges::any_of(all[index], &Grade::isPending) ? 1 : 0;
  if (interrupted()) throw Error("the run was interrupted; run this again to resume");
  if (pending > 0)
    throw Error(fmt::format(
        "no mark yet for {}; fix what is pending above, or set its score with --adjust, and run this again",
        counted(pending, "submission")));
  return 0;
}

}  // namespace

Command gradeCommand() {
  return {
      "grade",
      "Grade a class's submissions by a rubric",
      gradeAll,
      {{"ASSIGNMENT", "", "A YAML file with the target and the rubric", Times::Once},
       {"SUBMISSIONS", "",
        "A download from Canvas, Moodle or Gradescope, or a folder with a folder or an archive for each"},
       {"--out", "DIR", "Where to write the grades [with --self, rxcheck-grade]"},
       {"--self", "FOLDER", "In place of SUBMISSIONS: grade your own work, as your instructor would"},
       {"--adjust", "FILE", "Scores set by hand, as CSV with the columns submission, score and comment"},
       {"--roster", "FILE", "The platform's gradebook as CSV; DIR/upload.csv gets the scores"},
       {"--column", "NAME", "The roster's column for them [the one named by the title, or the only one]"},
       {"--scale", "", "Scale them to what that column is out of"},
       {"--encoding", "NAME", "The roster's encoding, such as windows-1251 or Shift_JIS [detected]"},
       {"--user", "NAME", "Run students' code as this user; for root"},
       {"--any-sandbox", "", "With --user: go on with whatever confinement there is, as an autograder does"},
       {"--jobs", "N", "Submissions at a time [the cores, up to 8]"},
       {"--only", "NAME", "Grade this one again, and no other; repeatable", Times::Any},
       {"--fresh", "", "Grade all again, even those that have not changed"},
       {"--shard", "I/N", "Grade part I of N of the submissions"}},
      R"(
  rxcheck grade examples/class/assignment.yaml examples/class/submissions --out grades
  rxcheck grade assignment.yaml submissions.zip --roster gradebook.csv --out grades
  rxcheck grade assignment.yaml submissions --out grades --only plus-is-star
  rxcheck grade assignment.yaml --self .

Run it again to resume. Exits 0 when every submission got a mark, and 2 while one is pending.)"};
}

}  // namespace rxcheck
