#pragma once

// Texts for a parser: every spelling that a flavor has, and near misses. Nothing here says what a text means.
// The parser of regex/ reads it afterwards, so a text may turn out valid, malformed or left free.

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "generators/random/rng.h"
#include "regex/parser/parse.h"
#include "regex/screen/profile.h"

namespace rxcheck {

class TextSource {
 public:
  // `characters` says whether texts may have those of Newline and of Unicode.
  TextSource(Grammar grammar, Features characters) : grammar_(grammar), characters_(characters) {}

  // The same for every seed: the witness of each rule, each escape, and each piece whole and cut short.
  std::vector<std::string> listed() const;
  // Each piece of the templates by itself, with the plainest filling.
  std::vector<std::string> plainPieces() const;
  // The same for every seed too: each piece that the flavor reads, in each context that it has.
  std::vector<std::string> inContexts() const;
  std::string random(Rng& rng);

 private:
  using Pieces = std::span<const std::string_view>;

  std::vector<std::string> piecesAndWitnesses() const;
  std::string pattern(Rng& rng, int depth);
  std::string atom(Rng& rng, int depth);
  std::string character(Rng& rng, bool inSet) const;
  // Mostly one that the flavor reads between `before` and `after`.
  std::string piece(Pieces pieces, Rng& rng, int depth, std::string_view before = "",
                    std::string_view after = "");
  std::string filled(std::string_view piece, Rng& rng, int depth, bool inSet);
  // With the plainest filling in each hole.
  std::string plainly(std::string_view piece) const;
  std::string inDialect(std::string_view piece) const;
  bool reads(const std::string& text) const;

  Grammar grammar_;
  Features characters_;
  // The same few pieces are tried for every text, and a refusal costs an exception.
  mutable std::unordered_map<std::string, bool> isRead_;
};

// With a token or a few dropped, doubled, swapped or put in, or cut short.
std::string nearMissOf(const std::string& text, Rng& rng);

// Characters, and each \ with the one after it.
std::vector<std::string> tokensOf(std::string_view text);

// Those of the query's own, and those that a wrong reading of its text would take or lose. They depend on
// nothing else, so a text fails in the same way under every seed.
std::vector<std::string> subjectsForText(const std::string& text, const Query& query, const Profile& profile);

}  // namespace rxcheck
