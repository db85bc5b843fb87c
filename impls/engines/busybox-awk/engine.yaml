summary: BusyBox awk
package: busybox
exec: busybox awk {text:../common/server.awk}
version: busybox
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes.
without: [BracketBackslash, DigitShorthand]
features: [Search, Span, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Newline]
reproducer: "{text:../common/awk-reproducer.txt}"
