#pragma once

// Thompson's NFA, as a program for Pike's virtual machine. A split tries its first way first.
//
//   a|ab   is   0: split 1 3   1: a   2: jump 5   3: a   4: b   5: match

#include <memory>
#include <vector>

#include "regex/limits/budget.h"
#include "regex/meaning/meaning.h"

namespace rxcheck {

class PikeProgram {
 public:
  // Round starts a round of a repeat, where some flavors clear the groups in it.
  enum class Code : uint8_t { Chars, Assert, Split, Jump, Open, Close, Round, Match };

  struct Instruction {
    Code code;
    size_t first = 0;  // where to go, or to try first; or which group
    size_t second = 0;
    const Meaning* node = nullptr;
  };

  // The pattern must be regular and resolved. Throws OverBudget.
  explicit PikeProgram(const Regex& pattern)
      : pattern_(std::make_shared<const Meaning>(Meaning::withCaptures(pattern))) {
    compile(*pattern_);
    emit({Code::Match});
  }

  const Instruction& operator[](size_t pc) const { return code_[pc]; }
  size_t size() const { return code_.size(); }
  size_t groups() const { return pattern_->endGroup(); }

 private:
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
    const auto compileRound = [&] {
      if (r.firstGroup() < r.endGroup()) emit({Code::Round, r.firstGroup(), r.endGroup()});
      compile(r.body());
    };
    for (int round = 0; round < r.min(); ++round) compileRound();
    const bool unbounded = r.max() == kUnbounded;
    std::vector<size_t> splits;
    for (int extra = unbounded ? 1 : r.max() - r.min(); extra > 0; --extra) {
      splits.push_back(emit({Code::Split, code_.size() + 1}));
      compileRound();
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
  std::vector<Instruction> code_;
  Budget budget_{20'000};
};

}  // namespace rxcheck
