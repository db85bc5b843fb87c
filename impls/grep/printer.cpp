#include "impls/grep/printer.h"

#include <cstdio>
#include <system_error>

#include "support/errors/error.h"

namespace rxgrep {
namespace {

constexpr std::string_view kBoldRed = "01;31";
constexpr std::string_view kGreen = "32";
constexpr std::string_view kMagenta = "35";
constexpr std::string_view kCyan = "36";

[[noreturn]] void cannotWrite() {
  if (errno == EPIPE) throw ClosedPipe();
  throw rxcheck::Error("write error: " + std::generic_category().message(errno));
}

}  // namespace

void Printer::line(std::string_view file, size_t number, std::string_view line) {
  const bool matchesOnly = options_.show == Show::Matches;
  if (!matchesOnly) head(file, number);
  while ((matchesOnly || options_.colour) && !options_.invert) {
    const std::string_view match = finder_.firstMatch(line.substr(0, line.size() - 1));
    if (match.empty()) break;
    matchesOnly ? head(file, number) : write({line.data(), match.data()});
    paint(kBoldRed, match);
    if (matchesOnly) write("\n");
    line.remove_prefix(match.data() + match.size() - line.data());
  }
  if (!matchesOnly) write(line);
}

void Printer::summary(std::string_view file, size_t selected) const {
  if (options_.show == Show::Count) {
    head(file, 0);
    write(std::to_string(selected) + '\n');
  } else if (options_.show == Show::FileName && selected > 0) {
    paint(kMagenta, file);
    write("\n");
  }
}

void Printer::head(std::string_view file, size_t number) const {
  if (options_.fileNames) {
    paint(kMagenta, file);
    paint(kCyan, ":");
  }
  if (options_.lineNumbers && number > 0) {
    paint(kGreen, std::to_string(number));
    paint(kCyan, ":");
  }
}

void Printer::paint(std::string_view colour, std::string_view text) const {
  if (!options_.colour) return write(text);
  for (const std::string_view piece :
       std::initializer_list<std::string_view>{"\x1b[", colour, "m\x1b[K", text, "\x1b[m\x1b[K"})
    write(piece);
}

void Printer::write(std::string_view text) {
  if (fwrite_unlocked(text.data(), 1, text.size(), stdout) != text.size()) cannotWrite();
}

void Printer::flush() {
  if (std::fflush(stdout) != 0) cannotWrite();
}

}  // namespace rxgrep
