#include "regex/meaning/meaning.h"

#include "regex/syntax/walk.h"

namespace rxcheck {

Regex caseFolded(const Regex& regex) {
  return rewrite(regex, [](const Regex& node) {
    if (node.kind() != Kind::Chars || node.form() == Form::Dot) return node;
    // A set is folded before it is negated.
    Bracket bracket = node.form() == Form::Literal ? Bracket{false, {BracketItem::single(node.character())}}
                                                   : node.bracket();
    const CharSet listed = Bracket{false, bracket.items}.chars();
    const size_t before = bracket.items.size();
    for (const char c : kPrintable) {
      if (isLetter(c) && !listed.has(c) && listed.has(otherCase(c)))
        bracket.items.push_back(BracketItem::single(c));
    }
    return bracket.items.size() == before ? node : oneOf(std::move(bracket));
  });
}

Meaning Meaning::withoutCaptures(const Regex& pattern) {
  if (pattern.kind() == Kind::Group) return withoutCaptures(pattern.body());
  Meaning made(pattern.kind(), pattern);
  made.children_.reserve(pattern.children().size());
  for (const Regex& child : pattern.children()) made.children_.push_back(withoutCaptures(child));
  return made;
}

Meaning Meaning::withCaptures(const Regex& pattern) {
  size_t groups = 0;
  // Empty on its own is written ().
  return numbered(pattern, pattern.kind() == Kind::Empty ? 2 : 1, groups);
}

Meaning Meaning::numbered(const Regex& regex, size_t parentheses, size_t& groups) {
  if (parentheses == 0 && regex.kind() == Kind::Group) return numbered(regex.body(), 1, groups);
  Meaning made(parentheses > 0 ? Kind::Group : regex.kind(), regex);
  made.firstGroup_ = groups;
  if (parentheses > 0) {
    made.children_.push_back(numbered(regex, parentheses - 1, ++groups));
  } else {
    made.children_.reserve(regex.children().size());
    for (const Regex& child : regex.children())
      made.children_.push_back(numbered(child, needsParens(regex.kind(), child.kind()) ? 1 : 0, groups));
  }
  made.endGroup_ = groups;
  return made;
}

}  // namespace rxcheck
