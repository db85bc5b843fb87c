summary: Boost.Regex, with Perl's syntax
package: libboost-regex-dev
library: Boost::regex
exec: rxcheck-boost
flavor: boost
features: [Match, Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, FindAll, Offset,
  Lookahead, Lookbehind, Backref, Atomic, Possessive, Conditional, Recursion]
reproducer: >-
  echo 'int main(int, char** v) {
  using namespace boost; cmatch m; regex r(v[1], regex::perl{i} | regex::icase{/i}
  {m}{/m}{no-m}| regex::no_mod_m {/no-m}| regex::{s}mod_s{/s}{no-s}no_mod_s{/no-s});
  {many}const char *s = v[2], *e = s + __builtin_strlen(s); {/many}{all}for (cregex_iterator i(s, e, r), z; i != z; ++i)
  printf("(%td,%td) ", (*i)[0].first - s, (*i)[0].second - s); return !puts("");
  {/all}{from}for (auto at = s; at <= e; at++) if (regex_search(at, e, m, r, match_default, s))
  printf("from %td: (%td,%td) ", at - s, m[0].first - s, m[0].second - s); return !puts("");
  {/from}if (!({x}true ? regex_match(v[2], m, r) : {/x}regex_search(v[2], m, r))) return !puts("no match");
  for (auto g : m) printf(g.matched ? "(%td,%td)" : "(?,?)", g.first - v[2], g.second - v[2]); puts("");
  }' | {compiler} -xc++ -include cstdio -include boost/regex.hpp - -o repro -lboost_regex
  && ./repro {pattern} {subject}
