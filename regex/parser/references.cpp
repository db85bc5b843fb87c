#include "regex/parser/references.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "regex/syntax/references.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kMostGroupsOfAName = 10;

bool isNumber(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return isDigit(c); });
}

bool isRelative(std::string_view text) {
  return !text.empty() && contains("+-", text[0]) && isNumber(text.substr(1));
}

size_t numberIn(std::string_view digits) {
  uint32_t number = UINT32_MAX;  // which stays if the number is larger
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

char closerOf(char opener) { return opener == '<' ? '>' : opener == '{' ? '}' : opener; }

}  // namespace

std::optional<Regex> References::escapedReference() {
  if (peek() != '\\') return std::nullopt;
  if (peek(1) == 'k') return namedReference();
  if (peek(1) == 'g') return escapeG();
  const bool isNumbered = isDigit(peek(1)) && peek(1) != '0' && (isBasic() || follows("backreference"));
  return isNumbered ? numberedReference() : std::nullopt;
}

// Empty if they are a code instead.
std::string_view References::digitsOfReference() {
  std::string_view digits = digitsAt(at_ + 1);
  const size_t number = numberIn(digits);
  doubt("so large a number after a \\", digits.size() > 8);
  if (digits.size() > 1) {
    needsAllGroups_ = true;
    doubt("a number of two digits beside a named group",
          hasNames_ && mayFollow("plain-beside-named: hidden"));
    if (follows("long-reference: one-digit")) return digits.substr(0, 1);
    if (mayFollow("long-reference: two-digits"))
      return digits.size() > 2 && digits.substr(0, 3).find_first_of("89") == std::string_view::npos
                 ? ""
                 : digits.substr(0, 2);
    while (mayFollow("long-reference: longest-prefix") && digits.size() > 1 && numberIn(digits) > opened_)
      digits.remove_suffix(1);
    if (mayFollow("long-reference: groups-so-far"))
      return number <= opened_ || (digits[0] > '7' && follows("reference-from-8: reference")) ? digits : "";
  }
  const bool mayBeCode =
      mayFollow("missing-group: octal") || (digits.size() > 1 && mayFollow("long-reference: all-groups") &&
                                            !mayFollow("octal-escape: zero-alone"));
  needsAllGroups_ = true;
  return mayBeCode && allNames_ && number > allNames_->size() ? "" : digits;
}

std::optional<Regex> References::numberedReference() {
  const size_t start = at_;
  const std::string_view digits = digitsOfReference();
  if (digits.empty()) return std::nullopt;
  at_ += 1 + digits.size();
  doubt("white space inside a token", mayContinueAfterSpace() && opened_ > 9);
  const std::optional<Regex::Node> node = referenceTo(Kind::Backref, digits, start);
  return node ? Regex(*node) : oneOf(emptySet());
}

std::optional<Regex> References::namedReference() {
  const size_t start = at_;
  needsAllGroups_ = true;
  if (!follows("named-reference") || (mayFollow("named-reference: angle-if-named") && !hasNames_))
    return std::nullopt;
  const bool takesBraces = mayFollow("named-reference: braced");
  const bool takesNumbers = mayFollow("named-reference: quoted");
  const char opener = peek(2);
  if (!contains(takesBraces ? "<'{" : takesNumbers ? "<'" : "<", opener)) {
    if (takesNumbers) return std::nullopt;
    refuse(Refusal::MalformedReference, start);
  }
  at_ += 3;
  const std::string_view name = takeUntil(closerOf(opener), Refusal::MalformedReference, start);
  doubt("white space in a reference", opener == '{' && name != trimmed(name));
  if (!takesNumbers || !(isNumber(name) || isRelative(name))) checkName(name, start);
  return certainReference(Kind::Backref, name, start);
}

std::optional<Regex> References::escapeG() {
  const size_t start = at_;
  if (!follows("escape-g")) return std::nullopt;
  const char opener = peek(2);
  const bool calls = contains("<'", opener);
  if (!calls && mayFollow("escape-g: call")) return std::nullopt;
  if (calls && mayFollow("escape-g: reference")) refuse(Refusal::MalformedReference, start);
  at_ += 2;
  std::string_view target;
  if (calls || opener == '{') {
    ++at_;
    target = takeUntil(closerOf(opener), Refusal::MalformedReference, start);
    doubt("this text in a reference", opener == '{' && !target.empty() && !isNumber(target) &&
                                          (target != trimmed(target) || isDigit(target[0])));
    if (!isNumber(target) && !isRelative(target)) checkName(target, start);
  } else {
    const size_t signs = nextIsOneOf("+-") ? 1 : 0;
    target = rest().substr(0, signs + digitsAt(at_ + signs).size());
    at_ += target.size();
    if (target.size() == signs) refuse(Refusal::MalformedReference, start);
  }
  if (target.starts_with('+') && mayFollow("escape-g: reference")) refuse(Refusal::MalformedReference, start);
  return certainReference(calls ? Kind::Call : Kind::Backref, target, start);
}

Regex References::certainReference(Kind kind, std::string_view target, size_t start) {
  const std::optional<Regex::Node> node = referenceTo(kind, target, start);
  if (!node) refuse(Refusal::MissingGroup, start);
  return Regex(*node);
}

void References::checkName(std::string_view name, size_t start) {
  doubt("an empty name", name.empty() && grammar_.rules.isOpen("odd-name"));
  if (name.empty()) refuse(Refusal::MalformedName, start);
  doubt("a name beyond ASCII, of over 32 characters or with an escape",
        !isAscii(name) || name.size() > 32 ||
            (contains(name, '\\') && mayFollow("name-characters: with-dollar")));
  const auto fits = [this](char c) {
    if (isLetter(c) || isDigit(c) || byteOf(c) >= 0x80) return true;
    if (c == '_') return !follows("name-characters: alphanumeric");
    return (c == '$' && follows("name-characters: with-dollar")) ||
           (contains(".[]", c) && follows("name-characters: with-brackets"));
  };
  if ((!std::ranges::all_of(name, fits) && !follows("odd-name")) || contains(".[]", name[0]) ||
      (isDigit(name[0]) && !follows("digit-first-name")))
    refuse(Refusal::MalformedName, start, "expected a name of letters and digits");
}

// To the first group of that name that is set: (?(1)\1|\2).
Regex::Node References::referenceToFirstSet(std::string_view name, const std::vector<std::string>& names,
                                            size_t start) {
  if (!follows("reference-to-repeated-name: first"))
    unread(start, "a reference to a name that several groups have");
  std::optional<Regex> rest;
  for (size_t number = names.size(); number > 0; --number) {
    if (names[number - 1] != name) continue;
    const Regex own = reference(Kind::Backref, number);
    rest = rest ? reference(Kind::Conditional, number, {own, *rest}) : own;
    if (rest->levels() > kMostGroupsOfAName) unread(start, "a reference to a name that so many groups have");
  }
  return rest.value_or(Regex()).node();
}

std::optional<Regex::Node> References::referenceTo(Kind kind, std::string_view target, size_t start) {
  needsAllGroups_ = true;
  Regex::Node node{.kind = kind};
  if (!allNames_) return node;
  const bool isNamed = !isNumber(target) && !isRelative(target);
  doubt("a group's number with a leading zero",
        !isNamed && target.substr(isRelative(target) ? 1 : 0).starts_with('0') && target != "0");
  if (isNamed) {
    const bool isRepeated = std::ranges::count(*allNames_, target) > 1;
    if (isRepeated && kind == Kind::Backref) return referenceToFirstSet(target, *allNames_, start);
    if (isRepeated && (kind != Kind::Call || !follows("reference-to-repeated-name: first")))
      unread(start, "a reference to a name that several groups have");
    node.number = std::ranges::find(*allNames_, target) - allNames_->begin() + 1;
    if (kind == Kind::Backref)
      node = {.kind = kind, .form = Form::Named, .name = std::string(target), .number = node.number};
  } else if (isNumber(target)) {
    node.number = numberIn(target);
  } else {
    // Perl counts the groups of every branch, and PCRE2 their numbers.
    doubt("a relative reference after (?|", text_.substr(0, start).find("(?|") != std::string_view::npos);
    const size_t distance = numberIn(target.substr(1));
    node.number = distance == 0        ? SIZE_MAX
                  : target[0] == '+'   ? opened_ + distance
                  : distance > opened_ ? SIZE_MAX
                                       : opened_ + 1 - distance;
  }
  const bool callsAll = kind == Kind::Call && target == "0";
  if (callsAll && follows("endless-call: refused")) refuse(Refusal::MisplacedReference, start);
  if (callsAll) return node;
  if (!isNamed && hasNames_ && follows("plain-beside-named: hidden"))
    refuse(Refusal::MalformedReference, start, "a pattern with named groups must refer to them by name");
  if (node.number == 0 || node.number > allNames_->size()) {
    const bool isAllowed =
        isNumber(target) && node.number > 0 && kind != Kind::Call &&
        (kind == Kind::Backref ? follows("missing-group: fails") : follows("missing-condition: unset"));
    if (isAllowed) return std::nullopt;
    refuse(Refusal::MissingGroup, start, fmt::format("there is no group {}", revealed(clipped(target, 40))));
  }
  if (isNamed && kind != Kind::Call && node.number > names_.size() && !follows("forward-name"))
    refuse(Refusal::MisplacedReference, start);
  if (kind == Kind::Backref) checkOrder(node.number, start);
  if (kind == Kind::Call && !open_.empty() && follows("endless-call: refused"))
    refuse(Refusal::MisplacedReference, start);
  return node;
}

void References::checkOrder(size_t number, size_t start) {
  if (endedInBranch_.contains(number) || follows("reference-order: any")) return;
  if (mayFollow("reference-order: later"))
    return doubt("a reference inside its group", open_.contains(number));
  if (mayFollow("reference-order: same-branch") || !ended_.contains(number))
    refuse(Refusal::MisplacedReference, start);
}

void References::openGroup(Regex::Node& group, size_t open) {
  const bool isHidden =
      group.name.empty() && (contains(modes_, 'n') || (hasNames_ && follows("plain-beside-named: hidden")));
  if (isHidden) {
    group.form = Form::NonCapturing;
    return;
  }
  names_.resize(std::max(names_.size(), ++opened_));
  std::string& name = names_[opened_ - 1];
  if (!group.name.empty() && name != group.name) {
    if (!name.empty()) unread(open, "two names for one group");
    const auto hasTheName = [&](size_t number) { return number > 0 && names_[number - 1] == group.name; };
    const bool isBeside =
        std::ranges::any_of(open_, hasTheName) || std::ranges::any_of(endedInBranch_, hasTheName);
    if ((isBeside && follows("repeated-name-in-branch: refused")) ||
        (std::ranges::count(names_, group.name) > 0 && !follows("repeated-name")))
      refuse(Refusal::RepeatedName, open);
    name = group.name;
    needsAllGroups_ = needsAllGroups_ || mayFollow("plain-beside-named: hidden");
  }
  open_.insert(opened_);
  if (allNames_) group.number = opened_;
}

void References::closeGroup(size_t number) {
  open_.erase(number);
  ended_.insert(number);
  endedInBranch_.insert(number);
}

bool References::startAgain() {
  if (!needsAllGroups_ || allNames_) return false;
  hasNames_ = std::ranges::any_of(names_, [](const std::string& name) { return !name.empty(); });
  if (hasNames_ && mayFollow("plain-beside-named: hidden")) std::erase(names_, "");
  allNames_ = std::exchange(names_, {});
  modes_.clear();
  ended_.clear();
  endedInBranch_.clear();
  at_ = opened_ = 0;
  return true;
}

}  // namespace rxcheck
