#pragma once

// For libraries with regcomp() and regexec(). Include the library's header first, for its constants.

#include <array>
#include <clocale>
#include <memory>

#include "impls/engines/common/server.h"

namespace server {

inline void useUtf8() { uselocale(newlocale(LC_ALL_MASK, "C.UTF-8", nullptr)); }

// `startFlag` is REG_STARTEND, for a library that has it.
template <typename Regex, typename Group, auto Compile, auto Execute, auto Free, auto Describe>
Finder compilePosix(const Request& request, int flags, int startFlag = 0) {
  Regex compiled;
  if (const int error =
          Compile(&compiled, request.pattern.c_str(),
                  flags | (request.ignoreCase ? REG_ICASE : 0) | (request.multiline ? REG_NEWLINE : 0))) {
    std::array<char, 200> message{};
    Describe(error, &compiled, message.data(), message.size());
    if (error == REG_ESPACE) throw Limit(message.data());
    throw Refusal(message.data());
  }
  const std::shared_ptr<Regex> regex(new Regex(compiled), [](Regex* old) {
    Free(old);
    delete old;
  });
  return [regex, startFlag](const std::string& subject, Start start) {
    std::vector<Group> groups(regex->re_nsub + 1);
    groups[0] = {static_cast<int>(start.at), static_cast<int>(subject.size())};
    const int status =
        Execute(regex.get(), subject.c_str(), groups.size(), groups.data(), start.at > 0 ? startFlag : 0);
    if (status == REG_ESPACE) throw Limit("out of memory");
    Spans spans;
    for (size_t i = 0; status == 0 && i < groups.size(); ++i)
      spans.emplace_back(groups[i].rm_so, groups[i].rm_eo);
    return spans;
  };
}

}  // namespace server
