#pragma once

// For tests that need a tool which a machine may lack.

#include "tests/support/support.h"

// Skips the test if there is a reason. In CI, which installs everything, it fails the test instead.
#define SKIP_OUTSIDE_CI_IF(reason)                      \
  if (const std::string why = (reason); !why.empty()) { \
    if (!environment("CI").empty()) FAIL() << why;      \
    GTEST_SKIP() << why;                                \
  }

#define NEEDS_PROGRAM(name) SKIP_OUTSIDE_CI_IF(whyNoProgram(name))
#define NEEDS_ENGINE(name) SKIP_OUTSIDE_CI_IF(whyNoEngine(name))

// For a test that rests on how some versions behave, such as on a fault that a later one may fix.
#define NEEDS_VERSIONS(name, first, last) \
  NEEDS_ENGINE(name)                      \
  if (const std::string why = whyOtherVersion(name, first, last); !why.empty()) GTEST_SKIP() << why

// Public test suites are not ours to ship, so this skips in CI too, but only where they are absent.
#define NEEDS_SUITES \
  if (suitesFolder().empty()) GTEST_SKIP() << "set RXCHECK_SUITES to the folder of public suites"

namespace rxcheck {

// RXCHECK_SUITES, or else shared/suites beside the checkout; empty if there is neither.
std::string suitesFolder();

// Each is empty if there is no reason.
std::string whyNoProgram(const std::string& name);
std::string whyNoEngine(const std::string& name);
// `last` takes in all its patch releases, and is empty for no limit.
std::string whyOtherVersion(const std::string& engine, const std::string& first, const std::string& last);

}  // namespace rxcheck
