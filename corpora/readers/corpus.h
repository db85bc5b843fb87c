// Saved cases with their answers. docs/corpora.md defines the format.
#pragma once

#include <string>
#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

struct CorpusEntry {
  // A target that reads it as it was meant, and has every feature.
  Profile profile() const;
  // Whether the subject has one right answer. Where engines differ, or have a switch, either may have been
  // meant.
  bool settles(std::string_view subject) const;

  Query query;
  std::vector<std::string> matching;
  std::vector<std::string> notMatching;
  std::string place = {};          // FILE:LINE
  Dialect dialect = Dialect::Ere;  // in which it is written
  std::string flavor = {};         // by whose rules it has those answers
  std::string rules = {};          // those that differ from the flavor's, as withRules takes them
  std::string text = {};           // of the pattern, if it was read from a file
};

using Corpus = std::vector<CorpusEntry>;

// Throws an Error that names the file and the line.
Corpus readCorpus(const std::string& path);

std::string corpusText(const Corpus& corpus);

// The text of the corpus at `path` with these cases after its own, and its comments kept. Throws an Error if
// its layout leaves no place for them.
std::string corpusTextWith(const std::string& path, const Corpus& more);

}  // namespace rxcheck
