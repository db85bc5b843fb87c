#include "regex/syntax/print.h"

#include <fmt/format.h>

#include <algorithm>

namespace rxcheck {
namespace {

void appendText(const Regex& regex, Dialect dialect, const Infixes& infixes, std::string& text) {
  // The commonest node by far.
  if (regex.form() == Form::Literal && regex.node().coding == Coding::None && !isSpecial(regex.character()))
    return append(text, regex.character());
  const std::vector<Regex>& children = regex.children();
  const bool isEnclosed = hasOwnParens(regex.kind());
  if (isEnclosed) text.append(signIn(dialect, "(")).append(regex.token());
  for (const Regex& child : children) {
    if (&child != &children.front() && (regex.kind() != Kind::Seq || !infixes.concatenation.empty())) {
      text += regex.kind() == Kind::Seq     ? infixes.concatenation
              : regex.kind() == Kind::Alt   ? signIn(dialect, infixes.alternation)
              : regex.kind() == Kind::And   ? "&"
              : child.kind() == Kind::Empty ? ""
                                            : "|";
    }
    const bool parens = needsParens(regex.kind(), child.kind());
    if (parens) text += signIn(dialect, "(");
    appendText(child, dialect, infixes, text);
    if (parens) text += signIn(dialect, ")");
  }
  if (isEnclosed) text += signIn(dialect, ")");
  if (children.size() < 2 && !isEnclosed) text += regex.token(dialect);
}

std::string setConstructor(const Regex& set) {
  const bool negated = set.bracket().negated;
  static const CodePoints kInOrder = [] {
    CodePoints all = decoded(kPrintable);
    std::ranges::sort(all);
    return all;
  }();
  CodePoints listed;
  for (const BracketItem& item : set.bracket().items)
    listed += item.type == BracketItem::Type::Single ? CodePoints(1, item.low)
                                                     : charsIn(Bracket{.items = {item}}.chars(), kInOrder);
  std::string text = fmt::format("{} {}", negated ? "negset" : "set", listed.size());
  for (const CodePoint c : listed) text += fmt::format(" {}", uint32_t{c});
  return text;
}

std::string constructorOf(const Regex& regex) {
  const std::string_view word = regex.row().constructor;
  if (regex.form() == Form::Literal) return fmt::format("{} {}", word, uint32_t{regex.character()});
  if (regex.form() == Form::Bracket) return setConstructor(regex);
  if (regex.isCount())
    return fmt::format("{} {} {}", word, regex.min(), regex.max() == kUnbounded ? -1 : regex.max());
  return std::string(word);
}

// Lists nest to the right, so abc is seq a seq b c. A Group only changes that nesting.
void appendTree(const Regex& regex, std::vector<std::string>& words) {
  const std::vector<Regex>& children = regex.children();
  if (regex.isLazy()) words.emplace_back("lazy");
  if (children.size() < 2 && !hasOwnParens(regex.kind())) words.push_back(constructorOf(regex));
  for (const Regex& child : children) {
    if (&child != &children.back()) words.push_back(constructorOf(regex));
    appendTree(child, words);
  }
}

}  // namespace

std::string print(const Regex& regex, Dialect dialect) { return print(regex, dialect, {}); }

std::string print(const Regex& regex, Dialect dialect, const Infixes& infixes) {
  if (dialect == Dialect::Tree) {
    std::vector<std::string> words;
    appendTree(regex, words);
    return join(words, " ");
  }
  std::string text;
  appendText(regex, dialect, infixes, text);
  return text.empty() ? print(group(regex), dialect) : text;
}

}  // namespace rxcheck
