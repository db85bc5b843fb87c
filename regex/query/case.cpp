#include "regex/query/case.h"

#include <algorithm>
#include <array>

#include "regex/parser/parse.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"
#include "support/text/wire.h"

namespace rxcheck {
namespace {

bool hasWideCase(CodePointView text) {
  return std::ranges::any_of(
      text, [](CodePoint c) { return c >= 0x80 && (casesOf(c).size() > 1 || hasSpecialFolding(c)); });
}

}  // namespace

std::string nameOf(Op op) { return std::string(kOps.at(static_cast<size_t>(op)).name); }

std::string nameOf(Op op, Flags flags) {
  return flags.empty() ? nameOf(op) : nameOf(op) + '/' + flags.text();
}

Feature featureOf(Op op) { return kOps.at(static_cast<size_t>(op)).feature; }

Op opOf(Feature feature) {
  return static_cast<Op>(std::ranges::find(kOps, feature, &Operation::feature) - kOps.begin());
}

Op parseOp(std::string_view name) {
  std::vector<Op> ops = {Op::Match,   Op::Search, Op::Groups, Op::FindAll, Op::Offset,
                         Op::Replace, Op::Split,  Op::Prefix, Op::Parse,   Op::Simplify};
  std::ranges::copy(commandLineOps(kCommandLine), std::back_inserter(ops));
  std::vector<std::string> names(ops.size());
  std::ranges::transform(ops, names.begin(), [](Op op) { return nameOf(op); });
  return ops[lookUp("op", name, names)];
}

std::vector<Op> commandLineOps(Features declared) {
  std::vector<Op> ops;
  for (size_t op = 0; op < kOps.size(); ++op) {
    if ((declared & kCommandLine).has(kOps[op].feature)) ops.push_back(static_cast<Op>(op));
  }
  return ops;
}

Regex patternIn(std::string_view text, Op op, Dialect dialect) {
  if (op == Op::Help) return literal('a');
  return op == Op::FixedStrings ? word(text) : parse(text, textDialect(dialect));
}

std::string heldText(std::string_view bytes, Flags flags) {
  return fromWire(bytes, flags.has('b') ? Decoding::Bytes : Decoding::WithSurrogates);
}

std::string textToParse(std::string_view text, Flags flags) {
  return flags.has('b') ? asLatin1(text) : std::string(text);
}

Regex parsedUnder(Flags flags, const Regex& parsed) { return flags.has('b') ? withStrays(parsed) : parsed; }

std::string answerText(Op op, const Texts& texts) {
  Texts quoted(texts.size());
  std::ranges::transform(texts, quoted.begin(), inQuotes);
  return op == Op::Split ? '[' + join(quoted, ", ") + ']' : join(quoted, ", ");
}

std::string Query::text(Dialect dialect) const {
  if (op == Op::Help) return "";
  if (op == Op::FixedStrings) {
    std::string plain;
    for (const Regex& node : subtrees(pattern))
      plain += node.form() == Form::Literal ? encoded(node.character()) : "";
    return plain;
  }
  const bool hasNoPattern = !malformation.empty() && pattern.kind() == Kind::Empty;
  return malformation.before + (hasNoPattern ? "" : print(pattern, textDialect(dialect))) +
         malformation.after;
}

Features Query::features() const {
  const bool hasNoPattern = !malformation.empty() && pattern.kind() == Kind::Empty;
  const bool foldsWidely =
      pattern.features().has(Feature::Unicode) && mayIgnoreCase() && hasWideCase(charactersOf(pattern));
  return (hasNoPattern || op == Op::FixedStrings ? Features{} : pattern.features()) | malformation.needs |
         Features{featureOf(op)} | flags.features() |
         (foldsWidely ? Features{Feature::UnicodeCase} : Features{}) |
         (replacement.empty()
              ? Features{}
              : featuresWith(replacement) - Features{Feature::UnicodeCase, Feature::UnicodeWord});
}

Features Query::featuresWith(std::string_view subject) const {
  using enum Feature;
  if (isAllPrintable(subject)) return {};
  Features needed;
  bool isWide = false;
  for (bool seeksCase = mayIgnoreCase(); !subject.empty();) {
    const CodePoint c = takeCodePoint(subject);
    if (isPrintable(c)) continue;
    needed |= featuresInSubject(c, flags);
    isWide |= c >= 0x80 && isUnicodeScalar(c);
    if (seeksCase && hasWideCase({&c, 1})) {
      needed |= {UnicodeCase};
      seeksCase = false;
    }
  }
  if (isWide && pattern.features().hasAny(kWordAssertions | Features{Shorthand})) needed |= {UnicodeWord};
  return needed;
}

}  // namespace rxcheck
