// What each release wrote and read, as it stands in tests/fixtures. Never change those files.

#include "tests/harness/gate/gate.h"

namespace rxcheck {
namespace {

std::string afterWriter(const std::string& report) { return report.substr(report.find("\nseed:")); }

// Written by ca955e7.
class Format1 : public PlantedFaults {
 protected:
  Format1() {
    shell(fmt::format("cp -r {}/. . && cp {} .", shellQuoted(sourcePath("tests/fixtures/format-1")),
                      shellQuoted(sourcePath("tests/support/planted.py"))));
  }
};

TEST_F(Format1, WhatItStoredStillOpensWhole) {
  for (const std::string name : {"report.yaml", "baseline.yaml", "shard.yaml"}) {
    EXPECT_EQ(shell(fmt::format("rxcheck report convert {} --report again.yaml", name)).status, 0);
    EXPECT_EQ(afterWriter(read("again.yaml")), afterWriter(read(name)));
  }
  EXPECT_EQ(shell("rxcheck report merge shard.yaml").status, 1);
  EXPECT_THAT(shell("rxcheck run manifest.yaml --baseline baseline.yaml").out,
              HasSubstr("No new findings, 2 known."));
  EXPECT_EQ(shell("rxcheck run reference --cases 0 --corpus corpus.yaml").status, 0);
  EXPECT_EQ(target().corpus.passed, 7U);
  EXPECT_EQ(
      shell("mkdir -p in/one && cp planted.py in/one && rxcheck grade assignment.yaml in --out out").status,
      0);
  EXPECT_THAT(read("out/grades.csv"), HasSubstr("one,8,10,"));
}

TEST_F(Format1, ABaselineHidesItsFaultsAndShowsANewOne) {
  for (const auto& [baseline, known, added] : {std::tuple{"baseline.yaml", "zero plus", " long"},
                                               {"baseline-of-core.yaml", "long", " plus"},
                                               {"baseline-of-core.yaml", "long", " zero"}}) {
    EXPECT_EQ(run(known, std::string("--baseline ") + baseline).status, 0) << known;
    EXPECT_THAT(target().fixed, IsEmpty());
    EXPECT_EQ(run(known + std::string(added), std::string("--baseline ") + baseline).status, 1) << added;
    EXPECT_EQ(target().newFindings(), 1U) << added;
  }
}

TEST_F(Format1, ACorpusThatMeansAPlainSignByAWordEdgeKeepsItsMeaning) {
  write("signs.yaml", R"(format: 1
cases:
  - {pattern: '\<a\>', match: '<a>', no-match: a}
  - {pattern: '\<a\>', match: a, no-match: '<a>'}
)");
  EXPECT_EQ(shell("rxcheck run derivative --cases 0 --corpus signs.yaml").status, 0);
  EXPECT_EQ(target().corpus.passed, 4U);
}

TEST_F(Format1, ShardsMerge) {
  EXPECT_EQ(shell("rxcheck report merge shard-2-of-2.yaml shard-1-of-2.yaml").status, 1);
  EXPECT_EQ(target().patterns, 300U);
  EXPECT_THAT(notPassing(target()), ElementsAre("Rep fail", "Many fail"));
  EXPECT_THAT(findingsOf(target()),
              ElementsAre(R"(Many wrong-answer match a+ "")", R"(Rep wrong-answer match a{0} "a")"));
}

TEST_F(Format1, AProgramGetsTheRequestsOfProtocol1ByteForByte) {
  for (const std::string dialect : {"ere", "pcre", "ecma", "tree"}) {
    const Result result = shell(fmt::format(
        "rxcheck run --exec 'sh protocol/server.sh protocol/{}.txt' --cases 0 --corpus protocol/cases.yaml",
        dialect));
    EXPECT_EQ(result.status, 0) << result.out;
    EXPECT_EQ(target().corpus.passed, 15U) << dialect;
  }
}

class WrittenBy4b07874 : public PlantedFaults {
 protected:
  WrittenBy4b07874() {
    shell(fmt::format("cp -r {}/. . && cp {} .", shellQuoted(sourcePath("tests/fixtures/format-1-4b07874")),
                      shellQuoted(sourcePath("tests/support/planted.py"))));
  }
};

TEST_F(WrittenBy4b07874, EachKindOfReportOpensWhole) {
  for (const std::string name :
       {"report.yaml", "baseline.yaml", "shard-1-of-2.yaml", "differs.yaml", "growth.yaml",
        "inconsistent.yaml", "grades/one/report.yaml", "grades/empty/report.yaml"}) {
    EXPECT_EQ(shell(fmt::format("rxcheck report convert {} --report again.yaml", name)).status, 0) << name;
    EXPECT_EQ(afterWriter(read("again.yaml")), afterWriter(read(name)));
  }
  EXPECT_EQ(shell("rxcheck report merge shard-2-of-2.yaml shard-1-of-2.yaml").status, 1);
  EXPECT_EQ(findingsOf(target()), findingsOf(target("report.yaml")));
}

TEST_F(WrittenBy4b07874, ABaselineHidesItsFaultsAndKeepsItsRecordOfWhatPassed) {
  EXPECT_THAT(shell("rxcheck run manifest.yaml --baseline baseline.yaml").out,
              HasSubstr("No new findings, 2 known."));
  const Outcomes hashed = target("baseline.yaml").hashedOutcomes;
  const Outcomes exact = target().outcomes;
  EXPECT_EQ(exact.cases, hashed.cases);
  ASSERT_FALSE(hashed.failed.empty());
  for (size_t index = 0; index < hashed.patterns; ++index)
    EXPECT_EQ(exact.failed.contains(index), hashed.failed.contains(index)) << index;
  // It needs the same feature as a known fault, so only that record shows it to be new.
  EXPECT_EQ(run("zero plus max", "--baseline baseline.yaml").status, 1);
}

TEST_F(WrittenBy4b07874, CorporaAndAProbedManifestKeepTheirMeaning) {
  for (const auto& [name, flags, cases] : {std::tuple{"failures.yaml", "", 2U},
                                           {"generated.yaml", "", 1084U},
                                           {"generated-pcre2.yaml", "--flavor pcre2", 576U}}) {
    EXPECT_EQ(shell(fmt::format("rxcheck run reference --cases 0 --corpus {} {}", name, flags)).status, 0)
        << name;
    EXPECT_EQ(target().corpus.passed, cases);
  }
  EXPECT_EQ(shell("rxcheck run manifest.yaml --cases 0 --corpus failures.yaml").status, 1);
  EXPECT_EQ(target().corpus.failed, 2U);
  EXPECT_EQ(shell("rxcheck run probed.yaml --seed 1 --cases 30").status, 0);
}

TEST_F(WrittenBy4b07874, AnAssignmentFailsTheSameFeatureAndItsOldResultsAreNotTrusted) {
  EXPECT_THAT(read("grades/grades.csv"), HasSubstr("one,9.28,10,graded,5,3,1.28"));
  shell(
      "mkdir -p in/one in/empty; cp planted.py in/one; rxcheck grade assignment.yaml in --out grades --only "
      "empty");
  EXPECT_THAT(read("grades/grades.csv"), HasSubstr("one,,10,pending"));
  EXPECT_EQ(shell("rxcheck grade assignment.yaml in --out grades").status, 0);
  // The changelog says that partial marks move, as they now come from the exam.
  EXPECT_EQ(read("grades/grades.csv"),
            "submission,score,max_score,status,Match,Rep,Many\r\nempty,0,10,empty,0,0,0\r\n"
            "one,9.57,10,graded,5,3,1.57\r\n");
}

}  // namespace
}  // namespace rxcheck
