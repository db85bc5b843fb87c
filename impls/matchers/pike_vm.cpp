// Thompson's NFA, run as Pike's virtual machine: all threads step through the subject together, in order of
// priority, and each carries the positions of its groups. That takes linear time, and gives Perl's
// leftmost-first answer.
//
//   a|ab   is   0: split 1 3   1: a   2: jump 5   3: a   4: b   5: match

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/budget.h"

namespace rxcheck {
namespace {

// In spans copied: each thread has one for each group.
constexpr size_t kStepsToRun = 50'000'000;

enum class Code : uint8_t { Chars, Assert, Split, Jump, Open, Close, Match };

struct Instruction {
  Code code;
  size_t first = 0;  // where to go, or to try first; or which group
  size_t second = 0;
  const Meaning* node = nullptr;
};

class Program {
 public:
  explicit Program(const Regex& pattern)
      : pattern_(std::make_shared<const Meaning>(Meaning::withCaptures(pattern))),
        groups_(pattern_->endGroup()) {
    compile(*pattern_);
    emit({Code::Match});
  }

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

  void compile(const Meaning& r) {
    budget_.spend();
    switch (r.kind()) {
      case Kind::Chars: emit({Code::Chars, 0, 0, &r}); break;
      case Kind::Assert: emit({Code::Assert, 0, 0, &r}); break;
      case Kind::Alt: compileBranches(r, 0); break;
      case Kind::Repeat: compileRepeat(r); break;
      case Kind::Group:
        emit({Code::Open, r.firstGroup()});
        compile(r.body());
        emit({Code::Close, r.firstGroup()});
        break;
      case Kind::Empty:
      case Kind::Seq:
      // This matcher does not declare the rest, or has dealt with them already.
      case Kind::Void:
      case Kind::Setting:
      case Kind::And:
      case Kind::Not:
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call:
        for (const Meaning& part : r.children()) compile(part);
    }
  }

  void compileBranches(const Meaning& r, size_t first) {
    if (first + 1 == r.children().size()) return compile(r.children()[first]);
    const size_t split = emit({Code::Split, code_.size() + 1});
    compile(r.children()[first]);
    const size_t jump = emit({Code::Jump});
    code_[split].second = code_.size();
    compileBranches(r, first + 1);
    code_[jump].first = code_.size();
  }

  // r{1,3} is r(r(r)?)?. And r* is (r+)?, so that a first round which takes nothing ends the loop.
  void compileRepeat(const Meaning& r) {
    for (int round = 0; round < r.min(); ++round) compile(r.body());
    const bool unbounded = r.max() == kUnbounded;
    std::vector<size_t> splits;
    for (int extra = unbounded ? 1 : r.max() - r.min(); extra > 0; --extra) {
      splits.push_back(emit({Code::Split, code_.size() + 1}));
      compile(r.body());
    }
    if (unbounded) splits.push_back(emit({Code::Split, splits[0] + 1}));
    for (const size_t split : splits) {
      code_[split].second = code_.size();
      if (r.isLazy()) std::swap(code_[split].first, code_[split].second);
    }
  }

  size_t emit(const Instruction& instruction) {
    code_.push_back(instruction);
    return code_.size() - 1;
  }

  std::shared_ptr<const Meaning> pattern_;  // which the code points into
  size_t groups_;
  std::vector<Instruction> code_;
  Budget budget_{20'000};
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
          Profile{{.features = kRegexFeatures - kBeyondRegular - Features{And, Not, Parsing, Simplify} -
                               unspellableIn(Dialect::Pcre),
                   .dialect = Dialect::Pcre},
                  {.spans = SpanRule::First, .flavor = flavorOf("pcre2")}},
          compile,
          {},
          finder};
}

}  // namespace rxcheck
