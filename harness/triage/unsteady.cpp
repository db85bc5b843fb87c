#include "harness/triage/unsteady.h"

#include <algorithm>
#include <utility>

#include "harness/triage/investigation.h"
#include "impls/protocol/protocol.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// What is sent along with a case.
struct Company {
  std::vector<std::string> around(std::vector<std::string> subjects) const {
    subjects.insert(subjects.begin(), subjectsBefore.begin(), subjectsBefore.end());
    subjects.insert(subjects.end(), subjectsAfter.begin(), subjectsAfter.end());
    return subjects;
  }

  std::vector<std::string> linesBefore = {};
  // In the same request.
  std::vector<std::string> subjectsBefore = {};
  std::vector<std::string> subjectsAfter = {};
};

// Adds the company's subjects to each request, and drops their answers, which are not in question.
class Accompanied : public Session {
 public:
  Accompanied(Session& session, const Company& company) : session_(session), company_(company) {}

  Answer ask(const Request& request, Patience patience) override {
    Request larger = request;
    larger.subjects = company_.around(request.subjects);
    Answer answer = session_.ask(larger, patience);
    if (answer.matches.empty()) return answer;
    const auto keepAsked = [&](auto& answers) {
      answers.erase(answers.begin(), answers.begin() + std::ssize(company_.subjectsBefore));
      answers.resize(request.subjects.size());
    };
    keepAsked(answer.matches);
    if (hasSpans(request.op)) keepAsked(answer.spans);
    if (givesTexts(request.op)) keepAsked(answer.texts);
    return answer;
  }

 private:
  Session& session_;
  const Company& company_;
};

// Replays what came with a failure, and then drops all of it that the failure does not need.
class Replay {
 public:
  Replay(const Failure& symptom, Experimenter& experimenter)
      : symptom_(symptom), experimenter_(experimenter) {}

  std::optional<Fault> run(const Observation& observation) {
    std::vector<std::string> past = split(observation.before.lines, '\n');
    past.resize(experimenter_.profile().processPerRequest ? 0 : past.size() - 1);
    Case failing = symptom_;
    Company company;
    if (!symptom_.exhausted) {
      const std::vector<std::string>& subjects = observation.batch.subjects;
      if (!symptom_.subjectKnown) failing.subject = subjects.back();
      const auto place = std::ranges::find(subjects, failing.subject);
      company.subjectsBefore = {subjects.begin(), place};
      if (place != subjects.end()) company.subjectsAfter = {place + 1, subjects.end()};
    }
    // A long past is slow to replay, and the other subjects of the request are often enough.
    if (symptom_.exhausted || !test(alone(failing), company, nullptr, Wait::Full)) company.linesBefore = past;
    const std::optional<Failure> seen = test(alone(failing), company, nullptr, Wait::Full);
    if (!seen || !test(alone(failing), company, nullptr, Wait::Full)) return std::nullopt;
    // Mostly no state outlasts a request, and then one process will do for all of the shrinking.
    if (company.linesBefore.empty() && !symptom_.costly()) {
      if (std::optional<Fault> fault = shrink(*seen, company, experimenter_.freshSession().get()))
        return fault;
    }
    return shrink(*seen, company, nullptr);
  }

 private:
  // With no session, each request gets a fresh process.
  std::optional<Failure> test(const Batch& batch, const Company& company, Session* shared, Wait wait) {
    return experimenter_.find(symptom_, batch, [&](const Batch& part) {
      const std::unique_ptr<Session> fresh = shared == nullptr ? experimenter_.freshSession() : nullptr;
      Session& session = fresh ? *fresh : *shared;
      for (const std::string& line : company.linesBefore) session.replay(line);
      experimenter_.charge(company.linesBefore.size() / 4);
      Accompanied accompanied(session, company);
      return experimenter_.askIn(accompanied, part, wait);
    });
  }

  // Wherever it is shrunk, the result must show in a fresh process.
  std::optional<Fault> shrink(const Failure& failing, Company company, Session* shared) {
    experimenter_.startBudget();
    for (std::vector<std::string>* items :
         {&company.linesBefore, &company.subjectsAfter, &company.subjectsBefore})
      dropUnneeded(*items, [&] { return test(alone(failing), company, shared, Wait::Brief).has_value(); });
    // Most candidates pass, and it does not take a process for each to see that.
    const std::unique_ptr<Session> sieve =
        shared == nullptr && !symptom_.costly() ? experimenter_.freshSession() : nullptr;
    const Failure shrunk = experimenter_.shrink(failing, [&](const Batch& batch) {
      return sieve && !test(batch, company, sieve.get(), Wait::Brief)
                 ? std::nullopt
                 : test(batch, company, shared, Wait::Brief);
    });
    const std::optional<Failure> again = test(alone(shrunk), company, nullptr, Wait::Full);
    if (!again) return std::nullopt;
    const Batch last{*again, company.around({again->subject})};
    if (company.linesBefore.empty() && last.subjects.size() == 1) return confirmed(*again, experimenter_);
    company.linesBefore.push_back(requestLine(last, experimenter_.profile()));
    return withTraits({*again, Occurs::AfterOthers, company.linesBefore}, experimenter_);
  }

  void dropUnneeded(std::vector<std::string>& items, const std::function<bool()>& stillFails) {
    for (size_t chunk = items.size(); chunk > 0; chunk /= 2) {
      for (size_t first = 0; first < items.size() && experimenter_.hasBudget();) {
        const std::vector<std::string> all = items;
        const auto from = items.begin() + static_cast<ptrdiff_t>(first);
        items.erase(from, from + static_cast<ptrdiff_t>(std::min(chunk, items.size() - first)));
        if (stillFails()) continue;
        items = all;
        first += chunk;
      }
    }
  }

  const Failure& symptom_;
  Experimenter& experimenter_;
};

Fault flakyFault(const Failure& failure, const Observation& observation, Experimenter& experimenter) {
  const auto askUntilWrong = [&](const Batch& batch) {
    Verdict verdict;
    for (int tries = 0; tries < kTriesForFlakyFault && verdict.failures.empty(); ++tries)
      verdict = experimenter.askIn(experimenter.session(), batch, Wait::Usual);
    return verdict;
  };
  const auto test = [&](const Batch& batch) { return experimenter.find(failure, batch, askUntilWrong); };
  const std::optional<Failure> seen = test(failure.subjectKnown ? alone(failure) : observation.batch);
  const Failure shrunk = seen ? experimenter.shrink(*seen, test) : failure;
  const std::string request = requestLine(seen ? alone(shrunk) : observation.batch, experimenter.profile());
  return withTraits({shrunk, Occurs::Sometimes, {request}}, experimenter);
}

}  // namespace

std::optional<Fault> unsteadyFault(const Failure& failure, const Observation& observation,
                                   Experimenter& experimenter) {
  if (failure.exhausted && (isOnlySlow(failure) || observation.before.lines.empty())) return std::nullopt;
  if (!isCommandLine(failure.op)) {
    if (std::optional<Fault> fault = Replay(failure, experimenter).run(observation)) return fault;
  }
  return failure.exhausted ? std::nullopt : std::optional(flakyFault(failure, observation, experimenter));
}

}  // namespace rxcheck
