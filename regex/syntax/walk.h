// Ways to look through a tree and to rebuild it.
#pragma once

#include <functional>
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

Regex withoutGroups(const Regex& regex);

// With other characters for those of ASCII in its literals and sets.
Regex renamed(const Regex& regex, const std::function<char(char)>& renameAscii);

// Whether it matches the empty string at some position, if its assertions hold there.
bool mayMatchNothing(const Regex& regex);

// The characters of ASCII that the pattern spells out, as literals or in brackets, once each and in order.
std::string lettersOf(const Regex& regex);

}  // namespace rxcheck
