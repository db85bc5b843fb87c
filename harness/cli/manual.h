#pragma once

// Man pages and shell completion, made from what --help says, so that they cannot drift from it.

#include <filesystem>
#include <string>
#include <vector>

namespace rxcheck {

struct CommandHelp {
  struct Option {
    bool isOperand() const { return !name.starts_with('-'); }

    std::string name;
    std::string valueName;
    std::string help;
    bool required;
  };

  std::string name;
  std::string summary;
  std::string footer;
  std::vector<Option> options;
  std::vector<CommandHelp> commands;
};

void writeManual(const CommandHelp& program, const std::filesystem::path& folder);

}  // namespace rxcheck
