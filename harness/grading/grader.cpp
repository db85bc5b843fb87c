#include "harness/grading/grader.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/manifest.h"
#include "harness/config/program.h"
#include "harness/download/archive.h"
#include "harness/grading/credit.h"
#include "harness/probe/probe.h"
#include "harness/run/runner.h"
#include "impls/process/interrupt.h"
#include "impls/process/supervisor.h"
#include "impls/templates/words.h"
#include "reports/model/report_reader.h"
#include "reports/writers/html_report.h"
#include "reports/writers/yaml_report.h"
#include "support/files/read.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

// Written last and removed first, so that it vouches for the files beside it: "FINGERPRINT STANDING".
constexpr const char* kSeal = ".graded";
constexpr const char* kProbedManifest = "manifest.yaml";
constexpr std::chrono::minutes kMostTimeToScore{8};

void provide(const std::vector<std::string>& files, const fs::path& root) {
  for (const fs::path file : files) {
    fs::remove_all(root / file.filename());
    fs::copy(file, root / file.filename(), fs::copy_options::recursive);
  }
}

// Fixed, and not sized to the program's speed, so that a loaded machine gives the same grades.
size_t defaultCases(const Target& target) {
  return target.profile.processPerSubject ? 300 : target.processPerRequest ? 600 : RunOptions::kDefaultCases;
}

// The class's page needs little of each, and memory must not grow with the class.
Grader::Grades inBrief(Grader::Grades grades) {
  for (Grade& grade : grades) {
    grade.reason = split(grade.reason, '\n')[0];
    for (Finding& finding : grade.findings)
      finding = {.id = finding.id,
                 .kind = finding.kind,
                 .blame = finding.blame,
                 .op = finding.op,
                 .pattern = finding.pattern,
                 .subject = finding.subject,
                 .expected = finding.expected};
  }
  return grades;
}

}  // namespace

std::vector<std::string> filesExpectedBy(const Settings& settings) {
  std::vector<std::string> expected = wordsOfCommands(settings);
  std::erase_if(expected, [](const std::string& word) { return word.starts_with('/'); });
  return expected;
}

Grader::Grader(const Assignment& assignment, const Confinement& confinement, fs::path out,
               std::string version)
    : assignment_(assignment), confinement_(confinement), out_(std::move(out)), version_(std::move(version)) {
  checkTools(assignment_.target);
}

// A missing compiler must not give the whole class 0.
void Grader::checkTools(const Settings& settings) const {
  const std::shared_ptr<TemporaryFolder> scratch = confinement_.newScratch();
  const std::shared_ptr<Workplace> workplace = confinement_.workplaceIn(scratch->path(), scratch);
  for (const auto& [key, value] : settings) {
    if (key != "build" && key != "exec" && key != "cmd") continue;
    const std::string tool =
        key == "build" ? split(replaced(trimmed(value), '\n', " "), ' ')[0] : splitWords(value)[0];
    const bool isName = std::ranges::all_of(tool, [](char c) { return isWordChar(c) || contains("+-.", c); });
    if (tool.empty() || (!isName && !tool.starts_with('/'))) continue;
    Recipe lookup;
    lookup.build = "command -v " + shellQuoted(tool);
    if (!build(lookup, *workplace).empty()) {
      throw Error(
          fmt::format("{} needs {}, which is not installed{}", key, inQuotes(tool),
                      confinement_.isSandboxed() ? ", or is out of the sandbox's sight; see share" : ""));
    }
  }
}

Grader::Grades Grader::grade(const Submission& submission, bool mayResume) const {
  std::string reason = "the run was interrupted";
  try {
    if (!interrupted()) return save(submission, examine(submission, mayResume));
  } catch (const Interrupted&) {
    // It is taken up again by the next run.
  } catch (const std::exception& error) {
    reason = error.what();
  }
  return gradesFrom(submission, notTested(Standing::Pending, reason));
}

Grader::Grades Grader::stored(const Submission& submission) const {
  const std::optional<Outcome> outcome = load(submission);
  return outcome ? save(submission, *outcome)
                 : gradesFrom(submission, notTested(Standing::Pending, "it has not been graded yet"));
}

Grader::Grades Grader::finishedElsewhere(const Submission& submission) const {
  const std::optional<Outcome> outcome = load(submission);
  return outcome ? inBrief(gradesFrom(submission, *outcome)) : Grades();
}

Grader::Outcome Grader::examine(const Submission& submission, bool mayResume) const {
  const Settings& settings = assignment_.settingsFor(submission);
  const Recipe recipe = recipeOf(settings);
  const std::shared_ptr<TemporaryFolder> scratch = confinement_.newScratch();
  PrivateCopy copy;
  try {
    copy = copySubmission(submission, scratch->path(), filesExpectedBy(settings));
  } catch (const BadSubmission& error) {
    return notTested(Standing::Unreadable, error.what());
  }
  if (copy.root.empty()) return notTested(Standing::Empty, submission.whyEmpty);

  for (const std::string& file : recipe.provided) {
    Unpacker unpacker;
    if (fs::is_directory(file)) unpacker.unpack(file, confinement_.newScratch()->path());
    copy.hash += fs::is_directory(file) ? unpacker.hash : hashOf(readBytes(file, SIZE_MAX));
  }
  const std::string fingerprint = fingerprintOf(settings, copy.hash);
  if (std::optional<Outcome> before = load(submission);
      mayResume && before && before->fingerprint == fingerprint)
    return *before;

  provide(recipe.provided, copy.root);
  Outcome outcome = buildAndTest(submission, confinement_.workplaceIn(copy.root, scratch));
  outcome.report.targets[0].note =
      outcome.standing == Standing::NoStart && !copy.whyNoStart.empty() ? copy.whyNoStart : copy.note;
  // What did not build or start is tried again by each run, as the cause may have been the machine's.
  if (outcome.standing == Standing::Graded) outcome.fingerprint = fingerprint;
  return outcome;
}

Grader::Outcome Grader::buildAndTest(const Submission& submission,
                                     const std::shared_ptr<Workplace>& workplace) const {
  const Settings& settings = assignment_.settingsFor(submission);
  const std::chrono::milliseconds total = assignment_.totalTime.value_or(std::chrono::years(1));
  const Clock::time_point latest = Clock::now() + total;
  Recipe recipe = recipeOf(settings);
  recipe.buildTimeout = std::min(recipe.buildTimeout, total / 2);
  if (const std::string failure = build(recipe, *workplace); !failure.empty())
    return notTested(Standing::BuildFailed, failure);
  try {
    if (recipe.probe.empty()) return test(submission, settings, workplace, latest);
    Observer observer(workplace, recipe.limits);
    const Probed probed = probeProgram(recipe.probe, observer);
    if (probed.settings.empty())
      return notTested(Standing::NoStart,
                       "it could not be told how it is called or how it answers" + probed.attempts);
    Outcome outcome = test(submission, overridden(settings, probed.settings), workplace, latest);
    outcome.manifest = manifestOf(probed);
    return outcome;
  } catch (const CannotStart& error) {
    return notTested(Standing::NoStart, error.what());
  }
}

Grader::Outcome Grader::test(const Submission& submission, const Settings& settings,
                             const std::shared_ptr<Workplace>& workplace, Clock::time_point latest) const {
  Recipe recipe = recipeOf(settings);
  const Features wanted = featuresToTest(recipe, assignment_.rubric);
  recipe.features = recipe.lastFeatures = wanted;
  recipe.firstOperations = wanted & kOperations;
  Target target = programTarget(recipe, [workplace] { return workplace; });
  target.name = submission.students[0].row;
  // Only the instructor may narrow the cases. Otherwise a hello could ask to be spared * or most of the
  // alphabet.
  if (!recipe.exec.empty()) {
    target.profile.without = {};
    target.profile.alphabet = kPrintable;
    target.profile.otherCharacters.reset();
  }
  narrow(target, recipe);
  if (!target.profile.features.hasAny(kOperations))
    return notTested(Standing::NoStart, "its hello declares no operation that the assignment tests");

  Outcome outcome = notTested(Standing::Graded, "");
  TargetReport& report = outcome.report.targets[0];
  // A third of what is left is kept for the scoring.
  const Clock::duration reserve =
      assignment_.givesPartialCredit ? (latest - Clock::now()) / 3 : Clock::duration();
  report = runTarget(target, {.seed = assignment_.seed,
                              .cases = assignment_.cases.value_or(defaultCases(target)),
                              .time = assignment_.time,
                              .finishesChecklist = true,
                              .latest = latest - reserve,
                              .arguments = {"", asFlags(settings)}});
  if (interrupted()) throw Interrupted();
  if (report.checks == 0 && !report.findings.empty()) {
    const Finding& first = report.findings[0];
    return notTested(Standing::NoStart, fmt::format("it answered no case: {}{}", first.actual,
                                                    indented(first.errorOutput, "\n  | ")));
  }
  if (report.errorIsTargets) outcome.standing = Standing::NoStart;
  if (!report.error.empty() && !report.errorIsTargets) throw Error(report.error);
  if (assignment_.givesPartialCredit && outcome.standing == Standing::Graded) {
    const Profile assigned = assignedProfile(recipeOf(assignment_.settingsFor(submission)), wanted);
    report.credit =
        creditFor(target, report,
                  {wanted, assigned, assignment_.seed, std::min(latest, Clock::now() + kMostTimeToScore)});
  }
  return outcome;
}

Grader::Outcome Grader::notTested(Standing standing, const std::string& reason) const {
  TargetReport target;
  target.error = reason;
  for (const RubricItem& item : assignment_.rubric) target.features[item.feature] = FeatureResult::Blocked;
  return {standing,
          {.seed = assignment_.seed, .targets = {target}, .sandboxed = confinement_.isSandboxed()},
          "-"};
}

// Points are left out, so a change in them needs no new run.
std::string Grader::fingerprintOf(const Settings& settings, uint64_t contents) const {
  std::string text =
      fmt::format("{} {} {} {} {} {}", version_, assignment_.seed, assignment_.cases.value_or(0),
                  assignment_.time.count(), confinement_.isSandboxed(),
                  join(namesOf(featuresToTest(recipeOf(settings), assignment_.rubric)), ","));
  if (assignment_.givesPartialCredit) text += " partial";
  if (assignment_.totalTime) text += fmt::format(" {}", assignment_.totalTime->count());
  for (const auto& [key, value] : settings)
    text += fmt::format("\n{} {}", key, key == "provide" ? fs::path(value).filename().string() : value);
  return fmt::format("{:016x}", hashOf(text, contents));
}

std::optional<Grader::Outcome> Grader::load(const Submission& submission) const {
  const fs::path folder = out_ / submission.students[0].row;
  if (!fs::exists(folder / kSeal)) return std::nullopt;
  const std::vector<std::string> seal = split(trimmed(readBytes(folder / kSeal)), ' ');
  for (Standing standing = Standing::Graded; standing != Standing::Pending;
       standing = Standing(static_cast<int>(standing) + 1)) {
    if (seal.back() != nameOf(standing)) continue;
    try {
      return Outcome{standing, reportFromYaml(readBytes(folder / "report.yaml")), seal[0],
                     fs::exists(folder / kProbedManifest) ? readBytes(folder / kProbedManifest) : ""};
    } catch (const Error&) {
      break;
    }
  }
  return std::nullopt;
}

Grader::Grades Grader::save(const Submission& submission, Outcome outcome) const {
  const Grades grades = gradesFrom(submission, outcome);
  for (const Grade& grade : grades) {
    const fs::path folder = out_ / grade.name;
    fs::create_directory(folder);
    fs::remove(folder / kSeal);
    outcome.report.targets[0].name = grade.name;
    outcome.manifest.empty() ? void(fs::remove(folder / kProbedManifest))
                             : writeWhole(folder / kProbedManifest, outcome.manifest);
    writeWhole(folder / "report.yaml", yamlReport(outcome.report));
    writeWhole(folder / "report.html", studentPage(assignment_.title, grade, outcome.report));
    writeWhole(folder / "results.json", gradescopeResults(grade));
    writeWhole(folder / kSeal, fmt::format("{} {}\n", outcome.fingerprint, nameOf(outcome.standing)));
  }
  return inBrief(grades);
}

Grader::Grades Grader::gradesFrom(const Submission& submission, const Outcome& outcome) const {
  const bool isOverridden = &assignment_.settingsFor(submission) != &assignment_.target;
  Grades grades(submission.students.size(),
                gradeOf(outcome.report.targets[0], outcome.standing, assignment_.rubric, isOverridden));
  for (size_t i = 0; i < grades.size(); ++i) {
    const Student& student = submission.students[i];
    grades[i].name = student.row;
    grades[i].id = visible(student.shownId());
    grades[i].isLate = submission.isLate;
  }
  return grades;
}

}  // namespace rxcheck
