#include "regex/case.h"

#include "regex/print.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

std::vector<std::string> judgedOps() { return {"match", "search", "parse", "simplify"}; }

}  // namespace

std::string nameOf(Op op) { return op == Op::Print ? "print" : judgedOps()[static_cast<size_t>(op)]; }

Op parseOp(std::string_view name) { return static_cast<Op>(lookUp("op", name, judgedOps())); }

Feature featureOf(Op op) {
  switch (op) {
    case Op::Match: return Feature::Match;
    case Op::Search: return Feature::Search;
    case Op::Simplify: return Feature::Simplify;
    default: return Feature::Parsing;
  }
}

std::string Query::text(Dialect dialect) const {
  const bool damageAlone = !damage.empty() && pattern.kind() == Kind::Empty;
  return damage.before + (damageAlone ? "" : print(pattern, textDialect(dialect))) + damage.after;
}

Features Query::features() const {
  const bool damageAlone = !damage.empty() && pattern.kind() == Kind::Empty;
  return (damageAlone ? Features{} : pattern.features()) | damage.needs | Features{featureOf(op)};
}

}  // namespace rxcheck
