#include <boost/regex.hpp>
#include <boost/version.hpp>

#include "impls/engines/common/standard.h"

namespace {

boost::regex compiled(const server::Request& request) {
  try {
    using boost::regex;
    const auto flags = regex::perl | (request.ignoreCase ? regex::icase : 0) |
                       (request.multiline ? 0 : regex::no_mod_m) |
                       (request.dotAll ? regex::mod_s : regex::no_mod_s);
    return regex(request.pattern, flags);
  } catch (const boost::regex_error& error) {
    if (error.code() == boost::regex_constants::error_complexity) throw;
    throw server::Refusal(error.what());
  }
}

server::Finder compile(const server::Request& request) {
  if (request.prefix) {
    return [regex = compiled(request)](const std::string& subject, server::Start) {
      return server::Spans(boost::regex_match(subject, regex, boost::match_partial) ? 1 : 0);
    };
  }
  // It is told where the subject starts. With match_prev_avail too, a lookbehind would read before that.
  return server::standardFinder<boost::sregex_iterator>(compiled(request), request,
                                                        boost::match_flag_type(boost::match_default));
}

server::Caller compileCall(const server::Request& request) {
  return server::standardCaller<boost::sregex_token_iterator>(compiled(request), request);
}

}  // namespace

int main() {
  const std::string version =
      std::to_string(BOOST_VERSION / 100'000) + '.' + std::to_string(BOOST_VERSION / 100 % 1000);
  return server::serve("version=" + version, compile, server::Loop::Own, compileCall);
}
