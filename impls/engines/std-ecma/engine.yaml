summary: C++'s std::regex
package: g++
exec: rxcheck-std-ecma
flavor: std-regex
features: [Match, Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, CodeEscape, Newline, Multiline, FindAll, Offset,
  Lookahead, Backref]
reproducer: >-
  echo 'int main(int, char** v) {
  using namespace std; regex r(v[1], regex::ECMAScript{i} | regex::icase{/i}{m} | regex::multiline{/m});
  {all}for (cregex_iterator i(v[2], v[2] + __builtin_strlen(v[2]), r), e; i != e; ++i)
  printf("(%td,%td) ", i->position(), i->position() + i->length()); return !puts(""); {/all}cmatch m;
  {from}for (const char *s = v[2], *e = s + __builtin_strlen(s), *at = s; at <= e; at++)
  if (regex_search(at, e, m, r, at > s ? regex_constants::match_prev_avail : regex_constants::match_default))
  printf("from %td: (%td,%td) ", at - s, m[0].first - s, m[0].second - s); return !puts("");
  {/from}if (!({x}true ? regex_match(v[2], m, r) : {/x}regex_search(v[2], m, r))) return !puts("no match");
  for (auto g : m) printf(g.matched ? "(%td,%td)" : "(?,?)", g.first - v[2], g.second - v[2]); puts("");
  }' | {compiler} -xc++ -include cstdio -include regex - -o repro
  && ./repro {pattern} {subject}
