#include "impls/sandbox/file_view.h"

#include <pwd.h>
#include <unistd.h>

#include <algorithm>

#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Paths = std::vector<fs::path>;

// ~/.ghcup holds one tool and nothing else, and so do the installations of conda and Go. But ~/.local and
// ~/course hold a person's own files beside bin.
bool holdsOnlyTools(const fs::path& prefix, const fs::path& home) {
  std::error_code absent;
  const std::string top =
      home.is_absolute() && isInside(prefix, home) ? *prefix.lexically_relative(home).begin() : "";
  return (top.starts_with('.') && prefix != home / ".local") || fs::exists(prefix / "conda-meta", absent) ||
         fs::exists(prefix / "pkg/tool", absent);
}

// A program in PREFIX/bin needs the folders beside it.
void addToolFolders(const fs::path& home, Paths& hidden, Paths& shared) {
  for (const std::string& entry : split(environment("PATH"), ':')) {
    const fs::path folder = (fs::path(entry) / "").parent_path();
    const fs::path prefix = folder.parent_path();
    if (!folder.is_absolute()) continue;
    shared.push_back(folder);
    if (folder.filename() != "bin" && folder.filename() != "shims") continue;
    if (holdsOnlyTools(prefix, home)) {
      shared.push_back(prefix);
      // Cargo keeps its tokens there.
      hidden.insert(hidden.end(), {prefix / "credentials", prefix / "credentials.toml"});
    } else if (prefix != home) {
      for (const char* name : {"lib", "lib64", "libexec", "include", "conf", "pyvenv.cfg"})
        shared.push_back(prefix / name);
      if (prefix != home / ".local") shared.push_back(prefix / "share");
    }
  }
}

// Each entry slows every start under bubblewrap, so those that would change nothing are left out.
FileView withoutNeedlessEntries(const FileView& view) {
  FileView kept;
  std::vector<std::pair<fs::path, Access>> enclosing = {{"/", Access::Readable}};
  for (const auto& [path, access] : view) {
    while (!isInside(path, enclosing.back().first)) enclosing.pop_back();
    const bool changesNothing = (access == Access::Readable) == (enclosing.back().second == Access::Readable);
    if (access == Access::Temporary || !changesNothing) kept.insert(enclosing.emplace_back(path, access));
  }
  return kept;
}

}  // namespace

bool isInside(const fs::path& path, const fs::path& folder) {
  return path != folder && path.native().starts_with((folder / "").native());
}

FileView fileViewWith(Paths hidden, Paths shared) {
  const fs::path home = (fs::path(environment("HOME")) / "").parent_path();
  for (const char* path : {"/home", "/root", "/media", "/mnt", "/run", "/srv", "/var/tmp", "/var/mail",
                           "/var/spool", "/var/backups", "/var/log", "/etc/ssh", "/etc/ssl/private",
                           "/etc/shadow", "/etc/shadow-", "/etc/gshadow", "/etc/gshadow-"}) {
    if (std::error_code unreadable; !fs::is_empty(path, unreadable)) hidden.emplace_back(path);
  }
  // HOME may name another folder, or none.
  static const fs::path kOwnHome = [] {
    const passwd* user = getpwuid(getuid());
    return user != nullptr && user->pw_uid >= 1000 ? user->pw_dir : "";
  }();
  hidden.push_back(kOwnHome);
  addToolFolders(home, hidden, shared);

  FileView view;
  for (const auto& [paths, access] : {std::pair{shared, Access::Readable},
                                      {hidden, Access::Hidden},
                                      {{"/tmp", "/dev/shm", home}, Access::Temporary}}) {
    for (const fs::path& path : paths) {
      std::error_code missing;
      const fs::path real = fs::canonical(path, missing);
      if (!missing && real != "/") view[real] = access;
    }
  }
  return withoutNeedlessEntries(view);
}

}  // namespace rxcheck
