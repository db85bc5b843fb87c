// Ways to look through a tree and to rebuild it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "regex/syntax/regex.h"

namespace rxcheck {

// Every subtree, parents before their children, from left to right.
std::vector<Regex> subtrees(const Regex& regex);

// The tree with `replacement` in place of subtrees(regex)[index].
Regex replaceAt(const Regex& regex, size_t index, const Regex& replacement);

// Applies `change` to every node, children first.
Regex rewrite(const Regex& regex, const std::function<Regex(const Regex&)>& change);

// But for those that set flags, or that something refers to.
Regex withoutGroups(const Regex& regex);

// With other characters in its literals and sets.
Regex renamed(const Regex& regex, const std::function<CodePoint(CodePoint)>& rename);

// A pattern that was read from asLatin1() of its text, with its strays again.
Regex withStrays(const Regex& regex);

// Whether it matches the empty string at some position, if its assertions hold there.
bool mayMatchNothing(const Regex& regex);

// Whether it is an assertion, or a group or an alternation with one for a branch.
bool hasAssertionAsBranch(const Regex& node, bool throughCaptures);

// The characters that the pattern spells out, as literals or in brackets, once each and in order.
CodePoints charactersOf(const Regex& regex);
// Those of them that are printable ASCII.
std::string lettersOf(const Regex& regex);

// Calls `visit` on each leaf from left to right, with the flags that hold there.
void forEachLeaf(const Regex& regex, Flags flags, const std::function<void(const Regex& leaf, Flags)>& visit);
// The same, with what `change` gives in each leaf's place, if anything. No flag is left in the result.
using LeafChange = std::function<std::optional<Regex>(const Regex& leaf, Flags)>;
Regex withLeaves(const Regex& regex, Flags flags, const LeafChange& change);

}  // namespace rxcheck
