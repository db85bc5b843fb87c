#include "harness/triage/cures.h"

#include <algorithm>
#include <array>

#include "generators/shrink/candidates.h"
#include "harness/judge/oracle.h"
#include "harness/triage/control.h"
#include "harness/triage/same_fault.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kFewestToCompare = 3;

Regex withEachLeaf(const Regex& pattern, const std::function<Regex(const Regex&)>& change) {
  return rewrite(pattern,
                 [&change](const Regex& node) { return node.kind() == Kind::Chars ? change(node) : node; });
}

Regex turnedRound(const Regex& node) { return node.with({node.children().rbegin(), node.children().rend()}); }

void mirror(Case& c, char /*spare*/) {
  c.pattern = rewrite(c.pattern, [](const Regex& node) {
    if (node.form() == Form::Begin) return assertion(Form::End);
    if (node.form() == Form::End) return assertion(Form::Begin);
    return node.kind() == Kind::Seq ? turnedRound(node) : node;
  });
  const CodePoints subject = decoded(c.subject);
  c.subject = encoded(CodePoints(subject.rbegin(), subject.rend()));
}

void reorder(Case& c, char /*spare*/) {
  c.pattern = rewrite(c.pattern, [](const Regex& node) {
    return node.kind() == Kind::Alt || node.kind() == Kind::And ? turnedRound(node) : node;
  });
}

// So that they are no longer neighbours, nor in order.
void scatterLetters(Case& c, char /*spare*/) {
  c = renamedCase(c, [](CodePoint old) { return old >= 'a' && old <= 'd' ? U"wtqn"[old - 'a'] : old; });
}

struct Change {
  std::string_view name;
  void (*apply)(Case&, char spare);
  // It would cure a wrong span by chance, or has no bearing on a print.
  bool isForVerdictsOnly = false;
};

// Of 33 that were tried, these group the planted faults best.
constexpr auto kChanges = std::to_array<Change>({
    {"branch",
     [](Case& c, char z) {
       c.pattern = alt({c.pattern, seq({literal(z), star(literal(z))})});
     }},
    {"star-before",
     [](Case& c, char z) {
       c.pattern = seq({star(literal(z)), c.pattern});
     }},
    {"order", reorder},
    {"letters", scatterLetters},
    {"ignore-case", [](Case& c, char) { c.flags = c.flags | Flags('i'); }},
    {"leaf-groups", [](Case& c, char) { c.pattern = withEachLeaf(c.pattern, group); }},
    {"leaf-branches",
     [](Case& c, char z) {
       c.pattern = withEachLeaf(c.pattern, [z](const Regex& leaf) {
         return alt({leaf, copies(literal(z), 2)});
       });
     }},
    {"leaf-stars",
     [](Case& c, char z) {
       c.pattern = withEachLeaf(c.pattern, [z](const Regex& leaf) { return seq({leaf, star(literal(z))}); });
     }},
    {"letter-before",
     [](Case& c, char z) {
       c = {{c.op, seq({literal(z), c.pattern}), {}, c.flags}, z + c.subject};
     },
     true},
    {"letter-after",
     [](Case& c, char z) {
       c = {{c.op, seq({c.pattern, literal(z)}), {}, c.flags}, c.subject + z};
     },
     true},
    {"twice",
     [](Case& c, char z) {
       c = {{c.op, seq({c.pattern, literal(z), c.pattern}), {}, c.flags}, c.subject + z + c.subject};
     },
     true},
    {"mirror", mirror, true},
});

// An anchor is one thing wherever it stands, and a set whether or not it is negated.
Features syntaxNeededBy(const Fault& fault) {
  Features needs = fault.needs & kSyntax;
  if (needs.has(Feature::InnerAnchor)) needs |= {Feature::Anchor};
  if (needs.has(Feature::NegSet)) needs |= {Feature::Set};
  return needs - Features{Feature::InnerAnchor, Feature::NegSet};
}

// It shows on about the plainest use of its features, and so on much else.
bool isBroad(const Fault& fault) { return fault.pattern.nodes() <= 7 && fault.curedBy.size() <= 2; }

size_t inCommon(const std::vector<std::string>& some, const std::vector<std::string>& others) {
  return std::ranges::count_if(
      some, [&others](const std::string& one) { return std::ranges::count(others, one) > 0; });
}

}  // namespace

std::vector<Remedy> remediesFor(const Case& failing, const Profile& profile) {
  std::vector<Remedy> remedies;
  const std::optional<char> spare = spareLetter(failing.pattern, profile);
  if (!spare || isCommandLine(failing.op) || !failing.malformation.empty()) return remedies;
  const auto answerTo = [rules = profile.rules()](const Case& c) {
    return expectedAnswers(c, {c.subject}, rules)[0];
  };
  const std::optional<bool> answer = answerTo(failing);
  for (const Change& change : kChanges) {
    if (!answer || (change.isForVerdictsOnly && failing.op > Op::Search)) continue;
    Case changed = failing;
    change.apply(changed, *spare);
    const std::optional<Regex> fitted = profile.fit(changed.pattern);
    if (!fitted) continue;
    changed.pattern = *fitted;
    if (changed != failing && mayAsk(changed, changed.subject, profile) && answerTo(changed) == answer)
      remedies.push_back({change.name, changed});
  }
  if (const std::optional<Batch> far = padded({failing, {failing.subject}}, {.after = false}, profile))
    remedies.push_back({"padding", {*far, far->subjects[0]}});
  return remedies;
}

bool areCuredAlike(const Fault& known, const Fault& found) {
  const size_t cureBoth = inCommon(known.curedBy, found.curedBy);
  const size_t differences =
      inCommon(known.curedBy, found.notCuredBy) + inCommon(known.notCuredBy, found.curedBy);
  const size_t triedOnBoth = cureBoth + differences + inCommon(known.notCuredBy, found.notCuredBy);
  if (triedOnBoth < kFewestToCompare || (known.op >= Op::Parse) != (found.op >= Op::Parse)) return false;
  const Features few = syntaxNeededBy(known);
  const Features many = syntaxNeededBy(found);
  // Shrinking can do without real text, but not always without what turns an answer round, as (?! does.
  const bool isBuiltOnIt = !few.empty() && many.hasAll(few) && !(many - few).hasAny(kRealText) &&
                           (!hasSpans(known.op) || known.op <= found.op);
  if (isBroad(known) && isBuiltOnIt && differences <= 2) return true;
  const bool isOneSymptom = known.op > Op::Search || found.op > Op::Search ||
                            sameSymptomOrNegated(known, found) ||
                            many.hasAny({Feature::Lookahead, Feature::Lookbehind});
  const Features particular = kBeyondRegular | kWideText;
  const bool isOneSort =
      (few & particular) == (many & particular) && (many.hasAny(kEdges) || !few.hasAny(kEdges));
  return differences <= 1 && cureBoth > differences && isOneSymptom && isOneSort;
}

}  // namespace rxcheck
