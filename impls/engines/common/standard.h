#pragma once

// For std::regex and Boost.Regex, which have one interface.

#include "impls/engines/server.h"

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

inline std::string standardReproducer(const std::string& header, const std::string& space,
                                      const std::string& syntax, const std::string& flags = "") {
  return reproducer(
      header,
      "using namespace " + space + "; regex r(v[1], regex::" + syntax +
          "{i} | regex::icase{/i}); cmatch m; " +
          R"(if (!({x}true ? regex_match(v[2], m, r) : {/x}regex_search(v[2], m, r))) return !puts("no match"); )"
          R"c(for (auto g : m) printf(g.matched ? "(%td,%td)" : "(?,?)", g.first - v[2], g.second - v[2]); )c"
          R"(puts("");)",
      flags);
}

}  // namespace server
