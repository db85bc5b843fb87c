#pragma once

// What an engine of a flavor must answer to a pattern's text. This is the oracle as other programs get it.

#include "regex/screen/typed.h"

namespace rxcheck {

struct Ruling {
  enum class Outcome : uint8_t { Answered, Refused, NotJudged };

  Outcome outcome;
  std::string reason = {};
  // For each subject, in code points. A yes to match or search is one unset span, and a no is none.
  std::vector<Spans> spans = {};
  bool hasOpenSpans = false;      // that is why it is not judged
  std::vector<Texts> texts = {};  // for replace and split

  // The answer to the first subject, in words.
  std::string text(Op op) const;
};

// It judges all of the subjects or none. Throws an Error for an operation that is not matching.
Ruling rulingOn(const Flavor& flavor, Op op, Flags flags, const std::string& text,
                const std::vector<std::string>& subjects, const std::string& replacement = "");

// Why an engine of the pattern's flavor need not give the oracle's answer. Empty if it must.
std::string whyOpen(const Case& question, const TypedPattern& typed);

}  // namespace rxcheck
