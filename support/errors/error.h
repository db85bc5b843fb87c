#pragma once

#include <stdexcept>

namespace rxcheck {

// Something that the user can fix. The command line prints the message and exits with status 2.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// rxcheck's own matchers disagree. That is never the target's fault.
struct InternalError : Error {
  using Error::Error;
};

// An algorithm spent its budget of steps or memory. That says nothing about the answer.
struct OverBudget : Error {
  using Error::Error;
};

}  // namespace rxcheck
