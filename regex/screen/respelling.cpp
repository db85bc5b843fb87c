#include "regex/screen/respelling.h"

#include <algorithm>
#include <set>

#include "regex/flavors/rules.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

Coding codingFor(CodePoint c, Coding wanted, const Profile& profile, const Flavor* only) {
  if (wanted <= Coding::Bare) return wanted;
  if (!profile.features.has(Feature::CodeEscape)) return Coding::None;
  // Oniguruma takes \xe9 for a byte.
  if ((wanted == Coding::Letter || wanted == Coding::Hex) && c < 0x80) return wanted;
  if (isStray(c)) return Coding::Hex;
  if (only == nullptr) return c < 0x80 ? Coding::Hex : Coding::None;
  if (wanted == Coding::Hex && c <= 0xff && only->rules.follows("high-hex: character")) return wanted;
  return c > 0xffff ? only->spellings.pairs : only->spellings.belowPairs;
}

BracketItem respelledItem(BracketItem item, const Profile& profile, const Flavor* only) {
  if (item.property != nullptr) {
    const bool isScript = item.property->sort == UnicodeProperty::Sort::Script && only != nullptr;
    return BracketItem::of(*item.property, item.isNegated(), isScript ? only->spellings.scriptPrefix : "");
  }
  item.coding =
      syntaxOf(profile.dialect).followsPerl ? codingFor(item.high, item.coding, profile, only) : Coding::None;
  return item;
}

}  // namespace

Regex respelled(const Regex& pattern, const Profile& profile) {
  const std::vector<const Flavor*> flavors = profile.possibleFlavors();
  const Flavor* only = flavors.size() == 1 ? flavors[0] : nullptr;
  std::set<std::string> names;
  return rewrite(pattern, [&](const Regex& node) {
    if (node.form() == Form::Literal)
      return literal(node.character(), codingFor(node.character(), node.node().coding, profile, only));
    if (node.form() == Form::TextEnd && only != nullptr && only->lines.capitalZ == Form::TextEnd)
      return assertion(Form::FinalEnd);
    if (node.form() == Form::Bracket) {
      Bracket bracket = node.bracket();
      for (BracketItem& item : bracket.items) item = respelledItem(item, profile, only);
      return oneOf(std::move(bracket));
    }
    if (node.kind() == Kind::Call && only != nullptr)
      return node.changed([only](Regex::Node& call) { call.form = only->spellings.call; });
    if (node.node().name.empty() || node.kind() != Kind::Group) return node;
    // Java takes only letters and digits, and few engines take a name twice.
    std::string name = node.node().name;
    if (!isLetter(name[0]) || !std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c); }))
      name = "n";
    while (!names.insert(name).second) name += std::to_string(names.size());
    return node.changed([&](Regex::Node& group) {
      group.name = name;
      group.form = only != nullptr ? only->spellings.namedGroup : group.form;
    });
  });
}

}  // namespace rxcheck
