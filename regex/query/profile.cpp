#include "regex/query/profile.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/limits/error.h"
#include "regex/query/document.h"
#include "regex/query/open_cases.h"
#include "regex/syntax/parse.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

void markOpenGroups(const Profile& profile, const Meaning& part, std::vector<bool>& defined) {
  if (part.kind() != Kind::Group &&
      openCaseAt(part.written(), OpenCase::Extent::InnerGroups, profile) != nullptr) {
    for (size_t group = part.firstGroup(); group < part.endGroup(); ++group) defined[group] = false;
  }
  for (const Meaning& child : part.children()) markOpenGroups(profile, child, defined);
}

// `lastRound` is where the last round of the innermost loop round this part starts. A group that ends by then
// holds an earlier round's value.
void unsetForgotten(const Flavor& flavor, const Meaning& part, int lastRound, bool mayForget,
                    const Spans& given, Spans& right) {
  if (part.kind() == Kind::Group) {
    Span& span = right[part.firstGroup()];
    const bool isUnset = part.firstGroup() >= given.size() || !given[part.firstGroup()].isSet();
    if (mayForget && isUnset && span.end <= lastRound) span = {};
  }
  const bool repeats = part.kind() == Kind::Repeat;
  if (lastRound >= 0) {
    mayForget = mayForget || (repeats && part.min() == 0 && !flavor.keepsSkippedGroup) ||
                (part.kind() == Kind::Alt && !flavor.keepsGroupOfOtherBranch);
  }
  for (const Meaning& child : part.children()) {
    const bool isRound = repeats && part.max() > 1 && child.kind() == Kind::Group;
    unsetForgotten(flavor, child, isRound ? std::max(lastRound, right[child.firstGroup()].start) : lastRound,
                   mayForget, given, right);
  }
}

bool isWithin(std::string_view alphabet, const Regex& node) {
  const auto has = [alphabet](CodePoint c) { return c == 0 || contains(alphabet, c); };
  return has(node.character()) &&
         std::ranges::all_of(node.bracket().items,
                             [&](const BracketItem& item) { return has(item.low) && has(item.high); }) &&
         std::ranges::all_of(node.children(),
                             [alphabet](const Regex& child) { return isWithin(alphabet, child); });
}

std::string objectionToNodes(const Profile& profile, const Regex& pattern) {
  if (!isWithin(profile.alphabet, pattern)) return "the pattern is outside the alphabet";
  const OpenCase* open = openCaseIn(pattern, OpenCase::Extent::Answer, profile);
  return open != nullptr ? std::string(open->what) : "";
}

}  // namespace

Features Profile::allowed() const {
  Features usable = features | (kParts - without);
  if (usable.has(Feature::Groups)) usable |= {Feature::Span};
  if (usable.has(Feature::InnerAnchor)) usable |= {Feature::Anchor};
  return usable;
}

Features Profile::asDeclared(Features needs) const {
  if (needs.has(Feature::Anchor) && !features.has(Feature::Anchor)) needs |= {Feature::InnerAnchor};
  if (needs.has(Feature::Span) && !features.has(Feature::Span)) needs |= {Feature::Groups};
  return needs & features;
}

bool Profile::canEscape(CodePoint c) const {
  const bool isPlain = (c == '&' && !features.has(Feature::And)) || (c == '!' && !features.has(Feature::Not));
  return !isPlain || syntaxOf(dialect).followsPerl;
}

std::string Profile::letters() const {
  std::string usable = alphabet;
  std::erase_if(usable,
                [this](char c) { return isSpecial(c) && !(features.has(Feature::Escape) && canEscape(c)); });
  return usable;
}

Profile Profile::forOp(Op op) const {
  if (!isCommandLine(op)) return *this;
  using enum Feature;
  Profile narrowed = *this;
  narrowed.processPerSubject = true;
  std::string chars = alphabet;
  if (op == Op::FixedStrings) {
    narrowed.features = {Escape, And, Not};
    narrowed.without |= {Alt, Star, Parens};
    std::erase(chars, kFileBreak);
  } else {
    // Lines of a few letters can be told from whatever a program prints round them.
    narrowed.features = features & Features{Any, Many, Opt};
    std::erase_if(chars, [](char c) { return !isLetter(c); });
    chars.resize(std::min<size_t>(chars.size(), 3));
    if (features.has(Files) && (op == Op::Files || op == Op::ExitStatus || op == Op::LineNumbers))
      chars += kFileBreak;
    if (takesFiles && op == Op::ExitStatus) chars += kMissingFile;
  }
  if (!processPerSubject) chars += kLineBreak;
  if (processPerSubject) std::erase_if(chars, [](char c) { return c == kLineBreak || c == kFileBreak; });
  narrowed.alphabet = kPrintable;
  narrowed.narrowAlphabet(chars);
  narrowed.features |= features & Features{featureOf(op)};
  return narrowed;
}

std::string Profile::objection(const Regex& pattern) const {
  if (const Features missing = pattern.features() - allowed(); !missing.empty()) {
    return fmt::format("needs {}", join(namesOf(missing), ", "));
  }
  const bool respelled = syntaxOf(dialect).followsPerl;
  if ((respelled ? print(pattern, dialect).size() : pattern.length()) > maxPattern) {
    return fmt::format("the pattern is longer than {}", maxPattern);
  }
  if (!patternMayStartWithDash && print(pattern, dialect).starts_with('-'))
    return "the pattern starts with -";
  return objectionToNodes(*this, pattern);
}

std::string Profile::objection(const Regex& pattern, std::string_view subject) const {
  if (subject.size() > maxSubject) return fmt::format("the subject is longer than {}", maxSubject);
  const bool isNarrowed = alphabet.size() < kPrintable.size();
  if (isNarrowed ? subject.find_first_not_of(alphabet) != std::string_view::npos
                 : !std::ranges::all_of(subject, [](char c) { return isPrintable(c); }))
    return "the subject is outside the alphabet";
  if (!subjectMayStartWithDash && subject.starts_with('-')) return "the subject starts with -";
  if (!subject.empty() && subject == emptySubjectSpelling) return "the subject stands for the empty one";
  if (subject.empty() && without.has(Feature::EmptySubject)) return "needs EmptySubject";
  if (subject.empty() && without.has(Feature::EmptyNonBoundary) &&
      pattern.features().has(Feature::NonBoundary)) {
    return "needs EmptyNonBoundary";
  }
  return "";
}

std::string Profile::objection(const Query& query) const {
  if (const Features missing = query.features() - allowed(); !missing.empty())
    return fmt::format("needs {}", join(namesOf(missing), ", "));
  if (query.op == Op::Help) return "";
  if (isCommandLine(query.op) && !query.ignoreCase) return forOp(query.op).objection(query.pattern);
  if (finds(query.op) && !hasSpans(query.pattern)) return "&, ! and ∅ have no spans";
  if (query.ignoreCase && query.op >= Op::Parse) return "only matching can ignore case";
  if (const OpenCase* open =
          query.ignoreCase ? openCaseIn(query.pattern, OpenCase::Extent::FoldedAnswer, *this) : nullptr)
    return std::string(open->what);
  return query.malformation.empty() ? objection(query.pattern) : "";
}

std::vector<bool> Profile::definedSpans(const Regex& pattern) const {
  const Meaning tree = Meaning::withCaptures(pattern);
  std::vector<bool> defined(tree.endGroup(), openCaseIn(pattern, OpenCase::Extent::Spans, *this) == nullptr);
  markOpenGroups(*this, tree, defined);
  return defined;
}

Spans Profile::nearestAllowed(const Regex& pattern, Spans right, const Spans& given) const {
  if (spans == SpanRule::First && !right.empty())
    unsetForgotten(flavor, Meaning::withCaptures(pattern), -1, false, given, right);
  return right;
}

Regex Profile::asRead(const Regex& pattern) const {
  using enum Feature;
  const Syntax& syntax = syntaxOf(dialect);
  const bool mayDiffer = !syntax.hasClasses ? features.has(Class) && pattern.features().hasAny({Class, Range})
                                            : !syntax.followsPerl && pattern.features().has(Escape);
  if (!mayDiffer) return pattern;
  return rewrite(pattern, [&](const Regex& node) {
    // In POSIX's brackets a shorthand would read back as something else, and is objected to.
    const bool hasNoText = !syntax.followsPerl && node.features().has(Shorthand);
    if (node.form() != Form::Bracket || hasNoText) return node;
    const Regex read = tryParse(node.token(dialect), dialect).value_or(node);
    const bool isAsked = allowed().hasAll(read.features()) && objectionToNodes(*this, read).empty();
    return isAsked ? read : syntax.hasClasses ? node : oneOf(read.bracket().withClasses());
  });
}

std::optional<Regex> Profile::fit(const Regex& pattern) const {
  const Regex fitted =
      asRead(pattern.kind() == Kind::Alt && without.has(Feature::BareAlt) ? group(pattern) : pattern);
  if (!objection(fitted).empty()) return std::nullopt;
  return fitted;
}

Op coreOp(const Profile& profile) {
  for (const Op op : {Op::Match, Op::Search, Op::Span, Op::Groups, Op::Parse}) {
    if (profile.features.has(featureOf(op))) return op;
  }
  return Op::Simplify;
}

void Profile::narrowAlphabet(std::string_view chars) {
  if (!std::ranges::all_of(chars, isPrintable)) {
    throw Error(fmt::format("the alphabet {} is not all printable ASCII", inQuotes(chars)));
  }
  std::erase_if(alphabet, [chars](char c) { return !contains(chars, c); });
}

}  // namespace rxcheck
