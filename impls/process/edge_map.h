#pragma once

// The memory in which a program that was built with AFL++'s compilers counts its *edges*: the steps that it
// takes from one block of code to the next.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace rxcheck {

class EdgeMap {
 public:
  static constexpr size_t kSize = size_t{1} << 18;

  EdgeMap();  // throws an Error
  EdgeMap(const EdgeMap&) = delete;
  EdgeMap& operator=(const EdgeMap&) = delete;
  ~EdgeMap();

  // For the program's environment.
  std::vector<std::string> variables() const;

  // Whether an edge was taken since the last call that had not been before. It clears the counts.
  bool takeNews();
  size_t edgesReached() const { return reached_; }

 private:
  int id_;
  std::span<uint64_t> counts_;  // a byte for each edge
  std::vector<uint64_t> seen_;  // the same, with all bits set for one that was taken
  size_t reached_ = 0;
};

}  // namespace rxcheck
