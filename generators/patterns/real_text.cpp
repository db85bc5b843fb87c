#include "generators/patterns/real_text.h"

#include <algorithm>
#include <array>

#include "generators/patterns/places.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr int kAttemptsToFit = 4;
constexpr auto kProperties = std::to_array({"L", "L", "Lu", "Lu", "Ll", "Lo", "N", "Nd", "P", "Pc", "S", "Sc",
                                            "Z", "Zs", "Greek", "Cyrillic", "Latin", "Han"});
constexpr auto kGroupNames = std::to_array({"n", "name", "Year2"});

// Holds a pattern while the changes of kTextChanges are made to it.
class TextEditor {
 public:
  TextEditor(const Regex& pattern, const Profile& profile, Rng& rng)
      : made_{pattern},
        profile_(profile),
        allowed_(profile.allowed()),
        rng_(rng),
        lineEnds_(profile.realTextCharacters()),
        wide_(lineEnds_) {
    std::erase_if(lineEnds_, [](CodePoint c) { return !featuresOf(c).has(Newline); });
    std::erase_if(wide_, [](CodePoint c) { return featuresOf(c).has(Newline); });
    for (const RequestFlag& flag : kInlineFlags)
      flags_ += allowed_.has(flag.feature) ? std::string{flag.letter} : "";
  }

  const FlaggedPattern& result() const { return made_; }

  // The allowed features, with Unicode and Newline only if the alphabet has such characters.
  Features usableFeatures() const {
    Features usable = allowed_ - Features{Unicode, Newline};
    if (!wide_.empty()) usable |= {Unicode};
    if (!lineEnds_.empty()) usable |= {Newline};
    return usable;
  }

  void useWideLetters() { renameSome(wide_); }
  void addWideRange() { putSet(wideRange()); }
  void addWordTest() {
    rng_.percent(60) ? putSet(rng_.pick(shorthands())) : putBeside(assertion(Form::Boundary));
  }
  void addProperty() {
    const UnicodeProperty& property = *propertyNamed(rng_.pick(kProperties));
    putSet(BracketItem::of(property, rng_.percent(30)));
  }
  void useLineEnds() { renameSome(rng_.percent(60) ? lineEnds_.substr(0, 1) : lineEnds_); }
  void addTextAnchor() { putBeside(assertion(rng_.pick({Form::TextStart, Form::TextEnd}))); }
  void addRequestFlags() { made_.flags = made_.flags | someFlags(); }

  void useEscapes() {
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

  // A named or non-capturing group replaces plain parentheses where there are any. That tests how later
  // groups are numbered.
  void addGroups() {
    const auto wrapped = [this](const Regex& node) {
      const Regex body =
          node.kind() == Kind::Group && node.form() == Form::None && node.number() == 0 ? node.body() : node;
      const bool isNamed = allowed_.has(Named) && (!allowed_.has(NonCapturing) || rng_.percent(35));
      return isNamed ? namedGroup(body, rng_.pick(kGroupNames)) : nonCapturing(body);
    };
    for (int groups = rng_.between(1, 2); groups > 0; --groups) {
      const bool takesAny = rng_.percent(40) || made_.pattern.levels() < 3;
      changeOne(
          [takesAny](const Regex& node) {
            return isNotSetting(node) && (takesAny || !node.children().empty());
          },
          wrapped);
    }
    if (allowed_.has(Groups) && rng_.percent(50)) changeOne(isNotSetting, group);
  }

  void addInlineFlags() {
    const Flags flags = someFlags();
    const bool turnsOff = rng_.percent(30);
    const Flags on = turnsOff ? Flags() : flags;
    const Flags off = turnsOff ? flags : Flags();
    if (rng_.percent(80) || turnsOff) {
      const bool isScoped = rng_.percent(60);
      changeOne(isNotSetting, [&](const Regex& node) {
        return isScoped ? nonCapturing(node, on, off) : atTheStartOf(node, setting(on, off));
      });
    }
    if (turnsOff && rng_.percent(50)) {
      made_.flags = made_.flags | flags;
    } else if (turnsOff || !made_.pattern.features().has(InlineFlags)) {
      made_.pattern = atTheStartOf(made_.pattern, setting(flags));
    }
  }

 private:
  // Half of the time, a UTF-8 length is drawn first, so that a length with few characters still comes up.
  CodePoint anyOf(CodePointView characters) {
    CodePoints alike(characters);
    std::erase_if(alike, [bytes = rng_.below(6)](CodePoint c) { return bytesIn(c) != bytes + 2; });
    return rng_.pick(alike.empty() ? characters : alike);
  }

  // Replaces one of the pattern's letters with one of `characters`. Each other letter stays, becomes another
  // of `characters`, or becomes another case of the first replacement.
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

  // Either a range between any two characters, which crosses UTF-8 lengths, or a range short enough to be
  // matched ignoring case.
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
  static bool isNotSetting(const Regex& node) { return node.kind() != Kind::Setting; }

  void putSet(const BracketItem& item) {
    changeOne(isChars, [&](const Regex& node) {
      const bool joins = node.form() == Form::Bracket && rng_.percent(70);
      Bracket bracket = joins ? node.bracket() : Bracket{allowed_.has(NegSet) && rng_.percent(20)};
      bracket.items.push_back(item);
      return oneOf(std::move(bracket));
    });
  }

  // Puts the assertion next to the pattern or one of its nodes, usually on the side where it can be true.
  void putBeside(const Regex& anchor) {
    const bool goesFirst =
        (anchor.form() == Form::Begin || anchor.form() == Form::TextStart) == rng_.percent(85);
    const auto beside = [&](const Regex& node) {
      return goesFirst ? seq({anchor, node}) : seq({node, anchor});
    };
    if (rng_.percent(50) || (anchor.features().has(Anchor) && !allowed_.has(InnerAnchor))) {
      made_.pattern = beside(made_.pattern);
    } else {
      changeOne(isNotSetting, beside);
    }
  }

  // Draws flags, and for each one puts something in the pattern that the flag affects.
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

struct TextChange : Strategy {
  void (TextEditor::*apply)();
  Features needsAny;
  Features alsoNeeds = {};
};

constexpr Features kFlagFeatures = {IgnoreCase, Multiline, DotAll};

constexpr auto kTextChanges = std::to_array<TextChange>({
    {{"wide-letters", 4, kTextFeaturesGroup}, &TextEditor::useWideLetters, {Unicode}},
    {{"wide-range", 2, kTextFeaturesGroup}, &TextEditor::addWideRange, {Unicode}, {Range}},
    {{"wide-words", 1, kTextFeaturesGroup}, &TextEditor::addWordTest, {UnicodeWord}},
    {{"properties", 2, kTextFeaturesGroup}, &TextEditor::addProperty, {Property}},
    {{"line-ends", 2, kTextFeaturesGroup}, &TextEditor::useLineEnds, {Newline}},
    {{"escapes", 2, kTextFeaturesGroup}, &TextEditor::useEscapes, {CodeEscape}},
    {{"grouping", 2, kTextFeaturesGroup}, &TextEditor::addGroups, {NonCapturing, Named}},
    {{"text-anchors", 1, kTextFeaturesGroup}, &TextEditor::addTextAnchor, {TextAnchor}},
    {{"request-flags", 5, kTextFeaturesGroup}, &TextEditor::addRequestFlags, kFlagFeatures},
    {{"flags-inside", 4, kTextFeaturesGroup}, &TextEditor::addInlineFlags, kFlagFeatures, {InlineFlags}},
});

FlaggedPattern withTextChanges(const Regex& pattern, const Profile& profile, Rng& rng) {
  static const std::vector<const TextChange*> kRound = roundOf(kTextChanges);
  TextEditor editor(pattern, profile, rng);
  std::vector<const TextChange*> usable = kRound;
  std::erase_if(usable, [features = editor.usableFeatures()](const TextChange* change) {
    return !features.hasAny(change->needsAny) || !features.hasAll(change->alsoNeeds);
  });
  for (int changes = usable.empty() ? 0 : 1 + rng.few(); changes > 0; --changes)
    (editor.*rng.pick(usable)->apply)();
  return editor.result();
}

}  // namespace

std::vector<Strategy> textStrategies() { return strategiesIn(kTextChanges); }

FlaggedPattern addTextFeatures(const Regex& pattern, const Profile& profile, Rng& rng) {
  for (int attempt = 0; attempt < kAttemptsToFit; ++attempt) {
    const FlaggedPattern made = withTextChanges(pattern, profile, rng);
    const std::optional<Regex> fitted = profile.fit(made.pattern);
    if (fitted && mayAsk(Query{coreOp(profile), *fitted, {}, made.flags}, profile))
      return {*fitted, made.flags};
  }
  return {pattern};
}

}  // namespace rxcheck
