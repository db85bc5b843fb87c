#pragma once

// For std::regex and Boost.Regex, which have one interface.

#include "impls/engines/common/server.h"

namespace server {

template <typename Results, typename Regex>
Finder standardFinder(const Regex& regex, const Request& request) {
  return [regex, whole = request.whole](const std::string& subject) {
    Results results;
    Spans spans;
    if (!(whole ? regex_match(subject, results, regex) : regex_search(subject, results, regex))) return spans;
    for (const auto& group : results)
      spans.emplace_back(group.matched ? group.first - subject.begin() : -1,
                         group.matched ? group.second - subject.begin() : -1);
    return spans;
  };
}

}  // namespace server
