// Usage: rxcheck-oniguruma [ascii]

#include <oniguruma.h>

#include <array>
#include <memory>

#include "impls/engines/common/server.h"

namespace {

const OnigUChar* bytesOf(const std::string& text) { return reinterpret_cast<const OnigUChar*>(text.c_str()); }

// In Perl's syntax with named groups and calls, because in its own a{2}? is optional and not lazy.
server::Finder compile(const server::Request& request, OnigEncoding encoding) {
  static OnigSyntaxType syntax = *ONIG_SYNTAX_PERL;
  syntax.op2 |= ONIG_SYNTAX_PERL_NG->op2;
  syntax.behavior |= ONIG_SYN_DIFFERENT_LEN_ALT_LOOK_BEHIND;
  OnigRegex compiled = nullptr;
  OnigErrorInfo details;
  const OnigUChar* pattern = bytesOf(request.pattern);
  // Its MULTILINE is about the dot, and its SINGLELINE about anchors.
  const OnigOptionType options = (request.ignoreCase ? ONIG_OPTION_IGNORECASE : 0) |
                                 (request.multiline ? ONIG_OPTION_NEGATE_SINGLELINE : 0) |
                                 (request.dotAll ? ONIG_OPTION_MULTILINE : 0);
  const int error =
      onig_new(&compiled, pattern, pattern + request.pattern.size(), options, encoding, &syntax, &details);
  if (error != ONIG_NORMAL) {
    std::array<OnigUChar, ONIG_MAX_ERROR_MESSAGE_LEN> text{};
    throw server::Refusal(
        std::string(text.begin(), text.begin() + onig_error_code_to_str(text.data(), error, &details)));
  }
  return [regex = std::shared_ptr<OnigRegexType>(compiled, onig_free)](const std::string& subject,
                                                                       server::Start from) {
    const std::shared_ptr<OnigRegion> region(onig_region_new(),
                                             [](OnigRegion* old) { onig_region_free(old, 1); });
    const OnigUChar* start = bytesOf(subject);
    const OnigUChar* end = start + subject.size();
    const int found =
        onig_search(regex.get(), start, end, start + from.at, end, region.get(), ONIG_OPTION_NONE);
    if (found < ONIG_MISMATCH) throw server::Limit("it passed its limit on retries");
    server::Spans spans;
    for (int i = 0; found >= 0 && i < region->num_regs; ++i)
      spans.emplace_back(region->beg[i], region->end[i]);
    return spans;
  };
}

}  // namespace

int main(int argc, char** /*argv*/) {
  OnigEncoding encoding = argc > 1 ? ONIG_ENCODING_ASCII : ONIG_ENCODING_UTF8;
  onig_initialize(&encoding, 1);
#if ONIGURUMA_VERSION_INT >= 60907
  // By default a call that is some twenty deep just fails, as its documents say.
  onig_set_subexp_call_max_nest_level(10'000);
#endif
  return server::serve(std::string("version=") + onig_version(),
                       [encoding](const server::Request& request) { return compile(request, encoding); });
}
