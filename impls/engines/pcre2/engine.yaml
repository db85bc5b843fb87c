summary: PCRE2's interpreter
package: libpcre2-dev
library: libpcre2-8
exec: rxcheck-pcre2
flavor: pcre2
unoptimised: (*NO_START_OPT)(*NO_AUTO_POSSESS)(*NO_DOTSTAR_ANCHOR)
features: [Match, Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Property, FindAll,
  Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion]
reproducer: >-
  echo 'int main(int, char** v) {
  int e; size_t o; auto r = pcre2_compile((PCRE2_SPTR)v[1], -1,
  0{i} | PCRE2_CASELESS{/i}{m} | PCRE2_MULTILINE{/m}{s} | PCRE2_DOTALL{/s}{x}
  | PCRE2_ANCHORED | PCRE2_ENDANCHORED{/x}, &e, &o, 0);
  auto d = pcre2_match_data_create(99, 0); auto m = pcre2_get_ovector_pointer(d);
  {all}for (int o = 0, f = 0; pcre2_match(r, (PCRE2_SPTR)v[2], -1, o, f, d, 0) > 0;
  o = m[1], f = m[0] < m[1] ? 0 : PCRE2_NOTEMPTY_ATSTART) printf("(%zd,%zd) ", m[0], m[1]); return !puts("");
  {/all}{from}for (o = 0; !o || v[2][o - 1]; o++) if (pcre2_match(r, (PCRE2_SPTR)v[2], -1, o, 0, d, 0) > 0)
  printf("from %zd: (%zd,%zd) ", o, m[0], m[1]); return !puts(""); {/from}int n = pcre2_match(r, (PCRE2_SPTR)v[2], -1, 0, 0, d, 0);
  for (int g = 0; g < n; g++) printf("(%zd,%zd)", m[2 * g], m[2 * g + 1]); puts(n < 0 ? "no match" : "");
  }' | {compiler} -xc++ -include cstdio -include pcre2.h - -o repro -DPCRE2_CODE_UNIT_WIDTH=8 -lpcre2-8
  && ./repro {pattern} {subject}
