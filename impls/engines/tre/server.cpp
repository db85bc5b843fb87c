// Needs: tre

#include <tre/tre.h>

#include "impls/engines/posix.h"

int main() {
  return server::serve(
      server::kPerl + ",Span,Groups\tflavor=posix\tversion=" TRE_VERSION +
          server::posixReproducer("tre/tre.h", "tre_", "-ltre"),
      [](const server::Request& request) {
        return server::compilePosix<regex_t, regmatch_t, tre_regcomp, tre_regexec, tre_regfree, tre_regerror>(
            request, 0);
      });
}
