#include "reports/model/trace.h"

#include <fmt/format.h>

#include <utility>

#include "regex/backtracking/backtracker.h"
#include "regex/syntax/print.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kStepsToTrace = 200'000;
constexpr size_t kFirstLines = 30;
constexpr size_t kLastLines = 10;

class Tracer {
 public:
  Tracer(const Case& question, const Flavor& rules)
      : question_(question),
        subject_(decoded(question.subject)),
        pattern_(Meaning::withoutCaptures(question.resolved(rules))),
        backtracker_(pattern_, rules.backtracking, subject_, {kStepsToTrace},
                     [this](const Meaning& part, size_t at, std::optional<size_t> end) {
                       add(at, clipped(print(part.written(), Dialect::Pcre), 24), outcomeOf(part, at, end),
                           end.has_value());
                     }) {}

  std::string text() {
    const bool mayStopShort = searches(question_.op);
    bool matches = false;
    for (size_t start = 0; !matches && start <= (mayStopShort ? subject_.size() : 0); ++start) {
      hasFailed_ = false;
      if (start > 0) add(start, "", "the search starts again here", true);
      matches = backtracker_.matchFrom(start, [&](size_t end) {
        const bool isDone = mayStopShort || end == subject_.size();
        if (!isDone)
          add(end, "", fmt::format("the pattern has ended, but {} is left", quoted(end, subject_.size())),
              false);
        return isDone;
      });
    }
    if (skipped_ > 0)
      lines_.insert(lines_.begin() + kFirstLines, fmt::format("  ... {} more", withCommas(skipped_)));
    lines_.insert(
        lines_.begin(),
        "Backtracking: what is tried at each place. After a failure it goes back to the last choice.");
    lines_.emplace_back(matches ? "The pattern has ended, so there is a match."
                                : "No choice is left, so there is no match.");
    return join(lines_, "\n") + '\n';
  }

 private:
  void add(size_t at, const std::string& part, const std::string& outcome, bool holds) {
    if (lines_.size() == kFirstLines + kLastLines) {
      lines_.erase(lines_.begin() + kFirstLines);
      ++skipped_;
    }
    lines_.push_back(fmt::format("  {:>7} {:<4}{:<14} {}",
                                 std::exchange(hasFailed_, !holds) ? "back to" : "at", at, revealed(part),
                                 outcome));
  }

  std::string outcomeOf(const Meaning& part, size_t at, std::optional<size_t> end) const {
    if (part.kind() == Kind::Conditional || (part.kind() == Kind::Backref && !end)) {
      const Span span = backtracker_.captured(part.referent());
      return fmt::format("{}group {} {}", end ? "" : "fails: ", part.referent(),
                         span.isSet() ? "holds " + quoted(span.start, span.end) : "is not set");
    }
    if (!end) return "fails";
    if (part.kind() == Kind::Assert || part.kind() == Kind::Look) return "holds";
    const bool commits = part.kind() == Kind::Atomic || part.isPossessive();
    return fmt::format("{} {}",
                       commits                     ? "keeps"
                       : part.kind() == Kind::Call ? "has taken"
                                                   : "takes",
                       quoted(std::min(at, *end), std::max(at, *end)));
  }

  std::string quoted(size_t from, size_t to) const {
    return inQuotes(clipped(encoded(subject_.substr(from, std::min<size_t>(to - from, 41))), 40));
  }

  const Case& question_;
  CodePoints subject_;
  Meaning pattern_;
  Backtracker backtracker_;
  std::vector<std::string> lines_;
  size_t skipped_ = 0;
  bool hasFailed_ = false;
};

}  // namespace

std::optional<std::string> traceOf(const Case& question, const Flavor& rules) {
  try {
    return Tracer(question, rules).text();
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

}  // namespace rxcheck
