#pragma once

// A matcher with no parser: a regex takes the positions where it may start to those where it may end.

#include <functional>
#include <set>
#include <string>

namespace my {

using Positions = std::set<size_t>;
using Regex = std::function<Positions(const std::string& subject, const Positions& starts)>;

inline Regex oneOf(const std::string& chars) {
  return [chars](const std::string& subject, const Positions& starts) {
    Positions ends;
    for (const size_t at : starts) {
      if (at < subject.size() && chars.find(subject[at]) != std::string::npos) ends.insert(at + 1);
    }
    return ends;
  };
}

inline Regex atom(char c) { return oneOf({c}); }

inline Regex seq(const Regex& left, const Regex& right) {
  return [=](const std::string& subject, const Positions& starts) {
    return right(subject, left(subject, starts));
  };
}

inline Regex alt(const Regex& left, const Regex& right) {
  return [=](const std::string& subject, const Positions& starts) {
    Positions ends = left(subject, starts);
    ends.merge(right(subject, starts));
    return ends;
  };
}

inline Regex plus(const Regex& body) {
  return [=](const std::string& subject, Positions fresh) {
    Positions ends;
    while (!fresh.empty()) {
      fresh = body(subject, fresh);
      std::erase_if(fresh, [&ends](size_t at) { return !ends.insert(at).second; });
    }
    return ends;
  };
}

inline Regex star(const Regex& body) {
  return alt(plus(body), [](const std::string& /*subject*/, const Positions& starts) { return starts; });
}

inline bool matches(const Regex& regex, const std::string& subject) {
  return regex(subject, {0}).contains(subject.size());
}

}  // namespace my
