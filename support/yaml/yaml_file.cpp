#include "support/yaml/yaml_file.h"

#include <fmt/format.h>

#include "support/text/strings.h"

namespace rxcheck {
namespace {

// yaml-cpp's message seldom names the cause.
std::string_view hintFor(std::string_view problem, std::string_view text) {
  if (problem.starts_with("unknown escape")) return "; put text with a backslash in single quotes";
  if (text.starts_with("```")) return "; remove the Markdown fence round it";
  if (text.find("\n\t") != std::string::npos) return "; indent with spaces, not tabs";
  if (text.find("\u00a0") != std::string::npos)
    return "; the file has a no-break space where YAML needs a plain one";
  return "";
}

YamlNode onlyDocumentIn(const std::string& path, const std::string& text) {
  const auto failure = [&path](size_t line, std::string_view problem) {
    return Error(fmt::format("{}:{}: {}", visible(path), line, problem));
  };
  std::vector<YamlNode> documents;
  try {
    documents = parseYaml(text);
  } catch (const YamlTooLarge& error) {
    throw failure(error.line, error.what());
  } catch (const YamlError& error) {
    throw failure(error.line, fmt::format("not valid YAML: {}{}", error.what(), hintFor(error.what(), text)));
  }
  if (documents.empty()) throw Error(fmt::format("{}: the file is empty", visible(path)));
  if (documents.size() > 1)
    throw failure(documents[1].line(), "a second YAML document; there must be just one");
  return documents[0];
}

}  // namespace

YamlFile::YamlFile(std::string path, const std::string& text)
    : path_(std::move(path)), root_(onlyDocumentIn(path_, text)) {}

std::string YamlFile::placeOf(const YamlNode& node) const {
  return fmt::format("{}:{}", visible(path_), node.line());
}

void YamlFile::fail(const YamlNode& node, std::string_view problem) const {
  throw Error(fmt::format("{}: {}", placeOf(node), problem));
}

YamlFile::Fields YamlFile::fields(const YamlNode& node, std::string_view what,
                                  const std::vector<std::string>& known) const {
  if (!node.isMapping())
    fail(node, fmt::format("{} must be a mapping, with keys from: {}", what, join(known, ", ")));
  Fields found;
  for (const auto& pair : node.entries()) {
    const std::string name = replaced(trimmed(pair.first.scalar()), '_', "-");
    const std::string key = known[at(pair.first, [&] { return lookUp("key", name, known); })];

    if (!found.emplace(key, pair.second).second) fail(pair.first, fmt::format("{} is given twice", key));
  }
  return found;
}

YamlNode YamlFile::required(const Fields& fields, const YamlNode& owner, std::string_view key) const {
  const auto found = fields.find(key);
  if (found == fields.end()) fail(owner, fmt::format("{} is missing", key));
  return found->second;
}

void YamlFile::checkFormat(const Fields& fields) const {
  const YamlNode format = required(fields, root_, "format");
  if (trimmed(format.scalar()) != "1") {
    fail(format, fmt::format("the format is {}, and this rxcheck reads format 1",
                             inQuotes(clipped(format.scalar(), 20))));
  }
}

std::string YamlFile::text(const YamlNode& node, std::string_view what) {
  // YAML reads [ab] as a list, ~ as nothing, and !a as a tag.
  if (node.kind() != YamlNode::Kind::Text) fail(node, fmt::format("{} must be text; put it in quotes", what));
  std::string text = node.scalar();
  count(node, text.size());
  return text;
}

std::vector<YamlNode> YamlFile::items(const YamlNode& node, std::string_view what) {
  if (!node.isList() && !node.isNull()) fail(node, fmt::format("{} must be a list", what));
  std::vector<YamlNode> nodes = node.items();
  count(node, nodes.size());
  return nodes;
}

void YamlFile::count(const YamlNode& node, size_t bytes) {
  bytesHandedOut_ += bytes;
  if (bytesHandedOut_ > kMaxFileBytes)
    fail(node, fmt::format("aliases expand the file past {} MiB", kMaxFileBytes >> 20));
}

}  // namespace rxcheck
