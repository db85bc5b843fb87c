#include "generators/listed/families.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/screen/screen.h"
#include "regex/syntax/print.h"

namespace rxcheck {
namespace {

// Up to here a step is 2, so that an exponential time grows only a few times from one size to the next.
constexpr size_t kFineSteps = 48;
constexpr size_t kLargest = 300;
// Below this, even an exponential matcher is quick.
constexpr size_t kLeastUsefulSize = 16;

}  // namespace

std::vector<Family> familiesFor(const Profile& profile) {
  const std::string letters = profile.letters();
  if (letters.size() < 2) return {};
  const Regex a = literal(letters[0]);
  const Regex b = literal(letters[1]);
  const std::string tail = {letters[1], letters[0], letters[1], letters[1]};

  std::vector<Family> families;
  const auto add = [&](const std::string& middleText, const std::function<Regex(size_t)>& middle,
                       bool grows) {
    const auto at = [=, op = coreOp(profile)](size_t n) {
      return Case{{op, seq({b, middle(n), b, b})},
                  letters[1] + std::string(grows ? n + n / 2 : n, letters[0]) + tail};
    };
    Family family{fmt::format("{0}{1}{0}{0} on {0}, then {2} times {3}, then {4}", b.token(), middleText,
                              grows ? "1.5n" : "n", letters[0], tail),
                  grows,
                  at,
                  {}};
    for (size_t n = 2; n <= (grows ? kFineSteps : kLargest); n += n < kFineSteps ? 2 : n / 8 * 2) {
      const Case made = at(n);
      if (mayAsk(made, made.subject, profile)) family.sizes.push_back(n);
    }
    if (!family.sizes.empty() && family.sizes.back() >= kLeastUsefulSize) families.push_back(family);
  };
  const Regex oneOrTwo = alt({a, seq({a, a})});
  const Regex loop = profile.without.has(Feature::Star) ? plus(a) : star(a);
  for (const Regex& middle : {star(oneOrTwo), star(seq({a, star(a)})), plus(plus(a)), copies(loop, 8)})
    add(
        print(middle), [middle](size_t /*n*/) { return middle; }, false);
  add(
      fmt::format("<n times ({})>", print(oneOrTwo)), [oneOrTwo](size_t n) { return copies(oneOrTwo, n); },
      true);
  add(
      fmt::format("<n times {}>", print(seq({a, opt(a)}))),
      [a](size_t n) {
        return copies(seq({a, opt(a)}), n);
      },
      true);
  return families;
}

}  // namespace rxcheck
