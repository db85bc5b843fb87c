#include "impls/protocol/protocol.h"
#include "impls/process/exhaustion.h"
#include "impls/process/usage.h"
#include "impls/protocol/exec_target.h"
#include "impls/templates/words.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

using namespace std::chrono_literals;
using Outcome = Answer::Outcome;

Request request(Op op, const std::string& pattern = "a+") { return {op, parse(pattern), pattern, {"a", ""}}; }

Profile speaking(Dialect dialect = Dialect::Ere) { return Profile{{.dialect = dialect}}; }

TEST(Protocol, EncodesARequestAsOneLine) {
  EXPECT_EQ(encode(request(Op::Match), speaking(Dialect::Ere)), "match\ta+\ta\t");
  EXPECT_EQ(encode(request(Op::Simplify), speaking(Dialect::Tree)), "simplify\tmany char 97\ta\t");
  EXPECT_EQ(encode(request(Op::Parse), speaking(Dialect::Tree)), "parse\ta+\ta\t");
}

TEST(Protocol, DecodesEachKindOfReply) {
  EXPECT_THAT(decode("ok\t10\r", request(Op::Search), speaking()).matches, ElementsAre(true, false));
  EXPECT_EQ(decode("ok\taa*\t10", request(Op::Parse), speaking()).printed, "aa*");
  EXPECT_EQ(decode("ok\t\t10", request(Op::Simplify), speaking()).outcome, Outcome::Ok);
  EXPECT_EQ(decode("error\tno", request(Op::Match), speaking()).outcome, Outcome::Refused);
  EXPECT_FALSE(decode("error\tno", request(Op::Match), speaking()).exhausted);
  EXPECT_TRUE(decode("error\tjava.lang.StackOverflowError", request(Op::Match), speaking()).exhausted);
  EXPECT_EQ(decode("limit", request(Op::Match), speaking()).outcome, Outcome::Limit);
  for (const char* line : {"", "ok", "ok\t1", "ok\t101", "ok\t1x", "ok 10", "10", "ok\ta\t10"}) {
    EXPECT_EQ(decode(line, request(Op::Match), speaking()).outcome, Outcome::Unreadable) << line;
  }
}

TEST(Protocol, KnowsHowRuntimesSayThatTheyRanOut) {
  for (const char* words :
       {"Fatal error: exception Stack_overflow", "Fatal error: exception Out_of_memory",
        "what():  std::bad_alloc", "ERROR: AddressSanitizer: stack-overflow", "System.OutOfMemoryException",
        "lua: not enough memory", "Allowed memory size of 134217728 bytes exhausted",
        "ERROR: Stack limit (1.0Gb) exceeded", "failed to allocate memory (NoMemoryError)"})
    EXPECT_TRUE(mentionsExhaustion(words)) << words;
  for (const char* words : {"AddressSanitizer: stack-buffer-overflow", "Fatal error: exception Not_found"})
    EXPECT_FALSE(mentionsExhaustion(words)) << words;
}

TEST(Protocol, DecodesSpans) {
  const Answer answer = decode("ok\t0,3;-;1,2\t-", request(Op::Groups), speaking());
  EXPECT_EQ(spansText(answer.spans.at(0)), "(0,3)(?,?)(1,2)");
  EXPECT_THAT(answer.matches, ElementsAre(true, false));
  for (const char* line : {"ok\t-", "ok\t0\t-", "ok\t0,\t-", "ok\t0,1x\t-", "ok\t\t-", "ok\t-\t-\t-"}) {
    EXPECT_EQ(decode(line, request(Op::Span), speaking()).outcome, Outcome::Unreadable) << line;
  }
  EXPECT_EQ(encode({Op::Groups, parse("a"), "", {"A"}, Flags('i')}, speaking(Dialect::Ere)), "find/i\ta\tA");
}

TEST(Protocol, Version2EscapesTextBothWaysAndVersion1DoesNot) {
  const Profile first = decodeHello("ok\tname=5%25").profile;
  const Hello second = decodeHello("ok\tname=5%25\tprotocol=2\toffsets=utf16");
  EXPECT_EQ(second.name, "5%");
  EXPECT_EQ(second.profile.offsets, Units::Utf16);
  EXPECT_EQ(encode({Op::Search, parse("%41"), "", {"%"}}, first), "search\t%41\t%");
  const std::string line = encode({Op::Search, parse("é%"), "", {"a\tb\n"}, Flags("mi")}, second.profile);
  EXPECT_EQ(line, "search/im\t%C3%A9%25\ta%09b%0A");
  EXPECT_THAT(fieldsOfRequest(line, true).subjects, ElementsAre("a\tb\n"));
  EXPECT_EQ(decode("ok\t%c3%A9%\t10", request(Op::Parse), second.profile).printed, "é%");
  EXPECT_EQ(decode("ok\t%41\t10", request(Op::Parse), first).printed, "%41");
  EXPECT_THAT(decode("ok\t%C3\t10", request(Op::Parse), second.profile).message, HasSubstr("UTF-8"));
}

TEST(Protocol, DecodesListsOfMatches) {
  const Answer all = decode("ok\t0,1 1,1\t-", request(Op::FindAll), speaking());
  EXPECT_EQ(spansText(all.spans.at(0)), "(0,1)(1,1)");
  EXPECT_THAT(all.matches, ElementsAre(true, false));
  EXPECT_THAT(decode("ok\t0,1 -\t-", request(Op::Offset), speaking()).matches, ElementsAre(true, false));
  // There is a place before each character, and one at the end.
  EXPECT_EQ(decode("ok\t0,1\t-", request(Op::Offset), speaking()).outcome, Outcome::Unreadable);
  EXPECT_EQ(decode("ok\t0,1 -\t-", request(Op::FindAll), speaking()).outcome, Outcome::Unreadable);
}

TEST(Protocol, HelloKeysAreOptionalAndUnknownOnesIgnored) {
  const Hello hello =
      decodeHello("ok\tcolour=red\tfeatures=match,Linear\twithout=star\talphabet=b= a\tdialect=PCRE");
  EXPECT_EQ(hello.name, "unnamed");
  EXPECT_EQ(hello.profile.features, Features({Feature::Match, Feature::Linear}));
  EXPECT_EQ(hello.profile.without, Features{Feature::Star});
  EXPECT_EQ(hello.profile.alphabet, "ab= ");
  EXPECT_EQ(hello.profile.dialect, Dialect::Pcre);
  EXPECT_THAT(errorOf([] { decodeHello("ok\tflavor=pyton"); }), HasSubstr("did you mean python?"));
  EXPECT_THAT(errorOf([] { decodeHello("Welcome!"); }), HasSubstr("the reply is \"Welcome!\""));
}

TEST(Words, QuoteAsAShellDoesAndExpandNothing) {
  EXPECT_THAT(splitWords(R"( a  'b c' "d\"\e" f\ g '' $HOME;* )"),
              ElementsAre("a", "b c", "d\"\\e", "f g", "", "$HOME;*"));
  EXPECT_THAT(errorOf([] { splitWords("a 'b"); }), HasSubstr("unclosed '"));
  EXPECT_EQ(errorOf([] { splitWords(" "); }), "the command is empty");
}

TEST(FairClock, LeavesOutTimeSpentWaitingForACpu) {
  FairClock starved;
  FairClock asleep;
  starved.sample({});
  asleep.sample({});
  usleep(30'000);
  starved.sample({.waitingForCpu = 1h});
  asleep.sample({});
  EXPECT_GE(asleep.elapsed(), 30ms);
  EXPECT_LE(starved.elapsed(), 5ms);
}

TEST(ExecTarget, SaysWhyThereWasNoHello) {
  const auto error = [](const std::vector<std::string>& command) {
    return errorOf([&] { execTarget({command}); });
  };
  EXPECT_EQ(error({"/no/such"}), "cannot start \"/no/such\": No such file or directory");
  EXPECT_THAT(error({"sh", "-c", "echo oops >&2; exit 3"}), HasSubstr("it exited with status 3\n  | oops"));
  EXPECT_THAT(error({"sleep", "600"}), HasSubstr("it gave no reply in 5 s"));
}

TEST(ExecTarget, NamesEachWayOfFailingAndThenStartsAgain) {
  for (const auto& [habit, outcome, message] : std::vector<std::tuple<std::string, Outcome, std::string>>{
           {"hang", Outcome::Timeout, "gave no reply in 1 s"},
           {"crash", Outcome::Crash, "was killed by SIGSEGV"},
           {"exit", Outcome::Crash, "exited with status 0"},
           {"eat", Outcome::Crash, "passed the memory limit"},
           {"flood", Outcome::Unreadable, "wrote over 1 MiB with no newline"},
           {"noise", Outcome::Ok, ""}}) {
    const auto session = execTarget({misbehaving(habit), {1s, 60 << 20}}).open();
    const Answer answer = session->ask(request(Op::Match), Patience::kFull);
    EXPECT_EQ(answer.outcome, outcome) << habit;
    EXPECT_EQ(answer.message, message);
    EXPECT_LE(answer.errorOutput.size(), 2000U);
    EXPECT_THAT(session->ask(request(Op::Match, "a"), Patience::kFull).matches, ElementsAre(true, false))
        << habit;
  }
}

// Answers until it is asked about "last". Then it runs `ending` and exits with status 1.
std::unique_ptr<Session> sessionThatEnds(const std::string& ending, const std::string& beforeReply = ":") {
  const std::string script = R"(read -r hello; echo ok
while read -r op pattern subject; do
  if [ "$subject" = last ]; then eval "$1"; exit 1; fi
  eval "$2"; printf 'ok\t0\n'
done)";
  return execTarget({{"sh", "-c", script, "sh", ending, beforeReply}}).open();
}

// The answer about "last", when it was sent together with the request before it.
Answer lastOfThoseSentAhead(Session& session) {
  const Regex a = parse("a");
  for (int asked = 0; asked < 100; ++asked) session.ask({Op::Match, a, "", {"early"}}, Patience::kFull);
  const Batch ahead{{Op::Match, a}, {"ahead"}};
  const Batch last{{Op::Match, a}, {"last"}};
  session.sendAhead({&ahead, &last});
  usleep(100'000);
  EXPECT_EQ(session.ask({Op::Match, a, "", {"ahead"}}, Patience::kFull).outcome, Outcome::Ok);
  return session.ask({Op::Match, a, "", {"last"}}, Patience::kFull);
}

TEST(ExecTarget, HearsLastWordsThatCameWithAnEarlierReply) {
  const Answer answer = lastOfThoseSentAhead(*sessionThatEnds("echo RecursionError >&2"));
  EXPECT_EQ(answer.outcome, Outcome::Crash);
  EXPECT_TRUE(answer.exhausted);
  EXPECT_EQ(answer.errorOutput, "RecursionError\n");
}

TEST(ExecTarget, DoesNotExcuseACrashByWhatAnEarlierRequestLogged) {
  const Answer answer = lastOfThoseSentAhead(*sessionThatEnds("echo oops >&2", "echo out of memory >&2"));
  EXPECT_EQ(answer.outcome, Outcome::Crash);
  EXPECT_FALSE(answer.exhausted);
  EXPECT_EQ(answer.errorOutput, "oops\n");
}

TEST(ExecTarget, KeepsACrashThatShowsOnlyAfterEarlierRequests) {
  const auto session =
      sessionThatEnds(R"([ "$seen" ] || { printf 'ok\t0\n'; exec cat; }; echo oops >&2)", "seen=1");
  const Answer answer = lastOfThoseSentAhead(*session);
  EXPECT_EQ(answer.outcome, Outcome::Crash);
  EXPECT_EQ(answer.errorOutput, "oops\n");
}

TEST(ExecTarget, KeepsTheCauseAboveALongStackTrace) {
  const Answer answer =
      sessionThatEnds("{ seq 5000; echo java.lang.StackOverflowError; seq -f 'at M.m(%g)' 20000; } >&2")
          ->ask({Op::Match, parse("a"), "", {"last"}}, Patience::kFull);
  EXPECT_TRUE(answer.exhausted);
  EXPECT_THAT(answer.errorOutput, testing::StartsWith("java.lang.StackOverflowError\n"));
  EXPECT_THAT(answer.errorOutput, testing::EndsWith("at M.m(20000)\n"));
  EXPECT_LE(answer.errorOutput.size(), 2000U);
}

TEST(ExecTarget, TakesARequestLargerThanAPipe) {
  Request large = request(Op::Match, "a*");
  large.subjects.assign(100, std::string(5000, 'a'));
  EXPECT_EQ(execTarget({misbehaving("none")}).open()->ask(large, Patience::kFull).matches,
            std::vector(100, true));
}

TEST(ExecTarget, LeavesNoDaemonBehind) {
  const Scratch scratch;
  execTarget({misbehaving("daemon", scratch.path("pid"))});
  EXPECT_TRUE(ends(std::stoi(scratch.read("pid"))));
}

}  // namespace
}  // namespace rxcheck
