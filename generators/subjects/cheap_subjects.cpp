#include "generators/subjects/cheap_subjects.h"

#include <algorithm>
#include <bitset>

#include "generators/random/strategies.h"
#include "generators/subjects/sampler.h"
#include "generators/subjects/variations.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr size_t kLongestInSweep = 12;
constexpr size_t kLeastMembers = 4;
constexpr size_t kTraps = 10;
constexpr size_t kMostRounds = 26;
// One of each sort that a shorthand, a class or a word boundary tells apart.
constexpr std::string_view kSorts = "aA0_ -g";

class Trapper {
 public:
  Trapper(const Query& query, const Profile& profile, Rng& rng)
      : query_(query),
        profile_(profile),
        rng_(rng),
        pattern_(query.resolved(profile.rules())),
        sampler_(pattern_, pattern_, alphabetFor(query, profile), profile, rng),
        letters_(charactersOf(query.pattern)) {
    const size_t unused =
        std::min(sampler_.alphabet().find_first_not_of(letters_), sampler_.alphabet().size() - 1);
    letters_ += sampler_.alphabet()[unused];
    const bool seesSorts = query.pattern.features().hasAny(kWordAssertions | Features{Shorthand, Class});
    for (const char c : seesSorts ? kSorts : "") {
      if (contains(profile.alphabet, c) && !contains(letters_, c)) letters_ += c;
    }
  }

  std::vector<std::string> subjects() && {
    subjects_.reserve(64);
    subjects_.emplace_back();
    for (size_t count = kLeastMembers + pattern_.nodes() / (pattern_.shortest() > 16 ? 40 : 10); count > 0;
         --count) {
      members_.push_back(decoded(subjects_.emplace_back(sampler_.member())));
      subjects_.push_back(count % 2 == 0 ? sampler_.nearMember() : sampler_.edited(subjects_.back()));
    }
    if (pattern_.shortest() <= 2) addShortStrings();
    // Each is about twice as long as a member.
    const size_t traps = pattern_.shortest() > 16 || !searches(query_.op) ? kTraps / 3 : kTraps;
    for (size_t count = traps; count > 0; --count) add(rng_.pick(roundOf(Choice::Trap)));
    if (query_.pattern.features().has(Rep) && !searches(query_.op)) add(Strategy::Rounds);
    addFalseCase();
    // Most traps hold a match, and a search must also give up one character short of one.
    if (const CodePoints& whole = members_.back(); searches(query_.op) && whole.size() > 2)
      subjects_.push_back(encoded(whole.substr(0, whole.size() - 1)));
    keepAllowedOnce(subjects_, query_, profile_);
    return std::move(subjects_);
  }

  // Each is a member, a near miss or a trap.
  std::vector<std::string> few(size_t count) && {
    subjects_.reserve(2 * count);
    while (subjects_.size() < (count + 1) / 2) {
      members_.push_back(decoded(subjects_.emplace_back(sampler_.member())));
      subjects_.push_back(sampler_.nearMember());
    }
    for (size_t tries = 0; tries < count && subjects_.size() < count; ++tries)
      add(rng_.pick(roundOf(Choice::Trap)));
    subjects_.resize(std::min(subjects_.size(), count));
    if (pattern_.shortest() == 0) subjects_.emplace_back();
    keepAllowedOnce(subjects_, query_, profile_);
    return std::move(subjects_);
  }

  std::vector<std::string> ofLength(size_t length) && {
    if (pattern_.longest() == kUnbounded) subjects_.push_back(sampler_.longMember(length));
    const CodePoints found = pattern_.longest() == kUnbounded ? U"" : decoded(sampler_.member());
    for (size_t border = 8; found.size() > 1 && border + found.size() <= length; border *= 2) {
      CodePoints text(length, letters_.back());
      subjects_.push_back(encoded(text.replace(border - 1, found.size(), found)));
    }
    keepAllowedOnce(subjects_, query_, profile_);
    return std::move(subjects_);
  }

 private:
  const CodePoints& member() { return members_[rng_.below(members_.size())]; }
  CodePointView startOf(CodePointView text) { return text.substr(0, 1 + rng_.below(text.size())); }
  CodePointView endOf(CodePointView text) { return text.substr(rng_.below(text.size())); }

  CodePoints noise(size_t length) {
    CodePoints text(length, 0);
    for (CodePoint& c : text) c = letters_[rng_.below(letters_.size())];
    return text;
  }

  // Walking the tree finds few members of & and !, and misses what a set wrongly holds.
  void addShortStrings() {
    const bool isBoolean = pattern_.features().hasAny({And, Not});
    for (const CodePoint c : CodePointView(letters_).substr(0, 12)) subjects_.push_back(encoded(c));
    for (size_t count = 0; count < (isBoolean ? 6 : 3); ++count)
      subjects_.push_back(encoded(noise(2 + count / 2)));
    for (unsigned bits = 4; isBoolean && bits < 16; ++bits) {
      std::string& text = subjects_.emplace_back();
      for (unsigned rest = bits; rest > 1; rest /= 2) append(text, letters_[rest % 2 % letters_.size()]);
    }
  }

  // @ and ` differ by the bit that a and A do. Only one is changed, as any that is noticed hides the rest.
  void addFalseCase() {
    CodePoints text = members_[0];
    const auto sign = std::ranges::find_if(
        text, [](CodePoint c) { return c >= '@' && !isLetter(c) && c != '_' && isPrintable(c); });
    if (sign == text.end()) return;
    *sign ^= 0x20;
    subjects_.push_back(encoded(text));
  }

  // A search also gets a part of a match alone, which tempts an engine to take it for the whole.
  void add(Strategy strategy) {
    CodePoints text;
    switch (strategy) {
      case Strategy::FalseStart:
        do text += rng_.percent(70) ? startOf(member()) : endOf(member());
        while (rng_.percent(30));
        text += rng_.percent(20) ? noise(1) : U"";
        if (searches(query_.op)) subjects_.push_back(encoded(text));
        text += member();
        break;
      case Strategy::Overlay: {
        const CodePoints& later = member();
        for (size_t tries = 0; tries < 3 && text.empty(); ++tries) {
          const CodePoints& earlier = member();
          const size_t shared = earlier.find(later.substr(0, 1), 1);
          if (shared != CodePoints::npos) text = earlier.substr(0, shared) + later;
        }
        break;
      }
      case Strategy::RunOn:
        text = noise(rng_.few());
        if (searches(query_.op)) subjects_.push_back(encoded(text + CodePoints(endOf(member()))));
        text += member();
        text += rng_.percent(60) ? endOf(member()) : member();
        text += noise(rng_.below(2));
        break;
      case Strategy::Hybrid:
        text = startOf(member());
        text += endOf(member());
        break;
      case Strategy::Far: return subjects_.push_back(encoded(far()));
      default: return addRounds();
    }
    subjects_.push_back(encoded(text));
  }

  // The member lies across a place where a loop that takes many characters at once would stop.
  CodePoints far() {
    const size_t limit = rng_.nearLimit(profile_.maxSubject);
    if (!searches(query_.op)) return decoded(sampler_.longMember(limit / 4));
    if (pattern_.longest() == kUnbounded && pattern_.nodes() < 8 && rng_.percent(50))
      return decoded(sampler_.longMember(limit));
    const CodePoints& found = member();
    const CodePoints filler = rng_.percent(50) || found.empty() ? letters_.substr(letters_.size() - 1)
                              : rng_.percent(50)                ? CodePoints(startOf(found))
                                                                : noise(3);
    CodePoints text;
    const size_t before = limit - std::min(limit, rng_.below(found.size() + 2));
    while (text.size() < before) text += filler[text.size() % filler.size()];
    text += found;
    if (rng_.percent(40)) text.append(rng_.pick({1, 3, 8, 17}), filler[0]);
    return text.erase(0, text.size() - std::min(text.size(), profile_.maxSubject));
  }

  // A wrong merging of counts may be wrong on just one number of rounds, so each is tried.
  void addRounds() {
    const CodePoints& text = *std::ranges::max_element(members_, {}, &CodePoints::size);
    if (text.empty() || text.size() > 2 * kMostRounds || std::exchange(hasRounds_, true) ||
        !query_.pattern.features().has(Rep))
      return;
    size_t first = text.size() / 2;
    const bool isPair = first > 0 && text.size() > 3 && text[first] != text[first - 1];
    first -= isPair ? 1 : 0;
    const CodePoints round = text.substr(first, isPair ? 2 : 1);
    size_t end = first;
    while (text.compare(end, round.size(), round) == 0) end += round.size();
    while (first >= round.size() && text.compare(first - round.size(), round.size(), round) == 0)
      first -= round.size();
    const size_t most =
        pattern_.longest() == kUnbounded ? 2 * pattern_.shortest() + 8 : pattern_.longest() + 1;
    std::string before = encoded(text.substr(0, first));
    const std::string after = encoded(text.substr(end));
    for (size_t rounds = 0; rounds <= std::min(most, kMostRounds) / round.size() + 1; ++rounds) {
      subjects_.push_back(before + after);
      before += encoded(round);
    }
  }

  const Query& query_;
  const Profile& profile_;
  Rng& rng_;
  Regex pattern_;
  Sampler sampler_;
  CodePoints letters_;
  std::vector<CodePoints> members_;
  std::vector<std::string> subjects_;
  bool hasRounds_ = false;
};

}  // namespace

// Sorting them to find repeats would cost as much as making them.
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
  const bool seesWords = query.features().hasAny(kWordAssertions | Features{Shorthand});
  if (seesWords && contains(profile.alphabet, '-')) {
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

std::vector<std::string> trapsFor(const Query& query, const Profile& profile, Rng& rng) {
  return Trapper(query, profile, rng).subjects();
}

std::vector<std::string> longTrapsFor(const Query& query, const Profile& profile, Rng& rng, size_t length) {
  return Trapper(query, profile, rng).ofLength(length);
}

std::vector<std::string> fewTrapsFor(const Query& query, const Profile& profile, Rng& rng, size_t count) {
  return Trapper(query, profile, rng).few(count);
}

}  // namespace rxcheck
