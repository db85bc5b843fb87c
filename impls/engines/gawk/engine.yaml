summary: GNU awk
package: gawk
exec: gawk {text:../common/server.awk}
version: gawk --version
# In awk a backslash escapes in brackets, unlike in POSIX's other regexes, and \b is a backspace.
without: [BracketBackslash, DigitShorthand]
features: [Search, Span, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, NonBoundary, WordEdge, Shorthand,
  Newline, Unicode, UnicodeCase, UnicodeWord]
reproducer: "{text:../common/awk-reproducer.txt}"
