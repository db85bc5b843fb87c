summary: the GNU C library in the C locale
package: libc6-dev
exec: rxcheck-glibc ascii
flavor: gnu
without: [DigitShorthand]
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline, Multiline, FindAll, Offset, Backref]
reproducer: "{text:../glibc/reproducer.txt}"
