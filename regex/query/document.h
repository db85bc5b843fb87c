#pragma once

// The input of a whole run of a grep-like program, written as one subject so that it shrinks like any other.
//
//   "ab,b;a"   is a file with the lines ab and b, and another with the line a

#include <string>
#include <string_view>
#include <vector>

namespace rxcheck {

constexpr char kLineBreak = ',';
constexpr char kFileBreak = ';';
// For ExitStatus, the subject that stands for a file that is not there.
constexpr std::string_view kMissingFile = "?";

// The lines of each file. An empty file has none.
std::vector<std::vector<std::string>> filesIn(std::string_view document);
std::vector<std::string> linesIn(std::string_view document);

// What the file is called in the program's working folder.
std::string fileName(size_t index);

}  // namespace rxcheck
