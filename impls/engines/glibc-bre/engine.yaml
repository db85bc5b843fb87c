summary: the GNU C library with basic regexes
package: libc6-dev
exec: rxcheck-glibc bre
flavor: gnu
dialect: bre
without: [DigitShorthand]
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline, Multiline, Unicode, UnicodeCase, UnicodeWord, FindAll, Offset, Backref]
reproducer: "{text:../glibc/reproducer.txt}"
