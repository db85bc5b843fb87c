#include "impls/grep/derivatives.h"

#include <algorithm>

namespace rxgrep {
namespace {

using namespace rxcheck;
using State = Automaton::State;

// Together these keep the cache to some tens of megabytes.
constexpr size_t kMostSteps = 600'000;
constexpr size_t kMostStates = 10'000;

constexpr uint32_t kWidth = 256;
constexpr uint32_t kUnknown = UINT32_MAX;
constexpr uint32_t kMatch = kUnknown - 1;

Regex bounded(const Regex& regex, Bounds bounds) {
  if (bounds == Bounds::Anything) return regex;
  const Regex nonWord = bounds == Bounds::NonWord ? oneOf({true, {shorthands()[1]}}) : nothing();
  return seq({alt({assertion(Form::Begin), nonWord}), regex, alt({assertion(Form::End), nonWord})});
}

Side sideInLine(char c) { return c == '\n' ? Side::Edge : sideOf(c); }

}  // namespace

LineScanner::LineScanner(const Regex& regex, Bounds bounds)
    : automaton_(anywhere(bounded(regex, bounds))), table_(kWidth, kUnknown) {
  size_t waysOut = 0;
  for (uint32_t c = 0; c < kWidth; ++c) waysOut += learn(0, static_cast<char>(c)) != 0 ? 1 : 0;
  // Skipping is several times faster than stepping, but each stop costs a mispredicted branch.
  skipsAhead_ = waysOut <= 12;
}

const char* LineScanner::find(std::string_view lines) {
  const char* const end = lines.data() + lines.size();
  const bool skipsAhead = skipsAhead_;
  const Row* table = table_.data();
  size_t row = 0;
  for (const char* at = lines.data(); at < end; ++at) {
    if (skipsAhead && row == 0) {
      const auto leaves = [&](size_t ahead) { return table[byteOf(at[ahead])]; };
      while (end - at > 4 && (leaves(0) | leaves(1) | leaves(2) | leaves(3)) == 0) at += 4;
    }
    size_t next = (table + byteOf(*at))[row];
    if (next >= kMatch) [[unlikely]] {
      if (next == kUnknown) next = learn(row, *at);
      if (next == kMatch) return at;
      table = table_.data();
    }
    row = next;
  }
  return nullptr;
}

LineScanner::Row LineScanner::learn(Row row, char c) {
  State state = row / kWidth;
  if (automaton_.steps() > kMostSteps || table_.size() > kMostStates * kWidth) {
    state = automaton_.forgetAllBut(state);
    table_.clear();
  }
  const State next = c == '\n' ? Automaton::kStart : automaton_.next(state, byteOf(c));
  const bool matches = c == '\n' ? automaton_.accepts(state) : automaton_.isSure(next);
  table_.resize(std::max<size_t>(table_.size(), (std::max(state, next) + 1) * kWidth), kUnknown);
  return table_[state * kWidth + byteOf(c)] = matches ? kMatch : next * kWidth;
}

std::string_view MatchLocator::find(std::string_view rest) {
  const char* const end = rest.data() + rest.size();
  for (const char* start = rest.data(); start < end; ++start) {
    if (!allows(bounds_, start[-1])) continue;
    std::string_view longest;
    State state = automaton_.start(sideInLine(start[-1]));
    for (const char* at = start; at < end && !automaton_.isDead(state);) {
      if (automaton_.steps() > kMostSteps) state = automaton_.forgetAllBut(state);
      state = automaton_.next(state, byteOf(*at++));
      if (automaton_.accepts(state, sideInLine(*at)) && allows(bounds_, *at)) longest = {start, at};
    }
    if (!longest.empty()) return longest;
  }
  return {};
}

}  // namespace rxgrep
