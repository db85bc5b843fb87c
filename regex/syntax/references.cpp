#include "regex/syntax/references.h"

#include <algorithm>
#include <map>
#include <set>

#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

bool captures(const Regex& node) { return node.kind() == Kind::Group && node.form() != Form::NonCapturing; }

class Renumbering {
 public:
  std::optional<Regex> of(const Regex& pattern) {
    // What a reference says of its group may be out of date.
    const Regex plain = rewrite(pattern, [](const Regex& node) {
      return node.node().neverEmpty ? node.changed([](Regex::Node& copy) { copy.neverEmpty = false; }) : node;
    });
    groups_[0] = {0, plain};
    collect(plain);
    if (!std::ranges::all_of(wanted_, [this](size_t label) { return groups_.contains(label); }))
      return std::nullopt;
    opened_ = 0;
    return rebuilt(plain);
  }

 private:
  // Of copies of one group, the first keeps the label.
  void collect(const Regex& node, bool resets = false) {
    if (captures(node)) groups_.try_emplace(node.number(), ++opened_, node);
    if (isReference(node.kind())) wanted_.insert(node.number());
    hasReset_ = hasReset_ || node.node().resetsBranches;
    forEachChild(node, resets, [&](size_t i) { collect(node.children()[i], node.node().resetsBranches); });
  }

  // Counts implied groups on the way. With `resets`, each branch of an alternation starts from the same
  // count.
  template <typename Visit>
  void forEachChild(const Regex& node, bool resets, const Visit& visit) {
    const size_t first = opened_;
    size_t last = first;
    for (size_t i = 0; i < node.children().size(); ++i) {
      if (resets && node.kind() == Kind::Alt) opened_ = first;
      opened_ += needsParens(node.kind(), node.children()[i].kind()) ? 1 : 0;
      visit(i);
      last = std::max(last, opened_);
    }
    opened_ = last;
  }

  Regex rebuilt(const Regex& old, bool resets = false) {
    Regex::Node node = old.node();
    opened_ += captures(old) ? 1 : 0;
    if (isReference(node.kind)) {
      const auto& [number, group] = groups_.at(node.number);
      node.number = number;
      node.neverEmpty = node.kind != Kind::Conditional && group.shortest() > 0 && !hasReset_;
      if (!node.name.empty()) {
        node.name = group.node().name;
        node.form = group.form();
      }
    } else if (node.number > 0) {
      node.number = wanted_.contains(node.number) && groups_.at(node.number).first == opened_ ? opened_ : 0;
    } else if (node.children.empty()) {
      return old;
    }
    forEachChild(old, resets,
                 [&](size_t i) { node.children[i] = rebuilt(node.children[i], node.resetsBranches); });
    return Regex(std::move(node));
  }

  std::map<size_t, std::pair<size_t, Regex>> groups_;  // by label: its number, and itself
  std::set<size_t> wanted_;
  size_t opened_ = 0;
  bool hasReset_ = false;  // so several groups may have one number
};

const Regex* groupIn(const Regex& node, size_t number) {
  const Regex* found = node.kind() == Kind::Group && node.number() == number ? &node : nullptr;
  for (const Regex& child : node.children())
    found = found != nullptr || !child.hasReferent() ? found : groupIn(child, number);
  return found;
}

}  // namespace

Regex reference(Kind kind, size_t number, std::vector<Regex> branches) {
  return Regex({.kind = kind, .children = std::move(branches), .number = number});
}

Regex numbered(const Regex& node, size_t number) {
  const bool isFree = captures(node) && node.number() == 0;
  return (isFree ? node : group(node)).changed([number](Regex::Node& copy) { copy.number = number; });
}

std::optional<Regex> renumbered(const Regex& pattern) {
  if (!pattern.hasReferent() && !pattern.features().hasAny(kReferences)) return pattern;
  return Renumbering().of(pattern);
}

const Regex& referent(const Regex& pattern, size_t number) {
  const Regex* group = number == 0 ? nullptr : groupIn(pattern, number);
  return group != nullptr ? *group : pattern;
}

Regex relaxed(const Regex& pattern) {
  if (!pattern.features().hasAny(kBeyondRegular - kLookaround) && !pattern.hasReferent()) return pattern;
  if (pattern.kind() == Kind::Look) return {};
  if (pattern.children().empty()) return star(dot());
  std::vector<Regex> parts = pattern.children();
  for (Regex& part : parts) part = relaxed(part);
  if (pattern.kind() == Kind::Repeat) return possessively(pattern, false).with(std::move(parts));
  return hasOwnParens(pattern.kind()) ? alt(std::move(parts)) : pattern.with(std::move(parts));
}

}  // namespace rxcheck
