#pragma once

// Judges a target on a pattern's text, by what its flavor says of that text.

#include <optional>
#include <string>
#include <variant>

#include "harness/judge/properties.h"
#include "regex/parser/parse.h"
#include "regex/screen/screen.h"

namespace rxcheck {

// A text, as the target's flavor reads it.
struct TextCase {
  enum class Sort : uint8_t { Valid, Malformed, Free };

  std::string text;
  Op op;
  Flags flags = {};
  Sort sort = Sort::Free;
  Regex pattern = {};                 // if it is valid
  Refusal refusal = Refusal::Unread;  // if it is malformed
  std::string reason = {};            // why it is malformed or free
};

// A text with the subjects that it is sent with. The text must outlive it.
struct TextRequest {
  const TextCase* asked;
  std::variant<ScreenedBatch, std::vector<std::string>> sent;  // the first if the text is valid

  const std::vector<std::string>& subjects() const {
    return sent.index() == 0 ? std::get<0>(sent)->subjects : std::get<1>(sent);
  }
};

class TextJudge {
 public:
  // The target must have the feature Syntax, and so all of its flavor's, whatever else it declares.
  explicit TextJudge(const Profile& target);

  // Nothing if the text cannot be sent to the target. The operation is the one that shows the most, unless
  // one is given.
  std::optional<TextCase> read(const std::string& text, Flags flags = {}, std::optional<Op> op = {}) const;
  // A valid text must get its answers, and a malformed one an error. A free one must only not crash it. Each
  // failure is of the tree, which is Empty unless the text is valid.
  Verdict judge(Session& session, const TextRequest& request, Patience patience) const;
  Verdict judge(Session& session, const TextCase& asked, std::vector<std::string> subjects,
                Patience patience) const {
    return judge(session, requestOn(asked, std::move(subjects)), patience);
  }
  TextRequest requestOn(const TextCase& asked, std::vector<std::string> subjects) const;

  const Profile& profile() const { return profile_; }
  const Grammar& grammar() const { return grammar_; }

 private:
  TextCase readAsItIs(const std::string& text, Flags flags, Op op) const;

  Profile profile_;
  Grammar grammar_;
};

// For a text that is malformed or free.
Verdict verdictOnText(const TextCase& asked, const std::string& subject, const Answer& answer);

}  // namespace rxcheck
