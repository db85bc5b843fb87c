#include "regex/screen/profile.h"
#include "regex/flavors/rules.h"

#include <algorithm>
#include <climits>

#include "regex/limits/input_limits.h"
#include "regex/parser/parse.h"
#include "regex/query/assembly.h"
#include "regex/query/document.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/respelling.h"
#include "regex/screen/screen.h"
#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

void markOpenGroups(const Profile& profile, const Meaning& part, std::vector<bool>& defined) {
  if (part.firstGroup() == part.endGroup()) return;
  if (part.kind() != Kind::Group && openCaseAt(part.written(), Open::InnerGroups, profile) != nullptr) {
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
    // A group in a lookaround may end beyond its round.
    if (part.kind() == Kind::Look) lastRound = INT_MAX;
    mayForget =
        mayForget || (repeats && part.min() == 0 && !flavor.keepsSkippedGroup) ||
        ((part.kind() == Kind::Alt || part.kind() == Kind::Conditional) && !flavor.keepsGroupOfOtherBranch);
  }
  for (const Meaning& child : part.children()) {
    // A round that captures nothing leaves no trace of where it starts, so any may be an earlier one.
    const int start = child.kind() == Kind::Group ? right[child.firstGroup()].start : INT_MAX;
    unsetForgotten(flavor, child, repeats && part.max() > 1 ? std::max(lastRound, start) : lastRound,
                   mayForget, given, right);
  }
}

}  // namespace

std::optional<std::string> Declaration::whyUnsupported(const Answer& answer) const {
  if (answer.outcome != Answer::Outcome::Refused || !unsupportedErrors) return std::nullopt;
  if (answer.isUnsupported) return answer.message.empty() ? "no reason given" : answer.message;
  // A grep-like program gives its message on standard error.
  const std::string said =
      lowercase(answer.exitStatus ? answer.message + '\n' + answer.errorOutput : answer.message);
  for (const std::string& text : *unsupportedErrors) {
    if (said.find(lowercase(text)) != std::string::npos) return text;
  }
  return std::nullopt;
}

Flavor Profile::rules() const {
  const bool seesText = features.hasAny(kLines | kWideText | kRawText) ||
                        (features.has(Feature::Property) && !flavor.name.empty()) || getsTypedText ||
                        !flavor.lines.conventions.hasNonBoundaryInNothing;
  if (seesText) return flavorAsDeclared();
  if (!features.hasAny(kBeyondRegular) && !flavor.backtracking.definesEmptyRound) return {};
  return {.backtracking = flavorAsDeclared().backtracking};
}

Flavor Profile::flavorAsDeclared() const {
  Flavor own = flavor.name.empty() ? usualFlavorOf(dialect) : flavor;
  // A rule for spans says more than a dialect that may be only the default.
  if (flavor.name.empty() && spans != SpanRule::Longest && dialect != Dialect::Ecma)
    own.backtracking = usualFlavorOf(spans == SpanRule::Ecma ? Dialect::Ecma : Dialect::Pcre).backtracking;
  // That is how an outside program says that it has switched them on.
  if (own.letters.words == LetterRules::Words::Either && features.has(Feature::UnicodeWord) &&
      (!isBuiltIn || flavor.name.empty()))
    own.letters.words = LetterRules::Words::Unicode;
  if (!features.has(Feature::InvalidUtf8)) own.rules.set("invalid-utf8: unknown");
  return own;
}

std::vector<const Flavor*> Profile::possibleFlavors() const {
  if (!flavor.name.empty()) return {&flavor};
  std::vector<const Flavor*> all;
  for (const Flavor& row : flavors()) {
    // A program may well have `ere` only because that is the default.
    const bool hasDialect = row.dialect == (dialect == Dialect::Bre ? Dialect::Ere : dialect) ||
                            textDialect(dialect) == Dialect::Ere;
    // One that has the flag m does not follow Ruby, where it is always on.
    if (hasDialect && !(row.lines.isAlwaysMultiline && features.has(Feature::Multiline))) all.push_back(&row);
  }
  return all;
}

std::span<const AfterEmpty> Profile::waysAfterEmpty() const {
  static constexpr std::array kOurOwn = {AfterEmpty::Retry};
  if (afterEmpty) return {&*afterEmpty, 1};
  return isBuiltIn && flavor.name.empty() ? kOurOwn : flavor.afterEmpty;
}

AfterEmpty Profile::wayAfterEmpty() const {
  return waysAfterEmpty().empty() ? AfterEmpty::Step : waysAfterEmpty().front();
}

std::vector<AfterEmpty> Profile::waysAfterEmpty(Op op) const {
  const std::optional<AfterEmpty> own = ownWayOf(op, callRules());
  // A program that says how it goes on may have written that loop for Replace too.
  if (own && op == Op::Replace && afterEmpty && afterEmpty != own) return {*own, *afterEmpty};
  if (own || waysAfterEmpty().empty()) return {own.value_or(wayAfterEmpty())};
  return {waysAfterEmpty().begin(), waysAfterEmpty().end()};
}

const RuleValues& Profile::callRules() const {
  return isBuiltIn && flavor.name.empty() ? rulesOfDialect(dialect) : flavor.rules;
}

Decoding Profile::decoding(Flags flags) const {
  if (flags.has('b')) return Decoding::Bytes;
  return callRules().follows("invalid-utf8: surrogates") ? Decoding::WithSurrogates : Decoding::Utf8;
}

void Rules::setFlavor(const Flavor& named) {
  flavor = named;
  spans = named.spans;
}

CodePoints Profile::realTextCharacters(Flags flags) const {
  if (flags.has('b')) {
    CodePoints bytes(kHighBytes.begin(), kHighBytes.end());
    return bytes.append({0, 0x7f, '\t'}).append(features.has(Feature::Newline) ? U"\n\r" : U"");
  }
  if (!features.hasAny({Feature::Newline, Feature::Unicode})) return {};
  CodePoints usable = otherCharacters.value_or(CodePoints(kLineCharacters).append(kWideCharacters));
  std::erase_if(usable, [this](CodePoint c) { return !features.hasAll(featuresOf(c)); });
  return usable;
}

Features Declaration::allowed() const {
  Features usable = features | (kParts - without);
  if (usable.has(Feature::Groups)) usable |= {Feature::Span};
  if (usable.has(Feature::InnerAnchor)) usable |= {Feature::Anchor};
  if (usable.has(Feature::LongLookbehind)) usable |= {Feature::Lookbehind};
  return usable;
}

Features Declaration::asDeclared(Features needs) const {
  if (needs.has(Feature::Anchor) && !features.has(Feature::Anchor)) needs |= {Feature::InnerAnchor};
  if (needs.has(Feature::Lookbehind) && !features.has(Feature::Lookbehind))
    needs |= {Feature::LongLookbehind};
  if (needs.has(Feature::Span) && !features.has(Feature::Span)) needs |= {Feature::Groups};
  return needs & features;
}

bool Declaration::canEscape(CodePoint c) const {
  const bool isPlain = (c == '&' && !features.has(Feature::And)) || (c == '!' && !features.has(Feature::Not));
  return !isPlain || dialect == Dialect::Bre || (syntaxOf(dialect).followsPerl && isBuiltIn);
}

std::string Profile::letters() const {
  std::string usable = alphabet;
  // The special ones come last.
  const auto firstSpecial = std::find_if_not(usable.rbegin(), usable.rend(), isSpecial).base();
  const auto isUnusable = [this](char c) { return !features.has(Feature::Escape) || !canEscape(c); };
  usable.erase(std::remove_if(firstSpecial, usable.end(), isUnusable), usable.end());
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

std::vector<bool> Profile::definedSpans(const Regex& pattern) const {
  const bool isWholeDefined = openCaseIn(pattern, Open::Spans, *this) == nullptr;
  if (!pattern.features().has(Feature::Parens)) return {isWholeDefined};
  const Meaning tree = Meaning::withCaptures(pattern);
  std::vector<bool> defined(tree.endGroup(), isWholeDefined);
  markOpenGroups(*this, tree, defined);
  return defined;
}

Spans Rules::nearestAllowed(const Regex& pattern, Spans right, const Spans& given) const {
  if (spans == SpanRule::First && !right.empty())
    unsetForgotten(flavor, Meaning::withCaptures(pattern), -1, false, given, right);
  return right;
}

Regex Profile::asRead(const Regex& written) const {
  using enum Feature;
  Regex pattern =
      written.features().hasAny({Named, CodeEscape, TextAnchor, Property, Recursion}) && !isBuiltIn
          ? respelled(written, *this)
          : written;
  pattern = renumbered(pattern).value_or(pattern);
  const DialectRow& syntax = syntaxOf(dialect);
  const bool mayDiffer = !syntax.hasClasses ? features.has(Class) && pattern.features().hasAny({Class, Range})
                                            : !syntax.followsPerl && pattern.features().has(Escape);
  if (!mayDiffer) return pattern;
  return rewrite(pattern, [&](const Regex& node) {
    // In POSIX's brackets a shorthand would read back as something else, and is objected to.
    const bool hasNoText = !syntax.followsPerl && node.features().hasAny({Shorthand, Property, CodeEscape});
    if (node.form() != Form::Bracket || hasNoText) return node;
    const Regex read = tryParse(node.token(dialect), dialect).value_or(node);
    const bool isAsked = allowed().hasAll(read.features()) && objectionToNodes(read, *this).empty();
    return isAsked ? read : syntax.hasClasses ? node : oneOf(read.bracket().withClasses());
  });
}

std::optional<Regex> Profile::fit(const Regex& pattern) const {
  if (!renumbered(pattern)) return std::nullopt;
  const Regex fitted =
      asRead(pattern.kind() == Kind::Alt && without.has(Feature::BareAlt) ? group(pattern) : pattern);
  if (!objectionTo(fitted, *this).empty()) return std::nullopt;
  return fitted;
}

Profile withoutDefaultLimit(Profile profile) {
  if (profile.maxPattern == CaseLimits::kDefaultMaxPattern) profile.maxPattern = kPatternLengthLimit;
  return profile;
}

Op coreOp(const Declaration& declared) {
  for (const Op op : {Op::Match, Op::Search, Op::Span, Op::Groups, Op::FindAll, Op::Offset, Op::Replace,
                      Op::Split, Op::Prefix, Op::Parse}) {
    if (declared.features.has(featureOf(op))) return op;
  }
  return Op::Simplify;
}

bool CaseLimits::isInAlphabet(CodePointView text) const {
  return std::ranges::all_of(text, [this](CodePoint c) {
    if (isPrintable(c)) return contains(alphabet, c);
    return !otherCharacters || contains(*otherCharacters, c) || c == 0 || !isUnicodeScalar(c);
  });
}

void CaseLimits::narrowAlphabet(std::string_view chars) {
  checkUtf8("the alphabet", chars);
  CodePoints others;
  for (const CodePoint c : decoded(chars)) {
    if (!isPrintable(c) && !contains(others, c) && isInAlphabet({&c, 1})) others += c;
  }
  otherCharacters = others;
  std::erase_if(alphabet, [chars](char c) { return !contains(chars, c); });
}

}  // namespace rxcheck
