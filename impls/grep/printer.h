#pragma once

// Writes what GNU grep writes, in its colours.

#include <stdexcept>
#include <string_view>

#include "impls/grep/finder.h"

namespace rxgrep {

// Nobody reads the output any more, which is no cause for a message.
struct ClosedPipe : std::exception {};

class Printer {
 public:
  Printer(const Options& options, Finder& finder) : options_(options), finder_(finder) {}

  // A selected line, which ends in its newline.
  void line(std::string_view file, size_t number, std::string_view line);
  // What is shown of a file once it has been searched.
  void summary(std::string_view file, size_t selected) const;

  // These throw ClosedPipe or an Error.
  static void write(std::string_view text);
  static void flush();

 private:
  void head(std::string_view file, size_t number) const;
  void paint(std::string_view colour, std::string_view text) const;

  const Options& options_;
  Finder& finder_;
};

}  // namespace rxgrep
