#include "harness/dist/portable_program.h"

#include <link.h>

#include "harness/config/built_ins.h"
#include "harness/download/archive.h"
#include "support/files/read.h"

namespace rxcheck {
namespace {

// The libraries are named by a flag and not by a variable, so that the programs under test do not get them.
constexpr std::string_view kLauncher = R"sh(#!/bin/sh
self=$0
[ ! -L "$self" ] || self=$(readlink -f "$self")
case $self in /*) ;; *) self=$PWD/$self ;; esac
exec "${self%/*}/lib/loader" --library-path "${self%/*}/lib" "$self.bin" "$@"
)sh";

}  // namespace

std::map<std::string, std::string> portableProgram(const std::string& name) {
  using Files = std::map<std::string, std::string>;
  Files files = {{name, readBytes(ownExecutable(), SIZE_MAX)}};
  const auto add = [](dl_phdr_info* library, size_t /*size*/, void* out) {
    const std::filesystem::path path = library->dlpi_name;
    const std::string file = library->dlpi_addr == _r_debug.r_ldbase ? "loader" : path.filename().string();
    if (path.is_absolute()) (*static_cast<Files*>(out))["lib/" + file] = readBytes(path, SIZE_MAX);
    return 0;
  };
  dl_iterate_phdr(add, &files);
  return files;
}

std::string portableArchive(const std::string& folder) {
  std::map<std::string, std::string> files = portableProgram("rxcheck.bin");
  // In such an archive, rxgrep is the script.
  const std::filesystem::path grep = ownExecutable().parent_path() / "rxgrep.bin";
  files["rxgrep.bin"] = readBytes(exists(grep) ? grep : grep.parent_path() / "rxgrep", SIZE_MAX);
  files["rxcheck"] = files["rxgrep"] = kLauncher;
  std::map<std::string, std::string> placed;
  for (auto& [path, contents] : files) placed[std::filesystem::path(folder) / path] = std::move(contents);
  return archiveOf(placed, ArchiveFormat::TarGz);
}

}  // namespace rxcheck
