#include "harness/config/command_files.h"

#include <algorithm>
#include <set>

#include "impls/templates/words.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// Enough of a shell's rules to find the names in a script. What follows > is written, not read, and is left
// out.
std::vector<std::string> wordsOfScript(std::string_view script) {
  std::vector<std::string> words;
  std::string word;
  char quote = 0;
  bool isWritten = false;
  for (const char c : std::string(script) + '\n') {
    if (c == quote || (quote == 0 && contains("'\"", byteOf(c)))) {
      quote = quote == 0 ? c : '\0';
    } else if (c != '\n' && (quote != 0 || !contains(" \t;&|()<>`", byteOf(c)))) {
      word += c;
    } else {
      if (!word.empty() && !isWritten) words.push_back(word);
      isWritten = c == '>' || (isWritten && word.empty());
      word.clear();
      quote = 0;
    }
  }
  return words;
}

std::vector<std::string> wordsOf(const Setting& setting) {
  if (setting.key == "build") return wordsOfScript(setting.value);
  return setting.key == "exec" || setting.key == "cmd" ? splitWords(setting.value)
                                                       : std::vector<std::string>();
}

}  // namespace

size_t placeOfProgram(const Setting& setting, size_t from) {
  const bool startsIt = setting.key == "exec" || setting.key == "cmd" || setting.key == "probe";
  return startsIt ? lowercase(setting.value).find(kProgram, from) : std::string::npos;
}

bool hasProgram(const Settings& settings) {
  return std::ranges::any_of(
      settings, [](const Setting& setting) { return placeOfProgram(setting) != std::string::npos; });
}

std::vector<std::string> wordsOfCommands(const Settings& settings) {
  std::vector<std::string> words;
  for (const Setting& setting : settings) std::ranges::copy(wordsOf(setting), std::back_inserter(words));
  return words;
}

Settings toolsOfCommands(const Settings& settings) {
  const auto isInName = [](char c) { return isWordChar(byteOf(c)) || contains("+-.", byteOf(c)); };
  Settings tools;
  for (const Setting& setting : settings) {
    const std::vector<std::string> words = wordsOf(setting);
    if (!words.empty() && (words[0].starts_with('/') || std::ranges::all_of(words[0], isInName)))
      tools.push_back({setting.key, words[0]});
  }
  return tools;
}

std::vector<std::string> ownProgramsOf(const Settings& settings) {
  std::vector<std::string> programs;
  for (const Setting& setting : settings) {
    const fs::path first = setting.key == "exec" || setting.key == "cmd" ? wordsOf(setting)[0] : "";
    if (first.is_relative() && first.has_parent_path()) programs.push_back(first.lexically_normal());
  }
  return programs;
}

std::vector<fs::path> fullPathsIn(const Settings& settings) {
  std::set<fs::path> paths;
  for (const std::string& word : wordsOfCommands(settings)) {
    std::vector<std::string> parts = wordsOfScript(replaced(replaced(word, '=', " "), ':', " "));
    parts.push_back(word);
    for (const std::string& part : parts) {
      const fs::path path = part.starts_with('-') && part.size() > 2 ? part.substr(2) : part;
      if (path.is_absolute() && path.has_relative_path()) paths.insert(path);
    }
  }
  return {paths.begin(), paths.end()};
}

std::vector<std::string> filesExpectedBy(const Settings& settings) {
  // The program's own files decide where it is.
  if (hasProgram(settings) && !hasKey(settings, "build")) return {};
  std::set<std::string> names;
  std::string before;
  for (const std::string& word : wordsOfCommands(settings)) {
    names.insert(fs::path(before == "cd" || before == "-C" ? word + '/' : word).lexically_normal());
    before = word;
  }
  if (names.contains("make")) names.insert({"GNUmakefile", "Makefile", "makefile"});
  if (names.contains("cargo")) names.insert("Cargo.toml");
  // The instructor's own files say nothing of where the student's are.
  for (const auto& [key, value] : settings) {
    if (key == "provide") names.erase(fs::path(value).filename());
  }
  std::erase_if(names, [](const std::string& name) {
    return name.empty() || name == "." || name.starts_with("..") || name.starts_with('/') ||
           lowercase(name) == kProgram;
  });
  return {names.begin(), names.end()};
}

}  // namespace rxcheck
