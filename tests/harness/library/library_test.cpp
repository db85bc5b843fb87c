#include <rapidcheck.h>

#include <thread>

#include "harness/judge/oracle.h"
#include "impls/matchers/matchers.h"
#include "rxcheck/generators.h"
#include "rxcheck/gtest.h"
#include "rxcheck/oracle.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

using Result = FeatureVerdict::Result;

bool matchesText(const std::string& pattern, const std::string& subject) {
  return referenceSays(Op::Match, parse(pattern), subject);
}
bool matchesTree(const Regex& regex, const std::string& subject) {
  return referenceSays(Op::Match, regex, subject);
}

Regex atom(char c) { return literal(c); }

auto byOurConstructors() {
  return byConstructors<Regex>(
             atom,
             [](const Regex& r, const Regex& s) {
               return seq({r, s});
             },
             [](const Regex& r, const Regex& s) {
               return alt({r, s});
             },
             star)
      .match(matchesTree)
      .set([](const std::string& chars) { return oneOf(Bracket::listing(chars)); })
      .rep([](int min, std::optional<int> max, const Regex& r) {
        return between(r, min, max.value_or(kUnbounded));
      })
      .negSet([](const std::string& chars) {
        return oneOf({true, Bracket::listing(chars).items});
      })
      .boundary([] { return assertion(Form::Boundary); })
      .nonBoundary([] { return assertion(Form::NonBoundary); })
      .any(dot)
      .many(plus)
      .opt(opt)
      .complement(complement)
      .nothing(nothing)
      .empty([] { return Regex(); })
      .both([](const Regex& r, const Regex& s) {
        return both({r, s});
      })
      .anchors([] { return assertion(Form::Begin); }, [] { return assertion(Form::End); })
      .parsing([](const Regex& r) { return print(r); },
               [](const std::string& text) { return tryParse(text); });
}

std::vector<std::string> with(Result result, const std::vector<FeatureVerdict>& verdicts) {
  std::vector<std::string> found;
  for (const FeatureVerdict& verdict : verdicts) {
    if (verdict.result == result) found.push_back(verdict.feature + ": " + verdict.message);
  }
  return found;
}

RXCHECK_TEST(ByTheMacro, byText().match(matchesText).features("Set"), {.cases = 100});

TEST(Library, ASoundMatcherPassesEachFeatureThatItHasAFunctionFor) {
  EXPECT_THAT(with(Result::Pass, check("mine", byOurConstructors(), {.cases = 300})), testing::SizeIs(16));
}

TEST(Library, AFaultFailsItsFeatureWithTheShrunkCase) {
  EXPECT_THAT(
      with(Result::Fail, check("mine", byOurConstructors().many(star), {.cases = 200})),
      ElementsAre(testing::AllOf(testing::StartsWith("Many"), HasSubstr("pattern   a+\n  subject   \"\""))));
  const auto refusesSets = [](const std::string& text) {
    return contains(text, '[') ? throw std::runtime_error("no sets") : parse(text);
  };
  EXPECT_THAT(with(Result::Fail,
                   check("mine", byText(refusesSets).match(matchesTree).features("Set,Any"), {.cases = 100})),
              ElementsAre(testing::AllOf(testing::StartsWith("Set"), HasSubstr("error: no sets"))));
}

TEST(Library, SpansAreJudged) {
  const auto wholeOrNone = [](const Regex& regex, const std::string& subject) {
    return referenceSays(Op::Search, regex, subject) ? MatchSpans{{0, subject.size()}} : MatchSpans{};
  };
  EXPECT_THAT(
      with(Result::Fail,
           check("mine", byText([](const std::string& text) { return parse(text); }).find(wholeOrNone),
                 {.cases = 30})),
      ElementsAre(HasSubstr("expected  (0,1)")));
}

TEST(Library, HasBaselines) {
  const Scratch scratch;
  const auto faulty = byOurConstructors().many(star);
  check("mine", faulty, {.cases = 100, .reports = {scratch.path("known.yaml")}});
  const CheckOptions gate{.baseline = scratch.path("known.yaml")};
  EXPECT_THAT(with(Result::Known, check("mine", faulty, gate)), ElementsAre(HasSubstr("a+")));
  EXPECT_THAT(with(Result::Fail, check("mine", faulty.opt(star), gate)),
              ElementsAre(testing::StartsWith("Opt")));
  EXPECT_THAT(errorOf([&] { check("another", faulty, gate); }), HasSubstr("is for \"mine\""));
}

TEST(Library, TestsAParserByItsFlavor) {
  const auto parserWith = [](const std::string& rules) {
    const Flavor flavor = withRules(flavorOf("re2"), rules);
    return byText()
        .search([flavor](const std::string& pattern, const std::string& subject) {
          const Regex read = parseBy(grammarOf(flavor), pattern).pattern;
          return confirmedAnswer({{Op::Search, read}, subject}, flavor).value_or(false);
        })
        .features("Set,Syntax");
  };
  EXPECT_THAT(errorOf([&] { check("mine", parserWith("")); }), HasSubstr("it needs a flavor"));
  const CheckOptions few = {.seed = 1, .cases = 100};
  EXPECT_THAT(with(Result::Fail, check("mine", parserWith("").flavor("re2"), few)), IsEmpty());
  EXPECT_THAT(with(Result::Fail, check("mine", parserWith("padded-count=taken").flavor("re2"), few)),
              ElementsAre(AllOf(HasSubstr("Syntax: "), HasSubstr("{00}"))));
  EXPECT_THAT(
      with(Result::Fail,
           check("mine", parserWith("padded-count=taken").flavor("re2").rules("padded-count=taken"), few)),
      IsEmpty());
}

TEST(Library, NamesWhatIsLacking) {
  EXPECT_THAT(errorOf([] { check("mine", byText()); }), HasSubstr("nothing to ask"));
  EXPECT_THAT(errorOf([] { check("mine", byText().features("Search")); }),
              HasSubstr("Search needs .search()"));
  EXPECT_THAT(errorOf([] { check("mine", byText().features("Sett")); }), HasSubstr("did you mean Set"));
  EXPECT_THAT(
      errorOf([] {
        check("mine",
              byConstructors<Regex>(atom, nullptr, nullptr, star).match(matchesTree).features("NegSet"));
      }),
      HasSubstr("NegSet needs its constructor"));
}

TEST(LibraryDeathTest, ACrashOrAHangNamesItsCase) {
  const auto on = [](void (*act)()) {
    return byText().match([act](const std::string& pattern, const std::string& subject) {
      if (pattern == "a*") act();
      return matchesText(pattern, subject);
    });
  };
  EXPECT_DEATH(check("mine", on(std::abort)), "crashed in match with the pattern a\\* and the subject");
  EXPECT_DEATH(check("mine", on([] { std::this_thread::sleep_for(std::chrono::minutes(1)); }),
                     {.hang = std::chrono::seconds(1)}),
               "hangs in match with the pattern a\\*");
}

TEST(Library, ExamplesHaveRightAnswersAndShrinkTogether) {
  const rc::Gen<Example> gen = examples("Set,Many");
  size_t matching = 0;
  size_t shrunk = 0;
  const auto fails = [](const Example& e) {
    return matchesText(replaced(e.pattern.text, '+', "*"), e.subject) != e.matches;
  };
  for (uint64_t seed = 0; seed < 200; ++seed) {
    const rc::Shrinkable<Example> example = gen(rc::Random(seed), 30);
    EXPECT_EQ(matchesTree(byOurConstructors()(example.value().pattern), example.value().subject),
              example.value().matches);
    matching += example.value().matches ? 1 : 0;
    if (!fails(example.value())) continue;
    EXPECT_EQ(testing::PrintToString(rc::shrinkable::findLocalMin(example, fails).first),
              "a+ on \"\": no match");
    ++shrunk;
  }
  EXPECT_THAT(matching, testing::AllOf(testing::Gt(50U), testing::Lt(150U)));
  EXPECT_GT(shrunk, 0U);
  EXPECT_NO_THROW(parse(patterns("Rep")(rc::Random(1), 1000).value().text));
}

TEST(Library, TheManualsCodeIsTheExamplesWhichCiBuilds) {
  const std::string examples = readWhole(sourcePath("examples/library/my_regex_test.cpp")) +
                               readWhole(sourcePath("examples/library/CMakeLists.txt"));
  size_t lines = 0;
  bool inCode = false;
  for (const std::string& line : split(readWhole(sourcePath("docs/library.md")), '\n')) {
    if (line.starts_with("```")) {
      inCode = line == "```cpp" || line == "```cmake";
    } else if (inCode) {
      EXPECT_THAT(examples, HasSubstr(line));
      ++lines;
    }
  }
  EXPECT_GT(lines, 10U);
}

TEST(Library, GeneratesRealTextWithItsAnswers) {
  const rc::Gen<Example> generator =
      examples("Any,Anchor,IgnoreCase,Newline,Multiline,DotAll,Unicode", "pcre");
  Features seen;
  for (uint64_t seed = 0; seed < 200; ++seed) {
    const Example example = generator(rc::Random(seed), 20).value();
    const Query query{
        Op::Search, parse(example.pattern.text, Dialect::Pcre), {}, Flags(example.pattern.flags)};
    const Predicate search = pikeVmMatcher().compile({Op::Search, query.resolved(flavorOf("re2"))});
    EXPECT_EQ(search(example.subject), example.isFound) << example;
    seen |= query.features() | query.featuresWith(example.subject);
  }
  EXPECT_TRUE(seen.hasAll(kLines | Features{Feature::Unicode, Feature::IgnoreCase}));
}

TEST(Library, TestsAndGeneratesPatternsBeyondRegular) {
  const auto matchesBy = [](const char* flavor) {
    return [flavor](const std::string& text, const std::string& subject) {
      return continuationMatcher().predicateFor({Op::Match, parse(text, Dialect::Pcre)},
                                                flavorOf(flavor))(subject);
    };
  };
  for (const auto& [follows, result] :
       {std::pair("pcre2", FeatureVerdict::Result::Pass), {"ecma", FeatureVerdict::Result::Fail}}) {
    const auto verdicts =
        check("mine", byText().flavor("pcre2").match(matchesBy(follows)).features("Backref"), {.cases = 100});
    EXPECT_EQ(std::ranges::find(verdicts, "Backref", &FeatureVerdict::feature)->result, result);
  }
  size_t references = 0;
  for (uint64_t seed = 0; seed < 50; ++seed) {
    const Example example = examples("Backref,Lookahead", "pcre")(rc::Random(seed), 20).value();
    EXPECT_EQ(matchesBy("pcre2")(example.pattern.text, example.subject), example.matches) << example;
    references += contains(example.pattern.text, '\\') ? 1 : 0;
  }
  EXPECT_GT(references, 10U);
}

TEST(Library, TestsRealTextWithFlagsAndEveryMatch) {
  const auto resultsWith = [](Units units, bool knowsMultiline) {
    const auto compile = [knowsMultiline](const std::string& text, const std::string& flags) {
      const Regex pattern = resolved(parse(text, Dialect::Pcre),
                                     Flags(flags) - Flags(knowsMultiline ? "" : "m"), flavorOf("re2"));
      return pikeVmMatcher().finder(pattern, SpanRule::First);
    };
    const auto search = [](const Finder& find, const std::string& subject) {
      return !find(decoded(subject), {}).empty();
    };
    const auto findAll = [units](const Finder& find, const std::string& subject) {
      MatchSpans all;
      for (const Span span :
           inUnits(units, spansFor(Op::FindAll, find, decoded(subject), AfterEmpty::Step), decoded(subject)))
        all.emplace_back(span.start, span.end);
      return all;
    };
    std::vector<std::string> failing;
    const auto mine = byTextAndFlags(compile)
                          .flavor("re2")
                          .search(search)
                          .findAll(findAll, "step")
                          .offsets("utf16")
                          .features("Anchor,Newline,Multiline,Unicode");
    for (const FeatureVerdict& verdict : check("mine", mine, {.cases = 100})) {
      if (verdict.result == FeatureVerdict::Result::Fail) failing.push_back(verdict.feature);
    }
    return failing;
  };
  EXPECT_THAT(resultsWith(Units::Utf16, true), IsEmpty());
  EXPECT_THAT(resultsWith(Units::Bytes, true), ElementsAre("FindAll"));
  EXPECT_THAT(resultsWith(Units::Utf16, false), ElementsAre("Multiline"));
}

TEST(Library, TestsReplaceSplitAndPrefix) {
  using Failing = std::vector<std::string>;
  // It answers as Go does, but for the one call that answers as `other` does.
  const auto failingWith = [](const std::string& call, const char* other) {
    const auto ask = [=](const char* request, const std::string& pattern, const std::string& subject,
                         const std::string& replacement = "") {
      const Expected own = expectedBy("go", request, pattern, subject, replacement);
      const Expected wrong = expectedBy(other, request, pattern, subject, replacement);
      return call == request && wrong.outcome != Expected::Outcome::NotJudged ? wrong : own;
    };
    const auto mine =
        byText([](const std::string& pattern) { return pattern; })
            .flavor("go")
            .search([=](const std::string& r, const std::string& s) {
              return ask("search", r, s).outcome == Expected::Outcome::Match;
            })
            .prefix([=](const std::string& r, const std::string& s) {
              return ask(call == "prefix" ? "match" : "prefix", r, s).outcome == Expected::Outcome::Match;
            })
            .replace([=](const std::string& r, const std::string& s, const std::string& t) {
              return join(ask("replace", r, s, t).texts, "");
            })
            .split([=](const std::string& r, const std::string& s) { return ask("split", r, s).texts; });
    Failing failing;
    for (const FeatureVerdict& verdict : check("mine", mine, {.cases = 30})) {
      if (verdict.result != Result::Pass) failing.push_back(verdict.feature);
    }
    return failing;
  };
  EXPECT_EQ(failingWith("", "go"), Failing());
  EXPECT_EQ(failingWith("replace", "ecma"), Failing{"Replace"});
  EXPECT_EQ(failingWith("split", "java"), Failing{"Split"});
  EXPECT_EQ(failingWith("prefix", "go"), Failing{"Prefix"});
}

}  // namespace
}  // namespace rxcheck
