#include "harness/exam/examiner.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/exam/charges.h"
#include "harness/judge/oracle.h"
#include "harness/run/growth.h"
#include "impls/process/supervisor.h"
#include "impls/protocol/protocol.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// Where each subject costs a process, controls and shrinking may each add a share of the exam's own cost.
constexpr size_t kControlsPercent = 25;
constexpr size_t kShrinkingPercent = 8;
constexpr size_t kLeastExperiments = 80;
constexpr size_t kMostToShrinkOneCase = 40;

class CountingSession : public Session {
 public:
  CountingSession(std::unique_ptr<Session> session, size_t& subjects)
      : session_(std::move(session)), subjects_(subjects) {}

  Answer ask(const Request& request, Patience patience) override {
    subjects_ += request.subjects.size();
    return session_->ask(request, patience);
  }

 private:
  std::unique_ptr<Session> session_;
  size_t& subjects_;
};

Target counting(Target target, size_t& subjects) {
  target.open = [open = target.open, &subjects] {
    return std::make_unique<CountingSession>(open(), subjects);
  };
  return target;
}

Case caseOf(const Charge& charge) {
  return charge.control.value_or(Case{*charge.answered, charge.response->subject});
}

class Examiner {
 public:
  Examiner(const Exam& exam, const Target& target, const AnswerSheet& sheet, const TargetArguments& arguments)
      : exam_(exam),
        sheet_(sheet),
        arguments_(arguments),
        target_(counting(target, experiments_)),
        tester_(target_),
        experimenter_(tester_),
        diagnosis_(diagnose(sheet, coreOp(exam.profile))) {
    for (const Question& question : exam.questions) size_ += question.subjects.size();
  }

  void mark(TargetReport& report, Tester::Clock::time_point deadline) {
    tester_.setDeadline(deadline);
    const size_t mostControls = allowance(kControlsPercent);
    Charges charges = chargesFor(exam_, sheet_, diagnosis_, experimenter_,
                                 [&] { return experiments_ < mostControls && !tester_.shouldStop(); });
    mostExperiments_ = std::max(allowance(kShrinkingPercent), allowance(kShrinkingPercent) + experiments_);
    std::ranges::stable_sort(charges.all, {}, [](const Charge& charge) {
      const Case one = caseOf(charge);
      return std::tuple(!charge.question().file.empty(), one.pattern.length() + lengthOf(one.subject));
    });

    // Each section shows its smallest case for each mistake, and for each other way to fail.
    std::map<std::string, std::vector<Finding>> failing;
    std::set<std::tuple<std::string, const Mistake*, FindingKind>> shown;
    for (Charge& charge : charges.all) {
      const std::string section = sectionNameOf(charge.question(), charge.topic);
      const std::tuple key(section, charge.mistake, charge.observed().kind);
      if (charge.isExcused || charge.response->outcome == Response::Outcome::Presumed || shown.contains(key))
        continue;
      const Fault fault = faultBehind(charge);
      charge.isExcused = !isConfirmed(fault, target_.profile.rules());
      if (charge.isExcused) continue;
      shown.insert(key);
      failing[section].push_back(findingFor(fault, charge));
      if (isNews(charge, report.findings)) report.findings.push_back(failing[section].back());
    }
    report.exam = sectionsFor(sheet_, charges);
    for (auto& [name, section] : report.exam) {
      section.failing = failing[name];
      // To change nothing keeps every language, so the right answers show nothing.
      if (std::ranges::count(section.failing, kWantsSimplerRegex, &Finding::expected) > 0)
        section.accuracy = 0;
      report.unanswered += section.leftOut;
    }
    for (const AnsweredQuestion& answered : sheet_.answered) report.checks += answered.responses.size();
    report.checks -= report.unanswered;
  }

 private:
  size_t allowance(size_t percent) const {
    return target_.profile.processPerSubject ? std::max(kLeastExperiments, size_ * percent / 100) : SIZE_MAX;
  }

  // A mistake is one finding, however many sections it shows in. So is a fault that examples also show.
  bool isNews(const Charge& charge, const std::vector<Finding>& findings) {
    if (charge.mistake != nullptr)
      return std::ranges::count(findings, charge.mistake->name, &Finding::mistake) == 0;
    const bool isKnown = failed_.hasAny(charge.question().uses | Features{exam_.core()});
    failed_ |= {charge.topic};
    return charge.question().file.empty() || !isKnown;
  }

  Fault faultBehind(const Charge& charge) {
    const Failure& observed = charge.observed();
    const Case one = caseOf(charge);
    const bool isExample = charge.question().isExample;
    if (observed == one && observed.subjectKnown && (observed.exhausted || isExample)) return {observed};
    const Profile profile = isExample ? profileForExamples(target_.profile) : target_.profile;
    const std::vector<Failure> again =
        judge(experimenter_.session(), profile, screened(alone(one), profile), Patience::kFull).failures;
    if (again.empty()) {
      const std::vector<std::string>& subjects = charge.question().subjects;
      const bool wasAlone = subjects.size() == 1 || profile.processPerSubject;
      return {observed,
              wasAlone ? Occurs::Sometimes : Occurs::AfterOthers,
              {requestLine({observed, wasAlone ? std::vector{observed.subject} : subjects}, profile)}};
    }
    return {charge.mistake != nullptr || isExample || again[0].exhausted ? again[0] : shrunk(again[0])};
  }

  // It stays a case of the same topics, and one that no named mistake accounts for.
  Failure shrunk(const Failure& failure) {
    const Features topics = exam_.topicsOf(failure);
    const size_t most = target_.profile.processPerSubject
                            ? std::min(mostExperiments_, experiments_ + kMostToShrinkOneCase)
                            : SIZE_MAX;
    const auto test = [&](Batch batch) {
      std::erase_if(batch.subjects, [&](const std::string& subject) {
        return exam_.topicsOf({batch, subject}) != topics || diagnosis_.predictsWrongAnswer({batch, subject});
      });
      batch.subjects.resize(std::min(batch.subjects.size(), most - std::min(most, experiments_)));
      return experimenter_.find(failure, batch,
                                [this](const Batch& part) { return experimenter_.ask(part); });
    };
    return experimenter_.shrink(failure, test, [&](const Failure& /*best*/) { return experiments_ >= most; });
  }

  Finding findingFor(const Fault& fault, const Charge& charge) const {
    Finding finding = findingOf(fault, target_, arguments_);
    const bool isOfBackrefs = Features{Feature::SeveralBackrefs, Feature::NestedBackref}.has(charge.topic);
    finding.blame = kDeclarable.has(charge.topic) ? charge.topic
                    : isOfBackrefs                ? Feature::Backref
                                                  : exam_.core();
    if (charge.mistake != nullptr) {
      finding.mistake = charge.mistake->name;
      finding.detail = charge.mistake->description;
    }
    return finding;
  }

  const Exam& exam_;
  const AnswerSheet& sheet_;
  const TargetArguments& arguments_;
  size_t size_ = 0;         // in subjects
  size_t experiments_ = 0;  // likewise
  size_t mostExperiments_ = 0;
  Target target_;
  Tester tester_;
  Experimenter experimenter_;
  Diagnosis diagnosis_;
  Features failed_;
};

void addGrowth(TargetReport& report, const Target& target, const TargetArguments& arguments) {
  Growth growth = judgeGrowth(target, arguments);
  ExamSection& section = report.exam[std::string(nameOf(Feature::Linear))];
  if (growth.finding) {
    growth.finding->blame = Feature::Linear;
    section = {.matches = {0, 1}, .failing = {*growth.finding}};
    report.findings.push_back(*growth.finding);
  } else if (growth.wasJudged) {
    section = {.matches = {1, 0}, .accuracy = 1};
  }
}

}  // namespace

TargetReport examine(const Exam& exam, const Target& target, const Deadlines& deadlines,
                     const TargetArguments& arguments) {
  const AnswerSheet sheet = answersTo(exam, target, deadlines);
  if (const std::optional<Failure>& first = sheet.neverAnswered)
    throw CannotStart(
        fmt::format("it answered no case: {}{}", first->actual, indented(first->errorOutput, "\n  | ")));

  TargetReport report;
  report.name = target.name;
  report.version = target.version;
  report.dialect = target.profile.dialect;
  report.flavor = target.profile.flavor.name;
  report.changedRules = rulesChangedIn(target.profile.flavor, target.version);
  report.untested = target.untested;
  report.cases = exam.questions.size();
  report.patterns = sheet.answered.size();
  // Without the required questions, nothing has been shown to work.
  const bool isWhole = report.patterns == exam.questions.size();
  if (isWhole || !exam.questions[report.patterns].isRequired)
    Examiner(exam, target, sheet, arguments).mark(report, deadlines.hard);
  if (isWhole && target.profile.features.has(Feature::Linear)) addGrowth(report, target, arguments);

  for (const Feature feature : kDeclarable.list()) {
    const auto section = report.exam.find(std::string(nameOf(feature)));
    report.features[feature] = !target.profile.features.has(feature) ? FeatureResult::Undeclared
                               : section == report.exam.end()        ? FeatureResult::Blocked
                                                                     : section->second.result();
  }
  for (const Finding& finding : report.findings) report.features[finding.blame] = FeatureResult::Fail;
  return report;
}

}  // namespace rxcheck
