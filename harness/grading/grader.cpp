#include "harness/grading/grader.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/manifest.h"
#include "harness/config/program.h"
#include "harness/files/whole_file.h"
#include "harness/grading/archive.h"
#include "harness/run/runner.h"
#include "impls/process/interrupt.h"
#include "impls/process/supervisor.h"
#include "impls/templates/words.h"
#include "reports/model/report_reader.h"
#include "reports/writers/html_report.h"
#include "reports/writers/yaml_report.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// Written last and removed first, so that it vouches for the files beside it: "FINGERPRINT STANDING".
constexpr const char* kSeal = ".graded";

// Any word of a command may name a file that the command needs.
std::vector<std::string> wordsOfCommands(const Settings& settings) {
  std::vector<std::string> words;
  for (const auto& [key, value] : settings) {
    if (key == "exec" || key == "cmd") std::ranges::copy(splitWords(value), std::back_inserter(words));
    if (key == "build") std::ranges::copy(split(replaced(value, '\n', " "), ' '), std::back_inserter(words));
  }
  std::erase_if(
      words, [](const std::string& word) { return word.empty() || word == "." || word.starts_with(".."); });
  return words;
}

Sandbox sandboxFor(const Assignment& assignment, std::vector<fs::path> hidden) {
  std::vector<fs::path> shared = assignment.shared;
  const auto shareNamedFiles = [&shared](const Settings& settings) {
    for (const fs::path word : wordsOfCommands(settings)) {
      if (word.is_absolute()) shared.push_back(word);
    }
  };
  shareNamedFiles(assignment.target);
  for (const auto& [name, settings] : assignment.overrides) shareNamedFiles(settings);
  // A model solution is likely to lie beside the assignment.
  const fs::path beside = assignment.path.parent_path();
  if (std::ranges::count(shared, beside) == 0) hidden.push_back(beside);
  return {hidden, shared};
}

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
Grade inBrief(Grade grade) {
  grade.reason = split(grade.reason, '\n')[0];
  for (Finding& finding : grade.findings)
    finding = {.id = finding.id,
               .kind = finding.kind,
               .blame = finding.blame,
               .op = finding.op,
               .pattern = finding.pattern,
               .subject = finding.subject,
               .expected = finding.expected};
  return grade;
}

}  // namespace

Grader::Grader(Assignment assignment, const std::vector<Submission>& submissions, const fs::path& out,
               std::string version)
    : assignment_(std::move(assignment)), out_(out), version_(std::move(version)) {
  // A submission may be a link to somewhere else.
  std::vector<fs::path> hidden = {out, copies_.path(), submissions.at(0).path.parent_path()};
  for (const Submission& submission : submissions) {
    if (fs::is_symlink(submission.path)) hidden.push_back(submission.path);
  }
  Sandbox sandbox = sandboxFor(assignment_, hidden);
  const std::string obstacle = assignment_.sandbox == SandboxUse::Off ? "the assignment turns it off"
                                                                      : sandbox.prepare(copies_.path());
  if (obstacle.empty()) {
    sandbox_ = sandbox;
  } else if (assignment_.sandbox == SandboxUse::Required) {
    throw Error(
        fmt::format("the assignment requires a sandbox, and bubblewrap cannot run here: {}", obstacle));
  } else {
    sandboxWarning_ = fmt::format(
        "there is no bubblewrap sandbox ({}), so submissions run under the limits but can use the network "
        "and your files",
        obstacle);
  }
  checkTools(assignment_.target);
}

// A missing compiler must not give the whole class 0.
void Grader::checkTools(const Settings& settings) const {
  Workplace workplace = workplaceIn(copies_.path());
  for (const auto& [key, value] : settings) {
    if (key != "build" && key != "exec" && key != "cmd") continue;
    const std::string tool =
        key == "build" ? split(replaced(trimmed(value), '\n', " "), ' ')[0] : splitWords(value)[0];
    const bool isName = std::ranges::all_of(tool, [](char c) { return isWordChar(c) || contains("+-.", c); });
    if (tool.empty() || (!isName && !tool.starts_with('/'))) continue;
    Recipe lookup;
    lookup.build = "command -v " + shellQuoted(tool);
    if (!build(lookup, workplace).empty()) {
      throw Error(fmt::format("{} needs {}, which is not installed{}", key, inQuotes(tool),
                              sandbox_ ? ", or is out of the sandbox's sight; see share" : ""));
    }
  }
}

Workplace Grader::workplaceIn(const fs::path& folder) const {
  return {folder, targetEnvironment(false), sandbox_ ? sandbox_->words(folder) : std::vector<std::string>()};
}

Grade Grader::grade(const Submission& submission, bool mayResume) const {
  std::string reason = "the run was interrupted";
  try {
    if (!interrupted()) return save(submission.name, examine(submission, mayResume));
  } catch (const Interrupted&) {
    // It is taken up again by the next run.
  } catch (const std::exception& error) {
    reason = error.what();
  }
  return gradeFrom(notTested(submission.name, Standing::Pending, reason));
}

Grade Grader::stored(const Submission& submission) const {
  const std::optional<Outcome> outcome = load(submission.name);
  return outcome ? save(submission.name, *outcome)
                 : gradeFrom(notTested(submission.name, Standing::Pending, "it has not been graded yet"));
}

std::optional<Grade> Grader::finishedElsewhere(const Submission& submission) const {
  const std::optional<Outcome> outcome = load(submission.name);
  return outcome ? std::optional(inBrief(gradeFrom(*outcome))) : std::nullopt;
}

Grader::Outcome Grader::examine(const Submission& submission, bool mayResume) const {
  const Settings& settings = assignment_.settingsFor(submission.name);
  const Recipe recipe = recipeOf(settings);
  std::vector<std::string> expected = wordsOfCommands(settings);
  std::erase_if(expected, [](const std::string& word) { return word.starts_with('/'); });

  const auto scratch = std::make_shared<TemporaryFolder>(copies_.path());
  PrivateCopy copy;
  try {
    copy = copySubmission(submission, scratch->path(), expected);
  } catch (const BadSubmission& error) {
    return notTested(submission.name, Standing::Unreadable, error.what());
  }
  if (copy.root.empty()) return notTested(submission.name, Standing::Empty, "the submission is empty");

  for (const std::string& file : recipe.provided) {
    copy.hash += fs::is_directory(file) ? unpack(file, TemporaryFolder(copies_.path()).path())
                                        : hashOf(readWhole(file));
  }
  const std::string fingerprint = fingerprintOf(settings, copy.hash);
  if (std::optional<Outcome> before = load(submission.name);
      mayResume && before && before->fingerprint == fingerprint)
    return *before;

  provide(recipe.provided, copy.root);
  const auto workplace = std::make_shared<Workplace>(workplaceIn(copy.root));
  workplace->scratch = scratch;
  Outcome outcome = test(submission.name, workplace);
  outcome.report.targets[0].note = copy.note;
  // What did not build or start is tried again by each run, as the cause may have been the machine's.
  if (outcome.standing == Standing::Graded) outcome.fingerprint = fingerprint;
  return outcome;
}

Grader::Outcome Grader::test(const std::string& name, const std::shared_ptr<Workplace>& workplace) const {
  const Settings& settings = assignment_.settingsFor(name);
  Recipe recipe = recipeOf(settings);
  if (const std::string failure = build(recipe, *workplace); !failure.empty())
    return notTested(name, Standing::BuildFailed, failure);

  recipe.features = recipe.lastFeatures = featuresToTest(recipe, assignment_.rubric);
  recipe.firstOperations = *recipe.features & kOperations;
  Target target;
  try {
    target = programTarget(recipe, [workplace] { return workplace; });
  } catch (const CannotStart& error) {
    return notTested(name, Standing::NoStart, error.what());
  }
  target.name = name;
  // Only the instructor may narrow the cases. Otherwise a hello could ask to be spared * or most of the
  // alphabet.
  if (!recipe.exec.empty()) {
    target.profile.without = {};
    target.profile.alphabet = kPrintable;
    target.profile.otherCharacters.reset();
  }
  narrow(target, recipe);

  Outcome outcome = notTested(name, Standing::Graded, "");
  if (!target.profile.features.hasAny(kOperations))
    return notTested(name, Standing::NoStart, "its hello declares no operation that the assignment tests");
  TargetReport& report = outcome.report.targets[0];
  report = runTarget(target, {.seed = assignment_.seed,
                              .cases = assignment_.cases.value_or(defaultCases(target)),
                              .time = assignment_.time,
                              .finishesChecklist = true,
                              .arguments = {"", asFlags(settings)}});
  if (interrupted()) throw Interrupted();
  if (report.checks == 0 && !report.findings.empty()) {
    const Finding& first = report.findings[0];
    return notTested(
        name, Standing::NoStart,
        fmt::format("it answered no case: {}{}", first.actual, indented(first.errorOutput, "\n  | ")));
  }
  if (report.errorIsTargets) outcome.standing = Standing::NoStart;
  if (!report.error.empty() && !report.errorIsTargets) throw Error(report.error);
  return outcome;
}

Grader::Outcome Grader::notTested(const std::string& name, Standing standing,
                                  const std::string& reason) const {
  TargetReport target;
  target.name = name;
  target.error = reason;
  for (const RubricItem& item : assignment_.rubric) target.features[item.feature] = FeatureResult::Blocked;
  return {standing, {.seed = assignment_.seed, .targets = {target}, .sandboxed = sandbox_.has_value()}, "-"};
}

// Points are left out, so a change in them needs no new run.
std::string Grader::fingerprintOf(const Settings& settings, uint64_t contents) const {
  std::string text =
      fmt::format("{} {} {} {} {} {}", version_, assignment_.seed, assignment_.cases.value_or(0),
                  assignment_.time.count(), sandbox_.has_value(),
                  join(namesOf(featuresToTest(recipeOf(settings), assignment_.rubric)), ","));
  for (const auto& [key, value] : settings)
    text += fmt::format("\n{} {}", key, key == "provide" ? fs::path(value).filename().string() : value);
  return fmt::format("{:016x}", hashOf(text, contents));
}

std::optional<Grader::Outcome> Grader::load(const std::string& name) const {
  const std::vector<std::string> seal = split(trimmed(readWhole(out_ / name / kSeal)), ' ');
  for (Standing standing = Standing::Graded; standing != Standing::Pending;
       standing = Standing(static_cast<int>(standing) + 1)) {
    if (seal.back() != nameOf(standing)) continue;
    try {
      return Outcome{standing, reportFromYaml(readWhole(out_ / name / "report.yaml")), seal[0]};
    } catch (const Error&) {
      break;
    }
  }
  return std::nullopt;
}

Grade Grader::save(const std::string& name, const Outcome& outcome) const {
  const fs::path folder = out_ / name;
  fs::create_directory(folder);
  fs::remove(folder / kSeal);
  const Grade grade = gradeFrom(outcome);
  writeWhole(folder / "report.yaml", yamlReport(outcome.report));
  writeWhole(folder / "report.html", studentPage(assignment_.title, grade, outcome.report));
  writeWhole(folder / "results.json", gradescopeResults(grade));
  writeWhole(folder / kSeal, fmt::format("{} {}\n", outcome.fingerprint, nameOf(outcome.standing)));
  return inBrief(grade);
}

Grade Grader::gradeFrom(const Outcome& outcome) const {
  const TargetReport& report = outcome.report.targets[0];
  return gradeOf(report, outcome.standing, assignment_.rubric, assignment_.overrides.contains(report.name));
}

}  // namespace rxcheck
