#pragma once

// Every pattern of a size, and every subject up to a length. docs/features.md says what counts towards a
// size. Patterns that differ only by renaming letters are left out.

#include <string>
#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

class Enumerator {
 public:
  static constexpr size_t kMostPatterns = 600'000;

  explicit Enumerator(const Profile& profile) : profile_(profile), letters_(profile.letters().substr(0, 2)) {}

  // The patterns of size 1, at the next call those of size 2, and so on. Throws an Error past kMostPatterns.
  std::vector<Regex> nextSize();

 private:
  void add(const Regex& regex);
  void addLeaves();
  void addCounts(const Regex& body);
  void addPairs(Kind kind, size_t size);

  const Profile& profile_;
  std::string letters_;
  std::vector<std::vector<Regex>> bySize_ = {{}};
};

// Every subject up to that length, shortest first. The characters are the pattern's letters and one other,
// and also a non-word character if the pattern distinguishes those.
std::vector<std::string> everySubject(const Regex& pattern, const Profile& profile, size_t length);

}  // namespace rxcheck
