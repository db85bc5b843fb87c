#pragma once

#include <chrono>
#include <string>

namespace rxcheck {

// A line on standard error that is redrawn in place, and erased at the end. Outside a terminal, it is silent.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // Whether it is time to draw again. Asking is cheap, and making the text may not be.
  bool isDue() const;
  void draw(double fraction, const std::string& text);
  void erase() const;

 private:
  bool enabled_;
  std::chrono::steady_clock::time_point drawnAt_;
};

}  // namespace rxcheck
