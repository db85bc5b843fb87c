#include "corpora/readers/yaml_file.h"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <sstream>
#include <system_error>

#include "regex/text/strings.h"

namespace rxcheck {
namespace {

// yaml-cpp's message seldom names the cause.
std::string_view hintFor(const YAML::Exception& error, std::string_view text) {
  if (error.msg.starts_with("unknown escape")) return "; put text with a backslash in single quotes";
  if (error.msg == YAML::ErrorMsg::BAD_FILE) return "; it nests too deeply";
  if (text.starts_with("```")) return "; remove the Markdown fence round it";
  if (text.find("\n\t") != std::string::npos) return "; indent with spaces, not tabs";
  if (text.find("\u00a0") != std::string::npos)
    return "; the file has a no-break space where YAML needs a plain one";
  return "";
}

struct DocumentCounter : YAML::EventHandler {
  // On a comma outside brackets, yaml-cpp 0.7 reports one empty document after another, without end.
  void OnDocumentStart(const YAML::Mark& mark) override {
    if (++count > 100) throw YAML::ParserException(mark, "a stray comma, or very many documents");
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override {}
  void OnAlias(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override {}
  void OnScalar(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                const std::string& /*value*/) override {}
  void OnSequenceStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                       YAML::EmitterStyle::value /*style*/) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value /*style*/) override {}
  void OnMapEnd() override {}

  int count = 0;
};

std::vector<YAML::Node> documentsIn(const std::string& text) {
  std::istringstream stream(text);
  YAML::Parser parser(stream);
  for (DocumentCounter counter; parser.HandleNextDocument(counter);) continue;
  return YAML::LoadAll(text);
}

}  // namespace

std::string readExactly(const std::string& path) {
  const auto cannotRead = [&path](std::string_view why) {
    return Error(fmt::format("cannot read {}: {}", visible(path), why));
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  std::string bytes;
  std::array<char, 65536> block{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    if (bytes.size() > YamlFile::kMaxBytes)
      throw cannotRead(fmt::format("it is larger than {} MiB", YamlFile::kMaxBytes >> 20));
  }
  if (!file || std::ferror(file.get()) != 0) throw cannotRead(std::generic_category().message(errno));
  return bytes;
}

std::string readFile(const std::string& path) {
  std::string bytes = readExactly(path);
  // yaml-cpp does not know the old Mac line ending.
  if (bytes.find('\n') == std::string::npos) std::ranges::replace(bytes, '\r', '\n');
  return bytes;
}

YamlFile::YamlFile(std::string path, const std::string& text) : path_(std::move(path)) {
  std::vector<YAML::Node> documents;
  try {
    documents = documentsIn(text);
  } catch (const YAML::Exception& error) {
    throw Error(fmt::format("{}:{}: not valid YAML: {}{}", visible(path_), error.mark.line + 1,
                            visible(error.msg), hintFor(error, text)));
  }
  std::erase_if(documents, [](const YAML::Node& document) { return document.IsNull(); });
  if (documents.empty()) throw Error(fmt::format("{}: the file is empty", visible(path_)));
  if (documents.size() > 1) fail(documents[1], "a second YAML document; there must be just one");
  root_ = documents[0];
}

std::string YamlFile::placeOf(const YAML::Node& node) const {
  return fmt::format("{}:{}", visible(path_), std::max(1, node.Mark().line + 1));
}

void YamlFile::fail(const YAML::Node& node, std::string_view problem) const {
  throw Error(fmt::format("{}: {}", placeOf(node), problem));
}

YamlFile::Fields YamlFile::fields(const YAML::Node& node, std::string_view what,
                                  const std::vector<std::string>& known) const {
  if (!node.IsMap())
    fail(node, fmt::format("{} must be a mapping, with keys from: {}", what, join(known, ", ")));
  Fields found;
  for (const auto& pair : node) {
    const std::string name = replaced(trimmed(pair.first.Scalar()), '_', "-");
    const std::string key = known[at(pair.first, [&] { return lookUp("key", name, known); })];

    if (!found.emplace(key, pair.second).second) fail(pair.first, fmt::format("{} is given twice", key));
  }
  return found;
}

YAML::Node YamlFile::required(const Fields& fields, const YAML::Node& owner, std::string_view key) const {
  const auto found = fields.find(key);
  if (found == fields.end()) fail(owner, fmt::format("{} is missing", key));
  return found->second;
}

void YamlFile::checkFormat(const Fields& fields) const {
  const YAML::Node format = required(fields, root_, "format");
  if (trimmed(format.Scalar()) != "1") {
    fail(format, fmt::format("the format is {}, and this rxcheck reads format 1",
                             inQuotes(clipped(format.Scalar(), 20))));
  }
}

std::string YamlFile::text(const YAML::Node& node, std::string_view what) {
  // YAML reads [ab] as a list, ~ as nothing, and !a as a tag.
  if (!node.IsScalar() || (node.Tag() != "?" && node.Tag() != "!" && !node.Tag().ends_with(":str"))) {
    fail(node, fmt::format("{} must be text; put it in quotes", what));
  }
  count(node, node.Scalar().size());
  return node.Scalar();
}

std::vector<YAML::Node> YamlFile::items(const YAML::Node& node, std::string_view what) {
  if (!node.IsSequence() && !node.IsNull()) fail(node, fmt::format("{} must be a list", what));
  std::vector<YAML::Node> nodes;
  for (const auto& item : node) nodes.push_back(item);
  count(node, 2 * nodes.size());
  return nodes;
}

void YamlFile::count(const YAML::Node& node, size_t bytes) {
  bytesHandedOut_ += bytes;
  if (bytesHandedOut_ > kMaxBytes)
    fail(node, fmt::format("aliases expand the file past {} MiB", kMaxBytes >> 20));
}

}  // namespace rxcheck
