#include <tre/tre.h>

#include "impls/engines/common/posix.h"

int main() {
  return server::serve("version=" TRE_VERSION, [](const server::Request& request) {
    return server::compilePosix<regex_t, regmatch_t, tre_regcomp, tre_regexec, tre_regfree, tre_regerror>(
        request, REG_EXTENDED);
  });
}
