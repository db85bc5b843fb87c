#include <fmt/format.h>

#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Survival : public testing::Test, protected Scratch {};

TEST_F(Survival, AProgramThatLosesWhatIsSentAheadIsNotAccused) {
  write("lossy.py", R"(import os, re
while data := os.read(0, 1 << 20):
    op, pattern, *subjects = data.decode().split("\n")[0].split("\t")
    answers = "".join("01"[bool(re.fullmatch(pattern, subject))] for subject in subjects)
    print("ok\t" + ("features=Match,Search\twithout=Star" if op == "hello" else answers), flush=True)
)");
  EXPECT_EQ(shell("rxcheck run --exec 'python3 lossy.py' --features Match --max-pattern 40 --seed 1 --cases "
                  "300 --jobs 1")
                .status,
            0);
  EXPECT_EQ(target().slow, 0U);
}

TEST_F(Survival, InputPastTheLimitsIsRefusedWithItsCause) {
  write("deep.yaml", "format: 1\ncases: " + std::string(100'000, '['));
  write("comma.yaml", ",a\n");
  for (const auto& [arguments, cause] :
       {std::pair{"run reference --corpus deep.yaml", "nests too deeply"},
        {"run comma.yaml", "stray comma"},
        {"run derivative --exhaustive 9,3", "too many patterns"},
        {"equiv '(a|b)*a(a|b){30}' '(b|a)*a(b|a){29}[ab]'", "cannot decide"}}) {
    const Result result = shell(fmt::format("rxcheck {}", arguments));
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace rxcheck
