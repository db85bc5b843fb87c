#include "regex/query/profile.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/limits/error.h"
#include "regex/query/document.h"
#include "regex/syntax/parse.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

// POSIX defines a backslash only before a special character, which & and ! are only where declared.
bool hasDefinedSpelling(const Profile& profile, char c) {
  if (textDialect(profile.dialect) != Dialect::Ere) return true;
  return (c != '&' || profile.features.has(Feature::And)) && (c != '!' || profile.features.has(Feature::Not));
}

// Engines differ on whether [[:upper:]] is folded, and on whether a range is folded before or after it is
// filled in.
bool foldsAlikeEverywhere(const Regex& node) {
  return std::ranges::all_of(node.bracket().items,
                             [](const BracketItem& item) {
                               const auto within = [&item](char low, char high) {
                                 return item.low >= low && item.high <= high;
                               };
                               if (item.type == BracketItem::Type::Range)
                                 return within('a', 'z') || within('A', 'Z') || within('0', '9');
                               return item.className != "upper" && item.className != "lower";
                             }) &&
         std::ranges::all_of(node.children(), foldsAlikeEverywhere);
}

// The one length of all that it matches, if there is one.
std::optional<size_t> fixedLength(const Regex& node) {
  if (node.children().empty()) return node.kind() == Kind::Chars ? 1 : 0;
  const std::optional<size_t> first = fixedLength(node.body());
  size_t total = 0;
  for (const Regex& child : node.children()) {
    const std::optional<size_t> length = &child == &node.body() ? first : fixedLength(child);
    if (!length || (node.kind() == Kind::Alt && length != first)) return std::nullopt;
    total += *length;
  }
  if (node.kind() == Kind::Repeat)
    return node.min() == node.max() ? std::optional(total * node.min()) : std::nullopt;
  return node.kind() == Kind::Alt ? first : total;
}

void markOpenSpans(const Profile& profile, const Numbered& part, std::vector<bool>& defined) {
  const auto leaveOpen = [&defined](size_t first, size_t end) {
    std::fill(defined.begin() + static_cast<ptrdiff_t>(first), defined.begin() + static_cast<ptrdiff_t>(end),
              false);
  };
  const Regex& node = part.node;
  const bool repeats = part.kind == Kind::Repeat;
  const bool loops = repeats && node.max() > 1;
  if (repeats && profile.spans == SpanRule::Longest) {
    // No standard says what the longest match of a lazy repeat is.
    if (node.isLazy()) leaveOpen(0, defined.size());
    // POSIX is vague on how the rounds divide, unless they can do so in one way only.
    if (loops && !profile.strict && fixedLength(node.body()).value_or(0) == 0)
      leaveOpen(part.firstGroup, part.endGroup);
  } else if (repeats && profile.spans == SpanRule::First) {
    // Perl, PCRE2, Python and RE2 leave a loop that went round on nothing each in their own way.
    if (loops && mayMatchNothing(node.body())) leaveOpen(0, defined.size());
  }
  if (part.kind == Kind::Assert && profile.without.has(Feature::AssertedSpan)) leaveOpen(0, defined.size());
  for (const Numbered& child : part.children) markOpenSpans(profile, child, defined);
}

// `lastRound` is where the last round of the innermost loop round this part starts. A group that ends by then
// holds an earlier round's value.
void unsetForgotten(const Flavor& flavor, const Numbered& part, int lastRound, bool mayForget,
                    const Spans& given, Spans& right) {
  if (part.kind == Kind::Group) {
    Span& span = right[part.firstGroup];
    const bool isUnset = part.firstGroup >= given.size() || !given[part.firstGroup].isSet();
    if (mayForget && isUnset && span.end <= lastRound) span = {};
  }
  const bool repeats = part.kind == Kind::Repeat;
  if (lastRound >= 0) {
    mayForget = mayForget || (repeats && part.node.min() == 0 && !flavor.keepsSkippedGroup) ||
                (part.kind == Kind::Alt && !flavor.keepsGroupOfOtherBranch);
  }
  for (const Numbered& child : part.children) {
    const bool isRound = repeats && part.node.max() > 1 && child.kind == Kind::Group;
    unsetForgotten(flavor, child, isRound ? std::max(lastRound, right[child.firstGroup].start) : lastRound,
                   mayForget, given, right);
  }
}

std::string objectionToNodes(const Profile& profile, const Regex& node) {
  const auto foreign = [&profile](char c) { return c != 0 && !contains(profile.alphabet, c); };
  const auto hasForeign = [&](const BracketItem& item) { return foreign(item.low) || foreign(item.high); };
  if (foreign(node.character()) || std::ranges::any_of(node.bracket().items, hasForeign)) {
    return "the pattern is outside the alphabet";
  }
  // In POSIX brackets a backslash is an ordinary character.
  const bool shorthandInBrackets = textDialect(profile.dialect) == Dialect::Ere &&
                                   !node.bracket().isBareShorthand() &&
                                   std::ranges::any_of(node.bracket().items, &BracketItem::isShorthand);
  if (!hasDefinedSpelling(profile, node.character()) ||
      (node.form() == Form::Bracket && looksLikeClass(node.token(profile.dialect))) || shorthandInBrackets) {
    return fmt::format("the dialect leaves {} open", node.token());
  }
  if (std::max(node.min(), node.max() == kUnbounded ? 0 : node.max()) > Profile::kMaxCount) {
    return fmt::format("a count is above {}", Profile::kMaxCount);
  }
  for (const Regex& child : node.children()) {
    if (std::string reason = objectionToNodes(profile, child); !reason.empty()) return reason;
  }
  return "";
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

std::string Profile::letters() const {
  std::string usable = alphabet;
  std::erase_if(usable, [this](char c) {
    return isSpecial(c) && !(features.has(Feature::Escape) && hasDefinedSpelling(*this, c));
  });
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
  const bool respelled = textDialect(dialect) != Dialect::Ere;
  if ((respelled ? print(pattern, dialect).size() : pattern.length()) > maxPattern) {
    return fmt::format("the pattern is longer than {}", maxPattern);
  }
  if (pattern.levels() > kMaxLevels) return fmt::format("the pattern has more than {} levels", kMaxLevels);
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
  if (query.ignoreCase && !foldsAlikeEverywhere(query.pattern))
    return "the dialect leaves the folding of this set open";
  return query.malformation.empty() ? objection(query.pattern) : "";
}

std::vector<bool> Profile::definedSpans(const Regex& pattern) const {
  const Numbered tree = numbered(pattern);
  std::vector<bool> defined(tree.endGroup, true);
  markOpenSpans(*this, tree, defined);
  return defined;
}

Spans Profile::nearestAllowed(const Regex& pattern, Spans right, const Spans& given) const {
  if (spans == SpanRule::First && !right.empty())
    unsetForgotten(flavor, numbered(pattern), -1, false, given, right);
  return right;
}

Regex Profile::asRead(const Regex& pattern) const {
  using enum Feature;
  const bool mayDiffer = dialect == Dialect::Ecma
                             ? features.has(Class) && pattern.features().hasAny({Class, Range})
                             : dialect != Dialect::Pcre && pattern.features().has(Escape);
  if (!mayDiffer) return pattern;
  return rewrite(pattern, [this](const Regex& node) {
    // In POSIX's brackets a shorthand would read back as something else, and is objected to.
    const bool hasNoText = dialect != Dialect::Ecma && node.features().has(Shorthand);
    if (node.form() != Form::Bracket || hasNoText) return node;
    const Regex read = tryParse(node.token(dialect), dialect).value_or(node);
    const bool isAsked = allowed().hasAll(read.features()) && objectionToNodes(*this, read).empty();
    return isAsked ? read : dialect == Dialect::Ecma ? oneOf(read.bracket().withClasses()) : node;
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
