#include "harness/probe/probe.h"

#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "impls/process/interrupt.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

int writeProbedManifest(const Arguments& given) {
  namespace fs = std::filesystem;
  const Flag out = given["--out"];
  if (out) checkWritable(*out);
  const Limits limits = configOf(given.settings).limits;
  catchInterrupts();
  Observer observer(scratchWorkDirs()(), limits);
  Probed probed = probeProgram(given.one("COMMAND"), observer);
  if (probed.settings.empty()) {
    show(fmt::format(
        "Cannot tell how it is called or how it answers. The pattern abba was tried in each of these "
        "ways:\n{}\n"
        "No manifest was written. If it needs other arguments, give them, with {{pattern}} and {{file}} or "
        "{{subject}} in their places. Or write the manifest yourself, and try it with rxcheck smoke.\n",
        probed.attempts));
    return 1;
  }
  probed.settings = probed.settings + given.settings;
  const fs::path folder = fs::canonical(fs::absolute(out.value_or("-")).parent_path());
  if (folder != fs::current_path())
    probed.settings.insert(probed.settings.begin(),
                           {"folder", fs::current_path().lexically_relative(folder)});
  const std::string manifest = manifestOf(probed);
  if (out) writeWhole(*out, manifest);
  for (const std::string& line : split(trimmed(manifest), '\n')) show(visible(line) + '\n');
  if (out)
    show(fmt::format("\nWrote {}. List its features there, and run: rxcheck run {}\n", visible(*out),
                     visible(shellCommand({*out}))));
  return 0;
}

}  // namespace

Command probeCommand() {
  return {"probe",
          "Work out how a grep-like program is called and how it answers",
          writeProbedManifest,
          {{"COMMAND", "", "What starts the program, in quotes; no shell is run", Times::Once},
           {"--out", "FILE", "Where to write its manifest [only show it]"},
           {"--timeout", "TIME", "The program's time for one try [2s]"}},
          R"(
  rxcheck probe 'python3 main.py' --out main.yaml
  rxcheck probe 'java Grep --regex {pattern} {file}' --out grep.yaml

Exits 1 if it cannot tell, and shows what it tried.)"};
}

}  // namespace rxcheck
