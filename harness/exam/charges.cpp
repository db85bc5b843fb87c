#include "harness/exam/charges.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "harness/triage/reduction.h"

namespace rxcheck {
namespace {

// A topic must be right on one in this many of its matches, and of its non-matches, to be excused anything.
// Otherwise it was never seen to work.
constexpr size_t kLeastRightOneIn = 10;
constexpr size_t kLeastCasesLeft = 20;

ExamSection::Answers& sideOf(ExamSection& section, const Response& response) {
  return response.matches ? section.matches : section.nonMatches;
}

double accuracyOf(const ExamSection& section) {
  double sum = 0;
  double sides = 0;
  for (const auto& [right, wrong] : {section.matches, section.nonMatches}) {
    if (right + wrong == 0) continue;
    sum += static_cast<double>(right) / static_cast<double>(right + wrong);
    ++sides;
  }
  // A report keeps four decimals, and a stored result must give the same mark.
  return sides == 0 ? 0 : std::floor(sum / sides * 1e4 + 1e-6) / 1e4;
}

// Other controls are written with parts such as * and |. This one has none, so it shows a fault in how the
// subject is read, such as a short buffer.
std::optional<Case> wrongAsALiteral(const Case& wrong, bool matches, Experimenter& experimenter) {
  const Profile& profile = experimenter.profile();
  const std::string letters = profile.letters();
  std::string subject = wrong.subject;
  // A sign may need an escape, or look like an option, once it is in the pattern.
  std::ranges::replace_if(
      subject, [&letters](char c) { return !contains(letters, c) || c == '-'; }, letters[0]);
  const size_t absent = letters.find_first_not_of(subject);
  if (!isYesOrNo(wrong.op) || subject.empty() || (!matches && absent == std::string::npos))
    return std::nullopt;
  const Case control{{wrong.op, matches ? word(subject) : literal(letters[absent])}, subject};
  return experimenter.ask(alone(control)).wrong.empty() ? std::nullopt : std::optional(control);
}

class Charger {
 public:
  Charger(const Exam& exam, const AnswerSheet& sheet) : exam_(exam), sheet_(sheet) {
    for (const AnsweredQuestion& answered : sheet.answered) {
      for (const Response& response : answered.responses) {
        if (response.isWrong()) charges_.push_back({&answered, &response});
      }
    }
    // Each topic is tried by itself before it is held responsible for a case that it shares.
    std::ranges::stable_sort(charges_, {}, [&exam](const Charge& charge) {
      const Features others = charge.question().uses - Features{charge.topic};
      return std::pair(others.list().size(), std::ranges::find(exam.topics, charge.topic));
    });
  }

  void chargeOnce(const Diagnosis::Cause& cause) {
    const std::set<const Response*> own(cause.wrongAnswers.begin(), cause.wrongAnswers.end());
    for (Charge& charge : charges_) {
      if (own.contains(charge.response)) charge.mistake = cause.mistake;
    }
    const Feature payer = payerFor(cause.mistake);
    for (Charge& charge : charges_) {
      if (charge.mistake != cause.mistake || charge.topic == payer || !charge.question().file.empty())
        continue;
      charge.isExcused = !charge.question().isExample || charge.question().uses.has(payer);
    }
  }

  void chargeTheRest(Experimenter& experimenter, const std::function<bool()>& mayExperiment) {
    // A program that guesses is wrong on half of the controls too.
    std::vector<Charge> unexplained = charges_;
    std::erase_if(unexplained, [](const Charge& charge) { return charge.mistake != nullptr; });
    if (sectionsFor(sheet_, {unexplained})[std::string(nameOf(exam_.core()))].accuracy <= kAccuracyToEarn)
      return;

    std::set<const Charge*> settled;
    for (size_t i = 0; i < charges_.size(); ++i) {
      Charge& charge = charges_[i];
      if (charge.mistake != nullptr || !charge.question().file.empty() || settled.contains(&charge)) continue;
      if (needsControl(charge) && mayExperiment()) {
        for (const Charge* alike : settleByControls(std::span(charges_).subspan(i), experimenter))
          settled.insert(alike);
      } else {
        settle(charge, charge.question().uses, {});
        if (charge.isExcused && charge.question().uses.has(charge.topic)) excusedForSharing_.insert(&charge);
      }
    }
  }

  Charges finish() && {
    std::map<Feature, Features> avoided;
    for (const Feature topic : exam_.topics) avoided[topic] = avoidableFor(topic);
    for (Charge& charge : charges_) {
      if (excusedForSharing_.contains(&charge))
        charge.isExcused = charge.question().uses.hasAny(avoided[charge.topic]);
    }

    std::map<std::string, ExamSection> sections = sectionsFor(sheet_, {charges_});
    std::map<std::pair<Feature, bool>, size_t> wrong;
    for (const Charge& charge : charges_)
      wrong[{charge.topic, charge.response->matches}] += charge.question().file.empty() ? 1 : 0;
    for (Charge& charge : charges_) {
      const size_t right = sideOf(sections[std::string(nameOf(charge.topic))], *charge.response).right;
      if (right * kLeastRightOneIn < right + wrong[{charge.topic, charge.response->matches}])
        charge.isExcused = false;
    }
    return {std::move(charges_), avoided};
  }

 private:
  // The core pays if the mistake shows there. Otherwise the topic pays that loses the largest share of its
  // cases.
  Feature payerFor(const Mistake* mistake) const {
    std::map<Feature, double> lost;
    for (const Charge& charge : charges_)
      lost[charge.topic] += charge.mistake == mistake && charge.question().file.empty() ? 1 : 0;
    if (lost[exam_.core()] > 0 && exam_.scored.has(exam_.core())) return exam_.core();
    std::map<Feature, double> asked;
    for (const AnsweredQuestion& answered : sheet_.answered)
      asked[answered.question->topic] +=
          answered.question->file.empty() ? static_cast<double>(answered.responses.size()) : 0;
    return std::ranges::max(exam_.topics, {}, [&](Feature topic) {
      return std::pair(lost[topic] > 0 && exam_.scored.has(topic), lost[topic] / std::max(asked[topic], 1.0));
    });
  }

  // A topic cannot be marked apart from one that nearly all of its cases need, as Backref needs Parens.
  Features avoidableFor(Feature topic) const {
    const auto casesWithout = [&](Features others) {
      size_t count = 0;
      for (const AnsweredQuestion& answered : sheet_.answered) {
        const Question& question = *answered.question;
        if (question.topic == topic && question.file.empty() && !question.uses.hasAny(others))
          count += question.subjects.size();
      }
      return count;
    };
    std::vector<Feature> others = (failing_ - Features{topic, exam_.core()}).list();
    std::ranges::stable_sort(others, std::greater(), [&](Feature other) { return casesWithout({other}); });
    Features avoided;
    for (const Feature other : others) {
      if (casesWithout(avoided | Features{other}) >= std::min(kLeastCasesLeft, casesWithout({}) / 4 + 1))
        avoided |= {other};
    }
    return avoided;
  }

  // Controls are written with literals, | and *. So they can show only a fault in those, or that a topic with
  // no fault so far is not needed.
  bool needsControl(const Charge& charge) const {
    const Features others = charge.question().uses - Features{charge.topic};
    if (charge.question().isExample || charge.question().uses.empty() || failing_.hasAny(others))
      return false;
    const Features beneath = Features{exam_.core(), Feature::Star, Feature::Alt} - Features{charge.topic};
    return !failing_.has(charge.topic) || failing_.hasAny(beneath);
  }

  // Settles the first charge, and those of its question that the controls treat alike.
  std::vector<const Charge*> settleByControls(std::span<Charge> charges, Experimenter& experimenter) {
    const Charge& first = charges.front();
    Failure failure = first.observed();
    failure.subject = first.response->subject;
    std::vector<Charge*> peers;
    std::vector<std::string> others;
    for (Charge& charge : charges) {
      if (charge.answered != first.answered) break;
      if (charge.mistake != nullptr || charge.observed().costly() != failure.costly()) continue;
      peers.push_back(&charge);
      // One control stands for all of a pattern's hangs, as each would cost a time-out.
      if (&charge != &first && !failure.costly()) others.push_back(charge.response->subject);
    }
    const Reduction reduction = reduce(failure, others, {}, experimenter);
    Case plainest = reduction.failure;
    if (const Features needs = exam_.topicsOf(plainest); !needs.empty() && kParts.hasAll(needs))
      plainest = wrongAsALiteral(plainest, first.response->matches, experimenter).value_or(plainest);
    std::vector<const Charge*> alike;
    for (Charge* charge : peers) {
      if (!failure.costly() && std::ranges::count(reduction.alike, charge->response->subject) == 0) continue;
      settle(*charge, exam_.topicsOf(plainest), plainest);
      alike.push_back(charge);
    }
    return alike;
  }

  // `needs` are the topics without which the answer is not wrong.
  void settle(Charge& charge, Features needs, const std::optional<Case>& control) {
    const bool needsItsTopic = needs.has(charge.topic) || charge.topic == exam_.core();
    const Feature payer = needsItsTopic ? charge.topic : exam_.mainTopicOf(needs);
    const Features suspects = needsItsTopic ? needs - Features{payer} : needs | Features{exam_.core()};
    charge.isExcused = failing_.hasAny(suspects);
    if (charge.isExcused) return;
    if (!needsItsTopic) charge.control = control;
    charge.topic = payer;
    failing_ |= {payer};
  }

  const Exam& exam_;
  const AnswerSheet& sheet_;
  std::vector<Charge> charges_;
  std::set<const Charge*> excusedForSharing_;  // only because the case uses another failing topic
  Features failing_;                           // the topics that pay for a fault which is no named mistake
};

}  // namespace

const Failure& Charge::observed() const {
  const std::vector<Failure>& failures = answered->failures;
  const auto own = std::ranges::find(failures, response->subject, &Failure::subject);
  return own != failures.end() ? *own : failures.back();
}

Charges chargesFor(const Exam& exam, const AnswerSheet& sheet, const Diagnosis& diagnosis,
                   Experimenter& experimenter, const std::function<bool()>& mayExperiment) {
  Charger charger(exam, sheet);
  for (const Diagnosis::Cause& cause : diagnosis.causes) charger.chargeOnce(cause);
  charger.chargeTheRest(experimenter, mayExperiment);
  return std::move(charger).finish();
}

std::map<std::string, ExamSection> sectionsFor(const AnswerSheet& sheet, const Charges& charges) {
  std::map<std::string, ExamSection> sections;
  for (const AnsweredQuestion& answered : sheet.answered) {
    const Question& question = *answered.question;
    ExamSection& section = sections[sectionNameOf(question, question.topic)];
    const auto avoided = charges.avoided.find(question.topic);
    const bool isAvoided =
        question.file.empty() && avoided != charges.avoided.end() && question.uses.hasAny(avoided->second);
    for (const Response& response : answered.responses) {
      sideOf(section, response).right += response.outcome == Response::Outcome::Right && !isAvoided ? 1 : 0;
      section.leftOut += response.outcome == Response::Outcome::LeftOut ? 1 : 0;
    }
  }
  for (const Charge& charge : charges.all) {
    ExamSection& section = sections[sectionNameOf(charge.question(), charge.topic)];
    ++(charge.isExcused ? section.excused : sideOf(section, *charge.response).wrong);
  }
  for (auto& [name, section] : sections) section.accuracy = accuracyOf(section);
  return sections;
}

std::string sectionNameOf(const Question& question, Feature topic) {
  return question.file.empty() ? std::string(nameOf(topic)) : question.file;
}

}  // namespace rxcheck
