summary: the GNU C library with REG_NOSUB
package: libc6-dev
exec: rxcheck-glibc nosub
flavor: gnu
without: [DigitShorthand]
features: [Search, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline, Multiline, Unicode, UnicodeCase, UnicodeWord, Backref]
reproducer: "{text:../glibc/reproducer.txt}"
