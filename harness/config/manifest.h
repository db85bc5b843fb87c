#pragma once

// A manifest describes an outside program: its settings, as a YAML mapping. docs/programs.md has the keys.

#include <filesystem>

#include "harness/config/settings.h"
#include "support/yaml/yaml_file.h"

namespace rxcheck {

// Checks each value by itself, and throws an Error that names its line. Provided files get absolute paths.
Settings readSettings(YamlFile& file, const YamlNode& mapping);
Settings readManifest(const std::string& path);

// A folder with a manifest of this name is an engine.
constexpr std::string_view kEngineManifest = "engine.yaml";

// `base` with the keys of `changes` replaced. A change of exec for cmd, or back, drops what no longer
// applies.
Settings overridden(Settings base, const Settings& changes);

// Throws an Error if the settings do not describe one program, or contradict each other.
void checkProgram(const Settings& settings);

// The settings that a finding's replay needs, as flags.
std::vector<std::string> asFlags(const Settings& settings);

}  // namespace rxcheck
