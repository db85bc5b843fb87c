#include "generators/schedule/documents.h"

#include <algorithm>

#include "generators/patterns/sweep.h"
#include "generators/subjects/cheap_subjects.h"
#include "generators/subjects/subjects.h"
#include "regex/query/document.h"
#include "regex/screen/screen.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Lines = std::vector<std::string>;

// The profile for the text of a single line.
Profile lineProfile(const Profile& profile, Op op) {
  Profile lines = profile.forOp(op);
  std::erase_if(lines.alphabet,
                [op](char c) { return op == Op::FixedStrings ? c == kLineBreak : !isLetter(c); });
  return lines;
}

std::vector<Op> reachableOps(const Profile& profile) {
  return commandLineOps(profile.features - commandLineOutOfReach(profile));
}

Batch documentBatch(const Query& query, Lines documents, const Profile& profile) {
  const Profile narrowed = profile.forOp(query.op);
  std::erase_if(documents, [&](const std::string& text) {
    return query.op != Op::Help && !Screen(query, narrowed).allowsSubject(text);
  });
  return {query, documents};
}

// The documents are written with a and b for the target's first two letters. The pattern is a.
Batch fixedBatch(Op op, Lines documents, const Profile& profile) {
  const std::string letters = lineProfile(profile, op).alphabet;
  for (std::string& document : documents) {
    for (char& c : document) c = isLetter(c) ? letters[c - 'a'] : c;
  }
  return documentBatch({op, literal(letters[0])}, documents, profile);
}

std::string randomDocument(const Lines& lines, const Profile& profile, Rng& rng) {
  // Long enough, now and then, for a number to gain a digit.
  const size_t count = !contains(profile.alphabet, kLineBreak) ? 1
                       : rng.percent(12)                       ? rng.pick({12, 30, 110})
                                                               : rng.pick({1, 2, 3, 4, 6});
  const size_t fileBreaks = !contains(profile.alphabet, kFileBreak) ? 0
                            : profile.features.has(Feature::Files)  ? 45
                                                                    : 15;
  std::string text = rng.pick(lines);
  for (size_t made = 1; made < count; ++made) {
    const std::string line = rng.pick(lines).substr(0, count > 30 ? 2 : SIZE_MAX);
    if (text.size() + line.size() >= profile.maxSubject) break;
    text += (count <= 6 && rng.percent(fileBreaks) ? kFileBreak : kLineBreak) + line;
  }
  return text;
}

Batch optionBatch(Op op, const Profile& profile, Rng& rng) {
  const Profile lines = lineProfile(profile, op);
  const size_t length = rng.between(1, 2);
  Query query{op, word(lines.alphabet.substr(rng.below(2), length))};
  // A pattern that matches the empty string selects every line, which tests little.
  for (int attempt = rng.percent(40) ? 0 : 4; attempt > 0; --attempt) {
    const std::optional<Regex> pattern = sweepPattern(lines, rng);
    if (pattern && !mayMatchNothing(*pattern)) query.pattern = *pattern;
  }
  Lines choices = sweepSubjects(query, lines, rng);
  // Two matches in a line, and one match at each end.
  for (int pairs = 0; pairs < 4; ++pairs) {
    const std::string second = rng.pick(choices);
    choices.push_back(rng.pick(choices) + second);
  }
  choices.insert(choices.end(), 2, "");
  Lines documents(3);
  for (std::string& document : documents) document = randomDocument(choices, profile.forOp(op), rng);
  return documentBatch(query, documents, profile);
}

// Text that reads as a regex, and words that overlap themselves, on which a search that skips goes wrong.
std::string fixedString(size_t turn, const Regex& pattern, const std::string& letters, Rng& rng) {
  if (turn % 2 == 0) return print(pattern);
  std::string text(rng.percent(10) ? rng.nearLimit(70) : rng.between(2, 6), ' ');
  const std::string few = letters.substr(0, rng.between(2, 3));
  for (char& c : text) c = rng.pick(few);
  return text;
}

Batch fixedStringBatch(const std::string& text, const Profile& profile, Rng& rng) {
  const Profile narrowed = lineProfile(profile, Op::FixedStrings);
  const std::string letters = narrowed.letters();
  const Query query{Op::FixedStrings, word(text)};
  if (!objectionTo(query.pattern, narrowed).empty()) return {};
  // The text itself, and then what it might match as a regex.
  Lines lines = {text, letters.substr(0, 2), letters.substr(0, 1) + letters.substr(0, 2)};
  if (profile.processPerSubject) return documentBatch(query, lines, profile);
  std::ranges::copy(subjectsFor(query, narrowed, rng), std::back_inserter(lines));
  Lines documents(1, text);
  for (const std::string& line : lines) {
    if (documents.back().size() + line.size() >= profile.maxSubject) documents.emplace_back();
    documents.back() += documents.back().empty() ? line : kLineBreak + line;
  }
  documents.resize(std::min<size_t>(documents.size(), 2));
  return documentBatch(query, documents, profile);
}

}  // namespace

Features commandLineOutOfReach(const Profile& profile) {
  using enum Feature;
  Features beyond =
      std::ranges::count_if(profile.alphabet, isLetter) < 2 ? kCommandLine - Features{Help} : Features{};
  if (profile.processPerSubject) beyond |= {Files, Count, LineNumbers};
  if (!profile.takesFiles) beyond |= {Files};
  return beyond & profile.features;
}

std::vector<Check> commandLineChecks(const Profile& profile) {
  std::vector<Check> checks;
  const auto add = [&checks](const std::string& name, const Batch& batch, bool isProbe) {
    if (!batch.subjects.empty()) checks.push_back({{featureOf(batch.op)}, name, batch, isProbe});
  };
  for (const Op op : reachableOps(profile)) {
    Lines documents = op == Op::Files ? Lines{"a;b", "b;a", "a,b;b;a,a"} : Lines{"a", "b", "bab", "b,a,b,a"};
    if (op == Op::ExitStatus) documents.emplace_back(kMissingFile);
    add("its plainest use",
        op == Op::Help ? Batch{{op, patternIn("", op, profile.dialect)}, {""}}
                       : fixedBatch(op, documents, profile),
        true);
  }
  for (const Op op : reachableOps(profile)) {
    if (op == Op::Help) continue;
    if (op != Op::FixedStrings) {
      // An empty line or file, two matches in a line, equal lines, and a tenth line.
      add("awkward lines",
          fixedBatch(op,
                     {"b,,a", "aba,aa", "a,a,b,b", "a,b,a,a,a,a,a,a,a,a,a,b", "a;b", "b;a", "a;b,a", ";a"},
                     profile),
          false);
      continue;
    }
    const std::string letters = lineProfile(profile, op).letters();
    Rng rng{rc::Random(0)};
    for (const char c : letters) {
      const std::string text = c == '^'   ? std::string{c, letters[0]}
                               : c == '$' ? std::string{letters[0], c}
                                          : std::string{letters[0], c, letters[1]};
      if (isSpecial(c)) add(text, fixedStringBatch(text, profile, rng), false);
    }
  }
  return checks;
}

std::vector<Batch> commandLineBatches(const Profile& profile, size_t index, const Regex& pattern, Rng& rng) {
  const size_t period = index < 2000 ? 6 : 60;
  std::vector<Op> ops = reachableOps(profile);
  const bool hasFixedStrings = std::erase(ops, Op::FixedStrings) > 0;
  std::erase(ops, Op::Help);
  const size_t turn = index / period;
  if (index % period == 1 && hasFixedStrings) {
    const std::string letters = lineProfile(profile, Op::FixedStrings).letters();
    return {fixedStringBatch(fixedString(turn, pattern, letters, rng), profile, rng)};
  }
  if (index % period != 4 || ops.empty()) return {};
  return {optionBatch(ops[turn % ops.size()], profile, rng)};
}

}  // namespace rxcheck
