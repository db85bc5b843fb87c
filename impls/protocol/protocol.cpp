#include "impls/protocol/protocol.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "impls/process/exhaustion.h"
#include "regex/limits/error.h"
#include "regex/syntax/print.h"
#include "regex/text/quoting.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kMaxMessage = 200;

std::vector<std::string> fieldsOf(std::string_view line, bool isEscaped = false) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  std::vector<std::string> fields = split(line, '\t');
  if (isEscaped && contains(line, '%')) std::ranges::transform(fields, fields.begin(), percentDecoded);
  return fields;
}

Answer unreadable(std::string_view line, std::string_view wanted) {
  return {.outcome = Answer::Outcome::Unreadable,
          .message = fmt::format("replied {}, not {}", showLine(line), wanted)};
}

// Removes the text up to the separator, and that too.
std::string_view takeField(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, std::ranges::find(text, separator) - text.begin());
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

// "0,3;0,1;-", or "0,1 2,2" for whole matches, or "-" for no match.
std::optional<Spans> spansIn(std::string_view field, Op op) {
  if (field == "-" && op != Op::Offset) return Spans();
  const char separator = findsMany(op) ? ' ' : ';';
  Spans spans(std::ranges::count(field, separator) + 1);
  for (Span& span : spans) {
    const std::string_view text = takeField(field, separator);
    if (text == "-" && op != Op::FindAll) continue;
    const char* const end = text.data() + text.size();
    const auto [comma, error] = std::from_chars(text.data(), end, span.start);
    if (error != std::errc() || end - comma < 2 || *comma != ',' ||
        std::from_chars(comma + 1, end, span.end).ptr != end)
      return std::nullopt;
    if (!span.isSet()) span = {};
  }
  return spans;
}

Answer decodeSpans(std::string_view line, const std::vector<std::string>& fields, const Request& request) {
  Answer answer;
  answer.spans.reserve(fields.size());
  for (size_t i = 1; i < fields.size(); ++i) {
    std::optional<Spans> spans = spansIn(fields[i], request.op);
    const bool isOffset = request.op == Op::Offset && i <= request.subjects.size();
    if (!spans || (isOffset && spans->size() != lengthOf(request.subjects[i - 1]) + 1)) break;
    answer.matches.push_back(isOffset ? std::ranges::any_of(*spans, &Span::isSet) : !spans->empty());
    answer.spans.push_back(std::move(*spans));
  }
  const bool whole = fields[0] == "ok" && fields.size() == answer.spans.size() + 1 &&
                     answer.spans.size() == request.subjects.size();
  if (whole) return answer;
  const std::string_view field = request.op == Op::Offset    ? "a span or - for each place, such as 0,1 -,"
                                 : request.op == Op::FindAll ? "a field such as 0,1 2,2 or -"
                                                             : "a field such as 0,3;- or -";
  return unreadable(line, fmt::format("ok and {} per subject ({} sent)", field, request.subjects.size()));
}

std::string lineOf(std::string line, const std::string& pattern, const std::vector<std::string>& subjects,
                   const Profile& profile) {
  size_t length = line.size() + pattern.size() + 1;
  for (const std::string& subject : subjects) length += subject.size() + 1;
  size_t at = line.size();
  line.resize(length);
  const auto add = [&](const std::string& field) {
    char* next = &line[at];
    *next++ = '\t';
    bool isPlain = true;
    for (const char c : field) isPlain &= isPrintable(byteOf(*next++ = c)) && c != '%';
    size_t written = field.size();
    if (!isPlain && profile.escapesText) {
      const std::string coded = percentEncoded(field);
      line.replace(at + 1, std::exchange(written, coded.size()), coded);
    }
    at += 1 + written;
  };
  add(pattern);
  std::ranges::for_each(subjects, add);
  return line;
}

}  // namespace

Hello decodeHello(std::string_view line, Dialect byDefault) {
  const bool isVersion2 = std::ranges::any_of(fieldsOf(line), [](const std::string& field) {
    return lowercase(replaced(field, ' ', "")) == "protocol=2";
  });
  const std::vector<std::string> fields = fieldsOf(line, isVersion2);
  if (fields[0] != "ok") {
    throw Error(fmt::format("the reply is {}, not ok→name=NAME→features=Match with a tab for each →",
                            showLine(line)));
  }
  Hello hello;
  std::optional<Dialect> dialect;
  std::optional<SpanRule> rule;
  std::string flavor;
  for (const std::string& field : fields) {
    const size_t equals = field.find('=');
    if (equals == std::string::npos) continue;
    const std::string key = lowercase(trimmed(field.substr(0, equals)));
    const std::string value = field.substr(equals + 1);
    if (key == "compiler") hello.compiler = value;
    if (key == "name" && !trimmed(value).empty()) hello.name = visible(clipped(trimmed(value), kMaxMessage));
    if (key == "features") hello.profile.features = parseFeatures(value);
    if (key == "flavor") flavor = lowercase(trimmed(value));
    if (key == "version") hello.version = visible(clipped(trimmed(value), kMaxMessage));
    if (key == "spans" && !value.empty()) rule = parseSpanRule(trimmed(value));
    if (key == "without") hello.profile.without = parseParts(value, kRegexFeatures);
    if (key == "dialect" && !value.empty()) dialect = parseDialect(trimmed(value));
    if (key == "alphabet" && !value.empty()) hello.profile.narrowAlphabet(value);
    // An alphabet of ASCII says nothing about the characters that features add.
    if (key == "alphabet" && isAllPrintable(value)) hello.profile.otherCharacters.reset();
    if (key == "offsets" && isVersion2) hello.profile.offsets = parseUnits(trimmed(value));
    if (key == "after-empty" && isVersion2) hello.profile.afterEmpty = parseAfterEmpty(trimmed(value));
  }
  Profile& profile = hello.profile;
  // The key is newer than the protocol, so a program may well use it for something of its own.
  const bool hasFlavor = std::ranges::count(flavors(), flavor, &Flavor::name) > 0;
  profile.escapesText = isVersion2;
  if (hasFlavor) profile.setFlavor(flavorOf(flavor, hello.version));
  if (!hasFlavor && !flavor.empty())
    hello.note = fmt::format("its flavor {} is unknown, so it was tested as one with none",
                             inQuotes(clipped(flavor, 40)));
  profile.dialect = dialect.value_or(hasFlavor ? profile.flavor.dialect : byDefault);
  profile.spans = rule.value_or(hasFlavor ? profile.flavor.spans : usualSpanRule(profile.dialect));
  for (const Feature feature : (profile.features & kCommandLine).list())
    hello.untested[feature] = "it needs cmd, not exec";
  profile.features = profile.features - kCommandLine;
  return hello;
}

std::string encode(const Request& request, const Profile& profile) {
  const bool sendsText = request.op == Op::Parse || request.op == Op::Help ||
                         (!request.text.empty() && profile.dialect != Dialect::Tree);
  return lineOf(nameOf(request.op, request.flags),
                sendsText ? request.text : print(request.pattern, profile.dialect), request.subjects,
                profile);
}

std::string requestLine(const Batch& batch, const Profile& profile) {
  const bool isTree = profile.dialect == Dialect::Tree && batch.op != Op::Parse && batch.op != Op::Help;
  return lineOf(nameOf(batch.op, batch.flags),
                isTree ? print(batch.pattern, profile.dialect) : batch.text(profile.dialect), batch.subjects,
                profile);
}

RequestFields fieldsOfRequest(std::string_view line, bool isEscaped) {
  std::vector<std::string> fields = fieldsOf(line, isEscaped);
  fields.resize(std::max<size_t>(fields.size(), 2));
  const std::vector<std::string> first = split(fields[0] + '/', '/');
  return {first[0] == nameOf(Op::Print) ? Op::Print : parseOp(first[0]),
          Flags(first[1]),
          fields[1],
          {fields.begin() + 2, fields.end()}};
}

Answer decode(std::string_view line, const Request& request, const Profile& profile) {
  const std::vector<std::string> fields = fieldsOf(line, profile.escapesText);
  if (fields[0] == "error" || fields[0] == "limit") {
    const std::string message = join({fields.begin() + 1, fields.end()}, " ");
    const bool atLimit = fields[0] == "limit";
    return {.outcome = atLimit ? Answer::Outcome::Limit : Answer::Outcome::Refused,
            .message = clipped(message, kMaxMessage),
            .exhausted = atLimit || mentionsExhaustion(message)};
  }

  if (hasSpans(request.op)) return decodeSpans(line, fields, request);
  const bool hasPrinted = request.op != Op::Match && request.op != Op::Search;
  const bool hasDigits = request.op != Op::Print;
  if (fields[0] != "ok" || fields.size() != (hasPrinted && hasDigits ? 3 : 2)) {
    return unreadable(line, fmt::format("ok{}{}", hasPrinted ? "→PRINTED" : "", hasDigits ? "→DIGITS" : ""));
  }
  if (hasPrinted && profile.escapesText && firstBadByte(fields[1]) != std::string::npos)
    return unreadable(line, "a print in UTF-8");
  Answer answer{.printed = hasPrinted ? fields[1] : ""};
  if (!hasDigits) return answer;
  const std::string& digits = fields.back();
  if (digits.size() != request.subjects.size() || digits.find_first_not_of("01") != std::string::npos) {
    return unreadable(line, fmt::format("one 0 or 1 per subject ({} sent)", request.subjects.size()));
  }
  for (const char digit : digits) answer.matches.push_back(digit == '1');
  return answer;
}

std::optional<std::string> printAloneIn(std::string_view line) {
  const std::vector<std::string> fields = fieldsOf(line);
  const bool isOne = fields.size() == 3 && fields[0] == "ok" && fields[2] == "-";
  return isOne ? std::optional(fields[1]) : std::nullopt;
}

std::string showLine(std::string_view line) {
  return inQuotes(join(split(clipped(line, kMaxMessage), '\t'), "→"));
}

}  // namespace rxcheck
