#pragma once

// Generators for your own RapidCheck properties. `features` is a list as for --features, such as "Set,Any",
// and `dialect` is ere, bre, pcre or ecma. A wrong name throws std::runtime_error.

#include <rapidcheck/Gen.h>

#include <string>

#include "rxcheck/pattern.h"

namespace rxcheck {

// A case with its right answers.
struct Example {
  Pattern pattern;
  std::string subject;
  bool matches = false;  // the whole subject
  bool isFound = false;  // in some part of it
};

std::ostream& operator<<(std::ostream& out, const Example& example);

rc::Gen<Pattern> patterns(const std::string& features = "", const std::string& dialect = "ere");

// About half of them match, and none is too heavy for a backtracker. Pattern and subject shrink together.
rc::Gen<Example> examples(const std::string& features = "", const std::string& dialect = "ere");

}  // namespace rxcheck
