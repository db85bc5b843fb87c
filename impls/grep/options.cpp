#include "impls/grep/options.h"

#include <getopt.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <optional>

#include "support/errors/error.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxgrep {
namespace {

using rxcheck::Error;

constexpr const char* kHelp = R"(Usage: rxgrep [OPTION...] PATTERN [FILE...]
Prints the lines that match PATTERN. With no FILE, or for -, it reads standard input.

  -E, --extended-regexp     PATTERN is a POSIX extended regex, with \b and \1 (the default)
      --boolean             in it, r&s matches what both do, and r! what r does not
  -G, --basic-regexp        PATTERN is a POSIX basic regex, with \|, \+ and \?
  -F, --fixed-strings       PATTERN is plain text
  -e, --regexp=PATTERN      one of several patterns, or one that starts with -
  -i, --ignore-case         letters match in either case
  -w, --word-regexp         a match must have no letter, digit or _ beside it
  -x, --line-regexp         a match must be a whole line
  -v, --invert-match        select the lines that do not match

  -o, --only-matching       print each match, not its line
  -c, --count               print how many lines are selected
  -l, --files-with-matches  print the names of the files that have one
  -q, --quiet, --silent     print nothing
  -n, --line-number         start each line with its number
  -H, --with-filename       and with its file's name (the default for several files)
  -h, --no-filename         never with its file's name
      --color[=WHEN]        highlight the matches: always, never or auto
      --help, --version

Exit status: 0 if a line is selected, 1 if none is, 2 after an error.
)";

// Options with no short form.
enum : int { kBoolean = 256, kColour, kHelpOption, kVersion };

constexpr auto kLongOptions = std::to_array<option>({
    {"extended-regexp", no_argument, nullptr, 'E'},
    {"boolean", no_argument, nullptr, kBoolean},
    {"basic-regexp", no_argument, nullptr, 'G'},
    {"fixed-strings", no_argument, nullptr, 'F'},
    {"regexp", required_argument, nullptr, 'e'},
    {"ignore-case", no_argument, nullptr, 'i'},
    {"word-regexp", no_argument, nullptr, 'w'},
    {"line-regexp", no_argument, nullptr, 'x'},
    {"invert-match", no_argument, nullptr, 'v'},
    {"only-matching", no_argument, nullptr, 'o'},
    {"count", no_argument, nullptr, 'c'},
    {"files-with-matches", no_argument, nullptr, 'l'},
    {"quiet", no_argument, nullptr, 'q'},
    {"silent", no_argument, nullptr, 'q'},
    {"line-number", no_argument, nullptr, 'n'},
    {"with-filename", no_argument, nullptr, 'H'},
    {"no-filename", no_argument, nullptr, 'h'},
    {"color", optional_argument, nullptr, kColour},
    {"colour", optional_argument, nullptr, kColour},
    {"help", no_argument, nullptr, kHelpOption},
    {"version", no_argument, nullptr, kVersion},
    {},
});

bool wantsColour(const char* when) {
  const size_t choice =
      rxcheck::lookUp("value of --color", when != nullptr ? when : "auto", {"always", "never", "auto"});
  const std::string terminal = rxcheck::environment("TERM");
  return choice == 0 ||
         (choice == 2 && isatty(STDOUT_FILENO) == 1 && !terminal.empty() && terminal != "dumb");
}

// Each line of the text is a pattern.
void addPatterns(const std::string& text, Options& options) {
  for (const std::string& line : rxcheck::split(text, '\n')) options.patterns.push_back(line);
}

}  // namespace

Options readOptions(int argc, char** argv) {
  Options options;
  bool extended = false;
  std::optional<bool> fileNames;
  for (int key = 0;
       (key = getopt_long(argc, argv, "EGFe:iwxvoclqnHh", kLongOptions.data(), nullptr)) != -1;) {
    switch (key) {
      case 'E': extended = true; break;
      case kBoolean: options.booleans = true; break;
      case 'G': options.basic = true; break;
      case 'F': options.fixedStrings = true; break;
      case 'e': addPatterns(optarg, options); break;
      case 'i': options.ignoreCase = true; break;
      case 'w': options.bounds = std::max(options.bounds, Bounds::NonWord); break;
      case 'x': options.bounds = Bounds::LineEdge; break;
      case 'v': options.invert = true; break;
      case 'o': options.show = std::max(options.show, Show::Matches); break;
      case 'c': options.show = std::max(options.show, Show::Count); break;
      case 'l': options.show = std::max(options.show, Show::FileName); break;
      case 'q': options.show = Show::Nothing; break;
      case 'n': options.lineNumbers = true; break;
      case 'H': fileNames = true; break;
      case 'h': fileNames = false; break;
      case kColour: options.colour = wantsColour(optarg); break;
      case kHelpOption: options.reply = kHelp; break;
      case kVersion: options.reply = "rxgrep " + rxcheck::version() + "\n"; break;
      default: throw Error("see rxgrep --help");  // getopt_long has said what is wrong
    }
  }
  if (extended && options.fixedStrings) throw Error("-E and -F cannot go together");
  if (options.basic && (extended || options.fixedStrings || options.booleans))
    throw Error("-G cannot go with -E, -F or --boolean");
  if (options.patterns.empty() && optind < argc) addPatterns(argv[optind++], options);
  if (options.patterns.empty() && options.reply.empty())
    throw Error("there is no pattern; see rxgrep --help");
  options.files = {argv + optind, argv + argc};
  if (options.files.empty()) options.files = {"-"};
  options.fileNames = fileNames.value_or(options.files.size() > 1);
  return options;
}

}  // namespace rxgrep
