#include "generators/schedule/checklist.h"

#include <algorithm>
#include <map>

#include "generators/listed/enumeration.h"
#include "generators/listed/malformed.h"
#include "generators/schedule/documents.h"
#include "generators/schedule/spellings.h"
#include "generators/subjects/cheap_subjects.h"
#include "generators/subjects/variations.h"
#include "regex/automata/completions.h"
#include "regex/automata/equivalence.h"
#include "regex/flavors/rules.h"
#include "regex/parser/parse.h"
#include "regex/query/recognizer.h"
#include "regex/screen/screen.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Subjects = std::vector<std::string>;

constexpr size_t kLongestSubject = 12;
constexpr std::string_view kSampleCharacters = "azAZ09_- ";

// Every operator has a spelling here, whatever the dialect.
Regex treeOf(const Spelling& spelling) {
  Grammar grammar = grammarOf(Dialect::Pcre);
  grammar.rules.set("word-edges: taken");
  return parsedUnder(spelling.flags, parseBy(grammar, spelling.pattern).pattern);
}

// The target's own letter for one of a to d, in either case.
char ownLetter(char c, const std::string& letters) {
  if (contains("ABCD", c)) return otherCase(ownLetter(otherCase(c), letters));
  return contains("abcd", c) ? letters[(c - 'a') % letters.size()] : c;
}

// The subjects for the piece alone. The frame, a letter on each side of a piece, is added later.
Subjects subjectsOf(const Spelling& spelling, const Regex& piece, const Profile& profile) {
  const std::string letters = profile.letters();
  Subjects subjects = spelling.subjects.empty() ? Subjects() : split(spelling.subjects, ',');
  for (std::string& subject : subjects) {
    for (char& c : subject) c = ownLetter(c, letters);
    subject = fromWire(subject, profile.decoding(spelling.flags));
  }
  if (spelling.feature == Feature::Bytes && subjects.empty()) {
    for (const CodePoint c : everyByte()) subjects.push_back(encoded(c));
  }
  if (spelling.feature && (kRawText | kCalls).has(*spelling.feature)) return subjects;
  if (profile.processPerSubject && !subjects.empty()) return subjects;
  // A set or a word boundary can be wrong about any one character.
  if (piece.kind() != Kind::Chars && piece.kind() != Kind::Assert) {
    std::ranges::copy(everySubject(piece, profile, 2), std::back_inserter(subjects));
    return subjects;
  }
  for (const char c : profile.processPerSubject ? kSampleCharacters : profile.alphabet)
    subjects.emplace_back(1, c);
  subjects.emplace_back();
  if (!spelling.feature || !kRealText.has(*spelling.feature)) return subjects;
  for (const CodePoint c : profile.realTextCharacters()) subjects.push_back(encoded(c));
  return subjects;
}

// Returns nothing if the profile does not allow the spelling.
std::optional<Batch> batchOf(const Spelling& spelling, const Profile& profile) {
  const std::string letters = profile.letters();
  const Regex piece = renamed(treeOf(spelling), [&letters](CodePoint c) -> CodePoint {
    return c < 0x80 ? ownLetter(static_cast<char>(c), letters) : c;
  });
  const std::string before(1, ownLetter('c', letters));
  const std::string after(1, ownLetter('d', letters));
  const bool wantsFrame = spelling.place == Spelling::Place::Inside && profile.maxSubject >= kLongestSubject;
  const std::optional<Regex> framed =
      wantsFrame ? profile.fit(seq({word(before), piece, word(after)})) : std::nullopt;
  const std::optional<Regex> pattern = framed ? framed : profile.fit(piece);
  if (!pattern) return std::nullopt;

  Batch batch{{pattern->features().hasAny(kBeyondRegular) ? coreOp(profile) : Op::Match,
               *pattern,
               {},
               spelling.flags}};
  batch.subjects = subjectsOf(spelling, piece, profile);
  for (size_t i = 0; framed && i < batch.subjects.size(); ++i) batch.subjects[i].insert(0, before) += after;
  keepAllowedOnce(batch.subjects, batch, profile);
  return batch;
}

// The first subject that matches and the first that does not, where those exist. Neither is empty, as
// a fault on the empty subject is common and says nothing about the spelling.
Subjects oneOfEachAnswer(const Batch& batch, const Profile& profile) {
  Subjects both;
  const Recognizer recognizes = recognizerOf(batch, profile.rules());
  for (const bool matches : {true, false}) {
    const auto listed = std::ranges::find_if(batch.subjects, [&](const std::string& subject) {
      return !subject.empty() && recognizes(subject) == matches;
    });
    std::optional<std::string> subject =
        listed != batch.subjects.end() ? std::optional(*listed) : std::nullopt;
    if (!subject && !batch.features().hasAny(kBeyondRegular | kRawText | kCalls)) {
      const Regex language = batch.language(profile.rules());
      subject = shortestMember(rxcheck::both({matches ? language : complement(language), plus(dot())}),
                               profile.alphabet);
    }
    if (subject && Screen(batch, profile).allowsSubject(*subject)) both.push_back(*subject);
  }
  return both;
}

// For a target that takes a process for each subject. The members are joined into one subject, and the
// pattern is repeated once for each. For a search, the non-matches are also joined into one subject.
std::vector<std::pair<Batch, std::optional<Batch>>> packed(const Batch& batch, const Profile& profile) {
  const auto dependsOnPlace = [](const Regex& node) {
    return node.kind() == Kind::Assert || node.kind() == Kind::Setting ||
           node.features().hasAny(kBeyondRegular | Features{Feature::Named});
  };
  if (!profile.processPerSubject || isCall(batch.op) ||
      std::ranges::any_of(subtrees(batch.pattern), dependsOnPlace))
    return {{batch, {}}};
  const Recognizer recognizes = recognizerOf(batch, profile.rules());
  const Recognizer isMember = recognizerOf({Op::Match, batch.pattern, {}, batch.flags}, profile.rules());
  Batch rest{batch, {}};
  Subjects members;
  Subjects misses;
  for (const std::string& subject : batch.subjects) {
    const bool isMiss = searches(batch.op) && !recognizes(subject);
    (subject.empty()     ? rest.subjects
     : isMiss            ? misses
     : isMember(subject) ? members
                         : rest.subjects)
        .push_back(subject);
  }
  std::vector<std::pair<Batch, std::optional<Batch>>> parts(1);
  const auto add = [&](const std::optional<Regex>& pattern, const Subjects& subjects, bool matches) {
    const Batch one{{batch.op, pattern.value_or(batch.pattern), {}, batch.flags}, {join(subjects, "")}};
    if (pattern && subjects.size() > 1 && recognizerOf(one, profile.rules())(one.subjects[0]) == matches &&
        Screen(one, profile).allowsSubject(one.subjects[0])) {
      parts.emplace_back(one, Batch{batch, subjects});
    } else {
      std::ranges::copy(subjects, std::back_inserter(rest.subjects));
    }
  };
  add(batch.pattern, misses, false);
  // Only a frame keeps each copy to its own part of the subject.
  const bool isFramed = batch.pattern.kind() == Kind::Seq && batch.pattern.shortest() > 1;
  add(isFramed ? profile.fit(copies(batch.pattern, members.size())) : std::nullopt, members, true);
  parts[0].first = rest;
  return parts;
}

std::vector<Op> opsOf(const Profile& profile) {
  std::vector<Op> ops = {coreOp(profile)};
  for (const Op op : {Op::Search, findOp(profile), Op::FindAll, Op::Offset, Op::Replace, Op::Split,
                      Op::Prefix, Op::Parse, Op::Simplify}) {
    if (op != ops[0] && profile.features.has(featureOf(op))) ops.push_back(op);
  }
  return ops;
}

// The features that a check tests. Under the most basic operation that is the piece of syntax, and under any
// other it is the operation.
Features featuresTested(const Spelling& spelling, Op op, const Profile& profile) {
  const Features own = spelling.feature ? Features{*spelling.feature} : Features{};
  if (own.hasAny(kOperations)) return own & Features{featureOf(op)};
  if (op == coreOp(profile) && !own.empty()) return profile.asDeclared(own);
  return op == Op::Groups ? profile.features & kSpans : Features{featureOf(op)};
}

ChecklistStep stepFor(const Spelling& spelling, bool isFirstOfItsFeature, const Profile& profile) {
  const std::optional<Batch> all = batchOf(spelling, profile);
  // If the subjects that use the feature cannot be sent to this target, the others must not earn it a pass.
  const auto usesIt = [&](const std::string& subject) {
    return Case{*all, subject}.features().has(*spelling.feature);
  };
  const bool isOfText = spelling.feature && (kRealText - kManyMatches).has(*spelling.feature);
  if (!all || (isOfText && std::ranges::none_of(all->subjects, usesIt))) return {};
  const std::string name = asLatin1(print(
      treeOf(spelling), profile.dialect == Dialect::Ecma ? Dialect::Pcre : textDialect(profile.dialect)));
  ChecklistStep step;
  for (const Op op : opsOf(profile)) {
    Batch batch = *all;
    batch.op = op;
    if (op == Op::Replace) batch.replacement = spelling.replacement;
    const Features features = featuresTested(spelling, op, profile);
    if (features.empty() || !mayAsk(batch, profile)) continue;
    if (op == Op::Prefix && batch.subjects.size() < kLongestSubject) addPrefixes(batch);
    if (op != all->op) keepAllowedOnce(batch.subjects, batch, profile);
    const bool isItsOwn = !spelling.feature || op == coreOp(profile) || features.has(*spelling.feature);
    const bool isPlain =
        spelling.role == Spelling::Role::Basic || (isFirstOfItsFeature && features.hasAny(kPatternFeatures));
    const Subjects plainest = isItsOwn && isPlain ? oneOfEachAnswer(batch, profile) : Subjects();
    for (const std::string& subject : plainest) std::erase(batch.subjects, subject);
    if (!plainest.empty()) step.push_back({features, name, {batch, plainest}, true});
    for (const auto& [part, unpacked] : packed(batch, profile)) {
      if (!part.subjects.empty()) step.push_back({features, name, part, false, unpacked});
    }
  }
  return step;
}

// The checks that do not count as a pattern of the run.
std::vector<Check> otherChecks(const Profile& profile) {
  std::vector<Check> checks = commandLineChecks(profile);
  for (const Malformation& malformation : malformationsFor(profile)) {
    const Query malformed{Op::Parse, {}, malformation};
    if (profile.features.has(Feature::Parsing) && isMalformed(malformed, profile))
      checks.push_back({{Feature::Parsing}, "malformed text", {malformed, {""}}});
  }
  return checks;
}

}  // namespace

std::vector<ChecklistStep> checklistFor(const Profile& profile) {
  Features usable = profile.allowed();
  const char first = profile.letters()[0];
  if (!isLetter(first) || !contains(profile.alphabet, otherCase(first)))
    usable = usable - Features{Feature::IgnoreCase};

  // A feature with many short spellings must not delay the others, so its nth spelling sorts as if it had at
  // least n characters.
  std::multimap<size_t, ChecklistStep> bySize;
  std::map<std::optional<Feature>, size_t> counts;
  for (const Spelling& spelling : spellings()) {
    if (spelling.feature && !usable.hasAll(prerequisitesOf(*spelling.feature) | Features{*spelling.feature}))
      continue;
    ChecklistStep step = stepFor(spelling, counts[spelling.feature] == 0, profile);
    if (step.empty()) continue;
    const size_t earlier = counts[spelling.feature]++;
    bySize.emplace(earlier == 0 ? 0 : std::max(earlier, spelling.pattern.size()), std::move(step));
  }

  std::vector<ChecklistStep> steps;
  steps.reserve(bySize.size());
  for (auto& [size, step] : bySize) steps.push_back(std::move(step));
  const std::vector<Check> others = steps.empty() ? std::vector<Check>() : otherChecks(profile);
  for (size_t i = 0; i < others.size(); ++i) steps[i % steps.size()].push_back(others[i]);
  return steps;
}

}  // namespace rxcheck
