#pragma once

// Puts one text to several targets, and compares what they say. No answer is judged.

#include <span>

#include "harness/differences/reading.h"
#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

// What a user would notice least comes first.
enum class Gap : uint8_t { None, Groups, Span, Verdict, Refusal };

struct Opinion {
  std::optional<std::string> refusal = {};
  // In halves of a code point, as an offset may lie inside one. Nothing if there was no answer.
  std::optional<Spans> spans = {};
};

Gap gapBetween(const Opinion& left, const Opinion& right);

struct Hearing {
  Gap gap() const;
  // Whether every target answered or refused.
  bool isComplete() const;

  std::string subject;
  std::vector<Opinion> opinions;
};

class Panel {
 public:
  // The targets must outlive it. Throws an Error if they have no request in common, or CannotStart.
  explicit Panel(const std::vector<Target>& targets);

  // What follows is about this text. The readings, one for each target, must outlive that.
  void takeUp(const std::string& text, const std::vector<LineReading>& readings);
  // The request that shows the most of it on all targets.
  Op op() const { return op_; }
  // Any subject that all of them can be sent.
  const Profile& subjects() const { return subjects_; }

  // One for each distinct subject, the plainest first. Throws Interrupted.
  std::vector<Hearing> ask(std::vector<std::string> subjects);
  // The same gap or a wider one, on a subject that has no new character beyond printable ASCII.
  Hearing shrunk(Hearing hearing);
  // It has the case, each answer and a reproducer.
  Finding findingOf(const Hearing& hearing) const;

 private:
  void askOne(size_t who, std::span<Hearing> hearings);

  const std::vector<Target>& targets_;
  std::vector<std::unique_ptr<Session>> sessions_;
  Op fullestOp_ = Op::Match;  // that all of them have
  Op plainOp_ = Op::Match;    // the same, with no spans if that can be
  Op op_ = Op::Match;
  Profile subjects_{{.isBuiltIn = true}};
  std::string text_;
  const std::vector<LineReading>* readings_ = nullptr;
};

// Its characters beyond printable ASCII, each once and in order.
CodePoints unusualIn(const std::string& subject);

}  // namespace rxcheck
