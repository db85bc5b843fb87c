#include "generators/shrink/smaller_subjects.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "regex/automata/automaton.h"

namespace rxcheck {

std::vector<std::string> subjectsAfterCut(const SmallerCase& candidate) {
  if (!candidate.cut) return {};
  const CodePoints subject = decoded(candidate.subject);
  std::vector<std::pair<size_t, size_t>> pieces;
  try {
    Automaton automaton(*candidate.cut, 100'000);
    for (size_t start = 0; start < subject.size(); ++start) {
      Automaton::State state = Automaton::kStart;
      for (size_t end = start; end < subject.size() && !automaton.isDead(state);) {
        state = automaton.next(state, subject[end++]);
        if (automaton.accepts(state)) pieces.emplace_back(start, end - start);
      }
    }
  } catch (const OverBudget&) {
    // The pieces found so far will do.
  }
  const double likeliest = candidate.cutAt * static_cast<double>(subject.size());
  std::ranges::stable_sort(pieces, {}, [likeliest](const auto& piece) {
    return std::abs(static_cast<double>(piece.first) - likeliest);
  });
  std::vector<std::string> subjects;
  for (size_t i = 0; i < pieces.size() && subjects.size() < 40; ++i) {
    std::string shorter = encoded(CodePoints(subject).erase(pieces[i].first, pieces[i].second));
    if (std::ranges::count(subjects, shorter) == 0) subjects.push_back(std::move(shorter));
  }
  return subjects;
}

std::vector<std::string> smallerSubjects(const std::string& text, const Profile& profile) {
  const CodePoints subject = decoded(text);
  std::vector<std::string> subjects;
  std::set<std::string> seen;
  const auto add = [&](CodePointView changed) {
    const std::string candidate = encoded(changed);
    if (plainer(candidate, text) && seen.insert(candidate).second) subjects.push_back(candidate);
  };
  const CodePoints plain = decoded(profile.alphabet.substr(0, 3));
  for (const CodePoint c : plain) add(CodePoints(subject.size(), c));
  for (size_t chunk = subject.size(); chunk > 0; chunk = chunk > 4 ? chunk / 2 : chunk - 1) {
    for (size_t first = 0; first + chunk <= subject.size(); first += chunk > 4 ? chunk : 1) {
      add(CodePoints(subject).erase(first, chunk));
    }
  }
  for (size_t chunk = subject.size() / 2; chunk > 2; chunk /= 2) {
    for (size_t first = 0; first + chunk <= subject.size(); first += chunk) {
      add(CodePoints(subject).replace(first, chunk, chunk, plain[0]));
    }
  }
  // The plainest character of each sort, so that one that must not be a letter still comes out the same.
  CodePoints sorts = plain + charsIn(Bracket::listing("A0_-").chars(), decoded(profile.alphabet));
  if (!isAllPrintable(text)) sorts += kPlainestOfEachSort;
  if (firstBadByte(text) != std::string::npos) sorts += kPlainestOutsideUtf8;
  for (size_t at = 0; at < subject.size(); ++at) {
    for (const CodePoint to : sorts) {
      CodePoints changed = subject;
      std::ranges::replace(changed, subject[at], to);
      add(changed);
      add(CodePoints(subject).replace(at, 1, 1, to));
    }
  }
  return subjects;
}

}  // namespace rxcheck
