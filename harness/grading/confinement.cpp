#include "harness/grading/confinement.h"

#include <fmt/format.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "harness/config/command_files.h"
#include "impls/process/broker.h"
#include "impls/process/process.h"
#include "impls/sandbox/bubblewrap.h"
#include "impls/sandbox/landlock.h"
#include "impls/sandbox/syscall_filter.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

User userCalled(const std::string& name) {
  const passwd* entry = getpwnam(name.c_str());
  if (entry == nullptr || entry->pw_uid == 0)
    throw Error(fmt::format("--user needs an ordinary user, and {} is none", inQuotes(name)));
  if (geteuid() != 0) throw Error("only root can use --user");
  return {entry->pw_uid, entry->pw_gid};
}

// Others may go through it, and not list it.
void openPassage(const fs::path& folder) {
  fs::permissions(folder, fs::perms::group_exec | fs::perms::others_exec, fs::perm_options::add);
}

void handOver(const fs::path& scratch, const User& user) {
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(scratch)) {
    if (lchown(entry.path().c_str(), user.id, user.group) != 0)
      throw Error("cannot hand a private copy to its user: " + std::generic_category().message(errno));
  }
  openPassage(scratch);
}

// A model solution, the class's zip or last week's grades are likely to lie beside a private file.
std::vector<fs::path> foldersAround(const std::vector<fs::path>& paths) {
  const std::vector<fs::path> systems = {"/", "/etc", "/opt", "/usr", "/usr/local", "/usr/share", "/var"};
  std::vector<fs::path> folders;
  for (const fs::path& path : paths) {
    const fs::path folder = (fs::weakly_canonical(fs::absolute(path)) / "").parent_path().parent_path();
    if (std::ranges::count(systems, folder) == 0) folders.push_back(folder);
  }
  return folders;
}

// Makes a folder in the scratch folder, and names it in a variable of the environment.
fs::path addOwnFolder(WorkDir& workDir, const std::string& variable) {
  fs::path folder = workDir.scratch->path() / lowercase(variable);
  fs::create_directory(folder);
  std::erase_if(workDir.environment, [&](const std::string& old) { return old.starts_with(variable + '='); });
  workDir.environment.push_back(variable + '=' + folder.string());
  return folder;
}

// Tools look for their files under HOME, so what is shared from the real one gets a link in the new one.
void linkSharedFolders(const FileView& view, const fs::path& home) {
  std::error_code absent;
  const fs::path realHome = fs::canonical(environment("HOME"), absent);
  for (const auto& [path, access] : view) {
    if (absent || access != Access::Readable || !isInside(path, realHome)) continue;
    const fs::path link = home / path.lexically_relative(realHome);
    if (fs::exists(link)) continue;
    fs::create_directories(link.parent_path());
    fs::create_symlink(path, link);
  }
}

}  // namespace

Confinement::Confinement(const Assignment& assignment, ConfinementOptions options)
    : assignment_(assignment), options_(std::move(options)) {
  if (options_.user) {
    user_ = userCalled(*options_.user);
    openPassage(copies_.path());
  }
  std::vector<fs::path>& hidden = options_.hidden;
  hidden.insert(hidden.end(), {assignment.path, copies_.path()});
  for (const auto& [name, file] : assignment.exampleFiles) hidden.push_back(file);
  for (const fs::path& folder : foldersAround(hidden)) {
    if (std::ranges::count(assignment.shared, folder) == 0) hidden.push_back(folder);
  }
  if (assignment.isSandboxed) chooseMethod();
}

void Confinement::chooseMethod() {
  std::map<Method, std::string> obstacles;
  const auto works = [&](Method method) {
    method_ = method;
    return (obstacles[method] = obstacle()).empty();
  };
  if (works(Method::Bubblewrap)) return;
  const bool lacksSizes = obstacles[Method::Bubblewrap].find("--size") != std::string::npos;
  if ((lacksSizes && works(Method::BubblewrapBefore07)) || works(Method::Landlock)) return;
  if (options_.takesAnySandbox && user_ && (works(Method::Seccomp) || works(Method::None))) return;
  throw Error(fmt::format(
      "students' code cannot be confined here, so none was run\n  bubblewrap: {}\n  Landlock: {}\n"
      "Grade on a machine where one of them works. sandbox: off in the assignment runs the code with all "
      "your "
      "rights.",
      obstacles[lacksSizes ? Method::BubblewrapBefore07 : Method::Bubblewrap], obstacles[Method::Landlock]));
}

std::string Confinement::obstacle() const {
  try {
    const std::shared_ptr<WorkDir> workDir = trialWorkDir({});
    // A linker must be able to change a mode, which under Landlock takes the broker.
    Process process({"/bin/sh", "-c", "command -p chmod u+x ."}, *workDir, Limits().memory);
    if (process.finish("", {std::chrono::seconds(20)}) == Process::Event::Ended && process.waitStatus() == 0)
      return "";
    return fmt::format("a trial {}{}", describeEnd(process.waitStatus()),
                       indented(process.errorOutput(), "; "));
  } catch (const Error& error) {
    return error.what();
  }
}

std::string Confinement::description() const {
  static constexpr auto kNames =
      std::to_array({"bubblewrap", "bubblewrap", "Landlock", "seccomp", "no sandbox"});
  return kNames.at(static_cast<size_t>(method_)) +
         (user_ ? " as " + visible(options_.user.value_or("")) : "");
}

std::string Confinement::warning() const {
  if (isSandboxed()) return "";
  return fmt::format(
      "{}, so submissions can use {}{}",
      assignment_.isSandboxed ? "no sandbox works here" : "the assignment turns the sandbox off",
      method_ == Method::None ? "the network and " : "",
      user_ ? "the files that " + visible(options_.user.value_or("")) + " can" : "your files");
}

std::shared_ptr<TemporaryFolder> Confinement::newScratch() const {
  return std::make_shared<TemporaryFolder>(copies_.path());
}

std::shared_ptr<WorkDir> Confinement::trialWorkDir(const Settings& settings,
                                                   const std::function<void(const fs::path&)>& fill) const {
  const std::shared_ptr<TemporaryFolder> scratch = newScratch();
  const fs::path folder = scratch->path() / "trial";
  fs::create_directory(folder);
  if (fill) fill(folder);
  return workDirIn(folder, scratch, settings);
}

FileView Confinement::viewFor(const Settings& settings) const {
  std::vector<fs::path> shared = fullPathsIn(settings);
  // Each method gives a program its own /dev and /proc.
  std::erase_if(shared,
                [](const fs::path& path) { return isInside(path, "/dev") || isInside(path, "/proc"); });
  shared.insert(shared.end(), assignment_.shared.begin(), assignment_.shared.end());
  shared.insert(shared.end(), assignment_.toolchains.begin(), assignment_.toolchains.end());
  return fileViewWith(options_.hidden, shared);
}

std::shared_ptr<WorkDir> Confinement::workDirIn(const fs::path& folder,
                                                const std::shared_ptr<TemporaryFolder>& scratch,
                                                const Settings& settings) const {
  auto workDir = std::make_shared<WorkDir>(WorkDir{folder, targetEnvironment(false), scratch});
  if (method_ == Method::None && !user_) return workDir;
  Restrictions restrictions{.user = user_, .ownFolder = scratch->path()};
  if (method_ < Method::Landlock) {
    workDir->bubblewrap = bubblewrapWords(viewFor(settings), folder, method_ == Method::Bubblewrap);
    workDir->bubblewrapFilter = localServicesFilter();
  } else {
    // Compilers keep their caches and their working files there.
    const fs::path home = addOwnFolder(*workDir, "HOME");
    const fs::path temporary = addOwnFolder(*workDir, "TMPDIR");
    if (method_ == Method::Landlock) {
      const FileView view = viewFor(settings);
      linkSharedFolders(view, home);
      restrictions.ownTmp = temporary;
      restrictions.ruleset = landlockRuleset(view, {folder, home, temporary});
      restrictions.filter = syscallFilter(brokeredCalls());
    }
    if (method_ == Method::Seccomp) restrictions.filter = syscallFilter({});
  }
  if (user_) handOver(scratch->path(), *user_);
  if (user_ || !restrictions.filter.empty())
    workDir->restrictions = std::make_shared<Restrictions>(std::move(restrictions));
  return workDir;
}

}  // namespace rxcheck
