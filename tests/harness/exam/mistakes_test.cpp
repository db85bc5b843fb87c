#include "harness/exam/diagnosis.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

const Mistake& mistakeCalled(std::string_view name) {
  return lookUp("mistake", name, mistakes(), &Mistake::name);
}

struct Prediction {
  const char* mistake;
  const char* pattern;
  const char* wrongOn;
  const char* rightOn;
  Op op = Op::Search;
};

const std::vector<Prediction> kPredictions = {
    {"every-reference-is-first", R"((a|c)(b)\2)", "abb", "abc"},
    {"references-never-match", R"((a)\1)", "aa", "a1"},
    {"reference-is-a-digit", R"((a)\1)", "a1", "ab"},
    {"reference-repeats-the-pattern", R"((a|b)\1)", "ab", "aa"},
    {"star-is-literal", "^(ab)*$", "ab*", "b"},
    {"plus-is-literal", "a+", "a", "a+"},
    {"question-is-literal", "a?", "a", "a?"},
    {"dot-is-literal", ".", "a", "."},
    {"caret-is-literal", "^a", "b^a", "ba"},
    {"dollar-is-literal", "a$", "a$b", "ab"},
    {"bar-is-literal", "a|b", "a", "a|b"},
    {"shorthand-is-a-letter", R"(\s)", "s", "a"},
    {"range-is-literal", "[a-c]", "b", "c"},
    {"negated-set-is-plain", "[^a]", "a", "ab"},
    {"set-keeps-one-member", "[ab]", "b", "a"},
    {"word-lacks-underscore", R"(\W)", "_", "-"},
    {"plus-is-star", "a+", "", "aa"},
    {"plus-is-once", "^a+$", "aa", "a"},
    {"star-is-plus", "a*", "", "a"},
    {"question-is-star", "^a?$", "aa", ""},
    {"first-branch-only", "a|b", "b", "a"},
    {"two-branches-only", "a|b|c", "c", "b"},
    {"never-gives-back", "a+a", "aa", "a"},
    {"commits-in-a-loop", "^(t|to)+p", "top", "ttp"},
    {"commits-to-branch", "(a|ab)c", "abc", "ac"},
    {"ignores-case", "a", "A", "a"},
    {"always-exits-0", "a", "b", "a"},
    {"never-matches", "a", "a", "b"},
    {"keeps-line-feed", "a[^b]", "a", "b"},
    {"reads-first-word", "b", "a b", " b a"},
    {"skips-empty-line", "a*", "", "b"},
    {"trims-the-line", "^a", " a", "a "},
    {"skips-first-character", "a", "a", "ba"},
    {"drops-last-character", "a", "ba", "ab"},
    {"first-position-only", "a", "ba", "ab"},
    {"whole-line", "a", "ab", "a"},
    {"accepts-a-prefix", "a", "ab", "ba", Op::Match},
    {"accepts-any-part", "a", "ba", "b", Op::Match},
    {"misses-last-position", "$", "a", nullptr},
    {"refuses-empty-match", "a*", "b", "a"},
    {"inverts-the-answer", "a", "a", nullptr},
};

TEST(Mistakes, EachWayIsWrongWhereItsDescriptionSays) {
  EXPECT_EQ(kPredictions.size(), mistakes().size());
  for (const Prediction& row : kPredictions) {
    for (const Mistake::Change change : mistakeCalled(row.mistake).ways) {
      const Diagnosis diagnosis{{}, {change}};
      const Query query{row.op, parse(row.pattern)};
      EXPECT_TRUE(diagnosis.predictsWrongAnswer({query, row.wrongOn})) << row.mistake;
      EXPECT_FALSE(row.rightOn != nullptr && diagnosis.predictsWrongAnswer({query, row.rightOn}))
          << row.mistake;
    }
  }
}

class Diagnosing : public testing::Test {
 protected:
  // Of a submission with these mistakes, which is also wrong wherever `alsoWrong` holds.
  std::vector<std::string> namedFor(const std::vector<std::string>& names,
                                    const std::function<bool(const Case&)>& alsoWrong = {}) const {
    Diagnosis habits;
    for (const Mistake& mistake : mistakes()) {
      if (std::ranges::count(names, mistake.name) > 0) habits.changes.push_back(mistake.ways[0]);
    }
    AnswerSheet sheet;
    for (const Question& question : exam_.questions) {
      AnsweredQuestion& answered = sheet.answered.emplace_back(AnsweredQuestion{question, &question});
      for (size_t i = 0; i < question.subjects.size(); ++i) {
        const Case one{question, question.subjects[i]};
        const bool isWrong = habits.predictsWrongAnswer(one) || (alsoWrong && alsoWrong(one));
        answered.responses.push_back({one.subject, question.matches[i],
                                      isWrong ? Response::Outcome::Opposite : Response::Outcome::Right});
      }
    }
    std::vector<std::string> named;
    for (const Diagnosis::Cause& cause : diagnose(sheet, Op::Search).causes)
      named.emplace_back(cause.mistake->name);
    return named;
  }

  const Exam exam_ = examFor(
      {Profile({.features = parseFeatures("Search,Set,NegSet,Range,Shorthand,Anchor,Any,Many,Opt,Backref")},
               {}, {}, {.processPerRequest = true, .processPerSubject = true}),
       {},
       {},
       1,
       1});
};

TEST_F(Diagnosing, TheShortestExamDistinguishesEachMistakeFromAllOthers) {
  EXPECT_THAT(namedFor({}), IsEmpty());
  for (const Prediction& row : kPredictions) {
    if (row.op == Op::Search) {
      EXPECT_THAT(namedFor({row.mistake}), ElementsAre(row.mistake));
    }
  }
}

TEST_F(Diagnosing, NamesAPairAndNotAMistakeThatAnotherHides) {
  EXPECT_THAT(namedFor({"star-is-literal", "keeps-line-feed"}),
              ElementsAre("star-is-literal", "keeps-line-feed"));
  EXPECT_THAT(namedFor({"first-position-only", "whole-line"}), ElementsAre("whole-line"));
}

TEST_F(Diagnosing, BesideAnUnknownFaultNamesOnlyWhatThatCouldNotImitate) {
  const auto setsFail = [](const Case& one) {
    return one.features().has(Feature::Range) && one.subject.size() == 3;
  };
  EXPECT_THAT(namedFor({"keeps-line-feed"}, setsFail), ElementsAre("keeps-line-feed"));
  // It loses every match that skips-empty-line does, and more.
  const auto shortLinesFail = [](const Case& one) {
    return one.subject.size() < 2 && MistakenMatcher(one).answers({one.subject})[0] == true;
  };
  EXPECT_THAT(namedFor({}, shortLinesFail), IsEmpty());
}

TEST_F(Diagnosing, OneRightAnswerRefutesAMistake) {
  const Diagnosis plusIsStar{{}, {mistakeCalled("plus-is-star").ways[0]}};
  EXPECT_THAT(
      namedFor({},
               [&](const Case& one) { return plusIsStar.predictsWrongAnswer(one) && one.subject != "ac"; }),
      IsEmpty());
}

}  // namespace
}  // namespace rxcheck
