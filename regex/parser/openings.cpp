#include "regex/parser/openings.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "regex/text/strings.h"

namespace rxcheck {

void Openings::readOpening(size_t open, Regex::Node& node) {
  note(Variant::PerlInPosix, !syntax_.followsPerl);
  for (const Operator& row : kOperators) {
    if (!hasOwnParens(row.kind) || row.token.empty() || !take(row.token)) continue;
    requireInFlavor(row, open);
    node = {.kind = row.kind, .form = row.form};
    return;
  }
  ++at_;
  if (nextIsOneOf("|")) unsupported(open, "branch resets are not supported");
  const bool callsAll = rest().starts_with("R)") && !contains(syntax_.quirks.typedFlags, 'R');
  if (take("P=")) {
    node = referenceTo(Kind::Backref, takeUntil(')', open), open);
    node.form = Form::PythonNamed;
    note(Variant::PythonReference);
  } else if (take("P>") || take("&") || callsAll || nextIsOneOf("+0123456789") ||
             (nextIsOneOf("-") && rest().size() > 1 && isDigit(rest()[1]))) {
    const std::string_view target = takeUntil(')', open);
    node = referenceTo(Kind::Call, callsAll ? "0" : target, open);
    note(Variant::PerlReference, !callsAll && !std::ranges::all_of(target, isDigit));
  } else if (take("(")) {
    std::string_view target = takeUntil(')', open);
    note(Variant::PerlReference, !std::ranges::all_of(target, isDigit));
    if (target.size() > 2 && contains("<'", target[0])) target = target.substr(1, target.size() - 2);
    if (target.starts_with('R') && (target.size() == 1 || !isLetter(target[1])))
      unsupported(open, "a condition on recursion is not supported");
    node = referenceTo(Kind::Conditional, target, open);
  } else if (take("P<") || take("<") || take("'")) {
    readName(open, node);
  } else {
    readFlags(open, node);
  }
}

std::optional<Regex> Openings::escapedReference() {
  if (rest().size() < 2 || !nextIsOneOf("\\")) return std::nullopt;
  const size_t start = at_;
  const char letter = rest()[1];
  const auto digitsFrom = [this](size_t at) {
    return text_.substr(at, text_.find_first_not_of("0123456789", at) - at);
  };
  if (isDigit(letter) && letter != '0') {
    const std::string_view digits = digitsFrom(start + 1).substr(0, syntax_.followsPerl ? 9 : 1);
    // Otherwise it is a character's code in octal.
    if (digits.size() > 1 && std::stoul(std::string(digits)) > names_.size()) return std::nullopt;
    at_ += 1 + digits.size();
    note(Variant::GnuInPosix, syntax_.text == Dialect::Ere);
    return Regex(referenceTo(Kind::Backref, digits, start));
  }
  if (!syntax_.hasExtensions || (!take("\\k") && !take("\\g"))) return std::nullopt;
  note(letter == 'k' && nextIsOneOf("<") ? Variant::AngleName : Variant::PerlReference);
  if (!nextIsOneOf("<'{")) {
    const size_t first = at_;
    if (letter == 'g' && (take("-"), nextIsOneOf("0123456789"))) at_ += digitsFrom(at_).size();
    return Regex(referenceTo(Kind::Backref, text_.substr(first, at_ - first), start));
  }
  const char close = ">'}"[std::string_view("<'{").find(text_[at_++])];
  const Kind kind = letter == 'g' && close != '}' ? Kind::Call : Kind::Backref;
  return Regex(referenceTo(kind, takeUntil(close, start), start));
}

void Openings::count(Regex::Node& group) {
  names_.push_back(group.name);
  if (allNames_) group.number = names_.size();
}

bool Openings::startAgain() {
  if (!hasReference_ || allNames_) return false;
  allNames_ = std::exchange(names_, {});
  modes_.clear();
  at_ = 0;
  return true;
}

void Openings::readName(size_t open, Regex::Node& node) {
  node.form = text_[at_ - 2] == 'P' ? Form::PythonNamed : Form::Named;
  note(text_[at_ - 1] != '<'      ? Variant::UnusualName
       : node.form == Form::Named ? Variant::AngleName
                                  : Variant::PythonName);
  node.name = takeUntil(text_[at_ - 1] == '<' ? '>' : '\'', open);
  const auto fitsName = [](char c) { return isWordChar(c) || byteOf(c) >= 0x80 || contains("$.[]", c); };
  if (node.name.empty() || !std::ranges::all_of(node.name, fitsName))
    unsupported(open, "expected a name of letters and digits");
  note(Variant::UnderscoreInName, contains(node.name, '_'));
  note(Variant::UnusualName, isDigit(node.name[0]) || !std::ranges::all_of(node.name, isWordChar) ||
                                 std::ranges::count(names_, node.name) > 0);
}

void Openings::readFlags(size_t open, Regex::Node& node) {
  if (take("^")) {
    note(Variant::ResetFlags);
    for (const char flag : std::string_view("imsxn")) setFlag(flag, false, node);
  }
  for (bool turnsOn = true; !nextIsOneOf(":)"); ++at_) {
    if (atEnd()) malformed(open, "unclosed (");
    // To Perl, each of these is a flag of its own.
    if (rest().starts_with("xx") || rest().starts_with("aa"))
      unsupported(at_, fmt::format("the flag {} is not supported", rest().substr(0, 2)));
    const size_t place = syntax_.quirks.typedFlags.find(text_[at_]);
    if (place != std::string_view::npos) {
      note(Variant::UnusualFlags, contains(text_.substr(open, at_ - open), text_[at_]));
      note(Variant::ModeFlag, !nextIsOneOf("ims"));
      setFlag(syntax_.quirks.meantFlags[place], turnsOn, node);
    } else if (!nextIsOneOf("-") || !std::exchange(turnsOn, false)) {
      const size_t start = at_;
      unsupported(start, fmt::format("the flag {} is not supported", revealed(encoded(character()))));
    }
  }
  if (at_ == open + 2 && nextIsOneOf(")")) unsupported(open, "expected a flag");
  note(Variant::UnusualFlags, text_[at_ - 1] == '-');
  if (nextIsOneOf(")"))
    note(open == 0 && !contains(text_.substr(0, at_), '-') ? Variant::LeadingFlags : Variant::MidwayFlags);
  text_[at_++] == ':' ? void(node.form = Form::NonCapturing) : void(node.kind = Kind::Setting);
}

void Openings::setFlag(char flag, bool turnsOn, Regex::Node& node) {
  if (contains("xUn-", flag)) {
    std::erase(modes_, flag);
    if (turnsOn) modes_ += flag;
    return;
  }
  // Words are either of ASCII or of Unicode.
  const bool isOfWords = flag == 'a' || flag == 'u';
  const Flags on = isOfWords ? Flags((flag == 'a') == turnsOn ? 'a' : 'u') : turnsOn ? Flags(flag) : Flags();
  const Flags off = (isOfWords ? Flags("au") : Flags(flag)) - on;
  node.on = (node.on - off) | on;
  node.off = (node.off - on) | off;
}

Regex::Node Openings::referenceTo(Kind kind, std::string_view target, size_t start) {
  requireInFlavor(operatorOf(kind, Form::None), start);
  if (target.empty()) unsupported(start, "expected the name or the number of a group");
  hasReference_ = true;
  Regex::Node node{.kind = kind};
  if (!allNames_) return node;
  const std::string_view digits = target.substr(contains("+-", target[0]) ? 1 : 0);
  int64_t number = -1;
  if (!digits.empty() && digits.size() < 10 && std::ranges::all_of(digits, isDigit)) {
    number = std::stol(std::string(digits));
    if (digits != target)
      number = number == 0 ? -1 : std::ssize(names_) + (target[0] == '+' ? number : 1 - number);
  } else if (const auto named = std::ranges::find(*allNames_, target); named != allNames_->end()) {
    if (std::ranges::count(*allNames_, target) > 1)
      unsupported(start, "a reference to a name that several groups have is not supported");
    number = named - allNames_->begin() + 1;
    if (kind == Kind::Backref) node = {.kind = kind, .form = Form::Named, .name = *named};
  }
  if (number < (kind == Kind::Call && target == "0" ? 0 : 1) || number > std::ssize(*allNames_))
    unsupported(start, fmt::format("there is no group {}", revealed(clipped(target, 40))));
  node.number = number;
  return node;
}

void Openings::requireInFlavor(const Operator& row, size_t start) const {
  if (syntax_.quirks.lacks.hasAny(row.needs))
    unsupported(start, fmt::format("this flavor has no {}", namesOf(row.needs)[0]));
}

}  // namespace rxcheck
