#pragma once

// The line protocol for a C or C++ library. Each engine is a program of its own, so that a crash stays there.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <optional>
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

// A place in the subject, in bytes.
struct Start {
  size_t at = 0;
  bool refusesEmpty = false;  // for a match at that very place
};

using Finder = std::function<Spans(const std::string& subject, Start start)>;

struct Request {
  std::string pattern;
  bool ignoreCase;
  bool multiline;
  bool dotAll;
  bool whole;  // `match`
  bool wantsSpans;
  bool wantsAll;  // `find-all`
  bool prefix;
  bool bytes;
  std::optional<std::string> replacement;  // the template of `replace`
};

using Compiler = std::function<Finder(const Request&)>;

// For `replace`, the one result, and for `split`, the pieces.
using Texts = std::vector<std::string>;
using Caller = std::function<Texts(const std::string& subject)>;
using CallCompiler = std::function<Caller(const Request&)>;

// Who looks for the next match: this file, by one of two ways after an empty one, or the engine, whose finder
// then gives them all.
enum class Loop : uint8_t { Steps, Retries, Own };

inline size_t nextCharacter(const std::string& subject, size_t at, bool bytes) {
  do ++at;
  while (!bytes && at < subject.size() && (subject[at] & 0xc0) == 0x80);
  return at;
}

inline Spans everyMatch(const Finder& find, const std::string& subject, Loop loop, bool bytes) {
  if (loop == Loop::Own) return find(subject, {});
  Spans all;
  // An engine that goes backwards would never end.
  for (Start start; start.at <= subject.size() && all.size() <= 2 * subject.size() + 1;) {
    const Spans found = find(subject, start);
    if (found.empty()) break;
    const auto [first, end] = all.emplace_back(found[0]);
    start = first == end && loop == Loop::Steps ? Start{nextCharacter(subject, end, bytes)}
                                                : Start{static_cast<size_t>(end), first == end};
  }
  return all;
}

inline Spans firstFromEachPlace(const Finder& find, const std::string& subject, bool bytes) {
  Spans firsts;
  for (size_t at = 0; at <= subject.size(); at = nextCharacter(subject, at, bytes)) {
    const Spans found = find(subject, {at});
    firsts.push_back(found.empty() ? std::pair(-1L, -1L) : found[0]);
  }
  return firsts;
}

inline std::string textsReply(const std::vector<std::string>& fields, const Caller& call, bool replaces) {
  std::string text = "ok";
  for (size_t i = replaces ? 3 : 2; i < fields.size(); ++i) {
    text += '\t';
    for (const std::string& piece : call(fields[i])) {
      for (const unsigned char byte : piece) {
        const bool isPlain = byte >= ' ' && byte <= '~' && byte != '%' && byte != ';';
        isPlain ? text += static_cast<char>(byte)
                : text += {'%', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
      }
      if (!replaces) text += ';';
    }
  }
  return text;
}

inline std::string reply(const std::vector<std::string>& fields, const Compiler& compile, Loop loop,
                         const CallCompiler& compileCall) {
  const std::string op = fields[0].substr(0, fields[0].find('/'));
  const auto has = [&](char flag) { return fields[0].find(flag, op.size()) != std::string::npos; };
  const Request request{fields[1],        has('i'),
                        has('m'),         has('s'),
                        op == "match",    op.starts_with("find"),
                        op == "find-all", op == "prefix",
                        has('b'),         op == "replace" ? std::optional(fields.at(2)) : std::nullopt};
  if (op == "replace" || op == "split") {
    if (!compileCall) throw Refusal("it has no " + op);
    return textsReply(fields, compileCall(request), op == "replace");
  }
  const Finder find = compile(request);
  std::string text = request.wantsSpans ? "ok" : "ok\t";
  for (size_t i = 2; i < fields.size(); ++i) {
    const Spans spans = request.wantsAll    ? everyMatch(find, fields[i], loop, request.bytes)
                        : op == "find-from" ? firstFromEachPlace(find, fields[i], request.bytes)
                                            : find(fields[i], {});
    if (!request.wantsSpans || spans.empty()) text += request.wantsSpans ? "\t-" : spans.empty() ? "0" : "1";
    for (size_t group = 0; request.wantsSpans && group < spans.size(); ++group) {
      text += group == 0 ? '\t' : op == "find" ? ';' : ' ';
      text += spans[group].first < 0 && spans[group].second < 0
                  ? "-"
                  : std::to_string(spans[group].first) + ',' + std::to_string(spans[group].second);
    }
  }
  return text;
}

inline std::vector<std::string> fieldsOf(const std::string& line) {
  std::vector<std::string> fields(1);
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '%') {
      fields.back() += static_cast<char>(std::strtol(line.substr(at + 1, 2).c_str(), nullptr, 16));
      at += 2;
    } else {
      line[at] == '\t' ? fields.emplace_back() : fields.back() += line[at];
    }
  }
  return fields;
}

// A message may quote the pattern.
inline std::string onOneLine(std::string message) {
  std::ranges::replace_if(
      message, [](unsigned char c) { return c < ' '; }, ' ');
  return message;
}

// `keys` are for the hello, with tabs between them. The rest of what the engine declares is in its
// engine.yaml.
inline int serve(const std::string& keys, const Compiler& compile, Loop loop = Loop::Steps,
                 const CallCompiler& compileCall = {}) {
  const std::string way = loop == Loop::Own     ? ""
                          : loop == Loop::Steps ? "after-empty=step\t"
                                                : "after-empty=retry\t";
  const std::string hello = "ok\tprotocol=2\tcompiler=" COMPILER "\t" + way + keys;
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    const std::vector<std::string> fields = fieldsOf(line);
    try {
      std::cout << (fields[0] == "hello" || fields.size() < 2 ? hello
                                                              : reply(fields, compile, loop, compileCall))
                << std::endl;
    } catch (const Refusal& refusal) {
      std::cout << "error\t" << onOneLine(refusal.what()) << std::endl;
    } catch (const std::exception& limit) {
      std::cout << "limit\t" << onOneLine(limit.what()) << std::endl;
    }
  }
  return 0;
}

}  // namespace server
