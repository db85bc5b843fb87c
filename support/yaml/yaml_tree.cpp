#include "support/yaml/yaml_tree.h"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <istream>
#include <map>
#include <span>

#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {

struct YamlNode::Tree {
  struct Node {
    Kind kind;
    uint32_t line;
    // A stretch of `text` for a scalar, and of `children` for a list or a mapping.
    uint32_t start = 0;
    uint32_t length = 0;
  };

  std::string_view textOf(uint32_t index) const {
    const Node& node = nodes[index];
    const bool isScalar = node.kind == Kind::Text || node.kind == Kind::Tagged;
    return isScalar ? std::string_view(text).substr(node.start, node.length) : "";
  }
  // A mapping's are its keys and values in turn.
  std::span<const uint32_t> childrenOf(uint32_t index, Kind kind) const {
    const Node& node = nodes[index];
    return node.kind == kind ? std::span(children).subspan(node.start, node.length)
                             : std::span<const uint32_t>();
  }

  std::vector<Node> nodes;
  std::vector<uint32_t> children;
  std::string text;
};

namespace {

using NodeKind = YamlNode::Kind;

// A file of 16 MiB that rxcheck wrote has fewer.
constexpr size_t kMostValues = 4'000'000;
constexpr size_t kMostSignsAhead = 1'000'000;
constexpr size_t kMostDocuments = 100;

// yaml-cpp holds all the tokens of a list in brackets for as long as the list might turn out to be a key, at
// some 300 bytes an item. So it gets the text in blocks, and is stopped if it reads too far ahead.
class LimitedInput : public std::streambuf {
 public:
  explicit LimitedInput(std::string text) : text_(std::move(text)) {}

  void noteProgress() { signsAhead_ = 0; }
  bool wasStopped() const { return wasStopped_; }

 private:
  int_type underflow() override {
    const std::span<char> block =
        std::span(text_).subspan(given_, std::min<size_t>(text_.size() - given_, 4096));
    signsAhead_ += std::ranges::count_if(block, [](char c) { return contains(",:[]{}", byteOf(c)); });
    wasStopped_ = wasStopped_ || signsAhead_ > kMostSignsAhead;
    if (block.empty() || wasStopped_) return traits_type::eof();
    given_ += block.size();
    setg(block.data(), block.data(), block.data() + block.size());
    return traits_type::to_int_type(block[0]);
  }

  std::string text_;
  size_t given_ = 0;
  size_t signsAhead_ = 0;
  bool wasStopped_ = false;
};

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(YamlNode::Tree& tree, LimitedInput& input) : tree_(tree), input_(input) {}

  // The nodes that have no parent yet. In the end those are the documents.
  const std::vector<uint32_t>& loose() const { return loose_; }
  size_t line() const { return tree_.nodes.empty() ? 1 : tree_.nodes.back().line; }

  // On a comma outside brackets, yaml-cpp 0.7 reports one empty document after another, without end.
  void OnDocumentStart(const YAML::Mark& mark) override {
    if (loose_.size() > kMostDocuments)
      throw YAML::ParserException(mark, "a stray comma, or very many documents");
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { add(NodeKind::Null, mark, anchor); }
  void OnAlias(const YAML::Mark& /*mark*/, YAML::anchor_t anchor) override { place(anchors_.at(anchor)); }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    const bool isText = tag == "?" || tag == "!" || tag.ends_with(":str");
    YamlNode::Tree::Node& node = add(isText ? NodeKind::Text : NodeKind::Tagged, mark, anchor);
    node.start = tree_.text.size();
    node.length = value.size();
    tree_.text += value;
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(NodeKind::List, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(NodeKind::Mapping, mark, anchor);
  }
  void OnMapEnd() override { close(); }

 private:
  void place(uint32_t index) {
    input_.noteProgress();
    loose_.push_back(index);
    if (loose_.size() + tree_.children.size() > kMostValues)
      throw YamlTooLarge(line(), fmt::format("the file has more than {} values", withCommas(kMostValues)));
  }

  YamlNode::Tree::Node& add(NodeKind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = tree_.nodes.size();
    place(tree_.nodes.size());
    tree_.nodes.push_back({kind, static_cast<uint32_t>(std::max(1, mark.line + 1))});
    return tree_.nodes.back();
  }

  void open(NodeKind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    add(kind, mark, anchor);
    firstChildren_.push_back(loose_.size());
  }

  void close() {
    const size_t first = firstChildren_.back();
    firstChildren_.pop_back();
    YamlNode::Tree::Node& node = tree_.nodes[loose_[first - 1]];
    node.start = tree_.children.size();
    node.length = loose_.size() - first;
    tree_.children.insert(tree_.children.end(), loose_.end() - node.length, loose_.end());
    loose_.resize(first);
  }

  YamlNode::Tree& tree_;
  LimitedInput& input_;
  std::vector<uint32_t> loose_;
  std::vector<size_t> firstChildren_;  // in loose_, of each list or mapping that is still open
  std::map<YAML::anchor_t, uint32_t> anchors_;
};

}  // namespace

YamlNode::Kind YamlNode::kind() const { return tree_->nodes[index_].kind; }

size_t YamlNode::line() const { return tree_->nodes[index_].line; }

std::string YamlNode::scalar() const { return std::string(tree_->textOf(index_)); }

std::vector<YamlNode> YamlNode::items() const {
  const std::span<const uint32_t> children = tree_->childrenOf(index_, Kind::List);
  std::vector<YamlNode> nodes;
  nodes.reserve(children.size());
  for (const uint32_t child : children) nodes.emplace_back(tree_, child);
  return nodes;
}

std::vector<std::pair<YamlNode, YamlNode>> YamlNode::entries() const {
  const std::span<const uint32_t> children = tree_->childrenOf(index_, Kind::Mapping);
  std::vector<std::pair<YamlNode, YamlNode>> pairs;
  for (size_t at = 0; at + 1 < children.size(); at += 2)
    pairs.emplace_back(YamlNode(tree_, children[at]), YamlNode(tree_, children[at + 1]));
  return pairs;
}

std::optional<YamlNode> YamlNode::find(std::string_view key) const {
  const std::span<const uint32_t> children = tree_->childrenOf(index_, Kind::Mapping);
  for (size_t at = 0; at + 1 < children.size(); at += 2) {
    if (tree_->textOf(children[at]) == key) return YamlNode(tree_, children[at + 1]);
  }
  return std::nullopt;
}

std::vector<YamlNode> parseYaml(const std::string& text) {
  const auto tree = std::make_shared<YamlNode::Tree>();
  // What follows --- on its line cannot be a key, so a file in JSON is not read ahead.
  LimitedInput input((text.starts_with("{\"") || text.starts_with("{\n") ? "--- " : "") + text);
  TreeBuilder builder(*tree, input);
  try {
    std::istream stream(&input);
    for (YAML::Parser parser(stream); parser.HandleNextDocument(builder);) continue;
  } catch (const YAML::Exception& error) {
    // BAD_FILE is yaml-cpp's word for its limit on depth.
    const std::string problem = error.msg == YAML::ErrorMsg::BAD_FILE ? "it nests too deeply" : error.msg;
    if (!input.wasStopped()) throw YamlError(error.mark.line + 1, visible(problem));
  }
  if (input.wasStopped()) {
    throw YamlTooLarge(builder.line(), fmt::format("a list or a mapping in brackets has more than {} items",
                                                   withCommas(kMostSignsAhead)));
  }
  std::vector<YamlNode> documents;
  for (const uint32_t root : builder.loose()) documents.emplace_back(tree, root);
  std::erase_if(documents, [](const YamlNode& document) { return document.isNull(); });
  return documents;
}

}  // namespace rxcheck
