#include "impls/command/reading.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "impls/command/terminal_codes.h"
#include "impls/process/exhaustion.h"
#include "impls/protocol/protocol.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Outcome = Answer::Outcome;
using Lines = std::vector<std::string>;
using Shapes = std::vector<LineShape>;

bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

// Most runtimes exit with status 1 after an uncaught exception, which grep's convention reads as "no match".
bool mentionsCrash(std::string_view errorOutput) {
  static constexpr auto kSigns = std::to_array<std::string_view>({
      "Traceback (most",
      "\n  File \"",  // Python
      "Exception in thread",
      "\n\tat ",
      "Could not find or load main class",
      "Unable to access jarfile",  // Java
      "\n    at ",                 // Node
      "CallStack (from",
      "Non-exhaustive ",
      "Prelude.",
      "<<loop>>",  // GHC
      "Sanitizer",
  });
  return std::ranges::any_of(kSigns, [&](std::string_view sign) { return has(errorOutput, sign); });
}

bool namesSubject(const Template& form) {
  return form.has("subject") || form.has("number") || form.has("index");
}

class Interpreter {
 public:
  Interpreter(const Printout& printout, const Reading& reading)
      : printout_(printout), reading_(reading), lines_(plainLines(printout.output)) {}

  Interpretation read() {
    if (const std::optional<Answer> failure = failed()) return {*failure};
    if (reading_.byExitStatus) return {{.matches = {printout_.exitStatus == 0}}};
    if (!dropBanners())
      return unreadable(fmt::format("did not print {}", inQuotes(reading_.skipUntil.value_or(""))));
    return reading_.noMatchLines.empty() ? readMatchingLines() : readVerdictLines();
  }

  Answer body() {
    if (const std::optional<Answer> failure = failed()) return *failure;
    dropBanners();
    const std::vector<StyledLine> styled = styledLines(printout_.output);
    const Shapes ignored = shapes(reading_.ignoredLines);
    Answer answer;
    for (size_t i = 0; i < lines_.size(); ++i) {
      if (!isRemark(ignored, lines_[i])) answer.lines.push_back(styled[dropped_ + i]);
    }
    return answer;
  }

  bool isComplete() {
    if (!printout_.output.ends_with('\n') && !lines_.empty()) lines_.pop_back();
    if (errorLine()) return true;
    if (!dropBanners()) return false;
    return sawEnd_ || (!reading_.noMatchLines.empty() && readVerdictLines().outcome == Outcome::Ok);
  }

 private:
  static Interpretation unreadable(const std::string& message) {
    return {{.outcome = Outcome::Unreadable, .message = message}};
  }

  std::string compared(std::string text) const {
    if (reading_.looseSpaces) std::erase_if(text, [](char c) { return c == ' ' || c == '\t'; });
    return text;
  }

  Shapes shapes(const std::vector<Template>& forms, std::optional<size_t> index = {}) const {
    Template::Values values = {{"pattern", printout_.pattern}};
    if (index) {
      values.insert({{"subject", printout_.subjects[*index]},
                     {"number", std::to_string(*index + 1)},
                     {"index", std::to_string(*index)}});
    }
    Shapes made;
    for (const Template& form : forms) {
      for (std::string& piece : made.emplace_back(form.shape(values)).pieces) piece = compared(piece);
    }
    return made;
  }

  // How well the best of the shapes fits: 0 if none does, and more for each character that it fixes.
  static size_t fit(const Shapes& shapes, std::string_view line) {
    size_t best = 0;
    for (const LineShape& shape : shapes)
      best = shape.fits(line) ? std::max(best, 1 + shape.fixedLength()) : best;
    return best;
  }

  // A line that fits `forms`, with or without the spaces round it, unless it is just a subject printed back.
  bool isRemark(const Shapes& forms, const std::string& line) const {
    const bool echoes = reading_.matchLines.empty() && !reading_.byExitStatus &&
                        std::ranges::count(printout_.subjects, line) > 0;
    return !forms.empty() && !echoes && fit(forms, compared(line)) + fit(forms, compared(trimmed(line))) > 0;
  }

  std::optional<std::string> errorLine() const {
    const Shapes errors = shapes(reading_.errorLines);
    for (const Lines& lines : {lines_, plainLines(printout_.errorOutput)}) {
      const auto found =
          std::ranges::find_if(lines, [&](const std::string& line) { return isRemark(errors, line); });
      if (found != lines.end()) return *found;
    }
    return std::nullopt;
  }

  std::optional<Answer> failed() const {
    const auto failure = [this](Outcome outcome, const std::string& message) {
      return Answer{.outcome = outcome,
                    .message = clipped(message, 200),
                    .exhausted = mentionsExhaustion(message) || mentionsExhaustion(printout_.errorOutput)};
    };
    if (const std::optional<std::string> line = reading_.errorLines.empty() ? std::nullopt : errorLine())
      return failure(Outcome::Refused, *line);
    const int status = printout_.exitStatus.value_or(0);
    const std::string exited = fmt::format("exited with status {}", status);
    if (status == 0) return std::nullopt;
    if (mentionsCrash(printout_.errorOutput) || mentionsExhaustion(printout_.errorOutput))
      return failure(Outcome::Crash, exited);
    if (status == 1 || (reading_.anyStatus && !reading_.byExitStatus)) return std::nullopt;
    return failure(status == 2 ? Outcome::Refused : Outcome::Crash, exited);
  }

  // False if the marker that ends the banner is missing.
  bool dropBanners() {
    const auto marked = [this](const std::string& marker) {
      return std::ranges::find_if(
          lines_, [&](const std::string& line) { return marker.empty() ? line.empty() : has(line, marker); });
    };
    const size_t all = lines_.size();
    if (reading_.skipUntil) {
      const auto marker = marked(*reading_.skipUntil);
      if (marker == lines_.end()) return false;
      lines_.erase(lines_.begin(), marker + 1);
    }
    lines_.erase(lines_.begin(),
                 lines_.begin() + static_cast<ptrdiff_t>(std::min(reading_.skipFirst, lines_.size())));
    dropped_ = all - lines_.size();
    if (reading_.skipFrom) {
      sawEnd_ = marked(*reading_.skipFrom) != lines_.end();
      lines_.erase(marked(*reading_.skipFrom), lines_.end());
    }
    lines_.resize(lines_.size() - std::min(reading_.skipLast, lines_.size()));
    return true;
  }

  // Each line names a subject that matches. One that is printed twice still just matches.
  Interpretation readMatchingLines() const {
    const std::vector<std::string>& subjects = printout_.subjects;
    const std::vector<Template> forms =
        reading_.matchLines.empty() ? std::vector{Template("{subject}")} : reading_.matchLines;
    std::vector<Shapes> wanted;
    for (size_t i = 0; i < subjects.size(); ++i) wanted.push_back(shapes(forms, i));
    const Shapes ignored = shapes(reading_.ignoredLines);

    Interpretation result{{.matches = std::vector(subjects.size(), false)}};
    for (const std::string& printed : lines_) {
      const std::string line = compared(reading_.takesBatches() ? printed : trimmed(printed));
      std::vector<size_t> fitting;
      for (size_t i = 0; i < subjects.size(); ++i) {
        if (fit(wanted[i], line) > 0) fitting.push_back(i);
      }
      if (fitting.empty() && isRemark(ignored, printed)) continue;
      if (fitting.empty())
        return unreadable(fmt::format("printed {}, which is not a line for any subject", showLine(printed)));
      const std::string& longest =
          subjects[std::ranges::max(fitting, {}, [&](size_t i) { return subjects[i].size(); })];
      for (const size_t i : fitting) {
        result.matches[i] = result.matches[i] || subjects[i] == longest;
        result.ambiguous = result.ambiguous || subjects[i] != longest;
      }
    }
    return result;
  }

  // Other lines can be passed over, because the verdicts are counted.
  Interpretation readVerdictLines() const {
    const size_t count = printout_.subjects.size();
    const Shapes ignored = shapes(reading_.ignoredLines);
    Interpretation result;
    for (const std::string& line : lines_) {
      if (result.matches.size() == count && !reading_.waitsForExit) break;
      const auto fitOf = [&](const std::vector<Template>& forms) {
        const Shapes next = shapes(forms, std::min(result.matches.size(), count - 1));
        return std::max(fit(next, compared(line)), fit(next, compared(trimmed(line))));
      };
      const size_t yes = fitOf(reading_.matchLines);
      const size_t no = fitOf(reading_.noMatchLines);
      if (yes != no && !isRemark(ignored, line)) result.matches.push_back(yes > no);
      if (result.matches.size() > count) return unreadable("printed more verdicts than it had subjects");
    }
    if (result.matches.size() == count) return result;
    return unreadable(fmt::format("printed a verdict for {} of {} subjects{}", result.matches.size(), count,
                                  lines_.empty() ? "" : ", and last " + showLine(lines_.back())));
  }

  const Printout& printout_;
  const Reading& reading_;
  Lines lines_;
  size_t dropped_ = 0;  // from the start
  bool sawEnd_ = false;
};

}  // namespace

bool Reading::takesBatches() const {
  return !byExitStatus && (!noMatchLines.empty() || std::ranges::all_of(matchLines, namesSubject));
}

Interpretation interpret(const Printout& printout, const Reading& reading) {
  return Interpreter(printout, reading).read();
}

bool isComplete(const Printout& printout, const Reading& reading) {
  return Interpreter(printout, reading).isComplete();
}

Answer bodyOf(const Printout& printout, const Reading& reading) {
  return Interpreter(printout, reading).body();
}

}  // namespace rxcheck
