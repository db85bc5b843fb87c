// A parsed YAML text. yaml-cpp parses it, but its own nodes take some 500 bytes each, and these take 20.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/errors/error.h"

namespace rxcheck {

struct YamlError : Error {
  YamlError(size_t line, const std::string& problem) : Error(problem), line(line) {}

  size_t line;
};

// Valid YAML, which would take too much memory.
struct YamlTooLarge : YamlError {
  using YamlError::YamlError;
};

class YamlNode {
 public:
  // Tagged is a scalar with a tag, such as !a or !!binary, which says that it is not plain text.
  enum class Kind : uint8_t { Null, Text, Tagged, List, Mapping };
  struct Tree;

  YamlNode(std::shared_ptr<const Tree> tree, uint32_t index) : tree_(std::move(tree)), index_(index) {}

  Kind kind() const;
  bool isNull() const { return kind() == Kind::Null; }
  bool isScalar() const { return kind() == Kind::Text || kind() == Kind::Tagged; }
  bool isList() const { return kind() == Kind::List; }
  bool isMapping() const { return kind() == Kind::Mapping; }
  size_t line() const;

  // Each of these is empty for a node of another kind.
  std::string scalar() const;
  std::vector<YamlNode> items() const;
  std::vector<std::pair<YamlNode, YamlNode>> entries() const;
  std::optional<YamlNode> find(std::string_view key) const;

 private:
  std::shared_ptr<const Tree> tree_;
  uint32_t index_;
};

// The documents of the text that are not empty. Throws a YamlError.
std::vector<YamlNode> parseYaml(const std::string& text);

}  // namespace rxcheck
