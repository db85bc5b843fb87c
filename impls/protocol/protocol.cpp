#include "impls/protocol/protocol.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <utility>

#include "impls/process/exhaustion.h"
#include "regex/syntax/print.h"
#include "support/errors/error.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"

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

// Removes the number that the text starts with. This is most of what is read, and from_chars is slow at it.
bool takeNumber(std::string_view& text, int& number) {
  size_t length = 0;
  int64_t value = 0;
  const bool isNegative = text.starts_with('-');
  for (length = isNegative ? 1 : 0; length < text.size() && isDigit(text[length]) && value <= INT_MAX;
       ++length)
    value = 10 * value + (text[length] - '0');
  text.remove_prefix(length);
  number = static_cast<int>(isNegative ? -value : value);
  return length > (isNegative ? 1 : 0) && value <= INT_MAX;
}

bool take(std::string_view& text, char sign) {
  const bool isNext = text.starts_with(sign);
  text.remove_prefix(isNext ? 1 : 0);
  return isNext;
}

// Removes "0,3;0,1;-", or "0,1 2,2" for whole matches, or "-" for no match.
bool takeSpans(std::string_view& text, Op op, Spans& spans) {
  const auto takeDash = [&text] { return (text.size() < 2 || !isDigit(text[1])) && take(text, '-'); };
  if (op != Op::Offset && (text.size() < 2 || text[1] == '\t') && takeDash()) return true;
  spans.reserve(4);
  do {
    Span span;
    if ((op == Op::FindAll || !takeDash()) &&
        !(takeNumber(text, span.start) && take(text, ',') && takeNumber(text, span.end)))
      return false;
    spans.push_back(span.isSet() ? span : Span());
  } while (take(text, findsMany(op) ? ' ' : ';'));
  return true;
}

Answer decodeSpans(std::string_view line, std::string_view fields, const Request& request) {
  Answer answer{.matches = std::vector<bool>(request.subjects.size()),
                .spans = std::vector<Spans>(request.subjects.size())};
  if (fields.ends_with('\r')) fields.remove_suffix(1);
  bool isRead = take(fields, 'o') && take(fields, 'k');
  for (size_t i = 0; isRead && i < request.subjects.size(); ++i) {
    Spans& spans = answer.spans[i];
    const bool isOffset = request.op == Op::Offset;
    isRead = take(fields, '\t') && takeSpans(fields, request.op, spans) &&
             (!isOffset || spans.size() == lengthOf(request.subjects[i]) + 1);
    answer.matches[i] = isOffset ? std::ranges::any_of(spans, &Span::isSet) : !spans.empty();
  }
  if (isRead && fields.empty()) return answer;
  const std::string_view field = request.op == Op::Offset    ? "a span or - for each place, such as 0,1 -,"
                                 : request.op == Op::FindAll ? "a field such as 0,1 2,2 or -"
                                                             : "a field such as 0,3;- or -";
  return unreadable(line, fmt::format("ok and {} per subject ({} sent)", field, request.subjects.size()));
}

Answer decodeTexts(std::string_view line, const Request& request, const Profile& profile) {
  const std::vector<std::string> fields = fieldsOf(line);
  Answer answer{.matches = std::vector<bool>(request.subjects.size())};
  bool isRead = fields[0] == "ok" && fields.size() == request.subjects.size() + 1;
  for (size_t i = 1; isRead && i < fields.size(); ++i) {
    Texts& texts =
        answer.texts.emplace_back(request.op == Op::Split ? split(fields[i], ';') : Texts{fields[i]});
    if (request.op == Op::Split) {
      isRead = texts.back().empty();
      texts.pop_back();
    }
    for (std::string& text : texts) text = fromWire(percentDecoded(text), profile.decoding(request.flags));
  }
  if (isRead) return answer;
  return unreadable(line, fmt::format("ok and {} per subject ({} sent)",
                                      request.op == Op::Split ? "a field such as a;b;" : "a result",
                                      request.subjects.size()));
}

// `asked` is a Request or a Batch.
template <typename Asked>
std::string lineOf(const Asked& asked, const std::string& pattern, const Profile& profile) {
  const std::vector<std::string>& subjects = asked.subjects;
  std::string line = nameOf(asked.op, asked.flags);
  size_t length = pattern.size() + asked.replacement.size() + 2;
  for (const std::string& subject : subjects) length += subject.size() + 1;
  const size_t start = line.size();
  line.resize(start + 3 * length);
  char* next = &line[start];
  const auto add = [&](const std::string& field) {
    *next++ = '\t';
    next = profile.escapesText ? writePercentEncoded(field, next) : std::ranges::copy(field, next).out;
  };
  add(pattern);
  if (asked.op == Op::Replace) add(asked.replacement);
  std::ranges::for_each(subjects, add);
  line.erase(next - line.data());
  return line;
}

}  // namespace

Hello decodeHello(std::string_view line, const RuleSettings& given) {
  const bool isVersion2 =
      given.speaksVersion2 || std::ranges::any_of(fieldsOf(line), [](const std::string& field) {
        return lowercase(replaced(field, ' ', "")) == "protocol=2";
      });
  const std::vector<std::string> fields = fieldsOf(line, isVersion2);
  if (fields[0] != "ok") {
    throw Error(fmt::format("the reply is {}, not ok→name=NAME→features=Match with a tab for each →",
                            showLine(line)));
  }
  Hello hello;
  for (const std::string& field : fields) {
    const size_t equals = field.find('=');
    if (equals == std::string::npos) continue;
    const std::string key = lowercase(trimmed(field.substr(0, equals)));
    const std::string value = field.substr(equals + 1);
    if (key == "compiler") hello.compiler = value;
    if (key == "name" && !trimmed(value).empty()) hello.name = visible(clipped(trimmed(value), kMaxMessage));
    if (key == "features") hello.profile.features = parseFeatures(value);
    if (key == "version") hello.settings.version = visible(clipped(trimmed(value), kMaxMessage));
    if (key == "without") hello.profile.without = parseParts(value, kRegexFeatures);
    if (key == "alphabet" && !value.empty()) hello.profile.narrowAlphabet(value);
    // An alphabet of ASCII says nothing about the characters that features add.
    if (key == "alphabet" && isAllPrintable(value)) hello.profile.otherCharacters.reset();
    // A program may not make rxcheck read a file.
    if (key == "flavor" && !trimmed(value).empty()) flavorOf(trimmed(value));
    const bool isOfVersion2 = key == "offsets" || key == "after-empty";
    if (isOfVersion2 ? isVersion2 : !trimmed(value).empty()) hello.settings.set(key, trimmed(value));
  }
  Profile& profile = hello.profile;
  profile.escapesText = isVersion2;
  resolve(profile, hello.settings, {.dialect = dialectOf(given)});
  for (const Feature feature : (profile.features & kCommandLine).list())
    hello.untested[feature] = "it needs cmd, not exec";
  profile.features = profile.features - kCommandLine;
  return hello;
}

std::string encode(const Request& request, const Profile& profile) {
  const bool sendsText = request.op == Op::Parse || request.op == Op::Help ||
                         (!request.text.empty() && profile.dialect != Dialect::Tree);
  return lineOf(request, sendsText ? request.text : print(request.pattern, profile.dialect), profile);
}

std::string requestLine(const Batch& batch, const Profile& profile) {
  const bool isTree = profile.dialect == Dialect::Tree && batch.op != Op::Parse && batch.op != Op::Help;
  return lineOf(batch, isTree ? print(batch.pattern, profile.dialect) : batch.text(profile.dialect), profile);
}

RequestFields fieldsOfRequest(std::string_view line, bool isEscaped, Decoding decoding) {
  std::vector<std::string> fields = fieldsOf(line, isEscaped);
  const std::vector<std::string> first = split(fields[0] + '/', '/');
  if (first[1].find_first_not_of("imsb") != std::string::npos)
    throw Error(fmt::format("the flags are i, m, s and b, not {}", inQuotes(clipped(first[1], 20))));
  const Op op = first[0] == nameOf(Op::Print) ? Op::Print : parseOp(first[0]);
  const size_t firstSubject = op == Op::Replace ? 3 : 2;
  fields.resize(std::max(fields.size(), firstSubject));
  for (std::string& field : fields)
    field = fromWire(field, contains(first[1], 'b') ? Decoding::Bytes : decoding);
  return {op,
          Flags(first[1]),
          fields[1],
          {fields.begin() + static_cast<ptrdiff_t>(firstSubject), fields.end()},
          op == Op::Replace ? fields[2] : ""};
}

std::string fieldOf(Op op, const Texts& texts) {
  std::string field;
  for (const std::string& text : texts)
    field += op == Op::Split ? replaced(percentEncoded(text), ';', "%3B") + ';' : percentEncoded(text);
  return field;
}

Answer decode(std::string_view line, const Request& request, const Profile& profile) {
  if (hasSpans(request.op) && line.starts_with("ok") && !contains(line, '%'))
    return decodeSpans(line, line, request);
  const std::vector<std::string> fields = fieldsOf(line, profile.escapesText);
  if (fields[0] == "error" || fields[0] == "limit" || fields[0] == "unsupported") {
    const std::string message = join({fields.begin() + 1, fields.end()}, " ");
    const bool atLimit = fields[0] == "limit";
    const bool isUnsupported = fields[0] == "unsupported";
    return {.outcome = atLimit ? Answer::Outcome::Limit : Answer::Outcome::Refused,
            .message = clipped(message, kMaxMessage),
            .exhausted = atLimit || (!isUnsupported && mentionsExhaustion(message)),
            .isUnsupported = isUnsupported};
  }

  if (hasSpans(request.op)) return decodeSpans(line, join(fields, "\t"), request);
  if (givesTexts(request.op)) return decodeTexts(line, request, profile);
  const bool hasPrinted = !isYesOrNo(request.op);
  const bool hasDigits = request.op != Op::Print;
  if (fields[0] != "ok" || fields.size() != (hasPrinted && hasDigits ? 3 : 2)) {
    return unreadable(line, fmt::format("ok{}{}", hasPrinted ? "→PRINTED" : "", hasDigits ? "→DIGITS" : ""));
  }
  if (hasPrinted && profile.escapesText && firstBadByte(fields[1]) != std::string::npos)
    return unreadable(line, "a print in UTF-8");
  Answer answer{.printed = hasPrinted ? fields[1] : ""};
  if (!hasDigits) return answer;
  const std::string& digits = fields.back();
  if (digits.size() != request.subjects.size() ||
      !std::ranges::all_of(digits, [](char digit) { return digit == '0' || digit == '1'; })) {
    return unreadable(line, fmt::format("one 0 or 1 per subject ({} sent)", request.subjects.size()));
  }
  answer.matches.resize(digits.size());
  std::transform(digits.begin(), digits.end(), answer.matches.begin(),
                 [](char digit) { return digit == '1'; });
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
