#include "generators/subjects/cheap_subjects.h"

#include <algorithm>
#include <bitset>

#include "generators/subjects/sampler.h"
#include "generators/subjects/variations.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr size_t kLongestInSweep = 12;

}  // namespace

// Duplicates are found by hash, because sorting the subjects would cost as much as making them.
void keepAllowedOnce(std::vector<std::string>& subjects, const Query& query, const Profile& profile) {
  Screen screen(query, profile);
  std::vector<uint64_t> seen;
  seen.reserve(subjects.size());
  std::bitset<1024> mayBeSeen;
  std::erase_if(subjects, [&](const std::string& subject) {
    const uint64_t hash = hashOf(subject);
    if (mayBeSeen[hash % mayBeSeen.size()] && std::ranges::find(seen, hash) != seen.end()) return true;
    mayBeSeen[hash % mayBeSeen.size()] = true;
    seen.push_back(hash);
    return !screen.allowsSubject(subject);
  });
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

}  // namespace rxcheck
