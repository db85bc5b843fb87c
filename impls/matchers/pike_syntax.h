// What the two Pike searchers have in common: the text that they walk.
#pragma once

#include <string>

#include "regex/query/case.h"
#include "regex/query/profile.h"

namespace rxcheck {

// Literals, ., a leading ^, a trailing $, and * on one character.
inline Profile pikeProfile() {
  return {.features = {Feature::Match, Feature::Search, Feature::Any, Feature::Anchor},
          .without = {Feature::Alt, Feature::Parens}};
}

// Matching the whole subject is searching with both anchors.
inline CodePoints pikeText(const Query& query) {
  std::string text = query.text();
  if (query.op != Op::Search && !text.starts_with('^')) text.insert(0, 1, '^');
  if (query.op != Op::Search && !text.ends_with('$')) text += '$';
  return decoded(text);
}

}  // namespace rxcheck
