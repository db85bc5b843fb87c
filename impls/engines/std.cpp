// Usage: rxcheck-std [extended]

#include <regex>

#include "impls/engines/server.h"

int main(int argc, char** /*argv*/) {
  // The C++ standard takes POSIX's grammar, and says little of its groups.
  const bool extended = argc > 1;
  // POSIX does not define \] and \}, and this library refuses them.
  std::string alphabet;
  for (char c = ' '; c <= '~'; ++c) alphabet += c == ']' || c == '}' ? "" : std::string(1, c);
  const std::string declared = extended ? server::kPosix + ",Match,Span\talphabet=" + alphabet
                                        : server::kPerl + ",Match,Span,Groups\tdialect=ecma";
  return server::serve(
      declared + "\tversion=" ENGINE_VERSION, [extended](const server::Request& request) -> server::Finder {
        try {
          const std::regex regex(request.pattern,
                                 (extended ? std::regex::extended : std::regex::ECMAScript) |
                                     (request.ignoreCase ? std::regex::icase : std::regex::flag_type()));
          return [regex, whole = request.whole](const std::string& subject) {
            std::smatch results;
            const bool found = whole ? std::regex_match(subject, results, regex)
                                     : std::regex_search(subject, results, regex);
            return found ? server::spansOf(results, subject) : server::Spans();
          };
        } catch (const std::regex_error& error) {
          if (error.code() == std::regex_constants::error_space) throw;
          throw server::Refusal(error.what());
        }
      });
}
