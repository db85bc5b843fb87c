#pragma once

// Engines that rxcheck did not write, each mode a target of its own. Their servers are in engines/.
//
// Each server's hello has a `reproducer`: a shell line that needs no rxcheck. {pattern} and {subject} or
// {subjects} are filled in, in quotes. What stands between {i} and {/i} is there only when case is ignored,
// and between {x} and {/x} only for a whole match.

#include <filesystem>
#include <string>
#include <vector>

#include "impls/target/target.h"

namespace rxcheck {

struct Engine {
  std::string name;
  std::string summary;
  std::string package;  // Debian's
  std::vector<std::string> command;
};

std::filesystem::path folderOfThisProgram();

const std::vector<Engine>& engines();

// Throws an Error that names the package, if the engine is missing.
Target engineTarget(const Engine& engine, const Limits& limits);

}  // namespace rxcheck
