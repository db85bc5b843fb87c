#include "support/migration/migration.h"

#include "regex/text/strings.h"

namespace rxcheck {

Syntax firstCorpusSyntax(Dialect dialect) {
  Syntax syntax = syntaxOf(dialect);
  syntax.plainText = {Feature::WordEdge};
  syntax.quirks.hasPossessive = false;
  syntax.quirks.lacks = {};
  return syntax;
}

Features featuresKnownTo(Features listedInBaseline) {
  return listedInBaseline.empty() ? kDeclarable : listedInBaseline;
}

std::string migratedSandbox(const std::string& value) {
  return lowercase(value) == "required" ? "auto" : value;
}

}  // namespace rxcheck
