// Usage: rxcheck-pcre2 [jit|utf]

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <cstring>
#include <memory>

#include "impls/engines/common/server.h"

namespace {

// Headers before 10.30 lack PCRE2_ENDANCHORED and PCRE2_ERROR_PATTERN_TOO_LARGE.
constexpr uint32_t kEndAnchored = 0x20000000;
constexpr int kPatternTooLarge = 120;

std::string messageOf(int error) {
  std::array<PCRE2_UCHAR, 200> text{};
  return {text.begin(), text.begin() + std::max(0, pcre2_get_error_message(error, text.data(), text.size()))};
}

server::Finder compile(const server::Request& request, const std::string& mode) {
  int error = 0;
  PCRE2_SIZE offset = 0;
  const uint32_t options = (request.ignoreCase ? PCRE2_CASELESS : 0) |
                           (request.multiline ? PCRE2_MULTILINE : 0) | (request.dotAll ? PCRE2_DOTALL : 0) |
                           (mode == "utf" ? PCRE2_UTF | PCRE2_UCP : 0) |
                           (request.whole ? PCRE2_ANCHORED | kEndAnchored : 0);
  const std::shared_ptr<pcre2_code> code(
      pcre2_compile(reinterpret_cast<PCRE2_SPTR>(request.pattern.c_str()), request.pattern.size(), options,
                    &error, &offset, nullptr),
      pcre2_code_free);
  if (error == kPatternTooLarge) throw server::Limit(messageOf(error));
  if (!code) throw server::Refusal(messageOf(error));
  if (mode == "jit" && (error = pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE)) != 0)
    throw server::Limit(messageOf(error));

  const std::shared_ptr<pcre2_match_data> data(pcre2_match_data_create_from_pattern(code.get(), nullptr),
                                               pcre2_match_data_free);
  return [code, data](const std::string& subject, server::Start start) {
    const int groups =
        pcre2_match(code.get(), reinterpret_cast<PCRE2_SPTR>(subject.c_str()), subject.size(), start.at,
                    start.refusesEmpty ? PCRE2_NOTEMPTY_ATSTART : 0, data.get(), nullptr);
    if (groups < PCRE2_ERROR_NOMATCH) throw server::Limit(messageOf(groups));
    const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(data.get());
    server::Spans spans;
    for (ptrdiff_t i = 0; i < groups; ++i) spans.emplace_back(offsets[2 * i], offsets[2 * i + 1]);
    return spans;
  };
}

}  // namespace

int main(int argc, char** argv) {
  const std::string mode = argc > 1 ? argv[1] : "";
  // Asked of the library that was loaded, which need not be that of the header.
  std::array<char, 64> text{};
  pcre2_config(PCRE2_CONFIG_VERSION, text.data());
  const std::string version(text.data(), std::strcspn(text.data(), " "));
  uint32_t hasJit = 0;
  pcre2_config(PCRE2_CONFIG_JIT, &hasJit);
  if (mode == "jit" && hasJit == 0) {
    std::cerr << "this PCRE2 was built without its JIT compiler\n";
    return 1;
  }
  // Before that, a call was atomic.
  const bool matchesWhole = strverscmp(version.c_str(), "10.30") >= 0;
  return server::serve(
      "version=" + version + (matchesWhole ? "" : "\twithout=Match,Recursion"),
      [&mode](const server::Request& request) { return compile(request, mode); }, server::Loop::Retries);
}
