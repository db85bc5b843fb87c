#include "harness/grading/confinement.h"

#include <fmt/format.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>

#include "impls/templates/words.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

Sandbox sandboxFor(const Assignment& assignment, std::vector<fs::path> hidden,
                   const std::vector<std::string>& launcher) {
  std::vector<fs::path> shared = assignment.shared;
  const auto shareNamedFiles = [&shared](const Settings& settings) {
    for (const fs::path word : wordsOfCommands(settings)) {
      if (word.is_absolute()) shared.push_back(word);
    }
  };
  shareNamedFiles(assignment.target);
  for (const auto& [name, settings] : assignment.overrides) shareNamedFiles(settings);
  // A model solution is likely to lie beside the assignment.
  const fs::path beside = assignment.path.parent_path();
  if (std::ranges::count(shared, beside) == 0) hidden.push_back(beside);
  return {hidden, shared, launcher};
}

// Others may go through it, and not list it.
void openPassage(const fs::path& folder) {
  fs::permissions(folder, fs::perms::group_exec | fs::perms::others_exec, fs::perm_options::add);
}

}  // namespace

std::vector<std::string> wordsOfCommands(const Settings& settings) {
  std::vector<std::string> words;
  for (const auto& [key, value] : settings) {
    if (key == "exec" || key == "cmd") std::ranges::copy(splitWords(value), std::back_inserter(words));
    if (key == "build") std::ranges::copy(split(replaced(value, '\n', " "), ' '), std::back_inserter(words));
  }
  if (std::ranges::count(words, "make") > 0) words.insert(words.end(), {"Makefile", "makefile"});
  std::erase_if(
      words, [](const std::string& word) { return word.empty() || word == "." || word.starts_with(".."); });
  return words;
}

Confinement::Confinement(const Assignment& assignment, std::vector<fs::path> hidden,
                         const std::optional<std::string>& user) {
  if (user) runAs(*user);
  hidden.push_back(copies_.path());
  Sandbox sandbox = sandboxFor(assignment, hidden, asOwner_);
  const std::string obstacle =
      assignment.sandbox == SandboxUse::Off ? "the assignment turns it off" : sandbox.prepare(copies_.path());
  if (obstacle.empty()) {
    sandbox_ = sandbox;
  } else if (assignment.sandbox == SandboxUse::Required) {
    throw Error(
        fmt::format("the assignment requires a sandbox, and bubblewrap cannot run here: {}", obstacle));
  } else {
    warning_ = fmt::format(
        "there is no bubblewrap sandbox ({}), so submissions run under the limits but can use the network "
        "and {}",
        obstacle, user ? "the files that " + visible(*user) + " can" : "your files");
  }
}

void Confinement::runAs(const std::string& user) {
  const passwd* entry = getpwnam(user.c_str());
  if (entry == nullptr || entry->pw_uid == 0)
    throw Error(fmt::format("--user needs an ordinary user, and {} is none", inQuotes(user)));
  if (geteuid() != 0) throw Error("only root can use --user");
  owner_ = {entry->pw_uid, entry->pw_gid};
  // setpriv would search PATH with root's rights, and find tools that the user cannot run.
  asOwner_ = {"setpriv",
              fmt::format("--reuid={}", entry->pw_uid),
              fmt::format("--regid={}", entry->pw_gid),
              "--clear-groups",
              "--no-new-privs",
              "/bin/sh",
              "-c",
              "exec \"$@\"",
              "launcher"};
  openPassage(copies_.path());
}

std::shared_ptr<TemporaryFolder> Confinement::newScratch() const {
  return std::make_shared<TemporaryFolder>(copies_.path());
}

std::shared_ptr<Workplace> Confinement::workplaceIn(const fs::path& folder,
                                                    const std::shared_ptr<TemporaryFolder>& scratch) const {
  auto workplace = std::make_shared<Workplace>(
      Workplace{folder, targetEnvironment(false), sandbox_ ? sandbox_->words(folder) : asOwner_, scratch});
  if (!owner_) return workplace;
  // Compilers keep their caches there.
  const fs::path home = scratch->path() / "home";
  fs::create_directory(home);
  if (!sandbox_) {
    std::erase_if(workplace->environment,
                  [](const std::string& variable) { return variable.starts_with("HOME="); });
    workplace->environment.push_back("HOME=" + home.string());
  }
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(scratch->path())) {
    if (lchown(entry.path().c_str(), owner_->first, owner_->second) != 0)
      throw Error("cannot hand a private copy to its user: " + std::generic_category().message(errno));
  }
  openPassage(scratch->path());
  return workplace;
}

}  // namespace rxcheck
