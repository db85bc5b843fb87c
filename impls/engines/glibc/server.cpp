// Usage: rxcheck-glibc [nosub]

#include <gnu/libc-version.h>
#include <regex.h>

#include "impls/engines/common/posix.h"

int main(int argc, char** /*argv*/) {
  const bool nosub = argc > 1;
  return server::serve(
      std::string("version=") + gnu_get_libc_version(), [nosub](const server::Request& request) {
        return server::compilePosix<regex_t, regmatch_t, regcomp, regexec, regfree, regerror>(
            request, nosub ? REG_NOSUB : 0, REG_STARTEND);
      });
}
