#include "generators/subjects/cheap_subjects.h"

#include <algorithm>
#include <bitset>

#include "generators/subjects/sampler.h"
#include "generators/subjects/variations.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"
#include "support/text/unicode.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr size_t kLongestInSweep = 12;

}  // namespace

// Duplicates are found by hash, because sorting the subjects would cost as much as making them.
void dropRepeats(std::vector<std::string>& subjects) {
  std::vector<uint64_t> seen;
  seen.reserve(subjects.size());
  std::bitset<1024> mayBeSeen;
  std::erase_if(subjects, [&](const std::string& subject) {
    const uint64_t hash = hashOf(subject);
    if (mayBeSeen[hash % mayBeSeen.size()] && std::ranges::find(seen, hash) != seen.end()) return true;
    mayBeSeen[hash % mayBeSeen.size()] = true;
    seen.push_back(hash);
    return false;
  });
}

void keepAllowedOnce(std::vector<std::string>& subjects, const Query& query, const Profile& profile) {
  dropRepeats(subjects);
  Screen screen(query, profile);
  std::erase_if(subjects, [&screen](const std::string& subject) { return !screen.allowsSubject(subject); });
}

std::vector<std::string> sweepSubjects(const Query& query, const Profile& profile, Rng& rng) {
  CodePoints letters = charactersOf(query.pattern);
  const bool distinguishesWords = query.features().hasAny(kWordAssertions | Features{Shorthand});
  if (distinguishesWords && contains(profile.alphabet, '-')) {
    letters += '-';
    letters += profile.alphabet[0];
  } else {
    letters += profile.alphabet[std::min(profile.alphabet.find_first_not_of(encoded(letters)),
                                         profile.alphabet.size() - 1)];
  }
  const auto noise = [&](size_t length) {
    std::string text;
    while (length-- > 0) append(text, rng.pick(letters));
    return text;
  };

  std::vector<std::string> subjects(1);
  subjects.reserve(32);
  for (const CodePoint c : letters) subjects.push_back(encoded(c));
  const Regex pattern = query.resolved(profile.rules());
  Sampler sampler(pattern, pattern, alphabetFor(query, profile), profile, rng);
  for (int turn = 0; turn < 6; ++turn) {
    subjects.push_back(turn % 3 == 2 ? sampler.nearMember() : sampler.member());
    std::string surrounded = noise(rng.between(0, 2));
    surrounded += subjects.back();
    if (rng.percent(50)) append(surrounded, rng.pick(letters));
    subjects.push_back(std::move(surrounded));
    subjects.push_back(noise(2 + turn / 2));
  }
  std::erase_if(subjects, [](const std::string& subject) {
    return subject.size() > kLongestInSweep && lengthOf(subject) > kLongestInSweep;
  });
  keepAllowedOnce(subjects, query, profile);
  return subjects;
}

std::vector<std::string> thoroughSubjects(const Query& query, const Profile& profile, Rng& rng) {
  constexpr size_t kUpToThreeLetters = 15;
  const std::string letters = profile.letters().substr(0, 2);
  std::vector<std::string> subjects(1);
  for (size_t shorter = 0; subjects.size() < kUpToThreeLetters; ++shorter) {
    for (const char letter : letters) subjects.push_back(subjects[shorter] + letter);
  }
  const CodePoints alphabet = alphabetFor(query, profile);
  const auto addSamplesOf = [&](const Regex& pattern, int count) {
    Sampler sampler(pattern, pattern, alphabet, profile, rng);
    for (int turn = 0; turn < count; ++turn)
      subjects.push_back(turn % 3 == 2 ? sampler.nearMember() : sampler.member());
  };
  const Regex pattern = query.resolved(profile.rules());
  addSamplesOf(pattern, 9);
  // Each end of a wide range and its neighbour inside take the range's place, in each of their cases.
  for (const Regex& set : pattern.features().has(Unicode) ? subtrees(query.pattern) : std::vector<Regex>()) {
    if (set.bracket().items.empty() || set.bracket().items[0].high < 0x80) continue;
    const BracketItem& range = set.bracket().items[0];
    for (const CodePoint c :
         casesOf(range.low) + casesOf(range.low + 1) + casesOf(range.high - 1) + casesOf(range.high)) {
      const auto asLiteral = [&](const Regex& node) { return node == set ? literal(c) : node; };
      addSamplesOf(resolved(rewrite(query.pattern, asLiteral), query.flags - Flags('i'), profile.rules()), 1);
    }
  }
  if (query.pattern.features().hasAny({Anchor, InnerAnchor})) {
    const auto asText = [](const Regex& node) {
      return node.form() == Form::Begin ? literal('^') : node.form() == Form::End ? literal('$') : node;
    };
    addSamplesOf(resolved(rewrite(query.pattern, asText), query.flags, profile.rules()), 2);
  }
  std::erase_if(subjects, [](const std::string& subject) { return lengthOf(subject) > kLongestInSweep; });
  keepAllowedOnce(subjects, query, profile);
  return subjects;
}

}  // namespace rxcheck
