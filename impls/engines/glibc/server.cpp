// Usage: rxcheck-glibc [nosub]
// Needs: gnu/libc-version.h

#include <gnu/libc-version.h>
#include <regex.h>

#include "impls/engines/posix.h"

int main(int argc, char** /*argv*/) {
  const bool nosub = argc > 1;
  const std::string reproducer =
      !nosub
          ? server::posixReproducer("regex.h", "")
          : server::reproducer(
                "regex.h",
                R"(regex_t r; puts(regcomp(&r, v[1], REG_EXTENDED | REG_NOSUB{i} | REG_ICASE{/i}) ? "error" : )"
                R"(regexec(&r, v[2], 0, 0, 0) ? "no match" : "match");)");
  return server::serve(
      server::kPosix + ",Empty,Boundary,NonBoundary,Shorthand" + (nosub ? "" : ",Span,Groups") +
          "\tflavor=gnu\twithout=DigitShorthand\tversion=" + gnu_get_libc_version() + reproducer,
      [nosub](const server::Request& request) {
        return server::compilePosix<regex_t, regmatch_t, regcomp, regexec, regfree, regerror>(
            request, nosub ? REG_NOSUB : 0);
      });
}
