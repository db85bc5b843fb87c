#include "generators/listed/long_cases.h"

#include <algorithm>

#include "regex/parser/parse.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// Buffers, counters and switches of algorithm have their limits at powers of two.
constexpr int kLeastPower = 9;
constexpr int kGreatestPower = 16;
constexpr size_t kLongestRandomPart = 4;

enum class Lengths : uint8_t { AroundEachPower, UpToTheMost, Few };

struct ListedLoop {
  std::string_view pattern;  // in the dialect pcre
  std::string_view subject;  // what is before, the part and what is after, with commas between
  Lengths lengths;
};

constexpr auto kListedLoops = std::to_array<ListedLoop>({
    {"a*", ",a,", Lengths::AroundEachPower},
    {"b", ",a,b", Lengths::AroundEachPower},
    {"b", ",a,", Lengths::Few},
    {"(a|b)*", ",a,", Lengths::UpToTheMost},
    {"ba*c", "b,a,c", Lengths::UpToTheMost},
    {"ba*c", "b,a,b", Lengths::Few},
    {"b(ab)*c", "b,ab,c", Lengths::Few},
    {"b(a|b)*c", "b,ab,", Lengths::Few},
    {"b.*c", "b,a,c", Lengths::Few},
    {"b[ab]+c", "b,a,c", Lengths::Few},
    {"^([ab]{2})*$", ",ab,", Lengths::Few},
    {"b(a|c)*?b", "b,a,b", Lengths::Few},
    {"b(?=a*c)", "b,a,c", Lengths::Few},
    {"b(?>(a|b)*)c", "b,a,c", Lengths::Few},
    {"(b)(a*)c\\1", "b,a,cb", Lengths::Few},
    {"b.*c", "b,é,c", Lengths::Few},
});

std::vector<size_t> lengthsOf(Lengths sort, bool isPlainestOp) {
  std::vector<size_t> lengths;
  for (int power = kLeastPower; power <= kGreatestPower && sort == Lengths::AroundEachPower; ++power) {
    for (const size_t more : {0, 1, 2}) lengths.push_back((size_t{1} << power) - 1 + more);
  }
  if (lengths.empty()) lengths = {600, 5000, 70'000};
  // Spans cost an engine several times as much.
  if (sort != Lengths::Few && isPlainestOp) lengths.push_back(kLongestSubject);
  return lengths;
}

}  // namespace

LongCase LongCase::repeated(size_t times) const {
  LongCase other = *this;
  other.subject.times = times;
  return other;
}

LongCase LongCase::ofLength(size_t length) const {
  return repeated((length - lengthOf(subject.before + subject.after)) / lengthOf(subject.part));
}

std::vector<LongLadder> listedLadders(const Profile& profile) {
  std::vector<Op> ops;
  for (const Op op : {Op::Match, Op::Search, findOp(profile)}) {
    if (profile.allowed().has(featureOf(op))) ops.push_back(op);
  }
  const std::string letters = profile.letters();
  const auto ownLetter = [&letters](CodePoint c) -> CodePoint {
    return c >= 'a' && c <= 'c' ? letters[(c - 'a') % letters.size()] : c;
  };
  std::vector<LongLadder> ladders;
  for (const ListedLoop& loop : kListedLoops) {
    std::vector<std::string> pieces(1);
    for (const CodePoint c : decoded(loop.subject))
      c == ',' ? void(pieces.emplace_back()) : append(pieces.back(), ownLetter(c));
    const std::optional<Regex> pattern = profile.fit(renamed(parse(loop.pattern, Dialect::Pcre), ownLetter));
    for (const Op op : pattern ? ops : std::vector<Op>())
      ladders.push_back(
          {{{op, *pattern}, {pieces[0], pieces[1], 1, pieces[2]}}, lengthsOf(loop.lengths, op == ops[0])});
  }
  return ladders;
}

LongLadder randomLadder(const Batch& batch, const Profile& profile, Rng& rng) {
  const CodePoints subject = decoded(rng.pick(batch.subjects));
  const size_t start = rng.below(subject.size() + 1);
  const size_t size =
      std::min<size_t>(1 + std::min<size_t>(rng.few(), kLongestRandomPart - 1), subject.size() - start);
  Stretch stretch{encoded(subject.substr(0, start)), encoded(subject.substr(start, size)), 1,
                  encoded(subject.substr(start + size))};
  if (size == 0 || rng.percent(25)) {
    const std::string filler(1, rng.pick(profile.letters().substr(0, 6)));
    stretch =
        rng.percent(70) ? Stretch{"", filler, 1, encoded(subject)} : Stretch{encoded(subject), filler, 1, ""};
  }
  const size_t power = size_t{1} << rng.between(kLeastPower + 1, kGreatestPower);
  return {{batch, stretch}, {power + rng.between(-1, 8)}};
}

}  // namespace rxcheck
