// Usage: rxcheck-re2 [posix]
// Needs: re2

#include <dlfcn.h>
#include <re2/re2.h>

#include <filesystem>
#include <memory>

#include "impls/engines/server.h"

namespace {

server::Finder compile(const server::Request& request, bool posix) {
  RE2::Options options(posix ? RE2::POSIX : RE2::DefaultOptions);
  options.set_log_errors(false);
  options.set_case_sensitive(!request.ignoreCase);
  const auto regex = std::make_shared<RE2>(request.pattern, options);
  if (regex->error_code() == RE2::ErrorPatternTooLarge || regex->error_code() == RE2::ErrorRepeatSize)
    throw server::Limit(regex->error());
  if (!regex->ok()) throw server::Refusal(regex->error());
  return [regex, request](const std::string& subject) {
    std::vector<re2::StringPiece> groups(request.wantsSpans ? regex->NumberOfCapturingGroups() + 1 : 0);
    server::Spans spans;
    if (!regex->Match(subject, 0, subject.size(), request.whole ? RE2::ANCHOR_BOTH : RE2::UNANCHORED,
                      groups.data(), static_cast<int>(groups.size())))
      return spans;
    for (const re2::StringPiece& group : groups) {
      const long start = group.data() != nullptr ? group.data() - subject.data() : -1;
      spans.emplace_back(start, start + group.size());
    }
    return request.wantsSpans ? spans : server::Spans(1);
  };
}

// RE2 does not know its own version, so the name of its shared library stands for it.
std::string version() {
  Dl_info library{};
  const bool found = dladdr(reinterpret_cast<void*>(&RE2::QuoteMeta), &library) != 0;
  return found ? std::filesystem::path(library.dli_fname).filename() : "";
}

std::string reproducer(bool posix) {
  return server::reproducer(
      "re2/re2.h",
      std::string(posix ? "RE2::Options o(RE2::POSIX); " : "RE2::Options o; ") +
          R"({i}o.set_case_sensitive(false); {/i}RE2 r(v[1], o); re2::StringPiece s(v[2]), m[99]; )"
          R"(int n = r.NumberOfCapturingGroups() + 1; auto a = RE2::UNANCHORED; {x}a = RE2::ANCHOR_BOTH; {/x})"
          R"(if (!r.Match(s, 0, s.size(), a, m, n)) return !puts("no match"); for (int g = 0; g < n; g++) )"
          R"c(printf(m[g].data() ? "(%td,%td)" : "(?,?)", m[g].data() - v[2], m[g].data() + m[g].size() - v[2]); puts("");)c",
      "-lre2");
}

}  // namespace

int main(int argc, char** /*argv*/) {
  // In its POSIX mode \ still escapes in brackets, and the documentation promises only the longest whole
  // match.
  const bool posix = argc > 1;
  const std::string declared =
      posix ? server::kPosix + ",Empty,Match,Span\tspans=longest" : server::kPerl + ",Match,Span,Groups";
  return server::serve(declared + "\tflavor=re2\tversion=" + version() + reproducer(posix),
                       [posix](const server::Request& request) { return compile(request, posix); });
}
