#pragma once

#include <fmt/format.h>

#include "tests/support/support.h"

namespace rxcheck {

// Runs on tests/support/planted.py.
class PlantedFaults : public testing::Test, protected Scratch {
 protected:
  static std::string program(const std::string& faults) {
    return fmt::format("python3 -S {} {}", shellCommand({sourcePath("tests/support/planted.py")}), faults);
  }

  // With no --jobs, --cases or --seed of its own.
  Result run(const std::string& faults, const std::string& flags) const {
    return shell(fmt::format("rxcheck run --exec {} {}", shellQuoted(program(faults)), flags));
  }

  Result record(const std::string& faults, const std::string& name = "known.yaml") const {
    return run(faults, "--seed 1 --cases 300 --report " + name);
  }
};

}  // namespace rxcheck
