#pragma once

// Matchers in this process that are broken on purpose.

#include <functional>

#include "harness/config/built_ins.h"
#include "impls/matchers/matchers.h"
#include "regex/syntax/walk.h"
#include "tests/support/support.h"

namespace rxcheck {

using Change = std::function<Regex(const Regex&)>;
using Tampering = std::function<void(const Request&, Answer&)>;

constexpr Features kCommonFeatures = {Feature::Match,   Feature::Search,  Feature::Set, Feature::Rep,
                                      Feature::Any,     Feature::Many,    Feature::Opt, Feature::Range,
                                      Feature::Parsing, Feature::Simplify};

inline Matcher sound(Features features = kCommonFeatures) {
  Matcher matcher = referenceMatcher();
  matcher.profile = Profile{{.features = features}};
  return matcher;
}

// Matches as if each node were what `change` makes of it.
inline Matcher misreading(const Change& change, Features features = kCommonFeatures) {
  Matcher matcher = sound(features);
  matcher.compile = [change, right = matcher.compile](const Query& query) {
    return right({query.op, rewrite(query.pattern, change)});
  };
  return matcher;
}

inline Target tampered(const Tampering& tampering, const Matcher& matcher = sound()) {
  struct Tampered : Session {
    Answer ask(const Request& request, Patience patience) override {
      Answer answer = inner->ask(request, patience);
      tampering(request, answer);
      return answer;
    }
    std::unique_ptr<Session> inner;
    Tampering tampering;
  };
  Target target = targetOf(matcher);
  target.open = [tampering, open = target.open] {
    auto session = std::make_unique<Tampered>();
    session->inner = open();
    session->tampering = tampering;
    return session;
  };
  return target;
}

inline Regex zeroAsStar(const Regex& r) {
  return r.form() == Form::Exactly && r.max() == 0 ? star(r.body()) : r;
}
inline Regex plusAsStar(const Regex& r) { return r.form() == Form::Plus ? star(r.body()) : r; }

// As a program does that takes * for a letter, so that a* matches "a*".
inline Regex starAsLiteral(const Regex& r) {
  return r.form() == Form::Star ? seq({r.body(), literal('*')}) : r;
}

}  // namespace rxcheck
