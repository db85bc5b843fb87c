// Usage: rxcheck-std-ecma [extended]

#include <regex>

#include "impls/engines/common/standard.h"

namespace {

// The compiler's version is not that of the library, nor does it say which library this is.
#ifdef _LIBCPP_VERSION
const std::string kLibrary = "libc++ " + std::to_string(_LIBCPP_VERSION / 10000);
#else
const std::string kLibrary =
    "libstdc++ " + std::to_string(_GLIBCXX_RELEASE) + " of " + std::to_string(__GLIBCXX__);
#endif

std::regex compile(const server::Request& request, std::regex::flag_type syntax) {
  try {
    if (request.multiline) syntax |= std::regex::multiline;
    return std::regex(request.pattern, request.ignoreCase ? syntax | std::regex::icase : syntax);
  } catch (const std::regex_error& error) {
    if (error.code() == std::regex_constants::error_space) throw;
    throw server::Refusal(error.what());
  }
}

}  // namespace

int main(int argc, char** /*argv*/) {
  const bool extended = argc > 1;
  const std::regex::flag_type syntax = extended ? std::regex::extended : std::regex::ECMAScript;
  // POSIX does not define \] and \}, and this library refuses them.
  std::string alphabet;
  for (char c = ' '; c <= '~'; ++c)
    alphabet += c == ']' || c == '}' ? "" : c == '%' ? "%25" : std::string(1, c);
  return server::serve(
      "after-empty=retry\tversion=" + kLibrary + (extended ? "\talphabet=" + alphabet : ""),
      [syntax](const server::Request& request) {
        return server::standardFinder<std::sregex_iterator>(compile(request, syntax), request,
                                                            std::regex_constants::match_prev_avail);
      },
      server::Loop::Own,
      [syntax](const server::Request& request) {
        return server::standardCaller<std::sregex_token_iterator>(compile(request, syntax), request);
      });
}
