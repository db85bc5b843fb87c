// The engines' reproducers for Bytes, InvalidUtf8, Replace, Split and Prefix.

#include "harness/config/built_ins.h"
#include "harness/judge/span_judge.h"
#include "harness/upstream/reproduction.h"
#include "impls/protocol/protocol.h"
#include "regex/flavors/rules.h"
#include "support/text/wire.h"
#include "tests/support/optional.h"

namespace rxcheck {
namespace {

using namespace std::string_literals;

// The texts have what each language's literals, and its ways to print, treat specially.
std::vector<Request> requestsFor(const Profile& profile) {
  const Features features = profile.allowed();
  const std::string special = "\\$x#{'\"%s/\v\n;"s + (features.has(Feature::Unicode) ? "é𐐀" : "");
  const std::string group = profile.callRules().follows("template-sign: backslash") ? "\\1" : "$1";
  const std::string replacement = '<' + group + R"(>\\"'/#%s)";
  std::vector<Request> requests;
  const auto add = [&](Op op, Flags flags, const std::string& pattern, const std::string& subject,
                       const std::string& text = "") {
    const auto held = [&](const std::string& bytes) { return fromWire(bytes, profile.decoding(flags)); };
    if (features.has(featureOf(op)))
      requests.push_back({op, {}, held(pattern), {held(subject)}, flags, held(text)});
  };
  add(Op::Replace, {}, "(b)", "b" + special + "b", replacement);
  add(Op::Split, {}, "(b)|c", "b" + special + "cab");
  add(Op::Prefix, {}, "a\"b|c", "a\"");
  add(Op::Prefix, {}, "a\"b|c", "ca");
  if (features.has(Feature::Bytes)) {
    const std::string bytes = "\0"s + "1\xc3\xa9\xff";
    add(Op::Span, Flags("b"), "\xa9\xff", '\xff' + std::string(5000, '\xfe') + bytes);
    add(Op::Replace, Flags("b"), "(\xa9)", bytes + special, bytes + replacement);
    add(Op::Split, Flags("b"), "\xa9", bytes + special);
  }
  if (features.has(Feature::InvalidUtf8)) {
    const std::string invalid =
        profile.decoding({}) == Decoding::Utf8 ? "\xff\xc3" : "\xed\xb0\x80\xed\xa0\x80";
    const std::string subject = special + invalid + "b\0"s + "1b";
    add(Op::Span, {}, "1b", subject);
    add(Op::Replace, {}, "(b)", subject, replacement + "é");
    add(Op::Split, {}, "b", subject);
  }
  return requests;
}

std::string actualOf(const Answer& answer, Op op, Decoding decoding) {
  if (givesTexts(op)) {
    Texts texts = answer.texts.at(0);
    for (std::string& text : texts) text = fromWire(toWire(text), decoding);
    return answerText(op, texts);
  }
  return hasSpans(op) ? answerText(op, spansGiven(answer, op, 0))
                      : std::string(verdictText(answer.matches.at(0), op));
}

BugEvidence evidenceFor(const Finding& finding, const Target& engine) {
  BugEvidence evidence;
  reproduce(finding, engine, {}, evidence);
  return evidence;
}

class Reproducers : public testing::TestWithParam<std::string> {};

TEST_P(Reproducers, PrintWhatTheServerAnswers) {
  const bool isOptional = GetParam().starts_with("jsc") || GetParam().starts_with("dotnet");
  if (isOptional && !whyNoEngine(GetParam()).empty()) GTEST_SKIP() << "it is not installed";
  NEEDS_ENGINE(GetParam());
  const Target engine = builtInTarget(GetParam(), {});
  const std::vector<Request> requests = requestsFor(engine.profile);
  ASSERT_THAT(requests, Not(IsEmpty()));
  const std::unique_ptr<Session> session = engine.open();
  for (const Request& request : requests) {
    const Answer answer = session->ask(request, Patience::kFull);
    ASSERT_EQ(answer.outcome, Answer::Outcome::Ok) << nameOf(request.op, request.flags) << answer.message;
    Finding finding{.op = nameOf(request.op),
                    .pattern = request.text,
                    .subject = request.subjects[0],
                    .actual = actualOf(answer, request.op, engine.profile.decoding(request.flags)),
                    .reproducer = engine.reproducer({encode(request, engine.profile)})};
    finding.flags = request.flags;
    finding.replacement = request.replacement;
    // Otherwise it is a script that starts the server.
    EXPECT_THAT(finding.reproducer, testing::ContainsRegex("cat >[Rr]epro"));
    const BugEvidence evidence = evidenceFor(finding, engine);
    EXPECT_EQ(evidence.shows, true) << finding.reproducer << '\n'
                                    << evidence.output << '\n'
                                    << finding.actual;
  }
}

std::string testName(const testing::TestParamInfo<std::string>& info) {
  return replaced(info.param, '-', "_");
}

INSTANTIATE_TEST_SUITE_P(Quick, Reproducers,
                         testing::Values("go", "jsc", "jsc-u", "jsc-v", "node", "node-u", "node-v",
                                         "oniguruma-ascii", "pcre2", "pcre2-jit", "pcre2-utf", "perl",
                                         "python", "ruby"),
                         testName);
// Each of their programs takes a second or more to compile.
INSTANTIATE_TEST_SUITE_P(Slow, Reproducers,
                         testing::Values("boost", "dotnet", "icu", "java", "java-unicode", "re2", "rust",
                                         "std-ecma"),
                         testName);

TEST(Reproduction, AResultThatDiffersOnlyInBackslashesDoesNotShowTheFault) {
  NEEDS_ENGINE("python");
  const Target engine = builtInTarget("python", {});
  Finding finding{.op = "replace", .pattern = "a", .subject = "a", .actual = inQuotes(R"(\\")")};
  finding.reproducer = R"(printf '%s\n' '"\\""')";
  EXPECT_EQ(evidenceFor(finding, engine).shows, true);
  finding.reproducer = R"(printf '%s\n' '"\""')";
  EXPECT_EQ(evidenceFor(finding, engine).shows, false);
}

}  // namespace
}  // namespace rxcheck
