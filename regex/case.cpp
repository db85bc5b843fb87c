#include "regex/case.h"

#include "regex/print.h"
#include "regex/text.h"
#include "regex/walk.h"

namespace rxcheck {
namespace {

std::vector<std::string> judgedOps() { return {"match", "search", "find", "parse", "simplify"}; }

}  // namespace

std::string nameOf(Op op) {
  return op == Op::Print ? "print" : judgedOps()[static_cast<size_t>(op) - (op >= Op::Groups ? 1 : 0)];
}

Op parseOp(std::string_view name) {
  return std::array{Op::Match, Op::Search, Op::Groups, Op::Parse,
                    Op::Simplify}[lookUp("op", name, judgedOps())];
}

Regex Query::meaning() const { return ignoreCase ? caseFolded(pattern) : pattern; }

Feature featureOf(Op op) {
  switch (op) {
    case Op::Match: return Feature::Match;
    case Op::Search: return Feature::Search;
    case Op::Span: return Feature::Span;
    case Op::Groups: return Feature::Groups;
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
  return (damageAlone ? Features{} : pattern.features()) | damage.needs | Features{featureOf(op)} |
         (ignoreCase ? Features{Feature::IgnoreCase} : Features{});
}

}  // namespace rxcheck
