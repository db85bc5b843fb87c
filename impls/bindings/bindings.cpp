// Deriving a pattern appends the character to the variable that takes it. A pair whose left part is nullable
// has two ways on: the left part takes the character, or it is closed and the right part takes it.

#include "impls/bindings/bindings.h"

#include <fmt/format.h>

#include "impls/matchers/partial_derivative.h"
#include "regex/limits/input_limits.h"
#include "regex/parser/parse.h"
#include "support/text/strings.h"

namespace rxcheck::bindings {

// A null pattern matches nothing.
struct Node {
  enum class Type : uint8_t { Variable, Pair, ClosedPair, Choice };

  Type type;
  Pattern left = {};
  Pattern right = {};
  std::string name = {};
  std::string taken = {};
  std::shared_ptr<PartialDerivatives> nfa = {};
  PartialDerivatives::States states = {};
};

namespace {

using Type = Node::Type;

// Each way that is still open costs a few steps at each character.
constexpr size_t kBindingSteps = 5'000'000;

Pattern make(Node node) { return std::make_shared<const Node>(std::move(node)); }

class Deriver {
 public:
  Pattern derive(const Pattern& p, CodePoint c) {
    if (!p) return nullptr;
    budget_.spend();
    switch (p->type) {
      case Type::Variable: {
        Node next = *p;
        append(next.taken, c);
        next.states = after(*p, c);
        return next.states.empty() ? nullptr : make(std::move(next));
      }
      case Type::Choice: return choice(derive(p->left, c), derive(p->right, c));
      case Type::ClosedPair: return closed(p->left, derive(p->right, c));
      default:
        return choice(pair(derive(p->left, c), p->right),
                      collect(p->left).empty() ? nullptr : closed(p->left, derive(p->right, c)));
    }
  }

  // The bindings under which it matches the empty string.
  std::vector<Binding> collect(const Pattern& p) {
    if (!p) return {};
    budget_.spend();
    if (p->type == Type::Variable)
      return p->nfa->accepts(p->states) ? std::vector{Binding{{p->name, p->taken}}} : std::vector<Binding>();
    std::vector<Binding> left = collect(p->left);
    const std::vector<Binding> right = collect(p->right);
    budget_.spend(left.size() * right.size());
    if (p->type == Type::Choice) {
      left.insert(left.end(), right.begin(), right.end());
      return left;
    }
    std::vector<Binding> both;
    for (const Binding& first : left) {
      for (const Binding& second : right) both.emplace_back(first).insert(second.begin(), second.end());
    }
    return both;
  }

 private:
  static Pattern closed(const Pattern& left, const Pattern& right) {
    return right ? make({Type::ClosedPair, left, right}) : nullptr;
  }

  // Many ways are in the same states, and the NFA has a budget of its own.
  const PartialDerivatives::States& after(const Node& variable, CodePoint c) {
    const auto [known, isNew] = moves_.try_emplace({variable.nfa.get(), variable.states, c});
    if (isNew) known->second = variable.nfa->after(variable.states, c);
    return known->second;
  }

  std::map<std::tuple<const PartialDerivatives*, PartialDerivatives::States, CodePoint>,
           PartialDerivatives::States>
      moves_;
  Budget budget_{kBindingSteps};
};

class Parser {
 public:
  Parser(std::string_view text, const RegexReader& read) : text_(text), read_(read) {}

  Pattern whole() {
    Pattern made = pattern();
    if (take("") && at_ < text_.size()) fail("expected the end");
    return made;
  }

 private:
  Pattern pattern() {
    if (++parts_ > kLevelLimit) fail(fmt::format("more than {} parts", kLevelLimit));
    if (take("<")) return list(",", ">", pair);
    if (take("[")) return list("|", "]", choice);
    std::string name;
    while (at_ < text_.size() && isWordChar(text_[at_])) name += text_[at_++];
    if (name.empty() || !take(":") || !take("/")) fail("expected NAME:/REGEX/, <p, q> or [p | q]");
    const size_t start = at_;
    while (at_ < text_.size() && text_[at_] != '/') at_ += text_[at_] == '\\' ? 2 : 1;
    if (at_ >= text_.size()) fail("unclosed /");
    return variable(name, read_(text_.substr(start, at_++ - start)));
  }

  Pattern list(std::string_view separator, std::string_view close, Pattern (*join)(Pattern, Pattern)) {
    Pattern first = pattern();
    if (take(close)) return first;
    if (!take(separator)) fail(fmt::format("expected {} or {}", separator, close));
    return join(first, list(separator, close, join));
  }

  bool take(std::string_view token) {
    at_ = std::min(text_.find_first_not_of(' ', at_), text_.size());
    const bool found = text_.substr(at_).starts_with(token);
    if (found) at_ += token.size();
    return found;
  }

  [[noreturn]] void fail(std::string_view problem) const {
    throw ParseError(text_, std::min(at_, text_.size()), Refusal::UnknownGroup, problem);
  }

  std::string_view text_;
  const RegexReader& read_;
  size_t at_ = 0;
  size_t parts_ = 0;
};

}  // namespace

Pattern variable(const std::string& name, const Regex& regex) {
  using enum Feature;
  if (regex.features().hasAny(kWordAssertions | Features{Not, Anchor, InnerAnchor, TextAnchor, Multiline})) {
    throw Error(fmt::format("the regex of {} cannot have !, an anchor or a boundary", name));
  }
  if (const Features beyond = regex.features() & kBeyondRegular; !beyond.empty())
    throw Error(fmt::format("the regex of {} cannot have {}, as it is matched on its own by an NFA", name,
                            namesOf(beyond)[0]));
  const auto nfa = std::make_shared<PartialDerivatives>(regex);
  return make({.type = Type::Variable, .name = name, .nfa = nfa, .states = nfa->start()});
}

Pattern pair(Pattern left, Pattern right) {
  return left && right ? make({Type::Pair, std::move(left), std::move(right)}) : nullptr;
}

Pattern choice(Pattern first, Pattern second) {
  if (!first || !second) return first ? first : second;
  return make({Type::Choice, std::move(first), std::move(second)});
}

Pattern parse(std::string_view text, const RegexReader& read) { return Parser(text, read).whole(); }

std::vector<Binding> all(const Pattern& pattern, std::string_view subject) {
  if (lengthOf(subject) > kSubjectLengthLimit)
    throw OverBudget(
        fmt::format("the subject is longer than {} characters", withCommas(kSubjectLengthLimit)));
  Deriver deriver;
  Pattern left = pattern;
  try {
    for (const CodePoint c : decoded(subject)) left = deriver.derive(left, c);
    return deriver.collect(left);
  } catch (const OverBudget&) {
    throw OverBudget(
        fmt::format("there are too many ways to divide the subject: they take more than {} steps",
                    withCommas(kBindingSteps)));
  }
}

}  // namespace rxcheck::bindings
