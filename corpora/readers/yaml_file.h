// Strict reading of a YAML file that a person wrote. Every error names the file and the line.
#pragma once

#include <yaml-cpp/yaml.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "regex/limits/error.h"

namespace rxcheck {

// The bytes of a file of at most YamlFile::kMaxBytes. Throws an Error.
std::string readExactly(const std::string& path);
// The same, with line feeds if its lines end in carriage returns alone.
std::string readFile(const std::string& path);

class YamlFile {
 public:
  static constexpr size_t kMaxBytes = size_t{16} << 20;
  using Fields = std::map<std::string, YAML::Node, std::less<>>;

  explicit YamlFile(const std::string& path) : YamlFile(path, readFile(path)) {}
  YamlFile(std::string path, const std::string& text);

  const std::string& path() const { return path_; }
  const YAML::Node& root() const { return root_; }
  std::string placeOf(const YAML::Node& node) const;
  [[noreturn]] void fail(const YAML::Node& node, std::string_view problem) const;

  // A mapping's values, under the spelling that `known` gives their keys. Refuses unknown and repeated keys.
  Fields fields(const YAML::Node& node, std::string_view what, const std::vector<std::string>& known) const;
  YAML::Node required(const Fields& fields, const YAML::Node& owner, std::string_view key) const;
  // Refuses any other `format` than 1.
  void checkFormat(const Fields& fields) const;

  // Both count what they hand out, so that aliases cannot multiply a small file into a huge one.
  std::string text(const YAML::Node& node, std::string_view what);
  std::vector<YAML::Node> items(const YAML::Node& node, std::string_view what);

  // Runs `action`, and gives any Error from it this node's place.
  template <typename Action>
  auto at(const YAML::Node& node, const Action& action) const {
    try {
      return action();
    } catch (const Error& error) {
      fail(node, error.what());
    }
  }

  // The same for `read` on the node's text.
  template <typename Read>
  auto value(const YAML::Node& node, std::string_view what, const Read& read) {
    return at(node, [&read, written = text(node, what)] { return read(written); });
  }

 private:
  void count(const YAML::Node& node, size_t bytes);

  std::string path_;
  YAML::Node root_;
  size_t bytesHandedOut_ = 0;
};

}  // namespace rxcheck
