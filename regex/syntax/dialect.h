#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "regex/text/strings.h"

namespace rxcheck {

// How a pattern is spelled for a target. Tree is a prefix notation; the others are text.
enum class Dialect : uint8_t { Ere, Pcre, Ecma, Tree };

inline const std::vector<std::string>& dialectNames() {
  static const std::vector<std::string> kNames = {"ere", "pcre", "ecma", "tree"};
  return kNames;
}
inline std::string nameOf(Dialect dialect) { return dialectNames()[static_cast<size_t>(dialect)]; }
inline Dialect parseDialect(std::string_view name) {
  return static_cast<Dialect>(lookUp("dialect", name, dialectNames()));
}

// The dialect of a target's own parser and printer.
constexpr Dialect textDialect(Dialect dialect) { return dialect == Dialect::Tree ? Dialect::Ere : dialect; }

}  // namespace rxcheck
