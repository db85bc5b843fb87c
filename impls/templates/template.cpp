#include "impls/templates/template.h"

#include <algorithm>
#include <array>

#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr auto kPlaceholders = std::to_array<std::string_view>(
    {"pattern", "subject", "subjects", "file", "count", "number", "index", "any", "options"});

bool splitsWord(std::string_view line, size_t at) {
  return at > 0 && at < line.size() && isWordChar(line[at - 1]) && isWordChar(line[at]);
}

}  // namespace

bool LineShape::fits(std::string_view line) const {
  if (pieces.size() == 1) return line == pieces[0];
  if (line.size() < fixedLength() || !line.starts_with(pieces.front()) || !line.ends_with(pieces.back()))
    return false;
  size_t from = pieces.front().size();
  const size_t end = line.size() - pieces.back().size();
  if (splitsWord(line, from) || splitsWord(line, end)) return false;
  for (size_t i = 1; i + 1 < pieces.size(); ++i) {
    size_t at = line.find(pieces[i], from);
    while (at < end && (splitsWord(line, at) || splitsWord(line, at + pieces[i].size())))
      at = line.find(pieces[i], at + 1);
    if (at == std::string_view::npos || at + pieces[i].size() > end) return false;
    from = at + pieces[i].size();
  }
  return true;
}

size_t LineShape::fixedLength() const {
  size_t length = 0;
  for (const std::string& piece : pieces) length += piece.size();
  return length;
}

Template::Template(std::string_view text) : parts_{""} {
  while (!text.empty()) {
    const size_t close = text[0] == '{' ? text.find('}') : std::string_view::npos;
    const std::string name = close < text.size() ? lowercase(text.substr(1, close - 1)) : "";
    if (std::ranges::count(kPlaceholders, name) > 0) {
      parts_.insert(parts_.end(), {name, ""});
      text.remove_prefix(close + 1);
    } else {
      parts_.back() += text[0];
      text.remove_prefix(1);
    }
  }
}

bool Template::has(std::string_view placeholder) const {
  return std::ranges::count(placeholders(), placeholder) > 0;
}

bool Template::startsWith(std::string_view placeholder) const {
  return parts_.size() > 1 && parts_[0].empty() && parts_[1] == placeholder;
}

std::vector<std::string> Template::placeholders() const {
  std::vector<std::string> names;
  for (size_t i = 1; i < parts_.size(); i += 2) names.push_back(parts_[i]);
  return names;
}

LineShape Template::shape(const Values& values) const {
  LineShape shape{{parts_[0]}};
  for (size_t i = 1; i < parts_.size(); i += 2) {
    const auto value = values.find(parts_[i]);
    if (value == values.end()) {
      shape.pieces.push_back(parts_[i + 1]);
    } else {
      shape.pieces.back() += value->second + parts_[i + 1];
    }
  }
  return shape;
}

}  // namespace rxcheck
