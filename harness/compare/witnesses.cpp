#include "harness/compare/witnesses.h"

#include "harness/judge/span_judge.h"
#include "impls/protocol/protocol.h"

namespace rxcheck {

Query requestOf(const Rule& rule) {
  const RequestFields request = fieldsOfRequest(rule.request, false);
  return {request.op, {}, {}, request.flags};
}

std::optional<Flavor> inDialectOf(const Rule& rule, Flavor flavor) {
  if (!rule.name.starts_with("basic-")) return flavor;
  if (!isPosix(flavor.dialect)) return std::nullopt;
  flavor.dialect = Dialect::Bre;
  return flavor;
}

Ruling rulingOn(const Flavor& flavor, const Rule& rule, const Rule::Witness& witness) {
  const Query request = requestOf(rule);
  return rulingOn(flavor, request.op, request.flags, witness.pattern, {witness.subject}, witness.replacement);
}

std::vector<std::string> answersToWitnesses(const Flavor& flavor, const Rule& rule) {
  std::vector<std::string> answers;
  for (const Rule::Witness& witness : rule.witnessList())
    answers.push_back(rulingOn(flavor, rule, witness).text(requestOf(rule).op));
  return answers;
}

}  // namespace rxcheck
