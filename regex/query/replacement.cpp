#include "regex/query/replacement.h"

#include <algorithm>

#include "regex/flavors/rules.h"
#include "regex/meaning/meaning.h"
#include "support/text/chars.h"

namespace rxcheck {
namespace {

using Sort = TemplatePart::Sort;

// No engine gives these a meaning, not even Perl, whose templates are strings of its language.
constexpr std::string_view kPlainSigns = "<>-=,;%#_ ";
constexpr size_t kMostDigits = 4;

// A Group of the meaning holds what is inside the parentheses, so its name is in its parent's tree.
void collectNames(const Meaning& part, std::vector<std::string>& names) {
  for (size_t i = 0; i < part.children().size(); ++i) {
    const Meaning& child = part.children()[i];
    Regex written = part.kind() == Kind::Group ? part.written() : part.written().children().at(i);
    while (written.form() == Form::NonCapturing) written = written.body();
    if (written.kind() == Kind::Group) names.at(child.firstGroup()) = written.node().name;
    collectNames(child, names);
  }
}

bool isAlwaysSet(const Meaning& part, size_t group) {
  if (part.kind() == Kind::Group && part.firstGroup() == group) return true;
  const bool isOnEveryWay = part.kind() == Kind::Group || part.kind() == Kind::Seq ||
                            part.kind() == Kind::Atomic || (part.kind() == Kind::Repeat && part.min() > 0);
  return isOnEveryWay && std::ranges::any_of(part.children(), [group](const Meaning& child) {
           return group >= child.firstGroup() && group < child.endGroup() && isAlwaysSet(child, group);
         });
}

// Each function that returns a bool returns false if the rules leave the point open.
class TemplateReader {
 public:
  TemplateReader(const Query& query, const RuleValues& rules)
      : rules_(rules), pattern_(query.pattern), isOfBytes_(query.flags.has('b')), rest_(query.replacement) {}

  std::optional<TemplateParts> read() && {
    while (!rest_.empty()) {
      start_ = rest_;
      if (!readPart()) return std::nullopt;
    }
    return std::move(parts_);
  }

 private:
  bool is(Choice choice) const { return rules_.surely(choice); }

  bool take(std::string_view text) {
    const bool isNext = rest_.starts_with(text);
    rest_.remove_prefix(isNext ? text.size() : 0);
    return isNext;
  }

  std::string_view ahead(bool (*test)(CodePoint)) const {
    return {rest_.begin(), std::ranges::find_if_not(rest_, [test](char c) { return test(byteOf(c)); })};
  }

  bool add(TemplatePart part) {
    parts_.push_back(std::move(part));
    return true;
  }
  bool addAsWritten() {
    return add({Sort::Text, std::string(start_.substr(0, start_.size() - rest_.size()))});
  }

  bool isPlainText(CodePoint c) const {
    const bool hasOtherSigns = !is("template-sign") || is("template-name: plus");
    return isWordChar(c) || contains(kPlainSigns, c) || c == 0 ||
           (c >= 0x80 && (isOfBytes_ ? isStray(c) : isUnicodeScalar(c))) ||
           (isPrintable(c) && !hasOtherSigns);
  }

  bool readPart() {
    const CodePoint c = takeCodePoint(rest_);
    if (c != '$' && c != '\\') return isPlainText(c) && addAsWritten();
    if (!is("template-sign")) return false;
    const std::string sign = is("template-sign: dollar") ? "$" : "\\";
    const bool doubles = is("template-escape: doubled") || is("template-escape: both");
    const bool hasBackslash = is("template-escape: backslash") || is("template-escape: both");
    if (c == '\\' && sign == "$" && !is("template-escape: doubled")) {
      const std::string next(rest_.substr(0, 1));
      return hasBackslash && (take("$") || take("\\")) && add({Sort::Text, next});
    }
    if (c != byteOf(sign[0])) return addAsWritten();
    return take(sign) ? doubles && add({Sort::Text, sign}) : readReference();
  }

  bool readReference() {
    if (!ahead(isDigit).empty()) return readNumber();
    if (take("&")) return is("template-match: taken") && add({Sort::Group});
    // To Perl, $'x is a variable of a package.
    if (take("'"))
      return is("template-sides") && ahead(isWordChar).empty() && !isWideNext() && add({Sort::After});
    if (take("`"))
      return is("template-sides") &&
             add({is("template-sides: subject") ? Sort::Before : Sort::SinceLastMatch});
    if (is("template-sign: backslash"))
      return ((is("template-name: g") && take("g<")) || (is("template-name: k") && take("k<"))) &&
             readName(">");
    if (take("{")) return readBraces();
    if (take("<")) return is("template-name: angle") && readName(">");
    if (take("+{")) return is("template-name: plus") && readName("}");
    return is("template-name: braces-or-bare") && !ahead(isLetter).empty() && readName("");
  }

  bool readBraces() {
    const std::string_view digits = ahead(isDigit);
    if (is("template-braces: text")) return take(ahead(isWordChar)) && take("}") && addAsWritten();
    if (digits.empty())
      return (is("template-name: braces") || is("template-name: braces-or-bare")) && readName("}");
    return is("template-braces: number") && take(digits) && take("}") && addNumbered(digits);
  }

  bool readName(std::string_view close) {
    const std::string_view name = ahead(isWordChar);
    // Go and Rust let a name have letters beyond ASCII.
    if (name.empty() || !take(name) || !take(close) || (close.empty() && isWideNext())) return false;
    if (isDigit(name[0]))
      return is("template-name: g") && std::ranges::all_of(name, isDigit) &&
             (name == "0" ? add({Sort::Group}) : addNumbered(name));
    if (std::ranges::count(names_, name) > 1) return false;
    const size_t group = std::ranges::find(names_, name) - names_.begin();
    return group < names_.size() ? addGroup(group) : is("template-digits: word") && addMissing();
  }

  bool isWideNext() const { return !rest_.empty() && byteOf(rest_[0]) >= 0x80; }

  bool readNumber() {
    std::string_view digits = ahead(isDigit);
    if (rules_.isOpen("template-digits") || digits.size() > kMostDigits) return false;
    const auto isGroup = [&](size_t length) { return numberIn(digits.substr(0, length)) < names_.size(); };
    if (is("template-digits: word")) {
      const std::string_view word = ahead(isWordChar);
      take(word);
      return !isWideNext() && (word == digits ? addNumbered(digits) : addMissing());
    }
    // A leading zero is octal to some, and so are three digits.
    if ((digits.size() > 1 && digits[0] == '0') || (digits.size() > 2 && is("template-digits: up-to-two")))
      return false;
    size_t length = is("template-digits: all") || is("template-digits: up-to-two") ? digits.size() : 1;
    if (is("template-digits: two-if-group") && digits.size() > 1 && isGroup(2)) length = 2;
    // Java would take a third digit too, and JavaScript would not.
    if (length == 2 && digits.size() > 2 && isGroup(3)) return false;
    digits = digits.substr(0, length);
    return take(digits) && addNumbered(digits);
  }

  static size_t numberIn(std::string_view digits) { return std::stoul(std::string(digits)); }

  bool addNumbered(std::string_view digits) {
    if (digits == "0")
      return is("template-zero") && (is("template-zero: text") ? addAsWritten() : add({Sort::Group}));
    if (digits[0] == '0' || digits.size() > kMostDigits) return false;
    // Some engines number named groups apart from the others.
    const bool hasNames = std::ranges::any_of(names_, [](const std::string& name) { return !name.empty(); });
    if (hasNames && !is("plain-beside-named: captures")) return false;
    return numberIn(digits) < names_.size() ? addGroup(numberIn(digits)) : addMissing();
  }

  bool addGroup(size_t group) {
    return (is("template-unset: empty") || isAlwaysSet(Meaning::withCaptures(pattern_), group)) &&
           add({Sort::Group, "", group});
  }

  bool addMissing() {
    return is("template-missing: empty") || (is("template-missing: text") && addAsWritten());
  }

  const RuleValues& rules_;
  const Regex& pattern_;
  bool isOfBytes_;
  std::string_view rest_;
  std::string_view start_;  // of the part in hand
  std::vector<std::string> names_ = groupNamesOf(pattern_);
  TemplateParts parts_;
};

}  // namespace

std::optional<TemplateParts> readTemplate(const Query& query, const RuleValues& rules) {
  return TemplateReader(query, rules).read();
}

std::vector<std::string> groupNamesOf(const Regex& pattern) {
  if (!pattern.features().has(Feature::Parens)) return {""};
  const Meaning tree = Meaning::withCaptures(pattern);
  std::vector<std::string> names(tree.endGroup());
  collectNames(tree, names);
  return names;
}

}  // namespace rxcheck
