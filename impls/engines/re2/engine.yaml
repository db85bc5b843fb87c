summary: RE2
package: libre2-dev
library: re2
exec: rxcheck-re2
flavor: re2
features: [Match, Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, Property, FindAll, Offset]
reproducer: >-
  echo 'int main(int, char** v) {
  RE2::Options o; {i}o.set_case_sensitive(false); {/i}{s}o.set_dot_nl(true);
  {/s}RE2 r({m}std::string("(?m)") + {/m}v[1], o); re2::StringPiece s(v[2]), m[99];
  {many}for (size_t at = 0; at <= s.size(); at++) if (r.Match(s, at, s.size(), RE2::UNANCHORED, m, 1))
  printf("from %zd: (%td,%td) ", at, m->data() - v[2], m->data() + m->size() - v[2]); return !puts("");
  {/many}int n = r.NumberOfCapturingGroups() + 1; auto a = RE2::UNANCHORED; {x}a = RE2::ANCHOR_BOTH; {/x}if
  (!r.Match(s, 0, s.size(), a, m, n)) return !puts("no match"); for (int g = 0; g < n; g++)
  printf(m[g].data() ? "(%td,%td)" : "(?,?)", m[g].data() - v[2], m[g].data() + m[g].size() - v[2]); puts("");
  }' | {compiler} -xc++ -include cstdio -include re2/re2.h - -o repro -lre2
  && ./repro {pattern} {subject}
