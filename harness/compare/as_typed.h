#pragma once

// Puts a pattern to a target as somebody typed it, so that the target's parser is tested too.

#include <optional>
#include <string>

#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

struct TypedText {
  std::string text;
  std::optional<Regex> reading;  // by the target's flavor, if rxcheck can read it so
  // Why a right engine may refuse it, or read it otherwise. Then a wrong answer accuses nobody.
  std::string doubt = {};
  bool lacksOnlyAFlavor = false;  // the doubt is that the target names none
};

// Whether its requests have room for the text.
bool canBeSent(std::string_view text, const Profile& profile);

// `meant` is what the text says in `written`, its own dialect. Gives nothing if the target does not read that
// dialect. `pcre` and `ecma` count as one here, as each flavor of theirs has its own reading.
std::optional<TypedText> typedFor(const Profile& profile, const std::string& text, Dialect written,
                                  const Regex& meant);

// A matcher in the repository, and one in the dialect `tree`, is handed a tree.
inline bool readsText(const Profile& profile) {
  return !profile.isBuiltIn && profile.dialect != Dialect::Tree;
}

// Newline and Unicode, if it can be sent subjects that have those, though perhaps not be judged on them.
Features textTakenBy(const Profile& profile);

// Tells which patterns were not sent as they were typed.
class Respellings {
 public:
  void add(const std::string& place, const std::string& sent);
  void addNoteTo(TargetReport& report) const;

 private:
  std::vector<std::string> lines_;
  std::string last_;
};

// Sends the text in place of each request's pattern, unless the text is empty.
class TypedSession : public Session {
 public:
  TypedSession(Session& session, std::string text, Dialect dialect)
      : session_(session), text_(std::move(text)), dialect_(dialect) {}

  Answer ask(const Request& request, Patience patience) override;
  const Answer& lastAnswer() const { return last_; }

 private:
  Session& session_;
  std::string text_;
  Dialect dialect_;
  Answer last_;
};

}  // namespace rxcheck
