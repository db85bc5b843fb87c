#pragma once

// What can be said about a target. Each setting is both a key of a manifest and a flag, and is defined once.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "impls/command/cmd_target.h"
#include "support/errors/error.h"

namespace rxcheck {

// The settings of a manifest and the flags, parsed.
struct TargetConfig {
  std::optional<std::string> name;
  std::string folder;  // where its commands start, from the manifest
  std::string probe;   // the command of a submission whose manifest is to be worked out
  std::string build;
  std::chrono::milliseconds buildTimeout = std::chrono::minutes(5);
  std::vector<std::string> provided;
  std::vector<std::string> exec;
  GrepLike cmd;
  Limits limits;
  RuleSettings rules;
  std::vector<std::string> unsupportedErrors;

  // Only an engine has these; see docs/engines.md.
  std::string summary;
  std::string package;
  std::string versionCommand;
  std::string reproducer;
  std::string unoptimised;

  // A setting that is given twice, as in a manifest and a flag, narrows these twice.
  std::optional<Features> features;
  Features allFeatures;      // those in any list that was given
  Features firstOperations;  // those of the first list that has any
  Features lastFeatures;     // the list that was given last, which is what the user asks for
  Profile narrowing;
};

enum class Scope : uint8_t { Cases, AnyTarget, Program, GrepLike, ManifestOnly };

struct SettingKind {
  std::string key;
  std::string valueName;
  Scope scope;
  std::string help;
  // `label` is how the user spelled the key. Throws an Error.
  std::function<void(TargetConfig&, const std::string& label, const std::string& value)> apply;
  bool repeats = false;
};

const std::vector<SettingKind>& settingKinds();
const SettingKind& settingKind(std::string_view key);

struct Setting {
  std::string key;
  std::string value;
};

using Settings = std::vector<Setting>;

bool hasKey(const Settings& settings, std::string_view key);

// FILE, if the value is {text:FILE}.
std::optional<std::string> fileNamedBy(const std::string& value);

// Throws an Error that names the flag whose value is wrong.
TargetConfig configOf(const Settings& settings);

}  // namespace rxcheck
