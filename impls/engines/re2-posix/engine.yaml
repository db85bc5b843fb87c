summary: RE2 with POSIX syntax and the longest match
package: libre2-dev
exec: rxcheck-re2 posix
# In this mode \ still escapes in brackets, and the documentation promises only the longest whole match.
flavor: re2
rules: {stacked-repeat: repeats, stacked-count: repeats, lazy: none, non-capturing: none, python-name: none,
  angle-name: none, flag-group: none, flag-setting: none, empty-flags: refused, escape-A: none, escape-z: none,
  escape-b: none, escape-d: none, escape-w: none, other-escapes: none, quoting: none, property: none,
  dash-after-range: refused, dash-after-class: refused}
spans: longest
features: [Match, Search, Span, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase, Empty,
  CodeEscape, Newline, Multiline, DotAll, Unicode, UnicodeCase, FindAll, Offset]
reproducer: >-
  echo 'int main(int, char** v) {
  RE2::Options o(RE2::POSIX); {i}o.set_case_sensitive(false); {/i}{s}o.set_dot_nl(true);
  {/s}{m}{/m}{no-m}o.set_one_line(true); {/no-m}RE2 r(v[1], o); re2::StringPiece s(v[2]), m[99];
  {many}for (size_t at = 0; at <= s.size(); at++) if (r.Match(s, at, s.size(), RE2::UNANCHORED, m, 1))
  printf("from %zd: (%td,%td) ", at, m->data() - v[2], m->data() + m->size() - v[2]); return !puts("");
  {/many}int n = r.NumberOfCapturingGroups() + 1; auto a = RE2::UNANCHORED; {x}a = RE2::ANCHOR_BOTH; {/x}if
  (!r.Match(s, 0, s.size(), a, m, n)) return !puts("no match"); for (int g = 0; g < n; g++)
  printf(m[g].data() ? "(%td,%td)" : "(?,?)", m[g].data() - v[2], m[g].data() + m[g].size() - v[2]); puts("");
  }' | {compiler} -xc++ -include cstdio -include re2/re2.h - -o repro -lre2
  && ./repro {pattern} {subject}
