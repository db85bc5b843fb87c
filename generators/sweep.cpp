#include "generators/sweep.h"

#include <algorithm>

#include "generators/sampler.h"
#include "regex/walk.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr size_t kLongest = 12;

class Sweeper {
 public:
  Sweeper(const Profile& profile, Dice& dice)
      : allowed_(profile.allowed()),
        letters_(profile.letters().substr(0, dice.pick({2, 2, 2, 3}))),
        dice_(dice) {
    // Each pattern has few kinds of leaf, so that they meet.
    for (const auto& [feature, form] : {std::pair{Anchor, Form::Begin},
                                        {Anchor, Form::End},
                                        {Boundary, Form::Boundary},
                                        {NonBoundary, Form::NonBoundary}}) {
      if (allowed_.has(feature) && dice.percent(feature == Anchor ? 35 : 20))
        others_.push_back(assertion(form));
    }
    if (allowed_.has(Any) && dice.percent(35)) others_.push_back(dot());
    if (allowed_.has(Empty) && dice.percent(12)) others_.emplace_back();
    if (allowed_.has(Shorthand) && dice.percent(10))
      others_.push_back(oneOf({false, {dice.pick(shorthands())}}));
    if (allowed_.hasAny({Set, NegSet}) && dice.percent(25))
      others_.push_back(set(profile.letters().substr(0, 5)));
  }

  Regex tree(int leaves) {
    Regex made;
    if (leaves == 1) {
      made = others_.empty() || dice_.percent(58) ? literal(dice_.pick(letters_)) : dice_.pick(others_);
    } else {
      const int left = dice_.between(1, leaves - 1);
      made = combine(allowed_.has(Alt) && dice_.percent(32) ? Kind::Alt : Kind::Seq,
                     {tree(left), tree(leaves - left)});
    }
    if (allowed_.has(Groups) && dice_.percent(8)) made = group(made);
    for (size_t chance = 30; dice_.percent(chance); chance = 15) made = repeated(made);
    return made;
  }

 private:
  Regex set(const std::string& letters) {
    Bracket bracket{.negated = allowed_.has(NegSet) && dice_.percent(50)};
    for (int items = dice_.between(1, 2); items > 0; --items) {
      const auto [low, high] = std::minmax({dice_.pick(letters), dice_.pick(letters)});
      bracket.items.push_back(allowed_.has(Range) && dice_.percent(40) ? BracketItem::range(low, high)
                                                                       : BracketItem::single(low));
    }
    return oneOf(std::move(bracket));
  }

  Regex repeated(const Regex& body) {
    const Feature feature = dice_.pick({Star, Star, Many, Many, Opt, Opt, Rep});
    if (!allowed_.has(feature)) return body;
    const int min = dice_.between(0, 2);
    const Regex made = feature == Star     ? star(body)
                       : feature == Many   ? plus(body)
                       : feature == Opt    ? opt(body)
                       : dice_.percent(50) ? exactly(body, dice_.pick({0, 1, 2, 2, 2, 3}))
                                           : between(body, min, dice_.pick({min + 1, min + 2, kUnbounded}));
    return allowed_.has(Lazy) && dice_.percent(15) ? lazily(made) : made;
  }

  Features allowed_;
  std::string letters_;
  std::vector<Regex> others_;
  Dice& dice_;
};

}  // namespace

std::optional<Regex> sweepPattern(const Profile& profile, Dice& dice) {
  for (int attempt = 0; attempt < 8; ++attempt) {
    const Regex pattern = Sweeper(profile, dice).tree(dice.pick({2, 3, 3, 3, 4, 4, 4, 5, 5, 6}));
    if (pattern.length() > kLongest || pattern.length() < 4) continue;
    if (std::optional<Regex> fitted = profile.fit(pattern)) return fitted;
  }
  return std::nullopt;
}

std::vector<std::string> sweepSubjects(const Query& query, const Profile& profile, Dice& dice) {
  std::string letters = lettersOf(query.pattern);
  const bool seesWords = query.features().hasAny({Boundary, NonBoundary, Shorthand});
  if (seesWords && contains(profile.alphabet, '-')) {
    letters += '-';
    letters += profile.alphabet[0];
  } else {
    letters +=
        profile.alphabet[std::min(profile.alphabet.find_first_not_of(letters), profile.alphabet.size() - 1)];
  }
  const auto noise = [&](size_t length) {
    std::string text(length, ' ');
    for (char& c : text) c = dice.pick(letters);
    return text;
  };

  std::vector<std::string> subjects(1);
  subjects.reserve(32);
  for (const char c : letters) subjects.emplace_back(1, c);
  Sampler sampler(query.pattern, profile, dice);
  for (int turn = 0; turn < 6; ++turn) {
    subjects.push_back(turn % 3 == 2 ? sampler.nearMember() : sampler.member());
    std::string surrounded = noise(dice.between(0, 2));
    surrounded += subjects.back();
    if (dice.percent(50)) surrounded += dice.pick(letters);
    subjects.push_back(std::move(surrounded));
    subjects.push_back(noise(2 + turn / 2));
  }
  std::erase_if(subjects, [&](const std::string& subject) {
    return subject.size() > kLongest || !profile.objection(query.pattern, subject).empty();
  });
  std::ranges::sort(subjects);
  subjects.erase(std::unique(subjects.begin(), subjects.end()), subjects.end());
  return subjects;
}

}  // namespace rxcheck
