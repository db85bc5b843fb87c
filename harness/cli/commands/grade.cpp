#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/progress_line.h"
#include "harness/cli/targets.h"
#include "harness/files/whole_file.h"
#include "harness/gate/sharding.h"
#include "harness/grading/grader.h"
#include "harness/run/in_order.h"
#include "impls/process/interrupt.h"
#include "reports/writers/html_report.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// What the instructor should know, said at once and kept for the class's page.
struct Notes {
  void add(const std::string& text) { fmt::print(stderr, "rxcheck: note: {}\n", all.emplace_back(text)); }

  std::vector<std::string> all;
};

std::vector<Submission> submissionsFor(const Arguments& given, const Assignment& assignment, Notes& notes) {
  const Submissions submissions = findSubmissions(given.one("SUBMISSIONS"), given.one("--out"));
  if (submissions.found.empty())
    throw Error(fmt::format("{} has no folder or archive in it", visible(given.one("SUBMISSIONS"))));
  if (std::error_code absent; fs::equivalent(given.one("SUBMISSIONS"), given.one("--out"), absent))
    throw Error("--out must not be the folder of submissions");
  for (const std::string& file : submissions.skipped)
    notes.add(fmt::format("skipped {}, which is neither a folder nor an archive", inQuotes(file)));
  for (const auto& [name, settings] : assignment.overrides) {
    if (std::ranges::count(submissions.found, name, &Submission::name) == 0)
      notes.add(fmt::format("overrides names {}, and there is no such submission", inQuotes(name)));
  }
  return submissions.found;
}

// Which submissions to grade in this run.
std::vector<bool> chosen(const std::vector<Submission>& submissions, const Arguments& given) {
  std::vector<std::string> names;
  names.reserve(submissions.size());
  for (const Submission& submission : submissions) names.push_back(submission.name);
  std::vector<bool> wanted(names.size(), !given.has("--only"));
  for (const std::string& name : given.all("--only")) {
    const auto exact = std::ranges::find(names, name);
    wanted[exact != names.end() ? exact - names.begin() : lookUp("submission", name, names)] = true;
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
  const std::string score = grade.standing == Standing::Pending ? "-" : pointsText(grade.score());
  return fmt::format("{} {:28} {}",
                     paint(remarks.empty() ? Colour::Green : Colour::Red,
                           fmt::format("{:>5} / {:<5}", score, pointsText(grade.maxScore()))),
                     grade.name,
                     grade.standing == Standing::Graded ? join(remarks, ", ") : visible(grade.reason));
}

// A line for each submission as it ends, above a bar.
class Tracker {
 public:
  explicit Tracker(size_t total) : total_(total) { draw(); }

  void finished(const Grade& grade) {
    const std::scoped_lock lock(mutex_);
    ++done_;
    if (interrupted()) return;
    bar_.erase();
    const std::string line = lineFor(grade, paint_);
    show(line.substr(0, line.find_last_not_of(' ') + 1) + '\n');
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

int gradeAll(const Arguments& given) {
  const Assignment assignment = readAssignment(given.one("ASSIGNMENT"));
  Notes notes;
  const std::vector<Submission> submissions = submissionsFor(given, assignment, notes);
  const std::vector<bool> wanted = chosen(submissions, given);
  const size_t jobs = jobsFrom(given["--jobs"]);
  const fs::path out = given.one("--out");
  if (std::error_code failed; !fs::create_directories(out, failed) && failed)
    throw Error(fmt::format("cannot make {}: {}", visible(given.one("--out")), failed.message()));
  checkWritable(out / "grades.csv");
  catchInterrupts();
  const Grader grader(assignment, submissions, out, RXCHECK_VERSION);
  if (!grader.sandboxWarning().empty()) notes.add(grader.sandboxWarning());

  std::vector<Grade> grades;
  size_t pending = 0;
  {
    Tracker tracker(std::ranges::count(wanted, true));
    InOrder<Grade> work(
        submissions.size(), jobs,
        [&](size_t /*worker*/, size_t index, size_t /*count*/) -> std::vector<Grade> {
          if (!wanted[index]) return {given["--shard"] ? Grade() : grader.stored(submissions[index])};
          Grade grade = grader.grade(submissions[index], !given.has("--fresh") && !given.has("--only"));
          tracker.finished(grade);
          return {grade};
        },
        submissions.size(), 1);
    for (size_t index = 0; index < submissions.size(); ++index) {
      grades.push_back(work.next());
      if (wanted[index] && grades.back().standing == Standing::Pending) ++pending;
    }
  }
  if (given["--shard"]) {
    // Shards may share the folder, so each lists what the others have finished by now.
    for (size_t index = 0; index < submissions.size(); ++index) {
      if (!wanted[index]) grades[index] = grader.finishedElsewhere(submissions[index]).value_or(Grade());
    }
    std::erase_if(grades, [](const Grade& grade) { return grade.name.empty(); });
    if (grades.size() < submissions.size())
      notes.add(fmt::format(
          "this is {} of {} submissions; with every shard's folders here, run grade without --shard",
          grades.size(), submissions.size()));
  }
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
  writeWhole(out / "index.html", classPage(assignment.title, grades, assignment.rubric, notes.all));
  std::printf("\nGradebook: %s   Class page: %s\n", visible((out / "grades.csv").string()).c_str(),
              visible((out / "index.html").string()).c_str());
  if (pending > 0)
    throw Error(fmt::format("{} got no grade; run this again to resume", counted(pending, "submission")));
  return 0;
}

}  // namespace

Command gradeCommand() {
  return {"grade",
          "Grade a folder of submissions by a rubric",
          gradeAll,
          {{"ASSIGNMENT", "", "A YAML file with the target and the rubric", Times::Once},
           {"SUBMISSIONS", "", "A folder with a folder or an archive for each", Times::Once},
           {"--out", "DIR", "Where to write the grades", Times::Once},
           {"--jobs", "N", "Submissions at a time [the cores, up to 8]"},
           {"--only", "NAME", "Grade this one again, and no other; repeatable", Times::Any},
           {"--fresh", "", "Grade all again, even those that have not changed"},
           {"--shard", "I/N", "Grade part I of N of the submissions"}},
          R"(
  rxcheck grade examples/class/assignment.yaml examples/class/submissions --out grades
  rxcheck grade assignment.yaml submissions --out grades --only plus-is-star

Run it again to resume. Exits 0 when every submission got a grade.)"};
}

}  // namespace rxcheck
