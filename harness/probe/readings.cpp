#include "harness/probe/readings.h"

#include <algorithm>
#include <regex>
#include <set>

#include "impls/command/terminal_codes.h"

namespace rxcheck {
namespace {

using Lines = std::vector<std::string>;
using Candidates = std::vector<Settings>;

const std::string kAny = "{any}";
constexpr size_t kMostRemarks = 4;
constexpr size_t kShortestMarker = 3;
constexpr size_t kLongestLine = 500;

// Words, and the single characters between them. A pattern such as a.b.b.a is one piece.
Lines piecesOf(const std::string& line, const Sighting& seen) {
  const bool hasSigns = !std::ranges::all_of(seen.pattern, [](char c) { return isWordChar(c); });
  Lines pieces;
  for (size_t at = 0; at < line.size(); ++at) {
    if (at == 0 || !isWordChar(line[at]) || !isWordChar(line[at - 1])) pieces.emplace_back();
    const size_t length =
        hasSigns && line.compare(at, seen.pattern.size(), seen.pattern) == 0 ? seen.pattern.size() : 1;
    pieces.back() += line.substr(at, length);
    at += length - 1;
  }
  return pieces;
}

bool hasDigit(const std::string& piece) {
  return std::ranges::any_of(piece, [](char c) { return isDigit(c); });
}

bool varies(const std::string& piece, const Sighting& seen) {
  return piece == seen.pattern || std::ranges::count(seen.subjects, piece) > 0 || hasDigit(piece);
}

std::string generalised(Lines pieces, const Sighting& seen) {
  for (std::string& piece : pieces) piece = varies(piece, seen) ? kAny : piece;
  // Spaces that fill a column vary with what is in it.
  static const std::regex kAfterAny(R"(\{any\} {2,})");
  static const std::regex kAfterField(R"((\{(?:number|index|subject)\}[:.)\]"']?) {2,})");
  static const std::regex kBeforeNumber(R"((^ +| {2,})(\{(?:number|index|any)\}))");
  std::string line = std::regex_replace(join(pieces, ""), kAfterAny, "{any} ");
  line = std::regex_replace(line, kAfterField, "$1 {any}");
  return std::regex_replace(line, kBeforeNumber, "{any}$2");
}

// A table's row may be of any length, but an answer's is not.
Lines printedLines(const Sighting& seen) {
  Lines lines = plainLines(seen.output);
  for (std::string& line : lines) line.resize(std::min(line.size(), kLongestLine));
  return lines;
}

Lines generalLines(const Sighting& seen) {
  Lines lines = printedLines(seen);
  for (std::string& line : lines) line = generalised(piecesOf(line, seen), seen);
  return lines;
}

// Where the outputs for a match and for none part, and where they meet again.
struct Contrast {
  explicit Contrast(const Observations& seen)
      : yes(generalLines(seen.singles[0])), no(generalLines(seen.singles[1])) {
    head = std::ranges::mismatch(yes, no).in1 - yes.begin();
    const size_t room = seen.singles[0].exitStatus ? std::min(yes.size(), no.size()) - head : 0;
    while (tail < room &&
           yes.rbegin()[static_cast<ptrdiff_t>(tail)] == no.rbegin()[static_cast<ptrdiff_t>(tail)])
      ++tail;
  }

  // The answer is among the first or the last lines that differ.
  std::vector<size_t> telling(const Lines& lines) const {
    std::vector<size_t> places;
    for (size_t at = head; at + tail < lines.size(); ++at) {
      if (at < head + 2 || at + tail + 2 >= lines.size()) places.push_back(at);
    }
    return places;
  }

  Lines yes;
  Lines no;
  size_t head = 0;
  size_t tail = 0;
};

// The longest part of a line that never changes.
std::string markerIn(const std::string& line) {
  const Lines fixed = Template(line).shape({}).pieces;
  return trimmed(std::ranges::max(fixed, {}, &std::string::size));
}

Settings countOf(const char* key, size_t count) {
  return count == 0 ? Settings() : Settings{{key, std::to_string(count)}};
}

// Ways to cut off what is printed before and after the answer, the most exact first.
Candidates framesFor(const Contrast& contrast) {
  Candidates heads = {countOf("skip-first", contrast.head)};
  for (size_t after = 0; after < contrast.head && heads.size() < 6; ++after) {
    const std::string marker = markerIn(contrast.no[contrast.head - after - 1]);
    if (marker.size() >= kShortestMarker || contrast.no[contrast.head - after - 1].empty())
      heads.push_back(Settings{{"skip-until", marker}} + countOf("skip-first", after));
  }
  Candidates tails = {countOf("skip-last", contrast.tail)};
  for (const size_t at :
       {contrast.no.size() - contrast.tail, contrast.no.size() - contrast.tail + 1, contrast.head}) {
    if (at < contrast.no.size() && markerIn(contrast.no[at]).size() >= kShortestMarker)
      tails.push_back({{"skip-from", markerIn(contrast.no[at])}});
  }
  if (contrast.head > 0) heads.emplace_back();
  if (contrast.tail > 0) tails.emplace_back();
  Candidates frames;
  for (const Settings& head : heads) {
    for (const Settings& tail : tails) frames.push_back(head + tail);
  }
  return frames;
}

// Templates for a line that shows its subject or that subject's number.
Lines echoesOf(const std::string& line, const Sighting& seen) {
  Lines pieces = piecesOf(line, seen);
  // Where the subject is also the pattern, there is no telling which of two is which.
  const bool hasSubject = std::ranges::count(pieces, seen.subjects[0]) == 1;
  if (hasSubject) *std::ranges::find(pieces, seen.subjects[0]) = "{subject}";
  Lines templates;
  for (size_t at = 0; at < pieces.size(); ++at) {
    if (pieces[at] != "1" && pieces[at] != "0") continue;
    Lines numbered = pieces;
    numbered[at] = pieces[at] == "1" ? "{number}" : "{index}";
    templates.push_back(generalised(numbered, seen));
  }
  if (hasSubject) templates.push_back(generalised(pieces, seen));
  return templates;
}

// A prompt may stand before a verdict on its line, and a remark after it.
Candidates verdictsFor(const std::string& yes, const std::string& no) {
  const auto keys = [](const std::string& match, const std::string& noMatch) {
    return Settings{{"match-line", match}, {"no-match-line", noMatch}};
  };
  Candidates candidates = {keys(yes, no)};
  const size_t shared = std::ranges::mismatch(yes, no).in1 - yes.begin();
  size_t start = 0;
  for (size_t at = 1; at <= shared; ++at) {
    if (!contains(":>?", yes[at - 1])) continue;
    start = std::min({yes.find_first_not_of(' ', at), no.find_first_not_of(' ', at), shared});
    candidates.push_back(keys(kAny + yes.substr(start), kAny + no.substr(start)));
  }
  const auto words = [&](const std::string& line) {
    return kAny + trimmed(line.substr(start, line.find_first_of("{(,:;[", shared) - start)) + kAny;
  };
  candidates.push_back(keys(words(yes), words(no)));
  return candidates;
}

// For a verdict of 1 or 0, which would pass for a number that varies.
Candidates digitVerdicts(const Sighting& yes, const Sighting& no) {
  const Lines left = printedLines(yes);
  const Lines right = printedLines(no);
  for (size_t at = 0; at < std::min(left.size(), right.size()); ++at) {
    Lines one = piecesOf(left[at], yes);
    Lines zero = piecesOf(right[at], no);
    if (one.empty() || zero.empty() || one.back() != "1" || zero.back() != "0") continue;
    one.pop_back();
    zero.pop_back();
    return verdictsFor(generalised(one, yes) + '1', generalised(zero, no) + '0');
  }
  return {};
}

class Inference {
 public:
  explicit Inference(const Observations& seen)
      : seen_(seen), contrast_(seen), frames_(framesFor(contrast_)) {}

  std::optional<Settings> run() const {
    Candidates endings = {{}, {{"exit-status", "any"}}};
    if (seen_.isDialogue) endings.insert(endings.begin() + 1, Settings{{"wait-for-exit", "false"}});
    std::optional<Settings> found;
    for (const bool withBatches : {true, false}) {
      for (const Settings& ending : endings) {
        if (!found && (!withBatches || !seen_.batches.empty())) found = firstThatReads(ending, withBatches);
      }
      if (found) return withBatches || !takesOneSubject(*found) ? *found : *found + Settings{{"batch", "1"}};
    }
    return std::nullopt;
  }

 private:
  static Reading readingBy(const Settings& keys) { return configOf(keys).cmd.reading; }

  std::optional<Settings> firstThatReads(const Settings& ending, bool withBatches) const {
    std::optional<Settings> first;
    for (const Settings& keys : candidates(ending, withBatches)) {
      const Reading reading = readingBy(keys);
      const auto isRight = [&reading](const Sighting& one) {
        return verdictsIn(one, reading) == one.expected;
      };
      const bool canEnd = reading.waitsForExit || reading.skipFrom || !reading.noMatchLines.empty();
      if (!canEnd || !std::ranges::all_of(seen_.singles, isRight) ||
          (withBatches && (!reading.takesBatches() || !std::ranges::all_of(seen_.batches, isRight))))
        continue;
      // To pass over every line would pass over an error too.
      const bool isLastResort = std::ranges::count(keys, kAny, &Setting::value) > 0 || reading.byExitStatus;
      if (isLastResort && (first || (reading.takesBatches() && !isRight(seen_.decoys)))) continue;
      if (verdictsIn(seen_.larger, reading)) return keys;
      if (!first) first = keys;
    }
    return first;
  }

  Candidates candidates(const Settings& ending, bool withBatches) const {
    Candidates all;
    const auto addFramed = [&](const Settings& keys) {
      for (const Settings& frame : frames_) {
        if (const std::optional<Settings> remarks = remarksUnder(keys + frame + ending, withBatches))
          all.push_back(keys + frame + *remarks + ending);
      }
    };
    const Lines printed = printedLines(seen_.singles[0]);
    Candidates echoes;
    for (const size_t at : contrast_.telling(contrast_.yes)) {
      for (const std::string& echo : echoesOf(printed[at], seen_.singles[0])) {
        echoes.push_back(echo == "{subject}" ? Settings() : Settings{{"match-line", echo}});
        // Only the first line that it prints follows its prompts.
        for (size_t end = std::min(echo.find('{'), echo.size()); seen_.isDialogue && end-- > 1;) {
          if (echo[end] == ' ' && contains(":>?", echo[end - 1]))
            echoes.push_back({{"match-line", echo}, {"match-line", echo.substr(end + 1)}});
        }
      }
    }
    // A verdict either way is surer than a line for a match and a remark for none.
    Candidates verdicts = digitVerdicts(seen_.singles[0], seen_.singles[1]);
    for (const size_t yes : contrast_.telling(contrast_.yes)) {
      for (const size_t no : contrast_.telling(contrast_.no))
        std::ranges::copy(verdictsFor(contrast_.yes[yes], contrast_.no[no]), std::back_inserter(verdicts));
    }
    std::erase_if(verdicts, [](const Settings& keys) {
      return markerIn(keys[0].value).empty() || markerIn(keys[1].value).empty();
    });
    const auto addVerdicts = [&] {
      for (const Settings& keys : verdicts) all.push_back(keys + ending);
      for (const Settings& keys : verdicts)
        all.push_back(keys + countOf("skip-first", contrast_.head) + ending);
    };
    if (withBatches || seen_.batches.empty()) addVerdicts();
    std::ranges::for_each(echoes, addFramed);
    if (!withBatches && !seen_.batches.empty()) addVerdicts();
    for (const Settings& keys : echoes) all.push_back(keys + Settings{{"ignore-line", kAny}} + ending);
    if (ending.empty()) all.push_back({{"verdict", "exit"}});
    for (const size_t at : contrast_.telling(contrast_.yes)) addFramed({{"match-line", contrast_.yes[at]}});
    addFramed({{"match-line", kAny}});
    return all;
  }

  // The lines that are about no subject, if they are few and do not depend on the pattern.
  std::optional<Settings> remarksUnder(const Settings& keys, bool withBatches) const {
    const Reading reading = readingBy(keys);
    const Reading bare{.matchLines = reading.matchLines};
    const auto remarksIn = [&](const Sighting& one) {
      std::set<std::string> remarks;
      for (const StyledLine& line : bodyOf({one.pattern, one.subjects, one.output, "", {}}, reading).lines) {
        if (remarks.size() <= kMostRemarks &&
            interpret({one.pattern, one.subjects, line.text + '\n', "", {}}, bare).outcome !=
                Answer::Outcome::Ok)
          remarks.insert(generalised(piecesOf(line.text.substr(0, kLongestLine), one), one));
      }
      return remarks;
    };
    std::set<std::string> all;
    for (size_t at = 0; at < seen_.singles.size(); ++at) {
      if (remarksIn(seen_.singles[at]) != remarksIn(seen_.singles[at % 2])) return std::nullopt;
      all.merge(remarksIn(seen_.singles[at]));
    }
    for (size_t at = 0; withBatches && at < seen_.batches.size(); ++at)
      all.merge(remarksIn(seen_.batches[at]));
    if (all.size() > kMostRemarks) return std::nullopt;
    Settings ignored;
    for (const std::string& remark : all) ignored.push_back({"ignore-line", remark});
    return ignored;
  }

  // To read only the first line of its input, or all of it as one, is a habit. Any other way to go wrong on
  // several lines is a fault, and so is that for a grep with a file.
  bool takesOneSubject(const Settings& keys) const {
    const Reading reading = readingBy(keys);
    const auto isAsOne = [&](Sighting batch) {
      if (!reading.noMatchLines.empty()) {
        batch.subjects.resize(1);
        return seen_.isDialogue || verdictsIn(batch, reading).has_value();
      }
      const std::vector<bool> verdicts = verdictsIn(batch, reading).value_or(std::vector(2, false));
      bool printsALaterOne = false;
      for (size_t i = 1; i < verdicts.size(); ++i)
        printsALaterOne = printsALaterOne || (verdicts[i] && batch.subjects[i] != batch.subjects[0]);
      return !seen_.readsFile &&
             (!printsALaterOne || std::count(verdicts.begin(), verdicts.end(), false) == 0);
    };
    return reading.takesBatches() && !seen_.batches.empty() && std::ranges::all_of(seen_.batches, isAsOne);
  }

  const Observations& seen_;
  Contrast contrast_;
  Candidates frames_;
};

}  // namespace

bool differ(const Sighting& yes, const Sighting& no) {
  Lines left = generalLines(yes);
  Lines right = generalLines(no);
  if (!yes.exitStatus && !no.exitStatus) {
    // Each was cut off somewhere.
    const size_t whole = std::min(left.size(), right.size());
    left.resize(whole - (whole > 100 ? 1 : 0));
    right.resize(left.size());
  }
  return left != right || yes.exitStatus != no.exitStatus || !digitVerdicts(yes, no).empty();
}

std::optional<Settings> readingOf(const Observations& seen) { return Inference(seen).run(); }

Settings errorLineIn(const Sighting& refusal, const Sighting& ordinary) {
  for (const std::string& line : refusal.exitStatus <= 1 ? printedLines(refusal) : Lines()) {
    const Lines pieces = piecesOf(line, refusal);
    const auto word = std::ranges::find_if(pieces, [](const std::string& piece) {
      return lowercase(piece) == "error" || lowercase(piece) == "invalid";
    });
    if (word == pieces.end() || ordinary.output.find(*word) != std::string::npos) continue;
    return {{"error-line", generalised({pieces.begin(), word + 1}, refusal) + kAny}};
  }
  return {};
}

}  // namespace rxcheck
