// Usage: rxcheck-tre [bre]

#include <tre/tre.h>

#include "impls/engines/common/posix.h"

int main(int argc, char** /*argv*/) {
  server::useUtf8();
  return server::serve("version=" TRE_VERSION, [argc](const server::Request& request) {
    return server::compilePosix<regex_t, regmatch_t, tre_regcomp, tre_regexec, tre_regfree, tre_regerror>(
        request, argc > 1 ? 0 : REG_EXTENDED);
  });
}
