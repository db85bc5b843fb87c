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

size_t hashedPlaceOf(const Query& query, std::string_view subject) {
  constexpr size_t kHashedPlaces = 29;
  if (printsPattern(query.op))
    return kHashedPlaces + (query.op == Op::Simplify ? 2 : query.malformation.empty() ? 1 : 0);
  return hashOf(subject, hashOf(nameOf(query.op, query.flags) + '\t')) % kHashedPlaces;
}

std::string migratedSandbox(const std::string& value) {
  return lowercase(value) == "required" ? "auto" : value;
}

}  // namespace rxcheck
