#include "harness/suites/saved_case_judge.h"

#include "impls/protocol/protocol.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// Gives these lines of the protocol as its replies, in order.
class ScriptedSession : public Session {
 public:
  ScriptedSession(std::vector<std::string> replies, const Profile& profile)
      : replies_(std::move(replies)), profile_(profile) {}

  Answer ask(const Request& request, Patience /*patience*/) override {
    return decode(replies_.at(next_++), request, profile_);
  }

 private:
  std::vector<std::string> replies_;
  const Profile& profile_;
  size_t next_ = 0;
};

using Expected = decltype(SavedCase::expected);

// Gives "right on FindAll, Groups", "EXPECTED, not ACTUAL" or the reason to skip.
std::string verdictOnSaved(const std::string& pattern, const std::string& subject, const Expected& expected,
                           const std::string& helloKeys, const std::vector<std::string>& replies) {
  SavedCase saved{.place = "file:1",
                  .text = pattern,
                  .pattern = parse(pattern),
                  .subject = subject,
                  .expected = expected};
  if (std::holds_alternative<FirstMatch>(expected) || std::holds_alternative<SyntaxError>(expected))
    saved.dialects = {Dialect::Ere};
  const Target target{.name = "scripted",
                      .profile = decodeHello("ok\tprotocol=2\t" + helloKeys).profile,
                      .open = {},
                      .channel = Channel::Protocol};
  ScriptedSession session(replies, target.profile);
  const SavedCaseVerdict verdict = judgeSavedCase(saved, pattern, target, session);
  if (verdict.failure) return verdict.failure->expected + ", not " + verdict.failure->actual;
  std::vector<std::string> ops;
  ops.reserve(verdict.asked.size());
  for (const Case& question : verdict.asked) ops.emplace_back(nameOf(featureOf(question.op)));
  return ops.empty() ? verdict.skipReason : "right on " + join(ops, ", ");
}

TEST(SavedCaseJudge, ComparesPosixSpansOnlyUnderPosixsRule) {
  const FirstMatch match{{{0, 1}, {0, 1}}};
  EXPECT_EQ(verdictOnSaved("(a)", "a", match, "features=Groups", {"ok\t0,1;0,1"}), "right on Groups");
  EXPECT_EQ(verdictOnSaved("(a)", "a", match, "features=Groups", {"ok\t0,1"}), "(0,1)(0,1), not (0,1)");
  EXPECT_EQ(verdictOnSaved("(a)", "a", match, "features=Groups\tspans=first", {"ok\t1,1"}), "right on Span");
  EXPECT_EQ(verdictOnSaved("(a)", "a", match, "features=Search", {"ok\t0"}), "match, not no match");
}

TEST(SavedCaseJudge, FailsAForbiddenAnswerAndAnAcceptedError) {
  const FirstMatch forbidden{.spans = {{0, 0}}, .isForbidden = true};
  EXPECT_EQ(verdictOnSaved("a*", "a", forbidden, "features=Groups", {"ok\t0,1"}), "right on Groups");
  EXPECT_EQ(verdictOnSaved("a*", "a", forbidden, "features=Groups", {"ok\t0,0"}),
            "anything but (0,0), not (0,0)");
  EXPECT_EQ(verdictOnSaved("a", "a", SyntaxError(), "features=Search", {"error\tbad"}), "right on Search");
  EXPECT_EQ(verdictOnSaved("a", "a", SyntaxError(), "features=Search", {"ok\t1"}), "error, not match");
}

TEST(SavedCaseJudge, TakesPcre2sTextFromAnyPlaceInTheSubject) {
  const MatchedTexts texts{{{0, 2}, {0, 1}}};
  const std::string hello = "features=Groups\tflavor=pcre2";
  EXPECT_EQ(verdictOnSaved("a(a)", "aa", texts, hello, {"ok\t0,2;1,2"}), "right on Groups");
  EXPECT_EQ(verdictOnSaved("a(a)", "aa", texts, hello, {"ok\t0,2;0,2"}), R"("aa" "a", not "aa" "aa")");
  EXPECT_EQ(verdictOnSaved("a(a)", "aa", texts, hello, {"ok\t0,2;-"}), R"("aa" "a", not "aa")");
  EXPECT_EQ(verdictOnSaved("a(a)", "aa", texts, hello, {"ok\t0,2;1,9"}), R"("aa" "a", not "aa" (1,9))");
}

TEST(SavedCaseJudge, AsksForAsMuchOfRustsAnswerAsTheTargetCanGive) {
  const EveryMatch every{.first = {{0, 1}, {0, 1}}, .matches = {{0, 1}, {1, 2}}};
  const auto with = [&every](const std::string& features, const std::vector<std::string>& replies) {
    return verdictOnSaved("(é)", "éé", every, "flavor=rust\tfeatures=Unicode," + features, replies);
  };
  EXPECT_EQ(with("Groups,FindAll", {"ok\t0,2 2,4", "ok\t0,2;0,2"}), "right on FindAll, Groups");
  EXPECT_EQ(with("Groups,FindAll", {"ok\t0,2"}), "(0,1) (1,2), not (0,1)");
  EXPECT_EQ(with("Span,Search", {"ok\t0,2"}), "right on Span");
  // It ends inside a character.
  EXPECT_EQ(with("Span,Search", {"ok\t0,1"}), "(0,1), not (0,3)");
  EXPECT_EQ(with("Search", {"ok\t1"}), "right on Search");
  EXPECT_EQ(with("Match", {}), "needs Search");
}

TEST(SavedCaseJudge, DoesNotAskForSpansOnWhichTheTargetsRuleDiffers) {
  const EveryMatch every{.first = {{0, 1}}, .matches = {{0, 1}}};
  EXPECT_EQ(verdictOnSaved("a|ab", "ab", every, "features=Span,Search", {"ok\t1"}), "right on Search");
  EXPECT_EQ(verdictOnSaved("a|ab", "ab", every, "features=Span", {}),
            "the target's rules and Rust's may differ on it");
}

}  // namespace
}  // namespace rxcheck
