// The files that a manifest's commands name. Any word of a command may be one.
#pragma once

#include <filesystem>

#include "harness/config/settings.h"

namespace rxcheck {

// In an assignment's exec, cmd or probe, this stands for the words that start the submission's program.
constexpr std::string_view kProgram = "{program}";

// Of the first {program} from there on, in any letter case; npos if there is none.
size_t placeOfProgram(const Setting& setting, size_t from = 0);
bool hasProgram(const Settings& settings);

// The words of build, exec and cmd. A shell's operators, such as ; and &&, part the words of build.
std::vector<std::string> wordsOfCommands(const Settings& settings);

// The program that each of those commands starts with, unless it is a path inside the submission.
Settings toolsOfCommands(const Settings& settings);

// The program of exec or cmd, where that is a path inside the submission.
std::vector<std::string> ownProgramsOf(const Settings& settings);

// Each full path in them, also inside a word, as in -I/opt/include or sh -c 'python3 /opt/driver.py'.
std::vector<std::filesystem::path> fullPathsIn(const Settings& settings);

// The names that they may need to find among a student's files. One that must be a folder ends in a slash.
std::vector<std::string> filesExpectedBy(const Settings& settings);

}  // namespace rxcheck
