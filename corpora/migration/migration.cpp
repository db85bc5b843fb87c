#include "corpora/migration/migration.h"

#include "regex/flavors/rules.h"
#include "support/text/strings.h"

namespace rxcheck {

Grammar firstCorpusGrammar(Dialect dialect) {
  Grammar grammar = grammarOf(dialect);
  grammar.plainText = {};
  grammar.rules.set("word-edges: none");
  grammar.rules.set("possessive: none");
  grammar.rules.set("stacked-repeat: repeats");
  return grammar;
}

std::vector<std::string> modesMeantBy(const std::string& flavor) {
  if (flavor.empty()) return {};
  std::vector<std::string> names = {flavor};
  for (const auto& [mode, signs] : modesOf(flavorOf(flavor))) names.push_back(mode);
  return names;
}

Features featuresKnownTo(Features listedInBaseline) {
  return listedInBaseline.empty() ? kDeclarable : listedInBaseline;
}

bool knowsExtraCases(Features listedInBaseline) {
  return featuresKnownTo(listedInBaseline).has(Feature::Syntax);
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
