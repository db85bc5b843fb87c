// A command is a value. The parser, --help, the man pages and the shell completion are all made from it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/config/settings.h"

namespace rxcheck {

// A flag's value as it was typed, if it was given.
using Flag = std::optional<std::string>;

enum class Times : uint8_t { AtMostOnce, Once, Any, AtLeastOnce };

// A flag such as --seed, or an operand such as PATTERN.
struct Option {
  bool isOperand() const { return !name.starts_with('-'); }
  bool isRequired() const { return times == Times::Once || times == Times::AtLeastOnce; }
  bool repeats() const { return times >= Times::Any; }

  std::string name;
  std::string valueName;  // empty for an operand, and for a flag that takes no value
  std::string help;
  Times times = Times::AtMostOnce;
  std::string group = "Options";
};

// What was typed, by the names of the command's options.
struct Arguments {
  const std::vector<std::string>& all(const std::string& name) const { return values.at(name); }
  bool has(const std::string& name) const { return !all(name).empty(); }
  const std::string& one(const std::string& name) const { return all(name).at(0); }
  Flag operator[](const std::string& name) const { return has(name) ? Flag(one(name)) : std::nullopt; }

  std::map<std::string, std::vector<std::string>> values;
  Settings settings;
};

struct Command {
  std::string name;
  std::string summary;
  // Returns the exit status, or throws an Error for status 2.
  int (*run)(const Arguments&) = nullptr;
  std::vector<Option> options = {};
  std::string examples = {};
  std::vector<Command> commands = {};
};

// The options, after a flag for each setting up to that scope.
std::vector<Option> withSettings(Scope widest, const std::vector<Option>& options);

inline const Option kTargets = {"TARGET", "", "Manifests, and built-in targets; see rxcheck list",
                                Times::Any};

Command programCommand();
Command runCommand();
Command reportCommand();
Command explainCommand();
Command equivCommand();
Command bindCommand();
Command genCommand();
Command gradeCommand();
Command gradescopeCommand();
Command distCommand();
Command initCommand();
Command probeCommand();
Command smokeCommand();
Command manualCommand();
Command listCommand();
Command serveCommand();

}  // namespace rxcheck
