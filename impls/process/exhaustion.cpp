#include "impls/process/exhaustion.h"

#include <algorithm>
#include <array>
#include <cerrno>

#include "support/text/strings.h"

namespace rxcheck {

size_t findExhaustion(std::string_view text) {
  static constexpr auto kPhrases = std::to_array<std::string_view>({
      "recursionerror", "recursion depth", "memoryerror",         // Python; Java's OutOfMemoryError
      "stackoverflow", "stack overflow", "stack space overflow",  // Java, Go, Rust, GHC
      "call stack size", "out of memory", "heap exhausted",       // Node, Perl, GHC
      "bad alloc", "cannot allocate", "memory allocation of",     // C++, C, Rust
      "stack level too deep",                                     // Ruby
      "outofmemory", "not enough memory",                         // .NET, Lua
      "allowed memory size", "stack limit",                       // PHP, SWI-Prolog
      "resource exhaustion",                                      // mawk
  });
  std::string lower = lowercase(text);
  // OCaml has Stack_overflow, and ASan has stack-overflow.
  std::ranges::replace_if(
      lower, [](char c) { return c == '_' || c == '-'; }, ' ');
  size_t first = std::string::npos;
  for (const std::string_view phrase : kPhrases) first = std::min(first, lower.find(phrase));
  return first;
}

bool isMachineFailure(int error) {
  constexpr std::array kErrors = {EAGAIN, EDQUOT, EFBIG, EIO, EMFILE, ENFILE, ENOBUFS, ENOMEM, ENOSPC, EROFS};
  return std::ranges::count(kErrors, error) > 0;
}

}  // namespace rxcheck
