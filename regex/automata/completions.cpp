#include "regex/automata/completions.h"

#include <algorithm>

#include "support/text/chars.h"

namespace rxcheck {
namespace {

constexpr size_t kStepsForCompletions = 100'000;

}  // namespace

Completions::Completions(const Regex& pattern, bool isOfBytes) : automaton_(pattern, kStepsForCompletions) {
  for (const CodePoints& alike : automaton_.classesOf(isOfBytes ? everyByte() : automaton_.wholeAlphabet()))
    alphabet_ += alike[0];
}

std::optional<CodePoints> Completions::after(CodePointView subject) {
  struct Arrival {
    Automaton::State state;
    size_t from;
    CodePoint by;
  };
  Automaton::State start = Automaton::kStart;
  for (const CodePoint c : subject) start = automaton_.next(start, c);
  std::vector<Arrival> queue = {{start, 0, 0}};
  std::unordered_set<Automaton::State> seen = {start};
  for (size_t next = 0; next < queue.size(); ++next) {
    const Automaton::State state = queue[next].state;
    if (automaton_.accepts(state)) {
      CodePoints completion;
      for (size_t at = next; at > 0; at = queue[at].from) completion += queue[at].by;
      std::ranges::reverse(completion);
      return completion;
    }
    if (hopeless_.contains(state)) continue;
    for (const CodePoint c : alphabet_) {
      const Automaton::State reached = automaton_.next(state, c);
      if (seen.insert(reached).second) queue.push_back({reached, next, c});
    }
  }
  hopeless_.merge(seen);
  return std::nullopt;
}

CodePoints everyByte() {
  CodePoints bytes = decoded(kPrintable).append(kHighBytes.begin(), kHighBytes.end());
  for (int byte = 0; byte < 256; ++byte) {
    const CodePoint c = byte < 0x80 ? byte : strayFor(byte);
    if (!contains(bytes, c)) bytes += c;
  }
  return bytes;
}

}  // namespace rxcheck
