// Matching by definition: ends(r, starts) is the set of positions where r can end, if it begins at one of
// `starts`. This is the oracle, and the place to learn what a feature means.
//
//   in "aab", ends(a*, {0}) = {0, 1, 2}   and   ends(a*b, {0}) = {3}
//
// Several subjects are answered at once, laid end to end. Each has a position at its own end, where there is
// no character, so no match runs on into the next.
#include <algorithm>
#include <map>
#include <span>
#include <stdexcept>
#include <utility>

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "impls/matchers/positions.h"
#include "regex/automata/completions.h"
#include "regex/automata/terms.h"
#include "regex/limits/budget.h"
#include "regex/limits/input_limits.h"

namespace rxcheck {
namespace {

template <typename Set>
class Definition {
 public:
  explicit Definition(std::span<const CodePointView> subjects) : subjects_(subjects) {
    starts_.reserve(subjects.size());
    characters_.reserve(16);
    size_t at = 0;
    for (const CodePointView subject : subjects) {
      starts_.push_back(at);
      for (const CodePoint c : subject) {
        const size_t place = placeOf(c);
        if (place == characters_.size()) addCharacter(c);
        characters_[place].second.add(at++);
      }
      ++at;
    }
  }

  void answer(const Meaning& pattern, bool searches, std::span<std::optional<bool>> answers) {
    Set starts;
    for (const size_t start : starts_) starts.add(start);
    const Set found = ends(pattern, searches ? Set::from(0, endOf(subjects_.size() - 1)) : starts);
    for (size_t i = 0; i < subjects_.size(); ++i)
      answers[i] = found.hasAny(searches ? starts_[i] : endOf(i), endOf(i));
  }

 private:
  Set ends(const Meaning& r, const Set& starts) {
    Set found;
    if (starts.empty()) return found;
    budget_.spend(sizeof(Set));
    switch (r.kind()) {
      case Kind::Void: break;
      case Kind::Empty:
      case Kind::Setting: return starts;
      case Kind::Group: return ends(r.body(), starts);
      case Kind::Repeat: return endsOfRepeat(r, starts);
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call: throw std::logic_error("positions alone cannot answer this; see reference_ways.cpp");
      case Kind::Chars: return past(positionsOf(r), starts);
      case Kind::Assert:
        starts.forEach([&, i = size_t{0}](size_t at) mutable {
          while (at > endOf(i)) ++i;
          if (holdsByDefinition(r, subjects_[i], at - starts_[i])) found.add(at);
        });
        break;
      case Kind::Seq:
        found = starts;
        for (auto part = r.children().begin(); part != r.children().end() && !found.empty(); ++part)
          found = ends(*part, found);
        break;
      case Kind::Alt:
        for (const Meaning& branch : r.children()) found.unite(ends(branch, starts));
        break;
      case Kind::And:
      case Kind::Not: starts.forEach([&](size_t at) { found.unite(endsOfBoolean(r, at)); }); break;
    }
    return found;
  }

  Set endsOfRepeat(const Meaning& r, const Set& starts) {
    if (r.body().kind() != Kind::Chars)
      return endsOfRounds(r, starts, [&](const Set& from) { return ends(r.body(), from); });
    // The positions of the characters need not be worked out in each round.
    return endsOfRounds(r, starts,
                        [takes = positionsOf(r.body())](const Set& from) { return past(takes, from); });
  }

  template <typename Round>
  static Set endsOfRounds(const Meaning& r, Set reached, const Round& afterRound) {
    for (int round = 0; round < r.min(); ++round) {
      const Set next = afterRound(reached);
      if (next == reached) break;
      reached = next;
    }
    // Only a position that the last round was the first to reach can lead anywhere new.
    Set fresh = reached;
    for (int round = r.min(); round < r.max() && !fresh.empty(); ++round) {
      fresh = afterRound(fresh);
      fresh.subtract(reached);
      reached.unite(fresh);
    }
    return reached;
  }

  static Set past(const Set& characters, Set starts) {
    starts.intersect(characters);
    starts.advance();
    return starts;
  }

  // The operands of & and ! speak of the same piece of the subject, so starts are taken one at a time.
  const Set& endsOfBoolean(const Meaning& r, size_t start) {
    const auto [known, isNew] = booleans_.try_emplace({&r, start});
    Set& found = known->second;
    if (!isNew) return found;
    budget_.spend(64 * sizeof(Set));
    found = Set::from(start, endOf(std::ranges::upper_bound(starts_, start) - starts_.begin() - 1));
    for (const Meaning& operand : r.children()) {
      const Set operandEnds = ends(operand, Set::from(start, start));
      r.kind() == Kind::And ? found.intersect(operandEnds) : found.subtract(operandEnds);
    }
    return found;
  }

  size_t endOf(size_t subject) const { return starts_[subject] + subjects_[subject].size(); }

  // Among characters_; their number if it is not there.
  size_t placeOf(CodePoint c) const {
    if (c >= asciiPlaces_.size())
      return std::ranges::find(characters_, c, &Character::first) - characters_.begin();
    return asciiPlaces_[c] > 0 ? asciiPlaces_[c] - 1 : characters_.size();
  }

  void addCharacter(CodePoint c) {
    characters_.emplace_back(c, Set());
    if (c < asciiPlaces_.size()) asciiPlaces_[c] = characters_.size();
  }

  Set positionsOf(const Meaning& chars) const {
    if (chars.written().form() == Form::Literal) {
      const size_t place = placeOf(chars.written().character());
      return place < characters_.size() ? characters_[place].second : Set();
    }
    Set all;
    for (const auto& [c, positions] : characters_) {
      if (chars.chars().has(c)) all.unite(positions);
    }
    return all;
  }

  using Character = std::pair<CodePoint, Set>;

  std::span<const CodePointView> subjects_;
  std::vector<size_t> starts_;
  std::vector<Character> characters_;         // where each one stands
  std::array<uint16_t, 0x80> asciiPlaces_{};  // among those, counted from 1
  std::map<std::pair<const Meaning*, size_t>, Set> booleans_;
  Budget budget_{size_t{20'000} * Set::kLast + 50'000'000};
};

using Short = Positions<1>;
using Usual = Positions<3>;
using Long = Positions<5>;
using Longest = Positions<kSubjectLengthLimit / 64 + 1>;

void answerTogether(const Meaning& pattern, bool searches, std::span<const CodePointView> subjects,
                    std::span<std::optional<bool>> answers) {
  size_t last = subjects.size() - 1;
  for (const CodePointView subject : subjects) last += subject.size();
  if (last <= Short::kLast) return Definition<Short>(subjects).answer(pattern, searches, answers);
  if (last <= Usual::kLast) return Definition<Usual>(subjects).answer(pattern, searches, answers);
  if (last <= Long::kLast) return Definition<Long>(subjects).answer(pattern, searches, answers);
  if (last > kSubjectLengthLimit) throw OverBudget("the subject is too long");
  Definition<Longest>(subjects).answer(pattern, searches, answers);
}

Predicate compile(const Query& query) {
  return [pattern = Meaning::withoutCaptures(query.pattern),
          searches = query.op == Op::Search](CodePointView subject) {
    std::optional<bool> answer;
    answerTogether(pattern, searches, {&subject, 1}, {&answer, 1});
    return answer == true;
  };
}

// Trials never end for a*$b, where only an automaton can tell that nothing will match.
Predicate prefixes(const Regex& pattern, bool isOfBytes, Backtracking rules) {
  return [=](CodePointView subject) {
    try {
      return completionByTrial(pattern, isOfBytes, rules, subject).has_value();
    } catch (const OverBudget&) {
      return Completions(pattern, isOfBytes).after(subject).has_value();
    }
  };
}

}  // namespace

std::vector<std::optional<bool>> answersByDefinition(const Regex& pattern, bool searches,
                                                     const std::vector<std::string>& subjects) {
  size_t bytes = 0;
  for (const std::string& subject : subjects) bytes += subject.size();
  CodePoints all(bytes, 0);
  std::vector<CodePointView> texts(subjects.size());
  for (size_t i = 0, used = 0; i < subjects.size(); used += texts[i++].size())
    texts[i] = decodedInto(all.data() + used, subjects[i]);

  const Meaning meaning = Meaning::withoutCaptures(pattern);
  // & and ! take one start at a time, so they gain nothing from company.
  const size_t room = pattern.features().hasAny({Feature::And, Feature::Not}) ? 0 : Long::kLast;
  std::vector<std::optional<bool>> answers(subjects.size());
  for (size_t first = 0, count = 1; first < texts.size(); first += std::exchange(count, 1)) {
    for (size_t last = texts[first].size();
         first + count < texts.size() && (last += texts[first + count].size() + 1) <= room;)
      ++count;
    try {
      answerTogether(meaning, searches, std::span(texts).subspan(first, count),
                     std::span(answers).subspan(first, count));
    } catch (const OverBudget&) {
      continue;
    }
  }
  return answers;
}

Matcher referenceMatcher() {
  return {"reference",
          "matching by definition; the oracle",
          Profile{{.features = kRegexFeatures, .dialect = Dialect::Tree}, {.strict = true}},
          compile,
          simplify,
          spansByDefinition,
          true,
          searchByListing,
          prefixes};
}

}  // namespace rxcheck
