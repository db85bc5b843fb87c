#pragma once

// Pattern matching by partial derivatives (Sulzmann and Lu): a pattern binds variables to parts of the
// subject.
//
//   <x:/A*/, y:/A*/>   on "AA" gives   x=AA y=,   x=A y=A,   x= y=AA

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "regex/parser/parse.h"

namespace rxcheck::bindings {

struct Node;
using Pattern = std::shared_ptr<const Node>;
using Binding = std::map<std::string, std::string>;

// Throws an Error if the regex has !, an anchor or a boundary.
Pattern variable(const std::string& name, const Regex& regex);
Pattern pair(Pattern left, Pattern right);
Pattern choice(Pattern first, Pattern second);

// NAME:/REGEX/ is a variable, <p, q> a pair, and [p | q] a choice. Longer lists nest to the right. Throws an
// Error.
using RegexReader = std::function<Regex(std::string_view)>;
Pattern parse(
    std::string_view text,
    const RegexReader& read = [](std::string_view regex) { return rxcheck::parse(regex); });

// The longest first. Throws OverBudget if there are too many ways.
std::vector<Binding> all(const Pattern& pattern, std::string_view subject);

}  // namespace rxcheck::bindings
