#include "generators/subjects/adversarial.h"

#include <algorithm>
#include <array>

#include "generators/subjects/cheap_subjects.h"
#include "generators/subjects/sampler.h"
#include "generators/subjects/variations.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr size_t kLeastMembers = 4;
constexpr size_t kAdversarialCount = 10;
constexpr size_t kMostIterations = 26;
// One character of each kind that a shorthand, a class or a word boundary distinguishes.
constexpr std::string_view kOneOfEachKind = "aA0_ -g";

class AdversarialBuilder {
 public:
  AdversarialBuilder(const Query& query, const Profile& profile, Rng& rng)
      : query_(query),
        profile_(profile),
        rng_(rng),
        pattern_(query.resolved(profile.rules())),
        sampler_(pattern_, pattern_, alphabetFor(query, profile), profile, rng),
        letters_(charactersOf(query.pattern)) {
    const size_t unused =
        std::min(sampler_.alphabet().find_first_not_of(letters_), sampler_.alphabet().size() - 1);
    letters_ += sampler_.alphabet()[unused];
    const bool distinguishesKinds =
        query.pattern.features().hasAny(kWordAssertions | Features{Shorthand, Class});
    for (const char c : distinguishesKinds ? kOneOfEachKind : "") {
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
    // An adversarial subject is about twice as long as a member, so a long pattern gets fewer.
    const size_t wanted =
        pattern_.shortest() > 16 || !searches(query_.op) ? kAdversarialCount / 3 : kAdversarialCount;
    for (size_t count = wanted; count > 0; --count) addByAnyStrategy();
    if (!isSkipped(kAdversarialSubjectsGroup)) {
      if (!searches(query_.op) && !isSkipped("rounds")) addEachCount();
      addFalseCase();
    }
    // Most of the subjects above contain a match. A search must also fail one character short of a match.
    if (const CodePoints& whole = members_.back(); searches(query_.op) && whole.size() > 2)
      subjects_.push_back(encoded(whole.substr(0, whole.size() - 1)));
    keepAllowedOnce(subjects_, query_, profile_);
    return std::move(subjects_);
  }

  // Half are members and near misses, and the rest come from the strategies.
  std::vector<std::string> few(size_t count) && {
    subjects_.reserve(2 * count);
    while (subjects_.size() < (count + 1) / 2) {
      members_.push_back(decoded(subjects_.emplace_back(sampler_.member())));
      subjects_.push_back(sampler_.nearMember());
    }
    for (size_t tries = 0; tries < count && subjects_.size() < count; ++tries) addByAnyStrategy();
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

  // Parts of matches, and then a whole match: ababc for abc. A search also gets the parts alone, which an
  // engine may take for a whole match.
  void addFalseStart() {
    CodePoints text;
    do text += rng_.percent(70) ? startOf(member()) : endOf(member());
    while (rng_.percent(30));
    text += rng_.percent(20) ? noise(1) : U"";
    if (searches(query_.op)) subjects_.push_back(encoded(text));
    subjects_.push_back(encoded(text + member()));
  }

  // A match that starts inside another: abcd for abx|bcd.
  void addOverlay() {
    CodePoints text;
    const CodePoints& later = member();
    for (size_t tries = 0; tries < 3 && text.empty(); ++tries) {
      const CodePoints& earlier = member();
      const size_t shared = earlier.find(later.substr(0, 1), 1);
      if (shared != CodePoints::npos) text = earlier.substr(0, shared) + later;
    }
    subjects_.push_back(encoded(text));
  }

  // A match, and then all or the end of another: abcbc for abc. A search also gets such an end alone.
  void addRunOn() {
    CodePoints text = noise(rng_.few());
    if (searches(query_.op)) subjects_.push_back(encoded(text + CodePoints(endOf(member()))));
    text += member();
    text += rng_.percent(60) ? endOf(member()) : member();
    text += noise(rng_.below(2));
    subjects_.push_back(encoded(text));
  }

  // The start of one match with the end of another: abbc for abc.
  void addHybrid() {
    CodePoints text(startOf(member()));
    text += endOf(member());
    subjects_.push_back(encoded(text));
  }

  void addFar() { subjects_.push_back(encoded(farMatch())); }

  // Wrongly merged counts may fail on just one number of iterations, so each number is tried: ac, abc, abbc.
  void addEachCount() {
    const CodePoints& text = *std::ranges::max_element(members_, {}, &CodePoints::size);
    if (text.empty() || text.size() > 2 * kMostIterations || std::exchange(hasEachCount_, true) ||
        !query_.pattern.features().has(Rep))
      return;
    size_t first = text.size() / 2;
    const bool isPair = first > 0 && text.size() > 3 && text[first] != text[first - 1];
    first -= isPair ? 1 : 0;
    const CodePoints unit = text.substr(first, isPair ? 2 : 1);
    size_t end = first;
    while (text.compare(end, unit.size(), unit) == 0) end += unit.size();
    while (first >= unit.size() && text.compare(first - unit.size(), unit.size(), unit) == 0)
      first -= unit.size();
    const size_t most =
        pattern_.longest() == kUnbounded ? 2 * pattern_.shortest() + 8 : pattern_.longest() + 1;
    std::string before = encoded(text.substr(0, first));
    const std::string after = encoded(text.substr(end));
    for (size_t count = 0; count <= std::min(most, kMostIterations) / unit.size() + 1; ++count) {
      subjects_.push_back(before + after);
      before += encoded(unit);
    }
  }

 private:
  void addByAnyStrategy();

  const CodePoints& member() { return members_[rng_.below(members_.size())]; }
  CodePointView startOf(CodePointView text) { return text.substr(0, 1 + rng_.below(text.size())); }
  CodePointView endOf(CodePointView text) { return text.substr(rng_.below(text.size())); }

  CodePoints noise(size_t length) {
    CodePoints text(length, 0);
    for (CodePoint& c : text) c = letters_[rng_.below(letters_.size())];
    return text;
  }

  // Walking the tree finds few members of & and !, and never tries a character that a set wrongly includes.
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

  // @ and ` differ in the same bit as A and a, so careless case folding confuses them. Only one character is
  // changed, because a target that notices any one change gives the right answer.
  void addFalseCase() {
    CodePoints text = members_[0];
    const auto sign = std::ranges::find_if(
        text, [](CodePoint c) { return c >= '@' && !isLetter(c) && c != '_' && isPrintable(c); });
    if (sign == text.end()) return;
    *sign ^= 0x20;
    subjects_.push_back(encoded(text));
  }

  // A match that crosses an offset where a loop that reads many characters at once would stop.
  CodePoints farMatch() {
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

  const Query& query_;
  const Profile& profile_;
  Rng& rng_;
  Regex pattern_;
  Sampler sampler_;
  CodePoints letters_;
  std::vector<CodePoints> members_;
  std::vector<std::string> subjects_;
  bool hasEachCount_ = false;
};

struct AdversarialStrategy : Strategy {
  void (AdversarialBuilder::*add)();
};

constexpr auto kAdversarialStrategies = std::to_array<AdversarialStrategy>({
    {{"false-start", 10, kAdversarialSubjectsGroup}, &AdversarialBuilder::addFalseStart},
    {{"overlay", 3, kAdversarialSubjectsGroup}, &AdversarialBuilder::addOverlay},
    {{"run-on", 7, kAdversarialSubjectsGroup}, &AdversarialBuilder::addRunOn},
    {{"hybrid", 6, kAdversarialSubjectsGroup}, &AdversarialBuilder::addHybrid},
    {{"far", 1, kAdversarialSubjectsGroup}, &AdversarialBuilder::addFar},
    {{"rounds", 2, kAdversarialSubjectsGroup}, &AdversarialBuilder::addEachCount},
});

void AdversarialBuilder::addByAnyStrategy() {
  static const std::vector<const AdversarialStrategy*> kRound = roundOf(kAdversarialStrategies);
  if (!kRound.empty()) (this->*rng_.pick(kRound)->add)();
}

}  // namespace

std::vector<Strategy> adversarialStrategies() { return strategiesIn(kAdversarialStrategies); }

std::vector<std::string> adversarialSubjects(const Query& query, const Profile& profile, Rng& rng) {
  return AdversarialBuilder(query, profile, rng).subjects();
}

std::vector<std::string> fewAdversarialSubjects(const Query& query, const Profile& profile, Rng& rng,
                                                size_t count) {
  return AdversarialBuilder(query, profile, rng).few(count);
}

std::vector<std::string> longAdversarialSubjects(const Query& query, const Profile& profile, Rng& rng,
                                                 size_t length) {
  if (isSkipped(kAdversarialSubjectsGroup)) return {};
  return AdversarialBuilder(query, profile, rng).ofLength(length);
}

}  // namespace rxcheck
