// What the two Pike searchers have in common: the text that they walk.
#pragma once

#include <string>

#include "regex/query/case.h"
#include "regex/screen/profile.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"

namespace rxcheck {

// Literals, ., a leading ^, a trailing $, and * on one character.
inline Profile pikeProfile() {
  return Profile{
      {.features = {Feature::Match, Feature::Search, Feature::Any, Feature::Anchor, Feature::Unicode},
       .without = {Feature::Alt, Feature::Parens}}};
}

// Matching the whole subject is searching with both anchors.
inline CodePoints pikeText(const Query& query) {
  // With no line end in the subject, every flavor's anchors mean the same.
  std::string text = print(rewrite(query.pattern, [](const Regex& node) {
    // A flavor that takes a stray byte for U+FFFD makes a set of that literal.
    if (node.form() == Form::Bracket) return literal(node.bracket().items[0].low);
    const bool isFirst = node.form() == Form::Begin || node.form() == Form::LineStart;
    return node.kind() == Kind::Assert ? assertion(isFirst ? Form::Begin : Form::End) : node;
  }));
  if (query.op != Op::Search && !text.starts_with('^')) text.insert(0, 1, '^');
  if (query.op != Op::Search && !text.ends_with('$')) text += '$';
  return decoded(text);
}

}  // namespace rxcheck
