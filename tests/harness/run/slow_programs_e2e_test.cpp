// Programs that take a process for each subject.

#include "tests/support/support.h"

namespace rxcheck {
namespace {

class SlowPrograms : public testing::Test, protected Scratch {
 protected:
  // The script may change the pattern $p and the subject $s before grep is asked.
  TargetReport run(const std::string& script, const std::string& mode = "Search") {
    write("main.sh",
          fmt::format("printf . >>{}; p=$1; IFS= read -r s\n{}\nprintf '%s\\n' \"$s\" | grep -Eq{} -e \"$p\"",
                      path("calls"), script, mode == "Match" ? "x" : ""));
    shell(
        fmt::format("rxcheck run --cmd 'sh main.sh {{pattern}}' --verdict exit --features "
                    "{},Set,NegSet,Many,Opt,Any,Class "
                    "--seed 1 --cases 45",
                    mode));
    return target();
  }
};

TEST_F(SlowPrograms, ARightOnePassesOnFewProcesses) {
  const TargetReport report = run("");
  EXPECT_THAT(notPassing(report), IsEmpty());
  EXPECT_LT(read("calls").size(), 4 * report.patterns);
}

TEST_F(SlowPrograms, AWrongAnswerAmongPackedOnesIsFoundAndShrunk) {
  EXPECT_THAT(findingsOf(run(R"(p=$(printf %s "$p" | sed 's/\[:alnum:\]/[:alnum:]_/g'))")),
              ElementsAre(R"(Class wrong-answer search [[:alnum:]] "_")"));
}

TEST_F(SlowPrograms, AFaultThatSpoilsEveryCaseIsOneFindingAndCostsOneFeature) {
  for (const std::string mode : {"Search", "Match"}) {
    for (const char* script : {"s=${s#?}", "s=${s%?}", "[ ${#s} -ge ${#p} ] || kill -SEGV $$"}) {
      const TargetReport report = run(script, mode);
      EXPECT_THAT(notPassing(report), ElementsAre(mode + " fail")) << script;
      EXPECT_THAT(findingsOf(report), testing::SizeIs(1)) << script;
    }
  }
}

TEST_F(SlowPrograms, ACharacterTooManyCostsOneOfTheSetsThatMatchIt) {
  EXPECT_THAT(notPassing(run(R"(s=$s$(printf '\001'))")),
              testing::AnyOf(ElementsAre("Any fail"), ElementsAre("NegSet fail")));
}

TEST_F(SlowPrograms, ASecondFaultIsFoundPastTheFirst) {
  EXPECT_THAT(notPassing(run(R"(s=${s#?}; p=$(printf %s "$p" | tr + '*'))")),
              testing::UnorderedElementsAre("Search fail", "Many fail"));
}

TEST_F(SlowPrograms, OneFaultDoesNotShrinkIntoAnother) {
  EXPECT_THAT(findingsOf(run(R"([ -n "$s" ] || exit 1; p=$(printf %s "$p" | sed 's/|/[|]/'))")),
              ElementsAre(R"(Search wrong-answer search a* "")", R"(Search wrong-answer search a|a "a")"));
}

}  // namespace
}  // namespace rxcheck
