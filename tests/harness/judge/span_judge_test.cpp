#include "harness/judge/span_judge.h"

#include "impls/protocol/protocol.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// What was expected in place of this reply to `find`; empty if the reply is allowed.
std::string expectedInsteadOf(const std::string& reply, const std::string& pattern,
                              const std::string& subject, const std::string& helloKeys) {
  const Profile profile = decodeHello("ok\tfeatures=Groups\t" + helloKeys).profile;
  const Query query{Op::Groups, parse(pattern)};
  const Answer answer = decode("ok\t" + reply, {query.op, query.pattern, "", {subject}}, profile);
  const SubjectVerdict verdict = SpanJudge(query, profile)(
      subject, expectedAnswers(query, {subject}, profile.rules())[0] == true, answer.spans.at(0));
  return verdict.wrong ? verdict.wrong->expected : "";
}

TEST(SpanJudge, AnEarlierRoundsGroupMayBeUnsetOnlyWhereTheFlavorSaysSo) {
  struct Row {
    std::string keys;
    bool mayForgetSkipped;
    bool mayForgetBranch;
  };
  for (const Row& row : std::vector<Row>{{"spans=first", true, true},
                                         {"dialect=pcre", true, true},
                                         {"flavor=perl", true, true},
                                         {"flavor=perl\tversion=v5.38.2", true, true},
                                         {"flavor=perl\tversion=v5.36.0", true, false},
                                         {"flavor=perl\tversion=v5.8.8", true, false},
                                         {"flavor=pcre2", false, false},
                                         {"flavor=Python", false, false}}) {
    EXPECT_EQ(expectedInsteadOf("0,3;2,3;-", "(a(b)?)+", "aba", row.keys),
              row.mayForgetSkipped ? "" : "(0,3)(2,3)(1,2)")
        << row.keys;
    EXPECT_EQ(expectedInsteadOf("0,2;1,2", "((a)|b)*", "ab", row.keys),
              row.mayForgetBranch ? "" : "(0,2)(1,2)(0,1)")
        << row.keys;
    EXPECT_EQ(expectedInsteadOf("0,3;2,3;1,2", "(a(b)?)+", "aba", row.keys), "") << row.keys;
    // No flavor misplaces it, or loses what the last round set.
    EXPECT_EQ(expectedInsteadOf("0,3;2,3;0,1", "(a(b)?)+", "aba", row.keys), "(0,3)(2,3)(1,2)") << row.keys;
    EXPECT_EQ(expectedInsteadOf("0,3;1,3;-", "(a(b)?)+", "aab", row.keys), "(0,3)(1,3)(2,3)") << row.keys;
  }
}

TEST(SpanJudge, PosixMayPreferABranchForItsGroup) {
  EXPECT_EQ(expectedInsteadOf("0,1;0,1", "a|(a)", "a", "spans=longest"), "");
  EXPECT_EQ(expectedInsteadOf("0,1;-", "a|(a)", "a", "spans=longest"), "");
  EXPECT_NE(expectedInsteadOf("0,1;0,1", "a|(b)", "a", "spans=longest"), "");
  EXPECT_NE(expectedInsteadOf("0,1;-;0,1", "(a)|(a)", "a", "spans=longest"), "");
}

TEST(SpanJudge, WhatNoRuleAllowsIsWrongEvenWhereTheCaseIsOpen) {
  for (const auto& [pattern, keys] :
       {std::pair{"(a*|b)*", "spans=first"}, {"(a*|b)*", "spans=longest"}, {"(a|b)*?b", "spans=longest"}}) {
    EXPECT_EQ(expectedInsteadOf("0,2;0,2", pattern, "ab", keys), "");
    for (const char* reply :
         {"0,2;2,1", "0,2;1,3", "0,2;-1,1", "0,2;1,-1", "2,0", "0,3", "-1,2", "-;0,1", "-"})
      EXPECT_NE(expectedInsteadOf(reply, pattern, "ab", keys), "") << reply << ' ' << keys;
  }
  EXPECT_NE(expectedInsteadOf("0,8;3,8;6,2;-", "((x|yz)+?(t)??c)*", "xtcxyzxc", "flavor=python"), "");
  EXPECT_NE(expectedInsteadOf("1,0", "a*", "b", "without=EmptySpan"), "");
  EXPECT_EQ(expectedInsteadOf("-", "a*", "b", "without=EmptySpan"), "");
}

TEST(SpanJudge, AMatchIsLeftmostAndEndsWhereThePatternCanEvenIfItsSpansAreOpen) {
  for (const auto& [pattern, keys] : {std::pair{"(a*)*b", "flavor=re2"}, {"a*?b", "spans=longest"}}) {
    EXPECT_EQ(expectedInsteadOf("0,2", pattern, "abab", keys), "");
    EXPECT_EQ(expectedInsteadOf("3,4", pattern, "abab", keys), "a match that starts at 0");
    EXPECT_EQ(expectedInsteadOf("0,4", pattern, "abab", keys),
              "a match that starts at 0, and does not end at 4");
  }
  for (const char* reply : {"0,0", "0,1", "0,2"})
    EXPECT_EQ(expectedInsteadOf(reply, "(a*|b)*", "ab", "spans=first"), "");
  EXPECT_EQ(expectedInsteadOf("3,4", "(a*)*(?=b)b", "cabb", "flavor=java"), "a match that starts at 1");
  EXPECT_EQ(expectedInsteadOf("2,4", "(a*)*b", "éab", "flavor=re2"), "");
  EXPECT_EQ(expectedInsteadOf("3,4", "(a*)*b", "éab", "flavor=re2"), "a match that starts at 2");
  // Where the flavor says what an empty round does, the group is known too.
  EXPECT_EQ(expectedInsteadOf("0,2", "(a*)*b", "abab", "flavor=pcre2"), "(0,2)(1,1)");
}

TEST(SpanJudge, AMatchMustBeFoundEvenIfItIsTooLongToPlace) {
  const std::string subject(3000, 'a');
  EXPECT_EQ(expectedInsteadOf("0,3000;2999,3000", "(a|aa)+", subject, "flavor=pcre2"), "");
  EXPECT_EQ(expectedInsteadOf("-", "(a|aa)+", subject, "flavor=pcre2"), "match");
}

}  // namespace
}  // namespace rxcheck
