summary: the GNU C library with REG_NOSUB
package: libc6-dev
exec: rxcheck-glibc nosub
flavor: gnu
without: [DigitShorthand]
features: [Search, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline, Multiline, Unicode, UnicodeCase, UnicodeWord, Backref]
reproducer: >-
  echo 'int main(int, char** v) {
  setlocale(LC_ALL, "C.UTF-8"); regex_t r; puts(regcomp(&r, v[1], REG_EXTENDED | REG_NOSUB{i} | REG_ICASE{/i}{m} | REG_NEWLINE{/m}) ? "error" :
  regexec(&r, v[2], 0, 0, 0) ? "no match" : "match");
  }' | {compiler} -xc++ -include cstdio -include clocale -include regex.h - -o repro
  && ./repro {pattern} {subject}
