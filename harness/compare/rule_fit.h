#pragma once

// Finds the values of rules that a target follows, from its answers to their witnesses.

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "impls/target/target.h"

namespace rxcheck {

// What a target answered to one text on one subject.
struct AnsweredCase {
  // "error", "no match", its spans, or what else became of the request.
  std::string text() const;

  Query request;  // its operation, flags and template
  std::string pattern;
  std::string subject;
  Answer::Outcome outcome = Answer::Outcome::Ok;
  Spans spans = {};  // in characters, and without the unset groups at the end
  std::string message = {};
  bool isUnsupported = false;
  const Rule* rule = nullptr;  // of which it is a witness
  Texts texts = {};
};

// With the operation that shows the most of those that the target has. Nothing if it cannot be sent that.
std::optional<AnsweredCase> askOnce(Session& session, const Profile& profile, const Query& request,
                                    const std::string& pattern, const std::string& subject);
std::vector<AnsweredCase> askWitnesses(Session& session, const Profile& profile, const Rule& rule);

// Those that some real engine has on purpose.
const std::set<std::string>& realValuesOf(const Rule& rule);

enum class Agreement : uint8_t { Agrees, Open, Differs };

// Judges samples by a flavor, in the dialect and the mode of one target.
class RuleFit {
 public:
  struct Change {
    std::string text() const;  // as in "bare-brace: literal"

    const Rule* rule;
    std::string value;
    const AnsweredCase* witness;  // on which the flavor's own value is wrong
  };

  // Both must outlive it.
  RuleFit(const Profile& profile, const std::vector<AnsweredCase>& samples)
      : profile_(profile), samples_(samples) {}

  Agreement agreement(const Flavor& flavor, const AnsweredCase& sample) const;
  // How far the target is from the flavor. A wrong answer weighs more than one that is not judged.
  size_t distance(const Flavor& flavor) const;
  // Changes the flavor to fit the samples. A rule gets only a value that a built-in flavor has, and only one
  // that accounts for all of its witnesses, so most faults stay unexplained.
  std::vector<Change> fit(Flavor& flavor) const;

 private:
  std::optional<Change> bestChange(const Flavor& flavor, const Rule& rule) const;

  const Profile& profile_;
  const std::vector<AnsweredCase>& samples_;
};

}  // namespace rxcheck
