#pragma once

// Gives {program} its meaning: finds a submission's program, builds it, and says how to start it.

#include <map>

#include "harness/config/settings.h"
#include "harness/toolchains/languages.h"

namespace rxcheck {

// For each language whose tools do not work here, why not.
using BrokenLanguages = std::map<const Language*, std::string>;

struct BuiltProgram {
  // Why the complaints of its build or its run may be the machine's fault; empty if they are not.
  std::string lackBehind(const std::string& complaints) const;

  std::vector<std::string> command = {};  // empty if there is a failure or a doubt
  std::string failure = {};               // the submission's own
  std::string doubt = {};                 // why it must not be marked
  std::string note = {};                  // how it was built
  std::vector<const Language*> tried = {};
};

// Whether the program that these words start gets the simplest cases right.
using ProgramTrial = std::function<bool(const std::vector<std::string>& command)>;

// Tries each build system that the submission has a file for, and then the language of its entry.
BuiltProgram buildProgram(const TargetConfig& config, WorkDir& workDir, const BrokenLanguages& broken,
                          const ProgramTrial& answers);

// Builds and runs each language's sample. `confine` hands over a folder that the given function fills.
using FolderFiller = std::function<void(const std::filesystem::path&)>;
BrokenLanguages checkLanguages(const std::function<std::shared_ptr<WorkDir>(const FolderFiller&)>& confine);

// With the command in place of each {program}.
Settings withProgram(Settings settings, const std::vector<std::string>& command);

}  // namespace rxcheck
