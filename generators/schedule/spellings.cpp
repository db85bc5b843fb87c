#include "generators/schedule/spellings.h"

#include "regex/syntax/bracket.h"

namespace rxcheck {

std::vector<Spelling> spellings() {
  using enum Feature;
  using enum Spelling::Role;
  using enum Spelling::Place;
  std::vector<Spelling> all = {
      {{}, "a", "a,b,,ab,ba", Basic, Alone},
      {{}, "a*", ",aa,b", Combined, Alone},
      {{}, "ab", "ab,ba,aab", Combined, Alone},
      {{}, "a|b", "a,b,c", Combined, Alone},
      {{}, "a*a", "a,b,aa", Combined, Alone},
      {{}, "(a*)*", "a,b,", Combined, Alone},
      {{}, "a*", ",aa,b", Combined, Inside},
      {{}, "a|ab", "a,ab,b", Combined, Inside},
      {{}, "(ab)*", ",abab,abb", Combined, Inside},
      {Search, "aab", "aaab,baaab,abab", Combined, Alone},
      {Groups, "(a)", "a,b,ba", Basic, Alone},
      {Groups, "(a)|(b)", "a,b,c", Combined, Alone},
      {Groups, "((a)b)*", "abab,c", Combined, Alone},
      {Simplify, "a|a", "a,b", Combined, Alone},
      {Set, "[ab]", "a,c,b,ab", Basic, Inside},
      {Set, "[a]", "a,b", Combined, Alone},
      {Rep, "a{2}", "aa,a,aaa", Basic, Inside},
      {Rep, "a{2,}", "aa,a", Basic, Alone},
      {Rep, "a{1,2}", "a,b", Basic, Alone},
      {Rep, "a{2,}", "aaaaa,a", Combined, Inside},
      {Rep, "a{1,2}", "a,,aa,aaa", Combined, Inside},
      {Rep, "a{0}", ",a", Combined, Inside},
      {Rep, "a{0,2}", ",aa,aaa", Combined, Inside},
      {Rep, "a{10}", "aaaaaaaaaa,a", Combined, Inside},
      {Rep, "(ab){2}", "abab,abb,ab", Combined, Inside},
      {Any, ".", "", Basic, Inside},
      {Any, ".*", ",ad", Combined, Inside},
      {Many, "a+", "a,b,", Basic, Alone},
      {Many, "a+", "aaa,", Combined, Inside},
      {Many, "a+a", "aa,a", Combined, Alone},
      {Many, "(ab)+", "abab,abb", Combined, Inside},
      {And, "a&a", "a,b", Basic, Alone},
      {And, "a&b", "a,b", Combined, Alone},
      {And, "a*&a", "a,aa,", Combined, Inside},
      {Opt, "ab?", "ab,b,a", Basic, Alone},
      {Opt, "a?", ",aa", Combined, Inside},
      {Opt, "a?a", "a,b", Combined, Alone},
      {Opt, "(ab)?", ",ab,a", Combined, Inside},
      {Not, "ab!", "aa,b,ab,a", Basic, Alone},
      {Not, "a!", "b,a,,aa", Combined, Inside},
      {Not, "(ab)!", "a,ab", Combined, Inside},
      {Range, "[a-c]", "b,d,a,c,-", Basic, Inside},
      {Range, "[0-9]", "", Combined, Inside},
      {Range, "[a-bd]", "b,c,d", Combined, Inside},
      {NegSet, "[^a]", "b,a,^,", Basic, Inside},
      {NegSet, "[^ab]", "c,b,a", Basic, Inside},
      {NegSet, "[^a-c]", "d,b,-", Combined, Inside},
      {Empty, "()", ",a", Basic, Inside},
      {Empty, "a|", "a,b,", Basic, Inside},
      {Empty, "|a", "a,b,", Basic, Inside},
      {Void, "a|∅", "a,b,", Basic, Alone},
      {Void, "a∅", "a", Combined, Alone},
      {Void, "∅*", ",a", Combined, Inside},
      {Anchor, "^a", "a,b,ba", Basic, Alone},
      {Anchor, "a$", "a,b,ab", Basic, Alone},
      {Anchor, "^a$", "a,aa", Combined, Alone},
      {Anchor, "^a|b", "a,ca,cb", Combined, Alone},
      {InnerAnchor, "^^a", "a,b,ba", Basic, Alone},
      {InnerAnchor, "a$$", "a,b,ab", Basic, Alone},
      {InnerAnchor, "a^b", "ab,a^b", Combined, Alone},
      {InnerAnchor, "a$b", "ab,a$b", Combined, Alone},
      {InnerAnchor, "(^a$)", "a,aa", Combined, Alone},
      {InnerAnchor, "a$|^b", "a,b,ac,cb", Combined, Alone},
      {Boundary, R"(\ba)", "a,b,ba, a,_a,0a", Basic, Alone},
      {Boundary, R"(a\b)", "a,b,ab,a-", Basic, Alone},
      {Boundary, R"(\b)", "", Combined, Alone},
      {Boundary, R"(a\bb)", "ab,abb", Combined, Alone},
      {Boundary, R"(a\b-)", "a-,a", Combined, Alone},
      {NonBoundary, R"(a\Bb)", "ab,a", Basic, Alone},
      {NonBoundary, R"(\B)", "", Combined, Alone},
      {NonBoundary, R"(\Ba)", "a,ba, a", Combined, Alone},
      {NonBoundary, R"(a\B)", "a,ab,a-", Combined, Alone},
      {WordEdge, R"(\<a)", "a,b,ba, a,_a", Basic, Alone},
      {WordEdge, R"(a\>)", "a,b,ab,a-", Basic, Alone},
      {WordEdge, R"(a\<)", "a,a-,ab", Combined, Alone},
      {WordEdge, R"(\>a)", "a, a,ba", Combined, Alone},
      {Lazy, "ab*?", "ab,b,a", Basic, Alone},
      {IgnoreCase, "a", "A,b,a", Basic, Alone},
      {IgnoreCase, "A", "a,b", Basic, Alone},
      {IgnoreCase, "[ab]", "B,C", Combined, Alone},
      {IgnoreCase, "[a-c]", "B,D", Combined, Alone},
      {IgnoreCase, "[^a]", "B,A", Combined, Alone},
  };
  // Alone, as only then does being lazy move a span.
  for (const char* repeat : {"a*?", "a+?", "a??", "a{2}?", "a{1,}?", "a{1,2}?"})
    all.push_back({Lazy, repeat, "aa,b,a", Combined, Alone});
  for (const BracketItem& item : characterClasses())
    all.push_back({Class, Bracket{false, {item}}.text(Dialect::Pcre), "", Basic, Inside});
  for (const char* set : {"[a[:digit:]]", "[^[:digit:]]"}) all.push_back({Class, set, "", Combined, Inside});
  for (const BracketItem& item : shorthands())
    all.push_back({Shorthand, std::string(item.className), "", Basic, Inside});
  for (const BracketItem& item : shorthands())
    all.push_back({Shorthand, "[b" + std::string(item.className) + "]", "", Combined, Inside});
  for (const char c : kPrintable) {
    if (isSpecial(c)) all.push_back({Escape, {'\\', c}, {c, ',', 'a'}, Basic, Inside});
  }
  for (const auto& [set, subjects] : {std::pair{"[.]", ".,a"},
                                      {"[a-]", "-,b,a"},
                                      {"[-a]", "-,b,a"},
                                      {"[a^]", "^,b,a"},
                                      {R"([\]a])", "],b,a"},
                                      {R"([\\])", R"(\,a)"},
                                      {R"([\[])", "[,a"}})
    all.push_back({Escape, set, subjects, Combined, Inside});
  return all;
}

}  // namespace rxcheck
