// Saved cases with their answers. docs/corpora.md defines the format.
#pragma once

#include <string>
#include <vector>

#include "regex/case.h"

namespace rxcheck {

struct CorpusEntry {
  Query query;
  std::vector<std::string> matching;
  std::vector<std::string> notMatching;
  std::string place = {};  // FILE:LINE
};

using Corpus = std::vector<CorpusEntry>;

// Throws an Error that names the file and the line.
Corpus readCorpus(const std::string& path);

std::string corpusText(const Corpus& corpus);

}  // namespace rxcheck
