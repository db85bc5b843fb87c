#include <boost/regex.hpp>
#include <boost/version.hpp>

#include "impls/engines/server.h"

int main() {
  return server::serve(
      server::kPerl + ",Match,Span,Groups\tdialect=pcre\tversion=" BOOST_LIB_VERSION,
      [](const server::Request& request) -> server::Finder {
        try {
          const boost::regex regex(
              request.pattern,
              boost::regex::perl | (request.ignoreCase ? boost::regex::icase : boost::regex::normal));
          return [regex, whole = request.whole](const std::string& subject) {
            boost::smatch results;
            const bool found = whole ? boost::regex_match(subject, results, regex)
                                     : boost::regex_search(subject, results, regex);
            return found ? server::spansOf(results, subject) : server::Spans();
          };
        } catch (const boost::regex_error& error) {
          if (error.code() == boost::regex_constants::error_complexity) throw;
          throw server::Refusal(error.what());
        }
      });
}
