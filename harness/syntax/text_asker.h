#pragma once

// Puts texts to the target, on any thread. It decides nothing.

#include <memory>
#include <span>
#include <vector>

#include "harness/compare/text_judge.h"
#include "harness/tester/tester.h"

namespace rxcheck {

struct TextTrial {
  std::shared_ptr<const Steering> steering;  // that it was asked under; none, if it is still to be tried
  Verdict verdict;
};

// Each of its failures is on one subject.
Verdict askText(const TextJudge& judge, const TextCase& asked, const Steering& steering, Session& session,
                Patience patience);

// The requests are sent together. Texts after a crash or a hang are left untried, as steering may be about to
// change.
std::vector<TextTrial> tryTexts(const TextJudge& judge, std::span<const TextCase> texts,
                                const std::shared_ptr<const Steering>& steering, Session& session);

}  // namespace rxcheck
