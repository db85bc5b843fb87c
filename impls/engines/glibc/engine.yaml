summary: regexec() of the GNU C library
package: libc6-dev
library: gnu/libc-version.h
exec: rxcheck-glibc
flavor: gnu
without: [DigitShorthand]
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline, Multiline, Unicode, UnicodeCase, UnicodeWord, FindAll, Offset, Backref]
reproducer: "{text:reproducer.txt}"
