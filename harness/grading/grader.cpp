#include "harness/grading/grader.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/command_files.h"
#include "harness/config/manifest.h"
#include "harness/config/program.h"
#include "harness/download/archive.h"
#include "harness/download/private_copy.h"
#include "harness/exam/examiner.h"
#include "harness/grading/machine_faults.h"
#include "harness/judge/properties.h"
#include "harness/probe/probe.h"
#include "harness/toolchains/sources.h"
#include "impls/process/interrupt.h"
#include "impls/process/supervisor.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

void provide(const std::vector<std::string>& files, const fs::path& root) {
  for (const fs::path file : files) {
    fs::remove_all(root / file.filename());
    fs::copy(file, root / file.filename(), fs::copy_options::recursive);
  }
}

// The class's page needs little of each, and memory must not grow with the class.
Grader::Grades inBrief(Grader::Grades grades) {
  for (Grade& grade : grades) {
    grade.reason = split(grade.reason, '\n')[0];
    if (grade.standing == Standing::Pending) {
      grade.findings.clear();
      for (Mark& mark : grade.marks) mark = {static_cast<const RubricItem&>(mark)};
    }
    for (Mark& mark : grade.marks) mark.failing = std::vector<Finding>();
    for (Finding& finding : grade.findings)
      finding = {.id = finding.id,
                 .kind = finding.kind,
                 .blame = finding.blame,
                 .op = finding.op,
                 .pattern = finding.pattern,
                 .subject = finding.subject,
                 .expected = finding.expected,
                 .actual = finding.actual,
                 .detail = finding.detail,
                 .mistake = finding.mistake};
  }
  return grades;
}

// What was observed stays in the report, for Gradescope's provisional score.
void makePending(Result& result, const std::string& cause) {
  std::string& error = result.target().error;
  error = error.empty() ? cause : cause + '\n' + error;
  result.standing = Standing::Pending;
}

bool answersSimplestCases(const TargetConfig& config, const Profile& assigned,
                          const std::shared_ptr<WorkDir>& workDir) {
  try {
    Observer observer(workDir, config.limits);
    if (!config.probe.empty()) return !probeProgram(config.probe, observer).settings.empty();
    const Target target = programTarget(config, [workDir] { return workDir; });
    if (!config.exec.empty()) return true;  // it has said hello
    const std::string letters = assigned.letters();
    const Batch simplest{{coreOp(assigned), literal(letters.front())}, {{letters.front()}, {letters.back()}}};
    return judge(*target.open(), assigned, screened(simplest, assigned), Patience::kFull).failures.empty();
  } catch (const CannotStart&) {
    return false;
  }
}

std::string capReached(std::string_view key, std::chrono::milliseconds cap, std::string_view when) {
  return fmt::format("it reached the cap of {:g} s that {} sets, {}",
                     std::chrono::duration<double>(cap).count(), key, when);
}

}  // namespace

Grader::Grader(const Assignment& assignment, const Confinement& confinement, const fs::path& submissions,
               const fs::path& out, Adjustments adjustments)
    : assignment_(assignment),
      confinement_(confinement),
      out_(out),
      keys_(assignment, confinement, {submissions, out}),
      adjustments_(std::move(adjustments)),
      exam_(examUnder(assignment.target)) {
  checkTools(assignment_.target, confinement_);
  if (assignment.usesProgram())
    broken_ = checkLanguages(
        [&confinement](const FolderFiller& fill) { return confinement.trialWorkDir({}, fill); });
}

Exam Grader::examUnder(const Settings& settings) const {
  return examFor({assignment_.profileFor(settings), assignment_.rubric, assignment_.examples,
                  assignment_.seed, assignment_.cases});
}

Grader::Grades Grader::grade(const Submission& submission, bool mayResume) const {
  return orPending(submission, [&] { return gradeOrThrow(submission, mayResume); });
}

Grader::Grades Grader::stored(const Submission& submission) const {
  return orPending(submission, [&] { return storedOrThrow(submission); });
}

Grader::Grades Grader::orPending(const Submission& submission, const std::function<Grades()>& work) const {
  try {
    return work();
  } catch (const std::exception& error) {
    return gradesFrom(submission, notTested(Standing::Pending, error.what()));
  }
}

Grader::Grades Grader::gradeOrThrow(const Submission& submission, bool mayResume) const {
  const std::string key = keys_.keyOf(submission);
  std::optional<Result> before = upToDate(submission, key);
  // What did not build or start is tried again by each run.
  if (before && before->standing != Standing::Graded) before.reset();
  if (before && mayResume) {
    Grades grades = save(submission, *before);
    for (Grade& grade : grades) grade.isFromEarlierRun = true;
    return grades;
  }

  Result result = notTested(Standing::Pending, "");
  try {
    result = examine(submission);
  } catch (const Interrupted&) {
    return stored(submission);
  } catch (const std::exception& error) {
    result.target().error = error.what();
  }
  result.key = key;
  if (!before || result.standing != Standing::Pending) return save(submission, result);
  Grades grades = save(submission, *before);
  for (Grade& grade : grades)
    grade.note = "its earlier mark stands, as " + visible(split(result.target().error, '\n')[0]);
  return grades;
}

Grader::Grades Grader::storedOrThrow(const Submission& submission) const {
  if (const std::optional<Result> result = upToDate(submission, keys_.keyOf(submission)))
    return save(submission, *result);
  const bool isOutdated = fs::exists(out_ / submission.students[0].row);
  const Result pending =
      notTested(Standing::Pending, isOutdated ? "it, or how it is tested, has changed since it was graded"
                                              : "it has not been graded yet");
  Grades grades = gradesFrom(submission, pending);
  // The old result is kept, since it counts again if the change is undone. But its pages show a mark.
  for (const Grade& grade : grades) {
    if (isOutdated || grade.adjustment)
      savePages(out_ / grade.name, assignment_.title, grade, pending.report);
  }
  return grades;
}

Grader::Grades Grader::finishedElsewhere(const Submission& submission) const {
  const std::optional<Result> result = upToDate(submission, keys_.keyOf(submission));
  return result ? inBrief(gradesFrom(submission, *result)) : Grades();
}

std::optional<Result> Grader::upToDate(const Submission& submission, const std::string& key) const {
  const std::optional<Result> result = loadResult(out_ / submission.students[0].row);
  return result && result->key == key ? result : std::nullopt;
}

Result Grader::examine(const Submission& submission) const {
  if (interrupted()) throw Interrupted();
  if (!submission.doubt.empty()) return notTested(Standing::Pending, submission.doubt);
  const Settings& settings = assignment_.settingsFor(submission);
  const std::shared_ptr<TemporaryFolder> scratch = confinement_.newScratch();
  PrivateCopy copy;
  try {
    copy = copySubmission(submission, scratch->path(), filesExpectedBy(settings));
  } catch (const BadSubmission& error) {
    return notTested(Standing::Unreadable, error.what());
  }
  if (!copy.doubt.empty()) return notTested(Standing::Pending, copy.doubt);
  if (copy.root.empty()) return notTested(Standing::Empty, submission.whyEmpty);

  // The innermost wrapping folder may be a package, whose name its own files use.
  if (hasProgram(settings) && !hasKey(settings, "build") && !hasKey(settings, "provide") &&
      copy.root.parent_path() != scratch->path())
    copy.root = copy.root.parent_path();
  const std::vector<std::string> forbidden =
      forbiddenLines(assignment_.forbidden.empty() ? std::vector<SourceFile>() : sourcesUnder(copy.root),
                     assignment_.forbidden);
  dateForBuilding(copy.root, ownProgramsOf(settings));
  provide(configOf(settings).provided, copy.root);
  const std::shared_ptr<WorkDir> workDir = confinement_.workDirIn(copy.root, scratch, settings);
  Result result = buildAndTest(submission, workDir);
  result.target().forbidden = forbidden;
  if (result.standing == Standing::Pending) return result;
  if (result.standing == Standing::NoStart && !hasProgram(settings)) result.target().note = copy.whyNoStart;
  if (const std::string fault = machineFaultBehind(result.target(), *workDir, settings, confinement_);
      !fault.empty()) {
    makePending(result, fault);
  } else if (result.standing != Standing::Graded && !copy.doubtIfItFails.empty()) {
    makePending(result, copy.doubtIfItFails);
  }
  return result;
}

Result Grader::buildAndTest(const Submission& submission, const std::shared_ptr<WorkDir>& workDir) const {
  const Settings& settings = assignment_.settingsFor(submission);
  const std::chrono::milliseconds total = assignment_.totalTime.value_or(std::chrono::years(1));
  const Time latest = Clock::now() + total;
  TargetConfig config = configOf(settings);
  const bool isCapped = total < config.buildTimeout;
  if (isCapped) config.buildTimeout = total;
  BuiltProgram program{.failure = build(config, *workDir)};
  if (program.failure.empty() && hasProgram(settings)) {
    program = buildProgram(config, *workDir, broken_, [&](const std::vector<std::string>& command) {
      return answersSimplestCases(configOf(withProgram(settings, command)), exam_.profile, workDir);
    });
  }
  const bool isBuilt = program.failure.empty() && program.doubt.empty();
  Result result = isBuilt ? probeAndTest(submission, withProgram(settings, program.command), workDir, latest)
                          : notTested(Standing::BuildFailed, program.failure);
  if (result.standing == Standing::Graded) result.target().note = program.note;
  if (result.standing == Standing::Pending) return result;
  const std::string cause = !isBuilt && isCapped && Clock::now() >= latest
                                ? capReached("total-time", total, "in its build")
                            : !program.doubt.empty() ? program.doubt
                                                     : program.lackBehind(complaintsIn(result.target()));
  if (!cause.empty()) makePending(result, cause);
  return result;
}

Result Grader::probeAndTest(const Submission& submission, const Settings& settings,
                            const std::shared_ptr<WorkDir>& workDir, Time latest) const {
  const TargetConfig config = configOf(settings);
  try {
    if (config.probe.empty()) return test(submission, settings, workDir, latest);
    Observer observer(workDir, config.limits);
    const Probed probed = probeProgram(config.probe, observer);
    if (probed.settings.empty())
      return notTested(Standing::NoStart,
                       "it could not be told how it is called or how it answers" + probed.attempts);
    Result result = test(submission, overridden(settings, probed.settings), workDir, latest);
    result.manifest = manifestOf(probed);
    return result;
  } catch (const CannotStart& error) {
    return notTested(Standing::NoStart, error.what());
  }
}

Result Grader::test(const Submission& submission, const Settings& settings,
                    const std::shared_ptr<WorkDir>& workDir, Time latest) const {
  TargetConfig config = configOf(settings);
  const Features wanted = assignment_.featuresToTest(config);
  config.features = config.lastFeatures = wanted;
  config.firstOperations = wanted & kOperations;
  Target target = programTarget(config, [workDir] { return workDir; });
  target.name = submission.students[0].row;
  // Only the instructor may narrow the cases. Otherwise a hello could ask to be spared * or most of the
  // alphabet.
  if (!config.exec.empty()) {
    target.profile.without = {};
    target.profile.alphabet = kPrintable;
    target.profile.otherCharacters.reset();
  }
  narrow(target, config);
  if (!target.profile.features.hasAny(kOperations))
    return notTested(Standing::NoStart, "its hello declares no operation that the assignment tests");

  const Settings& assigned = assignment_.settingsFor(submission);
  const std::optional<Exam> own =
      &assigned != &assignment_.target ? std::optional(examUnder(assigned)) : std::nullopt;
  Result result = notTested(Standing::Graded, "");
  TargetReport& report = result.target();
  report = rxcheck::examine(own ? *own : exam_, target, {Clock::now() + assignment_.time, latest},
                            {"", asFlags(settings)});
  if (interrupted()) throw Interrupted();
  const std::string progress = fmt::format("after {} of {} patterns", withCommas(report.patterns),
                                           withCommas(report.cases.value_or(0)));
  if (Clock::now() >= latest) {
    makePending(result, capReached("total-time", assignment_.totalTime.value_or(assignment_.time), progress));
  } else if (report.patterns < report.cases) {
    makePending(result, capReached("time", assignment_.time, progress));
  }
  return result;
}

Result Grader::notTested(Standing standing, const std::string& reason) const {
  TargetReport target;
  target.error = reason;
  for (const Feature feature : exam_.profile.features.list())
    target.features[feature] = FeatureResult::Blocked;
  return {standing, {.seed = assignment_.seed, .targets = {target}, .sandboxed = confinement_.isSandboxed()}};
}

Grader::Grades Grader::save(const Submission& submission, Result result) const {
  const Grades grades = gradesFrom(submission, result);
  for (const Grade& grade : grades) {
    result.target().name = grade.name;
    savePages(out_ / grade.name, assignment_.title, grade, result.report);
    saveResult(out_ / grade.name, result);
  }
  return inBrief(grades);
}

Grader::Grades Grader::gradesFrom(const Submission& submission, const Result& result) const {
  const bool isOverridden = &assignment_.settingsFor(submission) != &assignment_.target;
  Grades grades(submission.students.size(), gradeOf(result.target(), result.standing, assignment_.rubric,
                                                    {assignment_.givesPartialCredit, isOverridden}));
  for (size_t i = 0; i < grades.size(); ++i) {
    const Student& student = submission.students[i];
    grades[i].name = student.row;
    grades[i].id = visible(student.shownId());
    grades[i].isLate = submission.isLate;
    if (adjustments_.contains(student.row)) grades[i].adjustment = adjustments_.at(student.row);
  }
  return grades;
}

}  // namespace rxcheck
