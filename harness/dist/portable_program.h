#pragma once

// rxcheck with the libraries and the loader that it runs on, which together need nothing of a system but
// Linux.

#include <map>
#include <string>

namespace rxcheck {

// By their paths: this program as `name`, lib/loader, and each library in lib/.
std::map<std::string, std::string> portableProgram(const std::string& name);

// A .tar.gz of one folder with that name, in which scripts start rxcheck and rxgrep.
std::string portableArchive(const std::string& folder);

}  // namespace rxcheck
