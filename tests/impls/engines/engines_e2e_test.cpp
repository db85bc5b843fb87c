// Real engines, in whichever versions are installed.

#include <fmt/format.h>

#include <set>

#include "harness/compare/as_typed.h"
#include "harness/compare/rule_fit.h"
#include "harness/compare/witnesses.h"
#include "harness/config/built_ins.h"
#include "harness/judge/properties.h"
#include "harness/judge/span_judge.h"
#include "harness/upstream/known_faults.h"
#include "harness/upstream/reproduction.h"
#include "impls/protocol/protocol.h"
#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class Engines : public testing::Test, protected Scratch {};

// Witnesses that an engine gets wrong by its own documents, after its name or its flavor's.
const std::set<std::string> kKnownFaults = {
    R"(boost \B)", "gnu ((a)|b)+", "gnu-sed a*", "ripgrep (?x)a+ ?", R"(jsc-u \é)", R"(jsc-v \é)",
    "jsc-v [a-]", R"(jsc-v \p{Lu})",
    // libstdc++
    R"(std-regex (a|b\1))", R"(std-regex \1|(a))", R"(std-regex \cj)", R"(std-regex \c1)", "std-regex (|a)?",
    "std-regex (a*)*", "std-regex (a(b)?)+", "std-regex ((a)|b)+", R"(std-regex (a)?b\1)", "std-regex |a",
    "std-extended a)", "tre-bre *a", "tre-bre a*+a", R"(tre-bre \(a\(b\)*\)*\2)"};

// The text has what each language's literals treat specially.
void expectReproducersAgree(const std::string& name, size_t padding = 0) {
  const Target engine = builtInTarget(name, {});
  if (engine.channel == Channel::Arguments) return;
  const std::string subject =
      std::string(padding, '-') + (engine.profile.processPerRequest ? "\\$x#{'\"bb-b" : "\\$x#{\v'\"bb-b");
  for (const Op op : {Op::Search, Op::Span, Op::FindAll, Op::Offset}) {
    if (!engine.profile.allowed().has(featureOf(op)) || (padding > 0 && op != Op::Span)) continue;
    const Request request{op, {}, op == Op::FindAll ? "bb*" : "'\"bb*", {subject}};
    const Spans spans = spansGiven(engine.open()->ask(request, Patience::kFull), op, 0);
    ASSERT_THAT(spans, Not(IsEmpty()));
    const Finding finding{
        .op = nameOf(op),
        .pattern = request.text,
        .subject = subject,
        .actual = op == Op::Offset ? "from 1: " + spansText({spans[1]}) : answerText(op, spans),
        .reproducer = engine.reproducer({encode(request, engine.profile)})};
    EXPECT_THAT(finding.reproducer, Not(HasSubstr("hello")));
    EXPECT_LT(finding.reproducer.size(), 3000U);
    BugEvidence evidence;
    reproduce(finding, engine, {}, evidence);
    // These print only the text that matched.
    const bool showsText = name == "gnu-sed" || (name == "busybox-grep" && op != Op::Search);
    EXPECT_TRUE(showsText ? evidence.output.find("bb") != std::string::npos : evidence.shows == true)
        << finding.reproducer << '\n'
        << evidence.output;
  }
}

class EachEngine : public testing::TestWithParam<std::string>, protected Scratch {};

// CI does not install these.
bool isOptional(const std::string& name) {
  return name == "postgres" || name.starts_with("jsc") || name.starts_with("dotnet");
}

TEST_P(EachEngine, AnswersTrivialCasesAndHasAReproducerThatAgrees) {
  if (isOptional(GetParam()) && !whyNoEngine(GetParam()).empty()) GTEST_SKIP() << "it is not installed";
  NEEDS_ENGINE(GetParam());
  const Result smoke = shell("rxcheck smoke " + GetParam());
  EXPECT_EQ(smoke.status, 0) << smoke.out << smoke.err;
  // These share their reproducers with others, or take seconds to compile each. The long tests have them.
  if (GetParam().starts_with("std-") || GetParam() == "boost" || GetParam().starts_with("dotnet-")) return;
  expectReproducersAgree(GetParam());
}

TEST_P(EachEngine, HasAShortReproducerForALongSubject) {
  if (!whyNoEngine(GetParam()).empty()) GTEST_SKIP() << "it is not installed";
  if (GetParam() == "gnu-sed") GTEST_SKIP() << "it prints the whole line";
  expectReproducersAgree(GetParam(), 5000);
}

TEST_F(Engines, TheSlowReproducersAgreeToo) {
  for (const char* name : {"std-ecma", "std-extended", "boost"}) {
    NEEDS_ENGINE(name);
    expectReproducersAgree(name);
  }
}

// So the files of flavors cannot drift from the truth.
TEST_P(EachEngine, AnswersTheWitnessOfEachRuleAsItsFlavorSays) {
  if (isOptional(GetParam()) && !whyNoEngine(GetParam()).empty()) GTEST_SKIP() << "it is not installed";
  NEEDS_ENGINE(GetParam());
  const Target engine = builtInTarget(GetParam(), {});
  if (engine.profile.flavor.name.empty()) GTEST_SKIP() << "it has no flavor";
  Flavor flavor = engine.profile.flavorAsDeclared();
  flavor.dialect = engine.profile.dialect;
  flavor.spans = engine.profile.spans;
  flavor.rules = grammarOf(engine.profile).rules;
  const std::unique_ptr<Session> session = engine.open();
  Profile carrier = engine.profile;
  carrier.features |= textTakenBy(carrier);
  size_t compared = 0;
  for (const Rule& rule : allRules()) {
    const Query request = asFarAsDeclared(requestOf(rule), engine.profile);
    for (const Rule::Witness& witness : rule.witnessList()) {
      const Ruling ruling = rulingOn(flavor, request.op, request.flags, witness.pattern, {witness.subject},
                                     witness.replacement);
      Query sent = requestOf(rule);
      sent.replacement = witness.replacement;
      Spans spans = ruling.spans.empty() ? Spans() : ruling.spans[0];
      while (spans.size() > 1 && !spans.back().isSet()) spans.pop_back();
      const bool isHidden = engine.profile.without.hasAny({Feature::EmptySpan, Feature::AssertedSpan}) &&
                            std::ranges::any_of(spans, [](Span span) { return span.start == span.end; });
      const std::optional<AnsweredCase> given =
          askOnce(*session, carrier, sent, witness.pattern, witness.subject);
      if (ruling.outcome == Ruling::Outcome::NotJudged || !given || given->isUnsupported || isHidden)
        continue;
      ++compared;
      const auto isFaultOf = [&witness](std::string_view name) {
        return kKnownFaults.contains(fmt::format("{} {}", name, witness.pattern));
      };
      if (isFaultOf(flavor.name) || isFaultOf(GetParam())) continue;
      EXPECT_EQ(given->outcome == Answer::Outcome::Limit ? "error" : given->text(),
                ruling.outcome == Ruling::Outcome::Refused || givesTexts(request.op)
                    ? ruling.text(request.op)
                    : answerText(request.op, spans))
          << rule.name << ": " << witness.pattern << " on " << inQuotes(witness.subject);
    }
  }
  EXPECT_GT(compared, 20U);
}

std::vector<std::string> engineNames() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(sourcePath("impls/engines"))) {
    if (exists(entry.path() / "engine.yaml")) names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Engines, EachEngine, testing::ValuesIn(engineNames()),
                         [](const auto& info) { return replaced(info.param, '-', "_"); });

TEST_F(Engines, TreHasLazyRepeatsBoundariesAndShorthands) {
  NEEDS_ENGINE("tre");
  for (const char* question : {R"('a+?' a)", R"('\ba' a)", R"('\w' a)"})
    EXPECT_THAT(shell(fmt::format("rxcheck explain {} tre --op search", question)).out,
                testing::ContainsRegex("tre +match"))
        << question;
}

TEST_F(Engines, ANodeWithoutTheFlagDHasSpansAndNoGroups) {
  NEEDS_ENGINE("node");
  write(
      "old.cjs",
      R"(RegExp = new Proxy(RegExp, {construct: (R, [p, f]) => { if (/d/.test(f)) throw Error('Invalid flags'); return R(p, f); }});)");
  EXPECT_EQ(shell("NODE_OPTIONS=\"--require $PWD/old.cjs\" rxcheck run node --seed 1 --cases 200").status, 0);
  EXPECT_EQ(target().features.at(Feature::Span), FeatureResult::Pass);
  EXPECT_EQ(target().features.at(Feature::Groups), FeatureResult::Undeclared);
}

TEST_F(Engines, NoVersionOfPerlIsAccusedForForgettingAnEarlierRound) {
  NEEDS_ENGINE("perl");
  EXPECT_EQ(shell("rxcheck explain '((a)|b)*' ab perl --op find").status, 0);
  EXPECT_EQ(shell("rxcheck explain '(a(b)?)+' aba perl --op find").status, 0);
  EXPECT_EQ(shell("rxcheck explain '(?:(a)*b)*' abb perl --op find").status, 0);
}

TEST_F(Engines, BoostSeesWhatIsBeforeAnOffsetAndNoMore) {
  NEEDS_ENGINE("boost");
  for (const char* pattern : {"(?<=^a)", "^a", R"(\ba)", R"(\Aa)"})
    EXPECT_EQ(shell(fmt::format("rxcheck explain '{}' aa boost --op find-from --multiline", pattern)).status,
              0)
        << pattern;
}

TEST_F(Engines, AFaultOfOneLocaleIsReproducedFromAnother) {
  NEEDS_VERSIONS("gnu-grep", "3.8", "3.12");
  write("case.yaml", R"(format: 1
cases:
  - {pattern: '(\ba)+', no-match: [aa]}
)");
  for (const std::string flags :
       {"gnu-grep", "--cmd 'grep -Ex -e {pattern}' --features Match,Many,Boundary"}) {
    ASSERT_EQ(shell("rxcheck run --cases 0 --corpus case.yaml " + flags).status, 1) << flags;
    EXPECT_THAT(shell("export LC_ALL=C; " + target().findings.at(0).reproducer).out, HasSubstr("aa"))
        << flags;
  }
}

TEST_F(Engines, SoundOnesGetNoFindingButAKnownFault) {
  for (const char* name : {"re2", "pcre2", "node"}) NEEDS_ENGINE(name);
  // The last two have faults beyond regular.
  const Result result = shell("rxcheck run re2 re2-posix pcre2 node --seed 1 --cases 400 --features " +
                              join(namesOf(kRegexFeatures - kBeyondRegular), ","));
  const Report report = reportFromYaml(read("rxcheck-report.yaml"));
  ASSERT_EQ(report.targets.size(), 4U) << result.err;
  for (const TargetReport& engine : report.targets) {
    std::vector<std::string> findings = findingsOf(engine);
    // RE2 2022-06 does lose the A, which its reproducer shows.
    if (engine.name.starts_with("re2")) std::erase(findings, R"(Set wrong-answer match a|[aA] "A")");
    // pcre2test misses this partial match too, under the flag s.
    if (engine.name == "pcre2") std::erase(findings, R"(Prefix wrong-answer prefix .{2} "a")");
    EXPECT_THAT(findings, IsEmpty()) << engine.name;
    EXPECT_EQ(engine.patterns, 400U) << engine.name << engine.error;
  }
}

TEST_F(Engines, AFaultIsFoundColdAndComparedAcrossEngines) {
  NEEDS_ENGINE("re2");
  NEEDS_VERSIONS("boost", "1.74", "1.74");
  EXPECT_EQ(shell("rxcheck run boost re2 --features Search,NonBoundary --seed 1 --cases 30 --report r.yaml "
                  "--report r.html")
                .status,
            1);
  const Finding finding = target("r.yaml").findings.at(0);
  EXPECT_EQ(finding.pattern, "\\B");
  EXPECT_THAT(finding.answers, ElementsAre(std::pair("boost", "no match"), std::pair("re2", "match")));
  EXPECT_EQ(shell(finding.reproducer).out, "no match\n");
  EXPECT_EQ(schemaErrors("r.yaml"), "");
  EXPECT_THAT(read("r.html"), HasSubstr("Targets by features"));
}

TEST_F(Engines, EachIsAModeOfAProjectInTheListOfFaults) {
  for (const std::string& name : engineNames())
    EXPECT_EQ(projectOf(name, "") == nullptr, name == "rxgrep") << name;
  EXPECT_EQ(projectOf("std-ecma", "libc++ 22")->name, "libc++");
  EXPECT_EQ(projectOf("std-ecma", "libstdc++ 12")->name, "libstdc++");
}

std::string savedFaults() {
  return " --cases 0 --corpus " + shellQuoted(sourcePath("corpora/engine-faults.yaml"));
}

TEST_F(Engines, TheSavedFaultsAreNowhereInTheRepository) {
  EXPECT_EQ(shell("rxcheck run division pike-vm continuation" + savedFaults()).status, 0);
}

// An engine, and the first and last of its versions in which the faults were seen.
class SavedFaults : public testing::TestWithParam<std::array<std::string, 3>>, protected Scratch {};

TEST_P(SavedFaults, FailWhereTheyWereFound) {
  const auto& [name, first, last] = GetParam();
  NEEDS_VERSIONS(name, first, last);
  EXPECT_EQ(shell("rxcheck run " + name + savedFaults()).status, 1);
}

INSTANTIATE_TEST_SUITE_P(Engines, SavedFaults,
                         testing::ValuesIn(std::vector<std::array<std::string, 3>>{
                             {"glibc", "2.36", "2.36"},
                             {"tre", "0.8", "0.8"},
                             {"std-extended", "12", "16"},
                             {"boost", "1.74", "1.91"}}),
                         [](const auto& info) { return replaced(info.param[0], '-', "_"); });

TEST_F(Engines, ManyShapesOfOneFaultCostOneFeature) {
  NEEDS_VERSIONS("glibc", "2.36", "2.36");
  write("a.yaml", R"(format: 1
cases:
  - {pattern: '(^a)+', op: search, match: aa}
  - {pattern: '(^a){1,}', op: search, match: aa}
  - {pattern: '(a|$b)+', op: find, match: ab}
  - {pattern: '((a)|b)+', op: find, match: ab}
)");
  shell("rxcheck run glibc --cases 0 --corpus a.yaml");
  // Each lacks an operator that another needs, so all are listed.
  EXPECT_THAT(findingsOf(target()), ElementsAre(R"(InnerAnchor wrong-answer search (^a)+ "aa")",
                                                R"(InnerAnchor wrong-answer find (a|$b)+ "ab")",
                                                R"(Groups wrong-answer find (a|(b))* "ba")",
                                                R"(InnerAnchor wrong-answer search (^a){1,} "aa")"));
}

TEST_F(Engines, AGrepsFaultAmongLinesNeedsNoEarlierRequest) {
  NEEDS_VERSIONS("ripgrep", "13", "13");
  shell("rxcheck run ripgrep --seed 1 --cases 300 --features Search,InnerAnchor,Boundary");
  const std::vector<Finding> findings = target().findings;
  const auto amongLines = std::ranges::find(findings, Occurs::AfterOthers, &Finding::occurs);
  ASSERT_NE(amongLines, findings.end());
  EXPECT_THAT(amongLines->replay, testing::ContainsRegex("^printf .* [|]\n  LC_ALL=C[.]UTF-8 rg "));
}

TEST_F(Engines, AFolderAnywhereIsAnEngine) {
  shell("mkdir mine && cp " + shellQuoted(sourcePath("impls/engines/python/re_server.py")) + " mine");
  shell(R"(sed -i 's/re.compile(fields.0.,/re.compile(fields[0].replace("+", "*"),/' mine/re_server.py)");
  write("mine/engine.yaml", R"(exec: python3 -c {text:re_server.py}
version: echo mine 1.2
flavor: python
features: [Match, Many]
reproducer: echo{x} whole{/x}{i} folded{/i} {pattern} {subject}
)");

  for (const std::string operand : {"mine", "./mine/"}) {
    ASSERT_EQ(shell("rxcheck run --seed 1 --cases 40 " + operand).status, 1) << operand;
    EXPECT_EQ(target().name, "mine");
    EXPECT_EQ(target().version, "mine 1.2");
    EXPECT_EQ(shell(target().findings.at(0).reproducer).out, "whole a+ \n");
    EXPECT_EQ(shell(target().findings.at(0).replay).status, 1);
  }
}

TEST_F(Engines, AGrepLikeOneCanBeAnAssignmentsTargetAndShowsAnOptionsFaultWhole) {
  shell("mkdir -p mine in/one && touch in/one/file");
  write("mine/engine.yaml", R"(cmd: grep -E {options} -e {pattern} {file}
count-option: -cv
version: grep --version
features: [Search, Count]
reproducer: echo {subject} | grep -E {pattern}
)");
  ASSERT_EQ(shell("rxcheck run mine --seed 1 --cases 20").status, 1);
  EXPECT_THAT(target().findings.at(0).reproducer, HasSubstr("grep -E -cv"));
  write("a.yaml", "format: 1\ncases: 20\ntarget: mine/engine.yaml\nrubric: {Search: 3, Count: 1}\n");
  EXPECT_EQ(shell("rxcheck grade a.yaml in --out out").status, 0);
  EXPECT_THAT(read("out/grades.csv"), HasSubstr("one,3,4,"));
}

TEST_F(Engines, AClosedPipeChangesNoStatus) {
  EXPECT_EQ(shell("(sleep 0.2; rxcheck run python --seed 1 --cases 5; echo $? >&2) | true").err, "0\n");
}

TEST_F(Engines, ASlipInAFolderIsNamed) {
  shell("mkdir mine");
  EXPECT_THAT(shell("rxcheck run ./mine").err, HasSubstr("cannot read ./mine/engine.yaml"));
  for (const auto& [text, message] :
       {std::pair{"exec: sh -c {text:lost.sh}", "lost.sh: No such file"},
        {"exec: cat\nreproducer: a{i} {pattern}", "engine.yaml:2: reproducer has {i} and no {/i}"},
        {"exec: cat\nreproducer: grep a", "must have {pattern}"},
        {"cmd: grep {pattern}\nversion: exit 3", "version exited with status 3"}}) {
    write("mine/engine.yaml", text);
    const Result result = shell("rxcheck run mine");
    EXPECT_EQ(result.status, 2) << text;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

TEST_F(Engines, AMissingOneNamesItsPackage) {
  const Result result = shell("cp " RXCHECK_PROGRAM " . && ./rxcheck run tre");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("the package libtre-dev"));
}

}  // namespace
}  // namespace rxcheck
