#include "my_regex.h"

#include <rxcheck/generators.h>
#include <rxcheck/gtest.h>
// This one must come after GoogleTest's header.
#include <rapidcheck/gtest.h>

#include <regex>

const auto kMine = rxcheck::byConstructors<my::Regex>(my::atom, my::seq, my::alt, my::star);

RXCHECK_TEST(MyRegex, kMine.match(my::matches).set(my::oneOf).many(my::plus));

std::regex compile(const std::string& pattern) { return std::regex(pattern); }
bool isFound(const std::regex& regex, const std::string& subject) {
  return std::regex_search(subject, regex);
}

RXCHECK_TEST(StdRegex, rxcheck::byText(compile).dialect("ecma").search(isFound).features("Set,Any"),
             {.cases = 300});

RC_GTEST_PROP(MyProperties, AStarMatchesWhatItsBodyDoesTwice, ()) {
  const rxcheck::Example example = *rxcheck::examples();
  RC_PRE(example.matches);
  RC_ASSERT(my::matches(my::star(kMine(example.pattern)), example.subject + example.subject));
}
