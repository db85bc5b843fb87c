#pragma once

// How a program in each language is recognised, built and started. docs/languages.md has the same table.

#include <string>
#include <vector>

namespace rxcheck {

// Where a build leaves what it makes, inside the submission.
constexpr std::string_view kBuildFolder = "rxcheck-build";

struct Language {
  std::string name;
  std::string package;  // of Debian and Ubuntu, for an autograder to install
  // A build system is tried before the language of the sources, and its file is its entry.
  bool isBuildSystem;
  // Regular expressions for the names of its files, and for a line that marks the *entry*: the file in which
  // the program starts.
  std::string files;
  std::string marker;
  // A shell script. It has $entry, its $folder, $out for what it makes, and $folders, which lists with colons
  // each folder that holds sources. Its arguments are the sources that are neither tests nor entries.
  std::string build;
  // The words that start it. {entry} and {folder} are as above, {module} is FOLDER.STEM, and {built} is the
  // program that the build made.
  std::vector<std::string> start;
  // A regular expression for a complaint which means that the machine may lack a library or a newer version.
  std::string lacks;
  // The files of a program that exits with 0, to try the tools on.
  std::vector<std::pair<std::string, std::string>> sample;
  // Other words, for an entry that has a line which matches the expression.
  std::pair<std::string, std::vector<std::string>> otherStart = {};
};

const std::vector<Language>& languages();

}  // namespace rxcheck
