#include "harness/gate/sharding.h"
#include "tests/harness/gate/gate.h"
#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class Shards : public PlantedFaults {
 protected:
  // All of a report but what may depend on the machine.
  std::string essence(const std::string& name) const {
    Report report = reportFromYaml(read(name));
    for (TargetReport& target : report.targets) {
      target.slow = target.checks = 0;
      target.outcomes = {};
      target.coverage.tried = {};
    }
    return yamlReport(report);
  }
};

TEST_F(Shards, EachPatternHasOneOwnerAndTheSharesAreEven) {
  for (const size_t count : {1, 2, 6, 60}) {
    std::vector<size_t> shares(count);
    for (size_t index = 0; index < 600; ++index) {
      for (size_t number = 1; number <= count; ++number)
        shares[number - 1] += owns({number, count}, index) ? 1 : 0;
    }
    EXPECT_THAT(shares, testing::Each(600 / count));
  }
}

TEST_F(Shards, MergedGiveWhatOneJobAndManyDo) {
  NEEDS_VERSIONS("tre", "0.8", "0.8");
  for (const std::string& targets : {std::string("tre faulty-pike --cases 2500"),
                                     "--cases 700 --exec " + shellQuoted(program("max long zero-crashes"))}) {
    const std::string command = "rxcheck run --seed 5 " + targets;
    shell(command + " --jobs 1 --report one.yaml");
    shell(command + " --jobs 3 --report many.yaml");
    shell(fmt::format("for i in 1 2 3; do {} --shard $i/3 --report shard-$i.yaml; done", command));
    EXPECT_EQ(schemaErrors("shard-2.yaml"), "");
    EXPECT_EQ(
        shell("rxcheck report merge shard-3.yaml shard-1.yaml shard-2.yaml --report merged.yaml").status, 1);
    EXPECT_GT(target("one.yaml").findings.size(), 1U);
    EXPECT_EQ(essence("many.yaml"), essence("one.yaml"));
    EXPECT_EQ(essence("merged.yaml"), essence("one.yaml"));
  }
}

TEST_F(Shards, KeepABaselinesVerdict) {
  record("zero");
  for (const auto& [faults, status] : {std::pair{"zero", 0}, {"zero max", 1}}) {
    for (const int number : {1, 2})
      run(faults, fmt::format("--baseline known.yaml --shard {0}/2 --report {0}.yaml", number));
    EXPECT_EQ(shell("rxcheck report merge 1.yaml 2.yaml").status, status);
  }
}

TEST_F(Shards, MergeRefusesWhatIsNotOneWholeRun) {
  shell(
      "r() { rxcheck run pike --seed 1 --cases 9 --shard $2 --report $1.yaml $3 $4; }; r a 1/2; r b 2/2; r c "
      "2/3; "
      "r d 2/2 --features Search; rxcheck run pike --seed 2 --cases 9 --shard 2/2 --report e.yaml; "
      "rxcheck run pike --seed 1 --cases 80 --shard 2/2 --report f.yaml; rxcheck run pike --seed 1 --cases 9 "
      "--report g.yaml");
  EXPECT_EQ(shell("rxcheck report merge a.yaml b.yaml").status, 0);
  for (const auto& [files, cause] : {std::pair{"a.yaml", "a shard is missing: 2/2"},
                                     {"a.yaml b.yaml a.yaml", "shard 1/2 is repeated"},
                                     {"a.yaml c.yaml", "different runs"},
                                     {"a.yaml d.yaml", "different runs"},
                                     {"a.yaml e.yaml", "seeds are 1 and 2"},
                                     {"a.yaml f.yaml", "different runs"},
                                     {"a.yaml b.yaml g.yaml", "only one of them is a shard"},
                                     {"g.yaml g.yaml", "is repeated"}}) {
    const Result result = shell(std::string("rxcheck report merge ") + files);
    EXPECT_EQ(result.status, 2) << files;
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
  for (const std::string flags : {"0/2 --seed 1", "3/2 --seed 1", "1 --seed 1", "1/2"})
    EXPECT_THAT(shell("rxcheck run pike --shard " + flags).err, HasSubstr("--shard"));
}

TEST_F(Shards, OfAClassGiveTheSameGradebook) {
  write("a.yaml",
        "format: 1\nseed: 1\ncases: 40\ntarget: {exec: sh run.sh}\nrubric: {Match: 5, Rep: 3, Many: 2}\n");
  for (const std::string fault : {"zero", "plus", "none"}) {
    write("in/" + fault + "/run.sh", "exec python3 -S planted.py " + fault);
    write("in/" + fault + "/planted.py", readWhole(sourcePath("tests/support/planted.py")));
  }
  const std::string grade = "rxcheck grade a.yaml in --out ";
  EXPECT_EQ(shell(grade + "whole").status, 0);
  EXPECT_EQ(shell(grade + "parts --shard 2/2").status, 0);
  EXPECT_THAT(read("parts/grades.csv"), testing::Not(HasSubstr("none")));
  EXPECT_EQ(shell(grade + "parts --shard 1/2").status, 0);
  EXPECT_EQ(read("parts/grades.csv"), read("whole/grades.csv"));
}

TEST_F(Shards, RunUnderGnuParallel) {
  NEEDS_PROGRAM("parallel");
  record("zero plus", "one.yaml");
  const std::string flags = fmt::format("--exec {} --seed 1 --cases 300", shellQuoted(program("zero plus")));
  const Result result =
      shell(fmt::format("HOME=$PWD {} 3 {}", shellQuoted(sourcePath("examples/cluster/parallel.sh")), flags));
  EXPECT_EQ(result.status, 1) << result.err;
  EXPECT_EQ(essence("rxcheck-report.yaml"), essence("one.yaml"));
}

}  // namespace
}  // namespace rxcheck
