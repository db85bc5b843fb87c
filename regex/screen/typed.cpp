#include "regex/screen/typed.h"

#include <fmt/format.h>

#include "regex/flavors/rules.h"
#include "regex/parser/parse.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// & and ! are our own operators, which a real engine takes for plain text.
Grammar grammarFor(const Flavor& flavor, const Profile* target) {
  // A matcher may follow a flavor and have more than it does.
  Grammar grammar = grammarOf(target != nullptr ? withSyntaxOf(target->features, flavor) : flavor);
  const bool isOurs = flavor.name.empty() && flavor.dialect == Dialect::Ere;
  grammar.plainText = target != nullptr ? kOwnOperators - target->features
                      : isOurs          ? Features{}
                                        : kOwnOperators;
  return grammar;
}

TypedPattern readBy(const Grammar& grammar, std::string_view text, const Flavor& flavor) {
  return {parseBy(grammar, text), flavor, "", std::string(text), grammar.plainText};
}

bool readsAlike(const Flavor& flavor, const TypedPattern& typed) try {
  // A target that declares a feature follows no flavor that lacks it.
  const Flavor able = withSyntaxOf(typed.pattern.features(), flavor);
  const Parsed parsed = parseBy({able.rules, typed.flavor.dialect, typed.plainText}, typed.text);
  return parsed.doubt.empty() && parsed.pattern == typed.pattern;
} catch (const ParseError&) {
  return false;
}

// What the text has that the two readings differ on.
std::string_view whatDiffers(const Regex& asEre, std::string_view text) {
  if (asEre.features().has(Feature::And)) return "& is intersection";
  if (asEre.features().has(Feature::Not)) return "! is complement";
  if (asEre.features().has(Feature::BracketBackslash)) return "\\ in brackets is an ordinary character";
  if (asEre.features().has(Feature::WordEdge)) return "\\< and \\> are the edges of a word";
  return text.find('+') != std::string_view::npos ? "+ after a repeat repeats it" : "the syntax is POSIX's";
}

}  // namespace

std::optional<Regex> tryToRead(std::string_view text, const Grammar& grammar) {
  try {
    return parseBy(grammar, text).pattern;
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

TypedPattern readTyped(std::string_view text, const TypedFor& typedFor) {
  const auto& [dialect, named, target] = typedFor;
  Flavor flavor = named               ? *named
                  : dialect           ? usualFlavorOf(*dialect)
                  : target == nullptr ? usualFlavorOf(Dialect::Ere)
                                      : flavorReadBy(*target);
  // POSIX's flavors have two dialects.
  const bool isBasic = target != nullptr && target->dialect == Dialect::Bre && isPosix(flavor.dialect);
  const Dialect read = textDialect(dialect.value_or(isBasic ? Dialect::Bre : flavor.dialect));
  const bool isForeign = read != flavor.dialect && (!isPosix(read) || !isPosix(flavor.dialect));
  flavor.dialect = read;
  if (dialect || named) {
    Grammar grammar = grammarFor(flavor, target);
    grammar.plainText = grammarFor(flavor, nullptr).plainText & grammar.plainText;
    if (isForeign) grammar.rules = rulesOfDialect(read);
    TypedPattern typed = readBy(grammar, text, flavor);
    if (isForeign) typed.doubt = fmt::format("{} is not the dialect of {}", nameOf(read), flavor.name);
    return typed;
  }

  const Flavor perl = usualFlavorOf(Dialect::Pcre);
  const std::optional<Regex> asPerl = tryToRead(text, grammarFor(perl, nullptr));
  if ((target == nullptr || target->isBuiltIn) && flavor.dialect == Dialect::Ere && asPerl &&
      !isPlainEre(text) && (contains(text, '\\') || text.find("(?") != std::string_view::npos)) {
    TypedPattern typed = readBy(grammarFor(perl, nullptr), text, perl);
    typed.note =
        "the pattern has Perl's syntax, so it was read as pcre; to read it as ere, add --dialect ere";
    return typed;
  }

  TypedPattern typed = readBy(grammarFor(flavor, target), text, flavor);
  const auto differs = [&typed](const std::optional<Regex>& other) {
    return !other || withoutGroups(*other) != withoutGroups(typed.pattern);
  };
  if (flavor.dialect == Dialect::Ere && differs(asPerl)) {
    typed.note = fmt::format(
        "the pattern was read as ere, where {}; to read it as Perl or Python would, add --dialect pcre",
        whatDiffers(typed.pattern, text));
  } else if (const std::optional<Regex> asEre = tryToRead(text, grammarOf(Dialect::Ere));
             flavor.dialect != Dialect::Ere && isPlainEre(text) && differs(asEre)) {
    typed.note = fmt::format(
        "the pattern was read as {}, as the target reads it; for ere, where {}, add --dialect ere",
        nameOf(flavor.dialect),
        flavor.dialect == Dialect::Bre ? "( ) { } | + and ? need no \\"
                                       : whatDiffers(asEre.value_or(Regex()), text));
  }
  return typed;
}

Flavor flavorReadBy(const Profile& target) {
  if (!target.flavor.name.empty()) return target.flavor;
  if (target.dialect != Dialect::Ecma || target.isBuiltIn) return usualFlavorOf(target.dialect);
  return target.refusesNeedlessEscapes ? flavorOf("ecma-u") : inModeFor(target.features, flavorOf("ecma"));
}

std::string doubtAbout(const TypedPattern& typed) {
  if (!typed.doubt.empty() || !typed.flavor.name.empty()) return typed.doubt;
  for (const Flavor& flavor : flavors()) {
    const bool hasDialect =
        flavor.dialect == typed.flavor.dialect || (isPosix(flavor.dialect) && isPosix(typed.flavor.dialect));
    if (hasDialect && !readsAlike(flavor, typed))
      return fmt::format("flavors differ on it: {} may refuse it, or read it otherwise", flavor.name);
  }
  return "";
}

bool isRefusedUnder(Flags flags, const ParseError& error, const Flavor& flavor) {
  // glibc puts both ends in one case before it compares them.
  const bool mayFoldEnds =
      error.kind == Refusal::ReversedRange && flags.has('i') && !flavor.rules.surely("folded-range: members");
  return error.isCertain() && !mayFoldEnds;
}

Grammar grammarOf(const Profile& target) {
  Grammar grammar = grammarFor(target.flavor, &target);
  grammar.dialect = target.dialect;
  // It may take each byte for a character.
  if (!target.features.has(Feature::Unicode)) grammar.rules.open[Choice("wide-code").rule] = true;
  return grammar;
}

bool mustRefuse(const Profile& target, std::string_view text) try {
  if (target.features.has(Feature::Syntax) && isAllPrintable(text)) parseBy(grammarOf(target), text);
  return false;
} catch (const ParseError& error) {
  return error.isCertain();
}

std::string objectionToSyntax(const Profile& target) {
  if (target.isBuiltIn || target.dialect == Dialect::Tree) return "it is handed trees, and not text";
  if (target.flavor.name.empty()) return "it needs a flavor, which says what each text means";
  if (target.dialect != target.flavor.dialect && !(isPosix(target.dialect) && isPosix(target.flavor.dialect)))
    return fmt::format("{} is not the dialect of {}", nameOf(target.dialect), target.flavor.name);
  const bool matches = target.features.hasAny(kSpans | Features{Feature::Match, Feature::Search});
  return matches ? "" : "it needs Match, Search or Span";
}

Profile engineOf(const Flavor& flavor) {
  Profile engine{
      {.features = kRegexFeatures, .dialect = flavor.dialect, .getsTypedText = !flavor.name.empty()},
      {.spans = flavor.spans, .flavor = flavor.name.empty() ? Flavor() : flavor},
      {.maxPattern = SIZE_MAX, .maxSubject = SIZE_MAX}};
  // Its features are not its own, and so do not show its mode.
  if (flavor.letters.words == LetterRules::Words::Either)
    engine.flavor.letters.words = LetterRules::Words::Ascii;
  return engine;
}

bool isPlainEre(std::string_view text) {
  return tryToRead(text, {rulesOfDialect(Dialect::Bre), Dialect::Ere}).has_value();
}

}  // namespace rxcheck
