#pragma once

// The source code in a submission.

#include <filesystem>
#include <string>
#include <vector>

namespace rxcheck {

struct SourceFile {
  // Whether the expression finds a match in some line.
  bool hasLine(const std::string& expression) const;

  std::filesystem::path path;  // from the submission's root
  std::vector<std::string> lines;
};

// In order. It leaves out hidden files, links, binary files, documents, and what a build or a package manager
// has made.
std::vector<SourceFile> sourcesUnder(const std::filesystem::path& root);

// Whether its name, or that of a folder above it, says that it is a test.
bool isTest(const std::filesystem::path& path);

// "FILE:LINE: TEXT" for the first line that has each entry, either as plain text or as a regular expression.
std::vector<std::string> forbiddenLines(const std::vector<SourceFile>& sources,
                                        const std::vector<std::string>& entries);

}  // namespace rxcheck
