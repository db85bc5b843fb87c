// Strict reading of a YAML file that a person wrote. Every error names the file and the line.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/files/read.h"
#include "support/yaml/yaml_tree.h"

namespace rxcheck {

class YamlFile {
 public:
  using Fields = std::map<std::string, YamlNode, std::less<>>;

  explicit YamlFile(const std::string& path) : YamlFile(path, readText(path).text) {}
  YamlFile(std::string path, const std::string& text);

  const std::string& path() const { return path_; }
  const YamlNode& root() const { return root_; }
  std::string placeOf(const YamlNode& node) const;
  [[noreturn]] void fail(const YamlNode& node, std::string_view problem) const;

  // A mapping's values, under the spelling that `known` gives their keys. Refuses unknown and repeated keys.
  Fields fields(const YamlNode& node, std::string_view what, const std::vector<std::string>& known) const;
  YamlNode required(const Fields& fields, const YamlNode& owner, std::string_view key) const;
  // Refuses any other `format` than 1.
  void checkFormat(const Fields& fields) const;

  // Both count what they hand out, so that aliases cannot multiply a small file into a huge one.
  std::string text(const YamlNode& node, std::string_view what);
  std::vector<YamlNode> items(const YamlNode& node, std::string_view what);

  // Runs `action`, and gives any Error from it this node's place.
  template <typename Action>
  auto at(const YamlNode& node, const Action& action) const {
    try {
      return action();
    } catch (const Error& error) {
      fail(node, error.what());
    }
  }

  // The same for `read` on the node's text.
  template <typename Read>
  auto value(const YamlNode& node, std::string_view what, const Read& read) {
    return at(node, [&read, written = text(node, what)] { return read(written); });
  }

 private:
  void count(const YamlNode& node, size_t bytes);

  std::string path_;
  YamlNode root_;
  size_t bytesHandedOut_ = 0;
};

}  // namespace rxcheck
