// Thompson's NFA, run as Pike's virtual machine: all threads step through the subject together, in order of
// priority, and each carries the positions of its groups. That takes linear time, and gives Perl's
// leftmost-first answer.

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "regex/automata/pike_program.h"

namespace rxcheck {
namespace {

// In spans copied: each thread has one for each group.
constexpr size_t kStepsToRun = 50'000'000;

using Code = PikeProgram::Code;
using Instruction = PikeProgram::Instruction;

class Program {
 public:
  explicit Program(const Regex& pattern) : code_(pattern), groups_(code_.groups()) {}

  Spans run(CodePointView subject, bool whole, Start start = {}) const {
    Spans best;
    Threads threads{{}, std::vector(code_.size(), false)};
    Budget budget(kStepsToRun);
    for (size_t at = start.at; at <= subject.size() && (best.empty() || !threads.list.empty()); ++at) {
      budget.spend(threads.list.size() * groups_);
      // A later start ranks below every thread that is already running.
      if (best.empty() && (at == 0 || !whole)) add(threads, {0, Spans(groups_)}, subject, at);
      Threads next{{}, std::vector(code_.size(), false)};
      for (Thread& thread : threads.list) {
        const Instruction& instruction = code_[thread.pc];
        if (instruction.code == Code::Match && (!whole || at == subject.size()) &&
            (!start.refusesEmpty || at > start.at)) {
          best = std::move(thread.spans);
          break;
        }
        if (instruction.code == Code::Chars && at < subject.size() &&
            instruction.node->chars().has(subject[at])) {
          add(next, {thread.pc + 1, std::move(thread.spans)}, subject, at + 1);
        }
      }
      threads = std::move(next);
    }
    return best;
  }

 private:
  struct Thread {
    size_t pc;
    Spans spans;
  };
  struct Threads {
    std::vector<Thread> list;
    std::vector<bool> reached;
  };

  // Follows every instruction that takes no character. The first thread to reach one has it.
  void add(Threads& threads, Thread start, CodePointView subject, size_t at) const {
    std::vector<Thread> stack;
    stack.push_back(std::move(start));
    while (!stack.empty()) {
      Thread& thread = stack.back();
      const Instruction& instruction = code_[thread.pc];
      const bool fails = instruction.code == Code::Assert && !holdsAt(*instruction.node, subject, at);
      if (threads.reached[thread.pc] || fails) {
        stack.pop_back();
        continue;
      }
      threads.reached[thread.pc] = true;
      switch (instruction.code) {
        case Code::Open:
          thread.spans[instruction.first].start = static_cast<int>(at);
          ++thread.pc;
          break;
        case Code::Close:
          thread.spans[instruction.first].end = static_cast<int>(at);
          ++thread.pc;
          break;
        case Code::Round:
        case Code::Assert: ++thread.pc; break;
        case Code::Jump: thread.pc = instruction.first; break;
        case Code::Split:
          thread.pc = instruction.second;
          stack.push_back({instruction.first, thread.spans});
          break;
        default: threads.list.push_back(std::move(thread)); stack.pop_back();
      }
    }
  }

  PikeProgram code_;
  size_t groups_;
};

Predicate compile(const Query& query) {
  return [program = Program(query.pattern), whole = query.op != Op::Search](CodePointView subject) {
    return !program.run(subject, whole).empty();
  };
}

Finder finder(const Regex& pattern, SpanRule /*rule*/) {
  return [program = Program(pattern)](CodePointView subject, Start start) {
    return program.run(subject, false, start);
  };
}

}  // namespace

Matcher pikeVmMatcher() {
  using enum Feature;
  return {"pike-vm",
          "an NFA with threads in order of priority; Perl's spans",
          Profile{{.features = kRegexFeatures - kBeyondRegular -
                               Features{And, Not, Parsing, Simplify, Prefix} - unspellableIn(Dialect::Pcre),
                   .dialect = Dialect::Pcre},
                  {.spans = SpanRule::First, .flavor = flavorOf("pcre2")}},
          compile,
          {},
          finder};
}

}  // namespace rxcheck
