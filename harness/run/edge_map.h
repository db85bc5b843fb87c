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

  // Whether, since the last call, an edge was taken about as often as it never was before. It clears the
  // counts.
  bool takeNews();
  size_t edgesReached() const { return reached_; }

 private:
  int id_;
  std::span<uint64_t> counts_;  // a byte for each edge
  std::vector<uint8_t> seen_;   // for each edge, a bit for each power of two that its count has had
  size_t reached_ = 0;
};

}  // namespace rxcheck
