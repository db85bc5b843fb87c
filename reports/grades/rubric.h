#pragma once

// What an assignment gives points for.

#include <string>
#include <vector>

#include "regex/syntax/features.h"

namespace rxcheck {

// With partial credit, an item that has a wrong answer earns nothing up to this accuracy, and from there up
// to that share of its points. Guessing has an accuracy of a half.
constexpr double kAccuracyToEarn = 0.6;
constexpr double kMostWithAFault = 0.9;

struct RubricItem {
  std::string name;
  double points;
  std::vector<Feature> features = {};      // or parts, such as Star
  std::vector<std::string> examples = {};  // corpus files, as the assignment names them
};

using Rubric = std::vector<RubricItem>;

}  // namespace rxcheck
