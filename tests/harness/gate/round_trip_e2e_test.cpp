// What rxcheck writes about a case, it reads back as the same case.

#include "corpora/readers/corpus.h"
#include "generators/random/rng.h"
#include "generators/schedule/case_source.h"
#include "harness/gate/saved_failures.h"
#include "harness/judge/properties.h"
#include "harness/verdict/finding.h"
#include "impls/protocol/protocol.h"
#include "regex/screen/screen.h"
#include "tests/support/support.h"

namespace rxcheck {
void PrintTo(Dialect dialect, std::ostream* out) { *out << nameOf(dialect); }  // NOLINT: GoogleTest's name

namespace {

using enum Feature;

class RoundTrip : public testing::TestWithParam<Dialect>, protected Scratch {
 protected:
  // Every feature, then Class without the Range that `ecma` spells it as, and then seeded choices.
  static std::vector<Profile> profiles() {
    const bool isEcma = GetParam() == Dialect::Ecma;
    const Features all = kRegexFeatures - unspellableIn(GetParam()) -
                         (GetParam() == Dialect::Tree ? kRawText : Features{}) -
                         (isEcma ? Features{UnicodeWord} : Features{});
    std::vector<Features> choices = {all, {Search, Class, IgnoreCase}};
    for (Rng rng{rc::Random(1)}; choices.size() < 5;) {
      Features& chosen = choices.emplace_back(Features{Match, Parsing});
      for (const Feature feature : all.list()) chosen |= rng.percent(50) ? Features{feature} : Features{};
    }
    std::vector<Profile> made;
    made.reserve(choices.size());
    for (const Features features : choices)
      made.push_back(Profile{{.features = features,
                              .dialect = GetParam(),
                              .refusesNeedlessEscapes = isEcma && features.hasAny({Unicode, Property})},
                             {.spans = usualSpanRule(GetParam())},
                             {.maxPattern = 60}});
    return made;
  }

  // One of each request that a run makes, as if it had gone wrong.
  static std::vector<Fault> faultsFor(const Profile& profile, size_t patterns) {
    const CaseSource source(profile, 1);
    std::vector<Fault> faults;
    for (size_t index = 0; index < patterns; ++index) {
      const std::vector<Batch> batches = source.batches(index * (index < source.checklist().size() ? 1 : 7));
      if (batches.empty()) continue;
      for (const Batch& batch : {batches[index % batches.size()], batches.back()}) {
        Fault fault{{{batch, batch.subjects[index % batch.subjects.size()]}, {}}};
        fault.mismatch = fault.op == Op::Groups ? Mismatch::WrongGroup : Mismatch::Other;
        faults.push_back(fault);
      }
    }
    return faults;
  }

  static std::string requestFor(const Case& c) {
    return requestLine({c, {c.subject}}, Profile{{.dialect = GetParam()}});
  }
  // (a)b and ab are one request in the tree dialect, and two cases.
  static std::string asWritten(const Case& c) { return requestFor(c) + '\t' + c.text(GetParam()); }
};

TEST_P(RoundTrip, AFindingItsIdAndItsSavedCaseComeBackTheSame) {
  for (const Profile& profile : profiles()) {
    const Target target{"mine", profile, {}};
    const std::vector<Fault> faults = faultsFor(profile, 400);
    TargetReport written;
    written.dialect = GetParam();
    for (const Feature feature : profile.features.list()) written.features[feature] = FeatureResult::Pass;
    for (const Fault& fault : faults) written.findings.push_back(findingOf(fault, target, {}));
    const Report report = reportFromYaml(yamlReport({.targets = {written}}));

    std::set<std::string> requests;
    for (size_t i = 0; i < faults.size(); ++i) {
      Fault back = faultOf(report.targets[0].findings.at(i), GetParam());
      static_cast<Query&>(back) = asTheTargetReadsIt(back, profile);
      ASSERT_EQ(requestFor(back), requestFor(faults[i]));
      ASSERT_EQ(findingOf(back, target, {}).id, written.findings[i].id) << requestFor(back);
      ASSERT_EQ(objectionTo(back, profile), "") << requestFor(back);
      requests.insert(asWritten(back));
    }

    std::filesystem::remove(path("saved.yaml"));
    saveFailures(report, path("saved.yaml"));
    for (const CorpusEntry& entry : readCorpus(path("saved.yaml"))) {
      const Query query = asTheTargetReadsIt(asFarAsDeclared(entry.query, profile), profile);
      const std::string request =
          asWritten({query, (entry.matching.empty() ? entry.notMatching : entry.matching).at(0)});
      ASSERT_EQ(objectionTo(query, profile), "") << request;
      ASSERT_EQ(requests.erase(request), 1U) << request;
    }
    EXPECT_THAT(requests, IsEmpty());
  }
}

TEST_P(RoundTrip, AReplayLineAsksTheSameCase) {
  write(
      "log.sh",
      R"(read -r hello; printf 'ok\tprotocol=2\tfeatures=%s\tdialect=%s\n' "$1" "$2"; IFS= read -r line && printf '%s\n' "$line" >>"$3")");
  for (const Profile& profile : {profiles()[0], profiles()[1]}) {
    const std::string command =
        shellCommand({"sh", "log.sh", join(namesOf(profile.features), ","), nameOf(GetParam()), path("log")});
    size_t count = 0;
    for (const Fault& fault : faultsFor(profile, 130)) {
      // Only brackets are spelled in more than one way. With ∅, the first request is for a print.
      if ((!contains(fault.text(), '[') && ++count % 10 != 0) || fault.features().has(Void)) continue;
      const std::string replay =
          findingOf(fault, {"mine", profile, {}}, {"", {"--exec " + shellQuoted(command)}}).replay;
      const Result result = shell(": >log; " + replay);
      ASSERT_EQ(split(read("log"), '\n')[0], requestFor(fault)) << replay << result.out << result.err;
    }
  }
}

TEST_P(RoundTrip, AGatePassesOnTheBaselineThatItHasJustWritten) {
  const std::string pool = shellCommand(poolServer("pool"));
  size_t found = 0;
  for (const std::string& line : split(trimmed(shell(pool + " --list").out), '\n')) {
    // Its name, area and blame, and then a case that shows it, which keeps the run short.
    const std::vector<std::string> fields = split(line, '\t');
    const std::optional<Regex> pattern = tryParse(fields.at(4));
    const Query query =
        pattern ? Query{parseOp(fields[3]), *pattern} : Query{Op::Parse, {}, {fields[4], "", {}}};
    CorpusEntry witness{query, {}, {}};
    (pattern && referenceSays(query.op, *pattern, fields.at(5)) ? witness.matching : witness.notMatching)
        .push_back(fields.at(5));
    write("witness.yaml", corpusText({witness}));
    const Features features = (query.features() & kDeclarable) |
                              parseFeatures(fields[2] + (pattern ? ",Match" : ",Match,Rep,Class,Escape"));
    const std::string command =
        fmt::format("rxcheck run --exec {} --features {} --jobs 1 --timeout 400ms --baseline known.yaml",
                    shellQuoted(fmt::format("{} --dialect={} {}", pool, nameOf(GetParam()), fields[0])),
                    join(namesOf(features), ","));

    ASSERT_EQ(
        shell(fmt::format("rm -f known.yaml; {} --update-baseline --seed 1 --cases 30 --corpus witness.yaml",
                          command))
            .status,
        0)
        << line;
    const TargetReport baseline = target("known.yaml");
    if (baseline.findings.empty()) continue;
    ++found;
    const Result gate = shell(command);
    EXPECT_EQ(gate.status, 0) << line << '\n' << gate.out;
    EXPECT_THAT(target().fixed, IsEmpty()) << line;
    EXPECT_THAT(gate.out, testing::Not(HasSubstr("not replayed"))) << line;
  }
  // The others need an earlier request, or are in reading text that this dialect does not have.
  EXPECT_GT(found, 75U);
}

INSTANTIATE_TEST_SUITE_P(Dialects, RoundTrip,
                         testing::Values(Dialect::Ere, Dialect::Pcre, Dialect::Ecma, Dialect::Tree));

class EcmaClasses : public testing::Test, protected Scratch {};

TEST_F(EcmaClasses, AFaultInTheRangesThatSpellOneIsKnownAndReplays) {
  write("m.py", R"(import re, sys
for line in sys.stdin:
    op, text, *subjects = line.rstrip("\n").split("\t")
    regex = re.compile(text.replace(*sys.argv[2:]))
    digits = "".join("1" if regex.search(subject) else "0" for subject in subjects)
    print("ok\tdialect=ecma\tfeatures=Search," + sys.argv[1] if op == "hello" else "ok\t" + digits, flush=True)
)");
  for (const char* arguments : {"Class 0-9 0-8", "Class,Range,Set 0-9 0-8", "Class \" - \" !-!"}) {
    const std::string command =
        fmt::format("rxcheck run --exec 'python3 m.py {}' --baseline known.yaml", arguments);
    shell(fmt::format("rm -f known.yaml; {} --update-baseline --seed 1 --cases 300", command));
    const Finding finding = target().findings.at(0);
    EXPECT_EQ(shell(finding.replay).status, 1) << finding.replay;
    EXPECT_EQ(shell(command).status, 0) << arguments;
    EXPECT_EQ(findingsOf(target()), findingsOf(target("known.yaml")));
    EXPECT_EQ(target().findings.at(0).id, finding.id);
  }
}

TEST(Replay, ReadsThePatternAsTheTargetDoesWhateverItsFlavor) {
  const Scratch scratch;
  scratch.write("m.sh", R"(while IFS= read -r line; do case $line in
    hello*) printf 'ok\tdialect=ere\tfeatures=Match,Set,Escape\n' ;; *) echo error ;; esac; done)");
  const Fault fault{{{{Op::Match, parse("[\\]")}, "\\"}, {}}};
  const Target target{"m", Profile{{.features = {Feature::Match}}}, {}};
  const std::string replay = findingOf(fault, target, {"", {"--exec 'sh m.sh'", "--flavor pcre2"}}).replay;
  EXPECT_EQ(scratch.shell(replay).status, 1) << replay;
}

TEST(Replay, ExplainSaysWhenATargetWouldReadThePatternOtherwise) {
  const Scratch scratch;
  EXPECT_THAT(scratch.shell(R"(rxcheck explain '[\d]' 5 pike-vm)").err, HasSubstr("add --dialect ere"));
  EXPECT_EQ(scratch.shell(R"(rxcheck explain '[\d]' 5 pike-vm --dialect pcre)").err, "");
  EXPECT_EQ(scratch.shell("rxcheck explain '[0-9]' 5 pike-vm").err, "");
}

}  // namespace
}  // namespace rxcheck
