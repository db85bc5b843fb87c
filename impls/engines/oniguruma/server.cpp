#include <oniguruma.h>

#include <array>
#include <memory>

#include "impls/engines/common/server.h"

namespace {

const OnigUChar* bytesOf(const std::string& text) { return reinterpret_cast<const OnigUChar*>(text.c_str()); }

// In Perl's syntax, because in its own a{2}? is optional and not lazy.
server::Finder compile(const server::Request& request) {
  OnigRegex compiled = nullptr;
  OnigErrorInfo details;
  const OnigUChar* pattern = bytesOf(request.pattern);
  const int error = onig_new(&compiled, pattern, pattern + request.pattern.size(),
                             request.ignoreCase ? ONIG_OPTION_IGNORECASE : ONIG_OPTION_NONE,
                             ONIG_ENCODING_ASCII, ONIG_SYNTAX_PERL, &details);
  if (error != ONIG_NORMAL) {
    std::array<OnigUChar, ONIG_MAX_ERROR_MESSAGE_LEN> text{};
    throw server::Refusal(
        std::string(text.begin(), text.begin() + onig_error_code_to_str(text.data(), error, &details)));
  }
  return [regex = std::shared_ptr<OnigRegexType>(compiled, onig_free)](const std::string& subject) {
    const std::shared_ptr<OnigRegion> region(onig_region_new(),
                                             [](OnigRegion* old) { onig_region_free(old, 1); });
    const OnigUChar* start = bytesOf(subject);
    const OnigUChar* end = start + subject.size();
    const int found = onig_search(regex.get(), start, end, start, end, region.get(), ONIG_OPTION_NONE);
    if (found < ONIG_MISMATCH) throw server::Limit("it passed its limit on retries");
    server::Spans spans;
    for (int i = 0; found >= 0 && i < region->num_regs; ++i)
      spans.emplace_back(region->beg[i], region->end[i]);
    return spans;
  };
}

}  // namespace

int main() {
  OnigEncoding ascii = ONIG_ENCODING_ASCII;
  onig_initialize(&ascii, 1);
  return server::serve(std::string("version=") + onig_version(), compile);
}
