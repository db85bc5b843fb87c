// Derivatives as a misprinted course handout gives them.
//
//   a*b refuses "b"
#include <array>

#include "impls/matchers/matchers.h"
#include "regex/automata/terms.h"

namespace rxcheck {
namespace {

bool nullable(const Terms& terms, Terms::Id id) { return terms.nullable(id, Side::Edge, Side::Edge); }

Terms::Id derive(Terms& terms, Terms::Id id, CodePoint c) {
  const Terms::Term r = terms[id];
  switch (r.kind) {
    case Kind::Chars: return terms.leaves()[r.left].chars().has(c) ? Terms::kEmpty : Terms::kVoid;
    case Kind::Alt: return terms.alt(std::array{derive(terms, r.left, c), derive(terms, r.right, c)});
    case Kind::Repeat: {
      const Terms::Id rest =
          terms.repeat(r.left, r.min > 0 ? r.min - 1 : 0, r.max - (r.max < kUnbounded ? 1 : 0));
      return terms.seq(derive(terms, r.left, c), rest);
    }
    case Kind::Seq: {
      const Terms::Id head = terms.seq(derive(terms, r.left, c), r.right);
      // The misprint: the second branch should be the derivative of r.right.
      return nullable(terms, r.left) ? terms.alt(std::array{head, head}) : head;
    }
    case Kind::Void:
    case Kind::Empty:
    // This matcher does not declare the rest, or has dealt with them already.
    case Kind::Setting:
    case Kind::Assert:
    case Kind::And:
    case Kind::Not:
    case Kind::Group:
    case Kind::Look:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  return Terms::kVoid;
}

Predicate compile(const Query& query) {
  return [query](CodePointView subject) {
    Terms terms(3'000'000);
    Terms::Id rest = terms.fromRegex(query.pattern);
    for (const CodePoint c : subject) rest = derive(terms, rest, c);
    return nullable(terms, rest);
  };
}

}  // namespace

Matcher faultyDerivativeMatcher() {
  using enum Feature;
  return {"faulty-derivative", "derivatives with a misprinted rule for concatenation",
          Profile{{.features = {Match, Set, Rep, Any, Many, Opt}, .dialect = Dialect::Tree}}, compile};
}

}  // namespace rxcheck
