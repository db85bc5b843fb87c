#include "generators/patterns/beyond_regular.h"

#include <algorithm>

#include "generators/patterns/places.h"
#include "generators/patterns/sweep.h"
#include "generators/random/strategies.h"
#include "regex/syntax/references.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr int kTriesToExtend = 6;

class Extender {
 public:
  Extender(Regex pattern, const Profile& profile, Rng& rng)
      : pattern_(std::move(pattern)), profile_(profile), allowed_(profile.allowed()), rng_(rng) {}

  Regex extend() && {
    std::vector<Strategy> usable = roundOf(Choice::BeyondRegular);
    std::erase_if(usable, [this](Strategy strategy) { return !allowed_.hasAny(needsOf(strategy)); });
    for (int changes = usable.empty() ? 0 : rng_.pick({1, 1, 2, 2, 2, 3, 3, 4}); changes > 0; --changes)
      use(rng_.pick(usable));
    return pattern_;
  }

 private:
  static Features needsOf(Strategy strategy) {
    switch (strategy) {
      case Strategy::Look: return kLookaround;
      case Strategy::Commit: return {Atomic, Possessive};
      case Strategy::Refer: return {Backref};
      case Strategy::Condition: return {Conditional};
      case Strategy::Call: return {Recursion};
      default: return kBeyondRegular;
    }
  }

  void use(Strategy strategy) {
    switch (strategy) {
      case Strategy::Look: return putLook();
      case Strategy::Commit: return commit();
      case Strategy::Refer: return refer();
      case Strategy::Condition: return putConditional();
      case Strategy::Call: return putCall();
      default: return undo();
    }
  }

  static bool isAny(const Regex& /*node*/) { return true; }
  static bool isLeaf(const Regex& node) { return node.kind() == Kind::Chars; }
  static bool hasChoice(const Regex& node) {
    return node.kind() == Kind::Alt || (node.kind() == Kind::Repeat && node.min() < node.max());
  }

  // A new one, or a copy of one that the pattern has, so that the two meet.
  Regex part() {
    const Regex own = rng_.pick(subtrees(pattern_));
    return own.nodes() <= 5 && !own.hasReferent() && rng_.percent(35)
               ? own
               : sweepPart(profile_, rng_, rng_.pick({1, 1, 2, 2, 3}));
  }

  Regex partOfOneLength() {
    for (int tries = 0; tries < kTriesToExtend; ++tries) {
      Regex made = part();
      if (made.shortest() == made.longest()) return made;
    }
    return letter();
  }

  Regex letter() { return literal(rng_.pick(profile_.letters().substr(0, 2))); }

  // It can match in more ways than one.
  Regex varied(const Regex& node) {
    std::vector<Regex> ways = {alt({node, letter()}),
                               alt({node, seq({node, letter()})}),
                               alt({seq({node, letter()}), node}),
                               star(node),
                               plus(node),
                               opt(node),
                               between(node, 0, 2)};
    if (isLeaf(node)) ways.insert(ways.end(), 2, dot());
    if (rng_.percent(50))
      ways.insert(ways.end(), {alt({node, {}}), alt({{}, node}), lazily(star(node)), lazily(plus(node))});
    std::erase_if(
        ways, [this](const Regex& way) { return !(allowed_ | Features{BareAlt}).hasAll(way.features()); });
    return ways.empty() ? node : rng_.pick(ways);
  }

  // Beside some node from that place on, or in place of a character.
  void put(const Regex& added, size_t first = 0) {
    if (rng_.percent(20) && changeAny(
                                pattern_, rng_, isLeaf, [&](const Regex&) { return added; }, first))
      return;
    const bool goesFirst = rng_.percent(50);
    const auto beside = [&](const Regex& node) {
      return goesFirst ? seq({added, node}) : seq({node, added});
    };
    if (rng_.percent(25) || !changeAny(pattern_, rng_, isAny, beside, first))
      pattern_ = first == 0 ? beside(pattern_) : seq({pattern_, added});
  }

  Form anyLook() {
    const bool isBehind = allowed_.has(Lookbehind) && (!allowed_.has(Lookahead) || rng_.percent(50));
    return rng_.percent(60) ? (isBehind ? Form::Behind : Form::Ahead)
                            : (isBehind ? Form::NotBehind : Form::NotAhead);
  }

  void putLook() {
    const Form form = anyLook();
    const bool isBehind = looksBehind(form);
    const bool isLong = allowed_.has(LongLookbehind) && rng_.percent(45);
    if (!isBehind && rng_.percent(20)) {
      changeAny(pattern_, rng_, isAny, [form](const Regex& node) { return look(form, node); });
      return;
    }
    Regex body = isBehind ? partOfOneLength() : part();
    if (isBehind && isLong)
      body = rng_.percent(60) ? alt({body, partOfOneLength()}) : rng_.percent(50) ? varied(body) : part();
    const Form inner = anyLook();
    const Regex edge = rng_.percent(35) ? look(inner, letter()) : rng_.pick(assertions());
    if (rng_.percent(40) && allowed_.hasAll(seq({letter(), edge, letter()}).features()))
      body = rng_.pick({edge, seq({edge, body}), seq({body, edge})});
    put(look(form, allowed_.has(Groups) && rng_.percent(15) ? group(body) : body));
  }

  void commit() {
    const bool possesses = allowed_.has(Possessive) && (!allowed_.has(Atomic) || rng_.percent(45));
    const auto committed = [&](const Regex& node) {
      if (!possesses) return atomic(node);
      return possessively(node.kind() == Kind::Repeat
                              ? node
                              : rng_.pick({star(node), plus(node), opt(node), between(node, 1, 2)}));
    };
    const auto isApt = [possesses](const Regex& node) {
      return possesses ? node.kind() == Kind::Repeat : hasChoice(node);
    };
    if (rng_.percent(50) && changeAny(pattern_, rng_, isApt, committed)) return;
    changeAny(pattern_, rng_, isAny, [&](const Regex& node) {
      return committed(!possesses && rng_.percent(50) ? varied(node) : node);
    });
  }

  struct Referent {
    size_t number;
    size_t after;  // the first place for a reference, which mostly follows it
  };

  // One that is referred to already, or any node made into a group.
  Referent anyGroup(size_t chanceToBeOptional) {
    const auto isReferent = [](const Regex& node) { return node.kind() == Kind::Group && node.number() > 0; };
    size_t number = labels_ + 1;
    const auto isGuard = [](const Regex& node) {
      return node.kind() == Kind::Atomic || node.kind() == Kind::Look;
    };
    const auto withGroup = [&](const Regex& guard) {
      const Regex body = rng_.percent(50) ? varied(guard.body()) : guard.body();
      return guard.with({numbered(body, ++labels_)});
    };
    if (rng_.percent(40) && changeAny(pattern_, rng_, isGuard, withGroup)) {
      number = labels_;
    } else if (!pattern_.hasReferent() || rng_.percent(65)) {
      changeAny(pattern_, rng_, isAny, [&](const Regex& node) {
        Regex made = numbered(isLeaf(node) && rng_.percent(50) ? varied(node) : node, ++labels_);
        if (allowed_.has(Named) && made.form() == Form::None && rng_.percent(15))
          made = numbered(namedGroup(made.body(), "n"), labels_);
        return rng_.percent(chanceToBeOptional)
                   ? rng_.pick({alt({made, letter()}), allowed_.has(Opt) ? opt(made) : star(made)})
                   : made;
      });
    } else {
      number = subtrees(pattern_)[anyPlace(pattern_, rng_, isReferent).value_or(0)].number();
    }
    const std::vector<Regex> nodes = subtrees(pattern_);
    const auto group = std::ranges::find_if(
        nodes, [&](const Regex& node) { return isReferent(node) && node.number() == number; });
    return {number, group == nodes.end() || rng_.percent(12)
                        ? 0
                        : static_cast<size_t>(group - nodes.begin()) + group->nodes()};
  }

  void refer() {
    const auto [number, after] = anyGroup(15);
    const Regex copy = reference(Kind::Backref, number).changed([this](Regex::Node& node) {
      node.name.resize(rng_.percent(70) ? 1 : 0, 'n');
    });
    put(rng_.percent(20) ? varied(copy) : copy, after);
    // \9 is the last with one digit.
    if (!rng_.percent(3)) return;
    const Regex filler = group(allowed_.has(Empty) ? Regex() : letter());
    pattern_ = seq({copies(filler, rng_.between(6, 10)), pattern_});
  }

  void putConditional() {
    const auto [number, after] = anyGroup(65);
    put(reference(Kind::Conditional, number, {part(), rng_.percent(70) ? part() : Regex()}), after);
  }

  void putCall() {
    const size_t number = rng_.percent(25) ? 0 : anyGroup(10).number;
    const Regex call = reference(Kind::Call, number);
    if (number > 0 && rng_.percent(45)) return put(rng_.percent(25) ? varied(call) : call);
    // Inside its own group, after a character, and with a way out.
    const auto recursing = [&](const Regex& body) {
      const Regex inner = allowed_.has(Opt) && rng_.percent(70) ? opt(call) : star(call);
      return rng_.pick({seq({body, inner}), seq({letter(), inner, body}), seq({body, inner, letter()}),
                        alt({seq({letter(), call, letter()}), body}), alt({body, seq({letter(), call})})});
    };
    if (number == 0) pattern_ = recursing(pattern_);
    changeAny(
        pattern_, rng_,
        [number](const Regex& node) {
          return number > 0 && node.kind() == Kind::Group && node.number() == number;
        },
        [&](const Regex& group) { return group.with({recursing(group.body())}); });
  }

  // Puts what has state of its own where the engine must go back over it: in a loop, or on a path that then
  // fails.
  void undo() {
    const auto hasState = [](const Regex& node) {
      return node.hasReferent() || node.features().hasAny(kBeyondRegular);
    };
    changeAny(pattern_, rng_, hasState, [&](const Regex& node) {
      const Regex inner = rng_.percent(45) ? seq({node, letter()}) : node;
      return rng_.percent(35) ? alt({inner, part()}) : varied(inner);
    });
  }

  Regex pattern_;
  const Profile& profile_;
  Features allowed_;
  Rng& rng_;
  size_t labels_ = 0;
};

}  // namespace

Regex withBacktracking(const Regex& pattern, const Profile& profile, Rng& rng) {
  for (int attempt = 0; attempt < kTriesToExtend; ++attempt) {
    const std::optional<Regex> fitted = profile.fit(Extender(pattern, profile, rng).extend());
    if (fitted && fitted->features().hasAny(kBeyondRegular)) return *fitted;
  }
  return pattern;
}

}  // namespace rxcheck
