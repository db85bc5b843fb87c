#include "harness/differences/lockstep.h"

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_set>

#include "regex/automata/pike_program.h"

namespace rxcheck {
namespace {

using Code = PikeProgram::Code;

constexpr size_t kLockstepSteps = 400'000;

// For the start and the end of each group, a name for its position.
using Saved = std::u16string;
constexpr char16_t kUnsetName = 0;
constexpr char16_t kNameOfHere = 0xffff;

struct Thread {
  size_t pc;
  Saved saved;
};

struct Machine {
  std::vector<Thread> threads;
  std::optional<Saved> best;
};

// An anchor asks whether a line end is the last thing in the subject, so that is settled as it is taken.
enum class Next : uint8_t { Anything, End, NotEnd, LastLf, NotEndOrLastLf };

struct Joint {
  std::array<Machine, 2> sides = {};
  Side before = Side::Edge;
  Next next = Next::Anything;
  CodePoints subject = {};  // the first that led here
};

struct Symbol {
  CodePoint c;
  Side side;
  Next next;
};

bool mayFollow(Next next, const Symbol& symbol) {
  const bool isLastLf = symbol.side == Side::LastLf;
  return next == Next::LastLf ? isLastLf : next == Next::NotEndOrLastLf ? !isLastLf : next != Next::End;
}

std::vector<Symbol> symbolsOf(CodePointView alphabet) {
  std::vector<Symbol> symbols;
  for (const CodePoint c : alphabet) {
    const Side side = sideOf(c);
    if (side >= Side::Lf) symbols.push_back({c, asLast(side), Next::End});
    if (side == Side::Cr) symbols.push_back({c, Side::LastCr, Next::LastLf});
    symbols.push_back({c, side,
                       side == Side::Cr   ? Next::NotEndOrLastLf
                       : side >= Side::Lf ? Next::NotEnd
                                          : Next::Anything});
  }
  return symbols;
}

class Lockstep {
 public:
  Lockstep(const Contender& left, const Contender& right, Op op)
      : contenders_{left, right},
        programs_{programFor(left, op), programFor(right, op)},
        slots_(2 * (op == Op::Groups ? std::max(programs_[0].groups(), programs_[1].groups())
                    : op == Op::Span ? 1
                                     : 0)) {}

  std::optional<std::string> search(const std::vector<Symbol>& symbols) {
    std::deque<Joint> queue(1);
    std::unordered_set<std::u16string> seen = {canonical(queue.front())};
    for (; !queue.empty(); queue.pop_front()) {
      const Joint& state = queue.front();
      std::array<std::optional<std::array<Machine, 2>>, kSidesAfter> closures;
      const auto closedBefore = [&](Side after) -> const std::array<Machine, 2>& {
        auto& known = closures.at(static_cast<size_t>(after));
        return known ? *known : known.emplace(std::array{closed(state, 0, after), closed(state, 1, after)});
      };
      if (state.next <= Next::End && closedBefore(Side::Edge)[0].best != closedBefore(Side::Edge)[1].best)
        return encoded(state.subject);
      for (const Symbol& symbol : symbols) {
        if (!mayFollow(state.next, symbol)) continue;
        const std::array<Machine, 2>& ready = closedBefore(symbol.side);
        Joint after{
            {stepped(ready[0], 0, symbol.c), stepped(ready[1], 1, symbol.c)}, sideOf(symbol.c), symbol.next};
        if (!seen.insert(canonical(after)).second) continue;
        after.subject = state.subject + symbol.c;
        queue.push_back(std::move(after));
      }
    }
    return std::nullopt;
  }

 private:
  static PikeProgram programFor(const Contender& side, Op op) {
    return PikeProgram(
        searches(op) ? side.meant : seq({assertion(Form::TextStart), side.meant, assertion(Form::TextEnd)}));
  }

  // With every instruction followed that takes no character, and without the threads that a match outranks.
  Machine closed(const Joint& state, size_t side, Side after) {
    const PikeProgram& program = programs_.at(side);
    Machine ready{{}, state.sides.at(side).best};
    std::vector<Thread> stack;
    if (!ready.best) stack.push_back({0, Saved(slots_, kUnsetName)});
    stack.insert(stack.end(), state.sides.at(side).threads.rbegin(), state.sides.at(side).threads.rend());
    for (std::vector reached(program.size(), false); !stack.empty();) {
      budget_.spend();
      Thread thread = std::move(stack.back());
      stack.pop_back();
      if (reached[thread.pc]) continue;
      reached[thread.pc] = true;
      const PikeProgram::Instruction& step = program[thread.pc];
      if (step.code == Code::Chars) {
        ready.threads.push_back(std::move(thread));
      } else if (step.code == Code::Match) {
        const bool keepsSameStart = contenders_.at(side).takesLongest && slots_ > 0;
        std::erase_if(
            stack, [&](const Thread& lower) { return !keepsSameStart || lower.saved[0] != thread.saved[0]; });
        if (slots_ == 0) ready.threads.clear();
        ready.best = std::move(thread.saved);
      } else if (step.code != Code::Assert ||
                 step.node->written().row().holds({state.before, after, step.node->conventions()})) {
        follow(step, std::move(thread), contenders_.at(side).clearsGroups, stack);
      }
    }
    return ready;
  }

  void follow(const PikeProgram::Instruction& step, Thread thread, bool clearsGroups,
              std::vector<Thread>& stack) const {
    const size_t slot = 2 * step.first + (step.code == Code::Close ? 1 : 0);
    if ((step.code == Code::Open || step.code == Code::Close) && slot < slots_)
      thread.saved[slot] = kNameOfHere;
    if (step.code == Code::Round && clearsGroups) {
      for (size_t inner = slot; inner < std::min(2 * step.second, slots_); ++inner)
        thread.saved[inner] = kUnsetName;
    }
    if (step.code == Code::Split) stack.push_back({step.second, thread.saved});
    thread.pc = step.code == Code::Split || step.code == Code::Jump ? step.first : thread.pc + 1;
    stack.push_back(std::move(thread));
  }

  Machine stepped(const Machine& ready, size_t side, CodePoint c) {
    budget_.spend();
    Machine after{{}, ready.best};
    for (const Thread& thread : ready.threads) {
      if (programs_.at(side)[thread.pc].node->chars().has(c))
        after.threads.push_back({thread.pc + 1, thread.saved});
    }
    budget_.spend(after.threads.size());
    return after;
  }

  // Renames each slot's positions in the order in which they appear, and returns the state as text.
  std::u16string canonical(Joint& state) const {
    std::u16string key = {static_cast<char16_t>(state.before), static_cast<char16_t>(state.next)};
    std::vector<std::u16string> names(slots_, {kUnsetName});
    const auto rename = [&](Saved& saved) {
      for (size_t slot = 0; slot < slots_; ++slot) {
        if (names[slot].find(saved[slot]) == Saved::npos) names[slot] += saved[slot];
        saved[slot] = static_cast<char16_t>(names[slot].find(saved[slot]));
      }
      key += saved;
    };
    for (Machine& side : state.sides) {
      key += {static_cast<char16_t>(side.threads.size()), static_cast<char16_t>(side.best ? 1 : 0)};
      if (side.best) rename(*side.best);
      for (Thread& thread : side.threads) {
        key += static_cast<char16_t>(thread.pc);
        rename(thread.saved);
      }
    }
    return key;
  }

  std::array<Contender, 2> contenders_;
  std::array<PikeProgram, 2> programs_;
  size_t slots_;
  Budget budget_{kLockstepSteps};
};

}  // namespace

std::optional<std::string> shortestDisagreement(const Contender& left, const Contender& right, Op op,
                                                CodePointView alphabet) {
  return Lockstep(left, right, op).search(symbolsOf(alphabet));
}

}  // namespace rxcheck
