// The open cases of Replace, Split and Prefix, and of subjects that are not text.

#include <algorithm>
#include <array>

#include "regex/flavors/rules.h"
#include "regex/query/replacement.h"
#include "regex/screen/open_cases.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Context = OpenCase::LeafContext;

bool hasStray(CodePointView text) { return std::ranges::any_of(text, isStray); }

bool hasNode(const Regex& pattern, bool (*test)(const Regex&)) {
  return std::ranges::any_of(subtrees(pattern), test);
}

// Each engine has its own meaning for these on bytes, or refuses them there.
bool isOfUnicode(const Regex& node) {
  const auto isCodeOfCharacter = [](const BracketItem& item) {
    return item.coding > Coding::Hex || item.isNested();
  };
  return node.features().hasAny({Feature::Unicode, Feature::Property}) || node.node().coding > Coding::Hex ||
         !(node.node().on - Flags("ims")).empty() ||
         std::ranges::any_of(node.bracket().items, isCodeOfCharacter);
}

bool leavesAscii(const Regex& node) {
  return std::ranges::any_of(node.bracket().items,
                             [](const BracketItem& item) { return item.low < 0x80 && isStray(item.high); });
}

// A lead byte of three or four and two that follow it, as in an overlong form or a surrogate.
bool hasShapeOfUtf8(CodePointView text) {
  const auto follows = [](CodePoint c) { return isStray(c) && c < strayFor(0xc0); };
  for (size_t at = 0; at + 2 < text.size(); ++at) {
    if (text[at] >= strayFor(0xe0) && follows(text[at + 1]) && follows(text[at + 2])) return true;
  }
  return false;
}

bool dependsOnStrays(const Context& at) {
  const RuleValues& rules = at.profile.callRules();
  if (at.flags.has('b') || at.profile.isBuiltIn || !hasStray(at.subject)) return false;
  if (rules.follows("invalid-utf8: mostly-unmatched") && hasShapeOfUtf8(at.subject)) return true;
  const bool mayLieBetween = mayMatchNothing(at.query.pattern) && searches(at.query.op);
  const bool looksAtStrays = at.query.pattern.features().hasAny({Feature::NonBoundary, Feature::WordEdge});
  // PCRE2 passes over strays at either end, even when it is anchored there.
  const bool mayBeSkipped = !searches(at.query.op) && rules.follows("invalid-utf8: unmatched");
  // Nor does a line start before one there.
  const auto startsLine = [](CodePoint left, CodePoint right) { return left == '\n' && isStray(right); };
  if (rules.follows("invalid-utf8: unmatched") && at.query.features().has(Feature::Multiline) &&
      std::ranges::adjacent_find(at.subject, startsLine) != at.subject.end())
    return true;
  return mayBeSkipped || at.query.op == Op::Offset || at.query.op == Op::Prefix ||
         (!rules.follows("invalid-utf8: replaced") && (mayLieBetween || looksAtStrays));
}

constexpr auto kCallCases = std::to_array<OpenCase>({
    {Open::Request,
     {Feature::Replace},
     "the flavor leaves the template open",
     R"($1 with no flavor; $ by itself; \q)",
     "engines refuse it, or each reads it in its own way",
     nullptr,
     [](const Context& at) { return !readTemplate(at.query, at.profile.callRules()); }},
    {Open::Request,
     {Feature::Split},
     "split at a ^ by itself",
     "^; in perl",
     "Perl then cuts at each line",
     nullptr,
     [](const Context& at) {
       return !at.profile.callRules().surely("split-at-caret: as-written") && at.leaf.longest() == 0 &&
              hasNode(at.leaf, [](const Regex& node) { return node.form() == Form::Begin; });
     }},
    {Open::Request,
     {Feature::Prefix},
     "a prefix may end after \\K",
     "a\\Kb",
     "it moves the start of the match",
     nullptr,
     [](const Context& at) {
       return hasNode(at.leaf, [](const Regex& node) { return node.form() == Form::Keep; });
     }},
    {Open::Request,
     {Feature::Newline},
     "the pattern has a zero byte",
     "\\x00; without the flag b",
     "it ends a string in C",
     nullptr,
     [](const Context& at) {
       return !at.profile.isBuiltIn && !at.profile.getsTypedText && !at.flags.has('b') &&
              contains(charactersOf(at.leaf), 0);
     }},
    {Open::Request,
     {Feature::Bytes},
     "a pattern of bytes has Unicode in it",
     R"(\p{L}  \x{e9}; under the flag b)",
     "a byte is no code point",
     nullptr,
     [](const Context& at) { return hasNode(at.leaf, isOfUnicode); }},
    {Open::Request,
     {Feature::Bytes},
     "a byte beyond ASCII ignores case",
     R"((?i)\xe9; in re2)",
     "RE2 takes bytes for Latin-1",
     nullptr,
     [](const Context& at) {
       return !at.profile.isBuiltIn && !at.profile.callRules().surely("byte-case: ascii") &&
              at.query.mayIgnoreCase() && hasStray(charactersOf(at.leaf));
     }},
    {Open::Request,
     {Feature::Bytes},
     "a range of bytes lies across 0x80",
     R"([a-\xff]; in std-regex)",
     "C++ compares them as char, which may have a sign",
     nullptr,
     [](const Context& at) {
       return !at.profile.isBuiltIn && !at.profile.callRules().surely("byte-range: unsigned") &&
              hasNode(at.leaf, leavesAscii);
     }},
    {Open::RequestOn,
     {Feature::Prefix},
     "the empty subject as a prefix",
     R"(a on ""; under the rule prefix: maybe)",
     "a partial match must have looked at a character",
     nullptr,
     [](const Context& at) {
       return at.subject.empty() && !at.profile.isBuiltIn && !at.profile.callRules().surely("prefix: exact");
     }},
    {Open::RequestOn,
     {Feature::InvalidUtf8},
     "the flavor has no rule for such a subject",
     R"(. on \xff in python; . on U+D800 in go)",
     "its text cannot hold that, or its documents do not say",
     nullptr,
     [](const Context& at) {
       const std::string subject = encoded(at.subject);
       const RuleValues& rules = at.profile.callRules();
       return !rules.surely("invalid-utf8") || at.profile.asDecoded(subject, at.flags) != subject ||
              (rules.follows("invalid-utf8: surrogates") && hasStray(at.subject)) ||
              std::ranges::adjacent_find(at.subject, isSurrogatePair) != at.subject.end();
     }},
    {Open::RequestOn,
     {Feature::InvalidUtf8},
     "a place beside a stray byte decides the answer",
     R"(a* or \B on \xff\xff; a search from there; match in pcre2)",
     "engines differ on which such places they try",
     nullptr,
     dependsOnStrays},
});

}  // namespace

std::span<const OpenCase> callCases() { return kCallCases; }

}  // namespace rxcheck
