#include "generators/listed/enumeration.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "support/errors/error.h"

namespace rxcheck {

std::vector<Regex> Enumerator::nextSize() {
  const size_t size = bySize_.size();
  bySize_.emplace_back();
  if (size == 1) std::ranges::for_each(letters_, [this](char c) { add(literal(c)); });
  if (size == 2) addLeaves();
  for (const Regex& body : bySize_[size - 1]) {
    for (const auto postfix : {star, plus, opt, complement}) add(postfix(body));
  }
  if (size > 2) {
    for (const Regex& body : bySize_[size - 2]) {
      for (const auto repeat : {star, plus, opt}) add(lazily(repeat(body)));
    }
    std::ranges::for_each(bySize_[size - 2], [this](const Regex& body) { addCounts(body); });
  }
  addPairs(Kind::Seq, size);
  addPairs(Kind::Alt, size - 1);
  addPairs(Kind::And, size - 1);

  std::vector<Regex> patterns;
  for (const Regex& regex : bySize_[size]) {
    const std::string used = lettersOf(regex);
    const auto fitted = used.empty() || used[0] == letters_[0] ? profile_.fit(regex) : std::nullopt;
    if (fitted) patterns.push_back(*fitted);
  }
  std::ranges::stable_sort(patterns, {}, &Regex::length);
  return patterns;
}

// BareAlt is left for Profile::fit, since a part may yet end up in parentheses.
void Enumerator::add(const Regex& regex) {
  const bool allowed =
      ((profile_.allowed() - kBeyondTextbook) | Features{Feature::BareAlt}).hasAll(regex.features());
  if (allowed && regex.length() <= profile_.maxPattern) bySize_.back().push_back(regex);
  if (bySize_.back().size() > kMostPatterns) {
    throw Error(fmt::format(
        "there are too many patterns of size {} to try them all; use a smaller size, or fewer --features",
        bySize_.size() - 1));
  }
}

void Enumerator::addLeaves() {
  const auto [low, high] = std::minmax(letters_.front(), letters_.back());
  add(dot());
  add(oneOf(Bracket::listing(letters_)));
  for (const char c : letters_) add(oneOf({true, {BracketItem::single(c)}}));
  for (const BracketItem& item : {BracketItem::range(low, high), characterClasses()[0], shorthands()[1]})
    add(oneOf({false, {item}}));
  add(Regex());
  add(nothing());
  for (const Regex& assertion : assertions()) add(assertion);
}

void Enumerator::addCounts(const Regex& body) {
  for (const int count : {2, 0, 1, 3}) add(exactly(body, count));
  for (const auto& [min, max] : {std::pair{1, 2}, {0, 1}, {0, 2}, {2, 3}, {2, 2}, {0, 0}, {1, 1}})
    add(between(body, min, max));
  for (const int min : {2, 0, 1}) add(between(body, min, kUnbounded));
}

void Enumerator::addPairs(Kind kind, size_t size) {
  for (size_t leftSize = 1; leftSize < size; ++leftSize) {
    for (const Regex& left : bySize_[leftSize]) {
      if (left.kind() == kind) continue;
      for (const Regex& right : bySize_[size - leftSize]) add(combine(kind, {left, right}));
    }
  }
}

std::vector<std::string> everySubject(const Regex& pattern, const Profile& profile, size_t length) {
  std::string letters = lettersOf(pattern);
  if (const size_t other = profile.alphabet.find_first_not_of(letters); other != std::string::npos)
    letters += profile.alphabet[other];
  const auto nonWord = std::ranges::find_if_not(profile.alphabet, isWordChar);
  const bool distinguishesWords =
      pattern.features().hasAny(kWordAssertions | Features{Feature::Class, Feature::Shorthand});
  if (distinguishesWords && nonWord != profile.alphabet.end() && !contains(letters, *nonWord))
    letters += *nonWord;
  std::vector<std::string> subjects(1);
  for (size_t i = 0; subjects[i].size() < length; ++i) {
    for (const char c : letters) subjects.push_back(subjects[i] + c);
  }
  std::erase_if(subjects, [&](const std::string& subject) {
    return !Screen({Op::Match, pattern}, profile).allowsSubject(subject);
  });
  return subjects;
}

}  // namespace rxcheck
