#pragma once

#include <map>
#include <string>
#include <string_view>

#include "support/yaml/yaml_file.h"

namespace rxcheck {

// The YAML files of this folder, by their paths from regex/. The build writes this function.
const std::map<std::string_view, std::string_view>& flavorFiles();

// A mapping of rules to values, as the list that withRules takes.
std::string rulesIn(YamlFile& file, const YamlNode& mapping);
// The same, but throws an Error that names the line of an unknown rule or value.
std::string checkedRulesIn(YamlFile& file, const YamlNode& mapping);

}  // namespace rxcheck
