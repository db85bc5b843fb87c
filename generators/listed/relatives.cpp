#include "generators/listed/relatives.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/parser/parse.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Texts = std::vector<std::string_view>;

// Each form is written with {0} and {1} for the two parts, and filled with every pair.
struct Scheme {
  Texts forms;
  Texts firsts;
  Texts seconds;
};

std::vector<Scheme> schemes() {
  const Texts counts = {"", "*", "+", "?", "{2}", "{0,2}", "{1,2}", "{2,}", "{2,3}"};
  const Texts repeats = {"*", "+", "?", "{2}", "{0,1}", "{2,}", "{2,3}"};
  const Texts loops = {"*", "+", "?"};
  const Texts sets = {"a", ".", "[ab]", "[bc]", "[^a]", "[^b]", "[a-c]"};
  const Texts words = {"a", "aa", "ab", "ba", "cb", "aba", "abc"};
  const Texts zeroWidth = {"()", "∅", "^", "$", "\\b", "\\B", "(b*)"};
  return {
      {{"a{0}a{1}", "a{0}|a{1}"}, counts, counts},
      {{"(a{0}){1}"}, repeats, repeats},
      {{"(a{0})&(a{1})"}, {"*", "+", "{0,2}", "{2,}"}, counts},
      {{"{0}|{1}"}, sets, sets},
      {{"{0}&{1}", "{0}*{1}*", "{0}*{1}", "{0}*|{1}*"},
       {"a", "[ab]", "[^a]"},
       {"a", "b", ".", "[bc]", "[^b]"}},
      {{"{0}*{1}", "{1}|{0}"}, {"[acd]", "[aA]"}, {"[bce]", "a", "A"}},
      {{"{0}*({1})a"}, {"a", "."}, {"b|", "|b", "b|c*"}},
      {{"{0}{1}"}, {"\\\\", "\\*", "\\|"}, {"*", "|a", "\\\\"}},
      {{"{0}|{1}"}, words, words},
      {{"({0}|{1})*", "({0}|{1})b", "({0})*{1}", "({0})&({1})"}, {"a", "ab", "aa"}, {"a", "ab", "ba", "aab"}},
      {{"a{0}b{1}a", "a{0}a{1}b", "a{0}ba{1}", "(a{0}b){1}", "(ab{0}){1}", "(a{0}b{0}){1}", "(a{0}|b){1}",
        "(a{0}|b{0}){1}a"},
       loops,
       loops},
      {{"(ab){0}(ab){1}", "(ab){0}|(ba){1}", "(ab){0}ab|ab{1}", "(a|b){0}(b|a){1}"},
       {"*", "+"},
       {"*", "{2}"}},
      {{"^{0}|{1}", "{1}|{0}$", "^{0}{1}$"}, {"a", "a*"}, {"a", "b"}},
      {{"[{0}{1}-]", "[{1}{0}]", "[^{0}{1}]"}, {"a", "%"}, {"[:digit:]", "a-c", "b"}},
      {{"[{0}{1}]"}, {"-", "]", "\\", "aceg"}, {"^", "[", "-"}},
      {{"({0}|a){1}", "({0}a){1}", "(a{0}){1}b"}, zeroWidth, {"*", "+", "{2}"}},
      {{"((a{0})&(a{1}))a", "(a{0})!{1}", "a{0}|(a{1})!", "(a{0})!&b{1}", "((a{0})!a{1})!"},
       {"", "*"},
       {"*", "{2}"}},
      {{"({0})*&({1})*", "(({0})&({1}))*", "({0})!({1})!"}, {"a", "aa", "a|b"}, {"aa|b", "a*b", ".."}},
      {{"(({0})!){1}"}, {"aa", ".*aa.*", "a|ab"}, {"+", "?", "{2}", "{2,3}"}},
  };
}

}  // namespace

std::vector<Regex> relatedPatterns(const Profile& profile) {
  const std::string letters = profile.letters();
  if (letters.size() < 2) return {};
  const auto rename = [&letters](CodePoint c) -> CodePoint {
    return letters[std::min<size_t>(c - 'a', letters.size() - 1)];
  };
  std::vector<Regex> patterns;
  for (const Scheme& scheme : schemes()) {
    for (const std::string_view form : scheme.forms) {
      for (const std::string_view first : scheme.firsts) {
        for (const std::string_view second : scheme.seconds) {
          Regex pattern = parse(fmt::format(fmt::runtime(form), first, second));
          if (pattern.features().has(Feature::Parens)) pattern = withoutGroups(pattern);
          if (!letters.starts_with("abc")) pattern = renamed(pattern, rename);
          if (const std::optional<Regex> fitted = profile.fit(pattern)) patterns.push_back(*fitted);
        }
      }
    }
  }
  return patterns;
}

}  // namespace rxcheck
