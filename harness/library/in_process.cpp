#include "harness/library/in_process.h"

#include <fmt/format.h>

#include <ostream>
#include <sstream>

#include "harness/library/last_words.h"
#include "impls/process/process.h"
#include "regex/screen/typed.h"
#include "regex/syntax/print.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Outcome = Answer::Outcome;
using Clock = std::chrono::steady_clock;

// Reads the tree dialect, so that a constructor gets the same arguments here as over the protocol.
Pattern readTree(std::istream& words) {
  // In the order of Pattern::Kind.
  static const std::vector<std::string> kWords = split(
      "char seq alt star set negset rep any many opt and not empty void begin end boundary nonboundary "
      "wordstart wordend",
      ' ');
  const auto number = [&words] {
    int value = 0;
    words >> value;
    return value;
  };
  std::string word;
  words >> word;
  Pattern node{.lazy = word == "lazy"};
  if (node.lazy) words >> word;
  node.kind = static_cast<Pattern::Kind>(lookUp("constructor", word, kWords));
  for (int count = word == "char" ? 1 : word.ends_with("set") ? number() : 0; count > 0; --count)
    append(node.chars, number());
  if (word == "rep") {
    node.min = number();
    if (const int max = number(); max >= 0) node.max = max;
  }
  const bool isBinary = word == "seq" || word == "alt" || word == "and";
  const bool isUnary = word == "star" || word == "rep" || word == "many" || word == "opt" || word == "not";
  for (int count = isBinary ? 2 : isUnary ? 1 : 0; count > 0; --count)
    node.operands.push_back(readTree(words));
  return node;
}

class InProcessSession : public Session {
 public:
  InProcessSession(AnyImplementation implementation, Profile profile, LastWords& lastWords)
      : implementation_(std::move(implementation)), profile_(std::move(profile)), lastWords_(lastWords) {}

  Answer ask(const Request& request, Patience patience) override {
    Answer answer;
    try {
      answer = answerTo(request, timekeeper_.timeout(patience));
    } catch (const OverLimit& limit) {
      answer = {.outcome = Outcome::Limit, .message = limit.what(), .exhausted = true};
    } catch (const std::bad_alloc&) {
      answer = {.outcome = Outcome::Limit, .message = "out of memory", .exhausted = true};
    } catch (const std::exception& error) {
      answer = {.outcome = Outcome::Refused, .message = error.what()};
    } catch (...) {
      answer = {.outcome = Outcome::Refused, .message = "it threw what is not a std::exception"};
    }
    lastWords_.leave();
    return answer;
  }

 private:
  MatchSpans found(Op op, const AnyImplementation::Value& regex, const std::string& held) const {
    const std::string subject = toWire(held);
    if (op != Op::Offset)
      return (op == Op::FindAll ? implementation_.findAllValue : implementation_.findValue)(regex, subject);
    MatchSpans fromEach;
    const CodePoints text = decoded(held);
    for (size_t at = 0; at <= text.size(); ++at) {
      const MatchSpans first = implementation_.findFromValue(
          regex, subject, static_cast<int>(lengthIn(profile_.offsets, text.substr(0, at))));
      fromEach.push_back(first.empty() ? std::pair(-1, -1) : first[0]);
    }
    return fromEach;
  }

  Texts textsOf(const Request& request, const AnyImplementation::Value& regex,
                const std::string& subject) const {
    Texts texts =
        request.op == Op::Split
            ? implementation_.splitValue(regex, toWire(subject))
            : Texts{implementation_.replaceValue(regex, toWire(subject), toWire(request.replacement))};
    for (std::string& text : texts) text = fromWire(text, profile_.decoding(request.flags));
    return texts;
  }

  Answer answerTo(const Request& request, const TimeLimit& timeout) {
    const Clock::time_point start = Clock::now();
    const AnyImplementation& its = implementation_;
    Pattern pattern = patternOf(request.pattern, profile_.dialect);
    if (!request.text.empty() && request.op != Op::Parse && profile_.dialect != Dialect::Tree)
      pattern.text = request.text;
    pattern.text = toWire(pattern.text);
    pattern.flags = request.flags.text();
    const std::string call = fmt::format("{} with the pattern {}", nameOf(request.op, request.flags),
                                         revealed(request.op == Op::Parse ? request.text : pattern.text));
    lastWords_.enter(call);
    AnyImplementation::Value regex =
        request.op == Op::Parse ? its.parseText(request.text) : its.build(pattern);
    if (!regex) return {.outcome = Outcome::Refused};
    if (request.op == Op::Simplify) regex = its.simplifyValue(regex);
    Answer answer;
    if (printsPattern(request.op) && its.printValue) answer.printed = its.printValue(regex);
    for (const std::string& subject : request.subjects) {
      lastWords_.enter(call + " and the subject " + inQuotes(subject));
      if (hasSpans(request.op)) {
        Spans& spans = answer.spans.emplace_back();
        for (const auto& [first, end] : found(request.op, regex, subject))
          spans.push_back(Span{first, end}.isSet() ? Span{first, end} : Span());
        answer.matches.push_back(request.op == Op::Offset ? std::ranges::any_of(spans, &Span::isSet)
                                                          : !spans.empty());
      } else if (givesTexts(request.op)) {
        answer.texts.push_back(textsOf(request, regex, subject));
        answer.matches.push_back(false);
      } else {
        const auto& test = request.op == Op::Search   ? its.searchValue
                           : request.op == Op::Prefix ? its.prefixValue
                                                      : its.matchValue;
        answer.matches.push_back(test(regex, toWire(subject)));
      }
      // A call cannot be interrupted, so the time is checked between subjects.
      if (Clock::now() - start > timeout.brief && Clock::now() - start > timeout.value()) {
        return {.outcome = Outcome::Timeout,
                .message =
                    fmt::format("took over {:g} s", std::chrono::duration<double>(timeout.value()).count()),
                .exhausted = true};
      }
    }
    timekeeper_.noteReply(start, timeout.patience);
    return answer;
  }

  AnyImplementation implementation_;
  Profile profile_;
  LastWords& lastWords_;
  Timekeeper timekeeper_{Limits().timeout};
};

}  // namespace

std::ostream& operator<<(std::ostream& out, const Pattern& pattern) { return out << pattern.text; }

Pattern patternOf(const Regex& regex, Dialect dialect) {
  std::istringstream words(print(regex, Dialect::Tree));
  Pattern pattern = readTree(words);
  pattern.text = print(regex, textDialect(dialect));
  return pattern;
}

Profile profileOf(const AnyImplementation& implementation) {
  using enum Feature;
  Profile profile{{.features = parseFeatures(implementation.declared)}};
  RuleSettings own;
  for (const auto& [key, value] : {std::pair{"flavor", implementation.flavorName},
                                   {"rules", implementation.changedRules},
                                   {"dialect", implementation.dialectName},
                                   {"spans", implementation.spanRule},
                                   {"offsets", implementation.offsetUnits},
                                   {"after-empty", implementation.afterEmptyWay}}) {
    if (!value.empty()) own.set(key, value);
  }
  resolve(profile, own);
  profile.flavor = inModeFor(profile.features, profile.flavor);
  const bool isTree = profile.dialect == Dialect::Tree;
  const Features unfit =
      profile.features & (kCommandLine | unspellableIn(profile.dialect) |
                          (isTree ? kLines | kWideText | kRawText | Features{IgnoreCase, Lazy, Replace, Split}
                                  : Features{Void}));
  if (!unfit.empty())
    throw Error(fmt::format("{} cannot be tested in this way; see the line protocol", namesOf(unfit)[0]));
  if (const std::string objection = profile.features.has(Syntax) ? objectionToSyntax(profile) : "";
      !objection.empty())
    throw Error("Syntax cannot be tested: " + objection);
  const auto need = [&profile](Features features, bool isGiven, std::string_view call) {
    if (profile.features.hasAny(features) && !isGiven)
      throw Error(fmt::format("{} needs .{}()", namesOf(profile.features & features)[0], call));
  };
  need({Match, Parsing, Simplify}, bool{implementation.matchValue}, "match");
  need({Search}, bool{implementation.searchValue}, "search");
  need(kSpans, bool{implementation.findValue}, "find");
  if (const Features flags = profile.features & Flags("imsb").features();
      !flags.empty() && !implementation.takesFlags)
    throw Error(fmt::format("{} needs byTextAndFlags()", namesOf(flags)[0]));
  need({FindAll}, bool{implementation.findAllValue}, "findAll");
  need({Offset}, bool{implementation.findFromValue}, "findFrom");
  need({Replace}, bool{implementation.replaceValue}, "replace");
  need({Split}, bool{implementation.splitValue}, "split");
  need({Prefix}, bool{implementation.prefixValue}, "prefix");
  need({Parsing}, bool{implementation.parseText}, "parsing");
  need({Simplify}, bool{implementation.simplifyValue}, "simplify");
  // Ranges, classes and shorthands arrive as sets, and special characters as atoms.
  Features constructed = profile.features & (kPatternFeatures - Features{Range, Class, Shorthand, Escape});
  if (profile.features.hasAny({Range, Class, Shorthand})) constructed |= {Set};
  if (profile.features.has(Shorthand)) constructed |= {NegSet};
  const Features lacking = constructed - parseFeatures(implementation.withFunctions);
  if (isTree && !lacking.empty()) throw Error(fmt::format("{} needs its constructor", namesOf(lacking)[0]));
  if (!profile.features.hasAny(kOperations))
    throw Error("there is nothing to ask; give it .match(), .search() or .find()");
  return profile;
}

Target inProcessTarget(const std::string& name, const AnyImplementation& implementation,
                       LastWords& lastWords) {
  Profile profile = profileOf(implementation);
  profile.cannotBeStopped = true;
  return {.name = name, .profile = profile, .open = [implementation, profile, &lastWords] {
            return std::make_unique<InProcessSession>(implementation, profile, lastWords);
          }};
}

}  // namespace rxcheck
