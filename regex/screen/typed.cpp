#include "regex/screen/typed.h"

#include <fmt/format.h>

#include "regex/parser/parse.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using enum Feature;

// What the target has not declared is read, and then not asked. But a*+ would be misread.
void readAllFor(const Profile& target, Syntax& syntax) {
  syntax.quirks.lacks = (syntax.quirks.lacks & Features{Possessive}) - target.features;
}

// & and ! are our own operators, which a real engine takes for plain text.
Syntax syntaxFor(const Flavor& flavor, const Profile* target) {
  Syntax syntax = flavor.syntax();
  if (target != nullptr) readAllFor(*target, syntax);
  if (target != nullptr && target->features.has(Class) && syntax.hasClasses)
    syntax.quirks.readsClasses = true;
  if (target != nullptr && target->features.has(Property) && !contains(syntax.quirks.escapes, 'p'))
    syntax.quirks.escapes = ParserQuirks().escapes;
  const bool isOurs = flavor.name.empty() && flavor.dialect == Dialect::Ere;
  syntax.plainText = target != nullptr ? Features{And, Not, Void} - target->features
                     : isOurs          ? Features{}
                                       : Features{And, Not, Void};
  return syntax;
}

std::optional<Regex> tryToRead(std::string_view text, const Syntax& syntax) {
  try {
    return parseBy(syntax, text).pattern;
  } catch (const ParseError&) {
    return std::nullopt;
  }
}

TypedPattern readBy(const Syntax& syntax, std::string_view text, const Flavor& flavor) {
  return {parseBy(syntax, text).pattern, flavor, "", variantsIn(syntax, text)};
}

// What the text has that the two readings differ on.
std::string_view whatDiffers(const Regex& asEre, std::string_view text) {
  if (asEre.features().has(And)) return "& is intersection";
  if (asEre.features().has(Not)) return "! is complement";
  if (asEre.features().has(BracketBackslash)) return "\\ in brackets is an ordinary character";
  if (asEre.features().has(WordEdge)) return "\\< and \\> are the edges of a word";
  return text.find('+') != std::string_view::npos ? "+ after a repeat repeats it" : "the syntax is POSIX's";
}

}  // namespace

TypedPattern readTyped(std::string_view text, const TypedFor& typedFor) {
  const auto& [dialect, named, target] = typedFor;
  Flavor flavor = named                         ? *named
                  : dialect                     ? usualFlavorOf(*dialect)
                  : target == nullptr           ? usualFlavorOf(Dialect::Ere)
                  : target->flavor.name.empty() ? usualFlavorOf(target->dialect)
                                                : target->flavor;
  // POSIX's flavors have two dialects.
  const bool isBasic = target != nullptr && target->dialect == Dialect::Bre && isPosix(flavor.dialect);
  if (const Dialect read = textDialect(dialect.value_or(isBasic ? Dialect::Bre : flavor.dialect));
      read != flavor.dialect) {
    if (!isPosix(read) || !isPosix(flavor.dialect)) flavor.quirks = syntaxOf(read).quirks;
    flavor.dialect = read;
  }
  if (dialect || named) {
    Syntax syntax = syntaxFor(flavor, nullptr);
    if (target != nullptr) {
      syntax.plainText = syntax.plainText - target->features;
      readAllFor(*target, syntax);
    }
    return readBy(syntax, text, flavor);
  }

  const Flavor perl = usualFlavorOf(Dialect::Pcre);
  const std::optional<Regex> asPerl = tryToRead(text, syntaxFor(perl, nullptr));
  if ((target == nullptr || target->isBuiltIn) && flavor.dialect == Dialect::Ere && asPerl &&
      !isPlainEre(text) && (contains(text, '\\') || text.find("(?") != std::string_view::npos))
    return {*asPerl, perl,
            "the pattern has Perl's syntax, so it was read as pcre; to read it as ere, add --dialect ere"};

  TypedPattern typed = readBy(syntaxFor(flavor, target), text, flavor);
  const auto differs = [&typed](const std::optional<Regex>& other) {
    return !other || withoutGroups(*other) != withoutGroups(typed.pattern);
  };
  if (flavor.dialect == Dialect::Ere && differs(asPerl)) {
    typed.note = fmt::format(
        "the pattern was read as ere, where {}; to read it as Perl or Python would, add --dialect pcre",
        whatDiffers(typed.pattern, text));
  } else if (const std::optional<Regex> asEre = tryToRead(text, syntaxOf(Dialect::Ere));
             flavor.dialect != Dialect::Ere && isPlainEre(text) && differs(asEre)) {
    typed.note = fmt::format(
        "the pattern was read as {}, as the target reads it; for ere, where {}, add --dialect ere",
        nameOf(flavor.dialect),
        flavor.dialect == Dialect::Bre ? "( ) { } | + and ? need no \\"
                                       : whatDiffers(asEre.value_or(Regex()), text));
  }
  return typed;
}

bool isPlainEre(std::string_view text) {
  Syntax plain = syntaxOf(Dialect::Ere);
  plain.hasExtensions = false;
  return tryToRead(text, plain).has_value();
}

}  // namespace rxcheck
