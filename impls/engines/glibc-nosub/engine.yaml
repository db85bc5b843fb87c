summary: the GNU C library with REG_NOSUB
package: libc6-dev
exec: rxcheck-glibc nosub
flavor: gnu
without: [DigitShorthand]
features: [Search,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand]
reproducer: >-
  echo 'int main(int, char** v) {
  regex_t r; puts(regcomp(&r, v[1], REG_EXTENDED | REG_NOSUB{i} | REG_ICASE{/i}) ? "error" :
  regexec(&r, v[2], 0, 0, 0) ? "no match" : "match");
  }' | {compiler} -xc++ -include cstdio -include regex.h - -o repro
  && ./repro {pattern} {subject}
