#include "regex/parser/openings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/text/strings.h"

namespace rxcheck {

Regex::Node Openings::opening(size_t open) {
  ++at_;
  if (take(":")) return {.kind = Kind::Group, .form = Form::NonCapturing};
  if (takeIf("|", "branch-reset"))
    return {.kind = Kind::Group, .form = Form::NonCapturing, .resetsBranches = true};
  if (takeIf("[", "extended-set")) return oneOf(extendedSet(open)).node();
  stopAtUnreadGroup(open);
  if (std::optional<Regex::Node> node = lookaroundOrAtomic()) return *node;
  if (std::optional<Regex::Node> node = callOrReference(open)) return *node;
  if (takeIf("(", "conditional")) return condition(open);
  const bool isPythons = takeIf("P<", "python-name");
  if (isPythons || takeIf("<", "angle-name") || takeIf("'", "quoted-name")) {
    const std::string_view name = takeUntil(text_[at_ - 1] == '<' ? '>' : '\'', Refusal::MalformedName, open);
    checkName(name, open);
    return {
        .kind = Kind::Group, .form = isPythons ? Form::PythonNamed : Form::Named, .name = std::string(name)};
  }
  doubt("a + among flags", peek() == '+' && grammar_.rules.isOpen("other-flags"));
  if (!atEnd() && !isLetter(peek()) && !nextIsOneOf("-^)")) refuse(Refusal::UnknownGroup, open);
  return flags(open);
}

std::optional<Regex::Node> Openings::verb(size_t open) {
  struct Worded {
    std::string_view brief;
    std::string_view full;
    Form form;
  };
  constexpr auto kWorded = std::to_array<Worded>({{"*pla:", "*positive_lookahead:", Form::Ahead},
                                                  {"*nla:", "*negative_lookahead:", Form::NotAhead},
                                                  {"*plb:", "*positive_lookbehind:", Form::Behind},
                                                  {"*nlb:", "*negative_lookbehind:", Form::NotBehind},
                                                  {"*atomic:", "*atomic:", Form::None}});
  if (peek() != '*' || !(isLetter(peek(1)) || contains(":{", peek(1))) || !follows("verbs"))
    return std::nullopt;
  for (const auto& [brief, full, form] : kWorded) {
    if (takeIf(brief, "worded-groups") || takeIf(full, "worded-groups"))
      return Regex::Node{.kind = form == Form::None ? Kind::Atomic : Kind::Look, .form = form};
  }
  const bool fails = take("*F)") || take("*FAIL)");
  const bool marks = !fails && (take("*:") || take("*MARK:")) && isWordChar(peek()) && contains(rest(), ')');
  if (marks) takeUntil(')', Refusal::UnclosedGroup, open);
  skipBlanks();
  if ((!fails && !marks) || (!isQuoting_ && nextIsOneOf("*+?{"))) unread(open, "verbs such as (*SKIP)");
  // A mark matters only to other verbs.
  return fails ? look(Form::NotAhead, {}).node() : Regex::Node{.kind = Kind::Setting};
}

void Openings::stopAtUnreadGroup(size_t open) {
  const auto startsWithAny = [this](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [this](std::string_view start) { return rest().starts_with(start); });
  };
  if ((startsWithAny({"C", "*", "<*"}) && follows("other-groups: callouts")) ||
      (startsWithAny({"{", "?{"}) && follows("other-groups: code")) ||
      (startsWithAny({"~", "{"}) && follows("other-groups: absent")))
    unread(open, "this sort of group");
}

std::optional<Regex::Node> Openings::lookaroundOrAtomic() {
  for (const Operator& row : kOperators) {
    if (!hasOwnParens(row.kind) || row.token.empty() || !rest().starts_with(row.token.substr(1))) continue;
    const bool hasIt = row.kind == Kind::Atomic ? follows("atomic")
                       : looksBehind(row.form)  ? follows("lookbehind")
                                                : follows("lookahead");
    if (!hasIt) refuse(Refusal::UnknownGroup, at_ - 2, "this flavor has no " + namesOf(row.needs)[0]);
    at_ += row.token.size() - 1;
    return Regex::Node{.kind = row.kind, .form = row.form};
  }
  return std::nullopt;
}

std::optional<Regex::Node> Openings::callOrReference(size_t open) {
  const bool isReference = takeIf("P=", "python-reference");
  const bool isNumbered = isDigit(peek()) || (nextIsOneOf("+-") && isDigit(peek(1))) || peek() == 'R';
  const bool isNamed = isReference || takeIf("&", "call") ||
                       (rest().starts_with("P>") && follows("python-name") && takeIf("P>", "call"));
  if (!isNamed && !(isNumbered && follows("call"))) return std::nullopt;
  std::string_view target = takeUntil(')', Refusal::MalformedReference, open);
  if (!isReference && contains(target, '(') && follows("call: with-groups"))
    unread(open, "a call that keeps groups");
  if (isNamed) checkName(target, open);
  if (!isNamed && target != "R" && digitsAt(open + 3).size() + 1 != target.size())
    refuse(Refusal::MalformedReference, open);
  if (!isNamed && target == "R") target = "0";
  Regex::Node node =
      referenceTo(isReference ? Kind::Backref : Kind::Call, target, open).value_or(Regex::Node());
  if (isReference && node.kind == Kind::Backref) node.form = Form::PythonNamed;
  return node;
}

Regex::Node Openings::condition(size_t open) {
  std::string_view target = takeUntil(')', Refusal::MalformedCondition, open);
  doubt("this condition", target.empty() && mayFollow("other-groups: absent"));
  if (target.empty()) refuse(Refusal::MalformedCondition, open);
  const bool isQuoted =
      target.size() > 2 && contains("<'", target[0]) && target.back() == (target[0] == '<' ? '>' : '\'');
  if (mayFollow("other-conditions") &&
      (target.starts_with('R') || target.starts_with("VERSION") || target[0] == '*'))
    unread(open, "this sort of condition");
  if (isQuoted) target = target.substr(1, target.size() - 2);
  if (digitsAt(open + 3).size() != target.size()) {
    const bool isName =
        std::ranges::all_of(target, [](char c) { return isWordChar(c); }) && !isDigit(target[0]);
    // Python takes whatever int() does, and Oniguruma a whole pattern.
    doubt("this condition", !isName || (!isQuoted && mayFollow("other-groups: absent")));
    if (isName && (isQuoted ? follows("conditional: bare-name") : follows("conditional: quoted-name")))
      refuse(Refusal::MalformedCondition, open);
  }
  return referenceTo(Kind::Conditional, target, open)
      .value_or(Regex::Node{.kind = Kind::Conditional, .number = kMissingGroup});
}

Regex::Node Openings::flags(size_t open) {
  if (!mayFollow("flag-group") && !mayFollow("flag-setting")) refuse(Refusal::UnknownGroup, open);
  Regex::Node node{.kind = Kind::Group, .form = Form::NonCapturing};
  const bool resets = takeIf("^", "flag-reset");
  for (const char flag : std::string_view(resets ? "imsxXn" : "")) setFlag(flag, false, node);
  std::string turnedOn;
  std::string turnedOff;
  bool turnsOn = true;
  for (; !nextIsOneOf(":)"); ++at_) {
    if (atEnd()) refuse(Refusal::UnclosedGroup, open);
    const char letter = peek();
    if (letter == '-') {
      if (resets || (!turnsOn && !follows("second-minus"))) refuse(Refusal::MalformedFlags, at_);
      turnsOn = false;
      continue;
    }
    const char flag = flagMeantBy(letter, turnsOn);
    std::string& named = turnsOn ? turnedOn : turnedOff;
    const bool isDoubled = letter == 'x' && turnsOn && contains(named, 'x') && follows("flag-xx");
    doubt("these flags x", isDoubled && (text_[at_ - 1] != 'x' || peek(1) == 'x'));
    if (letter == 'x') setFlag('X', isDoubled, node);
    doubt("two flags for one mode",
          contains("au", letter) && turnedOn.find_first_of("au") != std::string::npos);
    if ((contains(named, letter) && follows("repeated-flag: refused")) ||
        (!turnsOn && contains(turnedOn, letter) && follows("repeated-flag")))
      refuse(Refusal::MalformedFlags, at_, "a flag is named twice");
    named += letter;
    setFlag(flag, turnsOn, node);
  }
  const bool isScoped = text_[at_++] == ':';
  const bool namesNone = turnedOn.empty() && turnedOff.empty() && !resets;
  if ((!turnsOn && turnedOff.empty() && !follows("dangling-minus")) ||
      (namesNone && turnsOn && !follows("empty-flags")))
    refuse(Refusal::MalformedFlags, open);
  if (isScoped ? !follows("flag-group")
               : !follows("flag-setting") || (mayFollow("flag-setting: leading") && !turnsOn))
    refuse(Refusal::MisplacedFlags, open);
  if (isScoped) return node;
  return {.kind = Kind::Setting, .on = node.on, .off = node.off};
}

char Openings::flagMeantBy(char letter, bool turnsOn) {
  const bool setsMode = contains("au", letter) && (letter == 'a' ? follows("flag-a") : follows("flag-u"));
  if (setsMode && !turnsOn && mayFollow("flag-u: words")) {
    if (mayFollow("flag-x: everywhere")) unread(at_, "a pattern of bytes");
    refuse(Refusal::MalformedFlags, at_, "this flag cannot be turned off");
  }
  if (setsMode) return letter == 'u' && mayFollow("flag-u: case") ? 'c' : letter;
  if (letter == 'm') return follows("flag-m: dot-all") ? 's' : 'm';
  if (letter == 'U' && follows("flag-U")) return mayFollow("flag-U: unicode") ? 'u' : 'U';
  if (letter == 'i' || (letter == 's' && follows("flag-m: multiline")) ||
      (letter == 'x' && follows("flag-x")) || (letter == 'n' && follows("flag-n")) ||
      (letter == 'R' && follows("flag-R")))
    return letter;
  const size_t start = at_;
  const std::string shown = revealed(encoded(character()));
  if (lists("other-flags", letter)) unread(start, "the flag " + shown);
  refuse(Refusal::MalformedFlags, start, "unknown flag " + shown);
}

void Openings::setFlag(char flag, bool turnsOn, Regex::Node& node) {
  if (contains("xXUn", flag)) {
    std::erase(modes_, flag);
    if (turnsOn) modes_ += flag;
    return;
  }
  // Words are either of ASCII or of Unicode.
  const bool isOfWords = flag == 'a' || flag == 'u';
  const Flags on = isOfWords ? Flags((flag == 'a') == turnsOn ? 'a' : 'u') : turnsOn ? Flags(flag) : Flags();
  const Flags off = (isOfWords ? Flags("au") : Flags(flag)) - on;
  doubt("turning off Unicode's letter case", flag == 'c' && !turnsOn);
  node.on = (node.on - off) | on;
  node.off = (node.off - on) | off;
}

}  // namespace rxcheck
