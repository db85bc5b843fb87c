#include "generators/patterns/real_text.h"

#include <algorithm>

#include "generators/patterns/places.h"
#include "generators/random/strategies.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr int kAttemptsToFit = 4;
constexpr auto kProperties = std::to_array({"L", "L", "Lu", "Lu", "Ll", "Lo", "N", "Nd", "P", "Pc", "S", "Sc",
                                            "Z", "Zs", "Greek", "Cyrillic", "Latin", "Han"});
constexpr auto kGroupNames = std::to_array({"n", "name", "Year2"});

class Dresser {
 public:
  Dresser(const Regex& pattern, const Profile& profile, Rng& rng)
      : made_{pattern},
        profile_(profile),
        allowed_(profile.allowed()),
        rng_(rng),
        lineEnds_(profile.realTextCharacters()),
        wide_(lineEnds_) {
    std::erase_if(lineEnds_, [](CodePoint c) { return !featuresOf(c).has(Newline); });
    std::erase_if(wide_, [](CodePoint c) { return featuresOf(c).has(Newline); });
    for (const RequestFlag& flag : kRequestFlags)
      flags_ += allowed_.has(flag.feature) ? std::string{flag.letter} : "";
  }

  FlaggedPattern dress() && {
    std::vector<Strategy> usable = roundOf(Choice::RealText);
    std::erase_if(usable, [this](Strategy strategy) { return !canUse(strategy); });
    for (int changes = usable.empty() ? 0 : 1 + rng_.few(); changes > 0; --changes) use(rng_.pick(usable));
    return made_;
  }

 private:
  bool canUse(Strategy strategy) const {
    switch (strategy) {
      case Strategy::WideLetters: return !wide_.empty();
      case Strategy::WideRange: return !wide_.empty() && allowed_.has(Range);
      case Strategy::WideWords: return allowed_.has(UnicodeWord);
      case Strategy::Properties: return allowed_.has(Property);
      case Strategy::LineEnds: return !lineEnds_.empty();
      case Strategy::Escapes: return allowed_.has(CodeEscape);
      case Strategy::Grouping: return allowed_.hasAny({NonCapturing, Named});
      case Strategy::TextAnchors: return allowed_.has(TextAnchor);
      case Strategy::RequestFlags: return !flags_.empty();
      default: return !flags_.empty() && allowed_.has(InlineFlags);
    }
  }

  void use(Strategy strategy) {
    switch (strategy) {
      case Strategy::WideLetters: return renameSome(wide_);
      case Strategy::WideRange: return putSet(wideRange());
      case Strategy::WideWords:
        return rng_.percent(60) ? putSet(rng_.pick(shorthands())) : putBeside(assertion(Form::Boundary));
      case Strategy::Properties: {
        const UnicodeProperty& property = *propertyNamed(rng_.pick(kProperties));
        return putSet(BracketItem::of(property, rng_.percent(30)));
      }
      case Strategy::LineEnds: return renameSome(rng_.percent(60) ? lineEnds_.substr(0, 1) : lineEnds_);
      case Strategy::Escapes: return escapeSome();
      case Strategy::Grouping: return regroup();
      case Strategy::TextAnchors: return putBeside(assertion(rng_.pick({Form::TextStart, Form::TextEnd})));
      case Strategy::RequestFlags: made_.flags = made_.flags | someFlags(); return;
      default: return putFlagsInside();
    }
  }

  // Half the time each length in UTF-8 is as likely as any other, however few have it.
  CodePoint anyOf(CodePointView characters) {
    CodePoints alike(characters);
    std::erase_if(alike, [bytes = rng_.below(6)](CodePoint c) { return bytesIn(c) != bytes + 2; });
    return rng_.pick(alike.empty() ? characters : alike);
  }

  // The first letter becomes one of these characters. Each other one stays, or becomes another, or another
  // case of the first.
  void renameSome(CodePointView characters) {
    CodePoints from = decoded(lettersOf(made_.pattern));
    rng_.shuffle(from);
    CodePoints to = from;
    for (size_t i = 0; i < to.size(); ++i) {
      if (i == 0 || rng_.percent(35))
        to[i] = i > 0 && rng_.percent(40) ? rng_.pick(casesOf(to[0])) : anyOf(characters);
    }
    made_.pattern =
        renamed(made_.pattern, [&](CodePoint c) { return contains(from, c) ? to[from.find(c)] : c; });
  }

  // Between any two characters, which crosses borders; or a short one, whose case can be ignored.
  BracketItem wideRange() {
    const CodePoint one = rng_.pick(wide_);
    CodePoint other = rng_.percent(25) ? byteOf(profile_.letters()[0]) : rng_.pick(wide_);
    if (const CodePoint near = one + rng_.between(-3, 3);
        rng_.percent(35) && near <= kLastCodePoint && !isSurrogate(near))
      other = near;
    return BracketItem::range(std::min(one, other), std::max(one, other));
  }

  template <typename Test, typename Change>
  void changeOne(const Test& test, const Change& change) {
    changeAny(made_.pattern, rng_, test, change);
  }

  static bool isChars(const Regex& node) { return node.kind() == Kind::Chars; }
  static bool isAnything(const Regex& node) { return node.kind() != Kind::Setting; }

  void putSet(const BracketItem& item) {
    changeOne(isChars, [&](const Regex& node) {
      const bool joins = node.form() == Form::Bracket && rng_.percent(70);
      Bracket bracket = joins ? node.bracket() : Bracket{allowed_.has(NegSet) && rng_.percent(20)};
      bracket.items.push_back(item);
      return oneOf(std::move(bracket));
    });
  }

  // Mostly on the side where it can hold.
  void putBeside(const Regex& anchor) {
    const bool goesFirst =
        (anchor.form() == Form::Begin || anchor.form() == Form::TextStart) == rng_.percent(85);
    const auto beside = [&](const Regex& node) {
      return goesFirst ? seq({anchor, node}) : seq({node, anchor});
    };
    if (rng_.percent(50) || (anchor.features().has(Anchor) && !allowed_.has(InnerAnchor))) {
      made_.pattern = beside(made_.pattern);
    } else {
      changeOne(isAnything, beside);
    }
  }

  void escapeSome() {
    if (const CodePoints others = profile_.realTextCharacters(); !others.empty() && rng_.percent(60))
      renameSome(rng_.percent(50) || lineEnds_.empty() ? others : lineEnds_);
    const auto codingOf = [this](CodePoint c) {
      return contains(kLineCharacters, c) && rng_.percent(75) ? Coding::Letter
             : c <= 0xff && rng_.percent(70)                  ? Coding::Hex
                                                              : Coding::Braced;
    };
    made_.pattern = rewrite(made_.pattern, [&](const Regex& node) {
      if (node.form() == Form::Literal && rng_.percent(70))
        return literal(node.character(), codingOf(node.character()));
      if (node.form() != Form::Bracket || !syntaxOf(profile_.dialect).followsPerl) return node;
      Bracket bracket = node.bracket();
      for (BracketItem& item : bracket.items) {
        if (item.type != BracketItem::Type::Class && rng_.percent(70)) item.coding = codingOf(item.high);
      }
      return oneOf(std::move(bracket));
    });
  }

  // Such a group takes the place of plain parentheses where there are any, and moves the numbers of those
  // that follow.
  void regroup() {
    const auto wrapped = [this](const Regex& node) {
      const Regex body =
          node.kind() == Kind::Group && node.form() == Form::None && node.number() == 0 ? node.body() : node;
      const bool isNamed = allowed_.has(Named) && (!allowed_.has(NonCapturing) || rng_.percent(35));
      return isNamed ? namedGroup(body, rng_.pick(kGroupNames)) : nonCapturing(body);
    };
    for (int groups = rng_.between(1, 2); groups > 0; --groups) {
      const bool takesAny = rng_.percent(40) || made_.pattern.levels() < 3;
      changeOne([takesAny](
                    const Regex& node) { return isAnything(node) && (takesAny || !node.children().empty()); },
                wrapped);
    }
    if (allowed_.has(Groups) && rng_.percent(50)) changeOne(isAnything, group);
  }

  // With something in the pattern that each makes a difference to.
  Flags someFlags() {
    Flags flags;
    do {
      const char letter = rng_.pick(flags_);
      flags = flags | Flags(letter);
      for (int uses = rng_.between(1, 2); uses > 0; --uses) {
        if (letter == 'm' && allowed_.has(Anchor)) putBeside(assertion(rng_.pick({Form::Begin, Form::End})));
        if (letter == 's' && allowed_.has(Any)) changeOne(isChars, [](const Regex&) { return dot(); });
      }
      if (letter == 'i' && allowed_.has(UnicodeCase) && rng_.percent(60)) {
        CodePoints cased = wide_;
        std::erase_if(cased, [](CodePoint c) { return casesOf(c).size() < 2; });
        if (!cased.empty()) renameSome(cased + U"ks");
      }
    } while (rng_.percent(25));
    return flags;
  }

  void putFlagsInside() {
    const Flags flags = someFlags();
    const bool turnsOff = rng_.percent(30);
    const Flags on = turnsOff ? Flags() : flags;
    const Flags off = turnsOff ? flags : Flags();
    if (rng_.percent(80) || turnsOff) {
      const bool isScoped = rng_.percent(60);
      changeOne(isAnything, [&](const Regex& node) {
        return isScoped ? nonCapturing(node, on, off) : atTheStartOf(node, setting(on, off));
      });
    }
    if (turnsOff && rng_.percent(50)) {
      made_.flags = made_.flags | flags;
    } else if (turnsOff || !made_.pattern.features().has(InlineFlags)) {
      made_.pattern = atTheStartOf(made_.pattern, setting(flags));
    }
  }

  static Regex atTheStartOf(const Regex& node, const Regex& first) {
    if (node.kind() != Kind::Alt) return seq({first, node});
    std::vector<Regex> branches = node.children();
    branches[0] = branches[0].kind() == Kind::Empty ? first : seq({first, branches[0]});
    return alt(std::move(branches));
  }

  FlaggedPattern made_;
  const Profile& profile_;
  Features allowed_;
  Rng& rng_;
  CodePoints lineEnds_;
  CodePoints wide_;
  std::string flags_;
};

}  // namespace

FlaggedPattern withRealText(const Regex& pattern, const Profile& profile, Rng& rng) {
  for (int attempt = 0; attempt < kAttemptsToFit; ++attempt) {
    const FlaggedPattern made = Dresser(pattern, profile, rng).dress();
    const std::optional<Regex> fitted = profile.fit(made.pattern);
    if (fitted && mayAsk(Query{coreOp(profile), *fitted, {}, made.flags}, profile))
      return {*fitted, made.flags};
  }
  return {pattern};
}

}  // namespace rxcheck
