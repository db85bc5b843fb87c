#include "generators/subjects/sampler.h"

#include <algorithm>
#include <array>

#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Without a limit, loops around parts that write nothing would run for very long.
constexpr size_t kMaxVisits = 20'000;
constexpr size_t kMaxCalls = 5;

size_t loopsIn(const Regex& pattern) {
  size_t loops = pattern.max() == kUnbounded ? 1 : 0;
  for (const Regex& child : pattern.children()) loops += loopsIn(child);
  return loops;
}

}  // namespace

Sampler::Sampler(const Regex& pattern, Regex called, CodePoints alphabet, const Profile& profile, Rng& rng)
    : pattern_(pattern),
      called_(std::move(called)),
      profile_(profile),
      rng_(rng),
      alphabet_(std::move(alphabet)),
      letters_(charactersOf(pattern)),
      loops_(loopsIn(pattern)) {
  const size_t unused = alphabet_.find_first_not_of(letters_);
  if (unused != std::string::npos) letters_ += alphabet_[unused];
}

inline void Sampler::write(const Regex& regex) {
  if (++visits_ == mistakeAt_) return writeMistake(regex);
  regex.form() == Form::Literal ? append(text_, regex.character()) : writeByKind(regex);
}

std::string Sampler::sample(size_t mistakeAt, size_t stretchTo) {
  text_.clear();
  visits_ = 0;
  mistakeAt_ = mistakeAt;
  stretchTo_ = stretchTo;
  lookahead_.clear();
  if (!captured_.empty()) captured_.clear();
  calls_ = 0;
  write(pattern_);
  return !lookahead_.empty() && lookahead_.starts_with(text_) ? lookahead_ : text_;
}

void Sampler::writeByKind(const Regex& regex) {
  const std::vector<Regex>& children = regex.children();
  switch (regex.kind()) {
    case Kind::Chars: return writeChar(regex);
    case Kind::Repeat: return writeRepeat(regex);
    case Kind::Alt:
    case Kind::And: return write(rng_.percent(20) ? children.back() : children[rng_.below(children.size())]);
    case Kind::Not:
      if (rng_.percent(40)) return write(regex.body());
      for (int length = rng_.few(); length > 0; --length) append(text_, anyChar());
      return;
    case Kind::Group: {
      if (regex.number() == 0) return write(regex.body());
      const std::string text = sampleOf(regex.body());
      text_ += captured_[regex.number()] = text;
      return;
    }
    case Kind::Look:
      // Writing what a negative lookaround forbids makes a near miss.
      if (!isNegative(regex.form()) || rng_.percent(25)) writeLook(regex);
      return;
    case Kind::Backref: return writeCopy(regex);
    case Kind::Conditional: return write(children[captured_.contains(regex.number()) ? 0 : 1]);
    case Kind::Call:
      if (++calls_ <= kMaxCalls) {
        const std::map<size_t, std::string> outer = captured_;
        write(referent(called_, regex.number()));
        captured_ = outer;
      }
      return;
    case Kind::Void:
    case Kind::Empty:
    case Kind::Setting:
    case Kind::Assert:
    case Kind::Seq:
    case Kind::Atomic:
      for (const Regex& child : children) write(child);
  }
}

void Sampler::writeMistake(const Regex& regex) {
  const std::vector<Regex>& children = regex.children();
  if (regex.kind() == Kind::Backref) {
    // Other text that its group can match, or nearly the same.
    text_ +=
        rng_.percent(50) ? sampleOf(referent(called_, regex.number())) : edited(captured_[regex.number()]);
  } else if (regex.kind() == Kind::Conditional) {
    write(children[captured_.contains(regex.number()) ? 1 : 0]);
  } else if (regex.kind() == Kind::Look) {
    if (isNegative(regex.form())) writeLook(regex);
  } else if (regex.kind() == Kind::Repeat) {
    if (regex.min() > 0 && (regex.max() == kUnbounded || rng_.percent(50))) {
      writeRepeated(regex.body(), regex.min() - 1);
    } else if (regex.max() < kUnbounded) {
      writeRepeated(regex.body(), regex.max() + 1);
    } else {
      // Part of an iteration, as when a loop jumps to the wrong place.
      writeRepeated(regex.body(), rng_.few());
      const Regex& body = regex.body();
      write(body.children().empty() ? body : rng_.pick(body.children()));
    }
  } else if (regex.kind() == Kind::Alt) {
    writeRepeated(regex, rng_.pick({0, 2, 2}));
  } else if (regex.kind() == Kind::Seq) {
    const size_t cut = 1 + rng_.below(children.size() - 1);
    const bool keepsFront = rng_.percent(50);
    for (size_t i = keepsFront ? 0 : cut; i < (keepsFront ? cut : children.size()); ++i) write(children[i]);
  } else if (regex.kind() == Kind::Chars && rng_.percent(65)) {
    const CodePoints& outside = listed(regex.chars(), false);
    const CodePoint spelled = rng_.pick(decoded(regex.token()));
    if (!outside.empty()) append(text_, contains(outside, spelled) ? spelled : oneOf(outside));
  } else if (children.empty() && regex.kind() != Kind::Chars) {
    append(text_, anyChar());
  } else {
    writeRepeated(regex, rng_.pick({0, 2}));
  }
}

void Sampler::writeRepeat(const Regex& regex) {
  if (regex.max() < kUnbounded) {
    return writeRepeated(regex.body(),
                         rng_.pick({regex.min(), regex.max(), rng_.between(regex.min(), regex.max())}));
  }
  const bool stretches = stretchTo_ > 0 && rng_.below(loops_) < 2;
  const size_t length = stretches ? std::exchange(stretchTo_, 0) : 0;
  const int extra =
      text_.size() > 12 && loops_ > 2 ? rng_.pick({0, 0, 1}) : rng_.pick({0, 1, 1, 2, 2, 3 + rng_.few()});
  writeRepeated(regex.body(), regex.min() + extra);
  const size_t room = profile_.maxSubject - std::min(profile_.maxSubject / 4, pattern_.nodes());
  while (text_.size() < std::min(length, room) && visits_ < kMaxVisits + 4 * length) write(regex.body());
}

void Sampler::writeRepeated(const Regex& body, int times) {
  for (; times > 0 && text_.size() <= profile_.maxSubject && visits_ < kMaxVisits; --times) write(body);
}

void Sampler::writeChar(const Regex& leaf) {
  if (lookahead_.size() > text_.size() && lookahead_.starts_with(text_)) {
    std::string_view wanted = std::string_view(lookahead_).substr(text_.size());
    if (const CodePoint c = takeCodePoint(wanted); leaf.chars().has(c)) return append(text_, c);
  }
  if (const CodePoint usual = rng_.pick(letters_); leaf.chars().has(usual) && rng_.percent(70)) {
    append(text_, usual);
    return;
  }
  const CodePoints& chars = listed(leaf.chars(), true);
  if (!chars.empty()) append(text_, rng_.percent(50) ? rng_.pick(chars) : oneOf(chars));
}

void Sampler::writeLook(const Regex& look) {
  const std::string wanted = sampleOf(look.body());
  if (!looksBehind(look.form())) {
    lookahead_ = text_ + wanted;
  } else if (!text_.ends_with(wanted)) {
    const CodePoints before = decoded(text_);
    text_ = encoded(before.substr(
                0, before.size() - std::min(before.size(), rng_.percent(70) ? lengthOf(wanted) : 0))) +
            wanted;
  }
}

void Sampler::writeCopy(const Regex& backref) {
  const auto text = captured_.find(backref.number());
  if (text == captured_.end() || text_.size() > profile_.maxSubject) return;
  const bool folds = backref.node().conventions.folding != Folding::None;
  for (const CodePoint c : decoded(text->second)) append(text_, folds ? rng_.pick(casesOf(c)) : c);
}

// Returns what the regex would write at this point, and leaves the text unchanged.
std::string Sampler::sampleOf(const Regex& regex) {
  const std::string before = text_;
  write(regex);
  const std::string written = std::exchange(text_, before);
  return written.starts_with(before) ? written.substr(before.size()) : "";
}

const CodePoints& Sampler::listed(const CharSet& set, bool inside) {
  for (const Listing& known : listings_) {
    if (known.set == &set && known.inside == inside) return known.chars;
  }
  CodePoints& chars = listings_.emplace_back(Listing{&set, inside, alphabet_}).chars;
  std::erase_if(chars, [&](CodePoint c) { return set.has(c) != inside; });
  return chars;
}

CodePoint Sampler::oneOf(const CodePoints& chars) {
  if (chars.size() == 1 || rng_.percent(45)) return chars[0];
  if (rng_.percent(35)) return rng_.pick(chars);
  CodePoint c = rng_.pick(chars);
  const int step = rng_.pick({-1, 1});
  std::array<bool, 0x80> isListed{};
  for (const CodePoint listed : chars) isListed[listed < 0x80 ? listed : 0] = true;
  while (c + step > 0 && c + step < 0x80 ? isListed[c + step] : contains(chars, c + step)) c = c + step;
  return c;
}

CodePoint Sampler::anyChar() { return rng_.percent(80) ? rng_.pick(letters_) : oneOf(alphabet_); }

// The other letter case, or what would be that if this were a letter; or a neighbour by code.
CodePoint Sampler::charNear(CodePoint c) {
  const CodePoint near = c >= '@' && rng_.percent(50) ? c ^ 0x20 : c + rng_.pick({-1, 1});
  return contains(alphabet_, near) ? near : anyChar();
}

CodePoints Sampler::withOneEdit(CodePoints text) {
  if (text.empty()) return {anyChar()};
  const size_t at = rng_.pick<size_t>({0, text.size() - 1, rng_.below(text.size()), rng_.below(text.size())});
  const CodePoint space = contains(alphabet_, ' ') ? ' ' : anyChar();
  switch (rng_.below(12)) {
    case 0:
    case 1: return text.erase(at, 1);
    case 2: return text.insert(at, 1, anyChar());
    case 3: return text + anyChar();
    case 4: return text.insert(at, 1, text[at]);
    case 5: return text.substr(0, at + 1) + text;  // a false start
    case 6: return text + text.substr(at);
    case 7: return at == 0 ? space + text : text + space;
    case 8: std::swap(text[at], text[(at + 1) % text.size()]); return text;
    case 9: text[at] = anyChar(); return text;
    default: text[at] = charNear(text[at]); return text;
  }
}

}  // namespace rxcheck
