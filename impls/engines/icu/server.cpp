#include <unicode/regex.h>
#include <unicode/uvernum.h>

#include <memory>

#include "impls/engines/common/server.h"

namespace {

std::shared_ptr<icu::RegexMatcher> compiled(const server::Request& request) {
  UErrorCode status = U_ZERO_ERROR;
  const uint32_t flags = (request.ignoreCase ? UREGEX_CASE_INSENSITIVE : 0) |
                         (request.multiline ? UREGEX_MULTILINE : 0) | (request.dotAll ? UREGEX_DOTALL : 0);
  auto matcher =
      std::make_shared<icu::RegexMatcher>(icu::UnicodeString::fromUTF8(request.pattern), flags, status);
  if (status == U_REGEX_PATTERN_TOO_BIG || status == U_REGEX_INTERNAL_ERROR)
    throw server::Limit(u_errorName(status));
  if (U_FAILURE(status) != 0) throw server::Refusal(u_errorName(status));
  return matcher;
}

server::Finder compile(const server::Request& request) {
  return [matcher = compiled(request), request](const std::string& subject, server::Start start) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::UnicodeString text = icu::UnicodeString::fromUTF8(subject);
    matcher->reset(text);
    server::Spans spans;
    const auto add = [&](int group) {
      spans.emplace_back(matcher->start(group, status), matcher->end(group, status));
    };
    const int32_t from = icu::UnicodeString::fromUTF8(subject.substr(0, start.at)).length();
    if (request.wantsAll) {
      while (matcher->find(status) != 0) add(0);
    } else if (request.prefix) {
      spans.resize(matcher->matches(status) != 0 || matcher->hitEnd() != 0 ? 1 : 0);
    } else if ((request.whole ? matcher->matches(status) : matcher->find(from, status)) != 0) {
      for (int group = 0; group <= matcher->groupCount(); ++group) add(group);
    }
    if (U_FAILURE(status) != 0) throw server::Limit(u_errorName(status));
    return spans;
  };
}

server::Caller compileReplace(const server::Request& request) {
  if (!request.replacement) throw server::Refusal("it has no split");
  return [matcher = compiled(request),
          replacement = icu::UnicodeString::fromUTF8(*request.replacement)](const std::string& subject) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::UnicodeString text = icu::UnicodeString::fromUTF8(subject);
    server::Texts result(1);
    matcher->reset(text).replaceAll(replacement, status).toUTF8String(result[0]);
    if (status == U_REGEX_STACK_OVERFLOW) throw server::Limit(u_errorName(status));
    if (U_FAILURE(status) != 0) throw server::Refusal(u_errorName(status));
    return result;
  };
}

}  // namespace

int main() {
  // In a set, & may have to be escaped, "depending on the context", and [: starts a property.
  std::string alphabet = "%25";
  for (char c = ' '; c <= '~'; ++c) alphabet += c == '&' || c == ':' || c == '%' ? "" : std::string(1, c);
  return server::serve("alphabet=" + alphabet + "\toffsets=utf16\tversion=" U_ICU_VERSION, compile,
                       server::Loop::Own, compileReplace);
}
