#pragma once

#include <optional>

#include "generators/random/rng.h"
#include "regex/syntax/walk.h"

namespace rxcheck {

// The index in subtrees(pattern) of a random node that passes the test. Nodes before `first` are left out.
template <typename Test>
std::optional<size_t> anyPlace(const Regex& pattern, Rng& rng, const Test& test, size_t first = 0) {
  const std::vector<Regex> nodes = subtrees(pattern);
  std::vector<size_t> places;
  for (size_t i = first; i < nodes.size(); ++i) {
    if (test(nodes[i])) places.push_back(i);
  }
  return places.empty() ? std::nullopt : std::optional(rng.pick(places));
}

// Changes one such node. Returns whether there was any.
template <typename Test, typename Change>
bool changeAny(Regex& pattern, Rng& rng, const Test& test, const Change& change, size_t first = 0) {
  const std::optional<size_t> place = anyPlace(pattern, rng, test, first);
  if (place) pattern = replaceAt(pattern, *place, change(subtrees(pattern)[*place]));
  return place.has_value();
}

}  // namespace rxcheck
