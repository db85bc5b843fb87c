#include "harness/verdict/finding.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/listed/malformed.h"
#include "impls/protocol/protocol.h"
#include "regex/parser/parse.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// Stored reports are compared by id, so this must never change.
std::string idOf(const Fault& fault) {
  const uint64_t hash = hashOf(
      fault.replacement, hashOf(join({nameOf(fault.op, fault.flags), fault.text(), fault.subject}, "\t")));
  return shortId(hash ^ hash >> 40);
}

bool readsAlikeAsEre(const Query& query, Dialect dialect) {
  if (textDialect(dialect) == Dialect::Ere || query.op == Op::FixedStrings || query.op == Op::Help)
    return true;
  return query.malformation.empty() && !query.flags.has('b') &&
         tryParse(query.text(dialect)) == query.pattern;
}

bool isDialect(const std::string& option) { return option.starts_with("--dialect"); }

std::string explainLine(const Fault& fault, Dialect dialect, const TargetArguments& target) {
  const std::string pattern = fault.text(dialect);
  // What cannot be seen could not be copied.
  const bool isEncoded =
      std::ranges::any_of(decoded(pattern + fault.replacement + fault.subject), isInvisible);
  std::vector<std::string> operands = {pattern, fault.subject};
  const auto quoted = [isEncoded](const std::string& text) {
    return shellQuoted(isEncoded ? percentEncoded(text) : text);
  };
  std::ranges::transform(operands, operands.begin(), quoted);
  if (!target.operand.empty()) operands.push_back(target.operand);
  std::vector<std::string> options = target.options;
  if (fault.op != Op::Match) options.push_back("--op " + nameOf(fault.op));
  if (!fault.replacement.empty())
    options.push_back((fault.replacement[0] == '-' ? "--template=" : "--template ") +
                      quoted(fault.replacement));
  for (const RequestFlag& flag : kRequestFlags) {
    if (fault.flags.has(flag.letter)) options.push_back(fmt::format("--{}", flag.key));
  }
  if (isEncoded) options.emplace_back("--encoded");
  // Without the flag it would be read as `ere`, or as the flavor's. The target's hello has had the last word.
  const auto setsDialect = [](const std::string& option) {
    return isDialect(option) || option.starts_with("--flavor");
  };
  const bool isTargetsText = fault.fromSuite && !fault.malformation.empty() && isMatching(fault.op);
  if (!isTargetsText && (!readsAlikeAsEre(fault, dialect) || std::ranges::any_of(options, setsDialect))) {
    std::erase_if(options, isDialect);
    options.push_back("--dialect " + nameOf(dialect));
  }
  // These would be read as options, unless they follow --. CLI11 gives ++ a meaning too.
  if (pattern.starts_with('-') || fault.subject.starts_with('-') || fault.subject == "++") {
    options.emplace_back("--");
    std::swap(operands, options);
  }
  return trimmed(fmt::format("rxcheck explain {} {}", join(operands, " "), join(options, " ")));
}

Case caseOf(const Finding::Example& example, Mismatch mismatch, Dialect dialect, Features plainSigns = {}) {
  Case made{{parseOp(example.op), {}, {}, example.flags, example.replacement}, example.subject};
  if (made.op == Op::Groups && mismatch <= Mismatch::WrongSpan) made.op = Op::Span;
  Grammar grammar = grammarOf(dialect);
  grammar.plainText |= plainSigns;
  try {
    made.pattern =
        made.op < Op::Parse
            ? parsedUnder(made.flags, parseBy(grammar, textToParse(example.pattern, made.flags)).pattern)
            : patternIn(example.pattern, made.op, dialect);
  } catch (const ParseError&) {
    static_cast<Query&>(made) =
        malformedQuery(example.pattern, Profile{{.features = kRegexFeatures, .dialect = dialect}});
  }
  return made;
}

}  // namespace

Features needsOf(const Fault& fault, const Profile& profile) {
  if (fault.kind == FindingKind::Growth) return {Feature::Linear};
  if (isCommandLine(fault.op)) return {featureOf(fault.op)};
  const Features core = {featureOf(coreOp(profile))};
  // A print that is read back has features of its own.
  const Features printed = fault.print ? fault.print->features() : Features{};
  const Features needs = profile.asDeclared(fault.features() | printed) - core;
  return needs.empty() ? core : needs;
}

std::string runLine(const TargetArguments& arguments) {
  std::vector<std::string> words = {"rxcheck run", arguments.operand};
  words.insert(words.end(), arguments.options.begin(), arguments.options.end());
  std::erase(words, "");
  return join(words, " ");
}

Fault faultOf(const Finding& finding, Dialect dialect) {
  // Where a fault does not need And or Not, their signs are plain characters.
  const Features needs = finding.traits.needs;
  const Features plainSigns = needs.empty() ? needs : Features{Feature::And, Feature::Not} - needs;
  Fault fault;
  static_cast<Case&>(fault) = caseOf(exampleOf(finding), finding.traits.mismatch, dialect, plainSigns);
  static_cast<Traits&>(fault) = finding.traits;
  if (fault.needs.empty()) fault.needs = {finding.blame};
  fault.kind = finding.kind;
  fault.expected = finding.expected;
  fault.occurs = finding.occurs;
  fault.requests = finding.requests;
  fault.known = finding.known;
  return fault;
}

std::vector<Fault> everyFormOf(const Finding& finding, Dialect dialect) {
  std::vector<Fault> forms(1 + finding.similar.size(), faultOf(finding, dialect));
  for (size_t i = 1; i < forms.size(); ++i) {
    static_cast<Case&>(forms[i]) = caseOf(finding.similar[i - 1], finding.traits.mismatch, dialect);
    forms[i].kind = finding.similar[i - 1].kind;
    forms[i].needs |= forms[i].features() & kPatternFeatures;
  }
  return forms;
}

Finding findingOf(const Fault& fault, const Target& target, const TargetArguments& arguments) {
  const Dialect dialect = target.profile.dialect;
  const std::vector<std::string> requests =
      fault.requests.empty() ? std::vector{requestLine({fault, {fault.subject}}, target.profile)}
                             : fault.requests;
  const std::string reproducer = target.reproducer ? target.reproducer(requests) : "";
  const bool needsPast = fault.occurs == Occurs::AfterOthers && target.reproducer;
  Traits traits = fault;
  if (!fault.fromSuite && !fault.wasRight) traits.needs = needsOf(fault, target.profile);
  // A stray line says nothing of the pattern's operators.
  if (fault.actual.starts_with(kStrayLines) && !traits.needs.empty() &&
      !traits.needs.hasAny({Feature::And, Feature::Not}))
    traits.needs = target.profile.asDeclared({featureOf(fault.op)});
  return {.id = idOf(fault),
          .kind = fault.kind,
          .op = nameOf(fault.op),
          .pattern = fault.text(dialect),
          .subject = fault.subject,
          .flags = fault.flags,
          .replacement = fault.replacement,
          .expected = fault.expected,
          .actual = fault.actual,
          .detail = fault.detail,
          .occurs = fault.occurs,
          .requests = fault.requests,
          .errorOutput = fault.errorOutput,
          .replay = needsPast ? reproducer : explainLine(fault, dialect, arguments),
          .reproducer = needsPast ? "" : reproducer,
          .known = fault.known,
          .traits = traits};
}

Finding findingOnText(const std::string& text, Failure failure, const Target& target,
                      const TargetArguments& arguments) {
  failure.fromSuite = true;
  // A malformation round an empty pattern is text that is sent as it is.
  static_cast<Query&>(failure) = {failure.op, {}, {text, "", {}}, failure.flags, failure.replacement};
  return findingOf({failure}, target, arguments);
}

}  // namespace rxcheck
