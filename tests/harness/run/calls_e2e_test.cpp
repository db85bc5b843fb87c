// Bytes, InvalidUtf8, Replace, Split and Prefix in whole runs, on the pool bench/calls.

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class Calls : public testing::Test, protected Scratch {
 protected:
  Result run(const std::string& fault, const std::string& flags) const {
    return shell(fmt::format("rxcheck run --exec {} --seed 1 {}",
                             shellQuoted(shellCommand(poolServer("calls", fault))), flags));
  }
};

TEST_F(Calls, EachPlantedFaultChangesItsWitness) {
  const Result result = shell(shellCommand(poolServer("calls", "--check")));
  EXPECT_EQ(result.status, 0) << result.out;
}

TEST_F(Calls, TheSameMatcherWithNoFaultPassesEveryFeature) {
  EXPECT_EQ(run("", "--cases 300").status, 0);
  EXPECT_THAT(notPassing(target()), IsEmpty());
}

struct CallFault {
  const char* name;
  const char* feature;
  const char* others;
};

std::ostream& operator<<(std::ostream& out, const CallFault& fault) { return out << fault.name; }

class EachCall : public Calls, public testing::WithParamInterface<CallFault> {};

TEST_P(EachCall, AFaultIsFoundReplayedAndGated) {
  const auto [fault, feature, others] = GetParam();
  const std::string flags = fmt::format("--cases 200 --features Search,Any,{}{} ", feature, others);
  ASSERT_EQ(run(fault, flags + "--report rxcheck-report.yaml --report r.html").status, 1);
  EXPECT_THAT(notPassing(target()), ElementsAre(std::string(feature) + " fail"));
  EXPECT_EQ(schemaErrors(), "");
  const Finding finding = target().findings.at(0);
  EXPECT_LE(finding.pattern.size() + finding.subject.size(), 14U);
  EXPECT_EQ(shell(finding.replay).status, 1) << finding.replay;

  ASSERT_EQ(run(fault, flags + "--baseline known.yaml --update-baseline").status, 0);
  EXPECT_THAT(run(fault, flags + "--baseline known.yaml").out, HasSubstr("No new findings"));
  ASSERT_EQ(run("", flags + "--baseline clean.yaml --update-baseline").status, 0);
  EXPECT_EQ(run(fault, flags + "--baseline clean.yaml").status, 1);
}

INSTANTIATE_TEST_SUITE_P(Planted, EachCall,
                         testing::Values(CallFault{"nul-ends-literal-pattern", "Bytes", ",Newline"},
                                         CallFault{"lead-byte-swallows-neighbour", "InvalidUtf8", ""},
                                         CallFault{"literal-pattern-copies-template", "Replace", ""},
                                         CallFault{"literal-separators-overlap", "Split", ""},
                                         CallFault{"dollar-at-end-lets-text-follow", "Prefix",
                                                   ",InnerAnchor"}),
                         [](const auto& info) { return info.param.feature; });

TEST_F(Calls, PerlDoesNotRunATemplate) {
  NEEDS_ENGINE("perl");
  for (const char* code : {"@{[mkdir q(ran)]}", "${\\mkdir q(ran)}", "\\/.mkdir q(ran);#"}) {
    const Result result = shell("rxcheck explain a a perl --template " + shellQuoted(code));
    EXPECT_THAT(result.out, HasSubstr("is not run")) << code;
    EXPECT_FALSE(std::filesystem::exists(path("ran")));
  }
}

TEST_F(Calls, Pcre2sReplacementsAndPartialMatchesAreRead) {
  write("testoutput", R"(/a(b)/g,replace=<$1>
    abcab
 2: <b>c<b>
    abab\=substitute_stop=2
 1(2) Old 0 2 "ab" New 0 3 "<b>"
 2(2) Old 2 4 "ab" New 3 6 "<b> STOPPED"
 2: <b>ab

/a/replace=x
    aa
 1: xa

/^abc/
    ab\=ph
Partial match: ab
)");
  EXPECT_THAT(shell("rxcheck run reference --flavor pcre2 --cases 0 --corpus testoutput").out,
              HasSubstr("2 passed, 0 failed, 1 skipped"));
  shell("sed -i 's/<b>c<b>/<b>cab/' testoutput");
  EXPECT_THAT(shell("rxcheck run reference --flavor pcre2 --cases 0 --corpus testoutput").out,
              HasSubstr("1 passed, 1 failed"));
}

}  // namespace
}  // namespace rxcheck
