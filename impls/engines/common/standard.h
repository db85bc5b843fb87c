#pragma once

// For std::regex and Boost.Regex, which have one interface.

#include "impls/engines/common/server.h"

namespace server {

template <typename Iterator, typename Regex, typename Flag>
Finder standardFinder(const Regex& regex, const Request& request, Flag seesBefore) {
  return [=](const std::string& subject, Start start) {
    Spans spans;
    const auto add = [&](const auto& group) {
      spans.emplace_back(group.matched ? group.first - subject.begin() : -1,
                         group.matched ? group.second - subject.begin() : -1);
    };
    if (request.wantsAll) {
      for (Iterator match(subject.begin(), subject.end(), regex); match != Iterator(); ++match)
        add((*match)[0]);
      return spans;
    }
    typename Iterator::value_type results;
    const auto first = subject.begin() + static_cast<ptrdiff_t>(start.at);
    const Flag flags = start.at > 0 ? seesBefore : Flag();
    bool found = false;
    if (request.whole) {
      found = regex_match(subject, results, regex);
    } else if constexpr (requires { regex_search(first, first, results, regex, flags, first); }) {
      found = regex_search(first, subject.end(), results, regex, flags, subject.begin());
    } else {
      found = regex_search(first, subject.end(), results, regex, flags);
    }
    if (found) std::for_each(results.begin(), results.end(), add);
    return spans;
  };
}

template <typename TokenIterator, typename Regex>
Caller standardCaller(const Regex& regex, const Request& request) {
  return [=](const std::string& subject) {
    if (request.replacement) return Texts{regex_replace(subject, regex, *request.replacement)};
    return Texts(TokenIterator(subject.begin(), subject.end(), regex, -1), TokenIterator());
  };
}

}  // namespace server
