#include "tests/harness/grading/course.h"

namespace rxcheck {
namespace {

class PartialCredit : public Course {
 protected:
  PartialCredit() {
    write("course/a.yaml", fmt::format(R"(format: 1
cases: 400
scoring: partial
target: {{exec: python3 -S rxcheck_adapter.py matcher, timeout: 500ms, provide: {}}}
rubric: {{Match: 60, Set: 20, Many: 20}})",
                                       sourcePath("impls/adapters/python/rxcheck_adapter.py")));
  }

  // `answer` is Python for the verdict on p and s, where ok(p, s) is the right one.
  void submitAnswer(const std::string& name, const std::string& answer) {
    write("in/" + name + "/matcher.py",
          "import random, re, zlib\nrandom.seed(1)\nok = lambda p, s: bool(re.fullmatch(p, s))\n"
          "def match(p, s):\n    return bool(" +
              answer + ")\n");
  }

  // Its score, and then its points for each feature.
  std::vector<double> pointsOf(const std::string& name) const {
    for (const std::string& row : rows()) {
      const std::vector<std::string> cells = split(row, ',');
      if (cells[0] == name)
        return {std::stod(cells[1]), std::stod(cells[4]), std::stod(cells[5]), std::stod(cells[6])};
    }
    return {};
  }
};

using testing::AllOf;
using testing::Ge;
using testing::Gt;
using testing::Le;
using testing::Lt;

TEST_F(PartialCredit, GuessingEarnsNothing) {
  submitAnswer("yes", "True");
  submitAnswer("no", "False");
  submitAnswer("coin", "random.random() < 0.5");
  submitAnswer("steady-coin", "zlib.crc32((p + ' ' + s).encode()) >> 7 & 1");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), AllOf(testing::SizeIs(4), testing::Each(HasSubstr(",0,100,graded,0,0,0"))));
}

TEST_F(PartialCredit, ARareSlipCostsLittleACommonOneMuchAndASecondMore) {
  submitAnswer("right", "ok(p, s)");
  submitAnswer("long", "len(s) < 256 and ok(p, s)");
  submitAnswer("prefix", "re.match(p, s)");
  submitAnswer("long-and-tilde", "len(s) < 256 and p != '~' and ok(p, s)");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(pointsOf("right"), ElementsAre(100, 60, 20, 20));
  EXPECT_THAT(pointsOf("long"), ElementsAre(Gt(92), AllOf(Gt(52), Le(54)), 20, 20));
  EXPECT_THAT(pointsOf("prefix"), ElementsAre(Lt(70), AllOf(Gt(0), Lt(30)), 20, 20));
  EXPECT_LT(pointsOf("long-and-tilde")[0], pointsOf("long")[0]);
  EXPECT_EQ(schemaErrors("out/prefix/report.yaml"), "");
  EXPECT_THAT(read("out/prefix/results.json"), HasSubstr("accepts a subject that only starts with a match"));

  const std::string before = read("out/grades.csv") + read("out/prefix/report.html");
  grade();
  EXPECT_EQ(read("out/grades.csv") + read("out/prefix/report.html"), before);
}

TEST_F(PartialCredit, OneFaultIsPaidForOnce) {
  submitAnswer("core", "ok(p, s) and not s.startswith('c')");
  submitAnswer("plus", "ok(p.replace('+', '*'), s)");
  submitAnswer("both", "ok(p.replace('+', '*'), s) and not s.startswith('c')");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(pointsOf("core"), ElementsAre(Gt(80), Le(54), 20, 20));
  EXPECT_THAT(pointsOf("plus"), ElementsAre(Gt(80), 60, 20, AllOf(Gt(5), Lt(18))));
  EXPECT_THAT(pointsOf("both"), ElementsAre(Lt(pointsOf("core")[0]), pointsOf("core")[1], 20,
                                            testing::DoubleNear(pointsOf("plus")[3], 1)));
}

TEST_F(PartialCredit, AHangOrACrashCostsOnlyItsFeatureAndOnlyWhereItHappens) {
  submitAnswer("hangs", "ok(p, s) if '+' not in p or s else __import__('time').sleep(99)");
  submitAnswer("crashes", "ok(p, s) if '+' not in p else __import__('os').abort()");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(pointsOf("crashes"), ElementsAre(80, 60, 20, 0));
  EXPECT_THAT(pointsOf("hangs"), ElementsAre(Ge(85), 60, 20, AllOf(Gt(5), Lt(18))));
}

}  // namespace
}  // namespace rxcheck
