#include "harness/probe/probe.h"

#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/probe/measure.h"
#include "impls/process/interrupt.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

int writeProbedManifest(const Arguments& given) {
  namespace fs = std::filesystem;
  const Flag out = given["--out"];
  if (out) checkWritable(*out);
  const bool isServer = given.has("--exec");
  if (isServer == given.has("COMMAND"))
    throw Error(
        "probe takes either --exec with a server of the line protocol, or the COMMAND of a grep-like "
        "program");
  const Limits limits = configOf(given.settings).limits;
  catchInterrupts();
  Observer observer(scratchWorkDirs()(), limits);
  Probed probed = isServer ? Probed{given.settings} : probeProgram(given.one("COMMAND"), observer);
  if (probed.settings.empty()) {
    show(fmt::format(
        "Cannot tell how it is called or how it answers. The pattern abba was tried in each of these "
        "ways:\n{}\n"
        "No manifest was written. If it needs other arguments, give them, with {{pattern}} and {{file}} or "
        "{{subject}} in their places. Or write the manifest yourself, and try it with rxcheck smoke.\n",
        probed.attempts));
    return 1;
  }
  if (!isServer) probed.settings = probed.settings + given.settings;
  const bool measures = isServer || given.has("--measure");
  const Settings mode = isServer ? Settings() : Settings{{"features", std::string(nameOf(probed.mode))}};
  const std::string measured = measures ? measuredLines(probed.settings + mode, scratchWorkDirs()) : "";
  const fs::path folder = fs::canonical(fs::absolute(out.value_or("-")).parent_path());
  if (folder != fs::current_path())
    probed.settings.insert(probed.settings.begin(),
                           {"folder", fs::current_path().lexically_relative(folder)});
  const std::string manifest = manifestOf(probed, measured);
  if (out) writeWhole(*out, manifest);
  for (const std::string& line : split(trimmed(manifest), '\n')) show(visible(line) + '\n');
  if (out)
    show(fmt::format("\nWrote {}. {}, and run: rxcheck run {}\n", visible(*out),
                     measures ? "Check it" : "List its features there", visible(shellCommand({*out}))));
  return 0;
}

}  // namespace

Command probeCommand() {
  return {"probe",
          "Measure an engine, or work out how a grep-like program is called",
          writeProbedManifest,
          {{"COMMAND", "", "What starts a grep-like program, in quotes; no shell is run"},
           {"--exec", "COMMAND",
            "In its place, a server of the line protocol, whose features and rules are measured"},
           {"--measure", "", "Measure the features and rules of the grep-like program too"},
           {"--out", "FILE", "Where to write its manifest [only show it]"},
           {"--timeout", "TIME", "The program's time for one try [2s]"}},
          R"(
  rxcheck probe --exec './my-server' --out engine.yaml
  rxcheck probe 'python3 main.py' --out main.yaml
  rxcheck probe 'java Grep --regex {pattern} {file}' --out grep.yaml

Exits 1 if it cannot tell, and shows what it tried.)"};
}

}  // namespace rxcheck
