#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/progress_line.h"
#include "harness/cli/targets.h"
#include "harness/download/download.h"
#include "harness/download/roster.h"
#include "harness/gate/sharding.h"
#include "harness/grading/grader.h"
#include "harness/run/in_order.h"
#include "impls/process/interrupt.h"
#include "reports/writers/html_report.h"
#include "reports/writers/terminal.h"
#include "support/files/write.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// What the instructor should know, said at once and kept for the class's page.
struct Notes {
  void add(const std::string& text) { fmt::print(stderr, "rxcheck: note: {}\n", all.emplace_back(text)); }

  std::vector<std::string> all;
};

Download downloadFor(const Arguments& given, const Assignment& assignment, Notes& notes) {
  if (std::error_code absent; fs::equivalent(given.one("SUBMISSIONS"), given.one("--out"), absent))
    throw Error("--out must not be the folder of submissions");
  Download download =
      readDownload(given.one("SUBMISSIONS"), given.one("--out"), filesExpectedBy(assignment.target));
  if (download.submissions.empty())
    throw Error(
        fmt::format("{} has no folder or archive in it, and is no download from Canvas, Moodle or Gradescope",
                    visible(given.one("SUBMISSIONS"))));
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
  if (given.has("--roster")) paths.emplace_back(given.one("--roster"));
  // A submission may be a link to somewhere else.
  for (const Submission& submission : download.submissions)
    std::ranges::copy_if(submission.sources, std::back_inserter(paths),
                         [](const fs::path& path) { return fs::is_symlink(path); });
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

std::string lineFor(const Grade& grade, const Painter& paint) {
  std::vector<std::string> remarks;
  for (const Mark& mark : grade.marks) {
    if (mark.result != FeatureResult::Pass)
      remarks.push_back(fmt::format("{} {}", nameOf(mark.feature), nameOf(mark.result)));
  }
  const Colour colour = remarks.empty() ? Colour::Green : Colour::Red;
  if (grade.standing != Standing::Graded) remarks = {visible(grade.reason)};
  if (grade.isLate) remarks.emplace_back("late");
  const std::string score = grade.standing == Standing::Pending ? "-" : pointsText(grade.score());
  return fmt::format("{} {:28} {}",
                     paint(colour, fmt::format("{:>5} / {:<5}", score, pointsText(grade.maxScore()))),
                     grade.name, join(remarks, ", "));
}

// A line for each submission as it ends, above a bar.
class Tracker {
 public:
  explicit Tracker(size_t total) : total_(total) { draw(); }

  void finished(const Grader::Grades& grades) {
    const std::scoped_lock lock(mutex_);
    ++done_;
    if (interrupted()) return;
    bar_.erase();
    for (const Grade& grade : grades) {
      const std::string line = lineFor(grade, paint_);
      show(line.substr(0, line.find_last_not_of(' ') + 1) + '\n');
    }
    draw();
  }

 private:
  void draw() {
    bar_.draw(static_cast<double>(done_) / static_cast<double>(std::max<size_t>(total_, 1)),
              fmt::format("{} of {} graded", done_, total_));
  }

  std::mutex mutex_;
  ProgressLine bar_;
  Painter paint_ = Painter::of(stdout);
  size_t total_;
  size_t done_ = 0;
};

// The grades of each submission, and none for one that another shard has yet to finish.
std::vector<Grader::Grades> gradeEach(const Grader& grader, const std::vector<Submission>& submissions,
                                      const std::vector<bool>& wanted, const Arguments& given) {
  Tracker tracker(std::ranges::count(wanted, true));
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

// Returns the line that says what was written.
std::string writeUpload(const Roster& roster, const Download& download,
                        const std::vector<Grader::Grades>& all, const Arguments& given, double outOf,
                        Notes& notes) {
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
    std::optional<double> score;
    if (!all[index].empty() && all[index][0].standing != Standing::Pending) {
      const double earned = all[index][0].score();
      score = scales ? std::round(100 * earned * rostersOutOf / outOf) / 100 : earned;
    }
    for (const Student& student : download.submissions[index].students) scores.push_back({student, score});
  }
  const Upload upload = roster.filledIn(scores, download.platform);
  for (const std::string& note : upload.notes) notes.add(note);
  const fs::path path = fs::path(given.one("--out")) / "upload.csv";
  writeWhole(path, upload.bytes);
  return fmt::format("Upload: {}, with {} in the column {}\n", visible(path.string()),
                     counted(upload.filled, "score"), inQuotes(roster.columnName()));
}

int gradeAll(const Arguments& given) {
  const Assignment assignment = readAssignment(given.one("ASSIGNMENT"));
  std::optional<Roster> roster;
  if (given.has("--roster")) roster.emplace(given.one("--roster"), given["--column"], assignment.title);
  if (!roster && (given.has("--column") || given.has("--scale")))
    throw Error("--column and --scale need --roster");
  if (roster && given.has("--scale") && !roster->maxScore())
    throw Error("--scale needs a roster that says what the assignment is out of");
  jobsFrom(given["--jobs"]);
  catchInterrupts();
  Notes notes;
  const Download download = downloadFor(given, assignment, notes);
  const std::vector<bool> wanted = chosen(download.submissions, given);
  const fs::path out = given.one("--out");
  if (std::error_code failed; !fs::create_directories(out, failed) && failed)
    throw Error(fmt::format("cannot make {}: {}", visible(given.one("--out")), failed.message()));
  checkWritable(out / "grades.csv");
  const Confinement confinement(assignment, privatePaths(given, download), given["--user"]);
  const Grader grader(assignment, confinement, out, version());
  if (!confinement.warning().empty()) notes.add(confinement.warning());

  const std::vector<Grader::Grades> all = gradeEach(grader, download.submissions, wanted, given);
  std::vector<Grade> grades;
  size_t pending = 0;
  for (size_t index = 0; index < all.size(); ++index) {
    grades.insert(grades.end(), all[index].begin(), all[index].end());
    if (wanted[index] && all[index][0].standing == Standing::Pending) ++pending;
  }
  std::ranges::stable_sort(grades, {}, [](const Grade& grade) { return lowercase(grade.name); });
  if (const size_t lacking = std::ranges::count_if(all, &Grader::Grades::empty))
    notes.add(fmt::format(
        "this is {} of {} submissions; with every shard's folders here, run grade without --shard",
        all.size() - lacking, all.size()));
  for (const Grade& grade : grades) {
    if (!grade.note.empty()) notes.add(fmt::format("{}: {}", grade.name, grade.note));
  }
  if (pending == 0 && !given["--shard"] &&
      std::ranges::all_of(grades, [](const Grade& grade) { return grade.score() == 0; })) {
    notes.add(
        "nobody earned a point; try the target on a right program with rxcheck smoke, and check whether it "
        "does Search or Match");
  }
  writeWhole(out / "grades.csv", gradesCsv(grades, assignment.rubric));
  double outOf = 0;
  for (const RubricItem& item : assignment.rubric) outOf += item.points;
  const std::string uploaded = roster ? writeUpload(*roster, download, all, given, outOf, notes) : "";
  writeWhole(out / "index.html", classPage(assignment.title, grades, assignment.rubric, notes.all));
  show("\nGradebook: {}   Class page: {}\n{}", visible((out / "grades.csv").string()),
       visible((out / "index.html").string()), uploaded);
  if (pending > 0)
    throw Error(fmt::format("{} got no grade; run this again to resume", counted(pending, "submission")));
  return 0;
}

}  // namespace

Command gradeCommand() {
  return {"grade",
          "Grade a class's submissions by a rubric",
          gradeAll,
          {{"ASSIGNMENT", "", "A YAML file with the target and the rubric", Times::Once},
           {"SUBMISSIONS", "",
            "A download from Canvas, Moodle or Gradescope, or a folder with a folder or an archive for each",
            Times::Once},
           {"--out", "DIR", "Where to write the grades", Times::Once},
           {"--roster", "FILE", "The platform's gradebook as CSV; DIR/upload.csv gets the scores"},
           {"--column", "NAME", "The roster's column for them [the one named by the title, or the only one]"},
           {"--scale", "", "Scale them to what that column is out of"},
           {"--user", "NAME", "Run students' code as this user; for root"},
           {"--jobs", "N", "Submissions at a time [the cores, up to 8]"},
           {"--only", "NAME", "Grade this one again, and no other; repeatable", Times::Any},
           {"--fresh", "", "Grade all again, even those that have not changed"},
           {"--shard", "I/N", "Grade part I of N of the submissions"}},
          R"(
  rxcheck grade examples/class/assignment.yaml examples/class/submissions --out grades
  rxcheck grade assignment.yaml submissions.zip --roster gradebook.csv --out grades
  rxcheck grade assignment.yaml submissions --out grades --only plus-is-star

Run it again to resume. Exits 0 when every submission got a grade.)"};
}

}  // namespace rxcheck
