summary: the GNU C library with basic regexes
package: libc6-dev
exec: rxcheck-glibc bre
flavor: gnu
dialect: bre
without: [DigitShorthand]
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline, Multiline, Unicode, UnicodeCase, UnicodeWord, FindAll, Offset, Backref]
reproducer: >-
  echo 'int main(int, char** v) {
  setlocale(LC_ALL, "C.UTF-8"); regex_t r; regmatch_t m[99];
  if (regcomp(&r, v[1], 0{i} | REG_ICASE{/i}{m} | REG_NEWLINE{/m})) return !puts("error");
  {many}for (int at = 0, n = __builtin_strlen(v[2]); at <= n; at++) if (m[0] = {at, n},
  !regexec(&r, v[2], 99, m, REG_STARTEND)) printf("from %d: (%d,%d) ", at, m->rm_so, m->rm_eo); return !puts("");
  {/many}if (regexec(&r, v[2], 99, m, 0)) return !puts("no match");
  for (size_t g = 0; g <= r.re_nsub; g++) printf("(%d,%d)", m[g].rm_so, m[g].rm_eo); puts("");
  }' | {compiler} -xc++ -include cstdio -include clocale -include regex.h - -o repro
  && ./repro {pattern} {subject}
