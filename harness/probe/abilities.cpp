#include "harness/probe/abilities.h"

#include <algorithm>

#include "harness/judge/oracle.h"
#include "regex/screen/typed.h"
#include "regex/syntax/print.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// The answers to these are not those of the same text read in any other way.
struct Trial {
  Feature feature;
  std::string_view pattern;  // in the dialect pcre
  std::string_view subjects;
};

constexpr auto kTrials = std::to_array<Trial>({
    {Feature::Alt, "(a|b)c", "ac,bc,cc"},
    {Feature::Alt, "a|b", "a,b,c"},
    {Feature::Star, "ba*c", "bc,baac,bbb"},
    {Feature::Parens, "b(a)c", "bac,bc"},
    {Feature::Set, "[ab]c", "bc,cc"},
    {Feature::Rep, "ba{2}c", "baac,bac"},
    {Feature::Rep, "ba{1,2}c", "baac,bc"},
    {Feature::ExactRep, "ba{2}c", "baac,bac"},
    {Feature::Any, "a.c", "abc,ac"},
    {Feature::Many, "ba+c", "baac,bc"},
    {Feature::Opt, "ba?c", "bac,bc,baac"},
    {Feature::Range, "[a-c]", "b,d"},
    {Feature::NegSet, "[^a]", "b,a"},
    {Feature::Class, "[[:digit:]]", "1,d"},
    {Feature::Escape, R"(a\.)", "a.,ab"},
    {Feature::Empty, "a(|b)c", "ac,abc,abbc"},
    {Feature::EmptySet, R"(a|[^\s\S])", "a,b"},
    {Feature::Anchor, "^a", "a,ba"},
    {Feature::InnerAnchor, "b*^a", "a,ba"},
    {Feature::InnerAnchor, "(^a)", "a,ba"},
    {Feature::Boundary, R"(a\b)", "a,ab"},
    {Feature::NonBoundary, R"(a\Bb)", "ab,aBb"},
    {Feature::WordEdge, R"(\<a)", "a,ba"},
    {Feature::Shorthand, R"(\w\s)", "a ,ws"},
    {Feature::DigitShorthand, R"(\d)", "1,d"},
    {Feature::Lazy, "ba+?cd*?e", "bace,bce,bacdde"},
    {Feature::NonCapturing, "(?:ab)c", "abc,ac"},
    {Feature::Named, "(?<n>a)", "a,n"},
    {Feature::CodeEscape, R"(\x61)", "a,x61"},
    {Feature::InlineFlags, "(?i)a", "A,b"},
    {Feature::InlineFlags, "(?i:a)", "A,b"},
    {Feature::TextAnchor, R"(\Aa)", "a,Aa"},
    {Feature::Property, R"(\p{Lu})", "A,a"},
    {Feature::Lookahead, "(?!b)(a|b)", "a,b"},
    {Feature::Lookbehind, "(a|b)(?<=a)", "a,b"},
    {Feature::LongLookbehind, "a*(?<=b|aa)", "aa,a"},
    {Feature::Backref, R"((a|b)\1)", "bb,ab"},
    {Feature::Backref, R"((.)\1)", "bb,ab"},
    {Feature::Atomic, "(?>a|ab)c", "ac,abc"},
    {Feature::Possessive, "b|a*+a", "a,b"},
    {Feature::Conditional, "((a)|b)(?(2)a|b)", "bb,ab"},
    {Feature::Recursion, "(a|b)(?1)", "ab,a"},
    {Feature::And, "(a|b)&a", "a,b"},
    {Feature::Not, "ba!c", "bbc,bac"},
});

// Nothing if the request fails.
std::optional<Answer> answerTo(Session& session, Op op, const std::string& text,
                               const std::vector<std::string>& subjects, Flags flags = {}) {
  const Answer answer = session.ask({op, parse(text), text, subjects, flags}, Patience::kFull);
  return answer.outcome == Answer::Outcome::Ok ? std::optional(answer) : std::nullopt;
}

Features operationsOf(Session& session) {
  Features found;
  const auto matches = [&](Op op) {
    return answerTo(session, op, "ab", {"ab", "cab", "c"}).value_or(Answer()).matches;
  };
  // A server may take a request that it does not know for another.
  const std::vector<bool> whole = matches(Op::Match);
  const std::vector<bool> anywhere = matches(Op::Search);
  if (!whole.empty() && (whole != anywhere || !whole[1])) found |= {Feature::Match};
  if (!anywhere.empty() && (whole != anywhere || anywhere[1])) found |= {Feature::Search};
  for (const Op op : {Op::Parse, Op::Simplify})
    found |= matches(op).empty() ? Features{} : Features{featureOf(op)};
  const auto spansIn = [&](Op op, const std::string& text, const std::string& subject) {
    const std::optional<Answer> answer = answerTo(session, op, text, {subject});
    return answer ? answer->spans.at(0).size() : 0;
  };
  if (spansIn(Op::Groups, "a", "ba") > 0) found |= {Feature::Span};
  if (std::max(spansIn(Op::Groups, "(a)", "ba"), spansIn(Op::Groups, "\\(a\\)", "ba")) > 1)
    found |= {Feature::Groups};
  if (spansIn(Op::FindAll, "a", "aba") > 1) found |= {Feature::FindAll};
  if (spansIn(Op::Offset, "a", "aba") > 1) found |= {Feature::Offset};
  return found;
}

// A server may take a request that it does not know for another, so each must show its own sort of answer.
Features callsOf(Session& session) {
  Features found;
  const auto textsOf = [&session](Op op) {
    const Answer answer =
        session.ask({op, literal('a'), "a", {"bac"}, {}, op == Op::Replace ? "x" : ""}, Patience::kFull);
    return answer.texts.empty() ? Texts() : answer.texts[0];
  };
  if (contains(join(textsOf(Op::Replace), ""), 'x')) found |= {Feature::Replace};
  if (textsOf(Op::Split).size() > 1) found |= {Feature::Split};
  if (answerTo(session, Op::Prefix, "abc", {"ab", "c"}).value_or(Answer()).matches ==
      std::vector{true, false})
    found |= {Feature::Prefix};
  return found;
}

Op plainestOp(const Profile& profile) {
  return profile.features.has(Feature::Search)  ? Op::Search
         : profile.features.has(Feature::Match) ? Op::Match
                                                : Op::Span;
}

class SyntaxTrials {
 public:
  SyntaxTrials(Session& session, const Profile& profile) : session_(session), profile_(profile) {
    able_.features |= kRegexFeatures - kOperations - kWideText;
  }

  // Syntax that the target takes is had, however wrong its answers are, unless it reads that as something
  // else.
  bool shows(const Trial& trial) const {
    const bool isOwn = kOwnOperators.has(trial.feature);
    const Regex meant = able_.asRead(
        parse(trial.pattern, isOwn || trial.feature == Feature::WordEdge ? Dialect::Ere : Dialect::Pcre));
    if (meant.features().hasAny(unspellableIn(profile_.dialect))) return false;
    // The dialect ecma would spell it as a range.
    const std::string text =
        trial.feature == Feature::Class ? std::string(trial.pattern) : print(meant, profile_.dialect);
    const std::vector<std::string> subjects = split(trial.subjects, ',');
    const Query query{plainestOp(profile_), meant};
    const std::vector<bool> given = ask(text, subjects);
    if (given.empty()) return false;
    const std::vector<std::optional<bool>> expected = expectedAnswers(query, subjects, {});
    if (std::ranges::equal(given, expected,
                           [](bool left, std::optional<bool> right) { return right == left; }))
      return true;
    const std::vector<bool> asPlainText = ask(text, {text, replaced(text, '\\', "")});
    // One that says yes to everything matches the text too, without taking it for plain.
    const bool isPlainText = std::ranges::count(asPlainText, true) > selfMatches(query, text) &&
                             std::ranges::count(given, false) > 0;
    return !isOwn && isSureSyntax(text) && !isPlainText;
  }

 private:
  std::vector<bool> ask(const std::string& text, const std::vector<std::string>& subjects) const {
    std::vector<bool> matches;
    // A grep-like program may take one subject at a time.
    for (const std::string& subject : subjects) {
      const Answer answer = session_.ask({plainestOp(profile_), {}, text, {subject}}, Patience::kFull);
      if (answer.outcome == Answer::Outcome::Refused) return {};
      matches.push_back(answer.outcome == Answer::Outcome::Ok && answer.matches.at(0));
    }
    return matches;
  }

  static ptrdiff_t selfMatches(const Query& query, const std::string& text) {
    return std::ranges::count(expectedAnswers(query, {text, replaced(text, '\\', "")}, {}),
                              std::optional(true));
  }

  // Whether the flavor reads it as the dialect does.
  bool isSureSyntax(const std::string& text) const try {
    Grammar grammar = grammarOf(profile_);
    const Parsed parsed = parseBy(grammar, text);
    grammar.rules = rulesOfDialect(profile_.dialect);
    return parsed.doubt.empty() && parsed.pattern == parseBy(grammar, text).pattern;
  } catch (const ParseError&) {
    return false;
  }

  Session& session_;
  const Profile& profile_;
  Profile able_ = profile_;
};

}  // namespace

bool speaksVersion2(const Target& target) {
  const std::unique_ptr<Session> session = target.open();
  return std::ranges::any_of(std::array{Op::Search, Op::Match, Op::Span}, [&](Op op) {
    return answerTo(*session, op, "a", {"%61", "b"}).value_or(Answer()).matches == std::vector{true, false};
  });
}

void measureRequests(Session& session, Profile& profile, bool isGrepLike) {
  profile.features = isGrepLike ? profile.features & kOperations : operationsOf(session);
  if (!profile.escapesText) profile.features = profile.features - kManyMatches;
  if (!profile.features.hasAny({Feature::Match, Feature::Search, Feature::Span})) return;
  const auto matches = [&](const std::string& text, const std::string& subject, const char* flags = "") {
    const std::optional<Answer> answer =
        answerTo(session, plainestOp(profile), text, {subject}, Flags(flags));
    return answer && answer->matches.at(0);
  };
  const auto addIf = [&profile](Feature feature, bool isThere) {
    if (isThere &&
        profile.features.hasAll(prerequisitesOf(feature) - Features{Feature::Anchor, Feature::Any}))
      profile.features |= {feature};
  };
  addIf(Feature::IgnoreCase, matches("a", "A", "i") || matches("A", "a", "i"));
  if (!profile.escapesText) return;
  if (!isGrepLike) {
    // A server that is built on a grep takes two lines for two patterns.
    addIf(Feature::Newline, matches("a\nb", "a\nb") && !matches("a\nb", "b"));
    const auto changes = [&](const std::string& text, const char* flag) {
      return matches(text, "a\nb", flag) && !matches(text, "a\nb");
    };
    addIf(Feature::Multiline,
          changes("^b", "m") || changes("a$", "m") || changes("a$\n^b", "m") ||
              (matches("a.b", "a\nb") && matches("ab", "ab", "m") && !matches("a.b", "a\nb", "m")));
    addIf(Feature::DotAll, changes("a.b", "s"));
  }
  if (!isGrepLike) {
    profile.features |= callsOf(session);
    const auto takesAsBytes = [&](const std::string& bytes) {
      const std::string subject = fromWire('a' + bytes + 'b', Decoding::Bytes);
      return matches("a..b", subject, "b") && !matches("a.b", subject, "b");
    };
    addIf(Feature::Bytes, takesAsBytes("é") && takesAsBytes({'\xff', '\0'}));
  }
  addIf(Feature::Unicode, matches("a.b", "aéb") || matches("aé*b", "aééb"));
  addIf(Feature::UnicodeCase, matches("é", "É", "i") || matches("É", "é", "i"));
  if (!profile.features.hasAll({Feature::Span, Feature::Unicode})) return;
  const std::optional<Answer> placed = answerTo(session, Op::Span, "a", {"é😀a"});
  const int start = placed && !placed->spans.at(0).empty() ? placed->spans[0][0].start : -1;
  if (start == 2 || start == 3) profile.offsets = start == 2 ? Units::Characters : Units::Utf16;
}

MeasuredSyntax measureSyntax(Session& session, const Profile& profile) {
  const SyntaxTrials trials(session, profile);
  Features tried;
  Features had;
  for (const Trial& trial : kTrials) {
    tried |= {trial.feature};
    if (!had.has(trial.feature) && trials.shows(trial)) had |= {trial.feature};
  }
  Features without = (tried & kParts) - had;
  if (!had.has(Feature::Rep)) without = without - Features{Feature::ExactRep};
  if (!had.has(Feature::Shorthand)) without = without - Features{Feature::DigitShorthand};
  if (!had.hasAll({Feature::Shorthand, Feature::NegSet}) || isPosix(profile.dialect))
    without = without - Features{Feature::EmptySet};
  const std::optional<AnsweredCase> word =
      had.has(Feature::Shorthand) ? askOnce(session, profile, {Op::Search}, "\\w", "é") : std::nullopt;
  if (word && !word->spans.empty()) had |= {Feature::UnicodeWord};
  return {had - kParts, without};
}

}  // namespace rxcheck
