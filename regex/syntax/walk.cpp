#include "regex/syntax/walk.h"

#include <algorithm>
#include <tuple>

namespace rxcheck {
namespace {

void collect(const Regex& regex, std::vector<Regex>& found) {
  found.push_back(regex);
  for (const Regex& child : regex.children()) collect(child, found);
}

}  // namespace

std::vector<Regex> subtrees(const Regex& regex) {
  std::vector<Regex> found;
  found.reserve(regex.nodes());
  collect(regex, found);
  return found;
}

Regex replaceAt(const Regex& regex, size_t index, const Regex& replacement) {
  if (index-- == 0) return replacement;
  std::vector<Regex> children = regex.children();
  for (Regex& child : children) {
    if (index < child.nodes()) {
      child = replaceAt(child, index, replacement);
      break;
    }
    index -= child.nodes();
  }
  return regex.with(std::move(children));
}

Regex rewrite(const Regex& regex, const std::function<Regex(const Regex&)>& change) {
  std::vector<Regex> children = regex.children();
  for (Regex& child : children) child = rewrite(child, change);
  return change(children == regex.children() ? regex : regex.with(std::move(children)));
}

Regex withoutGroups(const Regex& regex) {
  return rewrite(regex, [](const Regex& node) { return node.kind() == Kind::Group ? node.body() : node; });
}

Regex renamed(const Regex& regex, const std::function<char(char)>& renameAscii) {
  const auto rename = [&](CodePoint c) -> CodePoint {
    return c < 0x80 ? byteOf(renameAscii(static_cast<char>(c))) : c;
  };
  return rewrite(regex, [&rename](const Regex& node) {
    if (node.form() == Form::Literal) return literal(rename(node.character()));
    if (node.form() != Form::Bracket) return node;
    Bracket bracket = node.bracket();
    for (BracketItem& item : bracket.items) {
      if (item.type == BracketItem::Type::Class) continue;
      std::tie(item.low, item.high) = std::minmax({rename(item.low), rename(item.high)});
    }
    return oneOf(std::move(bracket));
  });
}

bool mayMatchNothing(const Regex& regex) {
  switch (regex.kind()) {
    case Kind::Void:
    case Kind::Chars: return false;
    case Kind::Alt: return std::ranges::any_of(regex.children(), mayMatchNothing);
    case Kind::Not: return !mayMatchNothing(regex.body());
    case Kind::Repeat: return regex.min() == 0 || mayMatchNothing(regex.body());
    default: return std::ranges::all_of(regex.children(), mayMatchNothing);
  }
}

std::string lettersOf(const Regex& regex) {
  std::string letters;
  const auto add = [&letters](CodePoint c) {
    if (c != 0 && c < 0x80 && !contains(letters, c)) letters += static_cast<char>(c);
  };
  const auto visit = [&add](const auto& self, const Regex& node) -> void {
    add(node.character());
    for (const BracketItem& item : node.bracket().items) {
      add(item.low);
      add(item.high);
    }
    for (const Regex& child : node.children()) self(self, child);
  };
  visit(visit, regex);
  return letters;
}

}  // namespace rxcheck
