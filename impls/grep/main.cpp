// rxgrep: a grep on Brzozowski derivatives, and the model solution of the assignment in docs/assignment.md.
#include <algorithm>
#include <cstdio>
#include <system_error>

#include "impls/grep/line_reader.h"
#include "impls/grep/printer.h"
#include "support/errors/error.h"

namespace rxgrep {
namespace {

enum Status : int { kSelected, kNoneSelected, kTrouble };

void complain(const std::string& name, const std::string& problem) {
  Printer::flush();
  std::fprintf(stderr, "rxgrep: %s: %s\n", name.c_str(), problem.c_str());
}

class FileSearch {
 public:
  FileSearch(const std::string& path, const Options& options, Finder& finder)
      : name_(path == "-" ? "(standard input)" : path),
        options_(options),
        finder_(finder),
        printer_(options, finder),
        reader_(path) {}

  Status run() {
    Status status = kNoneSelected;
    try {
      for (std::string_view lines; !isSettled_ && !(lines = reader_.next()).empty();) search(lines);
      if (selected_ > 0) status = kSelected;
    } catch (const std::system_error& error) {
      complain(name_, error.code().message());
      status = kTrouble;
    }
    printer_.summary(name_, selected_);
    return status;
  }

 private:
  void search(std::string_view lines) {
    while (!lines.empty() && !isSettled_) {
      const std::string_view match = finder_.firstLine(lines);
      const std::string_view before =
          lines.substr(0, match.empty() ? lines.size() : match.data() - lines.data());
      pass(before, options_.invert);
      pass(match, !options_.invert);
      lines.remove_prefix(before.size() + match.size());
    }
  }

  // Lines that are neither selected nor numbered need not even be split.
  void pass(std::string_view lines, bool selected) {
    while (!lines.empty() && !isSettled_ && (selected || options_.lineNumbers)) {
      const std::string_view line = lines.substr(0, lines.find('\n') + 1);
      ++number_;
      if (selected) select(line);
      lines.remove_prefix(line.size());
    }
  }

  void select(std::string_view line) {
    ++selected_;
    if (options_.show == Show::Count) return;
    isSettled_ = options_.show > Show::Count || reader_.isBinary();
    if (!isSettled_) printer_.line(name_, number_, line);
    if (isSettled_ && options_.show < Show::Count) complain(name_, "binary file matches");
  }

  std::string name_;
  const Options& options_;
  Finder& finder_;
  Printer printer_;
  LineReader reader_;
  size_t number_ = 0;
  size_t selected_ = 0;
  bool isSettled_ = false;  // the rest of the file cannot change what is shown
};

Status searchFiles(const Options& options) {
  // No line can be selected, and GNU grep then opens no file.
  if (options.invert && options.bounds == Bounds::Anything &&
      std::ranges::all_of(options.patterns, &std::string::empty))
    return kNoneSelected;
  Finder finder(options);
  Status overall = kNoneSelected;
  for (const std::string& path : options.files) {
    Status status = kTrouble;
    try {
      status = FileSearch(path, options, finder).run();
    } catch (const std::system_error& error) {
      complain(path, error.code().message());
    }
    if (status == kSelected && options.show == Show::Nothing) return kSelected;
    if (overall != kTrouble && status != kNoneSelected) overall = status;
  }
  return overall;
}

}  // namespace
}  // namespace rxgrep

int main(int argc, char** argv) {
  using namespace rxgrep;
  try {
    const Options options = readOptions(argc, argv);
    Printer::write(options.reply);
    const int status = options.reply.empty() ? searchFiles(options) : 0;
    Printer::flush();
    return status;
  } catch (const ClosedPipe&) {
    return kTrouble;
  } catch (const rxcheck::OverBudget&) {
    std::fputs("rxgrep: the pattern is too complex: one of its derivatives does not fit in the cache\n",
               stderr);
    return kTrouble;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "rxgrep: %s\n", error.what());
    return kTrouble;
  }
}
