#pragma once

// How to call your matcher. Start with byText or byConstructors, and add a function for each feature that it
// has:
//
//   rxcheck::byConstructors<Re>(atom, seq, alt, star).match(matches).many(plus)
//
// A function refuses a pattern by throwing. OverLimit and std::bad_alloc mean that the case was too large for
// it.

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "rxcheck/pattern.h"

namespace rxcheck {

struct OverLimit : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The half-open spans of the match and of each group, with {-1, -1} for an unset one. Empty for no match.
using MatchSpans = std::vector<std::pair<int, int>>;

// An Implementation whose type of regex is hidden.
struct AnyImplementation {
  using Value = std::shared_ptr<const void>;

  std::string declared;
  std::string withFunctions;  // those of the features that came with one
  std::string dialectName;
  std::string spanRule;
  std::function<Value(const Pattern&)> build;
  std::function<Value(const std::string&)> parseText;  // null for a refusal
  std::function<std::string(const Value&)> printValue;
  std::function<Value(const Value&)> simplifyValue;
  std::function<bool(const Value&, const std::string&)> matchValue;
  std::function<bool(const Value&, const std::string&)> searchValue;
  std::function<MatchSpans(const Value&, const std::string&)> findValue;
  std::function<MatchSpans(const Value&, const std::string&)> findAllValue;
  std::function<MatchSpans(const Value&, const std::string&, int)> findFromValue;
  std::function<std::string(const Value&, const std::string&, const std::string&)> replaceValue;
  std::function<std::vector<std::string>(const Value&, const std::string&)> splitValue;
  std::function<bool(const Value&, const std::string&)> prefixValue;
  std::string flavorName;
  std::string changedRules;
  std::string offsetUnits;
  std::string afterEmptyWay;
  bool takesFlags = false;
};

// The operations, on regexes of type R. Each call declares the feature of its name.
template <typename R, typename Self>
class Operations : public AnyImplementation {
 public:
  using Test = std::function<bool(const R&, const std::string& subject)>;

  // More features, as for --features.
  Self features(const std::string& names) const {
    Self copy = static_cast<const Self&>(*this);
    copy.declared += ',' + names;
    return copy;
  }
  Self match(Test test) const {
    Self copy = with("Match");
    copy.matchValue = onValue(std::move(test));
    return copy;
  }
  Self search(Test test) const {
    Self copy = with("Search");
    copy.searchValue = onValue(std::move(test));
    return copy;
  }
  // Declares Span; add Groups with features(). The rule is longest, first or ecma, and by default the
  // dialect's.
  Self find(std::function<MatchSpans(const R&, const std::string& subject)> finder,
            const std::string& rule = "") const {
    Self copy = with("Span");
    copy.findValue = onValue(std::move(finder));
    copy.spanRule = rule;
    return copy;
  }
  // The whole span of each match. After an empty one, the search may "retry", "step" or "drop"; by default,
  // as its flavor does.
  Self findAll(std::function<MatchSpans(const R&, const std::string& subject)> finder,
               const std::string& afterEmpty = "") const {
    Self copy = with("FindAll");
    copy.findAllValue = onValue(std::move(finder));
    copy.afterEmptyWay = afterEmpty;
    return copy;
  }
  // Declares Offset.
  Self findFrom(std::function<MatchSpans(const R&, const std::string& subject, int start)> finder) const {
    Self copy = with("Offset");
    copy.findFromValue = onValue(std::move(finder));
    return copy;
  }
  // The subject with every match replaced. The template is spelled as its flavor has it.
  Self replace(
      std::function<std::string(const R&, const std::string& subject, const std::string& replacement)>
          replacer) const {
    Self copy = with("Replace");
    copy.replaceValue = onValue(std::move(replacer));
    return copy;
  }
  // The pieces, with the empty text for a group that is not set.
  Self split(std::function<std::vector<std::string>(const R&, const std::string& subject)> splitter) const {
    Self copy = with("Split");
    copy.splitValue = onValue(std::move(splitter));
    return copy;
  }
  // Whether the subject can be extended to a whole match.
  Self prefix(Test test) const {
    Self copy = with("Prefix");
    copy.prefixValue = onValue(std::move(test));
    return copy;
  }
  // Text is UTF-8. Spans count "bytes", unless this says "utf16" or "codepoints".
  Self offsets(const std::string& units) const {
    Self copy = static_cast<const Self&>(*this);
    copy.offsetUnits = units;
    return copy;
  }
  Self simplify(std::function<R(const R&)> simplifier) const {
    Self copy = with("Simplify");
    copy.simplifyValue = [simpler = onValue(std::move(simplifier))](const Value& value) {
      return hidden(simpler(value));
    };
    return copy;
  }
  Self parsing(std::function<std::string(const R&)> print,
               std::function<std::optional<R>(const std::string&)> parse) const {
    Self copy = with("Parsing");
    copy.printValue = onValue(std::move(print));
    copy.parseText = [parse = std::move(parse)](const std::string& text) {
      std::optional<R> regex = parse(text);
      return regex ? hidden(std::move(*regex)) : nullptr;
    };
    return copy;
  }

 protected:
  static Value hidden(R regex) { return std::make_shared<const R>(std::move(regex)); }

  Self with(const std::string& feature) const {
    Self copy = features(feature);
    copy.withFunctions += ',' + feature;
    return copy;
  }

 private:
  template <typename Function>
  static auto onValue(Function function) {
    return [function = std::move(function)](const Value& value, const auto&... more) {
      return function(*static_cast<const R*>(value.get()), more...);
    };
  }
};

template <typename R>
class ByText : public Operations<R, ByText<R>> {
 public:
  explicit ByText(std::function<R(const std::string&)> compile) {
    this->dialectName = "ere";
    this->build = [compile = std::move(compile)](const Pattern& pattern) {
      return ByText::hidden(compile(pattern.text));
    };
  }

  explicit ByText(std::function<R(const std::string&, const std::string&)> compile) {
    this->dialectName = "ere";
    this->takesFlags = true;
    this->build = [compile = std::move(compile)](const Pattern& pattern) {
      return ByText::hidden(compile(pattern.text, pattern.flags));
    };
  }

  // Whose rules it follows where correct engines differ, such as pcre2. It sets the dialect too.
  ByText flavor(const std::string& name) const {
    ByText copy = dialect("");
    copy.flavorName = name;
    return copy;
  }
  // Where it differs from that flavor, as in "bare-brace=refused,quoting=none".
  ByText rules(const std::string& changes) const {
    ByText copy = *this;
    copy.changedRules = changes;
    return copy;
  }

  // ere, bre, pcre or ecma.
  ByText dialect(const std::string& name) const {
    ByText copy = *this;
    copy.dialectName = name;
    return copy;
  }
};

// Your functions get the pattern's text.
inline ByText<std::string> byText() {
  return ByText<std::string>([](const std::string& text) { return text; });
}

// They get what `compile` makes of it, once for all its subjects.
template <typename Compile>
auto byText(Compile compile) {
  return ByText<std::invoke_result_t<Compile, const std::string&>>(std::move(compile));
}

// For IgnoreCase, Multiline, DotAll and Bytes, `compile` also takes the flags, such as "im".
template <typename Compile>
auto byTextAndFlags(Compile compile) {
  using R = std::invoke_result_t<Compile, const std::string&, const std::string&>;
  return ByText<R>(std::function<R(const std::string&, const std::string&)>(std::move(compile)));
}

template <typename R>
class ByConstructors : public Operations<R, ByConstructors<R>> {
 public:
  using Constant = std::function<R()>;
  using Unary = std::function<R(R)>;
  using Binary = std::function<R(R, R)>;
  using OfChars = std::function<R(const std::string& chars)>;

  ByConstructors(std::function<R(char)> atom, const Binary& seq, const Binary& alt, const Unary& star) {
    this->dialectName = "tree";
    const Maker ofAtom = [atom = std::move(atom)](const Pattern& node, Operands&) {
      return atom(node.chars[0]);
    };
    *this =
        add(Kind::Atom, "", ofAtom).add(Kind::Seq, "", seq).add(Kind::Alt, "", alt).add(Kind::Star, "", star);
  }

  ByConstructors set(const OfChars& make) const { return add(Kind::Set, "Set", make); }
  ByConstructors negSet(const OfChars& make) const { return add(Kind::NegSet, "NegSet", make); }
  ByConstructors rep(std::function<R(int min, std::optional<int> max, R)> make) const {
    return add(Kind::Rep, "Rep", Maker([make = std::move(make)](const Pattern& node, Operands& of) {
                 return make(node.min, node.max, std::move(of[0]));
               }));
  }
  ByConstructors any(const Constant& make) const { return add(Kind::Any, "Any", make); }
  ByConstructors many(const Unary& make) const { return add(Kind::Many, "Many", make); }
  ByConstructors opt(const Unary& make) const { return add(Kind::Opt, "Opt", make); }
  ByConstructors both(const Binary& make) const { return add(Kind::And, "And", make); }
  ByConstructors complement(const Unary& make) const { return add(Kind::Not, "Not", make); }
  ByConstructors empty(const Constant& make) const { return add(Kind::Empty, "Empty", make); }
  ByConstructors nothing(const Constant& make) const { return add(Kind::Void, "Void", make); }
  ByConstructors anchors(const Constant& begin, const Constant& end) const {
    return add(Kind::Begin, "Anchor", begin).add(Kind::End, "InnerAnchor", end);
  }
  ByConstructors boundary(const Constant& make) const { return add(Kind::Boundary, "Boundary", make); }
  ByConstructors nonBoundary(const Constant& make) const {
    return add(Kind::NonBoundary, "NonBoundary", make);
  }

  ByConstructors wordEdges(const Constant& start, const Constant& end) const {
    return add(Kind::WordStart, "WordEdge", start).add(Kind::WordEnd, "WordEdge", end);
  }

  // For a property of your own. Throws std::logic_error if a constructor is lacking.
  R operator()(const Pattern& pattern) const { return fold(makers_, pattern); }

 private:
  using Kind = Pattern::Kind;
  using Operands = std::vector<R>;
  using Maker = std::function<R(const Pattern&, Operands&)>;

  static R fold(const std::map<Kind, Maker>& makers, const Pattern& node) {
    if (!makers.contains(node.kind))
      throw std::logic_error("the pattern needs a constructor that was not given");
    Operands operands;
    operands.reserve(node.operands.size());
    for (const Pattern& operand : node.operands) operands.push_back(fold(makers, operand));
    return makers.at(node.kind)(node, operands);
  }

  template <typename Make>
  ByConstructors add(Kind kind, const std::string& feature, const Make& make) const {
    ByConstructors copy = this->with(feature);
    copy.makers_[kind] = [make](const Pattern& node, Operands& of) {
      if constexpr (std::is_same_v<Make, Constant>) return make();
      if constexpr (std::is_same_v<Make, OfChars>) return make(node.chars);
      if constexpr (std::is_same_v<Make, Unary>) return make(std::move(of[0]));
      if constexpr (std::is_same_v<Make, Binary>) return make(std::move(of[0]), std::move(of[1]));
      if constexpr (std::is_same_v<Make, Maker>) return make(node, of);
    };
    copy.build = [makers = copy.makers_](const Pattern& pattern) {
      return ByConstructors::hidden(fold(makers, pattern));
    };
    return copy;
  }

  std::map<Kind, Maker> makers_;
};

// Patterns are built with your constructors, so it needs no parser.
template <typename R>
ByConstructors<R> byConstructors(const std::function<R(char)>& atom, const std::function<R(R, R)>& seq,
                                 const std::function<R(R, R)>& alt, const std::function<R(R)>& star) {
  return {atom, seq, alt, star};
}

}  // namespace rxcheck
