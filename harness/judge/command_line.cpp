#include "harness/judge/command_line.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "harness/judge/oracle.h"
#include "harness/judge/printout.h"
#include "impls/command/terminal_codes.h"
#include "regex/query/document.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Outcome = Answer::Outcome;

struct Line {
  size_t file;
  size_t number;
  std::string text;
  bool matches;
};

// What was wanted, and what came.
using Discrepancy = std::optional<std::pair<std::string, std::string>>;

std::string listed(const std::vector<std::string>& lines) {
  std::vector<std::string> quoted(lines.size());
  std::ranges::transform(lines, quoted.begin(), inQuotes);
  return lines.empty() ? "nothing" : clipped(join(quoted, ", "), 200);
}

// With what is coloured in brackets.
std::string marked(const StyledLine& line) {
  std::string text;
  for (size_t at = 0; at <= line.text.size(); ++at) {
    const char before = at > 0 ? line.styles[at - 1] : '\0';
    if (before != line.styles[at])
      text += std::string(before != 0 ? "]" : "") + (line.styles[at] != 0 ? "[" : "");
    text += line.text.substr(at, 1);
  }
  return text;
}

// One run of the program, on one document.
class OptionCheck {
 public:
  OptionCheck(Session& session, const Profile& profile, Case question, Patience patience)
      : session_(session),
        profile_(profile),
        case_(std::move(question)),
        patience_(patience),
        letters_(profile.forOp(case_.op).alphabet) {
    std::erase_if(letters_, [](char c) { return !isLetter(c); });
    const std::vector<std::vector<std::string>> files = filesIn(isMissingFile() ? "" : case_.subject);
    files_ = files.size();
    for (size_t file = 0; file < files_; ++file) {
      const auto answers = expectedAnswers({coreOp(profile), case_.pattern}, files[file], {});
      for (size_t i = 0; i < answers.size(); ++i)
        lines_.push_back({file, i + 1, files[file][i], answers[i] == true});
    }
  }

  bool mayBeAsked() const {
    if (case_.op == Op::Help) return true;
    const bool isFixed = case_.op == Op::FixedStrings;
    const bool readsWords = case_.op == Op::Files || case_.op == Op::LineNumbers || case_.op == Op::Highlight;
    const auto isUnfit = [&](const Line& line) {
      return !Screen(case_, profile_).allowsSubject(line.text) ||
             (readsWords && line.text.empty() && line.matches) ||
             (!isFixed && line.text.find_first_not_of(letters_) != std::string::npos);
    };
    // A program that takes no newline after the last line cannot be given an empty one there.
    const bool endsInEmptyLine = case_.subject.ends_with(kLineBreak) ||
                                 case_.subject.find(std::string{kLineBreak, kFileBreak}) != std::string::npos;
    return (!lines_.empty() || isMissingFile()) && !endsInEmptyLine &&
           (case_.op != Op::Files || files_ > 1) &&
           Screen(case_, profile_.forOp(case_.op)).allowsSubject(case_.subject) &&
           (isFixed || objectionTo(case_.pattern, profile_).empty()) && std::ranges::none_of(lines_, isUnfit);
  }

  std::optional<Failure> failure() {
    answer_ = session_.ask({case_.op, case_.pattern, "", {case_.subject}}, patience_);
    const bool hasOwnStatus = case_.op == Op::ExitStatus && answer_.exitStatus &&
                              (isMissingFile() || answer_.outcome != Outcome::Crash);
    Failure failure{case_, {}};
    failure.errorOutput = answer_.errorOutput;
    if (case_.subject.find_first_of(std::string{kLineBreak, kFileBreak}) != std::string::npos)
      failure.detail = files_ > 1 ? "in the subject, a comma ends a line and a semicolon a file"
                                  : "in the subject, a comma ends a line";
    if (isMissingFile()) failure.detail = "the subject stands for a file that is not there";
    if (answer_.outcome != Outcome::Ok && !hasOwnStatus) {
      std::tie(failure.kind, failure.actual) = describe(answer_);
      failure.expected = "an answer";
      failure.exhausted = answer_.exhausted;
      return failure;
    }
    const Discrepancy discrepancy = check();
    if (!discrepancy) return std::nullopt;
    std::tie(failure.expected, failure.actual) = *discrepancy;
    failure.mismatch = Mismatch::WrongOutput;
    return failure;
  }

  // Whether the program gets these lines right with no option.
  bool plainSearchWorks() const {
    if (lines_.empty()) return true;
    // A fixed string may have no spelling as a regex, but it needs lines to be read rightly all the same.
    const Regex pattern = case_.op == Op::FixedStrings ? literal(letters_[0]) : case_.pattern;
    const Regex a = literal(letters_[0]);
    for (const std::vector<std::string>& lines : filesIn(case_.subject)) {
      // A line that is lost goes unnoticed if it does not match, or has a twin. Here each matches and has
      // none.
      std::vector<std::string> distinct(lines.size());
      for (size_t i = 0; i < lines.size(); ++i) distinct[i].assign(i + 1, letters_[0]);
      if (!searchesRightly(pattern, lines) ||
          !searchesRightly(coreOp(profile_) == Op::Match ? seq({a, star(a)}) : a, distinct))
        return false;
      if (std::ranges::count(lines, "") > 0 && !searchesRightly(star(a), {"", distinct[0]})) return false;
    }
    return files_ == 1 || case_.op == Op::Files ||
           !OptionCheck(session_, profile_, {{Op::Files, pattern}, case_.subject}, patience_).failure();
  }

  void addTo(Tally& tally) const {
    for (const Line& line : lines_) ++tally.judged[line.matches ? 1 : 0];
    // Help has no lines, and is shown to work by one look.
    if (lines_.empty()) ++tally.judged[0];
    if (case_.op == Op::Help) ++tally.judged[1];
  }

 private:
  bool isMissingFile() const { return case_.op == Op::ExitStatus && case_.subject == kMissingFile; }
  size_t matching() const { return std::ranges::count(lines_, true, &Line::matches); }

  bool searchesRightly(const Regex& pattern, std::vector<std::string> lines) const {
    const ScreenedBatch batch = screened({{coreOp(profile_), pattern}, std::move(lines)}, profile_);
    return judge(session_, profile_, batch, patience_).failures.empty();
  }

  std::string printed() const {
    std::vector<std::string> lines;
    for (const StyledLine& line : answer_.lines)
      lines.push_back(case_.op == Op::Highlight ? marked(line) : line.text);
    return listed(lines);
  }

  Discrepancy check() const {
    switch (case_.op) {
      case Op::Help: return helps();
      case Op::ExitStatus: return exitsRightly();
      case Op::Count: return countsRightly();
      case Op::Invert:
      case Op::FixedStrings: return selectsRightly();
      default: return showsRightly();
    }
  }

  Discrepancy helps() const {
    if (isHelp(answer_) && (!profile_.strict || (answer_.exitStatus == 0 && !answer_.output.empty())))
      return std::nullopt;
    return {{"help", fmt::format("{}, and status {}", listed(plainLines(answer_.output)),
                                 answer_.exitStatus.value_or(0))}};
  }

  Discrepancy exitsRightly() const {
    const int status = answer_.exitStatus.value_or(-1);
    const int wanted = isMissingFile() ? 2 : matching() > 0 ? 0 : 1;
    const bool anyFailure = isMissingFile() && !profile_.strict;
    if (anyFailure ? status > 0 : status == wanted) return std::nullopt;
    return {{anyFailure ? "a status other than 0" : fmt::format("status {}", wanted),
             fmt::format("status {}", status)}};
  }

  Discrepancy countsRightly() const {
    std::optional<size_t> count;
    bool showsLines = false;
    for (const Mention& mention : mentionsIn(answer_.lines, letters_, files_)) {
      if (!count && mention.line.text.empty()) count = mention.number;
      showsLines = showsLines || !mention.line.text.empty();
    }
    // ripgrep prints nothing for none.
    if (count ? count == matching() : matching() == 0 && !showsLines && !profile_.strict) return std::nullopt;
    return {{std::to_string(matching()), printed()}};
  }

  Discrepancy selectsRightly() const {
    std::vector<std::string> wanted;
    std::vector<std::string> given;
    for (size_t i = 0; i < lines_.size(); ++i) {
      if (lines_[i].matches != (case_.op == Op::Invert)) wanted.push_back(lines_[i].text);
      if (answer_.matches[i]) given.push_back(lines_[i].text);
    }
    return wanted == given ? Discrepancy()
                           : Discrepancy({"selects " + listed(wanted), "selects " + listed(given)});
  }

  // Each line that matches is shown once, in any order.
  Discrepancy showsRightly() const {
    std::vector<Line> left = lines_;
    std::erase_if(left, [](const Line& line) { return !line.matches; });
    std::vector<std::string> wanted;
    wanted.reserve(left.size());
    for (const Line& line : left) {
      wanted.push_back(
          (files_ > 1 ? fileName(line.file) + ':' : "") +
          (case_.op == Op::LineNumbers ? fmt::format("{}:", line.number) : "") +
          (case_.op == Op::Highlight ? marked({line.text, leftmostLongest(line.text)}) : line.text));
    }
    bool isRight = true;
    for (const Mention& mention : mentionsIn(answer_.lines, letters_, files_)) {
      if (mention.line.text.empty()) continue;
      const auto shown = std::ranges::find_if(left, [&](const Line& line) { return shows(mention, line); });
      isRight = isRight && shown != left.end();
      if (shown != left.end()) left.erase(shown);
    }
    return isRight && left.empty()
               ? Discrepancy()
               : Discrepancy({listed(wanted) + (wanted.empty() ? "" : ", or the like"), printed()});
  }

  bool shows(const Mention& mention, const Line& line) const {
    const bool namesItsFile = mention.file ? mention.file == line.file : files_ == 1 || !profile_.strict;
    return mention.line.text == line.text && namesItsFile &&
           (case_.op != Op::LineNumbers || mention.number == line.number) &&
           (case_.op != Op::Highlight || highlightsRightly(mention.line));
  }

  bool isMatch(const std::string& text) const {
    return expectedAnswers({Op::Match, case_.pattern}, {text}, {})[0] == true;
  }

  // What GNU grep colours, as styles.
  std::string leftmostLongest(const std::string& text) const {
    std::string styles(text.size(), '\0');
    for (size_t start = 0, length = 0; start < text.size(); start += std::max<size_t>(length, 1)) {
      for (length = text.size() - start; length > 0 && !isMatch(text.substr(start, length));) --length;
      styles.replace(start, length, length, '\1');
    }
    return styles;
  }

  // The rest of the line may have a colour too, so any one style may be the highlight.
  bool highlightsRightly(const StyledLine& line) const {
    const std::string gnu = leftmostLongest(line.text);
    if (line.styles == std::string(gnu.size(), '\0'))
      return line.styles == gnu || (mayMatchNothing(case_.pattern) && !profile_.strict);
    for (const char style : std::set(line.styles.begin(), line.styles.end())) {
      std::string coloured = line.styles;
      std::vector<std::string> stretches;
      for (size_t at = 0; at < coloured.size(); ++at) {
        coloured[at] = coloured[at] == style ? '\1' : '\0';
        if (coloured[at] != 0 && (at == 0 || coloured[at - 1] == 0)) stretches.emplace_back();
        if (coloured[at] != 0) stretches.back() += line.text[at];
      }
      // Matches that touch make one stretch.
      const auto answers = expectedAnswers({Op::Match, plus(case_.pattern)}, stretches, {});
      if (style != 0 &&
          (profile_.strict ? coloured == gnu : std::ranges::count(answers, std::optional(false)) == 0))
        return true;
    }
    return false;
  }

  Session& session_;
  const Profile& profile_;
  Case case_;
  Patience patience_;
  std::string letters_;
  size_t files_;
  std::vector<Line> lines_;
  Answer answer_;
};

}  // namespace

Verdict judgeCommandLine(Session& session, const Profile& profile, const Batch& batch, Patience patience) {
  Verdict verdict;
  bool hasOtherFault = false;
  for (const std::string& subject : batch.subjects) {
    OptionCheck check(session, profile, {batch, subject}, patience);
    if (!check.mayBeAsked()) continue;
    const std::optional<Failure> failure = check.failure();
    check.addTo(verdict.tally);
    if (!failure) continue;
    verdict.wrong.push_back(subject);
    if (!verdict.failures.empty()) continue;
    if (check.plainSearchWorks())
      verdict.failures.push_back(*failure);
    else
      hasOtherFault = true;
  }
  return hasOtherFault && verdict.failures.empty() ? Verdict() : verdict;
}

}  // namespace rxcheck
