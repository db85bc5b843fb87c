#include "generators/texts/texts.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "generators/texts/templates.h"
#include "regex/flavors/call_rules.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// How often a spelling that the flavor does not read is used all the same.
constexpr size_t kForeignPercent = 6;
constexpr int kDeepest = 2;
constexpr CodePointView kLetters = U"aaabbbccjzAZ019";
constexpr CodePointView kSigns = U" -_]^[\\.*+?(){}|$&#/<:,";
constexpr CodePointView kControls = U"\n\t\r\f\v\a\b\x1b\x01\x1a\x7f";
constexpr CodePointView kWide = U"\u00e9\u00ff\u0100\u0436\u4e2d\U00010428";

// Each way in which some flavor writes the character.
std::vector<std::string> spellingsOf(CodePoint c) {
  const uint32_t code = c;
  std::vector<std::string> all = {
      encoded(c),
      fmt::format("\\x{{{:x}}}", code),
      fmt::format("\\x{{{:04X}}}", code),
      fmt::format("\\u{{{:x}}}", code),
      fmt::format("\\U{:08x}", code),
      fmt::format("\\o{{{:o}}}", code),
      fmt::format("\\N{{U+{:X}}}", code),
      "\\Q" + encoded(c) + "\\E",
      escapeText(c, Coding::Utf16).value_or(""),
  };
  if (code <= 0xff) {
    all.insert(all.end(),
               {fmt::format("\\x{:02x}", code), fmt::format("\\x{:02X}", code), fmt::format("\\x{:x}", code),
                fmt::format("\\u{:04X}", code), fmt::format("\\{:03o}", code), fmt::format("\\0{:o}", code),
                fmt::format("\\{:o}", code)});
  }
  if (!isLetter(c) && !isDigit(c)) all.insert(all.end(), 4, '\\' + encoded(c));
  if (code < ' ' || code == 0x7f)
    all.insert(all.end(), {"\\c" + encoded(c ^ 0x40), "\\c" + lowercase(encoded(c ^ 0x40))});
  if (const size_t at = CodePointView(U"\a\b\x1b\f\n\r\t\v").find(c); at != CodePointView::npos)
    all.insert(all.end(), 4, {'\\', "abefnrtv"[at]});
  return all;
}

std::vector<std::string> plainestFirst(const std::set<std::string>& all) {
  std::vector<std::string> texts(all.begin(), all.end());
  std::ranges::sort(texts, plainer);
  return texts;
}

}  // namespace

std::vector<std::string> tokensOf(std::string_view text) {
  std::vector<std::string> tokens;
  while (!text.empty()) {
    std::string& token = tokens.emplace_back(encoded(takeCodePoint(text)));
    if (token == "\\" && !text.empty()) token += encoded(takeCodePoint(text));
  }
  return tokens;
}

std::string nearMissOf(const std::string& text, Rng& rng) {
  constexpr std::string_view kStrays = R"(()[]{}|*+?^$\-,:<>=!#01 )";
  std::vector<std::string> tokens = tokensOf(text);
  if (tokens.empty()) return text;
  const auto at = tokens.begin() + static_cast<ptrdiff_t>(rng.below(tokens.size()));
  const auto end = at + std::min<ptrdiff_t>(1 + rng.few() / 2, tokens.end() - at);
  switch (rng.below(6)) {
    case 0: tokens.erase(at, end); break;
    case 1: *at += join({at, end}, ""); break;
    case 2: std::iter_swap(at, end == tokens.end() ? tokens.begin() : end); break;
    case 3: tokens.erase(at + 1, tokens.end()); break;
    case 4: *at = rng.pick(kStrays); break;
    default: at->insert(0, 1, rng.pick(kStrays));
  }
  return join(tokens, "");
}

bool TextSource::reads(const std::string& text) const {
  const auto [known, isNew] = isRead_.try_emplace(text, false);
  try {
    if (isNew) known->second = parseBy(grammar_, text).doubt.empty();
  } catch (const ParseError&) {
    return false;
  }
  return known->second;
}

// In `bre` most operators take a \.
std::string TextSource::inDialect(std::string_view piece) const {
  if (grammar_.dialect != Dialect::Bre || piece.starts_with('[')) return std::string(piece);
  std::string text;
  for (const std::string& token : tokensOf(piece)) text += signIn(Dialect::Bre, token);
  return text;
}

std::string TextSource::plainly(std::string_view piece) const {
  static const std::map<char, std::string_view> kPlainest = {
      {'R', "a"}, {'C', "a"}, {'M', "b"},     {'N', "1"},   {'X', "2"},
      {'K', "1"}, {'F', "i"}, {'L', "digit"}, {'P', "{L}"}, {'B', " "}};
  std::string text;
  for (size_t at = 0; at < piece.size(); ++at)
    text += piece[at] == '@' ? kPlainest.at(piece[++at]) : piece.substr(at, 1);
  return text;
}

std::vector<std::string> TextSource::plainPieces() const {
  using namespace templates;
  std::vector<std::string> whole;
  const auto add = [&](Pieces pieces, std::string_view before, std::string_view after) {
    for (const std::string_view one : pieces)
      whole.push_back(inDialect(plainly(fmt::format("{}{}{}", before, one, after))));
  };
  for (const Pieces pieces : {Pieces(kAtoms), Pieces(kSets), Pieces(kGroups)}) add(pieces, "", "");
  add(kMembers, "[", "]");
  add(kRepeats, "a", "");
  add(kClasses, "[[:", ":]]");
  add(kProperties, "\\p", "");
  add(kFlags, "(?", ":a)");
  for (const std::string_view group : {"(a)", "(?<n>a)", "(?P<n>a)"}) add(kGroupReferences, group, "");
  for (const CodePoint c : {U'j', U'\n'}) {
    for (const std::string& spelling : spellingsOf(c))
      whole.insert(whole.end(), {spelling, '[' + spelling + ']'});
  }
  return whole;
}

std::vector<std::string> TextSource::piecesAndWitnesses() const {
  std::vector<std::string> whole = plainPieces();
  for (const std::string_view piece : templates::kFalseGroups) whole.push_back(inDialect(piece));
  for (const Rule& rule : allRules()) {
    // Their witnesses have no syntax of their own, and some are not text.
    if (std::ranges::count(kCallRules, rule.name, &Rule::name) > 0) continue;
    for (const Rule::Witness& witness : rule.witnessList()) whole.emplace_back(witness.pattern);
  }
  return whole;
}

std::vector<std::string> TextSource::listed() const {
  std::set<std::string> all;
  for (const std::string& text : piecesAndWitnesses()) {
    for (size_t size = 1; size <= text.size(); ++size) {
      if (size == text.size() || startsCharacter(text[size])) all.insert(text.substr(0, size));
    }
  }
  for (const char c : kPrintable) {
    for (const char* form : {"\\{}", "[\\{}]", "\\c{}", "{}a", "a{}b", "(?{})", "[{}]"})
      all.insert(fmt::format(fmt::runtime(form), c));
  }
  for (const char* low : {"", "0", "1", "2", "10"}) {
    for (const char* high : {"", ",", ",0", ",1", ",2", ",10"})
      all.insert(inDialect(fmt::format("a{{{}{}}}", low, high)));
  }
  return plainestFirst(all);
}

std::vector<std::string> TextSource::inContexts() const {
  std::vector<std::string> pieces = piecesAndWitnesses();
  std::erase_if(pieces, [this](const std::string& piece) { return !reads(piece); });
  std::set<std::string> all;
  for (const std::string_view written : templates::kContexts) {
    const std::string context = inDialect(written);
    if (!reads(replaced(context, '@', "a")) && !reads(replaced(context, '@', inDialect("(a)"))) &&
        !reads(replaced(context, '@', "(?<n>a)")))
      continue;
    for (const std::string& piece : pieces) all.insert(replaced(context, '@', piece));
  }
  return plainestFirst(all);
}

std::string TextSource::random(Rng& rng) {
  std::string text = pattern(rng, 0);
  if (rng.percent(20)) {
    const std::string group = piece(templates::kReferents, rng, kDeepest - 1);
    const std::string reference =
        piece(templates::kGroupReferences, rng, kDeepest,
              group.starts_with("(?") ? group.substr(0, group.find('>')) + ">a)" : "(a)");
    text = rng.percent(90) ? group + (rng.percent(50) ? text : "") + reference : reference + group;
  }
  // A search may find a match under a wrong reading too.
  if (rng.percent(20)) text = '^' + text + '$';
  return rng.percent(35) ? nearMissOf(text, rng) : text;
}

std::string TextSource::pattern(Rng& rng, int depth) {
  std::string text;
  for (int parts = 1 + std::min(rng.few(), kDeepest - depth + 1); parts > 0; --parts) {
    text += atom(rng, depth);
    if (rng.percent(30)) text += piece(templates::kRepeats, rng, depth, "a");
    if (parts > 1 && rng.percent(15)) text += inDialect("|");
  }
  return text;
}

std::string TextSource::atom(Rng& rng, int depth) {
  const size_t sort = rng.below(depth < kDeepest ? 10 : 8);
  if (sort < 4) return character(rng, false);
  return piece(sort < 5   ? Pieces(templates::kAtoms)
               : sort < 8 ? Pieces(templates::kSets)
                          : templates::kGroups,
               rng, depth + 1);
}

std::string TextSource::character(Rng& rng, bool inSet) const {
  const size_t sort = rng.below(10);
  const CodePoint c = rng.pick(sort < 5                                         ? kLetters
                               : sort < 8                                       ? kSigns
                               : sort == 9 && characters_.has(Feature::Unicode) ? kWide
                                                                                : kControls);
  if (sort < 5 && rng.percent(60)) return encoded(c);
  const std::vector<std::string> spellings = spellingsOf(c);
  for (int tries = 0; tries < 8; ++tries) {
    std::string spelling = rng.pick(spellings);
    const bool canBeSent = !spelling.ends_with(encoded(c)) || characters_.hasAll(featuresOf(c));
    if (canBeSent && (rng.percent(kForeignPercent) || reads(inSet ? '[' + spelling + ']' : spelling)))
      return spelling;
  }
  return "a";
}

std::string TextSource::piece(Pieces pieces, Rng& rng, int depth, std::string_view before,
                              std::string_view after) {
  const bool inSet = before.starts_with('[');
  for (int tries = 0;; ++tries) {
    const std::string_view& one = pieces[rng.below(pieces.size())];
    const std::string sample = inDialect(plainly(fmt::format("{}{}{}", before, one, after)));
    if (tries == 8 || rng.percent(kForeignPercent) || reads(sample))
      return filled(inSet ? std::string(one) : inDialect(one), rng, depth, inSet || one.starts_with('['));
  }
}

std::string TextSource::filled(std::string_view piece, Rng& rng, int depth, bool inSet) {
  std::string text;
  for (size_t at = 0; at < piece.size(); ++at) {
    if (piece[at] != '@') {
      text += piece[at];
      continue;
    }
    switch (piece[++at]) {
      case 'R': text += pattern(rng, depth); break;
      case 'C': text += character(rng, inSet); break;
      case 'M':
        for (int count = 1 + rng.few() / 2; count > 0; --count)
          text += this->piece(templates::kMembers, rng, depth, "[", "]");
        break;
      case 'N': text += std::to_string(rng.below(3)); break;
      case 'X': text += std::to_string(rng.between(2, 3)); break;
      case 'K': text += rng.percent(80) ? '1' : '2'; break;
      case 'F': text += this->piece(templates::kFlags, rng, depth, "(?", ":a)"); break;
      case 'L': text += rng.pick(templates::kClasses); break;
      case 'P': text += this->piece(templates::kProperties, rng, depth, "\\p"); break;
      default: text += rng.pick(templates::kBlanks);
    }
  }
  return text;
}

}  // namespace rxcheck
