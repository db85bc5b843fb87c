#include "harness/cli/progress_line.h"

#include <fmt/format.h>

#include <algorithm>

#include "reports/writers/terminal.h"

namespace rxcheck {

ProgressLine::ProgressLine() : enabled_(isInteractive(stderr)) {}

ProgressLine::~ProgressLine() { erase(); }

void ProgressLine::erase() const {
  if (enabled_) std::fputs("\r\x1b[K", stderr);
}

bool ProgressLine::isDue() const {
  return enabled_ && std::chrono::steady_clock::now() - drawnAt_ >= std::chrono::milliseconds(80);
}

void ProgressLine::draw(double fraction, const std::string& text) {
  if (!enabled_) return;
  constexpr size_t kWidth = 20;
  const auto filled = static_cast<size_t>(std::clamp(fraction, 0.0, 1.0) * kWidth);
  // Wrapping is turned off meanwhile, or a narrow window would scroll.
  const std::string line =
      fmt::format("\r\x1b[?7l[{:{}}] {}\x1b[K\x1b[?7h", std::string(filled, '='), kWidth, text);
  std::fputs(line.c_str(), stderr);
  drawnAt_ = std::chrono::steady_clock::now();
}

}  // namespace rxcheck
