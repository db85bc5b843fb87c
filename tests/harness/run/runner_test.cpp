// The harness, on matchers in this process that are broken on purpose.
#include "harness/run/runner.h"
#include "generators/schedule/checklist.h"
#include "regex/automata/terms.h"
#include "tests/support/broken_matchers.h"

namespace rxcheck {
namespace {

using enum Feature;

TargetReport run(const Target& target, size_t cases = 400, uint64_t seed = 1, size_t jobs = 1) {
  return runTarget(target, {.seed = seed, .cases = cases, .jobs = jobs});
}

TEST(WordEdge, AnEdgeReadAsAnyBoundaryIsFoundShrunkAndBlamed) {
  for (const auto& [form, text] : {std::pair{Form::WordStart, "\\<"}, {Form::WordEnd, "\\>"}}) {
    const auto asBoundary = [form = form](const Regex& r) {
      return r.form() == form ? assertion(Form::Boundary) : r;
    };
    const TargetReport report = run(targetOf(misreading(asBoundary, {Match, Many, Boundary, WordEdge})));
    EXPECT_THAT(notPassing(report), ElementsAre("WordEdge fail"));
    ASSERT_FALSE(report.findings.empty());
    EXPECT_THAT(report.findings[0].pattern, testing::AnyOf(text + std::string("a"), std::string("a") + text));
  }
}

// A matcher's place in the list, and a seed.
class SoundMatchers : public testing::TestWithParam<std::tuple<size_t, int>> {};

TEST_P(SoundMatchers, PassEveryFeatureOnAnySeed) {
  const Matcher& matcher = soundMatchers()[std::get<0>(GetParam())];
  const TargetReport report = run(targetOf(matcher), 600, std::get<1>(GetParam()));
  EXPECT_THAT(findingsOf(report), IsEmpty()) << matcher.name;
  EXPECT_THAT(notPassing(report), IsEmpty()) << matcher.name;
  EXPECT_GT(report.checks, 10'000U);
}

INSTANTIATE_TEST_SUITE_P(Harness, SoundMatchers,
                         testing::Combine(testing::Range(size_t{0}, soundMatchers().size()),
                                          testing::Values(1, 2)));

TEST(Harness, FindsBothFaultsOfFaultyPike) {
  for (const uint64_t seed : {1, 2, 3}) {
    const TargetReport report = run(targetOf(faultyPikeMatcher()), 1000, seed);
    EXPECT_THAT(findingsOf(report),
                ElementsAre(R"(Match wrong-answer match a* "")", R"(Match wrong-answer match a*a "a")"));
  }
}

TEST(Harness, BlamesFaultyDerivativeOnTheCoreAlone) {
  const TargetReport report = run(targetOf(faultyDerivativeMatcher()), 2000);
  EXPECT_EQ(findingsOf(report).at(0), R"(Match wrong-answer match a*a "a")");
  EXPECT_THAT(notPassing(report), ElementsAre("Match fail"));
}

TEST(Harness, OneFaultIsOneFindingAndCostsOneFeature) {
  const TargetReport report = run(targetOf(misreading(zeroAsStar)));
  EXPECT_THAT(findingsOf(report), ElementsAre(R"(Rep wrong-answer match a{0} "a")"));
  EXPECT_THAT(notPassing(report), ElementsAre("Rep fail"));
  EXPECT_EQ(report.findings.at(0).id, "6a232bae67");
}

TEST(Harness, BlamesSpansGroupsAndCaseFoldingApart) {
  const auto notPassingWith = [](const Tampering& tampering) {
    return notPassing(run(tampered(tampering, sound({Search, Feature::Span, Groups, IgnoreCase, Many}))));
  };
  EXPECT_THAT(notPassingWith([](const Request&, Answer& answer) {
                for (Spans& spans : answer.spans) spans.resize(std::min<size_t>(spans.size(), 2));
              }),
              ElementsAre("Groups fail"));
  EXPECT_THAT(notPassingWith([](const Request&, Answer& answer) {
                for (Spans& spans : answer.spans) {
                  if (!spans.empty() && spans[0].start > 1) --spans[0].start;
                }
              }),
              ElementsAre("Span fail"));
  EXPECT_THAT(notPassingWith([](const Request& request, Answer& answer) {
                for (size_t i = 0; request.flags.has('i') && i < answer.matches.size(); ++i)
                  answer.matches[i] = answer.matches[i] && !contains(request.subjects[i], 'B');
              }),
              ElementsAre("IgnoreCase fail"));
}

TEST(Harness, FindIsAskedAboutLongSubjectsToo) {
  const auto givesUp = [](const Request& request, Answer& answer) {
    for (size_t i = 0; i < answer.spans.size(); ++i) {
      if (request.subjects[i].size() > 100) answer.spans[i].clear();
    }
  };
  EXPECT_THAT(notPassing(run(tampered(givesUp, sound({Search, Feature::Span})))), ElementsAre("Span fail"));
}

// Each breaks one spelling, and leaves the others of its feature alone.
std::vector<std::pair<Feature, Change>> misspellings() {
  std::vector<std::pair<Feature, Change>> all;
  const auto add = [&all](Feature feature, const std::string& token, const Change& change) {
    all.emplace_back(feature, [=](const Regex& r) { return r.token() == token ? change(r) : r; });
  };
  const auto to = [](const Regex& other) { return [other](const Regex&) { return other; }; };
  for (const BracketItem& item : shorthands())
    add(Shorthand, std::string(item.className), to(literal(item.className[1])));
  for (const BracketItem& item : characterClasses())
    add(Class, oneOf({false, {item}}).token(), to(parse("[ab]")));
  for (const char c : kPrintable) {
    if (isSpecial(c)) add(Escape, literal(c).token(), to(dot()));
  }
  add(Anchor, "^", to(Regex()));
  add(Anchor, "$", to(Regex()));
  all.emplace_back(Rep, zeroAsStar);
  all.emplace_back(Rep, [](const Regex& r) {
    return r.form() == Form::Exactly ? between(r.body(), r.min(), kUnbounded) : r;
  });
  all.emplace_back(Rep, [](const Regex& r) {
    return r.isCount() && r.max() == kUnbounded ? exactly(r.body(), r.min()) : r;
  });
  all.emplace_back(Rep, [](const Regex& r) {
    return r.form() == Form::Between ? between(r.body(), r.min(), kUnbounded) : r;
  });
  all.emplace_back(Opt, [](const Regex& r) { return r.form() == Form::Opt ? star(r.body()) : r; });
  all.emplace_back(Many, [](const Regex& r) { return r.form() == Form::Plus ? r.body() : r; });
  all.emplace_back(Search, [](const Regex& r) {
    return r.form() == Form::Star && r.body().form() == Form::Star ? nothing() : r;
  });
  return all;
}

TEST(Evidence, AFeatureWithOneBrokenSpellingNeverPassesAndIsFoundOnTheChecklist) {
  for (const bool isSlow : {false, true}) {
    for (const auto& [feature, change] : misspellings()) {
      Target target = targetOf(misreading(change, {Search, feature}));
      target.profile.processPerSubject = isSlow;
      target.profile.dialect = Dialect::Pcre;
      EXPECT_THAT(notPassing(run(target, 1)), ElementsAre(fmt::format("{} fail", nameOf(feature))));
    }
  }
}

TEST(Evidence, AFlagThatTurnsOnAnotherIsFoundOnTheChecklist) {
  Matcher matcher = sound({Search, Any, Anchor, Newline, IgnoreCase, Multiline, DotAll});
  matcher.profile.flavor = flavorOf("re2");  // With none, a dot may match a line end.
  for (const std::string_view pair : {"im", "is", "mi", "ms", "si", "sm"}) {
    const Target right = targetOf(matcher);
    const auto leaks = [pair, &right](Request request, Answer& answer) {
      if (request.flags.has(pair[0])) request.flags = request.flags | Flags(pair[1]);
      answer = right.open()->ask(request, Patience::kFull);
    };
    const Target target = tampered(leaks, matcher);
    EXPECT_THAT(findingsOf(run(target, checklistFor(target.profile).size())), testing::SizeIs(1)) << pair;
  }
}

TEST(Evidence, ACountOfCasesNeverCutsTheChecklist) {
  const Target target = targetOf(sound({Search, Shorthand}));
  const TargetReport report = run(target, 1);
  EXPECT_EQ(report.patterns, checklistFor(target.profile).size());
  EXPECT_EQ(report.status(), Status::Pass);
  EXPECT_THAT(notPassing(report), IsEmpty());
}

TEST(Evidence, ATimeThatCutsTheChecklistNamesWhatIsMissingAndIsNoSuccess) {
  const TargetReport report =
      runTarget(targetOf(sound({Search, Shorthand})), {.cases = SIZE_MAX, .time = std::chrono::seconds(0)});
  EXPECT_EQ(report.status(), Status::Error);
  EXPECT_THAT(report.inconclusive, HasSubstr("no verdict on Search, Shorthand"));
  EXPECT_THAT(notPassing(report), ElementsAre("Search blocked", "Shorthand blocked"));
  EXPECT_THAT(report.untried.at(Shorthand), Contains("\\W"));
  EXPECT_THAT(report.untried.at(Search), Contains("(a*)*"));
  EXPECT_EQ(reportFromYaml(yamlReport({.targets = {report}})).targets[0].untried, report.untried);
}

TEST(Evidence, AChecklistCheckThatIsNeverAnsweredBlocksItsFeatureAndIsNoSuccess) {
  const auto givesUpOnLongCounts = [](const Request& request, Answer& answer) {
    const auto isLong = [](const std::string& subject) { return subject.size() > 6; };
    if (request.pattern.features().has(Rep) && std::ranges::any_of(request.subjects, isLong))
      answer = {.outcome = Answer::Outcome::Limit, .exhausted = true};
  };
  const TargetReport report = run(tampered(givesUpOnLongCounts, sound({Match, Rep})), 100);
  EXPECT_THAT(findingsOf(report), IsEmpty());
  EXPECT_THAT(notPassing(report), ElementsAre("Rep blocked"));
  EXPECT_GT(report.unanswered, 0U);
  EXPECT_EQ(report.status(), Status::Error);
  EXPECT_EQ(reportFromYaml(yamlReport({.targets = {report}})).status(), Status::Error);
}

TEST(Evidence, ACrashOnAStarOfAStarIsTheCoresFault) {
  const auto crashes = [](const Request& request, Answer& answer) {
    const auto loopsOnNothing = [](const Regex& r) {
      return r.max() == kUnbounded && mayMatchNothing(r.body());
    };
    if (std::ranges::any_of(subtrees(request.pattern), loopsOnNothing))
      answer = {.outcome = Answer::Outcome::Crash};
  };
  EXPECT_THAT(findingsOf(run(tampered(crashes, sound({Match, Many})), 13)),
              ElementsAre(R"(Match crash match (a*)* "")"));
}

TEST(Harness, GoesOnToFindASecondFault) {
  const TargetReport report =
      run(targetOf(misreading([](const Regex& r) { return plusAsStar(zeroAsStar(r)); })));
  EXPECT_THAT(findingsOf(report),
              ElementsAre(R"(Many wrong-answer match a+ "")", R"(Rep wrong-answer match a{0} "a")"));
}

TEST(Harness, FindingsDoNotDependOnJobs) {
  const Target target = targetOf(faultyDerivativeMatcher());
  const TargetReport one = run(target, 800, 9, 1);
  const TargetReport many = run(target, 800, 9, 5);
  EXPECT_EQ(findingsOf(one), findingsOf(many));
  EXPECT_EQ(one.features, many.features);
  EXPECT_EQ(one.checks, many.checks);
}

TEST(Harness, SayingYesOrNoToEverythingEarnsNothing) {
  for (const bool verdict : {true, false}) {
    for (const Features features : {kRegexFeatures - kSpans - kManyMatches - kCalls - Features{Void},
                                    Features{Search, Any, Anchor, Opt, Empty}, Features{Prefix, Any}}) {
      const auto always = [verdict](const Request&, Answer& answer) {
        answer.matches.assign(answer.matches.size(), verdict);
      };
      const TargetReport report = run(tampered(always, sound(features)), 200);
      EXPECT_THAT(findingsOf(report), testing::SizeIs(1));
      EXPECT_EQ(report.findings.at(0).blame, (features & Features{Match, Search, Prefix}).list()[0]);
      EXPECT_EQ(notPassing(report).size(), features.list().size());
    }
  }
}

TEST(Harness, AFaultOnTheEmptySubjectHidesAndBlocksNothing) {
  const auto emptyMatches = [](const Request& request, Answer& answer) {
    for (size_t i = 0; i < answer.matches.size(); ++i)
      answer.matches[i] = answer.matches[i] || request.subjects[i].empty();
  };
  EXPECT_THAT(notPassing(run(tampered(emptyMatches, misreading(zeroAsStar)))),
              ElementsAre("Match fail", "Rep fail"));
}

TEST(Harness, ALongCaseShrinksToTheOneCharacterThatMatters) {
  const Target target =
      targetOf(misreading([](const Regex& r) { return r == literal('E') ? Regex() : r; }, {Match, Escape}));
  const std::string text = std::string(130, 'x') + "\\.E" + std::string(130, 'y');
  const Corpus corpus = {
      {{Op::Match, parse(text)}, {std::string(130, 'x') + ".E" + std::string(130, 'y')}, {}}};
  EXPECT_THAT(findingsOf(runTarget(target, {.cases = 0, .corpus = corpus})),
              ElementsAre(R"(Match wrong-answer match E "E")"));
}

// Like misreading(), but the change may take or give a pattern that is beyond regular.
Target rewriting(const Change& change, Features features) {
  const auto askAgain = [change, right = targetOf(referenceMatcher())](Request request, Answer& answer) {
    request.pattern = rewrite(request.pattern, change);
    answer = right.open()->ask(request, Patience::kFull);
  };
  return tampered(askAgain, sound(features));
}

// The repeat takes all that it can, and never gives any back.
Regex neverGivesBack(const Regex& r) {
  return r.form() == Form::Plus || r.form() == Form::Opt ? possessively(r) : r;
}

TEST(Harness, ABrokenStarIsNoControlForPlus) {
  const Features features = {Search, Many, Opt};
  EXPECT_THAT(notPassing(run(rewriting(starAsLiteral, features))), ElementsAre("Search fail"));
  const auto both = [](const Regex& r) { return neverGivesBack(starAsLiteral(r)); };
  EXPECT_THAT(notPassing(run(rewriting(both, features))),
              ElementsAre("Many fail", "Search fail", "Opt fail"));
}

TEST(Harness, APlusThatIsAsGoodAsItsStarIsPaidForOnce) {
  const auto everyRepeat = [](const Regex& r) {
    return r.form() == Form::Star ? possessively(r) : neverGivesBack(r);
  };
  EXPECT_THAT(notPassing(run(rewriting(everyRepeat, {Match, Many, Opt}))), ElementsAre("Match fail"));
}

TEST(Harness, ABrokenStarHidesNoBrokenReference) {
  const auto both = [](const Regex& r) {
    return r.kind() == Kind::Backref ? literal('1') : starAsLiteral(r);
  };
  EXPECT_THAT(notPassing(run(rewriting(both, {Search, Many, Backref}))),
              ElementsAre("Search fail", "Backref fail"));
}

TEST(Harness, AFeatureThatRestsOnABrokenOneIsBlocked) {
  const auto noBrackets = [](const Regex& r) { return r.form() == Form::Bracket ? nothing() : r; };
  EXPECT_THAT(notPassing(run(targetOf(misreading(noBrackets)))), ElementsAre("Set fail", "Range blocked"));
}

TEST(Harness, ShrinksSizeFaultsToTheLimit) {
  const auto longSubjects = [](const Request& request, Answer& answer) {
    for (size_t i = 0; i < answer.matches.size(); ++i)
      answer.matches[i] = answer.matches[i] && request.subjects[i].size() <= 128;
  };
  EXPECT_THAT(findingsOf(run(tampered(longSubjects), 1000)),
              ElementsAre("Match wrong-answer match a* \"" + std::string(129, 'a') + "\""));

  const auto cappedCount = [](const Regex& r) {
    return r.form() == Form::Exactly && r.min() > 20 ? exactly(r.body(), 20) : r;
  };
  EXPECT_EQ(run(targetOf(misreading(cappedCount)), 2000).findings.at(0).pattern, "a{21}");
}

TEST(Harness, MirrorImagesShrinkToOneCase) {
  const auto starLeaks = [](const Regex& r) {
    const auto isStar = [](const Regex& branch) { return branch.form() == Form::Star; };
    return r.kind() == Kind::Alt && std::ranges::count_if(r.children(), isStar) == 1 ? star(r) : r;
  };
  const auto shrunk = [&](const char* pattern) {
    const Corpus corpus = {{{Op::Match, parse(pattern)}, {}, {"ab"}}};
    return findingsOf(runTarget(targetOf(misreading(starLeaks)), {.cases = 0, .corpus = corpus}));
  };
  EXPECT_THAT(shrunk("a*|b"), testing::AllOf(testing::SizeIs(1), shrunk("a|b*")));
}

TEST(Parsing, RefusingOrAcceptingEverythingFails) {
  const auto parseGives = [](const Answer& given, Answer::Outcome insteadOf) {
    return findingsOf(run(tampered([&](const Request& request, Answer& answer) {
      if (request.op == Op::Parse && answer.outcome == insteadOf) answer = given;
    })));
  };
  EXPECT_THAT(parseGives({.outcome = Answer::Outcome::Refused}, Answer::Outcome::Ok),
              ElementsAre(R"(Parsing rejected parse a "")"));
  EXPECT_THAT(parseGives({.matches = {false}}, Answer::Outcome::Refused),
              Contains(R"(Parsing accepted parse ( "")"));
  EXPECT_THAT(parseGives({.outcome = Answer::Outcome::Crash}, Answer::Outcome::Refused),
              Contains(R"(Parsing crash parse ( "")"));
}

TEST(Parsing, ThePrintMustKeepTheLanguageAndSettle) {
  const auto printing = [](const Change& change) {
    return run(tampered([&](const Request& request, Answer& answer) {
      if (request.op == Op::Parse && answer.outcome == Answer::Outcome::Ok)
        answer.printed = print(change(parse(request.text)));
    }));
  };
  const TargetReport wrong = printing([](const Regex& r) { return rewrite(r, plusAsStar); });
  EXPECT_THAT(findingsOf(wrong), ElementsAre(R"(Parsing wrong-answer parse a+ "")"));
  EXPECT_EQ(printing(group).findings.at(0).expected, "the second and third print agree");
  EXPECT_THAT(findingsOf(printing([](const Regex& r) { return group(withoutGroups(r)); })), IsEmpty());
}

TEST(Simplify, TheShortestWitnessIsPutToTheTarget) {
  Matcher matcher = sound({Match, Simplify});
  // No subject made from the pattern would have this string in it.
  matcher.simplify = [](const Regex& r) {
    return r.kind() == Kind::Alt ? alt({r, word("Zq7")}) : simplify(r);
  };
  EXPECT_THAT(findingsOf(run(targetOf(matcher))), ElementsAre(R"(Simplify wrong-answer simplify a|a "Zq7")"));
}

TEST(Simplify, ChangingNothingFailsUnlessItCannotPrint) {
  Matcher idle = sound();
  idle.simplify = [](const Regex& r) { return r; };
  EXPECT_THAT(findingsOf(run(targetOf(idle))), ElementsAre(R"(Simplify wrong-answer simplify a|a "")"));
  const auto mute = [](const Request& request, Answer& answer) {
    if (request.op == Op::Simplify) answer.printed = "";
  };
  EXPECT_THAT(findingsOf(run(tampered(mute, idle))), IsEmpty());
}

TEST(Simplify, IsNotBlamedForAFeatureThatOnlyItsOutputUses) {
  Matcher matcher = misreading(plusAsStar);
  matcher.simplify = [](const Regex& r) {
    return rewrite(simplify(r), [](const Regex& node) { return node == parse("aa*") ? parse("a+") : node; });
  };
  EXPECT_THAT(notPassing(run(targetOf(matcher))), ElementsAre("Many fail"));
}

TEST(Harness, ARunThatJudgedNothingIsAnError) {
  const Corpus corpus = {{{Op::Match, parse("a&b")}, {}, {"a", "b"}}};
  const TargetReport report = runTarget(targetOf(pikeMatcher()), {.cases = 0, .corpus = corpus});
  EXPECT_EQ(report.status(), Status::Error);
  EXPECT_EQ(report.corpus.skippedFor.at("needs And"), 2U);
}

}  // namespace
}  // namespace rxcheck
