#include "regex/syntax/walk.h"

#include <algorithm>
#include <tuple>

namespace rxcheck {
namespace {

void collect(const Regex& regex, std::vector<Regex>& found) {
  found.push_back(regex);
  for (const Regex& child : regex.children()) collect(child, found);
}

void collectCharacters(const Regex& node, CodePoints& found) {
  const auto add = [&found](CodePoint c) {
    if (!contains(found, c)) found += c;
  };
  if (node.form() == Form::Literal) add(node.character());
  for (const BracketItem& item : node.bracket().items) {
    if (item.isNested()) collectCharacters(oneOf(*item.nested), found);
    if (item.type == BracketItem::Type::Class) continue;
    add(item.low);
    add(item.high);
  }
  for (const Regex& child : node.children()) collectCharacters(child, found);
}

// A Setting changes `flags` for all that follows it, later branches too, up to a closing parenthesis.
// `visit` is given each operand, and the flags for it to read and change.
template <typename Visit>
void passFlags(const Regex& regex, Flags& flags, const Visit& visit) {
  Flags inside = (flags - regex.node().off) | regex.node().on;
  if (regex.kind() == Kind::Setting) flags = inside;
  Flags& shared = hasOwnParens(regex.kind()) ? inside : flags;
  for (const Regex& child : regex.children()) {
    Flags own = shared;
    visit(child, needsParens(regex.kind(), child.kind()) ? own : shared);
  }
}

void visitLeaves(const Regex& regex, Flags& flags, const std::function<void(const Regex&, Flags)>& visit) {
  passFlags(regex, flags, [&visit](const Regex& child, Flags& there) { visitLeaves(child, there, visit); });
  if (regex.children().empty()) visit(regex, flags);
}

// Nothing if it stays as it is.
std::optional<Regex> changeLeaves(const Regex& regex, Flags& flags, const LeafChange& change) {
  if (regex.children().empty() && regex.kind() != Kind::Setting) return change(regex, flags);
  std::vector<Regex> children;
  passFlags(regex, flags, [&](const Regex& child, Flags& there) {
    std::optional<Regex> changed = changeLeaves(child, there, change);
    if (changed && children.empty()) children = regex.children();
    if (changed) children[&child - regex.children().data()] = std::move(*changed);
  });
  if (regex.kind() == Kind::Setting) return setting({});
  if (!(regex.node().on | regex.node().off).empty())
    return nonCapturing(children.empty() ? regex.body() : children[0]);
  return children.empty() ? std::nullopt : std::optional(regex.with(std::move(children)));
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
  if (regex.children().empty()) return change(regex);
  std::vector<Regex> children;
  children.reserve(regex.children().size());
  for (const Regex& child : regex.children()) children.push_back(rewrite(child, change));
  return change(children == regex.children() ? regex : regex.with(std::move(children)));
}

Regex withoutGroups(const Regex& regex) {
  return rewrite(regex, [](const Regex& node) {
    return node.kind() == Kind::Group && node.number() == 0 && !node.node().resetsBranches &&
                   (node.node().on | node.node().off).empty()
               ? node.body()
               : node;
  });
}

Regex renamed(const Regex& regex, const std::function<CodePoint(CodePoint)>& rename) {
  return rewrite(regex, [&rename](const Regex& node) {
    if (node.form() == Form::Literal) return literal(rename(node.character()), node.node().coding);
    if (node.form() != Form::Bracket) return node;
    Bracket bracket = node.bracket();
    for (BracketItem& item : bracket.items) {
      if (item.type == BracketItem::Type::Class) continue;
      std::tie(item.low, item.high) = std::minmax({rename(item.low), rename(item.high)});
      if (!escapeText(item.low, item.coding) && !escapeText(item.high, item.coding))
        item.coding = Coding::None;
    }
    return oneOf(std::move(bracket));
  });
}

Regex withStrays(const Regex& regex) {
  return renamed(regex, [](CodePoint c) { return c >= 0x80 && c <= 0xff ? strayFor(c) : c; });
}

bool mayMatchNothing(const Regex& regex) {
  if (!regex.features().hasAny({Feature::And, Feature::Not, Feature::Void})) return regex.shortest() == 0;
  switch (regex.kind()) {
    case Kind::Void: return false;
    case Kind::Alt: return std::ranges::any_of(regex.children(), mayMatchNothing);
    case Kind::Not: return !mayMatchNothing(regex.body());
    case Kind::Repeat: return regex.min() == 0 || mayMatchNothing(regex.body());
    case Kind::Empty:
    case Kind::Setting:
    case Kind::Chars:
    case Kind::Assert:
    case Kind::Seq:
    case Kind::And:
    case Kind::Group:
    case Kind::Look:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  return std::ranges::all_of(regex.children(), mayMatchNothing);
}

bool hasAssertionAsBranch(const Regex& node, bool throughCaptures) {
  const auto inner = [throughCaptures](const Regex& child) {
    return hasAssertionAsBranch(child, throughCaptures);
  };
  const bool isOpen = node.kind() == Kind::Alt || node.form() == Form::NonCapturing ||
                      (throughCaptures && node.kind() == Kind::Group);
  return node.kind() == Kind::Assert || node.kind() == Kind::Look ||
         (isOpen && std::ranges::any_of(node.children(), inner));
}

CodePoints charactersOf(const Regex& regex) {
  CodePoints found;
  collectCharacters(regex, found);
  return found;
}

std::string lettersOf(const Regex& regex) {
  CodePoints found = charactersOf(regex);
  std::erase_if(found, [](CodePoint c) { return !isPrintable(c); });
  return encoded(found);
}

void forEachLeaf(const Regex& regex, Flags flags, const std::function<void(const Regex&, Flags)>& visit) {
  visitLeaves(regex, flags, visit);
}

Regex withLeaves(const Regex& regex, Flags flags, const LeafChange& change) {
  return changeLeaves(regex, flags, change).value_or(regex);
}

}  // namespace rxcheck
