// The line protocol, as text. docs/protocol.md defines it.
//
//   match→a*→aa→b      ok→10
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "impls/target/rule_settings.h"
#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

constexpr std::string_view kHello = "hello\t1";

constexpr std::string_view kStrayLines = "replied with more than one line";

// A runtime may take far longer to start than to answer.
constexpr std::chrono::seconds kLeastTimeToStart{5};

struct Hello {
  std::string name = "unnamed";
  Profile profile = {};
  RuleSettings settings = {};  // as it gave them; the profile has them resolved
  std::string compiler = "c++";
  Untested untested = {};
};

// Lines have no newline here. A bad hello throws an Error; any other bad reply is an Unreadable answer.
// Of `given`, the dialect and the version of the protocol hold where the hello names none.
Hello decodeHello(std::string_view line, const RuleSettings& given = {});
std::string encode(const Request& request, const Profile& profile);
std::string requestLine(const Batch& batch, const Profile& profile);  // the first that the batch is judged by
Answer decode(std::string_view line, const Request& request, const Profile& profile);

// A request's line, read back.
struct RequestFields {
  Op op;
  Flags flags;
  std::string pattern;
  std::vector<std::string> subjects;
  std::string replacement = {};
};
// `decoding` is for a request without the flag b.
RequestFields fieldsOfRequest(std::string_view line, bool isEscaped,
                              Decoding decoding = Decoding::WithSurrogates);

// One subject's field of a reply to replace or split.
std::string fieldOf(Op op, const Texts& texts);

// What was printed, if this is the reply to `parse` of a program that cannot match: it has - for its digits.
std::optional<std::string> printAloneIn(std::string_view line);

// A line for people to read: in quotes, cut short, with → for each tab.
std::string showLine(std::string_view line);

}  // namespace rxcheck
