#pragma once

// The line protocol for a C or C++ library. Each engine is a program of its own, so that a crash stays there.

#include <functional>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

namespace server {

// Thrown for `error` and for `limit`.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};
struct Limit : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The match and each group, with negative offsets for one that is unset. None at all means no match.
using Spans = std::vector<std::pair<long, long>>;
using Finder = std::function<Spans(const std::string& subject)>;

struct Request {
  std::string pattern;
  bool ignoreCase;
  bool whole;       // `match`
  bool wantsSpans;  // `find`
};

inline std::string reply(const std::vector<std::string>& fields,
                         const std::function<Finder(const Request&)>& compile) {
  const Request request{fields[1], fields[0].ends_with("/i"), fields[0].starts_with("match"),
                        fields[0].starts_with("find")};
  const Finder find = compile(request);
  std::string text = request.wantsSpans ? "ok" : "ok\t";
  for (size_t i = 2; i < fields.size(); ++i) {
    const Spans spans = find(fields[i]);
    if (!request.wantsSpans || spans.empty()) text += request.wantsSpans ? "\t-" : spans.empty() ? "0" : "1";
    for (size_t group = 0; request.wantsSpans && group < spans.size(); ++group) {
      text += group == 0 ? '\t' : ';';
      text += spans[group].first < 0 && spans[group].second < 0
                  ? "-"
                  : std::to_string(spans[group].first) + ',' + std::to_string(spans[group].second);
    }
  }
  return text;
}

// `keys` are for the hello, with tabs between them. The rest of what the engine declares is in its
// engine.yaml.
inline int serve(const std::string& keys, const std::function<Finder(const Request&)>& compile) {
  const std::string hello = "ok\tcompiler=" COMPILER "\t" + keys;
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    std::vector<std::string> fields(1);
    for (const char c : line) c == '\t' ? fields.emplace_back() : fields.back() += c;
    try {
      std::cout << (fields[0] == "hello" || fields.size() < 2 ? hello : reply(fields, compile)) << std::endl;
    } catch (const Refusal& refusal) {
      std::cout << "error\t" << refusal.what() << std::endl;
    } catch (const std::exception& limit) {
      std::cout << "limit\t" << limit.what() << std::endl;
    }
  }
  return 0;
}

}  // namespace server
