#include "generators/patterns/beyond_regular.h"

#include <algorithm>
#include <array>

#include "generators/patterns/places.h"
#include "generators/patterns/sweep.h"
#include "regex/syntax/references.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr int kTriesToExtend = 6;

// Holds a pattern while the changes of kBacktrackingChanges are made to it.
class BacktrackingEditor {
 public:
  BacktrackingEditor(Regex pattern, const Profile& profile, Rng& rng)
      : pattern_(std::move(pattern)), profile_(profile), allowed_(profile.allowed()), rng_(rng) {}

  const Regex& result() const { return pattern_; }

  void addLookaround() {
    const Form form = anyLook();
    const bool isBehind = looksBehind(form);
    const bool isLong = allowed_.has(LongLookbehind) && rng_.percent(45);
    if (!isBehind && rng_.percent(20)) {
      changeAny(pattern_, rng_, isAny, [form](const Regex& node) { return look(form, node); });
      return;
    }
    Regex body = isBehind ? partOfOneLength() : part();
    if (isBehind && isLong)
      body = rng_.percent(60) ? alt({body, partOfOneLength()}) : rng_.percent(50) ? withChoice(body) : part();
    const Form inner = anyLook();
    const Regex edge = rng_.percent(35) ? look(inner, letter()) : rng_.pick(assertions());
    if (rng_.percent(40) && allowed_.hasAll(seq({letter(), edge, letter()}).features()))
      body = rng_.pick({edge, seq({edge, body}), seq({body, edge})});
    put(look(form, allowed_.has(Groups) && rng_.percent(15) ? group(body) : body));
  }

  void addAtomic() {
    const bool isPossessive = allowed_.has(Possessive) && (!allowed_.has(Atomic) || rng_.percent(45));
    const auto madeAtomic = [&](const Regex& node) {
      if (!isPossessive) return atomic(node);
      return possessively(node.kind() == Kind::Repeat
                              ? node
                              : rng_.pick({star(node), plus(node), opt(node), between(node, 1, 2)}));
    };
    const auto isSuitable = [isPossessive](const Regex& node) {
      return isPossessive ? node.kind() == Kind::Repeat : hasChoice(node);
    };
    if (rng_.percent(50) && changeAny(pattern_, rng_, isSuitable, madeAtomic)) return;
    changeAny(pattern_, rng_, isAny, [&](const Regex& node) {
      return madeAtomic(!isPossessive && rng_.percent(50) ? withChoice(node) : node);
    });
  }

  void addBackref() {
    const auto [number, after] = anyGroup(15);
    const Regex copy = reference(Kind::Backref, number).changed([this](Regex::Node& node) {
      node.name.resize(rng_.percent(70) ? 1 : 0, 'n');
    });
    put(rng_.percent(20) ? withChoice(copy) : copy, after);
    // Now and then, enough groups go first to move the number past \9, the last with one digit.
    if (!rng_.percent(3)) return;
    const Regex filler = group(allowed_.has(Empty) ? Regex() : letter());
    pattern_ = seq({copies(filler, rng_.between(6, 10)), pattern_});
  }

  void addConditional() {
    const auto [number, after] = anyGroup(65);
    put(reference(Kind::Conditional, number, {part(), rng_.percent(70) ? part() : Regex()}), after);
  }

  void addCall() {
    const size_t number = rng_.percent(25) ? 0 : anyGroup(10).number;
    const Regex call = reference(Kind::Call, number);
    if (number > 0 && rng_.percent(45)) return put(rng_.percent(25) ? withChoice(call) : call);
    // A call inside its own group must follow a character and be avoidable, or it would never end.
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

  // Moves a node that has its own state into a loop, or onto a path that then fails, so that the engine must
  // undo that state.
  void forceBacktracking() {
    const auto hasState = [](const Regex& node) {
      return node.hasReferent() || node.features().hasAny(kBeyondRegular);
    };
    changeAny(pattern_, rng_, hasState, [&](const Regex& node) {
      const Regex inner = rng_.percent(45) ? seq({node, letter()}) : node;
      return rng_.percent(35) ? alt({inner, part()}) : withChoice(inner);
    });
  }

 private:
  static bool isAny(const Regex& /*node*/) { return true; }
  static bool isLeaf(const Regex& node) { return node.kind() == Kind::Chars; }
  static bool hasChoice(const Regex& node) {
    return node.kind() == Kind::Alt || (node.kind() == Kind::Repeat && node.min() < node.max());
  }

  // A small new pattern, or a copy of a part of this one, so that the two compete for the same text.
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

  // Returns a variant of the node that can match in more than one way.
  Regex withChoice(const Regex& node) {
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

  // Puts `added` next to a node, or in place of a character. `first` is the earliest node to consider.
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

  struct Referent {
    size_t number;
    size_t after;  // the earliest node for the reference, which usually follows the group
  };

  // A group to refer to: one that already has a reference, or any node made into a group.
  Referent anyGroup(size_t optionalPercent) {
    const auto isReferent = [](const Regex& node) { return node.kind() == Kind::Group && node.number() > 0; };
    size_t number = labels_ + 1;
    const auto isAtomicOrLook = [](const Regex& node) {
      return node.kind() == Kind::Atomic || node.kind() == Kind::Look;
    };
    const auto withGroup = [&](const Regex& outer) {
      const Regex body = rng_.percent(50) ? withChoice(outer.body()) : outer.body();
      return outer.with({numbered(body, ++labels_)});
    };
    if (rng_.percent(40) && changeAny(pattern_, rng_, isAtomicOrLook, withGroup)) {
      number = labels_;
    } else if (!pattern_.hasReferent() || rng_.percent(65)) {
      changeAny(pattern_, rng_, isAny, [&](const Regex& node) {
        Regex made = numbered(isLeaf(node) && rng_.percent(50) ? withChoice(node) : node, ++labels_);
        if (allowed_.has(Named) && made.form() == Form::None && rng_.percent(15))
          made = numbered(namedGroup(made.body(), "n"), labels_);
        return rng_.percent(optionalPercent)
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

  Regex pattern_;
  const Profile& profile_;
  Features allowed_;
  Rng& rng_;
  size_t labels_ = 0;
};

struct BacktrackingChange : Strategy {
  void (BacktrackingEditor::*apply)();
  Features needsAny;
};

constexpr auto kBacktrackingChanges = std::to_array<BacktrackingChange>({
    {{"look", 5, kBacktrackingFeaturesGroup}, &BacktrackingEditor::addLookaround, kLookaround},
    {{"commit", 4, kBacktrackingFeaturesGroup}, &BacktrackingEditor::addAtomic, {Atomic, Possessive}},
    {{"refer", 4, kBacktrackingFeaturesGroup}, &BacktrackingEditor::addBackref, {Backref}},
    {{"condition", 2, kBacktrackingFeaturesGroup}, &BacktrackingEditor::addConditional, {Conditional}},
    {{"call", 2, kBacktrackingFeaturesGroup}, &BacktrackingEditor::addCall, {Recursion}},
    {{"undo", 4, kBacktrackingFeaturesGroup}, &BacktrackingEditor::forceBacktracking, kBeyondRegular},
});

Regex withBacktrackingChanges(const Regex& pattern, const Profile& profile, Rng& rng) {
  static const std::vector<const BacktrackingChange*> kRound = roundOf(kBacktrackingChanges);
  std::vector<const BacktrackingChange*> usable = kRound;
  std::erase_if(usable, [allowed = profile.allowed()](const BacktrackingChange* change) {
    return !allowed.hasAny(change->needsAny);
  });
  BacktrackingEditor editor(pattern, profile, rng);
  for (int changes = usable.empty() ? 0 : rng.pick({1, 1, 2, 2, 2, 3, 3, 4}); changes > 0; --changes)
    (editor.*rng.pick(usable)->apply)();
  return editor.result();
}

}  // namespace

std::vector<Strategy> backtrackingStrategies() { return strategiesIn(kBacktrackingChanges); }

Regex addBacktrackingFeatures(const Regex& pattern, const Profile& profile, Rng& rng) {
  for (int attempt = 0; attempt < kTriesToExtend; ++attempt) {
    const std::optional<Regex> fitted = profile.fit(withBacktrackingChanges(pattern, profile, rng));
    if (fitted && fitted->features().hasAny(kBeyondRegular)) return *fitted;
  }
  return pattern;
}

}  // namespace rxcheck
