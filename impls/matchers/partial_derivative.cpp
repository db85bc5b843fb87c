#include "impls/matchers/partial_derivative.h"

#include <memory>

#include "impls/matchers/matchers.h"

namespace rxcheck {
namespace {

Predicate compile(const Query& query) {
  return [nfa = std::make_shared<PartialDerivatives>(query.language())](CodePointView subject) {
    return nfa->matches(subject);
  };
}

}  // namespace

Matcher partialDerivativeMatcher() {
  using enum Feature;
  return {"partial-derivative", "Antimirov's partial derivatives, as an NFA",
          Profile{{.features = {Match,        Search, Set,        Rep,     Any,    Many,    And,
                                Opt,          Range,  NegSet,     Class,   Escape, Empty,   Void,
                                NonCapturing, Named,  CodeEscape, Newline, DotAll, Unicode, Property},
                   .dialect = Dialect::Tree}},
          compile};
}

}  // namespace rxcheck
