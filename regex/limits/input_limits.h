// The largest input that rxcheck takes. These bound the recursion and memory of every algorithm on a tree.
#pragma once

#include <cstddef>

namespace rxcheck {

constexpr size_t kPatternLengthLimit = 10'000;
constexpr size_t kSubjectLengthLimit = 10'000;
constexpr size_t kLevelLimit = 250;
constexpr int kCountLimit = 32'767;

}  // namespace rxcheck
