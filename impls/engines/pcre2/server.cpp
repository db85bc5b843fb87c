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
// And those before 10.34 lack PCRE2_MATCH_INVALID_UTF.
constexpr uint32_t kMatchInvalidUtf = 0x04000000;

std::string messageOf(int error) {
  std::array<PCRE2_UCHAR, 200> text{};
  return {text.begin(), text.begin() + std::max(0, pcre2_get_error_message(error, text.data(), text.size()))};
}

PCRE2_SPTR bytesOf(const std::string& text) { return reinterpret_cast<PCRE2_SPTR>(text.c_str()); }

class Compiled {
 public:
  Compiled(server::Request request, std::string mode)
      : request_(std::move(request)), mode_(std::move(mode)) {}

  server::Spans find(const std::string& subject, server::Start start) {
    const uint32_t options =
        (start.refusesEmpty ? PCRE2_NOTEMPTY_ATSTART : 0) | (request_.prefix ? PCRE2_PARTIAL_SOFT : 0);
    const int groups = run([&](pcre2_code* code) {
      return pcre2_match(code, bytesOf(subject), subject.size(), start.at, options, data_.get(), nullptr);
    });
    if (groups == PCRE2_ERROR_PARTIAL) return server::Spans(1);
    if (groups < PCRE2_ERROR_NOMATCH) throw server::Limit(messageOf(groups));
    const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(data_.get());
    server::Spans spans;
    for (ptrdiff_t i = 0; i < groups; ++i) spans.emplace_back(offsets[2 * i], offsets[2 * i + 1]);
    return spans;
  }

  // The first call has no room, and says how much the second needs.
  std::string replace(const std::string& subject, const std::string& replacement) {
    std::string result;
    PCRE2_SIZE length = 0;
    int status = PCRE2_ERROR_NOMEMORY;
    for (int calls = 0; calls < 2 && status == PCRE2_ERROR_NOMEMORY; ++calls) {
      result.resize(length);
      status = run([&](pcre2_code* code) {
        length = result.size();
        return pcre2_substitute(code, bytesOf(subject), subject.size(), 0,
                                PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_OVERFLOW_LENGTH, data_.get(),
                                nullptr, bytesOf(replacement), replacement.size(),
                                reinterpret_cast<PCRE2_UCHAR*>(result.data()), &length);
      });
    }
    if (status < 0 && messageOf(status).find("limit") != std::string::npos)
      throw server::Limit(messageOf(status));
    if (status < 0) throw server::Refusal(messageOf(status));
    return result.substr(0, length);
  }

 private:
  std::shared_ptr<pcre2_code> compile(uint32_t options) const {
    int error = 0;
    PCRE2_SIZE offset = 0;
    options |= (request_.ignoreCase ? PCRE2_CASELESS : 0) | (request_.multiline ? PCRE2_MULTILINE : 0) |
               (request_.dotAll ? PCRE2_DOTALL : 0) | (mode_ == "utf" ? PCRE2_UTF | PCRE2_UCP : 0) |
               (request_.whole ? PCRE2_ANCHORED | kEndAnchored : 0) | (request_.prefix ? PCRE2_ANCHORED : 0);
    // A partial match may not have PCRE2_ENDANCHORED.
    const std::string pattern = request_.prefix ? "(?:" + request_.pattern + ")\\z" : request_.pattern;
    std::shared_ptr<pcre2_code> code(
        pcre2_compile(bytesOf(pattern), pattern.size(), options, &error, &offset, nullptr), pcre2_code_free);
    if (error == kPatternTooLarge) throw server::Limit(messageOf(error));
    if (!code) throw server::Refusal(messageOf(error));
    if (mode_ == "jit")
      error = pcre2_jit_compile(code.get(), request_.prefix ? PCRE2_JIT_PARTIAL_SOFT : PCRE2_JIT_COMPLETE);
    if (mode_ == "jit" && error != 0) throw server::Limit(messageOf(error));
    return code;
  }

  // The option for invalid text changes how every subject is searched, so only those that need it get it.
  int run(const std::function<int(pcre2_code*)>& call) {
    const int status = call(code_.get());
    const bool isInvalid = status <= PCRE2_ERROR_UTF8_ERR1 && status >= PCRE2_ERROR_UTF8_ERR21;
    if (!isInvalid && status != PCRE2_ERROR_BADUTFOFFSET) return status;
    if (!forInvalidText_) forInvalidText_ = compile(kMatchInvalidUtf);
    return call(forInvalidText_.get());
  }

  server::Request request_;
  std::string mode_;
  std::shared_ptr<pcre2_code> code_ = compile(0);
  std::shared_ptr<pcre2_code> forInvalidText_;
  std::shared_ptr<pcre2_match_data> data_{pcre2_match_data_create_from_pattern(code_.get(), nullptr),
                                          pcre2_match_data_free};
};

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
  const auto isBefore = [&version](const char* other) { return strverscmp(version.c_str(), other) < 0; };
  // Before 10.30, a call was atomic.
  const std::string without = isBefore("10.30")   ? "Match,Recursion,InvalidUtf8"
                              : isBefore("10.34") ? "InvalidUtf8"
                                                  : "";
  return server::serve(
      "version=" + version + "\twithout=" + without,
      [&mode](const server::Request& request) -> server::Finder {
        return [regex = Compiled(request, mode)](const std::string& subject, server::Start start) mutable {
          return regex.find(subject, start);
        };
      },
      server::Loop::Retries,
      [&mode](const server::Request& request) -> server::Caller {
        if (!request.replacement) throw server::Refusal("it has no split");
        return [regex = Compiled(request, mode),
                replacement = *request.replacement](const std::string& subject) mutable {
          return server::Texts{regex.replace(subject, replacement)};
        };
      });
}
