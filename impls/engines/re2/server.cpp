// Usage: rxcheck-re2 [posix]

#include <dlfcn.h>
#include <re2/re2.h>

#include <memory>

#include "impls/engines/common/server.h"

namespace {

std::shared_ptr<RE2> compiled(const server::Request& request, bool posix) {
  RE2::Options options(posix ? RE2::POSIX : RE2::DefaultOptions);
  options.set_log_errors(false);
  if (request.bytes) options.set_encoding(RE2::Options::EncodingLatin1);
  options.set_case_sensitive(!request.ignoreCase);
  options.set_dot_nl(request.dotAll);
  // This option counts only in POSIX's syntax, which has no (?m).
  options.set_one_line(!request.multiline);
  auto regex = std::make_shared<RE2>((request.multiline && !posix ? "(?m)" : "") + request.pattern, options);
  // Counts in the wrong order get the same error as those that are too large.
  int min = 0;
  int max = 0;
  const bool isReversed = RE2::PartialMatch(regex->error_arg(), R"((\d+),(\d+))", &min, &max) && min > max;
  if (regex->error_code() == RE2::ErrorPatternTooLarge ||
      (regex->error_code() == RE2::ErrorRepeatSize && !isReversed))
    throw server::Limit(regex->error());
  if (!regex->ok()) throw server::Refusal(regex->error());
  return regex;
}

server::Caller compileReplace(const server::Request& request, bool posix) {
  const std::shared_ptr<RE2> regex = compiled(request, posix);
  std::string error = "it has no split";
  if (!request.replacement || !regex->CheckRewriteString(*request.replacement, &error))
    throw server::Refusal(error);
  return [regex, replacement = *request.replacement](const std::string& subject) {
    server::Texts result = {subject};
    RE2::GlobalReplace(result.data(), *regex, replacement);
    return result;
  };
}

server::Finder compile(const server::Request& request, bool posix) {
  return [regex = compiled(request, posix), request](const std::string& subject, server::Start from) {
    std::vector<re2::StringPiece> groups(request.wantsSpans ? regex->NumberOfCapturingGroups() + 1 : 0);
    server::Spans spans;
    if (!regex->Match(subject, from.at, subject.size(), request.whole ? RE2::ANCHOR_BOTH : RE2::UNANCHORED,
                      groups.data(), static_cast<int>(groups.size())))
      return spans;
    for (const re2::StringPiece& group : groups) {
      const long start = group.data() != nullptr ? group.data() - subject.data() : -1;
      spans.emplace_back(start, start + group.size());
    }
    return request.wantsSpans ? spans : server::Spans(1);
  };
}

// RE2 does not know its own version, so the number of its shared library stands for it.
std::string version() {
  Dl_info library{};
  const bool found = dladdr(reinterpret_cast<void*>(&RE2::QuoteMeta), &library) != 0;
  std::string number;
  return found && RE2::PartialMatch(library.dli_fname, R"(libre2\.so\.(\d+))", &number) ? "so." + number : "";
}

}  // namespace

int main(int argc, char** /*argv*/) {
  return server::serve(
      "version=" + version(),
      [posix = argc > 1](const server::Request& request) { return compile(request, posix); },
      server::Loop::Steps,
      [posix = argc > 1](const server::Request& request) { return compileReplace(request, posix); });
}
