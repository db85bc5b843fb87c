#pragma once

// Confines a submission with bubblewrap. It has no network and sees no other process. It can write only to
// its private copy and to a /tmp of its own. It reads the rest of the machine, but for the places where
// people keep their files.

#include <filesystem>
#include <string>
#include <vector>

namespace rxcheck {

class Sandbox {
 public:
  // `hidden` stays out of sight whatever else is `shared`, unless a shared path lies inside it.
  // `launcher` is the words that go before bubblewrap itself.
  Sandbox(std::vector<std::filesystem::path> hidden, std::vector<std::filesystem::path> shared,
          std::vector<std::string> launcher);

  // Tries it, and leaves out what an older bubblewrap lacks. Returns why it cannot run here; empty if it can.
  std::string prepare(const std::filesystem::path& emptyFolder);

  // The words that go before a command to run it in `folder`.
  std::vector<std::string> words(const std::filesystem::path& folder) const;

 private:
  std::string obstacle(const std::filesystem::path& emptyFolder) const;

  std::vector<std::string> launcher_;
  std::vector<std::string> mounts_;
};

}  // namespace rxcheck
