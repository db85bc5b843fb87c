// Usage: rxcheck-glibc [nosub|bre|ascii]

#include <gnu/libc-version.h>
#include <regex.h>

#include "impls/engines/common/posix.h"

int main(int argc, char** argv) {
  const std::string mode = argc > 1 ? argv[1] : "";
  if (mode != "ascii") server::useUtf8();
  const int flags = (mode == "bre" ? 0 : REG_EXTENDED) | (mode == "nosub" ? REG_NOSUB : 0);
  return server::serve(
      std::string("version=") + gnu_get_libc_version(), [flags](const server::Request& request) {
        if (request.wantsSpans && (flags & REG_NOSUB) != 0) throw server::Refusal("REG_NOSUB gives no spans");
        return server::compilePosix<regex_t, regmatch_t, regcomp, regexec, regfree, regerror>(request, flags,
                                                                                              REG_STARTEND);
      });
}
