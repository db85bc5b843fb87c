#include "regex/screen/screen.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/parser/parse.h"
#include "regex/screen/accepted_syntax.h"
#include "regex/screen/unknown_chars.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

std::string whatOf(const OpenCase* open) { return open != nullptr ? std::string(open->what) : ""; }

std::string needing(Features missing) { return "needs " + join(namesOf(missing), ", "); }

// A text that its flavor has read may have any escape and any flag.
Features allowedInPattern(const Profile& profile) {
  return profile.allowed() |
         (profile.getsTypedText ? kPatternFeatures - kOwnOperators - kRawText - Features{Feature::UnicodeCase}
                                : Features{});
}

// A subject of the command line is a document, and one of malformed text is never read.
std::string objectionToAnySubject(Screen& screen, const Query& query, std::string_view subject,
                                  const Profile& profile) {
  if (query.op == Op::Help || !query.malformation.empty()) return "";
  return isCommandLine(query.op) ? Screen(query, profile.forOp(query.op)).objectionToSubject(subject)
                                 : screen.objectionToSubject(subject);
}

}  // namespace

ScreenedBatch ScreenedBatch::only(std::vector<std::string> subjects) const {
  std::erase_if(subjects, [this](const std::string& subject) {
    return std::ranges::find(batch_.subjects, subject) == batch_.subjects.end();
  });
  return ScreenedBatch({batch_, std::move(subjects)});
}

ScreenedBatch Screen::batch(std::vector<std::string> subjects) {
  if (!objectionToQuery().empty()) subjects.clear();
  std::erase_if(subjects, [this](const std::string& subject) {
    return !objectionToAnySubject(*this, query_, subject, profile_).empty();
  });
  return ScreenedBatch({query_, std::move(subjects)});
}

ScreenedBatch screened(Batch batch, const Profile& profile) {
  return Screen(batch, profile).batch(std::move(batch.subjects));
}

std::string objectionTo(const Query& query, const Profile& profile) {
  return Screen(query, profile).objectionToQuery();
}

std::string objectionTo(const Query& query, std::string_view subject, const Profile& profile) {
  Screen screen(query, profile);
  const std::string objection = screen.objectionToQuery();
  return objection.empty() ? objectionToAnySubject(screen, query, subject, profile) : objection;
}

std::string objectionToNodes(const Regex& pattern, const Profile& profile) {
  if (profile.isNarrowed() && !profile.getsTypedText && !profile.isInAlphabet(charactersOf(pattern)))
    return "the pattern is outside the alphabet";
  const OpenCase* open = openCaseIn(pattern, Open::Answer, profile);
  return whatOf(open != nullptr || profile.isBuiltIn ? open : openCaseIn(pattern, Open::Spelling, profile));
}

std::string objectionTo(const Regex& pattern, const Profile& profile) {
  if (const Features missing = pattern.features() - allowedInPattern(profile); !missing.empty())
    return needing(missing);
  const Dialect dialect = profile.dialect;
  // But for escapes in a set, no dialect needs this many times the characters.
  const bool isSurelyShort =
      4 * pattern.length() <= profile.maxPattern && !pattern.features().has(Feature::CodeEscape);
  if (!isSurelyShort && !profile.getsTypedText &&
      (textDialect(dialect) != Dialect::Ere ? lengthOf(print(pattern, dialect)) : pattern.length()) >
          profile.maxPattern)
    return fmt::format("the pattern is longer than {}", profile.maxPattern);
  if (!profile.patternMayStartWithDash && !profile.getsTypedText && print(pattern, dialect).starts_with('-'))
    return "the pattern starts with -";
  if (profile.isBuiltIn && recursesInPlace(pattern)) return "it never ends";
  const OpenCase* open = profile.isBuiltIn ? nullptr : openCaseAt(pattern, Open::WholePattern, profile);
  return open != nullptr ? whatOf(open) : objectionToNodes(pattern, profile);
}

std::string Screen::objectionToQuery() const {
  const Regex& pattern = query_.pattern;
  const Op op = query_.op;
  const bool isBuiltIn = profile_.isBuiltIn;
  if (const Features missing = features_ - allowedInPattern(profile_); !missing.empty())
    return needing(missing);
  if (op == Op::Help) return "";
  if (isCommandLine(op) && query_.flags.empty()) return objectionTo(pattern, profile_.forOp(op));
  if (needsSpans(op) && !hasSpans(pattern)) return "&, ! and ∅ have no spans";
  if (!query_.flags.empty() && !isMatching(op))
    return query_.flags.has('i') ? "only matching can ignore case" : "only matching takes flags";
  if (pattern.features().has(Feature::Bytes) && !query_.flags.has('b'))
    return "a stray byte needs the flag b";
  if (const OpenCase* open = openRequest(Open::Request, features_, U"")) return whatOf(open);
  if (isBuiltIn && !isMatching(op) && features_.hasAny(kBeyondRegular))
    return "it parses and simplifies only regular patterns";
  // Its parser is given the text.
  if (isBuiltIn && op == Op::Parse && query_.malformation.empty() &&
      features_.hasAny({Feature::Shorthand, Feature::Property, Feature::CodeEscape}) &&
      tryParse(query_.text(profile_.dialect), profile_.dialect) != pattern)
    return "its dialect cannot spell the pattern";
  for (const auto& [extent, applies] :
       {std::pair(Open::FoldedAnswer, query_.mayIgnoreCase() && !profile_.asksOpenCases),
        {Open::Spans, findsMany(op) || givesTexts(op)},
        {Open::WholeMatch, !isBuiltIn && !searches(op)}}) {
    if (const OpenCase* open = applies ? openCaseIn(pattern, extent, profile_) : nullptr) return whatOf(open);
  }
  const bool searchesAgain = findsEvery(op) || (op == Op::Offset && dependsOnSearchStart(pattern));
  if (const OpenCase* open = searchesAgain ? openCaseAt(pattern, Open::EveryMatch, profile_) : nullptr)
    return whatOf(open);
  return query_.malformation.empty() ? objectionTo(pattern, profile_) : "";
}

std::string Screen::objectionToSubject(std::string_view subject) {
  if (subject.size() > profile_.maxSubject && lengthOf(subject) > profile_.maxSubject)
    return fmt::format("the subject is longer than {}", profile_.maxSubject);
  const Features needed = query_.featuresWith(subject);
  if (!profile_.features.hasAll(needed)) return needing(needed - profile_.features);
  if (profile_.isNarrowed() && !profile_.isInAlphabet(decoded(subject)))
    return "the subject is outside the alphabet";
  if (query_.flags.has('b') && profile_.asDecoded(subject, query_.flags) != subject)
    return "under the flag b a subject is bytes";
  if (isTriggered(Open::RequestOn, features_ | needed)) {
    if (const OpenCase* open = openRequest(Open::RequestOn, features_ | needed, decodedInto(room_, subject)))
      return whatOf(open);
  }
  if (!profile_.isBuiltIn) {
    const OpenCase* open = profile_.asksOpenCases ? nullptr : openCaseOn(subject, needed);
    if (open == nullptr) open = openStepOn(subject);
    if (open != nullptr) return whatOf(open);
  }
  if (!profile_.subjectMayStartWithDash && subject.starts_with('-')) return "the subject starts with -";
  if (!subject.empty()) {
    if (subject == profile_.emptySubjectSpelling) return "the subject stands for the empty one";
    return {};
  }
  if (profile_.without.has(Feature::EmptySubject)) return "needs EmptySubject";
  const bool hasNonBoundary = query_.pattern.features().has(Feature::NonBoundary);
  return hasNonBoundary && profile_.without.has(Feature::EmptyNonBoundary) ? "needs EmptyNonBoundary" : "";
}

const OpenCase* Screen::openRequest(Open extent, Features used, CodePointView subject) const {
  if (!isTriggered(extent, used)) return nullptr;
  for (const OpenCase* open : casesOfExtent(extent, profile_)) {
    if (open->isTriggeredBy(used) &&
        open->arisesIn({query_, query_.pattern, query_.flags, subject, flavors_, profile_, unknown_}))
      return open;
  }
  return nullptr;
}

void Screen::listHazards() {
  flavors_ = profile_.possibleFlavors();
  if (!profile_.flavor.name.empty()) unknown_ = UnknownChars{profile_.flavorAsDeclared()}.ofQuery(query_);
  std::vector<std::pair<const Regex*, Flags>> leaves;
  forEachLeaf(query_.pattern, query_.flags, [&](const Regex& leaf, Flags flags) {
    // What can arise at a plain literal arises at any other leaf too, unless case is ignored.
    const bool isRepeat = std::ranges::any_of(leaves, [&](const auto& known) {
      return known.second == flags &&
             ((isPlainLiteral(leaf) && (!flags.has('i') || isPlainLiteral(*known.first))) ||
              *known.first == leaf);
    });
    if (isRepeat) return;
    leaves.emplace_back(&leaf, flags);
    for (const OpenCase* open : casesOfExtent(Open::Subject, profile_)) {
      if (open->isOfUnknownChars && (unknown_.empty() || leaves.size() > 1)) continue;
      if (open->applies == nullptr || open->applies(leaf, profile_)) hazards_.push_back({open, &leaf, flags});
    }
  });
}

const OpenCase* Screen::openCaseOn(std::string_view subject) {
  return openCaseOn(subject, query_.featuresWith(subject));
}

const OpenCase* Screen::openCaseOn(std::string_view subject, Features addedBySubject) {
  const Features features = features_ | addedBySubject;
  if (!isTriggered(Open::Subject, features)) return nullptr;
  if (flavors_.empty()) listHazards();
  CodePointView text;
  for (const auto& [open, leaf, flags] : hazards_) {
    if (!open->isTriggeredBy(features)) continue;
    if (text.empty()) text = decodedInto(room_, subject);
    if (open->arisesIn({query_, *leaf, flags, text, flavors_, profile_, unknown_})) return open;
  }
  return nullptr;
}

const OpenCase* Screen::openStepOn(std::string_view subject) {
  constexpr size_t kSteps = 20'000;
  if (!isTriggered(Open::Steps, features_)) return nullptr;
  const Flavor rules = profile_.rules();
  if (!meaning_) meaning_ = Meaning::withoutCaptures(query_.resolved(rules));
  const CodePoints text = decoded(subject);
  Backtracker backtracker(*meaning_, rules.backtracking, text, {kSteps});
  FlavorDependentSteps steps = {true, true, true, true};
  try {
    const bool needsEveryWay = findsMany(query_.op) || givesTexts(query_.op) ||
                               (finds(query_.op) && profile_.spans == SpanRule::Longest);
    for (size_t start = 0; needsEveryWay && start <= text.size(); ++start)
      backtracker.matchFrom(start, [](size_t /*end*/) { return false; });
    if (!needsEveryWay) backtracker.search(searches(query_.op) ? Goal::First : Goal::Whole);
    steps = backtracker.flavorDependentSteps();
  } catch (const OverBudget&) {
    // Any of them may lie in the rest of the search.
  }
  for (const OpenCase* open : casesOfExtent(Open::Steps, profile_)) {
    if (open->isTriggeredBy(features_) && open->follows(steps, profile_)) return open;
  }
  return nullptr;
}

}  // namespace rxcheck
