#include "impls/protocol/reproducer.h"

#include <fmt/format.h>

#include <regex>

#include "impls/protocol/protocol.h"
#include "impls/templates/template.h"
#include "support/errors/error.h"
#include "support/text/quoting.h"
#include "support/text/stretch.h"
#include "support/text/unicode.h"

namespace rxcheck {
namespace {

using Words = std::vector<std::string>;

// How a language spells a string. All of them have \\, \", \n, \r and \t.
struct LiteralStyle {
  std::string_view name;
  std::string_view escaped;  // further characters that need a backslash
  std::string (*code)(uint32_t c);
  char quote = '"';
  bool hasOctal = true;  // for a byte
};

std::string byLength(uint32_t c) {
  return c > 0xffff ? fmt::format("\\U{:08x}", c) : fmt::format("\\u{:04x}", c);
}
// C has no \u for a control character, and its \x would run on into a digit.
std::string forC(uint32_t c) { return c == 0 ? "\\000" : byLength(c); }
std::string inBraces(uint32_t c) { return fmt::format("\\u{{{:x}}}", c); }
std::string inUtf16(uint32_t c) {
  return c > 0xffff ? byLength(0xd7c0 + (c >> 10)) + byLength(0xdc00 + (c & 0x3ff)) : byLength(c);
}
// \N would mark even ASCII as UTF-8, which hides some faults, and \x would not mark U+0080.
std::string forPerl(uint32_t c) {
  return c < 0x80 ? fmt::format("\\x{{{:x}}}", c) : fmt::format("\\N{{U+{:x}}}", c);
}

constexpr auto kLiteralStyles = std::to_array<LiteralStyle>({{"c", "", forC},
                                                             {"java", "", inUtf16},
                                                             {"rust", "", inBraces, '"', false},
                                                             {"ruby", "#", inBraces},
                                                             {"perl", "$@", forPerl},
                                                             {"sql", "", byLength, '\''}});

// A literal of bytes has nothing beyond ASCII but their codes.
std::string literalOf(std::string_view text, const std::string& language, bool isOfBytes) {
  const LiteralStyle& style = lookUp("language of a literal", language, kLiteralStyles, &LiteralStyle::name);
  std::string literal(1, style.quote);
  for (const CodePoint c : decoded(isOfBytes ? fromWire(toWire(text), Decoding::Bytes) : text)) {
    if (const size_t control = CodePointView(U"\n\r\t").find(c); control != CodePointView::npos) {
      literal += {'\\', "nrt"[control]};
    } else if (isOfBytes && !isPrintable(c)) {
      const unsigned byte = isStray(c) ? byteOfStray(c) : c;
      literal += style.hasOctal ? fmt::format("\\{:03o}", byte) : fmt::format("\\x{:02x}", byte);
    } else if (c != ' ' && isInvisible(c)) {
      literal += style.code(c);
    } else {
      literal +=
          (c == '\\' || c == byteOf(style.quote) || contains(style.escaped, c) ? "\\" : "") + encoded(c);
    }
  }
  return literal + style.quote;
}

std::string withEachMatch(const std::string& text, const char* pattern,
                          const std::function<std::string(const std::smatch&)>& replace) {
  const std::regex regex(pattern, std::regex::icase);
  std::string result;
  auto rest = text.begin();
  for (std::sregex_iterator match(text.begin(), text.end(), regex); match != std::sregex_iterator();
       ++match) {
    result += match->prefix().str() + replace(*match);
    rest = (*match)[0].second;
  }
  return result.append(rest, text.end());
}

// A tag that has a line to itself takes that line with it. {for NAME...} stays only for a target of those
// names.
std::string forTarget(const std::string& text, const std::string& name) {
  std::string kept;
  const std::regex tag(R"(\{/?[a-z][-a-z0-9 ]*\})");
  for (const std::string& line : split(text, '\n')) {
    const bool isTag =
        std::regex_match(line, tag) && Template(line).placeholders().empty() && line != "{compiler}";
    kept += isTag ? line : line + '\n';
  }
  for (size_t start = 0; (start = kept.find("{for ")) != std::string::npos;) {
    const size_t open = kept.find('}', start);
    const size_t close = kept.find("{/for}", start);
    if (close == std::string::npos || open > close)
      throw Error("reproducer has {for ...} and no {/for} after it");
    const bool isFor = std::ranges::count(split(kept.substr(start + 5, open - start - 5), ' '), name) > 0;
    kept.replace(start, close + 6 - start, isFor ? kept.substr(open + 1, close - open - 1) : "");
  }
  return kept;
}

std::string withSection(std::string text, const std::string& name, bool kept) {
  const std::string open = "{" + name + "}";
  const std::string close = "{/" + name + "}";
  for (size_t start = 0; (start = text.find(open)) != std::string::npos;) {
    const size_t end = text.find(close, start);
    if (end == std::string::npos)
      throw Error(fmt::format("reproducer has {} and no {} after it", open, close));
    text = text.substr(0, start) + (kept ? text.substr(start + open.size(), end - start - open.size()) : "") +
           text.substr(end + close.size());
  }
  return text;
}

std::optional<Stretch> stretchOf(const RequestFields& request) {
  return request.subjects.empty() ? std::nullopt : stretchIn(request.subjects.back());
}

bool hasStrayIn(std::string_view text) { return std::ranges::any_of(decoded(text), isStray); }

// Each {NAME}...{/NAME} stays only if the request has that, and each {no-NAME}...{/no-NAME} only if it has
// not.
std::map<std::string, bool> sectionsFor(const RequestFields& request) {
  const std::string subjects = join(request.subjects, "");
  const bool isWide =
      !request.flags.has('b') &&
      (!isAscii(request.pattern + request.replacement + subjects) ||
       std::ranges::any_of(std::array{"\\p", "\\P", "\\x{", "\\u", "\\U"}, [&](const char* escape) {
         return request.pattern.find(escape) != std::string::npos;
       }));
  std::map<std::string, bool> sections = {
      {"x", request.op == Op::Match || request.op == Op::Parse},
      {"u", isWide},
      {"all", request.op == Op::FindAll},
      {"from", request.op == Op::Offset},
      {"many", findsMany(request.op)},
      {"find", finds(request.op)},
      {"long", stretchOf(request).has_value()},
      {"invalid", !request.flags.has('b') && firstBadByte(subjects) != std::string::npos},
      {"spans", hasSpans(request.op)},
      {"replace", request.op == Op::Replace},
      {"split", request.op == Op::Split},
      {"prefix", request.op == Op::Prefix},
      {"test", !hasSpans(request.op) && !isCall(request.op)}};
  for (const RequestFlag& flag : kRequestFlags) sections[{flag.letter}] = request.flags.has(flag.letter);
  return sections;
}

// It would show another case if it had nothing to say for a flag or an operation.
bool canShow(const std::string& line, const RequestFields& request) {
  const auto has = [&line](const std::string& name) {
    return line.find("{/" + name + '}') != std::string::npos;
  };
  const bool showsOp = isCall(request.op) ? has(nameOf(request.op))
                                          : !findsMany(request.op) || has("many") ||
                                                has(request.op == Op::FindAll ? "all" : "from");
  const bool showsSubject = !sectionsFor(request).at("invalid") || has("invalid") || has("no-invalid");
  return !isCommandLine(request.op) && showsOp && showsSubject &&
         std::ranges::all_of(request.flags.text(), [&has](char flag) { return has({flag}); });
}

std::string withSections(std::string line, const RequestFields& request) {
  for (const auto& [name, isOn] : sectionsFor(request)) {
    line = withSection(line, name, isOn);
    line = withSection(line, fmt::format("no-{}", name), !isOn);
  }
  return line;
}

std::string filled(const std::string& line, const RequestFields& request, const std::string& compiler) {
  Words subjects = request.subjects;
  for (std::string& subject : subjects)
    subject = isAllPrintable(subject) && !stretchIn(subject) ? shellCommand({subject}) : shellText(subject);
  const Stretch stretch = stretchOf(request).value_or(Stretch{});
  const std::map<std::string, std::string> words = {
      {"compiler", compiler}, {"subjects", join(subjects, " ")}, {"times", std::to_string(stretch.times)}};
  const std::map<std::string, std::string> texts = {
      {"pattern", request.pattern},
      {"subject", request.subjects.empty() ? "" : request.subjects.back()},
      {"template", request.replacement},
      {"before", stretch.before},
      {"part", stretch.part},
      {"after", stretch.after}};
  const auto value = [&](const std::smatch& match) {
    const std::string name = lowercase(match.str(1));
    if (words.contains(name)) return words.at(name);
    const std::string& text = texts.at(name);
    return match[2].matched ? literalOf(text, match.str(2), request.flags.has('b') || hasStrayIn(text))
                            : shellText(text);
  };
  return trimmed(withEachMatch(
      withSections(line, request),
      R"(\{(pattern|subjects?|template|compiler|times|before|part|after)(?::(\w+))?\})", value));
}

}  // namespace

void checkReproducer(const std::string& line) {
  for (const std::string& name : Template(line).placeholders()) {
    if (name != "pattern" && name != "subject" && name != "subjects")
      throw Error(
          fmt::format("reproducer cannot have {{{}}}, only {{pattern}}, {{subject}}, {{subjects}}", name));
  }
  if (!Template(line).has("pattern") && line.find("{pattern:") == std::string::npos)
    throw Error("reproducer must have {pattern} in it");
  filled(forTarget(line, ""), {Op::Search, {}, "a", {"a"}}, "");
}

void useReproducer(Target& target, const std::string& text) {
  const std::string line = forTarget(text, target.name);
  // Only a tool that is started for each pattern takes its subjects as lines.
  const bool takesLines = Template(line).has("subjects");
  target.profile.processPerRequest = target.profile.processPerRequest || takesLines;
  target.reproducer = [=, compiler = target.compiler, isEscaped = target.profile.escapesText,
                       decoding = target.profile.decoding({}),
                       throughServer = target.reproducer](const Words& requests) {
    const RequestFields last = fieldsOfRequest(requests.back(), isEscaped, decoding);
    const bool needsOthers = requests.size() > 1 || (last.subjects.size() > 1 && !takesLines);
    return needsOthers || !canShow(line, last) ? throughServer(requests) : filled(line, last, compiler);
  };
}

}  // namespace rxcheck
