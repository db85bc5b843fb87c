#include <boost/regex.hpp>
#include <boost/version.hpp>

#include "impls/engines/common/standard.h"

namespace {

server::Finder compile(const server::Request& request) {
  try {
    const auto flags = boost::regex::perl | (request.ignoreCase ? boost::regex::icase : boost::regex::normal);
    return server::standardFinder<boost::smatch>(boost::regex(request.pattern, flags), request);
  } catch (const boost::regex_error& error) {
    if (error.code() == boost::regex_constants::error_complexity) throw;
    throw server::Refusal(error.what());
  }
}

}  // namespace

int main() {
  const std::string version =
      std::to_string(BOOST_VERSION / 100'000) + '.' + std::to_string(BOOST_VERSION / 100 % 1000);
  return server::serve("version=" + version, compile);
}
